#pragma once

#include "data/tree_builder.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace yangsmith {

/// A member or element as it is written, before any schema is known. The entries of a JSON array are members of
/// their own, as in XML.
struct RawMember {
    /// A module name, or in XML a namespace; may be empty.
    std::string qualifier;
    std::string name;
    /// Of a scalar; in XML without the white space around it.
    std::string text;
    Offset offset = 0;
    /// Set if it is an object, a map or an element.
    std::optional<Region> region;
    std::vector<RawMember> children;
    /// Unless `deep`: that of its value. An element is a string if it has only text, and else an object.
    AnyValue::Kind kind = AnyValue::Kind::object;

    /// The first child with this name, or null.
    const RawMember* child(std::string_view child_name) const;
    std::string_view child_text(std::string_view child_name) const;
    std::vector<const RawMember*> all(std::string_view child_name) const;
};

/// The members of a value that has been parsed already.
std::vector<RawMember> raw_members_of(const AnyValue& object);

/// Modules that a document is likely to need, by name or in XML by namespace. Each has true if it is part of a name,
/// and false if it is only in a value that looks like an identity.
using ModuleHints = std::map<std::string, bool>;

/// The offsets of members that belong to an envelope, in ascending order.
using Skipped = std::span<const Offset>;

inline bool is_skipped(Skipped skipped, Offset member)
{
    return !skipped.empty() && std::binary_search(skipped.begin(), skipped.end(), member);
}

/// How much of a large document to look through for hints.
enum class Look { sample, all };

/// Reads one input in one encoding, any part of it and as often as needed. Each method throws Error at a fault of
/// syntax; other faults go to the builder.
class Reader {
public:
    virtual ~Reader() = default;

    /// The outermost object, or what holds the top-level elements.
    virtual Region whole() = 0;
    /// The name of the first member as it is written, or in XML the local name; empty if there is none.
    virtual std::string first_name(const Region& /*region*/) { return {}; }
    /// The members of a region. With `deep` their children too, but then those have no regions.
    virtual std::vector<RawMember> raw_members(const Region& /*region*/, bool /*deep*/) { return {}; }
    /// From a quick look, which saves reading and compiling again for each module.
    virtual ModuleHints hints(const Region& /*region*/, Look /*look*/) { return {}; }

    /// The same for keys that are SIDs.
    virtual std::set<std::uint64_t> sid_hints(const Region& /*region*/, Look /*look*/) { return {}; }
    /// Adds the members of `region` to `parent`, except those that are `skipped`.
    virtual void read(const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder) = 0;

    /// Whether it reads the updates of gNMI, which are no document of their own.
    virtual bool is_gnmi() const { return false; }

    /// Throws if the text has a fault of syntax in a part that `read` passed over.
    virtual void check_syntax() {}
    /// Frees what only makes reading again faster.
    virtual void release_memory() {}
};

} // namespace yangsmith
