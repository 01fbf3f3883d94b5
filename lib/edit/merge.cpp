#include "edit/merge.hpp"

#include "data/defaults.hpp"
#include "data/value_text.hpp"
#include "edit/sameness.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

class TreeMerge {
public:
    struct Copy {
        const Original* part;
        NodeId id;

        const Tree& tree() const { return *part->tree; }
        const SchemaNode& schema() const { return tree().schema_of(id); }
        Offset offset() const { return tree()[id].offset + part->shift; }
    };
    /// One node, as each of the parts has it.
    using Copies = std::span<const Copy>;

    TreeMerge(Tree& result, Findings& findings) : result_{result}, findings_{findings} {}

    void members(NodeId parent, Copies copies)
    {
        std::vector<std::vector<Copy>> groups;
        for (const Copy& copy : copies) {
            for (const NodeId id : copy.tree().children(copy.id)) {
                const Copy child{copy.part, id};
                if (child.schema().schema_parent != child.schema().parent && is_present(child.tree(), id)) {
                    remove_other_cases(parent, child, groups);
                }
                const auto group = std::find_if(groups.begin(), groups.end(),
                                                [&](const auto& one) { return is_same_member(one[0], child); });
                (group != groups.end() ? *group : groups.emplace_back()).push_back(child);
            }
        }
        for (const auto& group : groups) {
            node(parent, group);
        }
    }

private:
    static bool is_same_member(const Copy& a, const Copy& b)
    {
        return &a.schema() == &b.schema() && opaque_name(a.tree(), a.id) == opaque_name(b.tree(), b.id);
    }

    void warn(const Copy& later, const Copy& earlier, NodeId id, std::string message)
    {
        findings_.add({&code::merge_conflict, std::move(message),
                       "the earlier one is at " + findings_.source().describe(earlier.offset())},
                      later.offset(), id);
    }

    /// RFC 7950 §7.9.
    void remove_other_cases(NodeId parent, const Copy& child, std::vector<std::vector<Copy>>& groups)
    {
        std::erase_if(groups, [&](const auto& group) {
            const Copy& other = group.back();
            const bool is_excluded = other.part != child.part && child.schema().excludes(other.schema());
            if (is_excluded && std::any_of(group.begin(), group.end(),
                                           [](const Copy& one) { return !is_hollow(one.tree(), one.id); })) {
                warn(child, other, parent,
                     fmt::format("{} takes the place of {}, which is in another case of their choice",
                                 quote(child.schema().name), quote(other.schema().name)));
            }
            return is_excluded;
        });
    }

    void value(NodeId parent, Copies copies)
    {
        const NodeId id = copy_subtree(result_, parent, *copies.back().part, copies.back().id);
        const SchemaNode& node = result_.schema_of(id);
        for (std::size_t i = 1; i < copies.size(); ++i) {
            const Copy& earlier = copies[i - 1];
            const Copy& later = copies[i];
            if (holds_same(earlier.tree(), earlier.id, later.tree(), later.id)) {
                continue;
            }
            const auto text = [&](const Copy& copy) { return quote(value_text(node, copy.tree()[copy.id].value)); };
            warn(later, earlier, id,
                 node.kind == NodeKind::leaf
                     ? fmt::format("the value {} takes the place of {}", text(later), text(earlier))
                     : "this content takes the place of other content");
        }
    }

    void node(NodeId parent, Copies copies)
    {
        const Copy& first = copies[0];
        if (copies.size() == 1) {
            copy_subtree(result_, parent, *first.part, first.id);
        } else if (is_atomic(first.tree(), first.id)) {
            value(parent, copies);
        } else {
            const auto annotated = std::find_if(copies.rbegin(), copies.rend(),
                                                [](const Copy& one) { return one.tree()[one.id].value.is_annotated; });
            const Copy& taken = annotated != copies.rend() ? *annotated : first;
            const NodeId id = copy_node(result_, parent, *taken.part, taken.id);
            first.schema().is_multiple() && !result_[id].value.is_entry ? entries(id, copies) : members(id, copies);
        }
    }

    void entries(NodeId list, Copies copies)
    {
        std::size_t count = 0;
        for (const Copy& copy : copies) {
            count += copy.tree()[copy.id].value.size;
        }
        EntryNumbers numbers{count};
        std::vector<std::pair<std::uint32_t, Copy>> all;
        all.reserve(count);
        for (const Copy& copy : copies) {
            numbers.next_copy();
            for (const NodeId entry : copy.tree().children(copy.id)) {
                all.emplace_back(numbers.number(copy.tree(), entry), Copy{copy.part, entry});
            }
        }
        const auto is_before = [](const auto& a, const auto& b) { return a.first < b.first; };
        if (!std::is_sorted(all.begin(), all.end(), is_before)) {
            std::stable_sort(all.begin(), all.end(), is_before);
        }
        std::vector<Copy> group;
        for (std::size_t i = 0; i < all.size(); ++i) {
            group.push_back(all[i].second);
            if (i + 1 == all.size() || all[i + 1].first != all[i].first) {
                node(list, group);
                group.clear();
            }
        }
    }

    Tree& result_;
    Findings& findings_;
};

} // namespace

std::unique_ptr<Tree> merge_trees(const std::vector<Original>& parts, Findings& findings)
{
    auto result = std::make_unique<Tree>(parts.at(0).tree->shared_schema());
    std::vector<TreeMerge::Copy> roots;
    std::size_t nodes = 0;
    for (const Original& part : parts) {
        roots.push_back({&part, Tree::root});
        nodes += part.tree->size();
        result->is_reply |= part.tree->is_reply;
    }
    result->reserve_nodes(nodes);
    (*result)[Tree::root].offset = roots[0].offset();
    TreeMerge{*result, findings}.members(Tree::root, roots);
    return result;
}

} // namespace yangsmith
