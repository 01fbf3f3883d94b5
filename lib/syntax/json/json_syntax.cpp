#include "syntax/json/json_syntax.hpp"

#include "io/hints.hpp"
#include "util/binary_text.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

class JsonSyntaxCheck {
public:
    explicit JsonSyntaxCheck(const Source& source) : source_{source}, text_{source.bytes()} {}

    void document()
    {
        value(0);
        if (skip_space(); at_ < text_.size()) {
            const std::string hint = cause();
            fail(at_, "text follows the end of the document", hint.empty() ? hints::json_lines : hint);
        }
    }

private:
    [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {}) const
    {
        throw Error{source_.diagnose_at(offset, code::json_syntax, std::move(message), std::move(hint))};
    }

    /// What the text at the cursor suggests that its author did.
    std::string cause() const
    {
        constexpr std::pair<std::string_view, std::string_view> causes[] = {
            {"//", "JSON has no comments"},
            {"/*", "JSON has no comments"},
            {"#", "JSON has no comments"},
            {"'", "JSON strings take double quotes"},
            {"\u201C", "replace the typographic quotes with plain ones"},
            {"\u201D", "replace the typographic quotes with plain ones"},
            {"\u00A0", "this is a no-break space; replace it with a plain one"},
            {"\uFEFF", "this is a byte-order mark; were two files joined?"},
            {"\x1A", "this is a DOS end-of-file mark; remove it"},
            {"\\\n", "if the lines are folded, keep the RFC 8792 header above them"},
            {"True", "write true"},
            {"False", "write false"},
            {"None", "write null"},
            {"<<<<<<<", "this is a merge conflict"},
        };
        for (const auto& [start, hint] : causes) {
            if (text_.substr(at_).starts_with(start)) {
                return std::string{hint};
            }
        }
        return {};
    }

    [[noreturn]] void expected(std::string_view what, std::string_view hint = {}) const
    {
        if (at_ >= text_.size()) {
            fail(text_.find_last_not_of(" \t\r\n") + 1, fmt::format("the input ends where {} should follow", what),
                 "the file is cut off, or a closing bracket is missing");
        }
        std::size_t end = at_;
        next_character(text_, end);
        while (end < text_.size() && is_identifier_char(text_[at_]) && is_identifier_char(text_[end])) {
            ++end;
        }
        const std::string likely = cause();
        const auto found = text_[at_] == '"' ? "a string" : quote(text_.substr(at_, end - at_));
        fail(at_, fmt::format("expected {}, found {}", what, found), likely.empty() ? std::string{hint} : likely);
    }

    void skip_space()
    {
        while (at_ < text_.size() && is_space(text_[at_])) {
            ++at_;
        }
    }

    char peek()
    {
        skip_space();
        return at_ < text_.size() ? text_[at_] : '\0';
    }

    void value(unsigned depth)
    {
        const char first = peek();
        if (first == '{' || first == '[') {
            if (depth >= limits::nesting) {
                throw source_.too_deep(at_);
            }
            items(first == '{' ? '}' : ']', depth + 1);
        } else if (first == '"') {
            string();
        } else {
            std::size_t end = at_;
            while (end < text_.size() && (is_identifier_char(text_[end]) || text_[end] == '+')) {
                ++end;
            }
            const auto word = text_.substr(at_, end - at_);
            if (word != "true" && word != "false" && word != "null" && !is_json_number(word)) {
                expected("a value",
                         word.empty() ? "" : "a string needs quotes; a number has no + sign and no leading zeros");
            }
            at_ = end;
        }
    }

    void items(char closer, unsigned depth)
    {
        ++at_;
        for (bool first = true; peek() != closer; first = false) {
            if (!first) {
                if (peek() != ',') {
                    expected(fmt::format(R"("," or "{}")", closer),
                             peek() == '"' || peek() == '{' ? "is a comma missing before it?" : "");
                }
                const std::size_t comma = at_++;
                if (peek() == closer) {
                    fail(comma, fmt::format("a comma stands before \"{}\"", closer),
                         "JSON allows no trailing comma; remove it");
                }
            }
            if (closer == '}') {
                if (peek() != '"') {
                    expected("a member name in double quotes");
                }
                string();
                if (peek() != ':') {
                    expected("\":\"");
                }
                ++at_;
            }
            value(depth);
        }
        ++at_;
    }

    void string()
    {
        const std::size_t begin = at_++;
        while (at_ < text_.size() && text_[at_] != '"') {
            if (text_[at_] == '\\') {
                escape();
            } else if (text_[at_] == '\n' || text_[at_] == '\r') {
                fail(begin, "the string does not end on its line",
                     "add the closing quote, or write a line break as \\n");
            } else if (static_cast<unsigned char>(text_[at_]) < 0x20) {
                fail(at_, "a control character stands in a string", "write a tab as \\t");
            } else {
                ++at_;
            }
        }
        if (at_++ >= text_.size()) {
            fail(begin, "the input ends inside this string", "the file is cut off, or a quote is missing");
        }
    }

    /// The code unit of the \uXXXX at `position`, or -1.
    int code_unit(std::size_t position) const
    {
        const auto escape = text_.substr(position, 6);
        int unit = escape.size() == 6 && escape.starts_with("\\u") ? 0 : -1;
        for (std::size_t i = 2; unit >= 0 && i < 6; ++i) {
            unit = hex_digit(escape[i]) < 0 ? -1 : unit * 16 + hex_digit(escape[i]);
        }
        return unit;
    }

    void escape()
    {
        if (at_ + 1 == text_.size() || contains("\"\\/bfnrt", text_.substr(at_ + 1, 1))) {
            at_ += 2;
            return;
        }
        const int unit = code_unit(at_);
        if (unit < 0) {
            const std::string likely = cause();
            fail(at_, "invalid escape in a string", likely.empty() ? "write a backslash as \\\\" : likely);
        }
        if (unit >= 0xD800 && unit <= 0xDFFF) {
            const int low = code_unit(at_ + 6);
            if (unit >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
                fail(at_, "half of a surrogate pair stands alone");
            }
            at_ += 6;
        }
        at_ += 6;
    }

    const Source& source_;
    std::string_view text_;
    std::size_t at_ = 0;
};

} // namespace

std::optional<Diagnostic> find_json_error(const Source& source)
{
    try {
        source.require_utf8();
        JsonSyntaxCheck{source}.document();
    } catch (const Error& error) {
        return error.diagnostic();
    }
    return std::nullopt;
}

void throw_json_error(const Source& source)
{
    auto error = find_json_error(source);
    throw Error{error ? std::move(*error) : source.diagnose_at(0, code::json_syntax, "the JSON cannot be parsed")};
}

} // namespace yangsmith
