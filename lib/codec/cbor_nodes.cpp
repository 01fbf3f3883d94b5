#include "codec/cbor_nodes.hpp"

#include "codec/opaque.hpp"
#include "data/entry_keys.hpp"
#include "data/parallel_reading.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// In data, CBOR has null where JSON has [null].
void nulls_to_json(AnyValue& value)
{
    if (value.kind == AnyValue::Kind::null) {
        value.items.push_back(AnyValue{value});
        value.kind = AnyValue::Kind::array;
    } else {
        std::for_each(value.items.begin(), value.items.end(), nulls_to_json);
    }
}

/// One reading of one region.
class CborReading {
public:
    CborReading(const Source& source, Offset begin, TreeBuilder& builder, const SidSource& sids, CborRules rules)
        : cursor_{source, begin}
        , builder_{builder}
        , tree_{builder.tree()}
        , values_{cursor_, builder.values(), sids, rules}
        , rules_{rules}
    {
    }

    void bare(const SchemaNode& node)
    {
        const Offset offset = cursor_.position();
        // Which SID the deltas count from only matters once there is one.
        bare_node_ = rules_.bare_deltas ? &node : nullptr;
        const NodeId id = tree_.add(Tree::root, node, offset);
        const bool is_entry = builder_.options().bare_has_keys && node.kind == NodeKind::list &&
                              CborCursor{cursor_}.head().major == Major::map;
        instance(is_entry ? tree_.add_entry(id, offset) : id, rules_.bare_deltas ? SidTable::none : 0);
    }

    /// A node, or an entry of a list.
    void instance(NodeId id, Sid reference)
    {
        tree_[id].value.is_entry ? members(id, reference) : member(id, reference, "");
    }

    Offset position() const { return cursor_.position(); }

    void entry_at(Offset offset, NodeId entry, Sid reference, unsigned depth)
    {
        depth_ = depth;
        cursor_.seek(offset);
        members(entry, reference);
    }

    void members(NodeId parent, Sid reference, Skipped skipped = {})
    {
        const Offset begin = cursor_.position();
        CborHead map = cursor_.head();
        if (!expect(map, Major::map, parent)) {
            return;
        }
        cursor_.check_depth(++depth_);
        const SchemaNode& holder = tree_.content_of(parent);
        while (going_ && cursor_.more(map)) {
            const CborHead key = cursor_.head();
            if (key.major == Major::text && rules_.names) {
                std::string joined;
                const auto name = cursor_.string(key, joined);
                const NodeId id =
                    is_skipped(skipped, key.offset) ? no_node : builder_.add_member(parent, name, key.offset);
                // RFC 9254 §3.2: below a name, the reference SID is 0.
                id != no_node ? member(id, 0, name) : cursor_.skip();
            } else if (!read_plain_member(parent, holder, key, reference)) {
                member_by_sid(parent, key, reference, parent == Tree::root && !map.indefinite && map.argument == 0,
                              begin);
            }
            going_ = going_ && builder_.worth_continuing(key.offset);
        }
        --depth_;
        if (tree_.schema_of(parent).is_mount_point && parent != Tree::root) {
            tree_.note_mount_point(parent, {begin, cursor_.position()});
        }
    }

private:
    bool expect(const CborHead& found, Major wanted, NodeId id)
    {
        return found.major == wanted || refuse_shape(found, wanted, id);
    }

    [[gnu::noinline]] bool refuse_shape(const CborHead& found, Major wanted, NodeId id,
                                        std::optional<Liberty> liberty = {})
    {
        const SchemaNode& node = tree_.schema_of(id);
        const std::string what = id == Tree::root
                                     ? "the document"
                                     : fmt::format("{}{} {}", tree_[id].value.is_entry ? "an entry of " : "",
                                                   node.keyword(), quote(node.name));
        const Problem problem{
            &code::wrong_shape,
            fmt::format("{} must be {}, not {}", what, wanted == Major::map ? "a map" : "an array", found.describe()),
            id == Tree::root ? hints::maybe_bare : ""};
        builder_.refuse_value(id, liberty ? offering(*liberty, problem) : problem, found.offset);
        cursor_.seek(found.offset);
        cursor_.skip();
        return false;
    }

