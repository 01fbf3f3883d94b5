#include "io/hints.hpp"
#include "syntax/cbor/cbor_encoder.hpp"
#include "syntax/cbor/cbor_text.hpp"
#include "syntax/json/json_parser.hpp"
#include "syntax/json/json_syntax.hpp"
#include "util/binary_text.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace yangsmith {
namespace {

/// Arrays and maps come out with indefinite lengths, so that each item can be written as soon as it is read.
class DiagParser {
public:
    explicit DiagParser(const Source& source) : source_{source}, text_{source.bytes()} {}

    void parse(bool is_sequence)
    {
        source_.require_utf8();
        for (bool goes_on = !is_sequence || peek() != '\0'; goes_on;
             goes_on = is_sequence && (take(','), peek() != '\0')) {
            item(0);
        }
        if (const char next = peek(); at_ < text_.size()) {
            throw Error{source_.diagnose_at(at_, code::notation_syntax, "text follows the end of the item",
                                            next == ',' ? hints::items_follow : "")};
        }
    }

    Buffer bytes;
    std::vector<std::pair<Offset, Offset>> places;

private:
    [[noreturn]] void fail(std::size_t offset, std::string message, const Code& code = code::notation_syntax) const
    {
        throw Error{source_.diagnose_at(offset, code, std::move(message))};
    }

    /// The next character that is neither space nor comment; 0 at the end.
    char peek()
    {
        for (; at_ < text_.size(); ++at_) {
            if (text_[at_] == '#') {
                at_ = std::min(text_.find_first_of("\r\n", at_), text_.size() - 1);
            } else if (text_[at_] == '/') {
                const auto close = text_.find('/', at_ + 1);
                if (close == std::string_view::npos) {
                    fail(at_, "this comment does not end");
                }
                at_ = close;
            } else if (!is_space(text_[at_])) {
                return text_[at_];
            }
        }
        return '\0';
    }

    bool take(char c)
    {
        const bool found = peek() == c;
        at_ += found ? 1 : 0;
        return found;
    }

    void expect(char c)
    {
        if (!take(c)) {
            fail(at_, fmt::format("expected \"{}\"{}", c, at_ < text_.size() ? "" : ", but the input ends"));
        }
    }

    /// RFC 8949 §8.1: these only choose among equal encodings.
    void skip_indicator()
    {
        if (text_.substr(at_).starts_with('_')) {
            at_ += at_ + 1 < text_.size() && is_digit(text_[at_ + 1]) ? 2 : 1;
        }
    }

    void item(unsigned depth)
    {
        const char first = peek();
        if (depth > limits::nesting) {
            throw source_.too_deep(at_);
        }
        places.emplace_back(bytes.size(), at_);
        if (first == '{' || first == '[') {
            sequence(first == '{' ? '\xBF' : '\x9F', first == '{' ? '}' : ']', depth);
        } else if (text_.substr(at_).starts_with("(_")) {
            const auto start = trim(text_.substr(at_ + 2, 64));
            sequence(start.starts_with('"') ? '\x7F' : '\x5F', ')', depth);
        } else if (first == '"') {
            encoder_.string(Major::text, text_string());
        } else {
            word(depth);
        }
        skip_indicator();
    }

    void sequence(char head, char closer, unsigned depth)
    {
        ++at_;
        skip_indicator();
        bytes.push(head);
        while (!take(closer)) {
            item(depth + 1);
            if (closer == '}') {
                expect(':');
                item(depth + 1);
            }
            if (peek() != closer) {
                expect(',');
            }
        }
        bytes.push('\xFF');
    }

    std::string text_string()
    {
        const std::size_t begin = at_++;
        while (at_ < text_.size() && text_[at_] != '"') {
            at_ += text_[at_] == '\\' ? 2 : 1;
        }
        if (at_++ >= text_.size()) {
            fail(begin, "this string does not end");
        }
        const auto literal = text_.substr(begin, at_ - begin);
        if (literal.find_first_of("\\\r\n") == std::string_view::npos) {
            return std::string{literal.substr(1, literal.size() - 2)};
        }
        try {
            return parse_json(Source{"", Buffer{fmt::format("[{}]", literal)}}).items[0].text;
        } catch (const Error& error) {
            fail(begin, error.what());
        }
    }

