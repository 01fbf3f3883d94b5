#include "check/xpath_values.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <map>

namespace yangsmith {
namespace {

/// Follows the names of a node-instance-identifier through a schema, as far as they are plain steps downwards.
class NamedNodes {
public:
    NamedNodes(const Schema& schema, const xpath::Expr& expression) : schema_{schema}
    {
        visit(expression, &schema.root(), "");
    }

    /// Those that the steps name.
    std::set<std::string> modules;
    /// A step names a module that the schema does not implement.
    bool lacks_module = false;
    /// About the first step that names no node.
    std::optional<Problem> fault;

private:
    void visit(const xpath::Expr& expr, const SchemaNode* context, std::string_view module)
    {
        if (expr.op != xpath::Operator::path) {
            for (const xpath::Expr& operand : expr.operands) {
                visit(operand, expr.op == xpath::Operator::filter ? nullptr : context, module);
            }
            return;
        }
        const SchemaNode* node = !expr.operands.empty() ? nullptr : expr.is_absolute ? &schema_.root() : context;
        module = expr.is_absolute ? "" : module;
        for (const xpath::Step& step : expr.steps) {
            // RFC 7951 §6.11: a step has the module of the one before it, unless it names another.
            module = step.prefix.empty() ? module : step.prefix;
            if (!step.prefix.empty()) {
                modules.insert(step.prefix);
            }
            const bool is_plain = step.axis == xpath::Axis::child && step.test == xpath::Step::Test::name;
            node = node != nullptr && is_plain ? child_of(*node, module, step.name) : nullptr;
            for (const xpath::Expr& predicate : step.predicates) {
                visit(predicate, node, module);
            }
        }
    }

    const SchemaNode* child_of(const SchemaNode& parent, std::string_view module_name, const std::string& name)
    {
        if (module_name.empty()) {
            note(fmt::format("its first step, {}, names no module", quote(name)),
                 "give it a prefix in XML, and the name of its module in JSON and CBOR");
            return nullptr;
        }
        const Module* module = schema_.module(module_name);
        if (module == nullptr || !module->implemented) {
            lacks_module = true;
            return nullptr;
        }
        // Paths into an operation are written both with and without `input` and `output`.
        std::vector<const SchemaNode*> holders{&parent};
        if (parent.is_rpc_or_action()) {
            holders.insert(holders.end(), parent.children.begin(), parent.children.end());
        }
        bool is_open = parent.is_mount_point || parent.kind == NodeKind::anydata || parent.kind == NodeKind::anyxml;
        for (const SchemaNode* holder : holders) {
            if (const SchemaNode* child = holder->child(*module, name)) {
                return child;
            }
            is_open |= holder->is_open;
        }
        if (!is_open && !schema_.lacks_nodes) {
            note(parent.module == nullptr ? fmt::format("module {} has no top-level node {}", module->name, quote(name))
                 : parent.module == module
                     ? fmt::format("{} has no child {}", parent.path(), quote(name))
                     : fmt::format("{} has no child {} of module {}", parent.path(), quote(name), module->name),
                 suggestion(parent, *module, name));
        }
        return nullptr;
    }

    static std::string suggestion(const SchemaNode& parent, const Module& module, const std::string& name)
    {
        std::vector<std::string> names;
        for (const SchemaNode* child : parent.children) {
            if (child->name == name) {
                return fmt::format("there is one of module {}, which needs its prefix", child->module->name);
            }
            if (child->module == &module) {
                names.push_back(child->name);
            }
        }
        return did_you_mean(name, names);
    }

    void note(std::string message, std::string hint)
    {
        if (!fault) {
            fault = Problem{&code::no_such_node, std::move(message), std::move(hint)};
        }
    }

    const Schema& schema_;
};

class XpathValues {
public:
    XpathValues(ValueParser& parser, Findings& findings) : tree_{parser.tree()}, parser_{parser}, findings_{findings} {}

    void run(const NodesOfModules& nodes_of)
    {
        // Whichever of the tree and the schema is smaller is searched.
        if (tree_.size() > tree_.schema().nodes.size()) {
            mark_holders();
        }
        visit(Tree::root);
        if (!doubtful_.empty()) {
            look_up_paths(nodes_of);
        }
    }

private:
    void mark_holders()
    {
        may_hold_.resize(tree_.schema().nodes.size());
        for (const SchemaNode& node : tree_.schema().nodes) {
            if (node.kind == NodeKind::anydata || node.is_mount_point ||
                std::any_of(node.members.begin(), node.members.end(),
                            [](const Member& member) { return member.type->is_xpath(); })) {
                for (const SchemaNode* step = &node; step != nullptr && !may_hold_[step->index]; step = step->parent) {
                    may_hold_[step->index] = true;
                }
            }
        }
    }

