#include "codec/cbor_nodes.hpp"
#include "codec/coreconf.hpp"
#include "codec/parsed_json_reader.hpp"
#include "data/entry_keys.hpp"
#include "data/path_resolver.hpp"
#include "data/value_text.hpp"
#include "io/hints.hpp"
#include "syntax/json/json_parser.hpp"

namespace yangsmith {
namespace {

using Shape = CoreconfItem::Shape;
using Payload = CoreconfPayload;

/// The rules that hold in either encoding.
class ItemReader : public CoreconfReader {
public:
    explicit ItemReader(Payload payload) : payload_{payload} {}

    const std::vector<Region>& items() const override { return items_; }
    Region whole() override { return {}; }

protected:
    /// What the encoding has for the value.
    enum class Written { null, map, other };
    using ValueReading = std::function<void(NodeId)>;

    Payload payload() const { return payload_; }
    void add_item(const Region& region) { items_.push_back(region); }

    static std::optional<InstancePath> named_by(std::string_view text, Offset offset, TreeBuilder& builder)
    {
        PathResolver resolver{builder.values(), offset};
        if (auto path = resolver.resolve(text); path && !path->steps.empty()) {
            for (auto& step : path->steps) {
                const auto rank = [&](const InstancePath::Key& key) {
                    return std::find(step.node->keys.begin(), step.node->keys.end(), key.leaf);
                };
                std::sort(step.keys.begin(), step.keys.end(),
                          [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
            }
            return path;
        }
        const Problem& problem = resolver.problem;
        builder.report(problem.code == &code::module_not_found
                           ? problem
                           : Problem{&code::invalid_target,
                                     fmt::format("{} is not a valid identifier: {}", quote(text, 200),
                                                 problem.message.empty() ? "it names no node" : problem.message),
                                     problem.hint},
                       offset, Tree::root);
        return std::nullopt;
    }

    /// Makes the tree a fragment around the node. False if the payload cannot have it, which is reported.
    bool place(InstancePath path, Offset offset, TreeBuilder& builder)
    {
        if (auto problem = fault_in(path)) {
            builder.report(std::move(*problem), offset, Tree::root);
            return false;
        }
        Tree& tree = builder.tree();
        tree.is_reply = payload_ == Payload::post_reply;
        tree.set_target(Tree::root, path);
        path.steps.pop_back();
        tree.set_parent(std::move(path));
        shape = Shape::identifier;
        return true;
    }

    /// After `place`. `read_value` gets the node, or its one entry.
    void add_value(Written written, Offset offset, TreeBuilder& builder, const ValueReading& read_value)
    {
        Tree& tree = builder.tree();
        const auto steps = tree.target_of(Tree::root)->steps;
        const SchemaNode& node = *steps.back().node;
        shape = written == Written::null                                 ? Shape::null
                : written == Written::map && node.kind == NodeKind::list ? Shape::entry
                                                                         : Shape::value;
        if (shape == Shape::null && node.is_key && payload_ == Payload::ipatch) {
            builder.report(
                {&code::invalid_target, fmt::format("{} is a key, and goes only with its entry", quote(node.name))},
                offset, Tree::root, node.name);
        }
        if (shape == Shape::null && node.scope == Scope::datastore) {
            return;
        }
        const NodeId id = tree.add(Tree::root, node, offset);
        if (shape != Shape::null) {
            read_value(shape == Shape::entry ? tree.add_entry(id, offset) : id);
        }
        if (node.is_key) {
            auto keys = steps[steps.size() - 2].keys;
            std::erase_if(keys, [&](const InstancePath::Key& key) { return key.leaf != &node; });
            compare_keys(builder, id, keys, offset);
        }
        for (const NodeId entry : steps.back().keys.empty() ? Tree::Children{&tree, no_node} : tree.children(id)) {
            const auto lacks = [&](const InstancePath::Key& key) { return tree.find(entry, *key.leaf) == no_node; };
            const auto& keys = steps.back().keys;
            std::any_of(keys.begin(), keys.end(), lacks) && builder.tolerates(Liberty::keys_from_target, offset, entry)
                ? complete_keys(builder, entry, keys, offset)
                : compare_keys(builder, entry, keys, offset);
            match_members(entry, builder);
        }
        if (!steps.back().keys.empty() && tree[id].value.valid() && tree[id].value.size == 0) {
            builder.report(
                {&code::wrong_shape, "the identifier names an entry, but the array has none", "null deletes it"},
                offset, id);
        }
    }

    /// For an item that is not of the kind that the payload has.
    void refuse_item(std::string_view found, std::string_view pair, Offset offset, TreeBuilder& builder) const
    {
        builder.report({&code::wrong_shape,
                        fmt::format("an item of this payload must be {}, not {}",
                                    payload_ == Payload::fetch_request ? "an identifier" : pair, found),
                        hints::other_payload},
                       offset, Tree::root);
    }

private:
    /// A path in text cannot tell the number 1 of a union from the string "1", so the entry does.
    static void match_members(NodeId entry, TreeBuilder& builder)
    {
        Tree& tree = builder.tree();
        InstancePath path = *tree.target_of(Tree::root);
        for (auto& [leaf, value] : path.steps.back().keys) {
            const NodeId id = tree.find(entry, *leaf);
            value =
                id != no_node && leaf->is_union && tree[id].value.valid() && is_same_value(*leaf, value, tree[id].value)
                    ? tree[id].value
                    : value;
        }
        tree.set_target(Tree::root, std::move(path));
    }

    std::optional<Problem> fault_in(const InstancePath& path) const
    {
        const SchemaNode& node = *path.steps.back().node;
        const bool is_request =
            payload_ == Payload::fetch_request || payload_ == Payload::ipatch || payload_ == Payload::post_request;
        const bool is_post = payload_ == Payload::post_request || payload_ == Payload::post_reply;
        // Any reply may be the error structure, and a YANG Patch in CBOR has the shape of an iPATCH.
        const bool is_structure = node.scope == Scope::structure && path.steps.size() == 1 &&
                                  (!is_request || (payload_ == Payload::ipatch && node.name == "yang-patch"));
        const bool fits = is_post ? node.is_rpc_or_action()
                          : payload_ == Payload::stream
                              ? node.kind == NodeKind::notification
                              : node.scope == Scope::datastore ||
                                    (payload_ == Payload::fetch_request && node.kind == NodeKind::notification);
        if (!fits && !is_structure) {
            return Problem{&code::wrong_content,
                           fmt::format("this payload has {}, and not the {} {}",
                                       is_post                       ? "RPCs and actions"
                                       : payload_ == Payload::stream ? "notifications"
                                                                     : "nodes of the datastore",
                                       node.keyword(), node.path()),
                           hints::other_payload};
        }
        if (payload_ == Payload::ipatch && node.is_state) {
            return Problem{&code::state_in_config,
                           fmt::format("{} is state (config false), which an iPATCH cannot change", node.path())};
        }
        const auto has_keys = [](const InstancePath::Step& step) { return !step.keys.empty(); };
        const bool may_lack_keys =
            payload_ == Payload::fetch_reply && std::none_of(path.steps.begin(), path.steps.end(), has_keys);
        for (const auto& step : path.steps) {
            const bool is_last = &step == &path.steps.back();
            if (step.position != 0 || (step.node->kind == NodeKind::leaf_list && has_keys(step)) ||
                (!may_lack_keys && !is_last && step.node->is_multiple() && step.node->keys.empty())) {
                return Problem{
                    &code::invalid_target,
                    fmt::format("CORECONF cannot name an entry of {}, which has no keys", step.node->path())};
            }
            if (step.keys.size() < step.node->keys.size() && !may_lack_keys && (!is_last || has_keys(step))) {
                return Problem{&code::missing_key, fmt::format("the identifier of {} lacks a key of {}", node.path(),
                                                               quote(step.node->name))};
            }
        }
        return std::nullopt;
    }

    Payload payload_;
    std::vector<Region> items_;
};

class CborItems : public ItemReader {
public:
    CborItems(const Source& source, SidSource sids, Payload payload)
        : ItemReader{payload}
        , source_{source}
        , sids_{std::move(sids)}
    {
        for (CborCursor cursor{source, 0}; !cursor.at_end();) {
            const Offset begin = cursor.position();
            CborHead map = cursor.head();
            if (map.major != Major::map || payload == Payload::fetch_request) {
                cursor.seek(begin);
                cursor.skip();
                add_item({begin, cursor.position()});
                continue;
            }
            std::size_t count = 0;
            for (; cursor.more(map); ++count) {
                const Offset key = cursor.position();
                cursor.skip(1);
                cursor.skip(1);
                pairs_.insert(key);
                add_item({key, cursor.position()});
            }
            // The draft answers a GET with one map for several nodes.
            if (count != 1 && (count == 0 || payload != Payload::fetch_reply)) {
                throw Error{
                    source.diagnose_at(begin, code::wrong_shape,
                                       fmt::format("an item must be a map with one pair, and this has {}", count))};
            }
        }
    }

    void read(const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder) override
    {
        const auto item = std::partition_point(items().begin(), items().end(),
                                               [&](const Region& one) { return one.begin < region.begin; });
        if (item == items().end() || item->begin != region.begin) {
            read_cbor_region(source_, region, parent, skipped, builder, sids_, CborRules::of(Dialect::standard));
            return;
        }
        shape = Shape::nothing;
        CborCursor cursor{source_, region.begin};
        const bool is_pair = pairs_.contains(region.begin);
        if (const CborHead head = CborCursor{cursor}.head();
            !is_pair && (payload() != Payload::fetch_request || head.major == Major::map)) {
            if (payload() != Payload::fetch_reply || !head.is_simple(cbor::null_value)) {
                refuse_item(head.describe(), "a map", region.begin, builder);
            }
            return;
        }
        Sid sid = 0;
        auto path = identifier(cursor, sid, builder);
        if (!path || !place(std::move(*path), region.begin, builder) || !is_pair) {
            return;
        }
        const CborHead value = CborCursor{cursor}.head();
        add_value(value.is_simple(cbor::null_value) ? Written::null
                  : value.major == Major::map       ? Written::map
                                                    : Written::other,
                  region.begin, builder, [&](NodeId id) {
                      read_cbor_value(source_, {value.offset, region.end, nullptr, sid}, id, builder, sids_);
                  });
    }

    std::set<Sid> sid_hints(const Region& region, Look /*look*/) override
    {
        CborCursor cursor{source_, region.begin};
        CborHead head = cursor.head();
        head = head.major == Major::array && cursor.more(head) ? cursor.head() : head;
        return head.major == Major::natural ? std::set{head.argument} : std::set<Sid>{};
    }

private:
    std::optional<InstancePath> identifier(CborCursor& cursor, Sid& sid, TreeBuilder& builder)
    {
        CborHead head = cursor.head();
        if (std::string joined; head.major == Major::text) {
            return named_by(cursor.string(head, joined), head.offset, builder);
        }
        const auto fail = [&](Problem problem, Offset offset) {
            builder.report(std::move(problem), offset, Tree::root);
            return std::nullopt;
        };
        const bool is_array = head.major == Major::array;
        const CborHead first = is_array && cursor.more(head) ? cursor.head() : head;
        if (first.major != Major::natural) {
            return fail({&code::wrong_type, "an identifier must be a SID, or an array of a SID and keys"},
                        first.offset);
        }
        CborValueReader values{cursor, builder.values(), sids_, CborRules::of(Dialect::standard)};
        Problem why;
        const SidTable::Item* item = values.item_for(sid = first.argument, &why);
        if (item == nullptr || item->node == nullptr || item->node->is_choice_or_case() ||
            item->node->is_input_or_output()) {
            return fail(item == nullptr ? why
                                        : Problem{&code::unknown_sid,
                                                  fmt::format("SID {} is of {}, which is never an identifier", sid,
                                                              item->node == nullptr
                                                                  ? "an identity"
                                                                  : fmt::format("the {} {}", item->node->keyword(),
                                                                                item->node->path()))},
                        first.offset);
        }
        InstancePath path = path_to(*item->node);
        bool has_more = is_array && cursor.more(head);
        std::size_t count = 0;
        for (auto& step : path.steps) {
            for (std::size_t i = 0; has_more && i < step.node->keys.size();
                 ++i, ++count, has_more = cursor.more(head)) {
                if (const SchemaNode* key = step.node->keys[i];
                    !values.read(*key, step.keys.emplace_back(InstancePath::Key{key, {}}).value, &why)) {
                    why.message = fmt::format("the key {}: {}", quote(key->name), why.message);
                    return fail(why, cursor.position());
                }
            }
        }
        if (has_more) {
            return fail({&code::invalid_target,
                         fmt::format("{} takes at most {} key{}", item->node->path(), count, count == 1 ? "" : "s"),
                         "the identifiers of a request have no array around them"},
                        cursor.position());
        }
        return path;
    }

    const Source& source_;
    SidSource sids_;
    /// The items that start at the key of a map.
    std::set<Offset> pairs_;
};

class JsonItems : public ItemReader {
public:
    JsonItems(const Source& source, Payload payload) : ItemReader{payload}, document_{parse_json(source)}
    {
        if (document_.kind != AnyValue::Kind::array) {
            throw Error{source.diagnose_at(document_.offset, code::wrong_shape,
                                           "in JSON, a CORECONF payload is an array of its items")};
        }
        for (const AnyValue& item : document_.items) {
            add_item({.begin = item.offset, .end = item.offset, .parsed = &item});
        }
    }

    void read(const Region& region, NodeId /*parent*/, Skipped /*skipped*/, TreeBuilder& builder) override
    {
        using Kind = AnyValue::Kind;
        const AnyValue& item = *region.parsed;
        const bool is_pair = payload() != Payload::fetch_request;
        shape = Shape::nothing;
        if (is_pair ? item.keys.size() != 1 : item.kind != Kind::string) {
            if (payload() != Payload::fetch_reply || item.kind != Kind::null) {
                refuse_item(item.kind == Kind::string ? "a string"
                            : item.kind == Kind::object
                                ? fmt::format("an object with {}", item.keys.size() == 1
                                                                       ? "a member"
                                                                       : std::to_string(item.keys.size()) + " members")
                                : "another value",
                            "an object with one member", item.offset, builder);
            }
            return;
        }
        const AnyValue& name = is_pair ? item.keys[0] : item;
        auto path = named_by(name.text, name.offset, builder);
        if (!path || !place(std::move(*path), name.offset, builder) || !is_pair) {
            return;
        }
        const AnyValue& value = item.items[0];
        add_value(value.kind == Kind::null     ? Written::null
                  : value.kind == Kind::object ? Written::map
                                               : Written::other,
                  name.offset, builder, [&](NodeId id) { read_value(value, id, builder); });
    }

private:
    void read_value(const AnyValue& value, NodeId id, TreeBuilder& builder) const
    {
        const std::string_view wrapper = payload() == Payload::post_reply ? "output" : "input";
        if (!builder.tree().schema_of(id).is_rpc_or_action() || value.keys.empty()) {
            ParsedJsonReader{builder}.read(value, id);
        } else if (value.keys.size() == 1 && split_prefix(value.keys[0].text).name == wrapper) {
            ParsedJsonReader{builder}.read(value.items[0], id);
        } else {
            builder.refuse_value(
                id, {&code::wrong_shape, fmt::format("the parameters must be in a member {}", quote(wrapper))},
                value.keys[0].offset);
        }
    }

    AnyValue document_;
};

} // namespace

std::unique_ptr<CoreconfReader> make_coreconf_cbor_reader(const Source& source, SidSource sids, CoreconfPayload payload)
{
    return std::make_unique<CborItems>(source, std::move(sids), payload);
}

std::unique_ptr<CoreconfReader> make_coreconf_json_reader(const Source& source, CoreconfPayload payload)
{
    return std::make_unique<JsonItems>(source, payload);
}

} // namespace yangsmith
