#include "codec/notification_header.hpp"
#include "codec/parallel_writing.hpp"
#include "data/value_parser.hpp"
#include "data/value_text.hpp"
#include "syntax/cbor/cbor_cursor.hpp"
#include "syntax/json/json_printer.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// The first part of `value` that JSON has no form for, or null. The tags of RFC 9254 around a text only say what
/// kind of name it is, and are dropped.
const AnyValue* make_json(AnyValue& value)
{
    using Kind = AnyValue::Kind;
    if (value.kind == Kind::tag && value.number >= cbor::bits && value.number <= cbor::instance_identifier &&
        value.items[0].kind == Kind::string) {
        value = AnyValue{value.items[0]};
    }
    const auto odd_key = std::find_if(value.keys.begin(), value.keys.end(),
                                      [](const AnyValue& key) { return key.kind != Kind::string; });
    const AnyValue* odd = value.kind >= Kind::bytes ? &value : odd_key != value.keys.end() ? &*odd_key : nullptr;
    for (std::size_t i = 0; odd == nullptr && i < value.items.size(); ++i) {
        odd = make_json(value.items[i]);
    }
    return odd;
}

class JsonWriter {
public:
    JsonWriter(const Tree& tree, WriteContext& context, JsonPrinter& json) : tree_{tree}, context_{context}, json_{json}
    {
    }

    void object(NodeId id)
    {
        json_.begin_object();
        if (is_annotated(id)) {
            json_.plain_key("@");
            annotations(id);
        }
        members(id);
        json_.end_object();
    }

    void bare(NodeId id)
    {
        const SchemaNode& node = tree_.schema_of(id);
        if (tree_.is_inner(id) && node.kind != NodeKind::leaf_list) {
            node.kind == NodeKind::list && !tree_[id].value.is_entry ? list_entries(id) : object(id);
        } else if (node.kind == NodeKind::leaf_list) {
            leaf_list_entries(id, node.name);
        } else {
            node.kind == NodeKind::leaf ? value(id, node, tree_[id].value) : opaque(id);
        }
    }

    void notification(const NotificationHeader& header)
    {
        json_.begin_object();
        json_.key(header.member);
        json_.begin_object();
        for (const auto& leaf : header.leaves) {
            json_.key(leaf.member);
            json_.any(leaf.value);
        }
        members(Tree::root);
        json_.end_object();
        json_.end_object();
    }

private:
    bool is_annotated(NodeId id) const { return tree_[id].value.is_annotated && !context_.options.drop_annotations; }

    void members(NodeId parent)
    {
        if (const Value& value = tree_[parent].value; value.state == Value::State::embedded) {
            JsonWriter{*value.tree, context_, json_}.members(Tree::root);
            return;
        }
        for (const NodeId id : tree_.children(parent)) {
            const SchemaNode& node = tree_.schema_of(id);
            const Value& held = tree_[id].value;
            if (node.kind == NodeKind::opaque && !held.valid()) {
                members(id);
                continue;
            }
            const std::string& name = node.kind == NodeKind::opaque ? held.opaque->name : member_name_of(tree_, id);
            json_.plain_key(name);
            if (node.kind == NodeKind::leaf) {
                value(id, node, held);
                annotations_beside(id, name);
            } else if (node.is_multiple()) {
                node.kind == NodeKind::list ? list_entries(id) : leaf_list_entries(id, name);
            } else if (tree_.is_inner(id)) {
                object(id);
            } else {
                opaque(id);
                annotations_beside(id, name);
            }
        }
    }

    [[gnu::always_inline]] void annotations_beside(NodeId id, const std::string& name)
    {
        if (is_annotated(id)) {
            json_.plain_key("@" + name);
            annotations(id);
        }
    }

    void objects(NodeId first, NodeId end)
    {
        for (NodeId entry = first; entry != end; entry = tree_[entry].next) {
            object(entry);
            context_.end_entry();
        }
    }

    void list_entries(NodeId list)
    {
        json_.begin_array();
        NodeId entry = *tree_.children(list);
        if (is_long_list(tree_, list, context_)) {
            object(entry);
            entry = write_in_parallel(tree_, tree_[entry].next, context_, json_.out(),
                                      [this](NodeId first, NodeId end, WriteContext& own, Buffer& out) {
                                          JsonPrinter json = json_.continued_in(out);
                                          JsonWriter{tree_, own, json}.objects(first, end);
                                      });
        }
        objects(entry, no_node);
        json_.end_array();
    }

    void leaf_list_entries(NodeId list, const std::string& name)
    {
        const SchemaNode& node = tree_.schema_of(list);
        bool has_annotations = false;
        json_.begin_array();
        for (const NodeId entry : tree_.children(list)) {
            value(entry, node, tree_[entry].value);
            has_annotations |= is_annotated(entry);
            context_.end_entry();
        }
        json_.end_array();
        if (has_annotations) {
            json_.plain_key("@" + name);
            json_.begin_array();
            for (const NodeId entry : tree_.children(list)) {
                is_annotated(entry) ? annotations(entry) : json_.literal("null");
            }
            json_.end_array();
        }
    }

    void annotations(NodeId id)
    {
        json_.begin_object();
        for (const auto& annotation : tree_.annotations(id)) {
            json_.plain_key(annotation.definition->qualified_name);
            value(id, *annotation.definition, annotation.value);
        }
        json_.end_object();
    }

    void opaque(NodeId id)
    {
        context_.report_untyped(tree_, id);
        AnyValue content = tree_[id].value.opaque->value;
        if (const AnyValue* odd = make_json(content)) {
            context_.report(tree_, id,
                            {&code::not_convertible,
                             fmt::format("JSON has no form for the CBOR item at byte {}", odd->offset),
                             "JSON has no byte strings, tags, simple values, infinities or keys that are not text"});
            return;
        }
        json_.any(content);
    }

    void value(NodeId id, const SchemaNode& leaf, const Value& held)
    {
        context_.check_value(tree_, id, held);
        if (!held.valid()) {
            return;
        }
        const Type& type = *leaf.members[held.member].type;
        if (type.base == BaseType::string) {
            json_.string(held.text());
        } else if (type.base == BaseType::identityref) {
            json_.plain_string(held.short_identity ? held.identity->name : held.identity->qualified_name);
        } else if (type.base == BaseType::unsigned_integer && !type.wide) {
            const fmt::format_int digits{held.natural};
            json_.literal({digits.data(), digits.size()});
        } else if (type.base == BaseType::empty) {
            json_.literal("[null]");
        } else if (type.base == BaseType::instance_identifier) {
            json_.string(context_.path_text(tree_, id, *held.path));
        } else if (json_form_of(type) == Lexical::json_string) {
            json_.string(value_text(leaf, held));
        } else {
            json_.literal(value_text(leaf, held));
        }
    }

    const Tree& tree_;
    WriteContext& context_;
    JsonPrinter& json_;
};

} // namespace

void write_json_value(const Tree& tree, NodeId id, WriteContext& context, JsonPrinter& json)
{
    JsonWriter{tree, context, json}.bare(id);
}

void write_json(const Tree& tree, WriteContext& context, Buffer& out)
{
    JsonPrinter json{out, context.options.compact};
    JsonWriter writer{tree, context, json};
    context.header != nullptr ? writer.notification(*context.header) : writer.object(Tree::root);
    out.push('\n');
}

} // namespace yangsmith
