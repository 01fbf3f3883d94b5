#include "check/complete_checks.hpp"

#include "check/conditions.hpp"
#include "check/references.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace yangsmith {
namespace {

class CompleteChecks {
public:
    CompleteChecks(ValueParser& parser, Defaults& defaults, const CompleteOptions& options, Findings& findings)
        : tree_{parser.tree()}
        , defaults_{defaults}
        , options_{options}
        , findings_{findings}
        , conditions_{tree_, defaults, options.with_state, findings}
        , references_{parser, defaults, conditions_, options.typed_input}
        , traits_(tree_.schema().nodes.size())
        , last_seen_(tree_.schema().nodes.size(), no_node)
    {
    }

    void run(const Content& content)
    {
        const SchemaNode& top = tree_.schema_of(Tree::root);
        const Place root{nullptr, &top, Tree::root, &top, options_.is_mounted};
        if (content.operation && *content.operation != Tree::root) {
            operation(root, *content.operation);
        } else if (top.is_operation()) {
            inner(root);
        } else {
            if (!tree_.is_fragment()) {
                top_level_absences(root);
            }
            children(root);
        }
        for (const NodeId notification : content.enclosed) {
            NodeId anydata = notification;
            while (tree_.schema_of(anydata).kind != NodeKind::anydata) {
                anydata = tree_[anydata].parent;
            }
            operation({nullptr, &tree_.schema().root(), anydata, &tree_.schema().root(), false, anydata}, notification);
        }
    }

private:
    /// What the schema says about a node and all below it, worked out when first needed.
    struct Traits {
        bool known = false;
        /// Something may be wrong if it is absent.
        bool matters_absent = false;
        /// Something may be wrong if it is present.
        bool matters_present = false;
        bool can_refer = false;
        /// The `schema_children` that matter when absent.
        ThinVector<const SchemaNode*> expected;
    };

    const Traits& traits_of(const SchemaNode& node)
    {
        Traits& traits = traits_[node.index];
        if (!traits.known) {
            work_out(traits, node);
        }
        return traits;
    }

    void work_out(Traits& traits, const SchemaNode& node)
    {
        traits.known = true;
        bool below_matters = false;
        for (const SchemaNode* child : node.schema_children) {
            const Traits& inner = traits_of(*child);
            below_matters |= inner.matters_present || inner.matters_absent;
            if (inner.matters_absent) {
                traits.expected.push_back(child);
            }
        }
        traits.can_refer = References::can_refer(node);
        const bool has_rules = traits.can_refer || !node.musts.empty();
        const bool is_transparent = node.is_choice_or_case() || (node.kind == NodeKind::container && !node.presence);
        traits.matters_absent = !node.is_obsolete && (options_.with_state || !node.is_state) &&
                                (node.mandatory || node.min_elements > 0 ||
                                 (!node.defaults.empty() && (has_rules || options_.on_default)) ||
                                 (is_transparent && (has_rules || !traits.expected.empty())));
        traits.matters_present = has_rules || below_matters || node.is_mount_point;
        for (const SchemaNode* guard = &node; guard != nullptr && guard != node.parent; guard = guard->schema_parent) {
            traits.matters_present |= !guard->whens.empty();
        }
    }

    void report(const Place& place, Problem problem)
    {
        findings_.add(std::move(problem), tree_[place.nearest()].offset, place.nearest(), place.implicit_path());
    }

    /// Goes down to an operation without checking its ancestors, which only locate it.
    void operation(const Place& above, NodeId target)
    {
        NodeId next = target;
        while (tree_.data_parent(next) != above.node) {
            next = tree_.data_parent(next);
        }
        const Place mounted = above.as_mounted_root(tree_.schema());
        const bool is_mounted = tree_.schema_of(*above.node).kind != NodeKind::anydata &&
                                tree_.is_foreign(tree_[next].value.is_entry ? tree_[next].parent : next);
        Place place = (is_mounted ? mounted : above).below(tree_.schema_of(next), next);
        if (next != target) {
            operation(place, target);
            return;
        }
        place.boundary = options_.has_datastore ? place.boundary : place.schema;
        inner(place);
    }