    void byte_string(std::string_view prefix, std::size_t begin)
    {
        const auto close = text_.find('\'', at_ + 1);
        if (close == std::string_view::npos) {
            fail(begin, "this byte string does not end");
        }
        const auto content = text_.substr(at_ + 1, close - at_ - 1);
        at_ = close + 1;
        std::string digits = respaced(content, "");
        std::optional<std::string> decoded =
            prefix.empty() && !contains(content, "\\") ? std::optional{std::string{content}} : std::nullopt;
        if (prefix == "b64") {
            std::replace(digits.begin(), digits.end(), '-', '+');
            std::replace(digits.begin(), digits.end(), '_', '/');
            decoded = from_base64(digits.append((4 - digits.size() % 4) % 4, '='));
        } else if (prefix == "h" && digits.size() % 2 == 0 &&
                   std::all_of(digits.begin(), digits.end(), [](char c) { return hex_digit(c) >= 0; })) {
            decoded.emplace();
            for (std::size_t i = 0; i < digits.size(); i += 2) {
                decoded->push_back(static_cast<char>(hex_digit(digits[i]) * 16 + hex_digit(digits[i + 1])));
            }
        }
        if (!decoded) {
            fail(begin,
                 "a byte string is h'' with pairs of hexadecimal digits, b64'' with base64, or '' with plain text");
        }
        encoder_.string(Major::bytes, *decoded);
    }

    static std::optional<std::uint64_t> natural(std::string_view digits)
    {
        const bool is_hex = digits.starts_with("0x");
        std::uint64_t number = 0;
        const auto [end, error] =
            std::from_chars(digits.data() + (is_hex ? 2 : 0), digits.data() + digits.size(), number, is_hex ? 16 : 10);
        return error == std::errc{} && end == digits.data() + digits.size() ? std::optional{number} : std::nullopt;
    }

    std::string_view take_word()
    {
        peek();
        const std::size_t begin = at_;
        while (at_ < text_.size() && ((is_identifier_char(text_[at_]) && text_[at_] != '_') || text_[at_] == '+')) {
            ++at_;
        }
        return text_.substr(begin, at_ - begin);
    }

    void word(unsigned depth)
    {
        const std::size_t begin = at_;
        const auto written = take_word();
        const auto number = natural(written);
        constexpr std::string_view simple_names[] = {"false", "true", "null", "undefined"};
        const auto* simple = std::find(std::begin(simple_names), std::end(simple_names), written);
        if (text_.substr(at_).starts_with('\'')) {
            byte_string(written, begin);
        } else if (simple != std::end(simple_names)) {
            encoder_.head(Major::simple,
                          cbor::false_value + static_cast<std::uint64_t>(simple - std::begin(simple_names)));
        } else if (written == "simple" && take('(')) {
            const auto value = natural(take_word());
            if (!value || *value > 255 || (*value >= 24 && *value < 32)) {
                fail(begin, "there is no such simple value");
            }
            encoder_.head(Major::simple, *value);
            expect(')');
        } else if (number) {
            skip_indicator();
            const bool is_tag = take('(');
            encoder_.head(is_tag ? Major::tag : Major::natural, *number);
            if (is_tag) {
                item(depth + 1);
                expect(')');
            }
        } else if (!is_json_number(written) && written != "NaN" && written != "Infinity" && written != "-Infinity") {
            fail(begin, begin >= text_.size() ? "the input ends where an item should follow"
                                              : fmt::format("expected an item, found {}",
                                                            quote(written.empty() ? text_.substr(begin, 1) : written)));
        } else if (encoder_.any(AnyValue::of(AnyValue::Kind::number, std::string{written}), false) != nullptr) {
            fail(begin, "this number does not fit in 64 bits");
        }
    }

    const Source& source_;
    std::string_view text_;
    std::size_t at_ = 0;
    CborEncoder encoder_{bytes};
};

} // namespace

std::shared_ptr<Source> parse_diag(const std::shared_ptr<const Source>& text, bool is_sequence)
{
    DiagParser parser{*text};
    parser.parse(is_sequence);
    return Source::made_from(text, std::move(parser.bytes), std::move(parser.places));
}

} // namespace yangsmith
