#pragma once

#include "codec/cbor_rules.hpp"
#include "data/value_parser.hpp"
#include "sid/sid_table.hpp"

#include <array>
#include <functional>

namespace yangsmith {

/// Gives the SIDs of a schema. It is only called when a SID is met, so names alone need no `.sid` file.
using SidSource = std::function<const SidTable&(const Tree&)>;

/// Reads the values of RFC 9254 §6.
class CborValueReader {
public:
    CborValueReader(CborCursor& cursor, ValueParser& parser, const SidSource& sids, CborRules rules)
        : cursor_{cursor}
        , parser_{parser}
        , sid_source_{sids}
        , rules_{rules}
    {
    }

    /// Takes the first member type that accepts the item at the cursor. If none does, the cursor stays where it was.
    bool read(const SchemaNode& leaf, Value& value, Problem* why);
    /// The same without a reason, and with the commonest values taken in place.
    [[gnu::always_inline]] bool read_quickly(const SchemaNode& leaf, Value& value)
    {
        const Type& type = *leaf.members[0].type;
        const Offset start = cursor_.position();
        if (const CborHead head = cursor_.head(); !leaf.is_union && !head.indefinite) {
            if (type.base == BaseType::string && head.major == Major::text &&
                make_string(type, cursor_.string(head, joined_), value, nullptr)) {
                return true;
            }
            if (type.base == BaseType::unsigned_integer && head.major == Major::natural &&
                type.bounds.allows(head.argument)) {
                value.natural = head.argument;
                return true;
            }
        }
        cursor_.seek(start);
        return read(leaf, value, nullptr);
    }

    /// As ValueParser::parse_loosely. If it gives a liberty, the cursor is behind the item.
    std::optional<Liberty> read_loosely(const SchemaNode& leaf, Value& value, bool is_trial);

    /// What a SID stands for, or null.
    const SidTable::Item* item_for(Sid sid, Problem* why)
    {
        // Fibonacci hashing spreads the runs of numbers that modules have.
        auto& slots = recent_[sid * 0x9E37'79B9'7F4A'7C15 >> 56U];
        for (const auto& [known, item] : slots) {
            if (known == sid && item != nullptr) {
                return item;
            }
        }
        slots = {{{sid, look_up(sid, why)}, slots[0]}};
        return slots[0].second;
    }
    const SidTable& sids();
    /// Null until that has been called.
    const SidTable* known_sids() const { return sids_; }

private:
    const SidTable::Item* look_up(Sid sid, Problem* why);
    bool read_as(const SchemaNode& leaf, const Type& type, Value& value, Problem* why);
    bool read_tagged(const SchemaNode& leaf, const Type& type, Value& value, Problem* why);
    bool read_named(const SchemaNode& leaf, const Type& type, const CborHead& head, Value& value, Problem* why);
    bool read_enum(const Type& type, const CborHead& head, Value& value, Problem* why) const;
    bool read_decimal(const Type& type, const CborHead& head, Value& value, Problem* why);
    bool read_bits(const Type& type, CborHead head, Value& value, Problem* why);
    bool add_bits(const Type& type, const CborHead& head, std::uint64_t& offset, std::string& names, Problem* why);
    bool read_identity(const Type& type, Sid sid, Value& value, Problem* why);
    bool read_path(CborHead head, Value& value, Problem* why);
    std::string_view kept_string(const CborHead& head);

    CborCursor& cursor_;
    ValueParser& parser_;
    const SidSource& sid_source_;
    const SidTable* sids_ = nullptr;
    CborRules rules_;
    std::string joined_;
    /// Two for each hash, the later first.
    std::array<std::array<std::pair<Sid, const SidTable::Item*>, 2>, 256> recent_{};
    /// The key of an instance-identifier can be one itself.
    unsigned depth_ = 0;
};

} // namespace yangsmith