    /// The SID that a key stands for. The cursor is left behind the key.
    std::optional<Sid> sid_of(CborHead key, Sid reference, Problem& why)
    {
        const Offset offset = key.offset;
        if (key.is_tag(cbor::absolute_sid) && rules_.names) {
            key = cursor_.head();
            reference = 0;
        }
        if (!key.is_integer()) {
            why = {&code::wrong_type,
                   fmt::format("a key must be {}, not {}", rules_.names ? "a SID or a name" : "a SID delta",
                               key.describe()),
                   key.major == Major::array ? hints::give_coreconf : ""};
            cursor_.seek(offset);
            cursor_.skip();
            return std::nullopt;
        }
        if (reference == SidTable::none && (reference = values_.sids().sid_of(*bare_node_)) == SidTable::none) {
            why = values_.sids().explain(*bare_node_);
            return std::nullopt;
        }
        if (key.major == Major::natural ? key.argument > largest_sid - reference : key.argument >= reference) {
            why = {&code::unknown_sid, fmt::format("from SID {}, this key leads {}", reference,
                                                   key.major == Major::natural ? "beyond 63 bits" : "below 0")};
            return std::nullopt;
        }
        return add_delta(reference, key);
    }

    /// Nearly every key: a small delta to a child. It is read without the means to say what is wrong.
    [[gnu::always_inline]] bool read_plain_member(NodeId parent, const SchemaNode& holder, const CborHead& key,
                                                  Sid reference)
    {
        const Sid sid = add_delta(reference, key);
        const bool is_sid =
            key.is_integer() && key.argument <= largest_sid && reference <= largest_sid && sid <= largest_sid;
        const SidTable::Item* item = is_sid ? values_.item_for(sid, nullptr) : nullptr;
        const SchemaNode* node = item != nullptr ? item->node : nullptr;
        if (node == nullptr || node->parent != &holder || node->is_choice_or_case()) {
            return false;
        }
        const NodeId id = tree_.add(parent, *node, key.offset);
        node->kind == NodeKind::leaf ? value(id, *node) : other_member(id, sid, "");
        return true;
    }

    /// The CORECONF draft answers a GET with one map that has nodes from anywhere in containers. Gives the parent for
    /// such a node, or the root.
    NodeId add_ancestors(const SchemaNode& node, Offset map_offset, Offset offset)
    {
        const auto way = path_to(*node.parent).steps;
        const auto is_container = [](const auto& step) { return step.node->kind == NodeKind::container; };
        if (tree_.is_fragment() || way.empty() || node.scope != Scope::datastore || node.is_choice_or_case() ||
            !std::all_of(way.begin(), way.end(), is_container)) {
            return Tree::root;
        }
        CborCursor ahead = cursor_;
        ahead.seek(map_offset);
        CborHead map = ahead.head();
        ahead.more(map);
        ahead.skip();
        ahead.skip_large();
        // With one pair, it is more likely a fragment or an item of a payload.
        if (!ahead.more(map)) {
            return Tree::root;
        }
        builder_.report({&code::inexact_conversion,
                         fmt::format("{} is no top-level node, and is put below its ancestors", node.path())},
                        offset, Tree::root);
        NodeId parent = Tree::root;
        for (const InstancePath::Step& above : way) {
            const NodeId known = tree_.find(parent, *above.node);
            parent = known != no_node ? known : tree_.add(parent, *above.node, offset);
        }
        return parent;
    }

    [[gnu::noinline]] void member_by_sid(NodeId parent, CborHead key, Sid reference, bool ends_region,
                                         Offset map_offset)
    {
        Problem why;
        const auto sid = sid_of(key, reference, why);
        const SidTable::Item* item = sid ? values_.item_for(*sid, &why) : nullptr;
        if (item != nullptr && item->node != nullptr) {
            parent = parent == Tree::root ? add_ancestors(*item->node, map_offset, key.offset) : parent;
            builder_.accepts(parent, *item->node, *sid, key.offset)
                ? member(tree_.add(parent, *item->node, key.offset), *sid, "")
                : cursor_.skip();
            return;
        }
        if (item != nullptr) {
            why = {&code::unknown_sid,
                   fmt::format("SID {} is the identity {}, not a node", *sid, item->identity->qualified_name)};
        }
        builder_.report(std::move(why), key.offset, parent);
        // The first reading of a large document tends to end here, for want of its module.
        if (!ends_region) {
            cursor_.skip_large();
        }
    }

