#include "operands.hpp"
#include "options.hpp"

#include <yangsmith/instance_data.hpp>

#include <functional>

namespace yangsmith::tool {
namespace {

using Rewrite =
    std::function<Status(Toolkit&, const Input&, const ReadOptions&, const WriteOptions&, Output&, DiagnosticSink&)>;

/// A subcommand that reads one file and writes another.
Command rewriting(Command command, Console& console, Rewrite rewrite)
{
    const auto settings = std::make_shared<Conversion>();
    command.operands = "FILE [MODULE.yang...]";
    command.rewrites_input = true;
    command.result_kind = FileKind::data;
    command.add(conversion_options(*settings, console));
    command.run = [settings, &console, rewrite = std::move(rewrite)](const std::vector<std::string>& operands) {
        const auto files = take_modules(operands, settings->schema);
        if (files.size() != 1) {
            throw usage_error("give one file of data, besides any modules");
        }
        settings->write.strict = console.strict;
        return rewrite(start_toolkit(settings->schema), {files[0]}, settings->read, settings->write, console, console);
    };
    return command;
}

Command wrap_command(Console& console)
{
    const auto header = std::make_shared<WrapOptions>();
    Command command{"wrap", "Put bare data into a set that names its schema"};
    command.examples = {"yangsmith yid wrap -p models --datastore running -o edge-1.yid config.json"};
    Option includes_defaults =
        text("--includes-defaults", "MODE",
             "How it treats defaults; explicit unless given, or the data has default tags", header->includes_defaults);
    includes_defaults.choices = {"explicit", "trim", "report-all", "report-all-tagged"};
    command.options = {
        text("--name", "NAME", "The name of the set; by default that of the output file, or else of the input",
             header->name),
        texts("--description", "TEXT", "What the set is", header->description),
        text("--contact", "TEXT", "Whom to ask about it", header->contact),
        text("--organization", "TEXT", "Who is responsible for it", header->organization),
        datastore_option("The datastore that it belongs to", header->datastore),
        text("--revision", "DATE", "Its revision date", header->revision),
        text("--timestamp", "TIME", "When the data was read", header->timestamp),
        includes_defaults,
        flag("--inline", "Give the schema as a YANG library even if a list of modules would do",
             header->inline_library),
    };

    return rewriting(command, console,
                     [header, &console](Toolkit& toolkit, const Input& input, const auto& read, const auto& write,
                                        auto& output, auto& sink) {
                         const bool has_output_name = console.output_path.has_extension();
                         const std::string stem = (has_output_name ? console.output_path : input.path).stem();
                         if (header->name.empty() && stem != "-") {
                             header->name = stem.substr(0, stem.rfind('@'));
                         }
                         return wrap_set(toolkit, input, *header, read, write, output, sink);
                     });
}

Command info_command(Console& console)
{
    struct Settings {
        SchemaOptions schema;
        ResultFormat format = ResultFormat::text;
    };
    const auto settings = std::make_shared<Settings>();
    Command command{"info", "Show the header of a set", "FILE", {"yangsmith yid info edge-1.yid"}};
    command.options = {json_option(settings->format)};
    command.add(schema_options(settings->schema));
    command.add(output_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        return describe_set(start_toolkit(settings->schema), {operands[0]}, settings->format, console, console);
    };
    return command;
}

} // namespace

Command yid_command(Console& console)
{
    Command command{"yid", "Wrap, unwrap, upgrade and describe instance data files"};
    command.subcommands = {
        wrap_command(console),
        rewriting({"unwrap",
                   "Write the content of a set as bare data",
                   "",
                   {"yangsmith yid unwrap -p models -f xml edge-1.yid"}},
                  console, unwrap_set),
        rewriting({"upgrade",
                   "Rewrite a set of the 2018 form as RFC 9195",
                   "",
                   {"yangsmith yid upgrade -p models -o new/edge-1.yid edge-1.yid"}},
                  console, upgrade_set),
        info_command(console),
    };
    return command;
}

} // namespace yangsmith::tool
