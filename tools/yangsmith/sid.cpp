#include "operands.hpp"
#include "options.hpp"

#include <yangsmith/sid.hpp>

#include <fmt/format.h>

namespace yangsmith::tool {
namespace {

struct SidSettings {
    SchemaOptions schema;
    SidOptions sid;
    bool force = false;
    bool count = false;
};

Option range_option(SidOptions& target)
{
    return {"--range", "ENTRY:SIZE", "Numbers to assign from",
            [&target](const std::string& given) {
                const auto colon = given.find(':');
                SidRange& range = target.ranges.emplace_back();
                if (colon == std::string::npos || !read_number(given.substr(0, colon), range.entry_point) ||
                    !read_number(given.substr(colon + 1), range.size)) {
                    throw usage_error("\"" + given + "\" is not a range",
                                      "write the first number and how many there are, like 60000:100");
                }
            },
            true};
}

Option rename_option(std::string help, SidOptions& target)
{
    return {"--rename", "OLD=NEW", std::move(help),
            [&target](const std::string& given) {
                const auto mark = given.find('=');
                if (mark == std::string::npos || mark == 0 || mark + 1 == given.size()) {
                    throw usage_error("--rename takes OLD=NEW");
                }
                target.renames.push_back({given.substr(0, mark), given.substr(mark + 1)});
            },
            true};
}

Option style_option(SidOptions& target)
{
    return choice<SidPathStyle>("--style", "STYLE",
                                "Whether choices and cases are in paths and get SIDs, as with pyang",
                                {{"standard", SidPathStyle::standard}, {"pyang", SidPathStyle::pyang}}, target.style);
}

/// A subcommand with the options that all those that need a module have.
Command with_module_options(Command command, SidSettings& settings)
{
    command.add({path_option(settings.schema),
                 input(texts("-m,--module", "MODULE", "Use this revision or file of a module: NAME@VERSION or a file",
                             settings.schema.modules))});
    command.add(exact_schema_options(settings.schema));
    return command;
}

Toolkit& toolkit_for(SidSettings& settings)
{
    if (const char* epoch = std::getenv("SOURCE_DATE_EPOCH"); epoch != nullptr && *epoch != '\0') {
        constexpr std::int64_t year_10000 = 253'402'300'800;
        if (!read_number(epoch, settings.sid.time.emplace()) || *settings.sid.time < 0 ||
            *settings.sid.time >= year_10000) {
            throw usage_error("SOURCE_DATE_EPOCH is not a number of seconds since 1970");
        }
    }
    return start_toolkit(settings.schema);
}

/// -o and --strict, for a command whose result has a name of its own.
Options named_output_options(Console& console)
{
    return output_options(console, "Write to this file, or into this folder; a name that ends in / makes one");
}

void take_own_name(const SidResult& result, Console& console)
{
    if (console.output_path.empty()) {
        console.output_path = result.file_name;
    } else {
        console.name_result(result.file_name);
    }
}

Option types_option(SidOptions& target)
{
    return flag("--types", "Add \"type\" and \"key-mapping\", which pycoreconf and ccoreconf need", target.types);
}

Option force_option(SidSettings& settings)
{
    return flag("--force", "Replace a NAME@REVISION.sid even if it has other numbers", settings.force);
}

/// `source` is the file that the result was made from; empty for a new one.
void write_result(const SidResult& result, const std::string& source, const SidSettings& settings, Console& console)
{
    if (!settings.force) {
        protect_sid_file(console.output_path, result, source);
    }
    if (console.write_if_clean(Status::success, result.text) && console.has_output_file()) {
        const auto shown = std::min<std::size_t>(result.obsoleted.size(), 8);
        const std::string obsolete =
            result.obsoleted.empty()
                ? ""
                : "; no longer in the module: " +
                      fmt::format("{}{}", fmt::join(result.obsoleted.begin(), result.obsoleted.begin() + shown, ", "),
                                  result.obsoleted.size() > shown ? " and more" : "");
        Console::tell(fmt::format("wrote {}, with {} new SID{}{}", console.output_path.native(), result.added.size(),
                                  result.added.size() == 1 ? "" : "s", obsolete));
    }
}

Command assign_command(Console& console)
{
    const auto settings = std::make_shared<SidSettings>();
    Command command = with_module_options({"assign",
                                           "Number the items of a module, into NAME@REVISION.sid",
                                           "MODULE",
                                           {"yangsmith sid assign --count example-gateway.yang",
                                            "yangsmith sid assign --range 60000:50 example-gateway.yang"}},
                                          *settings);
    command.add(
        {range_option(settings->sid), style_option(settings->sid),
         choice<Dialect>("--dialect", "NAME", "The format of the file",
                         {{"rfc9595", Dialect::standard}, {"draft-2016", Dialect::draft_2016}}, settings->sid.dialect),
         types_option(settings->sid), flag("--count", "Only say how many SIDs the module needs", settings->count),
         flag("--publish", "Make the items stable and the file published", settings->sid.publish),
         flag("--force", "Replace an existing file", settings->force)});
    command.add(named_output_options(console));
    command.result_kind = FileKind::sid;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        Toolkit& toolkit = toolkit_for(*settings);
        if (settings->count) {
            SidCount count;
            const Status status = count_sids(toolkit, operands[0], settings->sid, count, console);
            if (status == Status::success) {
                console.write(std::to_string(count.items) + " SIDs needed; recommended range size " +
                              std::to_string(count.recommended_size) + "\n");
            }
            return status;
        }
        if (settings->sid.ranges.empty()) {
            throw usage_error("say which numbers to assign",
                              "add --range ENTRY:SIZE; --count tells the size, and 60000 to 99999 are for experiments");
        }
        SidResult result;
        const Status status = assign_sids(toolkit, operands[0], settings->sid, result, console);
        if (status == Status::success) {
            take_own_name(result, console);
            write_result(result, "", *settings, console);
        }
        return status;
    };
    return command;
}

Command update_command(Console& console)
{
    const auto settings = std::make_shared<SidSettings>();
    Command command =
        with_module_options({"update",
                             "Bring a file up to date with its module, into NAME@REVISION.sid",
                             "FILE.sid MODULE",
                             {"yangsmith sid update example-gateway@2026-01-15.sid example-gateway.yang"}},
                            *settings);
    command.add({range_option(settings->sid),
                 flag("--publish", "Make all items stable and the file published", settings->sid.publish),
                 types_option(settings->sid),
                 rename_option("Keep the SID of a renamed item, and of those below it", settings->sid),
                 force_option(*settings)});
    command.add(named_output_options(console));
    command.rewrites_input = true;
    command.result_kind = FileKind::sid;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        if (is_file_of_kind(operands[1], FileKind::sid) && !is_file_of_kind(operands[0], FileKind::sid)) {
            throw usage_error("the .sid file comes first, and then the module");
        }
        Toolkit& toolkit = toolkit_for(*settings);
        SidResult result;
        const Status status = update_sids(toolkit, {operands[0]}, operands[1], settings->sid, result, console);
        if (status == Status::success) {
            take_own_name(result, console);
            write_result(result, operands[0], *settings, console);
        }
        return status;
    };
    return command;
}

