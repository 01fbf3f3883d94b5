#include "edit/with_defaults.hpp"

#include "check/partial_checks.hpp"
#include "data/value_text.hpp"
#include "edit/tree_copy.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/transformed.hpp"
#include "xpath/evaluator.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

class DefaultsSetting {
public:
    explicit DefaultsSetting(ValueParser& values) : tree_{values.tree()}, defaults_{values} {}

    void add_all(bool with_state, const std::set<std::string>& modules)
    {
        Evaluator evaluator{tree_, defaults_, with_state};
        accessible_ = &evaluator.accessible();
        // The ancestors of an operation only say where it is.
        NodeId start = Tree::root;
        for (NodeId id = 1; id < tree_.size() && start == Tree::root; ++id) {
            start = tree_.schema_of(id).is_operation() && !is_in_anydata(id) ? id : start;
        }
        accessible_->view = {accessible_->top(), &tree_.schema_of(start), false, with_state};
        modules_ = &modules;
        collect(start);
        DefaultAdder adder{*accessible_, tree_};
        for (const NodeId id : implicit_) {
            adder.add(id);
        }
    }

    void tag(NodeId parent)
    {
        const SchemaNode* definition =
            attribute_module(tree_.schema(), "ietf-netconf-with-defaults")->annotations.at("default");
        const auto mark = [&](NodeId id) {
            const auto own = tree_.annotations(id);
            if (std::none_of(own.begin(), own.end(), [&](const auto& one) {
                    return one.definition->qualified_name == definition->qualified_name;
                })) {
                Value yes;
                yes.natural = 1;
                tree_.annotate(id, {definition, yes});
            }
        };
        for (const NodeId id : tree_.children(parent)) {
            if (tree_.schema_of(id).kind == NodeKind::leaf_list) {
                for (const NodeId entry : is_default(id) ? tree_.children(id) : Tree::Children{&tree_, no_node}) {
                    mark(entry);
                }
            } else if (is_default(id)) {
                mark(id);
            } else if (!is_atomic(tree_, id)) {
                tag(id);
            }
        }
    }

    void trim(NodeId parent)
    {
        std::vector<NodeId> idle;
        std::vector<NodeId> others;
        for (const NodeId id : tree_.children(parent)) {
            (is_only_default(id) ? idle : others).push_back(id);
        }
        // A case that is not the default one is in use only while it has a node.
        std::erase_if(idle, [&](NodeId id) {
            for (const SchemaNode* branch = tree_.schema_of(id).schema_parent; branch->kind == NodeKind::case_;
                 branch = branch->schema_parent->schema_parent) {
                const auto is_in_it = [&](NodeId other) { return tree_.schema_of(other).is_within(*branch); };
                if (branch->schema_parent->default_case != branch && !is_hollow(tree_, id) &&
                    std::none_of(others.begin(), others.end(), is_in_it)) {
                    kept_.insert(id);
                    others.push_back(id);
                    return true;
                }
            }
            return false;
        });
        if (!idle.empty()) {
            tree_.remove_children(parent,
                                  [&](NodeId id) { return std::find(idle.begin(), idle.end(), id) != idle.end(); });
        }
        for (const NodeId id : others) {
            if (!is_atomic(tree_, id) && tree_.schema_of(id).kind != NodeKind::leaf_list && !kept_.contains(id)) {
                trim(id);
            }
        }
    }

private:
    bool is_in_anydata(NodeId id) const
    {
        return id != Tree::root &&
               (tree_.schema_of(tree_[id].parent).kind == NodeKind::anydata || is_in_anydata(tree_[id].parent));
    }

    bool is_default(NodeId id)
    {
        const SchemaNode& node = tree_.schema_of(id);
        if (node.defaults.empty() || node.is_key || !tree_[id].value.valid()) {
            return false;
        }
        if (node.kind == NodeKind::leaf) {
            return defaults_.is_default(id);
        }
        const auto& wanted = defaults_.of(node);
        if (tree_[id].value.size != wanted.size()) {
            return false;
        }
        const auto given = transformed(tree_.children(id), [this](NodeId entry) { return tree_[entry].value; });
        const auto is_same = [&](const Value& a, const Value& b) { return is_same_value(node, a, b); };
        return node.is_ordered_by_user ? std::equal(given.begin(), given.end(), wanted.begin(), is_same)
                                       : std::is_permutation(given.begin(), given.end(), wanted.begin(), is_same);
    }

