#pragma once

#include "data/problem.hpp"
#include "data/tree.hpp"

// Whatever the encoding, a value is made by one of these, which hold it to its type. `why` may be null.
namespace yangsmith {

/// Thrown where matching a pattern takes too many steps. That ends the reading: each further value might take as long.
class PatternTooHard : public Error {
    using Error::Error;
};

/// An integer of any type. CBOR's smallest, -2^64, does not fit and is out of every range.
struct Integer {
    bool negative = false;
    std::uint64_t magnitude = 0;
    bool overflow = false;
};

/// For a decimal64, `number` is scaled already. `written` is for the message.
bool make_number(const Type& type, Integer number, std::string_view written, Value& value, Problem* why);

/// `text` must outlive the value, and need not be valid UTF-8.
bool make_string(const Type& type, std::string_view text, Value& value, Problem* why);
/// The same with ^ and $ in patterns as anchors. False if the type has none.
bool make_anchored_string(const Type& type, std::string_view text, Value& value);
bool make_binary(const Type& type, std::string_view bytes, Value& value, Problem* why);
bool make_enum(const Type& type, std::string_view name, Value& value, Problem* why);
bool make_bits(const Type& type, std::string_view names, Value& value, Problem* why);
bool make_identity(const Type& type, const Identity& identity, Value& value, Problem* why);

/// Whether the identity may be the value of an identityref of `type`.
bool fits_bases(const Type& type, const Identity& identity);

/// The names of the enums or bits, as a hint.
std::string labels_hint(const Type& type, std::string_view written);

/// One problem out of those that the members of a union had with a value.
Problem union_problem(const SchemaNode& leaf, std::string_view written, std::vector<Problem> problems);

} // namespace yangsmith