Command migrate_command(Console& console)
{
    const auto settings = std::make_shared<SidSettings>();
    Command command = with_module_options({"migrate",
                                           "Write a file of any format or style as RFC 9595",
                                           "FILE.sid",
                                           {"yangsmith sid migrate -p models -o new.sid old.sid"}},
                                          *settings);
    command.add({style_option(settings->sid), range_option(settings->sid),
                 flag("--publish", "Make all items stable and the file published", settings->sid.publish),
                 force_option(*settings)});
    command.add(named_output_options(console));
    command.rewrites_input = true;
    command.result_kind = FileKind::sid;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        Toolkit& toolkit = toolkit_for(*settings);
        SidResult result;
        const Status status = migrate_sids(toolkit, {operands[0]}, settings->sid, result, console);
        if (status == Status::success) {
            console.name_result(result.file_name);
            write_result(result, operands[0], *settings, console);
        }
        return status;
    };
    return command;
}

Command check_command(Console& console)
{
    const auto settings = std::make_shared<SidSettings>();
    const auto previous = std::make_shared<std::vector<std::string>>();
    const auto read = std::make_shared<ReadOptions>();
    Command command = with_module_options(
        {"check",
         "Check files against their modules and each other",
         "FILE.sid...",
         {"yangsmith sid check -p models sids/", "yangsmith sid check -p models --previous released.sid current.sid"}},
        *settings);
    command.add({input(texts("--previous", "OLD.sid",
                             "Check that no SID of this file has moved, vanished or been reused", *previous)),
                 rename_option("This item has been renamed since an earlier file", settings->sid),
                 max_errors_option(*read)});
    command.add(report_options(console));
    command.run = [settings, previous, read, &console](const std::vector<std::string>& operands) {
        const auto files = inputs_of(take_modules(operands, settings->schema), FileKind::sid, console);
        Toolkit& toolkit = toolkit_for(*settings);
        return check_sids(toolkit, files,
                          {inputs_of(*previous, FileKind::sid, console), settings->sid.renames, read->max_errors},
                          console);
    };
    return command;
}

Command list_command(Console& console)
{
    const auto format = std::make_shared<SidListFormat>(SidListFormat::text);
    const auto wanted = std::make_shared<std::vector<std::string>>();
    const auto unused = std::make_shared<SchemaOptions>();
    Command command{"list",
                    "List items, or look them up",
                    "FILE.sid...",
                    {"yangsmith sid list --find 1752 ietf-system.sid", "yangsmith sid list -f c -o sids.h sids/"}};
    command.options = {
        choice<SidListFormat>("-f,--format", "FORMAT", "The form of the list; c is a header of constants",
                              {{"text", SidListFormat::text},
                               {"json", SidListFormat::json},
                               {"csv", SidListFormat::csv},
                               {"c", SidListFormat::c_header}},
                              *format),
        texts("--find", "ITEM", "Only the item with this SID or path, or the module, identity or feature of this name",
              *wanted),
        path_option(*unused)};
    command.options.back().help = "Accepted, as by every command; listing needs no module";
    command.add(output_options(console));
    command.run = [format, wanted, unused, &console](const std::vector<std::string>& operands) {
        return list_sids(inputs_of(operands, FileKind::sid, console), *wanted, *format, console, console);
    };
    return command;
}

} // namespace

Command sid_command(Console& console)
{
    Command command{"sid", "Assign, update, check, list and migrate .sid files"};
    command.subcommands = {assign_command(console), update_command(console), check_command(console),
                           list_command(console), migrate_command(console)};
    return command;
}

} // namespace yangsmith::tool
