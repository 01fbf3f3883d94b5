#include "operands.hpp"
#include "options.hpp"

#include <yangsmith/entitlements.hpp>

#include <charconv>
#include <functional>

namespace yangsmith::tool {
namespace {

struct EntitlementSettings {
    SchemaOptions schema;
    ReadOptions read;
    EntitlementOptions options;
    EntitlementFormat format = EntitlementFormat::text;
    WriteOptions write;
};
using SharedEntitlementSettings = std::shared_ptr<EntitlementSettings>;

Option threshold_option(double& target)
{
    return {"--threshold", "PERCENT", "Point out usage from this share of a limit (80)",
            [&target](const std::string& given) {
                const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), target);
                if (const std::string_view rest = end;
                    error != std::errc{} || !(target >= 0) || (!rest.empty() && rest != "%")) {
                    throw usage_error("--threshold takes a percentage, not \"" + given + "\"");
                }
            }};
}

Option window_option(EntitlementOptions& target)
{
    return text("--within", "SPAN", "How far to look ahead: 48h, 90d (the default), 12w or 1y", target.within);
}

Options due_options(EntitlementOptions& target)
{
    using Gate = EntitlementOptions::Gate;
    return {window_option(target),
            choice<Gate>("--fail-on", "WHAT",
                         "Exit with status 1 if an entitlement has expired, or also if one is expiring",
                         {{"expired", Gate::expired}, {"expiring", Gate::expiring}}, target.fail_on),
            flag("--ignore-superseded", "With --fail-on, ignore entitlements that have been renewed",
                 target.ignore_superseded)};
}

Options sheet_options(EntitlementOptions& target)
{
    using Order = EntitlementOptions::DateOrder;
    return {texts("--column", "FIELD=HEADER",
                  "The column of a sheet for id, product, vendor, device, holder, parent, state, start, expiration, "
                  "quantity or used",
                  target.columns),
            choice<Order>("--date-order", "ORDER", "Whether the day or the month is first in a date such as 02/03/2027",
                          {{"dmy", Order::day_first}, {"mdy", Order::month_first}}, target.date_order),
            text("--encoding", "NAME", "The encoding of CSV that is not in Unicode, such as windows-1252",
                 target.encoding)};
}

Options filter_options(EntitlementOptions& target)
{
    Options filters{texts("--entitlement", "ID", "Only this entitlement", target.ids),
                    texts("--vendor", "NAME", "Only entitlements of this vendor", target.vendors),
                    texts("--holder", "NAME", "Only those of this organisation or user", target.holders),
                    texts("--asset", "ID",
                          "Only the element with this id or name, with its components; or ELEMENT/COMPONENT",
                          target.assets),
                    texts("--state", "STATE", "Only entitlements that report this state", target.states)};
    filters.back().choices = {"active", "expired", "pending", "revoked"};
    return filters;
}

std::vector<Input> licence_inputs(const std::vector<std::string>& operands, EntitlementOptions& options,
                                  Console& console)
{
    std::vector<Input> inputs;
    for (const std::string& operand : operands) {
        for (const auto& file : files_in(operand, FileKind::licences, console)) {
            if (std::error_code ignored; file != operand && !is_file_of_kind(file, FileKind::data)) {
                options.found_in_folders.push_back(file);
                // The last result may lie among the inputs.
                if (std::filesystem::equivalent(file, console.output_path, ignored) && is_entitlement_table(file)) {
                    continue;
                }
            }
            protect_input(file, console.output_path);
            inputs.push_back({file});
        }
    }
    return inputs;
}

/// Adds what all have: the inputs, the time and the filters.
Command over_inventory(Command command, Console& console, const SharedEntitlementSettings& settings,
                       std::function<Status(Toolkit&, const std::vector<Input>&)> job)
{
    EntitlementOptions& options = settings->options;
    command.operands = "FILE...";
    command.add({text("--at", "TIME", "A date or an RFC 3339 time; now by default", options.at)});
    command.add(command.name != "import" ? filter_options(options) : Options{});
    command.add(sheet_options(options));
    SchemaOptions& schema = settings->schema;
    command.add(all_of({{path_option(schema)},
                        module_options(schema),
                        {sid_option(schema)},
                        library_options(schema),
                        compile_options(schema)}));
    command.add({skip_unknown_option(settings->read), max_errors_option(settings->read)});
    command.run = [settings, &console, job = std::move(job)](const std::vector<std::string>& operands) {
        const auto inputs = licence_inputs(take_modules(operands, settings->schema), settings->options, console);
        if (console.status() != Status::success) {
            return Status::failed;
        }
        settings->options.width = console.width();
        settings->options.skip_unknown = settings->read.skip_unknown;
        settings->options.max_errors = settings->read.max_errors;
        return job(start_toolkit(settings->schema), inputs);
    };
    return command;
}

