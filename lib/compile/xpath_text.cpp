#include "compile/xpath_text.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

struct XPathToken {
    enum class Kind { step, function, binary_operator, value, punctuation };

    Kind kind;
    std::string_view text;

    bool ends_operand() const { return kind == Kind::step || kind == Kind::value || text == ")" || text == "]"; }
};
using Tokens = std::vector<XPathToken>;

std::size_t token_length(std::string_view rest)
{
    const char c = rest[0];
    if (c == '"' || c == '\'') {
        return std::min(rest.find(c, 1), rest.size() - 1) + 1;
    }
    const bool is_number = is_digit(c) || c == '.';
    if (!is_number && !is_letter(c) && c != '_') {
        return rest.starts_with("!=") || rest.starts_with("<=") || rest.starts_with(">=") ? 2 : 1;
    }
    std::size_t length = 1;
    while (length < rest.size() && (is_number ? is_digit(rest[length]) || rest[length] == '.'
                                              : is_identifier_char(rest[length]) || rest[length] == ':' ||
                                                    (rest[length] == '*' && rest[length - 1] == ':'))) {
        ++length;
    }
    return length;
}

/// XPath 1.0 §3.7: after an operand, a name or a star is an operator.
Tokens tokens_of(std::string_view rest)
{
    using Kind = XPathToken::Kind;
    Tokens tokens;
    for (rest = trim(rest); !rest.empty(); rest = trim(rest.substr(tokens.back().text.size()))) {
        const auto text = rest.substr(0, token_length(rest));
        const char c = text[0];
        Kind kind = Kind::step;
        if (c == '"' || c == '\'' || is_digit(c) || (c == '.' && text.size() > 1 && is_digit(text[1]))) {
            kind = Kind::value;
        } else if (contains("/()[],@$|", text) || (c == '-' && (tokens.empty() || !tokens.back().ends_operand()))) {
            kind = Kind::punctuation;
        } else if (!tokens.empty() && tokens.back().ends_operand()) {
            kind = Kind::binary_operator;
        } else if (trim(rest.substr(text.size())).starts_with('(')) {
            kind = Kind::function;
        }
        tokens.push_back({kind, text});
    }
    return tokens;
}

/// The position of the first token from `begin` on that is an operator or a closing bracket, outside all brackets.
std::size_t end_of_operand(const Tokens& tokens, std::size_t begin, bool stop_at_operator)
{
    int depth = 0;
    for (std::size_t i = begin; i < tokens.size(); ++i) {
        const auto text = tokens[i].text;
        depth += text == "(" || text == "[" ? 1 : text == ")" || text == "]" ? -1 : 0;
        if (depth < 0 || (depth == 0 &&
                          (text == "," || (stop_at_operator && tokens[i].kind == XPathToken::Kind::binary_operator)))) {
            return i;
        }
    }
    return tokens.size();
}

std::string_view text_between(const Tokens& tokens, std::size_t begin, std::size_t end)
{
    return begin < end
               ? std::string_view{tokens[begin].text.data(), tokens[end - 1].text.data() + tokens[end - 1].text.size()}
               : "";
}

} // namespace

bool is_context_free(std::string_view expression)
{
    const Tokens tokens = tokens_of(expression);
    int predicates = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const XPathToken& token = tokens[i];
        predicates += token.text == "[" ? 1 : token.text == "]" ? -1 : 0;
        const bool continues_path = i > 0 && tokens[i - 1].text == "/";
        const bool has_no_argument =
            token.kind == XPathToken::Kind::function && i + 2 < tokens.size() && tokens[i + 2].text == ")";
        if ((has_no_argument && token.text == "current") ||
            (predicates == 0 && !continues_path && (token.kind == XPathToken::Kind::step || has_no_argument))) {
            return false;
        }
    }
    return true;
}

std::string without_floor(std::string_view expression)
{
    const Tokens tokens = contains(expression, "floor") ? tokens_of(expression) : Tokens{};
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].kind == XPathToken::Kind::function && tokens[i].text == "floor") {
            const std::size_t close = end_of_operand(tokens, i + 2, false);
            return fmt::format(
                "{}round(({}) - 0.5{}",
                expression.substr(0, static_cast<std::size_t>(tokens[i].text.data() - expression.data())),
                without_floor(text_between(tokens, i + 2, close)),
                without_floor(text_between(tokens, close, tokens.size())));
        }
    }
    return std::string{expression};
}

std::string with_safe_mod(std::string_view expression)
{
    const Tokens tokens = contains(expression, "mod") ? tokens_of(expression) : Tokens{};
    std::string result;
    const char* copied = expression.data();
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].kind == XPathToken::Kind::binary_operator && tokens[i].text == "mod") {
            const std::size_t end = end_of_operand(tokens, i + 1, true);
            const auto written = text_between(tokens, i + 1, end);
            if (written.empty()) {
                break;
            }
            // libyang divides whole numbers. The divisor is made positive, and 2 if it is below 1; the result is then
            // multiplied by 0 div 0.
            const std::string divisor = "number(" + with_safe_mod(written) + ")";
            const std::string usable = fmt::format("number({0} >= 1 or {0} <= -1)", divisor);
            result.append(copied, written.data())
                .append(
                    fmt::format(" ({0} * (1 - 2 * number({0} < 0)) + 2 - 2 * {1}) * ({1} div {1})", divisor, usable));
            copied = written.data() + written.size();
            i = end - 1;
        }
    }
    return result.append(copied, expression.data() + expression.size());
}

bool passes_root_to_function(std::string_view expression)
{
    const Tokens tokens = tokens_of(expression);
    for (std::size_t i = 0; i + 3 < tokens.size(); ++i) {
        const auto name = tokens[i].text;
        if ((name == "deref" || name == "enum-value" || name == "bit-is-set") && tokens[i + 2].text == "/" &&
            contains("),", tokens[i + 3].text)) {
            return true;
        }
    }
    return false;
}

} // namespace yangsmith
