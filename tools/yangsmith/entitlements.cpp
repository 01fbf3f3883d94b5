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

Option gate_option(EntitlementOptions& target)
{
    using Gate = EntitlementOptions::Gate;
    return choice<Gate>("--fail-on", "WHAT",
                        "Exit with status 1 if an entitlement has expired, or also if one is expiring",
                        {{"expired", Gate::expired}, {"expiring", Gate::expiring}}, target.fail_on);
}

/// Adds what all have: the inputs, the time and the filters.
Command over_inventory(Command command, Console& console, const SharedEntitlementSettings& settings,
                       std::function<Status(Toolkit&, const std::vector<Input>&)> job)
{
    EntitlementOptions& options = settings->options;
    command.operands = "FILE...";
    command.add({text("--at", "TIME", "A date or an RFC 3339 time; now by default", options.at),
                 texts("--entitlement", "ID", "Only this entitlement", options.ids),
                 texts("--vendor", "NAME", "Only entitlements of this vendor", options.vendors),
                 texts("--holder", "NAME", "Only those of this organisation or user", options.holders),
                 texts("--asset", "ID", "Only this element with its components, or ELEMENT/COMPONENT", options.assets),
                 texts("--state", "STATE", "Only entitlements that report this state", options.states)});
    command.options.back().choices = {"active", "expired", "pending", "revoked"};
    command.add(schema_options(settings->schema));
    std::erase_if(command.options, [](const Option& option) { return option.names == "--fetch"; });
    command.add({skip_unknown_option(settings->read), max_errors_option(settings->read)});
    command.run = [settings, &console, job = std::move(job)](const std::vector<std::string>& operands) {
        const auto inputs = inputs_of(take_modules(operands, settings->schema), FileKind::data, console);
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
    command.add({choice("-f,--format", "FORMAT", "The form of the result", formats, settings->format)});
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
                   {window_option(options), threshold_option(options.threshold), gate_option(options)}};
    report.add({{"-f,--format", "FORMAT", "The form of the result", [](const std::string&) {}, false, {"html"}}});
    report.add(output_options(console));

    Command command{"entitlements", "Report what expires, what that breaks, and what is inconsistent"};
    command.subcommands = {
        view_command({"expiring",
                      "Show what has expired or soon will, and what depends on it",
                      "",
                      {"yangsmith entitlements expiring --within 30d --fail-on expired inventory/"},
                      {window_option(options), gate_option(options)}},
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
    };
    return command;
}

} // namespace yangsmith::tool
