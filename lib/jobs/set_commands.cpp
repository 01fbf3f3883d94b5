#include "document/document.hpp"
#include "document/input_format.hpp"
#include "instance/header_writer.hpp"
#include "instance/upgrade_text.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <yangsmith/instance_data.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

/// Asks a header that has nothing else. A datastore that is not known is blamed when the real one is read.
bool holds_configuration(const std::string& datastore, Workspace& workspace, const std::filesystem::path& near)
{
    Report ignored{1};
    Document set{workspace, {near, header_text({.datastore = datastore})}, {}, ignored};
    set.read_header();
    return SetHeader{set.tree()}.is_configuration();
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
            throw usage_error(fmt::format(hints::fault_of_option, member, diagnostic.message), diagnostic.hint);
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
    const SchemaRequest whole = document.content_schema().request.whole();
    return lacks_modules
               ? std::vector<std::string>{}
               : module_list(*document.environment().schema(whole), whole).value_or(std::vector<std::string>{});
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
            throw usage_error("a set holds top-level nodes, not a fragment");
        }

        WrapOptions filled = header;
        if (filled.includes_defaults.empty()) {
            filled.includes_defaults =
                data.content().has_annotation("ietf-netconf-with-defaults:default") ? "report-all-tagged" : "explicit";
        }
        const SchemaRequest whole = data.content_schema().request.whole();
        Report header_report{1};
        Document set{workspace,
                     {input.path, header_text(filled, data.environment().schema(whole).get(), whole,
                                              data.content_schema().package)},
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
        Input text{input.path, std::string{read_input(input, read).bytes()}};
        Report ignored{1};
        std::optional<Document> document{std::in_place, workspace, text, read, ignored};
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
                StringOutput json;
                rewrite(Format::json, {}, json);
                text.content = json.bytes;
                document.emplace(workspace, text, ReadOptions{}, ignored);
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