    void member(NodeId id, Sid reference, std::string_view name)
    {
        tree_.schema_of(id).kind == NodeKind::leaf ? value(id, tree_.schema_of(id)) : other_member(id, reference, name);
    }

    void other_member(NodeId id, Sid reference, std::string_view name)
    {
        const NodeKind kind = tree_.schema_of(id).kind;
        if (kind == NodeKind::list || kind == NodeKind::leaf_list) {
            entries(id, reference);
        } else if (kind == NodeKind::anyxml || kind == NodeKind::opaque) {
            Opaque opaque{kind == NodeKind::opaque ? std::string{name} : "", cursor_.any(depth_), std::nullopt};
            if (kind == NodeKind::opaque) {
                nulls_to_json(opaque.value);
            }
            set_opaque(builder_, id, std::move(opaque));
        } else if (kind == NodeKind::anydata && builder_.defers(id) &&
                   (reference == 0 || !builder_.options().defer_anydata)) {
            const Offset begin = cursor_.position();
            cursor_.skip();
            tree_.defer(id, {begin, cursor_.position(), nullptr, reference});
        } else if (tree_.schema_of(id).is_operation() && CborCursor{cursor_}.head().is_simple(cbor::null_value)) {
            // As CORECONF sends one without parameters.
            cursor_.skip();
        } else {
            members(id, reference);
        }
    }

    void entries(NodeId list, Sid reference)
    {
        CborHead array = cursor_.head();
        const bool are_maps = tree_.schema_of(list).kind == NodeKind::list;
        if (array.major != Major::array) {
            entries_of_other_shape(array, list, reference);
            return;
        }
        cursor_.check_depth(++depth_);
        ParallelReading sharing{builder_, list, array.offset};
        while (going_ && cursor_.more(array)) {
            const Offset offset = cursor_.position();
            if (are_maps && sharing.is_due(offset) && entries_in_parallel(sharing, array, reference)) {
                continue;
            }
            const NodeId entry = tree_.add_entry(list, offset);
            are_maps ? members(entry, reference) : value(entry, tree_.schema_of(list));
            going_ = going_ && builder_.worth_continuing(cursor_.position());
        }
        --depth_;
    }

    [[gnu::noinline]] void entries_of_other_shape(CborHead head, NodeId list, Sid reference)
    {
        const SchemaNode& node = tree_.schema_of(list);
        const Offset inside = cursor_.position();
        cursor_.seek(head.offset);
        const bool is_map = head.major == Major::map;
        const Liberty liberty =
            is_map && is_keyed_list(node, cursor_.any(depth_)) ? Liberty::keyed_list : Liberty::single_entry;
        const bool has_reading = is_map == (node.kind == NodeKind::list) && !head.is_simple(cbor::null_value);
        if (!has_reading || !builder_.tolerates(liberty, head.offset, list)) {
            refuse_shape(head, Major::array, list, has_reading ? std::optional{liberty} : std::nullopt);
        } else if (liberty == Liberty::single_entry) {
            cursor_.seek(head.offset);
            const NodeId entry = tree_.add_entry(list, head.offset);
            is_map ? members(entry, reference) : value(entry, node);
        } else {
            for (cursor_.seek(inside); going_ && cursor_.more(head);) {
                const AnyValue key = cursor_.any(depth_);
                const NodeId entry = tree_.add_entry(list, key.offset);
                members(entry, reference);
                complete_keys(builder_, entry, key.text, key.offset);
            }
        }
    }

    /// From the entry at the cursor on, which has been counted off in `array`. False if none has been read.
    bool entries_in_parallel(ParallelReading& sharing, CborHead& array, Sid reference);

