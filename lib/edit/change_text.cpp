#include "data/findings.hpp"
#include "data/value_text.hpp"
#include "edit/change_forms.hpp"
#include "edit/tree_copy.hpp"
#include "util/text.hpp"

#include <unordered_set>

namespace yangsmith {
namespace {

class ValueLines {
public:
    explicit ValueLines(const Tree& tree) : tree_{tree}, paths_{tree, PathPrinter::Keys::whole} {}

    std::string path(NodeId id) { return id == Tree::root ? "/" : printable(paths_.path(id)); }

    std::string value(NodeId id) const
    {
        const SchemaNode& node = tree_.schema_of(id);
        return !node.is_leaf_or_leaf_list() ? "(content)"
               : tree_[id].value.valid() && tree_.type_of(id).base == BaseType::empty
                   ? "[null]"
                   : printable(qualified_value_text(node, tree_[id].value));
    }

    /// With `hides_keys`, those of entries are only in the paths.
    void list(NodeId id, bool hides_keys, const std::function<void(const std::string&)>& line)
    {
        const SchemaNode& node = tree_.schema_of(id);
        if (!tree_.is_inner(id)) {
            line(path(id) + " = " + value(id));
            return;
        }
        bool is_seen = id == Tree::root || is_hollow(tree_, id);
        for (const NodeId child : tree_.children(id)) {
            if (!is_hollow(tree_, child) && !(hides_keys && tree_.schema_of(child).is_key)) {
                list(child, hides_keys, line);
                is_seen = true;
            }
        }
        if (!is_seen && (!node.is_multiple() || tree_[id].value.is_entry)) {
            line(path(id));
        }
    }

private:
    const Tree& tree_;
    PathPrinter paths_;
};

} // namespace

void list_values(const Tree& tree, const std::vector<NodeId>& nodes,
                 const std::function<void(const std::string&)>& line)
{
    ValueLines lines{tree};
    const std::unordered_set<NodeId> selected{nodes.begin(), nodes.end()};
    for (const NodeId id : nodes) {
        bool is_covered = false;
        for (NodeId above = id; above != Tree::root && !is_covered;) {
            above = tree[above].parent;
            is_covered = selected.contains(above);
        }
        if (!is_covered) {
            lines.list(id, false, line);
        }
    }
}

std::string difference_text(const TreeDifference& difference, bool colour)
{
    using Kind = TreeChange::Kind;
    ValueLines older{difference.older};
    ValueLines newer{difference.newer};
    std::string text;
    const auto writer = [&](char sign, int code) {
        return [&text, colour, sign, code](const std::string& line) {
            text +=
                colour ? fmt::format("\x1B[{}m{} {}\x1B[0m\n", code, sign, line) : fmt::format("{} {}\n", sign, line);
        };
    };
    const auto place = [&](NodeId id, NodeId after) {
        const std::string other = after != no_node ? newer.path(after) : "";
        return after != no_node ? "after " + other.substr(newer.path(difference.newer[id].parent).size()) : "first";
    };
    for (const TreeChange& change : difference.changes) {
        if (change.kind == Kind::removed) {
            older.list(change.older, true, writer('-', 31));
        } else if (change.kind == Kind::added) {
            newer.list(change.newer, true, writer('+', 32));
        } else if (change.kind == Kind::moved) {
            writer('>', 36)(fmt::format("{} is now {}", newer.path(change.newer),
                                        place(change.newer, change.after.value_or(no_node))));
        } else if (difference.newer.schema_of(change.newer).kind == NodeKind::leaf) {
            writer('~', 33)(fmt::format("{} = {} -> {}", newer.path(change.newer), older.value(change.older),
                                        newer.value(change.newer)));
        } else {
            writer('~', 33)(newer.path(change.newer) + " has other content");
        }
    }
    return text;
}

} // namespace yangsmith
