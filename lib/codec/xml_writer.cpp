#include "codec/notification_header.hpp"
#include "codec/writer.hpp"
#include "codec/xml_opaque.hpp"
#include "codec/xml_text.hpp"
#include "data/value_parser.hpp"
#include "data/value_text.hpp"
#include "data/xpath_prefixes.hpp"
#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <span>

namespace yangsmith {
namespace {

/// The prefixes that one element declares, for its value and its annotations.
class Prefixes {
public:
    std::string of(std::string_view wanted, std::string_view uri)
    {
        for (const auto& [prefix, bound] : bindings_) {
            if (bound == uri) {
                return prefix;
            }
        }
        // Two modules can have one prefix, and those that start with "xml" are reserved.
        std::string prefix = (lower_case(wanted).starts_with("xml") ? "_" : "") + std::string{wanted};
        while (std::any_of(bindings_.begin(), bindings_.end(),
                           [&](const auto& binding) { return binding.first == prefix; })) {
            prefix += '_';
        }
        return bindings_.emplace_back(prefix, uri).first;
    }

    std::string qualified(const Module& module, std::string_view name)
    {
        return of(module.prefix, module.xml_namespace) + ":" + std::string{name};
    }

    void bind(const std::pair<std::string, std::string>& binding) { bindings_.push_back(binding); }

    void declare(Buffer& out) const
    {
        for (const auto& [prefix, uri] : bindings_) {
            append_xml_namespace(out, prefix, uri);
        }
    }

private:
    std::vector<std::pair<std::string, std::string>> bindings_;
};

class XmlWriter {
public:
    XmlWriter(const Tree& tree, WriteContext& context, Buffer& out, std::size_t depth)
        : tree_{tree}
        , context_{context}
        , out_{out}
        , depth_{depth}
    {
    }

    void members(NodeId parent)
    {
        if (const Value& value = tree_[parent].value; value.state == Value::State::embedded) {
            XmlWriter{*value.tree, context_, out_, depth_}.members(Tree::root);
            return;
        }
        // RFC 7950 §7.8.5: the keys come first, in their order.
        const bool is_entry = tree_[parent].value.is_entry;
        for (std::size_t i = 0; is_entry && i < tree_.schema_of(parent).keys.size(); ++i) {
            element(tree_.find(parent, *tree_.schema_of(parent).keys[i]), parent);
        }
        for (const NodeId id : tree_.children(parent)) {
            const SchemaNode& node = tree_.schema_of(id);
            if (node.kind == NodeKind::opaque) {
                tree_[id].value.valid() ? opaque_member(id) : members(id);
            } else if (node.is_multiple()) {
                for (const NodeId entry : tree_.children(id)) {
                    element(entry, parent);
                    context_.end_entry();
                }
            } else if (!is_entry || !node.is_key) {
                element(id, parent);
            }
        }
    }

    void notification(const NotificationHeader& header)
    {
        out_.append("<notification");
        append_xml_namespace(out_, "", notification_namespace);
        out_.push('>');
        end_line();
        ++depth_;
        for (const auto& leaf : header.leaves) {
            const std::string_view name = split_prefix(leaf.member).name;
            begin_line();
            out_.append(fmt::format("<{}", name));
            if (!leaf.xml_namespace.empty()) {
                append_xml_namespace(out_, "", leaf.xml_namespace);
            }
            out_.push('>');
            append_xml_text(out_, leaf.value.text, false);
            out_.append(fmt::format("</{}>", name));
            end_line();
        }
        members(Tree::root);
        out_.append("</notification>");
        end_line();
    }

private:
    void begin_line() { out_.fill(context_.options.compact ? 0 : 2 * depth_, ' '); }
    void end_line() { out_.append(context_.options.compact ? "" : "\n"); }

    void opaque_content(NodeId id)
    {
        const Opaque& opaque = *tree_[id].value.opaque;
        const std::string name = quote(opaque.name.empty() ? tree_.schema_of(id).name : opaque.name);
        if (opaque.xml) {
            out_.append(*opaque.xml);
        } else if (const auto reason = append_opaque_xml(out_, opaque.name, opaque.value, context_.modules)) {
            context_.report(
                tree_, id,
                {&code::not_convertible,
                 fmt::format("the content of {} has no schema, and XML has no form for {}", name, *reason)});
        } else if (opaque.value.kind != AnyValue::Kind::string) {
            context_.report(
                tree_, id,
                {&code::inexact_conversion,
                 fmt::format("the content of {} has no schema, so XML does not keep which values are numbers or arrays",
                             name)});
        }
    }

    void opaque_member(NodeId id)
    {
        if (tree_[id].value.is_annotated && !context_.options.drop_annotations) {
            context_.report(tree_, id,
                            {&code::not_convertible,
                             fmt::format("{} has no schema, so its annotations cannot be written in XML",
                                         quote(tree_[id].value.opaque->name)),
                             hints::drop_annotations});
        }
        begin_line();
        opaque_content(id);
        end_line();
    }

    std::string path_text(NodeId id, const InstancePath& path, Prefixes& prefixes)
    {
        // For what it reports.
        context_.path_text(tree_, id, path);
        std::string text;
        for (const auto& step : path.steps) {
            text += "/" + prefixes.qualified(*step.node->module, step.node->name);
            for (const auto& key : step.keys) {
                const std::string name =
                    key.leaf == step.node ? "." : prefixes.qualified(*key.leaf->module, key.leaf->name);
                text += predicate_text(name, text_of(id, *key.leaf, key.value, prefixes));
            }
            text += step.position != 0 ? fmt::format("[{}]", step.position) : "";
        }
        return text;
    }