    [[gnu::always_inline]] void value(NodeId id, const SchemaNode& leaf)
    {
        if (!values_.read_quickly(leaf, tree_[id].value)) {
            refuse_value(id, leaf);
        }
    }

    [[gnu::noinline]] void refuse_value(NodeId id, const SchemaNode& leaf)
    {
        const Offset offset = cursor_.position();
        const bool is_trial = !builder_.options().lenient;
        const auto liberty = is_trial && builder_.inference().granted > 0
                                 ? std::nullopt
                                 : values_.read_loosely(leaf, tree_[id].value, is_trial);
        if (liberty && builder_.tolerates(*liberty, offset, id)) {
            return;
        }
        cursor_.seek(offset);
        Problem problem{&code::invalid_value};
        if (builder_.inference().granted == 0) {
            values_.read(leaf, tree_[id].value, &problem);
        }
        problem = liberty ? offering(*liberty, std::move(problem)) : problem;
        const CborHead head = cursor_.head();
        std::string text = head.major == Major::natural ? std::to_string(head.argument) : "";
        const auto written = head.major == Major::text ? cursor_.string(head, text) : text;
        builder_.refuse_value(id, std::move(problem), offset, tree_.keep(written));
        cursor_.seek(offset);
        cursor_.skip();
    }

    CborCursor cursor_;
    TreeBuilder& builder_;
    Tree& tree_;
    CborValueReader values_;
    CborRules rules_;
    const SchemaNode* bare_node_ = nullptr;
    unsigned depth_ = 0;
    bool going_ = true;
};

class CborEntries : public EntryReader {
public:
    /// `sids` is null if no SID has been met yet.
    CborEntries(Sid reference, unsigned depth, TreeBuilder& builder, const SidTable* sids, CborRules rules)
        : reference_{reference}
        , depth_{depth}
        , sids_{[sids](const Tree&) -> const SidTable& { return sids != nullptr ? *sids : throw WorkerGivesUp{}; }}
        , reading_{builder.findings().source(), 0, builder, sids_, rules}
    {
    }

    void read(Entry entry, NodeId id) override { reading_.entry_at(entry.begin, id, reference_, depth_); }

private:
    Sid reference_;
    unsigned depth_;
    SidSource sids_;
    CborReading reading_;
};

bool CborReading::entries_in_parallel(ParallelReading& sharing, CborHead& array, Sid reference)
{
    const SidTable* sids = values_.known_sids();
    if (reference == SidTable::none && (sids == nullptr || (reference = sids->sid_of(*bare_node_)) == SidTable::none)) {
        return false;
    }
    CborHead rest = array;
    ++rest.argument;
    const auto find = [finder = cursor_, rest]() mutable -> std::optional<EntryReader::Entry> {
        if (!finder.more(rest)) {
            return std::nullopt;
        }
        const Offset begin = finder.position();
        finder.skip_large();
        return EntryReader::Entry{begin, finder.position()};
    };
    const auto taken = sharing.run(cursor_.position(), find, [&](TreeBuilder& own) {
        return std::make_unique<CborEntries>(reference, depth_, own, sids, rules_);
    });
    if (taken.count > 0) {
        array.argument -= array.indefinite ? 0 : taken.count - 1;
        cursor_.seek(taken.end);
    }
    return taken.count > 0;
}

} // namespace

Offset read_cbor_region(const Source& source, const Region& region, NodeId parent, Skipped skipped,
                        TreeBuilder& builder, const SidSource& sids, CborRules rules)
{
    CborReading reading{source, region.begin, builder, sids, rules};
    if (builder.options().bare != nullptr && parent == Tree::root) {
        reading.bare(*builder.options().bare);
    } else {
        reading.members(parent, region.reference_sid, skipped);
    }
    return reading.position();
}

void read_cbor_value(const Source& source, const Region& region, NodeId id, TreeBuilder& builder, const SidSource& sids)
{
    CborReading reading{source, region.begin, builder, sids, CborRules::of(Dialect::standard)};
    reading.instance(id, region.reference_sid);
}

} // namespace yangsmith
