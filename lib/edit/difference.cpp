#include "edit/difference.hpp"

#include "data/value_text.hpp"
#include "edit/sameness.hpp"
#include "edit/tree_copy.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// Which of the numbers below `limit` form a longest rising sequence. Those entries can stay where they are.
std::vector<bool> longest_rise(const std::vector<std::uint32_t>& numbers, std::size_t limit)
{
    constexpr std::size_t none = ~std::size_t{0};
    std::vector<std::size_t> ends;
    std::vector<std::size_t> previous(numbers.size(), none);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (numbers[i] < limit) {
            const auto end = std::partition_point(ends.begin(), ends.end(),
                                                  [&](std::size_t at) { return numbers[at] < numbers[i]; });
            previous[i] = end == ends.begin() ? none : end[-1];
            end == ends.end() ? ends.push_back(i) : void(*end = i);
        }
    }
    std::vector<bool> stays(numbers.size());
    for (std::size_t at = ends.empty() ? none : ends.back(); at != none; at = previous[at]) {
        stays[at] = true;
    }
    return stays;
}

/// In an iPATCH, giving a node the value null looks like deleting it.
bool may_be_null(const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    if (node.kind == NodeKind::anyxml) {
        return tree[id].value.valid() && tree[id].value.opaque->value.kind == AnyValue::Kind::null;
    }
    return node.kind == NodeKind::leaf && node.has_type(BaseType::empty);
}

class TreeComparison {
public:
    using Steps = std::span<const InstancePath::Step>;
    using Kind = TreeChange::Kind;
    /// Nothing if the tree lacks the node.
    using Side = std::optional<NodeId>;

    TreeComparison(TreeDifference& difference, TreeDifference::Use use)
        : older_{difference.older}
        , newer_{difference.newer}
        , difference_{difference}
        , for_edit_{use != TreeDifference::Use::reading}
        , for_ipatch_{use == TreeDifference::Use::ipatch}
    {
    }

    /// `steps` is what is left of the path that narrows the comparison.
    void inner(Side a, Side b, Steps steps)
    {
        const std::size_t start = difference_.changes.size();
        const bool was_nameless = std::exchange(has_nameless_, false);
        if (!steps.empty()) {
            member(child(older_, a, *steps[0].node), child(newer_, b, *steps[0].node), steps);
        } else if (a && b) {
            members(*a, *b);
        }
        if (std::exchange(has_nameless_, was_nameless) && for_edit_) {
            const Tree& tree = a ? older_ : newer_;
            const auto path = PathFinder{tree}.path(a ? *a : b.value_or(no_node));
            if (!steps.empty() || (difference_.partial_depth > 0 && path.steps.size() <= difference_.partial_depth)) {
                refuse_to_widen(instance_path_text(path));
            }
            difference_.changes.resize(start);
            add(!a ? Kind::added : !b ? Kind::removed : Kind::changed, a, b);
        }
    }

private:
    void add(Kind kind, Side a, Side b, std::optional<NodeId> after = {})
    {
        difference_.changes.push_back({kind, a.value_or(no_node), b.value_or(no_node), after});
    }

    [[noreturn]] static void refuse_to_widen(const std::string& path)
    {
        throw Error{
            diagnose(code::not_convertible,
                     fmt::format("no edit can name what differs, and to replace {} would change more than was compared",
                                 path.empty() ? "/" : path),
                     "compare all of that node")};
    }

    /// The ancestors of a fragment are there, and may hold more, even if it is empty.
    bool is_idle(const Tree& tree, NodeId id) const
    {
        return is_hollow(tree, id) &&
               (difference_.partial_depth == 0 || PathFinder{tree}.path(id).steps.size() > difference_.partial_depth);
    }

    Side child(const Tree& tree, Side parent, const SchemaNode& node) const
    {
        const NodeId id = parent ? tree.find(*parent, node) : no_node;
        return id != no_node && !is_idle(tree, id) ? Side{id} : std::nullopt;
    }

    Side counterpart(const Tree& tree, NodeId parent, const Tree& own_tree, NodeId own) const
    {
        const SchemaNode& node = own_tree.schema_of(own);
        if (node.kind != NodeKind::opaque) {
            return child(tree, parent, node);
        }
        for (const NodeId id : tree.children(parent)) {
            if (tree[id].schema == node.index && opaque_name(tree, id) == opaque_name(own_tree, own)) {
                return id;
            }
        }
        return std::nullopt;
    }

    bool have_same_members(NodeId a, NodeId b) const
    {
        if (older_[a].value.size != newer_[b].value.size) {
            return false;
        }
        auto other = newer_.children(b);
        for (const NodeId id : older_.children(a)) {
            const NodeKind kind = older_.schema_of(id).kind;
            if (older_[id].schema != newer_[*other].schema ||
                (kind != NodeKind::leaf &&
                 (kind == NodeKind::opaque || is_idle(older_, id) || is_idle(newer_, *other)))) {
                return false;
            }
            ++other;
        }
        return true;
    }

