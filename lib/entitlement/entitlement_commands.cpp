#include "base/calendar.hpp"
#include "base/text.hpp"
#include "entitlement/views.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <set>

namespace yangsmith {
namespace {

/// Reads the inputs into one inventory. It is more lenient than `validate`, wherever that cannot falsify a report.
class InventoryLoader {
public:
    InventoryLoader(Workspace& workspace, Report& report) : workspace_{workspace}, report_{report} {}

    Inventory inventory;

    /// False if there are errors.
    bool load(const std::vector<Input>& inputs)
    {
        for (const auto& input : inputs) {
            try {
                read(input);
            } catch (const Error& error) {
                report_.add(causes_of(error));
            }
        }
        if (first_skipped_) {
            const auto guess = first_skipped_->hint.find("did you mean");
            const Diagnostic warning =
                diagnose(code::skipped_modules,
                         "data of other modules is skipped: " + list_of({skipped_.begin(), skipped_.end()}, "and", 4),
                         guess != std::string::npos ? first_skipped_->hint.substr(guess)
                                                    : "to check it too, add their folder with -p");
            first_skipped_->message = warning.message;
            first_skipped_->hint = warning.hint;
            first_skipped_->code = warning.code;
            report_.add(as_warning(*first_skipped_));
        }
        inventory.link();
        return !report_.has_errors();
    }

private:
    static bool is_about_a_value(const Diagnostic& d)
    {
        return d.code == code::pattern_mismatch.name || d.code == code::invalid_date.name ||
               d.code == code::invalid_identity.name || d.code == code::union_mismatch.name ||
               d.code == code::wrong_type.name || d.code == code::out_of_range.name;
    }

    void sift(const Diagnostic& d, Report& kept)
    {
        const bool is_of_entitlements = contains(d.path, "/ietf-entitlement-inventory:") || d.path.ends_with("-id");
        if (d.code == code::module_not_found.name) {
            first_skipped_ = first_skipped_.value_or(d);
            skipped_.emplace(split(d.message).back());
        } else if (is_about_a_value(d) && !is_of_entitlements) {
            kept.add(as_warning(d));
        } else if (!contains(d.path, "/renewal-profile/") ||
                   (d.code != code::pattern_mismatch.name && d.code != code::invalid_date.name)) {
            // Those dates are judged when they are read into the inventory, which takes one with no zone.
            kept.add(d);
        }
    }

    void read(const Input& input)
    {
        Report& all = reports_.emplace_back(0);
        ReadOptions options;
        options.ignore_unknown_attributes = true;
        Document& document = documents_.emplace_back(workspace_, input, options, all);
        document.allow_missing_modules();
        document.read(false);
        Report kept{report_.max_errors()};
        std::for_each(all.diagnostics().begin(), all.diagnostics().end(), [&](const Diagnostic& d) { sift(d, kept); });
        all = Report{0};
        if (!kept.has_errors() && !inventory.add(document, kept)) {
            kept.add(document.input().source->diagnose_at(0, code::wrong_content, "this is no network inventory",
                                                          "it has no ietf-network-inventory:network-inventory"));
        }
        report_.add(std::move(kept));
    }

    Workspace& workspace_;
    Report& report_;
    std::deque<Report> reports_;
    std::deque<Document> documents_;
    std::optional<Diagnostic> first_skipped_;
    std::set<std::string> skipped_;
};

void warn_of_no_catalogue(const Outlook& outlook, Report& report)
{
    if (!outlook.inventory.has_catalogue) {
        report.add(diagnose(code::no_catalogue,
                            "no input has the catalogue of entitlements, so what expires is not known",
                            "add the file of the licence server"));
    }
}

void warn_of_unknown_expiry(const Outlook& outlook, Report& report)
{
    warn_of_no_catalogue(outlook, report);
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
                            "\"yangsmith entitlements audit\" says where"));
    }
}

void apply_gate(const Outlook& outlook, EntitlementOptions::Gate gate, Report& report)
{
    std::vector<std::string> names;
    for (const Entitlement* entry :
         gate != EntitlementOptions::Gate::none ? outlook.expiring() : std::vector<const Entitlement*>{}) {
        if (gate == EntitlementOptions::Gate::expiring || outlook.has_expired(*entry)) {
            names.push_back(quote(entry->id));
        }
    }
    if (!names.empty()) {
        report.add(
            diagnose(code::expiry_gate, fmt::format("{}: {}",
                                                    gate == EntitlementOptions::Gate::expired
                                                        ? "expired"
                                                        : "expired, or expiring by " + utc_text(outlook.horizon()),
                                                    list_of(names, "and", 4))));
    }
}

Status with_outlook(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                    DiagnosticSink& sink, const std::function<void(const Outlook&, Report&)>& job)
{
    return Report::run(options.max_errors, sink, [&](Report& report) {
        const auto loader = std::make_shared<InventoryLoader>(Workspace::of(toolkit), report);
        Workspace::of(toolkit).retain(loader);
        const Outlook outlook{loader->inventory, options};
        if (loader->load(inputs)) {
            outlook.check_filters(report);
            job(outlook, report);
            apply_gate(outlook, options.fail_on, report);
        }
    });
}

} // namespace

Status show_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs, const EntitlementOptions& options,
                         EntitlementView view, EntitlementFormat format, Output& output, DiagnosticSink& sink)
{
    return with_outlook(toolkit, inputs, options, sink, [&](const Outlook& outlook, Report& report) {
        if (view == EntitlementView::expiring || view == EntitlementView::list) {
            warn_of_unknown_expiry(outlook, report);
        } else if (format == EntitlementFormat::ics) {
            throw Error{diagnose(code::usage, "only expiring and list have a calendar")};
        } else if (view == EntitlementView::usage) {
            warn_of_no_catalogue(outlook, report);
        }
        if (format == EntitlementFormat::json) {
            write_view_json(outlook, view, output);
            return;
        }
        output.write(format == EntitlementFormat::text ? view_text(outlook, view, options.width)

                     : format == EntitlementFormat::csv ? view_csv(outlook, view)
                     : format == EntitlementFormat::prometheus
                         ? view_metrics(outlook, view)
                         : renewal_calendar(outlook, view == EntitlementView::list ? outlook.entitlements()
                                                                                   : outlook.expiring()));
    });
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
        warn_of_unknown_expiry(outlook, report);
        output.write(report_page(outlook, report.diagnostics()));
    });
}

} // namespace yangsmith
