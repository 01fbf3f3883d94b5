#include "instance/yang_library.hpp"

#include <xxhash.h>

#include <algorithm>
#include <array>

namespace yangsmith {
namespace {

/// Adds an array unless it would be empty.
template <typename Items, typename Make>
void add_array(AnyValue& object, std::string name, const Items& items, Make make)
{
    if (!items.empty()) {
        auto& array = object.add(std::move(name), AnyValue::of(AnyValue::Kind::array));
        std::transform(items.begin(), items.end(), std::back_inserter(array.items), make);
    }
}

AnyValue identified(const ModuleId& id, bool needs_revision = false)
{
    AnyValue object = AnyValue::of(AnyValue::Kind::object);
    object.add("name", AnyValue::string(id.name));
    if (needs_revision || !id.revision.empty()) {
        object.add("revision", AnyValue::string(id.revision));
    }
    return object;
}

AnyValue module_json(const LibraryModule* module)
{
    AnyValue object = identified(*module, !module->implemented);
    if (!module->xml_namespace.empty()) {
        object.add("namespace", AnyValue::string(module->xml_namespace));
    }
    if (!module->version.empty()) {
        object.add("ietf-yang-library-semver:version", AnyValue::string(module->version));
    }
    add_array(object, "location", module->locations, AnyValue::string);
    add_array(object, "submodule", module->submodules, [](const ModuleId& submodule) { return identified(submodule); });
    if (module->implemented) {
        add_array(object, "feature", module->features, AnyValue::string);
        add_array(object, "deviation", module->deviations, AnyValue::string);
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

AnyValue library_json(const YangLibrary& library, const std::string& name)
{
    std::vector<const LibraryModule*> modules[2];
    std::string summary;
    for (const auto& module : library.modules) {
        modules[module.implemented ? 0 : 1].push_back(&module);
        summary += fmt::format("{} {} {} {}\n", module.text(), module.implemented, fmt::join(module.features, ","),
                               fmt::join(module.deviations, ","));
    }
    AnyValue json = AnyValue::of(AnyValue::Kind::object);
    const std::vector<std::string> names{name};
    add_array(json, "module-set", names, [&](const std::string& set_name) {
        AnyValue set = identified({set_name, ""});
        add_array(set, "module", modules[0], module_json);
        add_array(set, "import-only-module", modules[1], module_json);
        return set;
    });
    add_array(json, "schema", names, [&](const std::string& schema_name) {
        AnyValue schema = identified({schema_name, ""});
        add_array(schema, "module-set", names, AnyValue::string);
        add_array(schema, "ietf-yl-packages:package", library.packages, [&](const LibraryModule& package) {
            AnyValue entry = identified({package.name, ""});
            entry.add("version", AnyValue::string(package.version));
            summary += fmt::format("{}@{}\n", package.name, package.version);
            return entry;
        });
        return schema;
    });
    add_array(json, "datastore", std::array{"ietf-datastores:running", "ietf-datastores:operational"},
              [&](const char* datastore) {
                  AnyValue entry = identified({datastore, ""});
                  entry.add("schema", AnyValue::string(name));
                  return entry;
              });
    json.add("content-id", AnyValue::string(fmt::format("{:016x}", XXH64(summary.data(), summary.size(), 0))));
    return json;
}

} // namespace yangsmith
