#include "options.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith::tool {
namespace {

using ModuleJob = std::function<Status(Toolkit&, const std::vector<std::string>&)>;

/// Adds what the commands about named modules share.
Command about_modules(Command command, std::string& node_path, Console& console, ModuleJob job)
{
    const auto schema = std::make_shared<SchemaOptions>();
    command.operands = "[MODULE...]";
    command.add(all_of({{node_path_option(node_path)},
                        output_options(console),
                        {search_path_option(*schema)},
                        module_options(*schema),
                        exact_schema_options(*schema)}));
    command.run = [schema, job = std::move(job)](const std::vector<std::string>& operands) {
        return job(start_toolkit(*schema), operands);
    };
    return command;
}

Command tree_command(Console& console)
{
    const auto options = std::make_shared<TreeOptions>();
    return about_modules(
        {"tree",
         "Draw a tree diagram (RFC 8340)",
         "",
         {"yangsmith schema tree -p models --line-length 69 models/my-module.yang",
          "yangsmith schema tree -p models -Y hello.xml --path /interfaces/interface openconfig-interfaces"},
         {number("--depth", "Show at most this many levels, counted from --path", options->depth),
          number("--line-length", "Fold lines that are longer", options->line_length),
          flag("--groupings", "Show the groupings too", options->groupings)}},
        options->path, console, [options, &console](Toolkit& toolkit, const auto& modules) {
            return write_tree(toolkit, modules, *options, console, console);
        });
}

Command paths_command(Console& console)
{
    using Style = PathListOptions::Style;
    using Form = PathListOptions::Format;
    const auto options = std::make_shared<PathListOptions>();
    return about_modules(
        {"paths",
         "List or search the nodes, with their types",
         "",
         {"yangsmith schema paths --style gnmi --find temperature models/"},
         {text("--find", "TEXT", "Only nodes with this text in their name or description", options->find),
          choice<Style>("--style", "STYLE", "The spelling of paths",
                        {{"yang", Style::yang}, {"gnmi", Style::gnmi}, {"restconf", Style::restconf}}, options->style),
          choice<Form>("-f,--format", "FORMAT", "The form of the result",
                       {{"text", Form::text}, {"csv", Form::csv}, {"json", Form::json}}, options->format)}},
        options->path, console, [options, &console](Toolkit& toolkit, const auto& modules) {
            return list_paths(toolkit, modules, *options, console, console);
        });
}

Command sample_command(Console& console)
{
    const auto options = std::make_shared<SampleOptions>();
    const auto write = std::make_shared<WriteOptions>();
    return about_modules({"sample",
                          "Write a valid document to start from",
                          "",
                          {"yangsmith schema sample -p models -o config.xml ietf-interfaces ietf-ip"},
                          {choice<Format>("-f,--format", "FORMAT", "The encoding to write",
                                          {{"json", Format::json}, {"xml", Format::xml}}, write->format),
                           flag("--mandatory", "Only mandatory nodes", options->mandatory),
                           choice<bool>("-t,--type", "TYPE", "Configuration, which is the default, or data with state",
                                        {{"config", false}, {"data", true}}, options->with_state)}},
                         options->path, console, [options, write, &console](Toolkit& toolkit, const auto& modules) {
                             write->strict = console.strict;
                             return write_sample(toolkit, modules, *options, *write, console, console);
                         });
}

Command diff_command(Console& console)
{
    const auto schema = std::make_shared<SchemaOptions>();
    const auto format = std::make_shared<ResultFormat>();
    Command command{"diff",
                    "Compare two revisions of a module, or two folders; status 1 if not backwards-compatible",
                    "OLD NEW",
                    {"yangsmith schema diff -p models old/my-module.yang my-module.yang",
                     "yangsmith schema diff release-1/ release-2/"},
                    {json_option(*format)}};
    command.add(all_of({output_options(console),
                        {path_option(*schema)},
                        module_options(*schema),
                        library_options(*schema),
                        compile_options(*schema)}));
    command.run = [schema, format, &console](const std::vector<std::string>& operands) {
        return diff_modules(start_toolkit(*schema), operands[0], operands[1], *format, console, console);
    };
    return command;
}

} // namespace

Command schema_command(Console& console)
{
    Command command{"schema", "Draw, list, sample and compare modules"};
    command.subcommands = {tree_command(console), paths_command(console), sample_command(console),
                           diff_command(console)};
    return command;
}

} // namespace yangsmith::tool
