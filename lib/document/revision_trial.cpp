#include "document/revision_trial.hpp"

#include "compile/builtin_modules.hpp"
#include "compile/revised_modules.hpp"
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

/// The likeliest first.
std::vector<std::string> builtin_revisions(const RevisedModule& module, std::string_view bytes)
{
    std::vector<std::string> revisions;
    for (const auto& builtin : builtin_modules()) {
        if (const auto [name, revision] = parse_file_name(builtin.file_name); name == module.name) {
            revisions.emplace_back(revision);
        }
    }
    const bool looks_older = std::any_of(module.older_names.begin(), module.older_names.end(),
                                         [&](std::string_view name) { return !name.empty() && mentions(bytes, name); });
    std::sort(revisions.begin(), revisions.end(),
              [&](const auto& a, const auto& b) { return looks_older ? a < b : b < a; });
    return revisions;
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
        const bool is_of_a_value =
            d.code == code::wrong_type.name || d.code == code::invalid_identity.name ||
            d.code == code::out_of_range.name || d.code == code::invalid_value.name ||
            (d.code == code::must_violation.name &&
             std::any_of(std::begin(revised_modules), std::end(revised_modules), [&](const auto& module) {
                 return !module.revised_condition.empty() && d.path.ends_with(module.revised_condition);
             }));
        count += d.code == code::unknown_member.name ? weight_of_a_name : is_of_a_value ? 1 : 0;
    }
    return count;
}

/// The modules to pin for one reading.
using Trial = std::vector<ModuleRequest>;

/// None unless the input has data of a revised module. `undecided` becomes the innermost augmenting one, if
/// there is a choice of its revisions.
std::vector<Trial> trials_for(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                              std::string_view& undecided)
{
    const Region& region = request.envelope.content;
    const auto whole = input.source->bytes();
    const auto bytes =
        whole.substr(region.begin, region.end > region.begin ? region.end - region.begin : std::string_view::npos);
    std::vector<Trial> trials;
    for (const RevisedModule& module : revised_modules) {
        // The namespace of an augment can be declared above the content.
        if (request.schema.is_exact() ||
            !mentions(trials.empty() ? bytes : whole, input.format == Format::xml ? module.xml_mark : module.mark)) {
            break;
        }
        const auto candidates = candidates_for(std::string{module.name}, builtin_revisions(module, bytes),
                                               request.schema.request, environment);
        undecided = candidates.size() > 1 && !trials.empty() ? module.name : "";
        std::vector<Trial> longer;
        for (const Trial& start : trials.empty() ? std::vector<Trial>(1) : trials) {
            for (const ModuleRequest& candidate : candidates) {
                Trial& trial = longer.emplace_back(start);
                trial.insert(trial.end(), candidate.name.empty() ? 0 : 1, candidate);
            }
        }
        trials = std::move(longer);
    }
    return trials;
}

} // namespace

LoadedTree load_in_fitting_revisions(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                                     Report& report)
{
    std::string_view undecided;
    const auto trials = trials_for(input, environment, request, undecided);
    if (trials.empty()) {
        return load_tree(input, environment, request, report);
    }
    LoadedTree best;
    Report best_report{report.max_errors()};
    for (std::size_t i = 0; i == 0 || (i < trials.size() && count_misfits(best_report) > 0); ++i) {
        TreeRequest pinned = request;
        auto& modules = pinned.schema.request.modules;
        modules.insert(modules.begin(), trials[i].begin(), trials[i].end());
        Report trial{report.max_errors()};
        LoadedTree loaded = load_tree(input, environment, pinned, trial);
        if (i == 0 || count_misfits(trial) < count_misfits(best_report)) {
            best = std::move(loaded);
            best_report = std::move(trial);
        }
    }
    if (const Module* used = best.tree->schema().module(undecided); used != nullptr && count_misfits(best_report) > 0) {
        const auto& found = best_report.diagnostics();
        const auto first =
            std::find_if(found.begin(), found.end(), [](const Diagnostic& d) { return d.severity == Severity::error; });
        best_report.add_hint(fmt::format("no known revision fits, and {} fits best{}{}", used->text(),
                                         first->hint.empty() ? "" : "; ", first->hint));
    }
    report.add(std::move(best_report));
    return best;
}

} // namespace yangsmith