    /// Whether it says nothing that the schema does not say of an absent node, leaving aside its own case.
    bool is_only_default(NodeId id)
    {
        const SchemaNode& node = tree_.schema_of(id);
        if (node.kind != NodeKind::container || node.presence || is_deleted(tree_, id)) {
            return !tree_[id].value.is_entry && !is_deleted(tree_, id) && (is_default(id) || is_hollow(tree_, id));
        }
        for (const NodeId child : tree_.children(id)) {
            if (!is_only_default(child) ||
                !(is_hollow(tree_, child) || defaults_.is_implicit(std::nullopt, tree_.schema_of(child)))) {
                return false;
            }
        }
        return true;
    }

    /// The children that are a default, or a container without presence above one.
    const std::vector<const SchemaNode*>& with_defaults_in(const SchemaNode& parent)
    {
        if (const auto known = candidates_.find(&parent); known != candidates_.end()) {
            return known->second;
        }
        std::vector<const SchemaNode*> found;
        std::copy_if(
            parent.children.begin(), parent.children.end(), std::back_inserter(found), [this](const SchemaNode* child) {
                return !child->is_obsolete && !child->is_key &&
                       (child->kind == NodeKind::container ? !child->presence && !with_defaults_in(*child).empty()
                                                           : !child->defaults.empty());
            });
        return candidates_[&parent] = std::move(found);
    }

    void collect_absent(NodeId parent, const SchemaNode& node)
    {
        std::vector<NodeId> instances;
        accessible_->add_instances(parent, node, instances);
        for (const NodeId id : instances) {
            if (node.kind != NodeKind::container) {
                implicit_.push_back(id);
            }
            for (const SchemaNode* child : with_defaults_in(node)) {
                collect_absent(id, *child);
            }
        }
    }

    void collect(NodeId parent)
    {
        const SchemaNode& content = tree_.content_of(parent);
        const bool is_list = content.is_multiple() && !tree_[parent].value.is_entry && parent != Tree::root;
        for (const SchemaNode* node : is_list ? NodeSpan{} : with_defaults_in(content)) {
            const bool is_in_use = content.kind != NodeKind::root || modules_->contains(node->module->name) ||
                                   has_data_of(tree_, parent, *node->module);
            if (is_in_use && !is_present(tree_, tree_.find(parent, *node))) {
                collect_absent(parent, *node);
            }
        }
        for (const NodeId id : tree_.children(parent)) {
            if (!is_atomic(tree_, id) && !tree_.is_foreign(id) && !is_deleted(tree_, id)) {
                collect(id);
            }
        }
    }

    Tree& tree_;
    Defaults defaults_;
    AccessibleTree* accessible_ = nullptr;
    const std::set<std::string>* modules_ = nullptr;
    std::unordered_map<const SchemaNode*, std::vector<const SchemaNode*>> candidates_;
    std::vector<NodeId> implicit_;
    /// Defaults that stay, to select their case.
    std::set<NodeId> kept_;
};

} // namespace

NodeId DefaultAdder::add(NodeId id)
{
    if (id < first_implicit_) {
        return id;
    }
    if (const auto known = added_.find(id); known != added_.end()) {
        return known->second;
    }
    const NodeId parent = add(accessible_.parent_of(id).value_or(Tree::root));
    const SchemaNode& node = accessible_.schema_of(id);
    const Offset offset = tree_[parent].offset;
    NodeId own = node.is_multiple() ? tree_.find(parent, node) : no_node;
    own = own != no_node ? own : tree_.add(parent, node, offset);
    own = node.is_multiple() ? tree_.add_entry(own, offset) : own;
    if (const Value* value = accessible_.value_of(id)) {
        tree_[own].value = *value;
        tree_[own].value.is_entry = node.is_multiple();
    }
    return added_[id] = own;
}

bool counts_state(const Tree& tree, std::optional<ContentType> type)
{
    if (is_configuration(type) || type == ContentType::data) {
        return type == ContentType::data;
    }
    for (NodeId id = 1; id < tree.size(); ++id) {
        if (tree.schema_of(id).is_state) {
            return true;
        }
    }
    return false;
}

void trim_defaults_in(ValueParser& values, const std::vector<NodeId>& nodes)
{
    DefaultsSetting setting{values};
    for (const NodeId id : nodes) {
        setting.trim(id);
    }
}

void set_defaults(ValueParser& values, DefaultsMode mode, bool with_state, const std::set<std::string>& modules)
{
    DefaultsSetting setting{values};
    mode == DefaultsMode::trim ? setting.trim(Tree::root) : setting.add_all(with_state, modules);
    if (mode == DefaultsMode::all_tagged) {
        setting.tag(Tree::root);
    }
}

} // namespace yangsmith