    std::string xpath_text(NodeId id, const SchemaNode& leaf, const Value& value, Prefixes& prefixes)
    {
        context_.check_value(tree_, id, value);
        return xpath_with_xml_prefixes(
            value.text(), [&](std::string_view module, bool in_literal) -> std::optional<std::string> {
                const auto uri = context_.modules.namespace_of(module);
                // The value of `yang:value` may only look as if it had a prefix.
                if (!uri && !in_literal && leaf.qualified_name != "yang:value") {
                    context_.report(
                        tree_, id,
                        {&code::not_convertible,
                         fmt::format("an XPath names the module {}, which is not on the search path", module),
                         hints::add_folder_for_namespace});
                }
                return uri ? std::optional{prefixes.of(module, *uri)} : std::nullopt;
            });
    }

    std::string text_of(NodeId id, const SchemaNode& leaf, const Value& value, Prefixes& prefixes)
    {
        const Type* type = value.valid() ? leaf.members[value.member].type : nullptr;
        if (type != nullptr && type->base == BaseType::identityref) {
            return value.short_identity && &leaf == &tree_.schema_of(id)
                       ? value.identity->name
                       : prefixes.qualified(*value.identity->module, value.identity->name);
        }
        if (type != nullptr && type->base == BaseType::instance_identifier) {
            return path_text(id, *value.path, prefixes);
        }
        return type != nullptr && type->is_xpath() ? xpath_text(id, leaf, value, prefixes) : value_text(leaf, value);
    }

    /// XML has only text, which an earlier member of a union may accept as well.
    void check_reads_back(NodeId id, const std::string& text)
    {
        const SchemaNode& leaf = tree_.schema_of(id);
        const Type& own = tree_.type_of(id);
        if (!scratch_) {
            scratch_.emplace(tree_.shared_schema());
        }
        ValueParser parser{*scratch_, context_.modules};
        for (std::size_t i = 0; i < tree_[id].value.member; ++i) {
            const Type& type = *leaf.members[i].type;
            Value read;
            read.member = static_cast<std::uint16_t>(i);
            if (type.base != BaseType::identityref && type.base != BaseType::instance_identifier &&
                parser.parse_as(leaf, type, text, Lexical::text, read, nullptr)) {
                if (json_form_of(type) != json_form_of(own) || value_text(leaf, read) != text) {
                    context_.report(tree_, id,
                                    {&code::inexact_conversion,
                                     fmt::format("the {} {} will read back from XML as a value of type {}", own.name,
                                                 quote(text), type.name)});
                }
                return;
            }
        }
    }

    void element(NodeId id, NodeId parent)
    {
        const SchemaNode& node = tree_.schema_of(id);
        const Value& value = tree_[id].value;
        begin_line();
        out_.push('<');
        out_.append(node.name);
        if (parent == Tree::root || tree_.schema_of(parent).module != node.module) {
            append_xml_namespace(out_, "", node.module->xml_namespace);
        }
        Prefixes prefixes;
        if (node.kind == NodeKind::anyxml && value.opaque->text_prefix) {
            prefixes.bind(*value.opaque->text_prefix);
        }
        const std::string text = node.is_leaf_or_leaf_list() ? text_of(id, node, value, prefixes) : "";
        for (const auto& annotation :
             context_.options.drop_annotations ? std::span<const Annotation>{} : tree_.annotations(id)) {
            const SchemaNode& definition = *annotation.definition;
            const bool is_plain =
                definition.module->xml_namespace == netconf_namespace && is_filter_attribute(node, definition.name);
            out_.append(fmt::format(" {}=\"", is_plain ? definition.name
                                                       : prefixes.qualified(*definition.module, definition.name)));
            append_xml_text(out_, text_of(id, *annotation.definition, annotation.value, prefixes), true);
            out_.push('"');
        }
        prefixes.declare(out_);
        if (node.is_union && value.valid() && value.member > 0) {
            check_reads_back(id, text);
        }

        const bool is_inner = tree_.is_inner(id);
        if (node.kind != NodeKind::anyxml && (is_inner ? value.valid() && value.size == 0 : text.empty())) {
            out_.append("/>");
        } else {
            out_.push('>');
            if (is_inner) {
                end_line();
                ++depth_;
                members(id);
                --depth_;
                begin_line();
            } else {
                node.kind == NodeKind::anyxml ? opaque_content(id) : void(append_xml_text(out_, text, false));
            }
            out_.append("</");
            out_.append(node.name);
            out_.push('>');
        }
        end_line();
    }

    const Tree& tree_;
    WriteContext& context_;
    Buffer& out_;
    std::size_t depth_;
    std::optional<Tree> scratch_;
};

} // namespace

void write_xml(const Tree& tree, WriteContext& context, Buffer& out)
{
    const std::size_t begin = out.size();
    const NodeId first = *tree.children(Tree::root);
    if (first != no_node && tree.schema_of(first).kind == NodeKind::structure && tree[Tree::root].value.size == 1) {
        out.append(context.options.compact ? "" : "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    }
    if (context.is_edit) {
        out.append(fmt::format("<config xmlns=\"{}\">{}", netconf_namespace, context.options.compact ? "" : "\n"));
        XmlWriter{tree, context, out, 1}.members(Tree::root);
        out.append("</config>\n");
        return;
    }
    XmlWriter writer{tree, context, out, 0};
    context.header != nullptr ? writer.notification(*context.header) : writer.members(Tree::root);
    // An empty file is more often an accident than an empty datastore, and is refused as input.
    out.append(out.size() == begin ? "<!-- no data -->\n" : context.options.compact ? "\n" : "");
}

} // namespace yangsmith
