#include "entitlement/inventory_loader.hpp"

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

bool InventoryLoader::load(const std::vector<Input>& inputs)
{
    for (const auto& input : inputs) {
        try {
            read(input);
        } catch (const Error& error) {
            report_.add(causes_of(error));
        }
    }
    if (first_skipped_) {
        const std::string guess =
            workspace_.environment_for(first_skipped_->file).modules().suggest(first_skipped_->module);
        const Diagnostic warning =
            diagnose(code::skipped_modules,
                     "data of other modules is skipped: " + list_of({skipped_.begin(), skipped_.end()}, "and", 4),
                     !guess.empty() ? guess : hints::add_folder_to_check);
        first_skipped_->message = warning.message;
        first_skipped_->hint = warning.hint;
        first_skipped_->code = warning.code;
        report_.add(as_warning(*first_skipped_));
    }
    inventory.link();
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

void InventoryLoader::read(const Input& input)
{
    Report& all = reports_.emplace_back(0);
    ReadOptions options;
    options.ignore_unknown_attributes = true;
    options.skip_unknown = skip_unknown_;
    Document& document = documents_.emplace_back(workspace_, input, options, all);
    document.allow_missing_modules();
    document.read(false);
    Report kept{report_.max_errors()};
    std::for_each(all.diagnostics().begin(), all.diagnostics().end(), [&](const Diagnostic& d) { classify(d, kept); });
    all = Report{0};
    if (!kept.has_errors() && !inventory.add(document, kept)) {
        kept.add(document.input().source->diagnose_at(0, code::wrong_content, "this is no network inventory",
                                                      "it has no ietf-network-inventory:network-inventory"));
    }
    report_.add(std::move(kept));
}

} // namespace yangsmith
