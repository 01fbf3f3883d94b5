#include "syntax/cbor/cbor_text.hpp"
#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace yangsmith {
namespace {

class HexParser {
public:
    explicit HexParser(const Source& source) : source_{source} {}

    void parse()
    {
        const auto lines = split(source_.bytes(), "\r\n");
        const auto first = split(trim(source_.bytes()).substr(0, 100));
        // No CBOR document starts with two zero bytes, so these are an offset.
        const bool is_dump = first.size() > 1 && offset_digits(first[0]).size() >= 4 &&
                             offset_digits(first[0]).find_first_not_of('0') == std::string_view::npos;
        if (is_dump && first[0] == "0000000" && first[1].size() == 4) {
            fail(first[0], "this dump may have the bytes of each pair swapped", "make it with \"hexdump -C\" or xxd");
        }
        for (const auto line : lines) {
            is_dump ? dump_line(trim(line)) : plain_line(cut(line, '#').first);
        }
    }

    Buffer bytes;
    std::vector<std::pair<Offset, Offset>> places;

private:
    Offset offset_of(std::string_view piece) const
    {
        return static_cast<Offset>(piece.data() - source_.bytes().data());
    }

    [[noreturn]] void fail(std::string_view place, std::string message, std::string hint = {}) const
    {
        throw Error{source_.diagnose_at(offset_of(place), code::notation_syntax, std::move(message), std::move(hint))};
    }

    static std::string_view offset_digits(std::string_view word)
    {
        word.remove_prefix(word.starts_with("0x") ? 2 : 0);
        return word.substr(0, word.size() - (word.ends_with(':') ? 1 : 0));
    }

    void add(std::string_view word)
    {
        if (word.size() % 2 != 0 || !std::all_of(word.begin(), word.end(), [](char c) { return hex_digit(c) >= 0; })) {
            fail(word, fmt::format("{} is not pairs of hexadecimal digits", quote(word, 40)),
                 "a comment starts with #");
        }
        for (; !word.empty(); word.remove_prefix(2)) {
            places.emplace_back(bytes.size(), offset_of(word));
            bytes.push(static_cast<char>(hex_digit(word[0]) * 16 + hex_digit(word[1])));
        }
    }

    void plain_line(std::string_view line)
    {
        for (const auto word : split(line, " \t,:\\")) {
            add(word.substr(word.starts_with("0x") || word.starts_with("0X") ? 2 : word.starts_with('x') ? 1 : 0));
        }
    }

    void dump_line(std::string_view line)
    {
        const auto words = split(line);
        if (words.empty()) {
            return;
        }
        const auto digits = offset_digits(words[0]);
        std::size_t offset = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), offset, 16).ptr !=
                digits.data() + digits.size() ||
            offset != bytes.size()) {
            fail(words[0], fmt::format("this line should start with the offset {:x}", bytes.size()),
                 words[0] == "*" ? "make the dump with -v, which leaves no lines out" : "");
        }
        // The column of characters comes after 16 bytes, or after a wider gap than the one in the middle of a line.
        for (std::size_t i = 1; i < words.size() && bytes.size() - offset < 16; ++i) {
            const auto gap = static_cast<std::size_t>(words[i].data() - words[i - 1].data()) - words[i - 1].size();
            if (i > 1 && gap > (i == 9 && words[1].size() == 2 ? 2U : 1U)) {
                break;
            }
            add(words[i]);
        }
    }

    const Source& source_;
};

} // namespace

std::shared_ptr<Source> parse_hex(const std::shared_ptr<const Source>& text)
{
    HexParser parser{*text};
    parser.parse();
    return Source::made_from(text, std::move(parser.bytes), std::move(parser.places));
}

} // namespace yangsmith
