#include "codec/opaque.hpp"

#include "util/text.hpp"

#include <set>

namespace yangsmith {
namespace {

using AnyKind = AnyValue::Kind;

/// `as_data` holds the content to what YANG could have modelled.
void check_opaque(TreeBuilder& builder, NodeId id, const AnyValue& value, bool as_data)
{
    const auto report = [&](const AnyValue& place, const Code& code, std::string message) {
        builder.report({&code, std::move(message)}, place.offset, id);
    };
    if (as_data && value.is_empty_leaf()) {
        return;
    }
    if (as_data && value.kind == AnyKind::null) {
        report(value, code::wrong_shape, "in anydata, null is only allowed as [null]");
    }
    std::set<std::string_view> names;
    for (const AnyValue& key : value.keys) {
        if (key.kind == AnyKind::string && !names.insert(key.text).second) {
            report(key, code::duplicate_member, fmt::format("the member {} is given twice", quote(key.text)));
        } else if (as_data && key.kind == AnyKind::string && !key.text.starts_with('@') && !is_node_name(key.text)) {
            report(key, code::member_name, fmt::format("{} cannot be the name of a YANG node", quote(key.text)));
        }
    }
    for (std::size_t i = 0; i < value.items.size(); ++i) {
        const AnyValue& item = value.items[i];
        const bool is_nested_array = item.kind == AnyKind::array && !item.is_empty_leaf();
        if (as_data && value.kind == AnyKind::array &&
            (is_nested_array || (item.kind == AnyKind::object) != (value.items[0].kind == AnyKind::object))) {
            report(item, code::wrong_shape, "in anydata, an array holds either objects or single values");
        }
        check_opaque(builder, id, item,
                     as_data && value.kind != AnyKind::tag &&
                         !(value.kind == AnyKind::object && value.keys[i].text.starts_with('@')));
    }
}

} // namespace

void set_opaque(TreeBuilder& builder, NodeId id, Opaque opaque)
{
    Tree& tree = builder.tree();
    tree[id].value.opaque = tree.keep(std::move(opaque));
    if (!tree[id].value.opaque->xml) {
        check_opaque(builder, id, tree[id].value.opaque->value, tree.schema_of(id).kind == NodeKind::opaque);
    }
}

} // namespace yangsmith
