#pragma once

#include "compile/module_set.hpp"

#include <functional>
#include <set>

namespace yangsmith {

/// Some `if-feature` statements, which must all hold. Features are known as `module:name`, so prefixes do not matter.
class FeatureCondition {
public:
    using FeatureTest = std::function<bool(std::string_view feature)>;

    void add(const Statement& if_feature, ModuleSet& modules);
    /// Adds those that are substatements of `holder`.
    void add_all_of(const Statement& holder, ModuleSet& modules);

    /// Adds what `other` demands.
    void add(const FeatureCondition& other);
    /// Adds that each of its features is on only with the features that it depends on.
    void add_dependencies();

    bool operator==(const FeatureCondition& other) const { return expressions_ == other.expressions_; }
    /// Whether `other` holds with every choice of features with which this one does. Nothing if there are too many
    /// features to try all choices.
    std::optional<bool> implies(const FeatureCondition& other) const;
    /// Whether it is certain not to hold while all features that pass the test are off.
    bool needs_one_of(const FeatureTest& test) const;

private:
    /// Each as its words.
    std::set<std::vector<std::string>> expressions_;

    /// Those of the features that they name.
    std::map<std::string, std::pair<const Statement*, ModuleSet*>> definitions_;

    bool holds(const FeatureTest& is_on) const;
    void add_names(std::set<std::string_view>& names) const;
};

} // namespace yangsmith
