#include "document/revision_trial.hpp"

#include "document/workspace.hpp"

#include <algorithm>
#include <cstring>

namespace yangsmith {
namespace {

/// Much faster on large inputs than the search of a string_view.
bool mentions(std::string_view bytes, std::string_view text)
{
    return memmem(bytes.data(), bytes.size(), text.data(), text.size()) != nullptr;
}

/// The likeliest first. One with no name stands for leaving the module to the request.
std::vector<ModuleRequest> candidates_for(const std::string& name, const std::vector<std::string>& builtin,
                                          const SchemaRequest& request, Environment& environment)
{
    if (std::any_of(request.modules.begin(), request.modules.end(), [&](const ModuleRequest& module) {
            return module.name == name && (module.file != nullptr || !module.version.empty());
        })) {
        return {{}};
    }
    if (const std::string numbered = revision_for_sids(environment, name); !numbered.empty()) {
        return {{name, numbered}};
    }
    std::vector<ModuleRequest> candidates;
    if (const ModuleFile* newest = environment.modules().find(name); !newest->is_builtin()) {
        candidates.push_back({name, newest->revision});
    }
    for (const auto& revision : builtin) {
        if (candidates.empty() || candidates[0].version != revision) {
            candidates.push_back({name, revision});
        }
    }
    return candidates;
}

/// The faults that another revision might not have. Names tell more than values, which are mistyped more easily.
std::size_t count_misfits(const Report& report)
{
    constexpr std::size_t weight_of_a_name = 1'000'000;
    std::size_t count = 0;
    for (const Diagnostic& d : report.diagnostics()) {
        const bool is_of_a_value = d.code == code::wrong_type.name || d.code == code::invalid_identity.name ||
                                   d.code == code::out_of_range.name || d.code == code::invalid_value.name ||
                                   (d.code == code::must_violation.name && d.path.ends_with("/entitlement-attachment"));
        count += d.code == code::unknown_member.name ? weight_of_a_name : is_of_a_value ? 1 : 0;
    }
    return count;
}

} // namespace

LoadedTree load_in_fitting_revisions(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                                     Report& report)
{
    const Region& region = request.envelope.content;
    const auto bytes = input.source->bytes().substr(region.begin, region.end > region.begin ? region.end - region.begin
                                                                                            : std::string_view::npos);
    const bool is_inventory =
        !request.schema.is_exact() &&
        (input.format == Format::xml ? mentions(bytes, "network-inventory>")
                                     : mentions(bytes, "ietf-network-inventory:network-inventory"));
    if (!is_inventory) {
        return load_tree(input, environment, request, report);
    }
    std::vector<std::string> revisions{"2026-09-02", "2025-10-20"};
    if (mentions(bytes, "basic-capability-description") || mentions(bytes, "parent-entitlement-uid") ||
        mentions(bytes, "organizations_names")) {
        std::swap(revisions[0], revisions[1]);
    }
    const bool has_entitlements = mentions(input.source->bytes(), "ietf-entitlement-inventory");
    const auto entitlement_modules =
        has_entitlements ? candidates_for("ietf-entitlement-inventory", revisions, request.schema.request, environment)
                         : std::vector<ModuleRequest>{{}};

    LoadedTree best;
    Report best_report{report.max_errors()};
    for (const auto& base :
         candidates_for("ietf-network-inventory", {"2026-05-27", "2025-12-15"}, request.schema.request, environment)) {
        for (std::size_t i = 0;
             i < entitlement_modules.size() && (best.tree == nullptr || count_misfits(best_report) > 0); ++i) {
            TreeRequest pinned = request;
            auto& modules = pinned.schema.request.modules;
            for (const auto& module : {entitlement_modules[i], base}) {
                modules.insert(modules.begin(), module.name.empty() ? 0 : 1, module);
            }
            Report trial{report.max_errors()};
            LoadedTree loaded = load_tree(input, environment, pinned, trial);
            if (best.tree == nullptr || count_misfits(trial) < count_misfits(best_report)) {
                best = std::move(loaded);
                best_report = std::move(trial);
            }
        }
    }
    const auto& found = best_report.diagnostics();
    const auto first =
        std::find_if(found.begin(), found.end(), [](const Diagnostic& d) { return d.severity == Severity::error; });
    if (const Module* used = best.tree->schema().module("ietf-entitlement-inventory");
        used != nullptr && count_misfits(best_report) > 0 && entitlement_modules.size() > 1) {
        best_report.add_hint(fmt::format("no known revision fits, and {} fits best{}{}", used->text(),
                                         first->hint.empty() ? "" : "; ", first->hint));
    }
    report.add(std::move(best_report));
    return best;
}

} // namespace yangsmith
