#pragma once

#include "base/buffer.hpp"
#include "codec/cbor_cursor.hpp"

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
        argument < 24 ? out_.push(static_cast<char>(static_cast<unsigned>(major) << 5U | argument))
                      : sized_head(major, argument, head_size(argument) - 1);
    }
    void integer(std::int64_t number)
    {
        head(number < 0 ? Major::negative : Major::natural, static_cast<std::uint64_t>(number < 0 ? ~number : number));
    }
    void string(Major major, std::string_view content)
    {
        head(major, content.size());
        out_.append(content);
    }

    /// In the shortest width that keeps its value.
    void floating(double number);

    /// With `null_for_empty`, JSON's [null] becomes null. Gives the first number that has no exact form, or null.
    const AnyValue* any(const AnyValue& value, bool null_for_empty);

private:
    void sized_head(Major major, std::uint64_t argument, unsigned size)
    {
        char* place = out_.spare(9);
        const auto info = 24 + static_cast<unsigned>(__builtin_ctz(size));
        place[0] = static_cast<char>(static_cast<unsigned>(major) << 5U | info);
        for (unsigned i = size; i > 0; --i, argument >>= 8U) {
            place[i] = static_cast<char>(argument);
        }
        out_.commit(size + 1);
    }

    bool number(std::string_view literal);

    Buffer& out_;
};

} // namespace yangsmith
