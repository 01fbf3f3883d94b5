#pragma once

#include "util/hash.hpp"

#include <optional>
#include <unordered_set>
#include <vector>

namespace yangsmith {

/// The namespace declarations of one element, and through `outer` those of its ancestors.
struct XmlScope {
    const XmlScope* outer = nullptr;
    /// Prefix and namespace, sorted. The default namespace has the empty prefix.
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

/// Makes equal names, and equal declarations in one outer scope, one object: every entry of a long list repeats them.
class XmlNames {
public:
    /// What is declared before any element.
    const XmlScope& outermost() const { return outermost_; }
    /// The views in `declared` need not last.
    const XmlScope* scope(const XmlScope& declared);
    /// `uri` must be from one of the scopes.
    const XmlName* name(std::string_view uri, std::string_view local);

private:
    std::string_view intern(std::string_view text);

    XmlScope outermost_{nullptr, {{"", ""}, {"xml", "http://www.w3.org/XML/1998/namespace"}}};
    std::string key_;
    std::unordered_set<std::string, TextHash> texts_;
    TextMap<XmlName> names_;
    TextMap<XmlScope> scopes_;
};

} // namespace yangsmith