    void top_level_absences(const Place& root)
    {
        std::set<const Module*> with_data;
        for (const NodeId child : tree_.children(Tree::root)) {
            if (tree_.schema_of(child).scope == Scope::datastore) {
                with_data.insert(tree_.schema_of(child).module);
            }
        }
        note_children(root);
        for (const SchemaNode* node : root.schema->schema_children) {
            if (node->scope == Scope::datastore && with_data.contains(node->module) &&
                traits_of(*node).matters_absent) {
                expect(root, *node);
            }
        }
    }

    void inner(const Place& place)
    {
        const SchemaNode& content = tree_.content_of(*place.node);
        musts(place, content);
        if (const auto& expected = traits_of(content).expected; !expected.empty()) {
            note_children(place);
            for (const SchemaNode* node : expected) {
                expect(place, *node);
            }
        }
        children(place);
    }

    void children(const Place& parent)
    {
        for (const NodeId id : tree_.children(*parent.node)) {
            const SchemaNode& node = tree_.schema_of(id);
            if (!traits_of(node).matters_present || !is_present(tree_, id) ||
                tree_[id].value.state == Value::State::invalid) {
                continue;
            }
            const Place mounted = parent.as_mounted_root(tree_.schema());
            Place place = (tree_.is_foreign(id) ? mounted : parent).below(node, id);
            if (place.parent->parent == nullptr && !parent.schema->is_operation() &&
                ((tree_.is_fragment() && !tree_.is_foreign(id)) || node.scope == Scope::structure)) {
                place.boundary = &node;
            }
            if (!node.is_multiple()) {
                present(place, true);
                continue;
            }
            // A false `when` is the same fault for all entries.
            bool allowed = true;
            for (const NodeId entry : tree_.children(id)) {
                place.node = entry;
                allowed = allowed && (!tree_[entry].value.valid() || present(place, entry == *tree_.children(id)));
            }
        }
    }

    /// False if the node must not be there at all.
    bool present(const Place& place, bool check_when)
    {
        const SchemaNode& node = *place.schema;
        bool unknown = false;
        if (const Condition* when = check_when ? conditions_.false_when(place, unknown) : nullptr) {
            if (!is_hollow(tree_, *place.node)) {
                report(place, {&code::when_violation, fmt::format("{} is only allowed when {}", quote(node.name),
                                                                  quote(respaced(when->expression->text), 300))});
            }
            return false;
        }
        if (node.is_leaf_or_leaf_list()) {
            value(place, tree_[*place.node].value);
        } else if (node.kind == NodeKind::anydata || node.kind == NodeKind::anyxml) {
            musts(place, node);
        } else {
            inner(place);
        }
        return true;
    }

    void value(const Place& place, const Value& held)
    {
        if (auto problem = traits_of(*place.schema).can_refer ? references_.check(place, held) : std::nullopt;
            problem && is_in_force(place)) {
            problem->message = place.node ? problem->message : "the default " + problem->message;
            report(place, std::move(*problem));
        }
        musts(place, *place.schema);
    }

    void musts(const Place& place, const SchemaNode& node)
    {
        if (node.musts.empty() || !is_in_force(place)) {
            return;
        }
        for (const Condition& must : node.musts) {
            if (conditions_.holds(must, node, place) == false) {
                const std::string rule =
                    fmt::format("the condition {} is not met", quote(respaced(must.expression->text), 300));
                report(place, must.expression->error_message.empty()
                                  ? Problem{&code::must_violation, rule}
                                  : Problem{&code::must_violation, respaced(must.expression->error_message), rule});
            }
        }
    }

    /// Whether all `when`s between the Tree and an implicit or missing node are known to hold.
    bool is_in_force(const Place& place)
    {
        bool unknown = false;
        return place.node ||
               (is_in_force(*place.parent) && conditions_.false_when(place, unknown) == nullptr && !unknown);
    }

