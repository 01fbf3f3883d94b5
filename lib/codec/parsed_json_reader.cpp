#include "codec/parsed_json_reader.hpp"

#include "codec/json_annotations.hpp"
#include "codec/opaque.hpp"
#include "data/entry_keys.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

using JsonKind = AnyValue::Kind;

/// In it, pyangbind has the position of an entry in a list that the user orders.
constexpr std::string_view order_member = "__yang_order";

std::string_view json_kind_name(JsonKind kind)
{
    constexpr std::string_view names[] = {"null", "a boolean", "a number", "a string", "an array", "an object"};
    return names[static_cast<std::size_t>(kind)];
}

} // namespace

Problem ParsedJsonReader::shape_problem(const AnyValue& found, JsonKind wanted, NodeId id) const
{
    const SchemaNode& node = tree_.schema_of(id);
    return {&code::wrong_shape,
            fmt::format("{}{} {} must be {}, not {}", tree_[id].value.is_entry ? "an entry of " : "", node.keyword(),
                        quote(node.name), json_kind_name(wanted), json_kind_name(found.kind)),
            wanted == JsonKind::array ? "put it in [ ], even if there is only one entry" : ""};
}

void ParsedJsonReader::read(const AnyValue& value, NodeId id, std::string_view name)
{
    const SchemaNode& node = tree_.schema_of(id);
    if (node.is_multiple() && !tree_[id].value.is_entry) {
        read_entries(value, id);
    } else if (node.is_leaf_or_leaf_list()) {
        read_scalar(value, id);
    } else if (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque) {
        set_opaque(builder_, id, {node.kind == NodeKind::opaque ? std::string{name} : "", value, std::nullopt});
    } else if (value.kind != JsonKind::object) {
        if (value.kind != JsonKind::null || !node.is_operation()) {
            builder_.refuse_value(id, shape_problem(value, JsonKind::object, id), value.offset);
        }
    } else if (is_patch_value(node) && !builder_.options().is_gnmi) {
        tree_.defer(id, {.parsed = &tree_.keep(Opaque{"", value, std::nullopt})->value});
    } else {
        read_members(value, id);
    }
}

void ParsedJsonReader::read_members(const AnyValue& object, NodeId parent)
{
    const bool may_have_order = parent == keyed_entry_ && parent != Tree::root;
    std::vector<JsonAnnotations> annotations;
    for (std::size_t i = 0; i < object.keys.size(); ++i) {
        const AnyValue& key = object.keys[i];
        if (key.text.starts_with('@')) {
            annotations.push_back({key.text.substr(1), key.offset, object.items[i]});
        } else if (may_have_order && key.text == order_member) {
            continue;
        } else if (const NodeId id = builder_.add_member(parent, key.text, key.offset); id != no_node) {
            read(object.items[i], id, key.text);
            if (tree_.schema_of(id).kind == NodeKind::opaque && tree_.schema_of(parent).is_mount_point &&
                builder_.inference().is_exact()) {
                builder_.report({&code::unchecked_content, "the data below this mount point was not checked"},
                                key.offset, parent);
            }
        }
    }
    attach_annotations(annotations, parent, builder_);
}

void ParsedJsonReader::read_entries(const AnyValue& value, NodeId list)
{
    const SchemaNode& node = tree_.schema_of(list);
    if (value.kind == JsonKind::array) {
        for (const AnyValue& item : value.items) {
            read(item, tree_.add_entry(list, item.offset));
        }
        return;
    }
    const bool is_object = value.kind == JsonKind::object;
    const bool has_reading = node.kind == NodeKind::list ? is_object : !is_object && value.kind != JsonKind::null;
    const Liberty liberty = is_object && is_keyed_list(node, value) ? Liberty::keyed_list : Liberty::single_entry;
    if (!has_reading || !builder_.tolerates(liberty, value.offset, list)) {
        Problem problem = shape_problem(value, JsonKind::array, list);
        builder_.refuse_value(list, has_reading ? offering(liberty, std::move(problem)) : std::move(problem),
                              value.offset);
    } else if (liberty == Liberty::keyed_list) {
        read_keyed_entries(value, list);
    } else {
        read(value, tree_.add_entry(list, value.offset));
    }
}

void ParsedJsonReader::read_keyed_entries(const AnyValue& object, NodeId list)
{
    std::vector<std::pair<std::uint64_t, std::size_t>> order;
    for (const AnyValue& item : object.items) {
        const AnyValue* stated = item.find(order_member);
        order.emplace_back(0, order.size());
        parse_whole(stated != nullptr ? stated->text : "", order.back().first);
    }
    std::sort(order.begin(), order.end());
    for (const auto& [stated, i] : order) {
        const NodeId entry = keyed_entry_ = tree_.add_entry(list, object.keys[i].offset);
        read_members(object.items[i], entry);
        complete_keys(builder_, entry, object.keys[i].text, object.keys[i].offset);
    }
}

void ParsedJsonReader::read_scalar(const AnyValue& value, NodeId id)
{
    const SchemaNode& leaf = tree_.schema_of(id);
    const bool may_be_empty = leaf.has_type(BaseType::empty);
    const bool is_loose_empty = may_be_empty && value.kind == JsonKind::null;
    if (value.kind == JsonKind::string || value.kind == JsonKind::number || value.kind == JsonKind::boolean) {
        builder_.set_value(id, leaf, tree_.keep(value.text), lexical_of(value), value.offset);
    } else if (value.is_empty_leaf() || (is_loose_empty && builder_.tolerates(Liberty::empty_form, value.offset, id))) {
        builder_.set_value(id, leaf, "", Lexical::json_empty, value.offset);
    } else {
        const Problem problem{
            &code::wrong_shape,
            fmt::format("a value of {} {} cannot be {}", leaf.keyword(), quote(leaf.name), json_kind_name(value.kind)),
            may_be_empty                   ? "write [null]"
            : value.kind == JsonKind::null ? "leave out a leaf that has no value"
                                           : ""};
        builder_.refuse_value(id, is_loose_empty ? offering(Liberty::empty_form, problem) : problem, value.offset);
    }
}

} // namespace yangsmith
