#pragma once

#include "syntax/xml/xml_document.hpp"
#include "util/text.hpp"

#include <array>

namespace yangsmith {

/// A start tag that is well-formed. Its views need not last.
struct XmlTag {
    struct Attribute {
        std::string_view name;
        std::string_view value;
    };

    std::string_view name;
    std::vector<Attribute> attributes;
    Offset begin = 0;
    Offset end = 0;
};

/// Makes elements from tags and the text between them. Namespaces are resolved here, as values need the prefixes too.
/// The methods throw Error.
class XmlBuilder {
public:
    /// It starts inside a nameless element, whose content begins at `begin`.
    XmlBuilder(const Source& source, Offset begin, XmlStorage& storage);

    /// How many elements are open, leaving out the nameless one, which is at level 0.
    std::size_t depth() const { return open_.size() - 1; }
    const XmlElement& open_element(std::size_t level) const { return *open_[level].element; }
    /// The start tag of an open element, as it is written.
    std::string_view written_tag(std::size_t level) const
    {
        const XmlElement& element = open_element(level);
        return source_.bytes().substr(element.offset, element.content_begin - element.offset);
    }
    std::string_view innermost_name() const { return open_.back().name; }

    /// `text` is what stands between the last tag and this one.
    void start(std::string_view text, const XmlTag& tag);
    void end(std::string_view text, Offset offset);

private:
    struct Open {
        XmlElement* element;
        /// As it is written, with its prefix.
        std::string_view name;
        XmlElement* last_child = nullptr;
        /// Where its own text starts in `mixed_text_`.
        std::size_t mixed_begin = 0;
    };

    struct RecentName {
        const XmlScope* scope = nullptr;
        std::string_view written;
        const XmlName* name = nullptr;
    };

    std::string_view uri_of(const XmlScope& scope, std::string_view prefix, Offset offset) const;
    PrefixedName split_name(std::string_view written, Offset offset) const;
    const XmlScope* scope_for(const XmlScope* outer, const XmlTag& tag);
    const XmlName* name_for(const XmlScope& scope, std::string_view written, Offset offset);
    void refuse_repeated(std::vector<XmlAttribute> attributes, Offset offset) const;
    void add_attributes(XmlElement& element, const XmlTag& tag);
    void add_mixed_text(std::string_view text);

    const Source& source_;
    XmlStorage& storage_;
    std::vector<Open> open_;
    std::string mixed_text_;
    XmlScope declared_;
    std::array<RecentName, 251> recent_names_;
};

} // namespace yangsmith
