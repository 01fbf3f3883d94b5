#include "codec/xml_reader.hpp"

#include "codec/xml_opaque.hpp"
#include "data/xpath_prefixes.hpp"
#include "util/text.hpp"

#include <array>
#include <map>
#include <unordered_map>

namespace yangsmith {
namespace {

/// One reading of one element's content.
class XmlReading {
public:
    XmlReading(const Source& source, TreeBuilder& builder)
        : source_{source}
        , builder_{builder}
        , tree_{builder.tree()}
        , lists_(tree_.schema().nodes.size(), no_node)
    {
    }
    XmlReading(const XmlReading&) = delete;
    XmlReading& operator=(const XmlReading&) = delete;
    ~XmlReading() { builder_.values().use_prefixes(nullptr); }

    void members(const XmlElement& element, NodeId parent, Skipped skipped = {})
    {
        if (!trim(element.text).empty()) {
            const SchemaNode& node = tree_.schema_of(parent);
            builder_.report({&code::wrong_shape, fmt::format("{} <{}> cannot hold the text {}",
                                                             parent == Tree::root ? "the element" : node.keyword(),
                                                             element.name->local, quote(trim(element.text)))},
                            element.content_begin, parent);
        }
        std::map<const XmlName*, std::pair<NodeId, Opaque>> unknown;
        for (const XmlElement* child = element.first_child; child != nullptr && going_; child = child->next) {
            const SchemaNode* node = is_skipped(skipped, child->offset) ? nullptr : schema_for(*child, parent);
            if (node != nullptr && node->kind == NodeKind::opaque) {
                auto& [id, member] = unknown[child->name];
                id = id != no_node ? id : tree_.add(parent, *node, child->offset);
                add_opaque_element(member, *child, element, source_, builder_.inference());
            } else if (node != nullptr) {
                content(*child, node->is_multiple()
                                    ? tree_.add_entry(list_in(parent, *node, child->offset), child->offset)
                                    : tree_.add(parent, *node, child->offset));
            }
            going_ = going_ && builder_.worth_continuing(child->offset);
        }
        for (auto& [name, entry] : unknown) {
            tree_[entry.first].value.opaque = tree_.keep(std::move(entry.second));
        }
    }

private:
    struct RecentElement {
        const XmlName* name = nullptr;
        const SchemaNode* node = nullptr;
    };

    /// The entries of a list have the same names over and over, so the last answers are kept.
    const SchemaNode* schema_for(const XmlElement& element, NodeId parent)
    {
        const SchemaNode& holder = tree_.content_of(parent);
        RecentElement& recent = recent_[(holder.index * 37 + element.name->index) % recent_.size()];
        if (recent.name == element.name && recent.node->parent == &holder) {
            return recent.node;
        }
        const SchemaNode* node = builder_.find_element(parent, element.name->uri, element.name->local, element.offset);
        if (node != nullptr && node->parent == &holder && parent != Tree::root) {
            recent = {element.name, node};
        }
        return node;
    }

    /// The entries of a list may have other elements between them (RFC 7950 §7.8.5).
    NodeId list_in(NodeId parent, const SchemaNode& node, Offset offset)
    {
        NodeId& list = lists_[node.index];
        if (list == no_node || tree_[list].parent != parent) {
            // Below an anydata, the same list can have been met since.
            const NodeId earlier = list > parent ? tree_.find(parent, node) : no_node;
            list = earlier != no_node ? earlier : tree_.add(parent, node, offset);
        }
        return list;
    }

    void annotations(const XmlElement& element, NodeId id)
    {
        for (const auto& attribute : *element.attributes) {
            if (const SchemaNode* definition =
                    builder_.find_annotation(id, attribute.uri, attribute.local, true, element.offset)) {
                builder_.annotate(id, *definition, tree_.keep(attribute.value), Lexical::text, element.offset);
            }
        }
    }

    void content(const XmlElement& element, NodeId id)
    {
        const SchemaNode& node = tree_.schema_of(id);
        builder_.values().use_prefixes(element.scope);
        if (element.attributes != nullptr) {
            annotations(element, id);
        }
        if (node.is_leaf_or_leaf_list()) {
            value(element, id);
        } else if (node.kind == NodeKind::anyxml) {
            tree_[id].value.opaque = tree_.keep(opaque_content(element, source_, builder_.inference()));
        } else if (node.kind == NodeKind::anydata && builder_.defers(id)) {
            tree_.defer(id, {element.offset, element.content_end, &element});
        } else {
            members(element, id);
            if (node.is_mount_point) {
                tree_.note_mount_point(id, {element.offset, element.content_end, &element});
            }
        }
    }

