#pragma once

#include "io/source.hpp"
#include "syntax/xml/xml_names.hpp"
#include "util/arena.hpp"

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace yangsmith {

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
    /// With its prefix.
    std::string_view written_name(const Source& source) const;
};

/// What the elements of a document point to.
struct XmlStorage {
    XmlNames names;
    Pool<XmlElement> elements;
    std::deque<std::vector<XmlAttribute>> attributes;
    TextArena text;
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
    const XmlElement& root() const { return *root_; }
    /// About text that was skipped above or below the document.
    const std::vector<Diagnostic>& warnings() const { return warnings_; }

private:
    XmlStorage storage_;
    const XmlElement* root_ = nullptr;
    std::vector<Diagnostic> warnings_;
};

/// Where the XML declaration is, if it starts one of the first lines of `text`.
std::optional<std::size_t> find_xml_declaration(std::string_view text);

} // namespace yangsmith
