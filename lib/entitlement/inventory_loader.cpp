#include "entitlement/inventory_loader.hpp"

#include "entitlement/sources/licence_input.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool is_about_a_value(const Diagnostic& d)
{
    return d.code == code::pattern_mismatch.name || d.code == code::invalid_date.name ||
           d.code == code::invalid_identity.name || d.code == code::union_mismatch.name ||
           d.code == code::wrong_type.name || d.code == code::out_of_range.name;
}

} // namespace

bool InventoryLoader::load(const std::vector<Input>& inputs, std::int64_t now)
{
    LicenceInputs licences{options_, now};
    for (Input input : inputs) {
        LicenceInputs::Result result;
        Report own{0};
        try {
            result = licences.read(input, report_);
            if (result.list) {
                inventory.add(std::move(*result.list));
            } else if (!result.is_licence_data) {
                read(input, result.may_have_keys ? own : report_);
            }
        } catch (const Error& error) {
            (result.may_have_keys ? own : report_).add(causes_of(error));
        }
        for (const Diagnostic& diagnostic : own.diagnostics()) {
            report_.add(without_secrets(diagnostic));
        }
        if (first_skipped_ && result.may_have_keys) {
            first_skipped_ = without_secrets(*first_skipped_);
        }
    }
    if (!report_.has_errors()) {
        licences.finish();
    }
    if (first_skipped_) {
        const std::string guess =
            workspace_.environment_for(first_skipped_->file).modules().suggest(first_skipped_->module);
        first_skipped_->code = code::skipped_modules.name;
        first_skipped_->message =
            "data of other modules is skipped: " + list_of({skipped_.begin(), skipped_.end()}, "and", 4);
        first_skipped_->hint = !guess.empty() ? guess : hints::add_folder_to_check;
        report_.add(as_warning(*first_skipped_));
    }
    inventory.link(report_);
    return !report_.has_errors();
}

void InventoryLoader::classify(const Diagnostic& d, Report& kept)
{
    const bool is_of_entitlements = contains(d.path, "/ietf-entitlement-inventory:") || d.path.ends_with("-id");
    if (d.code == code::module_not_found.name) {
        first_skipped_ = first_skipped_.value_or(d);
        skipped_.emplace(d.module);
    } else if (is_about_a_value(d) && !is_of_entitlements) {
        kept.add(as_warning(d));
    } else if (!contains(d.path, "/renewal-profile/") ||
               (d.code != code::pattern_mismatch.name && d.code != code::invalid_date.name)) {
        // Those dates are judged when they are read into the inventory, which takes one with no zone.
        kept.add(d);
    }
}

void InventoryLoader::read(const Input& input, Report& report)
{
    Report& all = reports_.emplace_back(0);
    ReadOptions options;
    options.ignore_unknown_attributes = true;
    options.skip_unknown = options_.skip_unknown;
    Document& document = documents_.emplace_back(workspace_, input, options, all);
    document.allow_missing_modules();
    document.read(false);
    Report kept{report_.max_errors()};
    std::for_each(all.diagnostics().begin(), all.diagnostics().end(), [&](const Diagnostic& d) { classify(d, kept); });
    all = Report{0};
    // Faults in what is plainly something else say nothing of use.
    const bool is_foreign = !document.set_form() && !document.input().is_cbor() &&
                            document.content()[Tree::root].value.size == 0 &&
                            !contains(document.input().source->bytes(), "inventory");
    kept = is_foreign ? Report{report_.max_errors()} : kept;
    if (!kept.has_errors() && !inventory.add(document, kept)) {
        kept.add(document.input().source->diagnose_at(
            0, code::wrong_content, "this is no network inventory",
            "it has no ietf-network-inventory:network-inventory, and no licence data of a known kind"));
    }
    report.add(std::move(kept));
}

} // namespace yangsmith
