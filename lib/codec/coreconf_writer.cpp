#include "codec/cbor_value_writer.hpp"
#include "codec/coreconf.hpp"
#include "data/value_text.hpp"
#include "syntax/json/json_printer.hpp"

namespace yangsmith {
namespace {

using ItemShape = CoreconfItem::Shape;

NodeId written_node(const CoreconfItem& item)
{
    return item.shape == ItemShape::entry ? *item.tree->children(item.node()) : item.node();
}

/// The keys of an entry that follows need no warning: it tells their types.
void warn_of_union_keys(const CoreconfItem& item, WriteContext& context)
{
    Tree scratch{item.tree->shared_schema()};
    ValueParser parser{scratch, context.modules};
    const auto& steps = item.path().steps;
    for (const auto& step : std::span{steps}.first(steps.size() - (item.shape >= ItemShape::entry ? 1 : 0))) {
        for (const auto& [leaf, value] : step.keys) {
            const std::string text = leaf->is_union ? value_text(*leaf, value) : "";
            if (Value read; leaf->is_union && parser.parse(*leaf, text, Lexical::text, read, nullptr) &&
                            leaf->members[read.member].type->base != leaf->members[value.member].type->base) {
                context.report(*item.tree, Tree::root,
                               {&code::inexact_conversion,
                                fmt::format("in a path, the key {} will read back as a value of type {}", quote(text),
                                            leaf->members[read.member].type->name)});
            }
        }
    }
}

void write_json_item(const CoreconfItem& item, WriteContext& context, JsonPrinter& json)
{
    if (item.shape == ItemShape::nothing) {
        json.literal("null");
        return;
    }
    const Tree& tree = *item.tree;
    warn_of_union_keys(item, context);
    const std::string path = context.path_text(tree, Tree::root, item.path());
    if (item.shape == ItemShape::identifier) {
        json.string(path);
        return;
    }
    const auto value = [&] { write_json_value(tree, written_node(item), context, json); };
    json.object([&] {
        json.key(path);
        if (item.shape == ItemShape::null) {
            json.literal("null");
        } else if (tree.schema_of(item.node()).is_rpc_or_action()) {
            json.object([&] {
                json.key(tree.is_reply ? "output" : "input");
                value();
            });
        } else {
            value();
        }
    });
}

void warn_of_empty_leaf(const CoreconfItem& item, CoreconfPayload payload, WriteContext& context)
{
    const SchemaNode& node = *item.path().steps.back().node;

    if (node.kind == NodeKind::leaf &&
        (item.shape == ItemShape::value ? item.tree->type_of(item.node()).base == BaseType::empty
                                        : payload == CoreconfPayload::ipatch && node.has_type(BaseType::empty))) {
        context.report(
            *item.tree, item.node(),
            {&code::inexact_conversion,
             fmt::format("{} is of type empty, so in CBOR it looks the same whether it is there or not", node.path()),
             node.parent->is_in_tree() ? "give its parent in its place" : "it is read as not there"});
    } else if (node.kind == NodeKind::anyxml && item.shape == ItemShape::value &&
               (*item.tree)[item.node()].value.opaque->value.kind == AnyValue::Kind::null) {
        context.report(*item.tree, item.node(),
                       {&code::inexact_conversion,
                        fmt::format("{} is null, so in CBOR it looks the same whether it is there or not", node.path()),
                        "it is read as not there"});
    }
}

void write_cbor_item(const CoreconfItem& item, CoreconfPayload payload, WriteContext& context, Buffer& out,
                     DiagComments* comments)
{
    CborEncoder encoder{out};
    if (item.shape == ItemShape::nothing) {
        encoder.head(Major::simple, cbor::null_value);
        return;
    }
    const Tree& tree = *item.tree;
    const SidTable* sids = context.options.keys == KeyStyle::sid ? &context.sids(tree) : nullptr;
    if (item.shape != ItemShape::identifier) {
        warn_of_empty_leaf(item, payload, context);
        encoder.head(Major::map, 1);
    }
    CborValueWriter{tree, context, sids, out, comments}.path(item.path());
    if (item.shape == ItemShape::null) {
        encoder.head(Major::simple, cbor::null_value);
    } else if (item.shape != ItemShape::identifier) {
        write_cbor_value(tree, written_node(item), context, out, comments);
    }
}

} // namespace

void write_coreconf(const std::vector<CoreconfItem>& items, CoreconfPayload payload, WriteContext& context, Buffer& out)
{
    if (context.options.format != Format::json) {
        write_cbor_as_asked(context, out, [&](Buffer& bytes, DiagComments* comments) {
            for (const CoreconfItem& item : items) {
                write_cbor_item(item, payload, context, bytes, comments);
            }
        });
        return;
    }
    JsonPrinter json{out, context.options.compact};
    json.begin_array();
    for (const CoreconfItem& item : items) {
        write_json_item(item, context, json);
    }
    json.end_array();
    out.push('\n');
}

} // namespace yangsmith