Command view_command(Command command, EntitlementView view, Console& console, const SharedEntitlementSettings& settings)
{
    std::vector<std::pair<std::string, EntitlementFormat>> formats{{"text", EntitlementFormat::text},
                                                                   {"json", EntitlementFormat::json},
                                                                   {"csv", EntitlementFormat::csv},
                                                                   {"prometheus", EntitlementFormat::prometheus}};
    if (view == EntitlementView::expiring || view == EntitlementView::list) {
        formats.emplace_back("ics", EntitlementFormat::ics);
    }
    command.add({choice("-f,--format", "FORMAT", "The form of the result", formats, settings->format),
                 no_notes_option(console)});
    command.add(output_options(console));
    return over_inventory(
        std::move(command), console, settings, [=, &console](Toolkit& toolkit, const std::vector<Input>& inputs) {
            return show_entitlements(toolkit, inputs, settings->options, view, settings->format, console, console);
        });
}

} // namespace

Command entitlements_command(Console& console)
{
    const auto settings = std::make_shared<EntitlementSettings>();
    EntitlementOptions& options = settings->options;
    Command report{"report",
                   "Write an HTML page of renewals, utilisation and findings",
                   "",
                   {"yangsmith entitlements report -o report.html inventory/"},
                   due_options(options)};
    report.add({threshold_option(options.threshold)});
    report.add({{"-f,--format", "FORMAT", "The form of the result", [](const std::string&) {}, false, {"html"}}});
    report.add(output_options(console));

    Command to_model{"import",
                     "Write spreadsheets and devices' licence data as one inventory in the draft's model",
                     "",
                     {"yangsmith entitlements import -o inventory.json licences.xlsx dumps/"},
                     {choice<Format>("-f,--format", "FORMAT", "The encoding of the result; JSON by default",
                                     {{"json", Format::json}, {"xml", Format::xml}, {"cbor", Format::cbor}},
                                     settings->write.format)}};
    to_model.add(output_options(console));

    Command command{"entitlements", "Report what expires, what that breaks, and what is inconsistent"};
    command.subcommands = {
        view_command({"expiring",
                      "Show what has expired or soon will, and what depends on it",
                      "",
                      {"yangsmith entitlements expiring --within 30d --fail-on expired inventory/",
                       "yangsmith entitlements expiring licences.xlsx dumps/"},
                      due_options(options)},
                     EntitlementView::expiring, console, settings),
        view_command({"list",
                      "Show the catalogue, with add-ons and installations",
                      "",
                      {"yangsmith entitlements list -f csv -o catalogue.csv inventory/"},
                      {window_option(options)}},
                     EntitlementView::list, console, settings),
        view_command({"capabilities",
                      "Show what each asset is allowed and uses, and until when",
                      "",
                      {"yangsmith entitlements capabilities --entitlement security-suite inventory/"}},
                     EntitlementView::capabilities, console, settings),
        view_command({"usage",
                      "Show restrictions against their limits, pools, and what is idle",
                      "",
                      {"yangsmith entitlements usage --threshold 90 inventory/"},
                      {threshold_option(options.threshold)}},
                     EntitlementView::usage, console, settings),
        over_inventory({"audit",
                        "Check that catalogue, installations and capabilities agree",
                        "",
                        {"yangsmith entitlements audit catalogue.json devices/"},
                        report_options(console)},
                       console, settings,
                       [settings, &console](Toolkit& toolkit, const std::vector<Input>& inputs) {
                           return audit_entitlements(toolkit, inputs, settings->options, console);
                       }),
        over_inventory(report, console, settings,
                       [settings, &console](Toolkit& toolkit, const std::vector<Input>& inputs) {
                           if (console.output_path.empty() && !console.takes_binary()) {
                               throw usage_error("the report is an HTML page, and is not written to a terminal",
                                                 "name a file with -o report.html, or insist with -o -");
                           }
                           return report_entitlements(toolkit, inputs, settings->options, console, console);
                       }),
        over_inventory(to_model, console, settings,
                       [settings, &console](Toolkit& toolkit, const std::vector<Input>& inputs) {
                           WriteOptions& write = settings->write;
                           write.format = write.format.value_or(Format::json);
                           write.strict = console.strict;
                           return import_entitlements(toolkit, inputs, settings->options, write, console, console);
                       }),
    };
    return command;
}

} // namespace yangsmith::tool
