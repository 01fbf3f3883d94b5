#include "modules/feature_condition.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// RFC 7950 §7.20.2.
bool evaluate_features(const std::vector<std::string>& words, const FeatureCondition::FeatureTest& is_on)
{
    struct Parentheses {
        bool earlier_term = false;
        bool term = true;
        bool is_negated = false;
    };
    std::vector<Parentheses> open(1);
    const auto take = [&](bool value) { open.back().term &= value != std::exchange(open.back().is_negated, false); };
    for (const std::string& word : words) {
        const Parentheses inner = open.back();
        if (word == "(") {
            open.emplace_back();
        } else if (word == ")" && open.size() > 1) {
            open.pop_back();
            take(inner.earlier_term || inner.term);
        } else if (word == "or") {
            open.back() = {inner.earlier_term || inner.term};
        } else if (word == "not") {
            open.back().is_negated = !inner.is_negated;
        } else if (word != "and") {
            take(is_on(word));
        }
    }
    return open.back().earlier_term || open.back().term;
}

/// Whether `test` passes with each choice among the features; all others are off. Nothing if they are too many,
/// and it passes with all on and with all off.
std::optional<bool> for_all_choices(const std::set<std::string_view>& features,
                                    const std::function<bool(const FeatureCondition::FeatureTest&)>& test)
{
    constexpr std::size_t most_features = 12;
    if (features.size() > most_features) {
        const auto all_on = [&](std::string_view name) { return features.contains(name); };
        return test(all_on) && test([](std::string_view) { return false; }) ? std::nullopt : std::optional{false};
    }
    for (unsigned choice = 0; choice < 1U << features.size(); ++choice) {
        const auto is_on = [&](std::string_view name) {
            return (choice >> std::distance(features.begin(), features.find(name)) & 1U) != 0;
        };
        if (!test(is_on)) {
            return false;
        }
    }
    return true;
}

} // namespace

void FeatureCondition::add(const Statement& if_feature, ModuleSet& modules)
{
    std::vector<std::string> words;
    for (const std::string& word : feature_expression_words(if_feature.argument)) {
        const auto [prefix, name] = split_prefix(word);
        words.push_back(is_one_of(word, "( ) not and or")
                            ? word
                            : fmt::format("{}:{}", modules.text_of(if_feature).module_for(prefix), name));
        if (const Statement* definition =
                contains(words.back(), ":") ? modules.find("feature", if_feature, word) : nullptr) {
            definitions_[words.back()] = {definition, &modules};
        }
    }
    expressions_.insert(std::move(words));
}

void FeatureCondition::add_all_of(const Statement& holder, ModuleSet& modules)
{
    for (const Statement& child : holder.children) {
        if (child.keyword == "if-feature") {
            add(child, modules);
        }
    }
}

void FeatureCondition::add(const FeatureCondition& other)
{
    expressions_.insert(other.expressions_.begin(), other.expressions_.end());
    definitions_.insert(other.definitions_.begin(), other.definitions_.end());
}

void FeatureCondition::add_dependencies()
{
    for (auto open = definitions_; !open.empty();) {
        const auto feature = open.extract(open.begin());
        FeatureCondition needs;
        needs.add_all_of(*feature.mapped().first, *feature.mapped().second);
        for (auto words : needs.expressions_) {
            words.insert(words.begin(), {"not", feature.key(), "or"});
            expressions_.insert(std::move(words));
        }
        for (const auto& definition : needs.definitions_) {
            if (definitions_.insert(definition).second) {
                open.insert(definition);
            }
        }
    }
}

bool FeatureCondition::holds(const FeatureTest& is_on) const
{
    return std::all_of(expressions_.begin(), expressions_.end(),
                       [&](const auto& words) { return evaluate_features(words, is_on); });
}

void FeatureCondition::add_names(std::set<std::string_view>& names) const
{
    for (const auto& words : expressions_) {
        std::copy_if(words.begin(), words.end(), std::inserter(names, names.end()),
                     [](const std::string& word) { return contains(word, ":"); });
    }
}

std::optional<bool> FeatureCondition::implies(const FeatureCondition& other) const
{
    if (std::includes(expressions_.begin(), expressions_.end(), other.expressions_.begin(), other.expressions_.end())) {
        return true;
    }
    std::set<std::string_view> names;
    add_names(names);
    other.add_names(names);
    return for_all_choices(names, [&](const FeatureTest& is_on) { return !holds(is_on) || other.holds(is_on); });
}

bool FeatureCondition::needs_one_of(const FeatureTest& test) const
{
    std::set<std::string_view> others;
    add_names(others);
    std::erase_if(others, test);
    return for_all_choices(others, [&](const FeatureTest& is_on) { return !holds(is_on); }).value_or(false);
}

} // namespace yangsmith
