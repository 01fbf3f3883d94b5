#include "instance/header_writer.hpp"

#include "instance/yang_library.hpp"
#include "syntax/json/json_printer.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <array>

namespace yangsmith {
namespace {

std::string datastore_identity(const std::string& name)
{
    return name.empty() || contains(name, ":") ? name : "ietf-datastores:" + name;
}

void print_content_schema(JsonPrinter& json, const Schema& schema, const SchemaRequest& request,
                          std::string_view package, bool inline_library)
{
    if (!package.empty() && !inline_library) {
        json.object("content-schema", [&] {
            json.object("ietf-yang-inst-data-pkg:pkg-schema", [&] {
                json.member("name", cut(package, '@').first);
                json.member("version", cut(package, '@').second);
            });
        });
        return;
    }
    const auto list = module_list(schema, request);
    if (list && list->empty()) {
        return;
    }
    json.object("content-schema", [&] {
        if (list && !inline_library) {
            json.strings("module", *list);
            return;
        }
        YangLibrary library = library_of(schema, request);
        // A library has no way to enable a feature of a module that is only imported.
        for (auto& module : library.modules) {
            const Module& compiled = *schema.module(module.name);
            module.implemented |=
                !module.features.empty() && !compiled.changes_others && compiled.revision == module.revision;
        }
        json.object("inline-yang-library", [&] {
            json.key("ietf-yang-library:yang-library");
            json.any(library_json(library, "content"));
        });
    });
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
    Buffer out;
    JsonPrinter json{out, true};
    const auto optional = [&](std::string_view name, const std::string& text) {
        if (!text.empty()) {
            json.member(name, text);
        }
    };
    json.object([&] {
        json.object("ietf-yang-instance-data:instance-data-set", [&] {
            optional("name", header.name);
            optional("includes-defaults", header.includes_defaults);
            if (schema != nullptr) {
                print_content_schema(json, *schema, request, package, header.inline_library);
            }
            if (!header.description.empty()) {
                json.strings("description", header.description);
            }
            optional("contact", header.contact);
            optional("organization", header.organization);
            optional("datastore", datastore_identity(header.datastore));
            if (!header.revision.empty()) {
                json.array("revision", std::array{header.revision},
                           [&](const std::string& date) { json.object([&] { json.member("date", date); }); });
            }
            optional("timestamp", header.timestamp);
            json.object("content-data", [] {});
        });
    });
    return std::string{out.view()};
}

} // namespace yangsmith