    void value(const XmlElement& element, NodeId id)
    {
        const SchemaNode& leaf = tree_.schema_of(id);
        Value& held = tree_[id].value;
        if (element.first_child != nullptr) {
            builder_.refuse_value(id,
                                  {&code::wrong_shape,
                                   fmt::format("{} <{}> cannot hold elements", leaf.keyword(), leaf.name),
                                   "in text, write < as &lt;"},
                                  element.first_child->offset);
        } else if (held.is_annotated && element.text.empty() && leaf.kind == NodeKind::leaf && !leaf.is_key &&
                   is_deleted(tree_, id) && !builder_.values().parse(leaf, "", Lexical::text, held, nullptr)) {
            held.state = Value::State::absent;
            held.set_text("");
        } else if ((leaf.name == "target" || leaf.name == "point") && is_patch_edit(*leaf.parent)) {
            builder_.set_value(id, leaf, tree_.keep(with_module_names(element)), Lexical::text, element.content_begin);
        } else {
            builder_.set_value(id, tree_.schema_of(id), element.text, Lexical::text,
                               element.text.empty() ? element.offset : element.content_begin);
        }
    }

    /// The paths of an edit have module names in every encoding (RFC 8072 §2.4), but some write XML's prefixes.
    std::string with_module_names(const XmlElement& target)
    {
        bool has_prefixes = false;
        std::string text = xpath_with_module_names(target.text, [&](std::string_view prefix) {
            const auto uri = target.scope->resolve(prefix);
            auto name = uri ? builder_.inference().module_name_of(*uri) : std::nullopt;
            has_prefixes |= name && name != prefix;
            return name;
        });
        return has_prefixes ? text : std::string{target.text};
    }

    const Source& source_;
    TreeBuilder& builder_;
    Tree& tree_;
    std::array<RecentElement, 1024> recent_;
    /// By the index of a schema node: the list that got an entry last.
    std::vector<NodeId> lists_;
    bool going_ = true;
};

class XmlReader : public Reader {
public:
    explicit XmlReader(const Source& source) : source_{source}, document_{source} {}

    const XmlDocument& document() const { return document_; }

    Region whole() override { return {0, static_cast<Offset>(source_.bytes().size()), &document_.root()}; }

    std::string first_name(const Region& region) override
    {
        return region.element->first_child != nullptr ? std::string{region.element->first_child->name->local} : "";
    }

    std::vector<RawMember> raw_members(const Region& region, bool deep) override
    {
        std::vector<RawMember> members;
        for (const XmlElement* child = region.element->first_child; child != nullptr; child = child->next) {
            const Region inner{child->offset, child->content_end, child};
            members.push_back({std::string{child->name->uri}, std::string{child->name->local},
                               std::string{trim(child->text)}, child->offset, inner,
                               deep ? raw_members(inner, true) : std::vector<RawMember>{},
                               child->first_child == nullptr && !trim(child->text).empty() ? AnyValue::Kind::string
                                                                                           : AnyValue::Kind::object});
        }
        return members;
    }

    ModuleHints hints(const Region& region, Look look) override
    {
        ModuleHints namespaces;
        std::size_t budget = look == Look::all ? SIZE_MAX : 10000;
        add_hints(*region.element, namespaces, budget);
        return namespaces;
    }

    void read(const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder) override
    {
        XmlReading{source_, builder}.members(*region.element, parent, skipped);
    }

private:
    static void add_hints(const XmlElement& element, ModuleHints& namespaces, std::size_t& budget)
    {
        for (const XmlElement* child = element.first_child; child != nullptr && budget > 0; child = child->next) {
            --budget;
            if (child->scope != element.scope || namespaces.empty() || child->name->uri != element.name->uri) {
                namespaces[std::string{child->name->uri}] = true;
            }

            const auto prefix = split_prefix(trim(child->text)).prefix;
            if (const auto uri = prefix.empty() ? std::nullopt : child->scope->resolve(prefix)) {
                namespaces.emplace(*uri, false);
            }
            add_hints(*child, namespaces, budget);
        }
    }

    const Source& source_;
    XmlDocument document_;
};

} // namespace

std::unique_ptr<Reader> make_xml_reader(const Source& source, std::vector<Diagnostic>& warnings)
{
    auto reader = std::make_unique<XmlReader>(source);
    warnings.insert(warnings.end(), reader->document().warnings().begin(), reader->document().warnings().end());
    return reader;
}

} // namespace yangsmith
