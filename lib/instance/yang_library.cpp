#include "instance/yang_library.hpp"
#include "util/json_text.hpp"

#include <xxhash.h>

#include <algorithm>

namespace yangsmith {
namespace {

Json identified(const ModuleId& id)
{
    Json object{{"name", id.name}};
    add_if_any(object, "revision", id.revision);
    return object;
}

Json module_json(const LibraryModule& module)
{
    Json object = identified(module);
    if (!module.implemented) {
        object["revision"] = module.revision;
    }
    add_if_any(object, "namespace", module.xml_namespace);
    add_if_any(object, "ietf-yang-library-semver:version", module.version);
    add_if_any(object, "location", module.locations);
    add_if_any(object, "submodule", json_array(module.submodules, identified));
    if (module.implemented) {
        add_if_any(object, "feature", module.features);
        add_if_any(object, "deviation", module.deviations);
    }
    return object;
}

} // namespace

SchemaRequest request_for(const YangLibrary& library, const std::shared_ptr<const Source>& source)
{
    SchemaRequest request;
    // Every module that is listed has its features named below.
    request.other_features = library.omits_yang_1_1;
    request.check_features = false;
    for (const auto& module : library.modules) {
        // Servers that are built on libyang list its internal module, which is published nowhere.
        if (module.name == "yang") {
            continue;
        }
        const auto locate = [source, offset = module.offset](Diagnostic& diagnostic) {
            source->locate(diagnostic, offset);
        };
        request.modules.push_back(
            {module.name, module.revision, nullptr, module.implemented, locate, true, module.xml_namespace});
        for (const auto& submodule : module.submodules) {
            request.modules.push_back({submodule.name, submodule.revision, nullptr, false, locate});
        }
        request.features[module.name].insert(module.features.begin(), module.features.end());
    }
    return request;
}

YangLibrary library_of(const Schema& schema, const SchemaRequest& request)
{
    std::vector<const Module*> used;
    for (const auto& wanted : request.modules) {
        const Module* module =
            wanted.implement ? schema.module(wanted.file != nullptr ? wanted.file->name : wanted.name) : nullptr;
        if (module != nullptr && std::find(used.begin(), used.end(), module) == used.end()) {
            used.push_back(module);
        }
    }
    for (std::size_t i = 0; i < used.size(); ++i) {
        for (const Module* imported : used[i]->imports) {
            if (std::find(used.begin(), used.end(), imported) == used.end()) {
                used.push_back(imported);
            }
        }
    }
    std::sort(used.begin(), used.end(), [](const Module* a, const Module* b) {
        return std::tie(a->name, a->revision) < std::tie(b->name, b->revision);
    });

    YangLibrary library;
    for (const Module* module : used) {
        LibraryModule& entry = library.modules.emplace_back();
        static_cast<ModuleId&>(entry) = *module;
        entry.xml_namespace = module->xml_namespace;
        entry.submodules = module->submodules;
        for (const auto& feature : module->features) {
            if (feature.enabled) {
                entry.features.push_back(feature.name);
            }
        }
        for (const Module* deviating : module->deviated_by) {
            entry.deviations.push_back(deviating->name);
        }
        entry.implemented = module->implemented;
    }
    return library;
}

Json library_json(const YangLibrary& library, const std::string& name)
{
    Json implemented;
    Json imported;
    std::string summary;
    for (const auto& module : library.modules) {
        (module.implemented ? implemented : imported).push_back(module_json(module));
        summary += fmt::format("{} {} {} {}\n", module.text(), module.implemented, fmt::join(module.features, ","),
                               fmt::join(module.deviations, ","));
    }
    Json json;
    json["module-set"][0]["name"] = name;
    add_if_any(json["module-set"][0], "module", implemented);
    add_if_any(json["module-set"][0], "import-only-module", imported);
    json["schema"][0] = {{"name", name}, {"module-set", Json::array({name})}};
    for (const LibraryModule& package : library.packages) {
        json["schema"][0]["ietf-yl-packages:package"].push_back({{"name", package.name}, {"version", package.version}});
        summary += fmt::format("{}@{}\n", package.name, package.version);
    }
    for (const char* datastore : {"ietf-datastores:running", "ietf-datastores:operational"}) {
        json["datastore"].push_back({{"name", datastore}, {"schema", name}});
    }
    json["content-id"] = fmt::format("{:016x}", XXH64(summary.data(), summary.size(), 0));
    return json;
}

} // namespace yangsmith
