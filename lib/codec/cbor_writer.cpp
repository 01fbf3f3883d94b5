#include "codec/cbor_value_writer.hpp"
#include "codec/notification_header.hpp"
#include "codec/parallel_writing.hpp"
#include "io/hints.hpp"
#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool has_annotation_member(const AnyValue& value)
{
    return std::any_of(value.keys.begin(), value.keys.end(),
                       [](const AnyValue& key) { return key.text.starts_with('@'); }) ||
           std::any_of(value.items.begin(), value.items.end(), has_annotation_member);
}

class CborWriter {
public:
    CborWriter(const Tree& tree, WriteContext& context, Buffer& out, DiagComments* comments)
        : tree_{tree}
        , context_{context}
        , out_{out}
        , encoder_{out}
        , comments_{comments}
        , sids_{context.options.keys == KeyStyle::sid ? &context.sids(tree) : nullptr}
        , values_{tree, context, sids_, out, comments}
    {
    }

    void document()
    {
        if (const NotificationHeader* header = context_.header) {
            // It has no SIDs, and names may be keys among SIDs (RFC 9254 §3).
            encoder_.head(Major::map, 1);
            encoder_.string(Major::text, header->member);
            encoder_.head(Major::map, header->leaves.size() + member_count(Tree::root));
            for (const auto& leaf : header->leaves) {
                encoder_.string(Major::text, leaf.member);
                if (encoder_.any(leaf.value, true) != nullptr) {
                    context_.report(tree_, Tree::root,
                                    {&code::not_convertible,
                                     fmt::format("the number {} does not fit in 64 bits", quote(leaf.value.text))});
                }
            }
            members(Tree::root, 0);
            return;
        }
        if (!context_.bare) {
            encoder_.head(Major::map, member_count(Tree::root));
            members(Tree::root, 0);
            return;
        }
        bare(*tree_.children(Tree::root));
    }

    void bare(NodeId id)
    {
        const bool has_deltas =
            sids_ != nullptr && tree_.is_inner(id) && tree_.schema_of(id).kind != NodeKind::leaf_list;
        member(id, tree_.schema_of(id),
               has_deltas && CborRules::of(context_.options.dialect).bare_deltas ? sid_of(id) : 0);
    }

private:
    bool is_embedded(NodeId id) const { return tree_[id].value.state == Value::State::embedded; }

    /// A node that stands for an embedded tree counts as all of its top-level nodes.
    std::size_t member_count(NodeId id) const
    {
        if (is_embedded(id)) {
            return (*tree_[id].value.tree)[Tree::root].value.size;
        }
        std::size_t count = tree_[id].value.size;
        if (tree_.schema_of(id).is_mount_point) {
            for (const NodeId child : tree_.children(id)) {
                count +=
                    tree_.schema_of(child).kind == NodeKind::opaque && is_embedded(child) ? member_count(child) - 1 : 0;
            }
        }
        return count;
    }

    void members(NodeId parent, Sid reference)
    {
        if (is_embedded(parent)) {
            embedded_members(parent, reference);
            return;
        }
        for (const NodeId id : tree_.children(parent)) {
            const SchemaNode& node = tree_.schema_of(id);
            if (node.kind != NodeKind::opaque) {
                member(id, node, key(id, node, reference));
            } else if (is_embedded(id)) {
                embedded_members(id, reference);
            } else {
                opaque_key(id);
                member(id, node, 0);
            }
        }
    }

    [[gnu::noinline]] void embedded_members(NodeId id, Sid reference)
    {
        CborWriter{*tree_[id].value.tree, context_, out_, comments_}.members(Tree::root, reference);
    }

    [[gnu::noinline]] Sid sid_of(NodeId id)
    {
        const Sid sid = sids_->sid_of(tree_.schema_of(id));
        if (sid == SidTable::none) {
            context_.report(tree_, id, sids_->explain(tree_.schema_of(id)));
        }
        return sid & largest_sid;
    }

    /// Gives the reference SID for the value.
    [[gnu::always_inline]] Sid key(NodeId id, const SchemaNode& node, Sid reference)
    {
        if (comments_ != nullptr) {
            comment_on_key(id);
        }
        if (sids_ == nullptr) {
            encoder_.string(Major::text, member_name_of(tree_, id));
            return 0;
        }
        const Sid known = sids_->sid_of(node);
        const Sid sid = known != SidTable::none ? known : sid_of(id);
        encoder_.integer(static_cast<std::int64_t>(sid) - static_cast<std::int64_t>(reference));
        return sid;
    }

    [[gnu::noinline]] void comment_on_key(NodeId id)
    {
        const std::string& name = tree_.schema_of(id).name;
        (*comments_)[static_cast<Offset>(encoder_.position())] =
            sids_ != nullptr ? fmt::format("{} (SID {})", name, sid_of(id)) : name;
    }

