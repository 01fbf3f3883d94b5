#pragma once

#include "compile/node_outline.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// A node with the statements that it comes from.
struct WrittenNode {
    NodeOutline* outline = nullptr;
    /// Null in a grouping, which has no place in the schema.
    const SchemaNode* compiled = nullptr;

    std::string_view keyword() const { return outline->keyword; }
};

/// A compiled schema together with the texts of its modules, as their authors wrote them. It has what a Schema drops
/// for the sake of data jobs: the names of typedefs, if-feature, descriptions, and the structure of augments.
class WrittenModel {
public:
    /// `schema` must be that of `request`, and outlive this. Throws Error.
    WrittenModel(const SchemaRequest& request, ModuleFinder& finder, const Schema& schema);

    const Schema& schema() const { return schema_; }
    ModuleSet& modules() { return modules_; }
    WrittenNode root() { return {&nodes_->root(), &schema_.root()}; }
    /// With choices and cases, and without what features and deviations take away.
    std::vector<WrittenNode> children(WrittenNode parent);
    /// The structures and yang-data of the implemented modules, and their statements.
    const std::vector<WrittenNode>& structures() const { return structures_; }
    WrittenNode grouping(Statement& statement) { return {&nodes_->of_grouping(statement)}; }
    /// Of an `augment` or `augment-structure`; it has no outline if the schema lacks it.
    WrittenNode target_of(const Statement& augment);

    /// Null for a case, input or output that is not written.
    static const Statement* statement_of(WrittenNode node);
    /// The substatement that is in effect after refines and deviations, or null.
    static const Statement* property(WrittenNode node, std::string_view keyword);
    /// Its own `if-feature` statements, and those of the statements that bring or refine it.
    static std::vector<const Statement*> if_features_of(WrittenNode node);
    /// Their different expressions.
    static std::vector<std::string> features_of(WrittenNode node);
    std::string description_of(WrittenNode node);

private:
    void add_structures();
    WrittenNode child(WrittenNode parent, std::string_view module, std::string_view name);

    const Schema& schema_;
    ModuleClosure closure_;
    ModuleSet modules_{closure_};
    std::optional<NodeOutlines> nodes_;
    std::vector<WrittenNode> structures_;
};

} // namespace yangsmith
