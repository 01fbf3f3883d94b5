#include "operands.hpp"
#include "options.hpp"

#include <yangsmith/data.hpp>

#include <algorithm>

namespace yangsmith::tool {
namespace {

struct DataRun : Conversion {
    explicit DataRun(Console& given) : console{given} {}

    Options options()
    {
        return all_of({result,
                       layout_options(write),
                       output_options(console),
                       {search_path},
                       module_options(schema),
                       {sid_option(schema)},
                       exact_schema_options(schema),
                       {type},
                       levels,
                       fault_options(read),
                       {parent},
                       input_format_options(read),
                       {defaults_option(write.defaults)}});
    }

    /// Modules among the operands join the schema.
    std::vector<DataInput> inputs(const std::vector<std::string>& operands)
    {
        std::vector<DataInput> all;
        for (Input& input : inputs_of(take_modules(operands, schema), FileKind::data, console)) {
            all.push_back({std::move(input), read});
        }
        return all;
    }

    std::vector<DataTree> open(const std::vector<DataInput>& all)
    {
        write.dialect = read.dialect;
        write.strict = console.strict;
        toolkit = &start_toolkit(schema);
        return console.status() == Status::success ? read_data(*toolkit, all, console) : std::vector<DataTree>{};
    }

    /// The files as one document, checked as far as the options say.
    std::optional<DataTree> merged(const std::vector<std::string>& operands)
    {
        const auto parts = open(inputs(operands));
        auto data = parts.empty() ? std::nullopt : merge(parts, console);
        return data && read.level == CheckLevel::complete && check_data(*data, console) != Status::success
                   ? std::nullopt
                   : data;
    }

    Status put(const std::optional<DataTree>& data)
    {
        return data && console.status() == Status::success ? write_data(*toolkit, *data, write, console, console)
                                                           : console.status();
    }

    Console& console;
    Toolkit* toolkit = nullptr;

    // The options that differ between the commands.
    Options result{format_option(write)};
    Option search_path = path_option(schema);
    Option type = type_option(read);
    Options levels = level_options(read);
    Option parent = parent_option(read);
};

Status run_query(DataRun& run, const std::vector<std::string>& operands)
{
    const auto mode = run.write.defaults;
    auto data = run.merged({operands.begin() + 1, operands.end()});
    data = data && mode ? with_defaults(*data, *mode, run.console) : data;
    auto result = data ? query(*data, operands[0], run.console) : std::nullopt;
    if (!data || !result) {
        return run.console.status();
    }
    auto* nodes = std::get_if<std::vector<DataNode>>(&*result);
    if (nodes != nullptr && mode == DefaultsMode::trim) {
        std::erase_if(*nodes, [](const DataNode& node) { return node.is_implicit(); });
    }
    if (nodes != nullptr && run.write.format) {
        run.write.defaults.reset();
        return run.put(extract(*data, *nodes));
    }
    run.console.write_if_clean(Status::success, to_text(*result));
    return run.console.status();
}

Command query_command(Console& console)
{
    const auto run = std::make_shared<DataRun>(console);
    Command command{"query", "Evaluate XPath on data", "XPATH FILE..."};
    command.examples = {"yangsmith data query -p models \"//interface[enabled='false']/name\" config.json",
                        "yangsmith data query -p models 'count(/interfaces/interface)' config.xml"};
    run->result.front().help = "Write nodes as a document in this encoding, not as lines";
    command.add(run->options());
    command.run = [run](const auto& operands) { return run_query(*run, operands); };
    return command;
}

Command merge_command(Console& console)
{
    const auto run = std::make_shared<DataRun>(console);
    Command command{"merge", "Make one document of several, by their keys", "FILE..."};
    command.examples = {"yangsmith data merge -p models -f json -o router.json common.xml site.json"};
    command.add(run->options());
    command.rewrites_input = true;
    command.run = [run](const auto& operands) { return run->put(run->merged(operands)); };
    return command;
}

Command data_diff_command(Console& console)
{
    struct Settings : DataRun {
        using DataRun::DataRun;
        DiffOptions diff;
        DiffFormat format = DiffFormat::text;
    };
    const auto run = std::make_shared<Settings>(console);
    Command command{"diff", "Compare two documents by meaning; status 1 if they differ", "OLD NEW"};
    command.examples = {"yangsmith data diff -p models -t config saved.yid reply.xml",
                        "yangsmith data diff -p models -f edit -o change.xml running.xml wanted.json"};
    run->result = {choice<DiffFormat>("-f,--format", "FORMAT",
                                      "Text, a YANG Patch in JSON or XML, a NETCONF edit, or a CORECONF iPATCH",
                                      {{"text", DiffFormat::text},
                                       {"json", DiffFormat::json},
                                       {"xml", DiffFormat::xml},
                                       {"edit", DiffFormat::edit},
                                       {"ipatch", DiffFormat::ipatch}},
                                      run->format),
                   node_path_option(run->diff.path)};
    run->search_path = search_path_option(run->schema);
    run->type.help += ". config leaves state out";
    run->levels.clear();
    command.add(run->options());
    command.run = [run, &console](const auto& operands) {
        run->diff.defaults = run->write.defaults;
        run->diff.config_only = run->read.type == ContentType::config || run->read.type == ContentType::getconfig;
        run->read.type = run->diff.config_only ? std::nullopt : run->read.type;
        const auto both = run->open({{{operands[0]}, run->read}, {{operands[1]}, run->read}});
        const bool in_colour = run->format == DiffFormat::text && console.result_takes_colour();
        // Status 1 is taken: it must not stand for an invalid input as well.
        return both.empty() || console.status() != Status::success
                   ? Status::failed
                   : write_diff(*run->toolkit, both[0], both[1], run->diff,
                                in_colour ? DiffFormat::coloured_text : run->format, run->write, console, console);
    };
    return command;
}

Command patch_command(Console& console)
{
    const auto run = std::make_shared<DataRun>(console);
    Command command{"patch", "Apply a YANG Patch, a NETCONF edit or a CORECONF iPATCH", "BASE PATCH"};
    command.examples = {"yangsmith data patch -p models --complete -o wanted.xml running.xml change.xml"};
    run->parent.help = "The node that the patch is sent to: a YANG, RESTCONF or gNMI path, or a URL";
    command.add(run->options());
    command.rewrites_input = true;
    command.run = [run, &console](const auto& operands) {
        DataInput base{{operands[0]}, run->read};
        DataInput edit{{operands[1]}, run->read};
        base.options.parent.clear();
        edit.is_patch = true;
        if (operands[0] == "-" && operands[1] == "-") {
            throw usage_error("standard input can be read only once");
        }
        const auto both = run->open({base, edit});
        return run->put(both.empty() ? std::nullopt
                                     : patch(both[0], both[1], run->read.level.value_or(CheckLevel::partial), console));
    };
    return command;
}

} // namespace

Command data_command(Console& console)
{
    Command command{"data", "Query, merge, compare and patch data"};
    command.subcommands = {query_command(console), merge_command(console), data_diff_command(console),
                           patch_command(console)};
    return command;
}

} // namespace yangsmith::tool
