#include "document/module_trial.hpp"

#include "io/hints.hpp"
#include "util/limits.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

struct ModuleTrial {
    ModuleTrial(ModuleGuesses start, std::size_t max_errors, const GuessingLoad& load)
        : guesses{std::move(start)}
        , report{max_errors}
    {
        try {
            loaded = load(guesses, report);
        } catch (const Error&) {
            failure = std::current_exception();
        }
    }

    std::size_t score() const
    {
        std::size_t valid = 0;
        for (NodeId id = 0; loaded.tree != nullptr && id < loaded.tree->size(); ++id) {
            valid += (*loaded.tree)[id].value.valid() && loaded.tree->schema_of(id).kind != NodeKind::opaque ? 1 : 0;
        }
        return valid;
    }

    ModuleGuesses guesses;
    Report report;
    LoadedTree loaded;
    std::exception_ptr failure;
};

} // namespace

LoadedTree load_with_best_modules(const Source& source, Report& report, const GuessingLoad& load)
{
    ModuleTrial best{{}, report.max_errors(), load};
    std::set<std::string> settled;
    std::size_t trials = 0;
    const auto is_open = [&](const auto& entry) { return !settled.contains(entry.first); };
    for (auto open = best.guesses.begin(); open != best.guesses.end();
         open = std::find_if(best.guesses.begin(), best.guesses.end(), is_open)) {
        const auto [key, question] = *open;
        const ModuleGuesses start = best.guesses;
        std::vector<std::string> equals{question.modules[0]};
        for (std::size_t i = 1; i < question.modules.size(); ++i) {
            ModuleGuesses other = start;
            other.at(key).chosen = i;
            if (++trials > limits::module_trials) {
                equals = question.modules;
                break;
            }
            ModuleTrial trial{std::move(other), report.max_errors(), load};
            if (trial.score() > best.score()) {
                best = std::move(trial);
                equals = {question.modules[i]};
            } else if (trial.score() == best.score()) {
                equals.push_back(question.modules[i]);
            }
        }
        if (equals.size() > 1 && !best.failure && !(question.has_default && equals[0] == question.modules[0])) {
            throw Error{source.diagnose_at(question.offset, code::member_name,
                                           fmt::format("{} may be of {}, and the data does not tell which",
                                                       quote(question.name), list_of(equals, "or")),
                                           hints::choose_module)};
        }
        settled.insert(key);
    }
    report.add(std::move(best.report));
    if (best.failure) {
        std::rethrow_exception(best.failure);
    }
    return std::move(best.loaded);
}

} // namespace yangsmith
