#pragma once

#include "modules/compiled_comparison.hpp"
#include "modules/feature_condition.hpp"
#include "modules/written_model.hpp"

namespace yangsmith {

/// The rules of RFC 7950 §11 on what compiled nodes do not show: `if-feature`, the status of what is no node, and the
/// order of statements.
class StatementComparison {
public:
    /// Adds to `changes`. Both sides must have a schema.
    StatementComparison(const ComparedSide& older, const ComparedSide& newer, std::vector<SchemaChange>& changes);

    /// Compares all nodes. A new mandatory node among the changes becomes compatible if it depends on a new feature.
    void nodes();
    /// Compares a definition at the top of a module, with the nodes, enums or bits in it.
    void definition(const std::string& module, const std::string& name, Statement& old, Statement& now);

    WrittenModel before;
    WrittenModel after;

private:
    /// What a change is said of. Most things have no change, so the name is made only on demand.
    struct Subject {
        std::string_view module;
        std::function<std::string()> name;
    };

    void add(const Subject& subject, Change change, std::string what, bool is_certain = true);
    /// `given` holds wherever the parent exists on both sides.
    void children(WrittenNode old, WrittenNode now, const FeatureCondition& given);
    void node(WrittenNode old, WrittenNode now, FeatureCondition given);
    void features(const Subject& subject, const FeatureCondition& old, const FeatureCondition& now,
                  const FeatureCondition& given, bool is_mandatory);
    void availability(const Subject& subject, const std::vector<const Statement*>& old,
                      const std::vector<const Statement*>& now);
    void labels(const Subject& owner, const Statement* old_type, const Statement* type);
    bool is_new_feature(std::string_view feature) const;
    bool is_optional_without_new_features(WrittenNode node);
    void excuse(WrittenNode added);

    ModuleFinder& older_finder_;
    bool has_all_features_;
    bool is_device_;
    std::vector<SchemaChange>& changes_;
    std::set<std::string> excused_paths_;
    std::set<std::pair<const Statement*, const Statement*>> types_without_changes_;
};

} // namespace yangsmith
