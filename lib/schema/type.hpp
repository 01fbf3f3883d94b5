#pragma once

#include "schema/expression.hpp"
#include "schema/pattern.hpp"
#include "util/hash.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace yangsmith {

struct Module;
struct SchemaNode;

struct Identity {
    const Module* module = nullptr;
    std::string name;
    /// `module:name`.
    std::string qualified_name;
    std::vector<const Identity*> bases;
    /// False if its if-feature is not satisfied.
    bool enabled = true;
    /// Counts the identities of a Schema from 0.
    std::uint32_t index = 0;

    bool derives_from(const Identity& base) const;
};

/// The built-in types that a value can have. Unions and leafrefs are resolved to these.
enum class BaseType : std::uint8_t {
    signed_integer,
    unsigned_integer,
    decimal64,
    string,
    boolean,
    enumeration,
    bits,
    binary,
    identityref,
    empty,
    instance_identifier,
};

/// Strings of RFC 6991 and its successor whose descriptions add rules, or say which spellings are one value.
enum class StringKind : std::uint8_t {
    plain,
    date_and_time,
    date,
    ipv6_address,
    ipv4_prefix,
    ipv6_prefix,
    caseless,
    xpath,
    /// An XPath that is a path to nodes of the schema (RFC 8341 §3.5.2).
    node_instance_identifier,
    uri
};

/// The `range` or `length` of a type.
struct Bounds {
    /// Inclusive. Signed numbers are stored as `biased` gives them.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> intervals;
    std::string error_message;

    /// Maps signed numbers to unsigned ones in the same order.
    static constexpr std::uint64_t biased(std::int64_t number)
    {
        return static_cast<std::uint64_t>(number) ^ (std::uint64_t{1} << 63U);
    }
    static constexpr std::int64_t unbiased(std::uint64_t number)
    {
        return static_cast<std::int64_t>(number ^ (std::uint64_t{1} << 63U));
    }

    /// No intervals allow everything.
    bool allows(std::uint64_t number) const
    {
        for (const auto& [low, high] : intervals) {
            if (number >= low && number <= high) {
                return true;
            }
        }
        return intervals.empty();
    }
};

/// An enum with its value, or a bit with its position.
struct Label {
    std::string name;
    std::int64_t number = 0;

    bool operator<(const Label& other) const
    {
        return number != other.number ? number < other.number : name < other.name;
    }
};

struct Type {
    BaseType base = BaseType::string;
    /// The built-in type's name, such as "uint8".
    std::string_view name;
    /// RFC 7951 §6.1: the 64-bit numbers are strings in JSON.
    bool wide = false;
    unsigned fraction_digits = 0;
    /// The range of a number, which is never empty, or the length of a string or binary.
    Bounds bounds;
    std::vector<const Pattern*> patterns;
    /// Set if there are any; see `combined_ascii_regex`.
    std::shared_ptr<const Regex> combined_patterns;
    StringKind string_kind = StringKind::plain;
    /// Ordered by number.
    std::vector<Label> labels;
    ViewMap<const Label*> labels_by_name;
    std::vector<const Identity*> bases;
    /// Of an instance-identifier.
    bool require_instance = false;

    bool is_xpath() const
    {
        return string_kind == StringKind::xpath || string_kind == StringKind::node_instance_identifier;
    }
    /// Fills `labels_by_name` and `combined_patterns`, once it is at its final address.
    void index();
    const Label* label(std::string_view label_name) const;
    const Label* label(std::int64_t number) const;
};

/// A way through the data tree: up some levels or to the root, then down.
struct RelativePath {
    bool absolute = false;
    unsigned up = 0;
    std::vector<const SchemaNode*> down;
};

/// The `path` of a leafref, resolved for one leaf.
struct Leafref {
    /// `[key = current()/../other]` on the list `path.down[step]`.
    struct Predicate {
        std::size_t step = 0;
        const SchemaNode* key = nullptr;
        RelativePath other;
    };

    const Expression* expression = nullptr;
    RelativePath path;
    std::vector<Predicate> predicates;
    bool require_instance = true;

    const SchemaNode& target() const { return *path.down.back(); }
};

/// One of the types that a leaf's value can have.
struct Member {
    const Type* type = nullptr;
    /// The leaf's own leafref through which it has that type, if any.
    const Leafref* leafref = nullptr;
};

} // namespace yangsmith
