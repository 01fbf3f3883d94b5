#include "base/json_printer.hpp"
#include "base/text.hpp"
#include "document/document.hpp"
#include "instance/upgrade_text.hpp"

#include <yangsmith/instance_data.hpp>

#include <algorithm>
#include <array>

namespace yangsmith {
namespace {

struct TextOutput : Output {
    void write(std::string_view bytes) override { text = bytes; }
    std::string text;
};

std::string datastore_identity(const std::string& name)
{
    return name.empty() || contains(name, ":") ? name : "ietf-datastores:" + name;
}

/// Asks a header that has nothing else. A datastore that is not known is blamed when the real one is read.
bool holds_configuration(const std::string& datastore, Workspace& workspace, const std::filesystem::path& near)
{
    Buffer text;
    JsonPrinter json{text, true};
    json.object([&] {
        json.object("ietf-yang-instance-data:instance-data-set",
                    [&] { json.member("datastore", datastore_identity(datastore)); });
    });
    Report ignored{1};
    Document set{workspace, {near, std::string{text.view()}}, {}, ignored};
    set.read_header();
    return SetHeader{set.tree()}.is_configuration();
}

/// The implemented modules as RFC 9195 lists them. Nothing if a list would not say all: it means every feature and
/// no deviation.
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
            return node.native != nullptr && node.module->name == module.name;
        });
        if (module.implemented &&
            (has_nodes || std::any_of(request.modules.begin(), request.modules.end(), is_named))) {
            list.push_back(module.text());
        }
    }
    return is_enough ? std::optional{list} : std::nullopt;
}

void print_content_schema(JsonPrinter& json, const Schema& schema, const SchemaChoice& choice, bool inline_library)
{
    if (!choice.package.empty() && !inline_library) {
        json.object("content-schema", [&] {
            json.object("ietf-yang-inst-data-pkg:pkg-schema", [&] {
                json.member("name", cut(choice.package, '@').first);
                json.member("version", cut(choice.package, '@').second);
            });
        });
        return;
    }
    const SchemaRequest& request = choice.request;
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

/// A set in JSON whose content is empty.
std::string header_text(const WrapOptions& header, const Schema& schema, const SchemaChoice& choice)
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
            print_content_schema(json, schema, choice, header.inline_library);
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

/// The faults of a header that was made from the options are faults of the options.
void blame_options(const Report& report)
{
    for (const auto& diagnostic : report.diagnostics()) {
        if (diagnostic.severity == Severity::error) {
            const auto member =
                cut(cut(std::string_view{diagnostic.path}.substr(std::min<std::size_t>(1, diagnostic.path.size())), '/')
                        .second,
                    '[')
                    .first;
            throw Error{diagnose(code::usage, fmt::format("--{}: {}", member, diagnostic.message), diagnostic.hint)};
        }
    }
}

/// The modules of the content, or none if some are missing. Throws Error if the set has other faults.
std::vector<std::string> modules_to_list(Workspace& workspace, const Input& input, const ReadOptions& read,
                                         Report& report)
{
    Report trial{read.max_errors};
    Document document{workspace, input, read, trial};
    document.read(false);
    bool lacks_modules = false;
    for (auto diagnostic : trial.diagnostics()) {
        if (diagnostic.code == code::module_not_found.name) {
            lacks_modules = true;
            diagnostic.message += ", so the set gets no content-schema";
            diagnostic.code = code::no_content_schema.name;
            diagnostic = as_warning(std::move(diagnostic));
        }
        report.add(std::move(diagnostic));
    }
    return lacks_modules ? std::vector<std::string>{}
                         : module_list(document.content().schema(), document.content_schema().request)
                               .value_or(std::vector<std::string>{});
}

} // namespace

Status wrap_set(Toolkit& toolkit, const Input& input, const WrapOptions& header, const ReadOptions& read,
                const WriteOptions& write, Output& output, DiagnosticSink& sink)
{
    return Report::run(read.max_errors, sink, [&](Report& report) {
        Workspace& workspace = Workspace::of(toolkit);
        ReadOptions options = read;
        if (!options.type && !header.datastore.empty() &&
            holds_configuration(header.datastore, workspace, input.path)) {
            options.type = ContentType::config;
        }
        Document data{workspace, input, options, report};
        if (data.set_form()) {
            throw Error{
                data.input().source->diagnose_at(0, code::wrong_content, "this is an instance data set already")};
        }
        data.read(false);
        if (report.has_errors()) {
            return;
        }
        if (data.tree().is_fragment()) {
            throw Error{diagnose(code::usage, "a set holds top-level nodes, not a fragment")};
        }

        WrapOptions filled = header;
        if (filled.includes_defaults.empty()) {
            filled.includes_defaults =
                data.content().has_annotation("ietf-netconf-with-defaults:default") ? "report-all-tagged" : "explicit";
        }
        Report header_report{1};
        Document set{workspace,
                     {input.path, header_text(filled, data.content().schema(), data.content_schema())},
                     {},
                     header_report};
        set.read_header();
        set.read_other_anydata();
        blame_options(header_report);
        set.tree().embed(SetHeader{set.tree()}.content(), data.take_tree());
        data.write(set.tree(), write, output);
    });
}

Status unwrap_set(Toolkit& toolkit, const Input& input, const ReadOptions& read, const WriteOptions& write,
                  Output& output, DiagnosticSink& sink)
{
    return Report::run(read.max_errors, sink, [&](Report& report) {
        Document document{Workspace::of(toolkit), input, read, report};
        document.set_form() ? document.read(false) : document.read_header();
        document.write(document.content(), write, output);
    });
}

Status upgrade_set(Toolkit& toolkit, const Input& input, const ReadOptions& read, const WriteOptions& write,
                   Output& output, DiagnosticSink& sink)
{
    return Report::run(read.max_errors, sink, [&](Report& report) {
        Workspace& workspace = Workspace::of(toolkit);
        // It is read more than once, which a pipe does not allow.
        Input text{input.path, std::string{Source::open(input).bytes()}};
        Report unheard{1};
        std::optional<Document> document{std::in_place, workspace, text, read, unheard};
        const Format format = document->input().format;
        if (!document->set_form()) {
            document->read_header();
        }
        // Its diagnostics are new only if it fails: the input's own have been reported by then.
        const auto rewrite = [&](Format to, WriteOptions options, Output& target) {
            Report second{read.max_errors};
            Document whole{workspace, text, {}, second};
            whole.read(false);
            options.format = to;
            whole.write(whole.tree(), options, target);
            if (second.has_errors()) {
                throw Errors{second.diagnostics()};
            }
        };
        const auto modules = modules_to_list(workspace, text, read, report);
        if (!report.allows_output(write.strict)) {
            return;
        }
        if (document->set_form() != SetForm::rfc9195) {
            if (document->input().is_cbor()) {
                TextOutput json;
                rewrite(Format::json, {}, json);
                text.content = json.text;
                document.emplace(workspace, text, ReadOptions{}, unheard);
            }
            text.content = upgrade_text(*document->input().source, *document->input().reader, modules);
        }
        if (write.format.value_or(format) == document->input().format && !document->input().is_cbor() &&
            !write.compact) {
            output.write(*text.content);
        } else {
            rewrite(write.format.value_or(format), write, output);
        }
    });
}

} // namespace yangsmith
