#pragma once

#include "data/tree.hpp"

namespace yangsmith {

/// The canonical form of a decimal64 (RFC 7950 §9.3.2).
std::string decimal_text(std::int64_t scaled, unsigned fraction_digits);

/// A value of `leaf` as JSON writes it, without quotes. An invalid value gives the text that was read.
std::string value_text(const SchemaNode& leaf, const Value& value);

/// The same, with identities always qualified.
std::string qualified_value_text(const SchemaNode& leaf, const Value& value);

/// Appends a text that is the same for all spellings of one value, and for no other value of the type.
void append_canonical(std::string& out, const SchemaNode& leaf, const Value& value);

bool is_same_value(const SchemaNode& leaf, const Value& one, const Value& other);

/// Appends the canonical form (RFC 7950 §9.1), except that a time stays as it is written: its canonical form would
/// depend on the time zone.
void append_xpath_value(std::string& out, const SchemaNode& leaf, const Value& value);
/// `append_canonical` for one part of a key: delimited, and with the number 5 apart from the string "5" of a union.
void append_key_part(std::string& out, const SchemaNode& leaf, const Value& value);

/// `[name='value']`. Sets `expressible` to false if the value has both kinds of quote, which XPath cannot write.
std::string predicate_text(std::string_view name, std::string_view value, bool* expressible = nullptr);

/// RFC 7951 §6.11.
std::string instance_path_text(const InstancePath& path, bool* expressible = nullptr);

/// RFC 8040 §3.5.3.
std::string restconf_path_text(const InstancePath& path);

/// Such as "1..10 | 20".
std::string bounds_text(const Type& type);

/// Of the child with that name; empty if there is no such leaf.
std::string leaf_text(const Tree& tree, NodeId parent, std::string_view name);

} // namespace yangsmith