    [[gnu::noinline]] void opaque_key(NodeId id)
    {
        const Opaque& opaque = *tree_[id].value.opaque;
        if (sids_ != nullptr) {
            context_.report(tree_, id,
                            {&code::missing_sid,
                             fmt::format("{} has no SID, as it has no known schema", quote(opaque.name)),
                             hints::use_name_keys});
        } else if (has_annotation_member(opaque.value)) {
            context_.report(
                tree_, id,
                {&code::not_convertible,
                 fmt::format("{} has annotations, for which CBOR has no standard form", quote(opaque.name))});
        }
        encoder_.string(Major::text, opaque.name);
    }

    void entries(NodeId first, NodeId end, Sid reference)
    {
        for (NodeId entry = first; entry != end; entry = tree_[entry].next) {
            member(entry, tree_.schema_of(entry), reference);
            context_.end_entry();
        }
    }

    [[gnu::noinline]] NodeId entries_in_parallel(NodeId first, Sid reference)
    {
        return write_in_parallel(tree_, first, context_, out_,
                                 [&](NodeId begin, NodeId end, WriteContext& own, Buffer& out) {
                                     own.sids = [this](const Tree& tree) -> const SidTable& {
                                         return &tree == &tree_ ? *sids_ : throw WorkerGivesUp{};
                                     };
                                     CborWriter{tree_, own, out, nullptr}.entries(begin, end, reference);
                                 });
    }

    void array(NodeId id, Sid reference)
    {
        encoder_.head(Major::array, tree_[id].value.size);
        const bool is_shared =
            is_long_list(tree_, id, context_) && comments_ == nullptr && context_.options.dialect == Dialect::standard;
        const NodeId first = *tree_.children(id);
        entries(is_shared ? entries_in_parallel(first, reference) : first, no_node, reference);
    }

    [[gnu::always_inline]] void member(NodeId id, const SchemaNode& node, Sid reference)
    {
        const Value& value = tree_[id].value;
        if (value.is_annotated && !context_.options.drop_annotations) {
            refuse_annotations(id);
        }
        if (node.is_multiple() && !value.is_entry) {
            array(id, reference);
        } else if (node.is_leaf_or_leaf_list()) {
            values_.write(id, node, value);
        } else if (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque) {
            opaque_value(id, node);
        } else {
            encoder_.head(Major::map, value.valid() && !node.is_mount_point ? value.size : member_count(id));
            members(id, reference);
        }
    }

    [[gnu::noinline]] void refuse_annotations(NodeId id)
    {
        context_.report(tree_, id,
                        {&code::not_convertible,
                         fmt::format("CBOR has no standard form for the annotation {}",
                                     tree_.annotations(id)[0].definition->qualified_name),
                         hints::drop_annotations});
    }

    [[gnu::noinline]] void opaque_value(NodeId id, const SchemaNode& node)
    {
        context_.report_untyped(tree_, id);
        if (const AnyValue* number = encoder_.any(tree_[id].value.opaque->value, node.kind == NodeKind::opaque)) {
            context_.report(
                tree_, id,
                {&code::not_convertible, fmt::format("the number {} does not fit in 64 bits", quote(number->text))});
        }
    }

    const Tree& tree_;
    WriteContext& context_;
    Buffer& out_;
    CborEncoder encoder_;
    DiagComments* comments_;
    const SidTable* sids_;
    CborValueWriter values_;
};

} // namespace

void write_cbor(const Tree& tree, WriteContext& context, Buffer& out)
{
    write_cbor_as_asked(context, out, [&](Buffer& bytes, DiagComments* comments) {
        CborWriter{tree, context, bytes, comments}.document();
    });
}

void write_cbor_value(const Tree& tree, NodeId id, WriteContext& context, Buffer& out, DiagComments* comments)
{
    CborWriter{tree, context, out, comments}.bare(id);
}

void write_cbor_as_asked(WriteContext& context, Buffer& out, const std::function<void(Buffer&, DiagComments*)>& write)
{
    const auto format = context.options.format;
    Buffer bytes;
    DiagComments comments;
    write(format == Format::cbor ? out : bytes, format == Format::diag ? &comments : nullptr);
    if (format == Format::hex) {
        out.append(to_hex(bytes.view()));
        out.push('\n');
    } else if (format == Format::diag && !context.has_errors()) {
        const Source written{"", std::move(bytes)};
        for (CborCursor cursor{written, 0}; !cursor.at_end();) {
            const AnyValue item = cursor.any();
            print_diag(item, comments, out, !cursor.at_end());
        }
    }
}

} // namespace yangsmith
