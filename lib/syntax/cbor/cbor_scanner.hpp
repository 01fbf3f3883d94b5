#pragma once

#include "syntax/cbor/cbor_cursor.hpp"

#include <utility>

namespace yangsmith {

/// Finds where a CBOR item ends, going on from where it was as more bytes come. It judges no more than that takes.
class CborScanner {
public:
    enum class State { needs_more, complete, malformed };

    State scan(std::string_view bytes)
    {
        while (!open_.empty()) {
            if (open_.back() == 0) {
                open_.pop_back();
                continue;
            }
            if (end_ >= bytes.size()) {
                return State::needs_more;
            }
            const unsigned first = static_cast<unsigned char>(bytes[end_]);
            const unsigned info = first & 0x1FU;
            const std::size_t width = info >= 24 && info < 28 ? std::size_t{1} << (info - 24) : 0;
            if (bytes.size() - end_ <= width) {
                return State::needs_more;
            }
            std::uint64_t argument = width == 0 ? info : 0;
            for (const char byte : bytes.substr(end_ + 1, width)) {
                argument = argument << 8U | static_cast<unsigned char>(byte);
            }
            end_ += 1 + width;
            if (!enter(static_cast<Major>(first >> 5U), info, argument) || open_.size() > deepest) {
                return State::malformed;
            }
        }
        return end_ <= bytes.size() ? State::complete : State::needs_more;
    }

    std::size_t end() const { return end_; }

private:
    static constexpr std::uint64_t until_break = ~std::uint64_t{0};
    /// Well beyond the limit, which the reader applies, and does not count all tags and strings for.
    static constexpr std::size_t deepest = 2 * std::size_t{limits::nesting};

    bool enter(Major major, unsigned info, std::uint64_t argument)
    {
        const bool has_length = major >= Major::bytes && major <= Major::map;
        if (info == 31 && major == Major::simple) {
            return std::exchange(open_.back(), 0) == until_break;
        }
        if ((info >= 28 && (info != 31 || !has_length)) || (has_length && argument > limits::input_bytes)) {
            return false;
        }
        open_.back() -= open_.back() != until_break ? 1 : 0;
        if (info == 31) {
            open_.push_back(until_break);
        } else if (major == Major::bytes || major == Major::text) {
            end_ += argument;
        } else if (has_length || major == Major::tag) {
            open_.push_back(major == Major::tag ? 1 : major == Major::map ? 2 * argument : argument);
        }
        return true;
    }

    /// How many items each open one still has.
    std::vector<std::uint64_t> open_{1};
    std::size_t end_ = 0;
};

} // namespace yangsmith