    void members(NodeId a, NodeId b)
    {
        if (have_same_members(a, b)) {
            auto other = newer_.children(b);
            for (const NodeId id : older_.children(a)) {
                member(id, *other, {});
                ++other;
            }
            return;
        }
        // What goes comes first, as a new case would take it away.
        for (const NodeId id : older_.children(a)) {
            if (!is_idle(older_, id) && !counterpart(newer_, b, older_, id)) {
                member(id, std::nullopt, {});
            }
        }
        for (const NodeId id : newer_.children(b)) {
            if (!is_idle(newer_, id)) {
                member(counterpart(older_, a, newer_, id), id, {});
            }
        }
    }

    /// With `steps`, the first names this member.
    void member(Side a, Side b, Steps steps)
    {
        if (!a && !b) {
            return;
        }
        const Tree& tree = a ? older_ : newer_;
        const NodeId id = a ? *a : b.value_or(no_node);
        const SchemaNode& node = tree.schema_of(id);
        const std::size_t start = difference_.changes.size();
        node.is_multiple() ? entries(node, a, b, steps) : instance(a, b, steps.subspan(steps.empty() ? 0 : 1));
        if (difference_.changes.size() > start) {
            has_nameless_ |=
                for_ipatch_ && tree[id].parent != Tree::root && may_be_null(b ? newer_ : older_, b.value_or(id));
            has_nameless_ |= tree.is_foreign(id) || (node.kind == NodeKind::leaf_list && difference_.ignores_defaults &&
                                                     !node.defaults.empty());
        }
    }

    void instance(Side a, Side b, Steps below)
    {
        difference_.is_path_met |= below.empty();
        if (below.empty() && (!a || !b)) {
            add(a ? Kind::removed : Kind::added, a, b);
        } else if (!a || !b || !is_atomic(older_, *a)) {
            inner(a, b, below);
        } else if (!holds_same(older_, *a, newer_, *b)) {
            add(Kind::changed, a, b);
        }
    }

    static std::vector<NodeId> entries_in(const Tree& tree, Side list, Steps steps)
    {
        std::vector<NodeId> entries;
        for (const NodeId entry : list ? tree.children(*list) : Tree::Children{&tree, no_node}) {
            const auto fits = [&](const InstancePath::Key& key) {
                return is_same_value(*key.leaf, tree[key.leaf->is_key ? tree.find(entry, *key.leaf) : entry].value,
                                     key.value);
            };
            if (steps.empty() || std::all_of(steps[0].keys.begin(), steps[0].keys.end(), fits)) {
                entries.push_back(entry);
            }
        }
        return entries;
    }

    void entries(const SchemaNode& node, Side a, Side b, Steps steps)
    {
        const auto olds = entries_in(older_, a, steps);
        const auto news = entries_in(newer_, b, steps);
        EntryNumbers numbering{olds.size()};
        for (const NodeId entry : olds) {
            numbering.number(older_, entry);
        }
        numbering.next_copy();
        std::vector<std::uint32_t> numbers;
        std::vector<bool> is_kept(olds.size() + news.size());
        for (const NodeId entry : news) {
            is_kept[numbers.emplace_back(numbering.number(newer_, entry))] = true;
        }

        const std::size_t start = difference_.changes.size();
        const Steps below = steps.subspan(steps.empty() ? 0 : 1);
        difference_.is_path_met |= below.empty() && !news.empty();
        for (std::size_t i = 0; i < olds.size(); ++i) {
            if (!is_kept[i]) {
                instance(olds[i], std::nullopt, below);
            }
        }
        // RFC 7950 §7.7.7: "ordered-by" means nothing in state.
        const bool has_order =
            node.is_ordered_by_user && !node.is_state && below.empty() && (steps.empty() || steps[0].keys.empty());
        const auto stays = has_order ? longest_rise(numbers, olds.size()) : std::vector<bool>{};
        for (std::size_t i = 0; i < news.size(); ++i) {
            const Side old = numbers[i] < olds.size() ? Side{olds[numbers[i]]} : std::nullopt;
            if (has_order && !stays[i]) {
                add(old ? Kind::moved : Kind::added, old, news[i], i > 0 ? news[i - 1] : no_node);
            }
            if (old ? !node.keys.empty() : !has_order) {
                instance(old, news[i], below);
            }
        }
        if (for_ipatch_ && difference_.changes.size() > start &&
            (node.kind == NodeKind::leaf_list || (has_order && !std::is_sorted(numbers.begin(), numbers.end())))) {
            if (!steps.empty() && !steps[0].keys.empty()) {
                refuse_to_widen(node.path());
            }
            difference_.changes.resize(start);
            add(b ? Kind::changed : Kind::removed, a, b);
        }
        has_nameless_ |= difference_.changes.size() > start &&
                         (numbering.has_repeats() || (node.kind == NodeKind::list && node.keys.empty()));
    }

    const Tree& older_;
    const Tree& newer_;
    TreeDifference& difference_;
    bool for_edit_;
    bool for_ipatch_;
    /// Whether the node that is being compared has a change that no edit can name.
    bool has_nameless_ = false;
};

} // namespace

void TreeDifference::find(Use use)
{
    changes.clear();
    TreeComparison{*this, use}.inner(Tree::root, Tree::root, within.steps);
}

} // namespace yangsmith