    /// Fills `last_seen_` with the children, also for the cases and choices that they are in.
    void note_children(const Place& parent)
    {
        for (const NodeId id : tree_.children(*parent.node)) {
            const SchemaNode& node = tree_.schema_of(id);
            for (const SchemaNode* step = &node; is_present(tree_, id) && step != node.parent && step != nullptr;
                 step = step->schema_parent) {
                last_seen_[step->index] = id;
            }
        }
    }

    NodeId seen_in(const Place& parent, const SchemaNode& node) const
    {
        const NodeId seen = last_seen_[node.index];
        return seen != no_node && tree_[seen].parent == parent.node ? seen : no_node;
    }

    void expect_all(const Place& parent, const SchemaNode& holder)
    {
        for (const SchemaNode* node : traits_of(holder).expected) {
            expect(parent, *node);
        }
    }

    void expect_choice(const Place& parent, const SchemaNode& choice)
    {
        if (seen_in(parent, choice) != no_node) {
            // With nodes of several cases, which is a fault of its own, it is not known what was meant.
            const auto in_use = [&](const SchemaNode* branch) { return seen_in(parent, *branch) != no_node; };
            const auto& cases = choice.schema_children;
            if (std::count_if(cases.begin(), cases.end(), in_use) == 1) {
                expect_all(parent, **std::find_if(cases.begin(), cases.end(), in_use));
            }
        } else if (choice.default_case != nullptr) {
            expect_all(parent, *choice.default_case);
        } else if (choice.mandatory && is_in_force(parent.below(choice, std::nullopt))) {
            std::vector<std::string> names;
            for (const SchemaNode* child : choice.parent->children) {
                if (child->is_within(choice)) {
                    names.push_back(quote(child->member_name()));
                }
            }
            report(parent,
                   {&code::missing_mandatory, fmt::format("the mandatory choice {} has no case", quote(choice.name)),
                    names.empty() ? "" : "add " + list_of(names, "or")});
        }
    }

    void expect(const Place& parent, const SchemaNode& node)
    {
        if (node.kind == NodeKind::choice) {
            expect_choice(parent, node);
            return;
        }
        const NodeId id = seen_in(parent, node);
        const Place place = parent.below(node, std::nullopt);
        if (node.min_elements > 0) {
            const std::uint32_t count = id != no_node ? tree_[id].value.size : 0;
            if (count < node.min_elements && (id != no_node ? tree_[id].value.valid() : is_in_force(place))) {
                report(id != no_node ? parent.below(node, id) : place,
                       {&code::min_elements, fmt::format("{} has {} {}, but needs at least {}", quote(node.name), count,
                                                         count == 1 ? "entry" : "entries", node.min_elements)});
            }
        } else if (id == no_node) {
            absent(place);
        }
    }

    void absent(const Place& place)
    {
        const SchemaNode& node = *place.schema;
        if (node.mandatory) {
            if (is_in_force(place)) {
                report(place, {&code::missing_mandatory,
                               fmt::format("the mandatory {} {} is missing", node.keyword(), quote(node.name)),
                               node.is_state ? hints::state_demanded : ""});
            }
        } else if (node.kind == NodeKind::container) {
            musts(place, node);
            expect_all(place, node);
        } else {
            Place entry = place;
            for (const Value& default_value : defaults_.of(node)) {
                value(entry, default_value);
                ++entry.position;
            }
            if (options_.on_default && is_in_force(place)) {
                options_.on_default(place.nearest(), place.implicit_path());
            }
        }
    }

    const Tree& tree_;
    Defaults& defaults_;
    const CompleteOptions& options_;
    Findings& findings_;
    Conditions conditions_;
    References references_;
    /// Both by the index of a schema node.
    std::vector<Traits> traits_;
    std::vector<NodeId> last_seen_;
};

} // namespace

void check_complete(ValueParser& parser, Defaults& defaults, const Content& content, const CompleteOptions& options,
                    Findings& findings)
{
    CompleteChecks{parser, defaults, options, findings}.run(content);
}

} // namespace yangsmith
