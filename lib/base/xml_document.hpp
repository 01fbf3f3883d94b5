#pragma once

#include "base/arena.hpp"
#include "base/source.hpp"

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace yangsmith {

/// The namespace declarations of one element, and through `outer` those of its ancestors.
struct XmlScope {
    const XmlScope* outer = nullptr;
    /// Prefix and namespace. The default namespace has the empty prefix.
    std::vector<std::pair<std::string_view, std::string_view>> bindings;

    std::optional<std::string_view> resolve(std::string_view prefix) const;
};

/// An element's name. Equal names are one object, so a reader can remember what it found out about one.
struct XmlName {
    std::string_view uri;
    std::string_view local;
    /// Counts the names of a document from 0.
    std::size_t index = 0;
};

struct XmlAttribute {
    std::string_view uri;
    std::string_view local;
    std::string_view value;
};

struct XmlElement {
    const XmlName* name = nullptr;
    const XmlScope* scope = nullptr;
    const XmlElement* first_child = nullptr;
    const XmlElement* next = nullptr;
    /// Null if there are none. Namespace declarations are not among them.
    const std::vector<XmlAttribute>* attributes = nullptr;
    /// All the text of an element without children. With children, only the pieces that are not white space.
    std::string_view text;
    /// Of the start tag, the content and the end of the content.
    Offset offset = 0;
    Offset content_begin = 0;
    Offset content_end = 0;

    bool is(std::string_view uri, std::string_view local) const { return name->local == local && name->uri == uri; }
    /// The first child with this local name, in any namespace.
    const XmlElement* child(std::string_view local) const;
    /// The trimmed text of that child; empty if there is none.
    std::string_view child_text(std::string_view local) const;
};

/// A parsed XML text, which may have several top-level elements. It holds views of its Source.
/// A DTD is refused, so no entity is ever defined, let alone expanded.
class XmlDocument {
public:
    /// Throws Error if the decoded `source` is not well-formed.
    explicit XmlDocument(const Source& source);
    XmlDocument(const XmlDocument&) = delete;
    XmlDocument& operator=(const XmlDocument&) = delete;

    /// A nameless element whose children are the top-level elements.
    const XmlElement& root() const { return elements_[0]; }
    std::size_t name_count() const { return names_.size(); }
    /// About text that was skipped above or below the document.
    const std::vector<Diagnostic>& warnings() const { return warnings_; }

private:
    friend class XmlParser;

    StableArray<XmlElement> elements_;
    std::deque<XmlName> names_;
    std::deque<XmlScope> scopes_;
    std::deque<std::vector<XmlAttribute>> attributes_;
    TextArena text_;
    std::vector<Diagnostic> warnings_;
};

/// Where the XML declaration is, if it starts one of the first lines of `text`.
std::optional<std::size_t> find_xml_declaration(std::string_view text);

} // namespace yangsmith
