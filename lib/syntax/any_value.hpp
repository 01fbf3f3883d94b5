#pragma once

#include "io/source.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace yangsmith {

/// A JSON or CBOR value with no schema, which remembers where it was read.
struct AnyValue {
    enum class Kind : std::uint8_t {
        null,
        boolean,
        number,
        string,
        array,
        object,
        // Only CBOR has the rest.
        bytes,
        tag,
        simple,
        non_finite,
    };

    Kind kind = Kind::null;
    Offset offset = 0;
    /// The content of a string or of bytes. The literal of a boolean or number as JSON writes it, or "NaN",
    /// "Infinity" or "-Infinity".
    std::string text;
    /// The number of a tag or simple value.
    std::uint64_t number = 0;
    /// The items of an array, the values of an object, or the one item in a tag.
    std::vector<AnyValue> items;
    /// The keys of an object, in the order of `items`.
    std::vector<AnyValue> keys;

    static AnyValue of(Kind kind, std::string text = {}, Offset offset = 0)
    {
        AnyValue value;
        value.kind = kind;
        value.text = std::move(text);
        value.offset = offset;
        return value;
    }

    static AnyValue string(std::string_view text) { return of(Kind::string, std::string{text}); }

    /// The first member of an object with this name, or null.
    const AnyValue* find(std::string_view name) const
    {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (keys[i].kind == Kind::string && keys[i].text == name) {
                return &items[i];
            }
        }
        return nullptr;
    }

    AnyValue* find(std::string_view name) { return const_cast<AnyValue*>(std::as_const(*this).find(name)); }

    /// Whether it is `[null]`, the value of type empty.
    bool is_empty_leaf() const { return kind == Kind::array && items.size() == 1 && items[0].kind == Kind::null; }

    AnyValue& add(std::string name, AnyValue value)
    {
        keys.push_back(of(Kind::string, std::move(name), value.offset));
        return items.emplace_back(std::move(value));
    }
};

} // namespace yangsmith