    void visit(NodeId parent)
    {
        for (const NodeId id : tree_.children(parent)) {
            if (!may_hold_.empty() && !may_hold_[tree_[id].schema]) {
                continue;
            }
            if (tree_.is_inner(id)) {
                visit(id);
            } else if (tree_.schema_of(id).is_leaf_or_leaf_list() && tree_[id].value.valid() &&
                       tree_.type_of(id).is_xpath()) {
                check(id);
            }
        }
    }

    void check(NodeId id)
    {
        const Value& value = tree_[id].value;
        std::string why;
        const auto parsed = xpath::parse(value.text(), why, xpath::Vocabulary::open);
        if (!parsed && !fits_later_member(id)) {
            findings_.add(
                {&code::invalid_xpath, fmt::format("{} is no XPath expression: {}", quote(value.text()), why)},
                tree_[id].offset, id);
        } else if (parsed && tree_.type_of(id).string_kind == StringKind::node_instance_identifier) {
            NamedNodes named{tree_.schema(), parsed->root};
            const auto is_unknown = [this](const std::string& module) {
                return !parser_.inference().namespace_of(module);
            };
            const auto unknown = std::find_if(named.modules.begin(), named.modules.end(), is_unknown);
            if (value.unresolved_prefix) {
                report(id, {nullptr, "no module has the namespace of one of its prefixes"});
            } else if (value.unprefixed_step) {
                report(id, {nullptr, "a name in it has no prefix", "in XML, each name in a path needs one"});
            } else if (unknown != named.modules.end()) {
                report(id, parser_.inference().missing_module(*unknown));
            } else if (named.fault || named.lacks_module) {
                doubtful_[std::move(named.modules)].push_back(id);
            }
        }
    }

    void report(NodeId id, const Problem& why)
    {
        findings_.add({&code::no_such_node,
                       fmt::format("{} names no node: {}", quote(trim(tree_[id].value.text()), 200), why.message),
                       why.hint},
                      tree_[id].offset, id);
    }

    /// RFC 7950 §9.12: what is no expression may be a value of another type of the union.
    bool fits_later_member(NodeId id)
    {
        const SchemaNode& leaf = tree_.schema_of(id);
        const Value& value = tree_[id].value;
        return std::any_of(leaf.members.begin() + value.member + 1, leaf.members.end(), [&](const Member& member) {
            Value other;
            return !member.type->is_xpath() &&
                   parser_.parse_as(leaf, *member.type, value.text(), Lexical::text, other, nullptr);
        });
    }

    /// The schema of the tree may lack a node for a feature, a deviation or a module that no data names. The server
    /// that gets the path may have it all the same.
    void look_up_paths(const NodesOfModules& nodes_of)
    {
        std::set<std::string> all;
        for (const auto& entry : doubtful_) {
            all.insert(entry.first.begin(), entry.first.end());
        }
        const auto together = nodes_of(all);
        // Modules that do not compile together are tried path by path, which takes a compilation each.
        std::size_t tries_left = doubtful_.size() > 1 ? 20 : 0;
        for (const auto& [modules, ids] : doubtful_) {
            auto schema = together;
            if ((schema == nullptr || schema->lacks_nodes) && tries_left > 0) {
                --tries_left;
                schema = nodes_of(modules);
            }
            for (std::size_t i = 0; schema != nullptr && i < ids.size(); ++i) {
                look_up(ids[i], *schema);
            }
        }
    }

    void look_up(NodeId id, const Schema& schema)
    {
        const auto text = tree_[id].value.text();
        std::string why;
        const auto parsed = xpath::parse(text, why, xpath::Vocabulary::open);
        if (const auto fault = parsed ? NamedNodes{schema, parsed->root}.fault : std::nullopt) {
            report(id, *fault);
        }
    }

    const Tree& tree_;
    ValueParser& parser_;
    Findings& findings_;
    /// By the index of a schema node: whether it is or may have such a leaf. Empty if any may.
    std::vector<bool> may_hold_;
    /// The paths that the schema of the tree does not have, by the modules that they name.
    std::map<std::set<std::string>, std::vector<NodeId>> doubtful_;
};

} // namespace

void check_xpath_values(ValueParser& parser, const NodesOfModules& nodes_of, Findings& findings)
{
    XpathValues{parser, findings}.run(nodes_of);
}

} // namespace yangsmith
