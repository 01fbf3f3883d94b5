#include "entitlement/inventory_loader.hpp"
#include "entitlement/inventory_writer.hpp"
#include "entitlement/sources/spreadsheet.hpp"
#include "entitlement/views.hpp"
#include "io/hints.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <functional>
#include <set>

namespace yangsmith {
namespace {

void warn_of_no_catalogue(const Outlook& outlook, Report& report)
{
    if (!outlook.inventory.has_catalogue) {
        report.add(diagnose(code::no_catalogue,
                            "no input has the catalogue of entitlements, so what expires is not known",
                            "add the file of the licence server"));
    }
}

void warn_of_unseen_expiry(const Outlook& outlook, Report& report)
{
    warn_of_no_catalogue(outlook, report);
    for (const Entitlement* parent : outlook.hidden_expiring_parents()) {
        report.add(
            diagnose(code::parent_expires,
                     fmt::format("a selected add-on ends with {}, which {}", quote(parent->id),
                                 outlook.has_expired(*parent) ? "has expired"
                                                              : "expires on " + utc_date(parent->expiration.value)),
                     "widen the filter to see it"));
    }
    std::set<std::string> unknown;
    for (const Asset* asset : outlook.inventory.with_uncatalogued) {
        for (const auto& use : asset->installed) {
            if (use.entitlement == nullptr && outlook.selects(*asset) && outlook.selects(use)) {
                unknown.insert(quote(use.id));
            }
        }
    }
    if (!unknown.empty() && outlook.inventory.has_catalogue) {
        report.add(diagnose(code::no_catalogue,
                            fmt::format("the expiry of {} is not known: installed, but not in the catalogue",
                                        list_of({unknown.begin(), unknown.end()}, "and", 4)),
                            hints::audit_says_where));
    }
}

void apply_gate(const Outlook& outlook, const EntitlementOptions& options, Report& report)
{
    const auto gate = options.fail_on;
    if (gate == EntitlementOptions::Gate::none) {
        return;
    }
    auto due = outlook.expiring();
    const auto parents = outlook.hidden_expiring_parents();
    due.insert(due.end(), parents.begin(), parents.end());
    std::vector<std::string> names;
    std::size_t superseded = 0;
    for (const Entitlement* entry : due) {
        if (gate == EntitlementOptions::Gate::expiring || outlook.has_expired(*entry)) {
            const bool is_superseded = outlook.successor(*entry) != nullptr;
            if (!is_superseded || !options.ignore_superseded) {
                names.push_back(quote(entry->id));
                superseded += is_superseded ? 1 : 0;
            }
        }
    }
    if (!names.empty()) {
        report.add(diagnose(code::expiry_gate,
                            fmt::format("{}: {}",
                                        gate == EntitlementOptions::Gate::expired
                                            ? "expired"
                                            : "expired, or expiring by " + utc_text(outlook.horizon()),
                                        list_of(names, "and", 4)),
                            superseded > 0 ? fmt::format(hints::ignore_superseded,
                                                         superseded == 1 ? "1 is" : fmt::format("{} are", superseded))
                                           : ""));
    }
}

Status with_outlook(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                    DiagnosticSink& sink, const std::function<void(const Outlook&, Report&)>& job)
{
    return Report::run(options.max_errors, sink, [&](Report& report) {
        InventoryLoader loader{Workspace::of(toolkit), report, options};
        loader.inventory.threads = usable_threads(Workspace::of(toolkit).options().threads);
        const Outlook outlook{loader.inventory, options};
        if (loader.load(inputs, outlook.now)) {
            outlook.check_filters(report);
            job(outlook, report);
            apply_gate(outlook, options, report);
        }
    });
}

} // namespace

Status show_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                         EntitlementView view, EntitlementFormat format, Output& output, DiagnosticSink& sink)
{
    return with_outlook(toolkit, inputs, options, sink, [&](const Outlook& outlook, Report& report) {
        if (view == EntitlementView::expiring || view == EntitlementView::list) {
            warn_of_unseen_expiry(outlook, report);
        } else if (format == EntitlementFormat::ics) {
            throw usage_error("only expiring and list have a calendar");
        } else if (view == EntitlementView::usage) {
            warn_of_no_catalogue(outlook, report);
        }
        if (format == EntitlementFormat::json) {
            write_view_json(outlook, view, output);
            return;
        }
        output.write(format == EntitlementFormat::text  ? view_text(outlook, view, options.width)
                     : format == EntitlementFormat::csv ? view_csv(outlook, view)
                     : format == EntitlementFormat::prometheus
                         ? view_metrics(outlook, view)
                         : renewal_calendar(outlook, view == EntitlementView::list ? outlook.entitlements()
                                                                                   : outlook.expiring()));
    });
}

bool is_entitlement_table(const std::filesystem::path& file)
{
    try {
        const Buffer start = read_file(file, 100);
        // A shell empties the file that it sends the result to.
        return start.size() == 0 || is_own_table(start.view());
    } catch (const Error&) {
        return false;
    }
}

Status audit_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                          DiagnosticSink& sink)
{
    return with_outlook(toolkit, inputs, options, sink, [](const Outlook& outlook, Report& report) {
        warn_of_no_catalogue(outlook, report);
        for (auto& [spot, code, message] : audit(outlook)) {
            report.add(outlook.inventory.diagnose_at(spot, *code, std::move(message)));
        }
    });
}

Status report_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                           Output& output, DiagnosticSink& sink)
{
    return with_outlook(toolkit, inputs, options, sink, [&](const Outlook& outlook, Report& report) {
        warn_of_unseen_expiry(outlook, report);
        output.write(report_page(outlook, report.diagnostics()));
    });
}

Status import_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                           const WriteOptions& write, Output& output, DiagnosticSink& sink)
{
    return with_outlook(toolkit, inputs, options, sink, [&](const Outlook& outlook, Report& report) {
        const Input merged{"", inventory_json(outlook.inventory, report)};
        Report checks{options.max_errors};
        Document document{Workspace::of(toolkit), merged, {.level = CheckLevel::complete}, checks};
        document.read(true);
        if (report.allows_output(write.strict)) {
            document.write(document.tree(), write, output);
        }
        for (const Diagnostic& fault : checks.diagnostics()) {
            // Its place is in a text that nobody has seen.
            Diagnostic placeless =
                diagnose(code::usage, "in the merged inventory, " + fault.message, hints::audit_says_where);
            std::tie(placeless.code, placeless.status, placeless.severity, placeless.path) =
                std::tie(fault.code, fault.status, fault.severity, fault.path);
            report.add(std::move(placeless));
        }
    });
}

} // namespace yangsmith
