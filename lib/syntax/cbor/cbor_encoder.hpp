#pragma once

#include "syntax/cbor/cbor_cursor.hpp"
#include "util/buffer.hpp"
#include "util/words.hpp"

#include <algorithm>
#include <bit>

namespace yangsmith {

/// Appends data items with definite lengths and the shortest heads.
class CborEncoder {
public:
    explicit CborEncoder(Buffer& out) : out_{out} {}

    std::size_t position() const { return out_.size(); }

    static constexpr unsigned head_size(std::uint64_t argument)
    {
        return argument < 24 ? 1 : argument <= 0xFF ? 2 : argument <= 0xFFFF ? 3 : argument <= 0xFFFF'FFFF ? 5 : 9;
    }

    [[gnu::always_inline]] void head(Major major, std::uint64_t argument)
    {
        out_.commit(put_head(out_.spare(longest_head), major, argument));
    }
    [[gnu::always_inline]] void integer(std::int64_t number)
    {
        head(number < 0 ? Major::negative : Major::natural, static_cast<std::uint64_t>(number < 0 ? ~number : number));
    }
    [[gnu::always_inline]] void string(Major major, std::string_view content)
    {
        char* place = out_.spare(longest_head + content.size());
        const std::size_t size = put_head(place, major, content.size());
        out_.commit(size + content.size());
        copy_bytes(content, place + size);
    }

    /// In the shortest width that keeps its value.
    void floating(double number);

    /// With `null_for_empty`, JSON's [null] becomes null. Gives the first number that has no exact form, or null.
    const AnyValue* any(const AnyValue& value, bool null_for_empty);

private:
    static constexpr std::size_t longest_head = 9;

    /// Each gives the number of bytes that count. `size` is that of the argument.
    [[gnu::always_inline]] static std::size_t put_sized_head(char* place, Major major, std::uint64_t argument,
                                                             unsigned size)
    {
        const auto info = 24 + static_cast<unsigned>(std::countr_zero(size));
        place[0] = static_cast<char>(static_cast<unsigned>(major) << 5U | info);
        const std::uint64_t leading = argument << (64 - 8 * size);
        const std::uint64_t bytes = std::endian::native == std::endian::big ? leading : __builtin_bswap64(leading);
        std::memcpy(place + 1, &bytes, sizeof bytes);
        return size + 1;
    }
    [[gnu::always_inline]] static std::size_t put_head(char* place, Major major, std::uint64_t argument)
    {
        if (argument >= 24) {
            return put_sized_head(place, major, argument, head_size(argument) - 1);
        }
        *place = static_cast<char>(static_cast<unsigned>(major) << 5U | argument);
        return 1;
    }

    void sized_head(Major major, std::uint64_t argument, unsigned size)
    {
        out_.commit(put_sized_head(out_.spare(longest_head), major, argument, size));
    }

    bool number(std::string_view literal);

    Buffer& out_;
};

} // namespace yangsmith
