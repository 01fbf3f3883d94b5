#pragma once

#include "schema/type.hpp"
#include "syntax/cbor/cbor_cursor.hpp"

#include <yangsmith/options.hpp>

namespace yangsmith {

/// All that sets the two dialects of YANG-CBOR apart.
struct CborRules {
    /// Names may stand for SIDs, and tag 47 for deltas.
    bool names;
    /// A decimal64 is a decimal fraction, not an integer.
    bool decimal_fractions;
    /// Bits may be an array.
    bool bit_arrays;
    bool negative_enums;
    /// Some members of a union are tagged.
    bool union_tags;
    /// In a bare value, deltas count from the node's SID, not from 0.
    bool bare_deltas;

    static constexpr CborRules of(Dialect dialect)
    {
        const bool standard = dialect == Dialect::standard;
        return {standard, standard, standard, standard, standard, standard};
    }

    /// RFC 9254 §6.12: the tag around a value of `type` in a union.
    constexpr std::optional<std::uint64_t> union_tag(BaseType type) const
    {
        constexpr std::pair<BaseType, std::uint64_t> tags[] = {
            {BaseType::bits, cbor::bits},
            {BaseType::enumeration, cbor::enumeration},
            {BaseType::identityref, cbor::identityref},
            {BaseType::instance_identifier, cbor::instance_identifier}};
        for (const auto& [tagged, tag] : tags) {
            if (union_tags && tagged == type) {
                return tag;
            }
        }
        return std::nullopt;
    }
};

} // namespace yangsmith
