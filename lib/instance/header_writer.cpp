#include "instance/header_writer.hpp"

#include "instance/yang_library.hpp"
#include "util/json_text.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::string datastore_identity(const std::string& name)
{
    return name.empty() || contains(name, ":") ? name : "ietf-datastores:" + name;
}

/// Null if there are no modules.
Json content_schema_json(const Schema& schema, const SchemaRequest& request, std::string_view package,
                         bool inline_library)
{
    if (!package.empty() && !inline_library) {
        const auto [name, version] = cut(package, '@');
        return {{"ietf-yang-inst-data-pkg:pkg-schema", {{"name", name}, {"version", version}}}};
    }
    if (const auto list = module_list(schema, request); list && (list->empty() || !inline_library)) {
        return list->empty() ? Json{} : Json{{"module", *list}};
    }
    YangLibrary library = library_of(schema, request);
    // A library has no way to enable a feature of a module that is only imported.
    for (auto& module : library.modules) {
        const Module& compiled = *schema.module(module.name);
        module.implemented |=
            !module.features.empty() && !compiled.changes_others && compiled.revision == module.revision;
    }
    return {{"inline-yang-library", {{"ietf-yang-library:yang-library", library_json(library, "content")}}}};
}

} // namespace

std::optional<std::vector<std::string>> module_list(const Schema& schema, const SchemaRequest& request)
{
    std::vector<std::string> list;
    bool is_enough = request.other_features;
    for (const auto& module : library_of(schema, request).modules) {
        const bool lacks_features = request.features.contains(module.name) &&
                                    module.features.size() != schema.module(module.name)->features.size();
        is_enough = is_enough && module.deviations.empty() && !lacks_features;
        const auto is_named = [&](const ModuleRequest& wanted) { return wanted.name == module.name; };
        const bool has_nodes = std::any_of(schema.nodes.begin(), schema.nodes.end(), [&](const SchemaNode& node) {
            return node.is_in_tree() && node.module->name == module.name;
        });
        if (module.implemented &&
            (has_nodes || std::any_of(request.modules.begin(), request.modules.end(), is_named))) {
            list.push_back(module.text());
        }
    }
    return is_enough ? std::optional{list} : std::nullopt;
}

std::string header_text(const WrapOptions& header, const Schema* schema, const SchemaRequest& request,
                        std::string_view package)
{
    Json set;
    add_if_any(set, "name", header.name);
    add_if_any(set, "includes-defaults", header.includes_defaults);
    if (schema != nullptr) {
        add_if_any(set, "content-schema", content_schema_json(*schema, request, package, header.inline_library));
    }
    add_if_any(set, "description", header.description);
    add_if_any(set, "contact", header.contact);
    add_if_any(set, "organization", header.organization);
    add_if_any(set, "datastore", datastore_identity(header.datastore));
    if (!header.revision.empty()) {
        set["revision"][0]["date"] = header.revision;
    }
    add_if_any(set, "timestamp", header.timestamp);
    set["content-data"] = Json::object();
    return json_text({{"ietf-yang-instance-data:instance-data-set", set}});
}

} // namespace yangsmith
