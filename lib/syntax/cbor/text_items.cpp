#include "syntax/cbor/text_items.hpp"

#include "syntax/cbor/cbor_scanner.hpp"
#include "util/binary_text.hpp"
#include "util/text.hpp"

namespace yangsmith {

std::size_t diag_item_size(const TextAt& text)
{
    std::size_t depth = 0;
    char last = 0;
    // What ends the string or comment that it is in.
    char closer = 0;
    std::size_t at = 0;
    for (; text(at) != 0; ++at) {
        const char c = text(at);
        if (closer != 0) {
            at += c == '\\' && closer == '"' && text(at + 1) != 0 ? 1 : 0;
            closer = c == closer || (c == '\n' && closer == '"') ? '\0' : closer;
        } else if (c == '/' || c == '#') {
            closer = c == '#' ? '\n' : c;
        } else if (last != 0 && (depth == 0 ? c == ',' || c == '\n'
                                            : c == '{' && text(at - 1) == '\n' && !contains(":,[(", {&last, 1}))) {
            return at;
        } else if (!is_space(c)) {
            last = c;
            closer = c == '"' || c == '\'' ? c : '\0';
            depth += c == '{' || c == '[' || c == '(' ? 1 : 0;
            if ((c == '}' || c == ']' || c == ')') && (depth == 0 || --depth == 0)) {
                return at + 1;
            }
        }
    }
    return last != 0 || closer == '/' ? at : 0;
}

std::size_t hex_item_size(const TextAt& text, std::size_t& line_digits)
{
    CborScanner scanner;
    std::string bytes;
    bool is_damaged = false;
    bool is_comment = false;
    bool is_spaced = false;
    std::size_t at = 0;
    for (; text(at) != 0; ++at) {
        const char c = text(at);
        is_comment = c == '#' || (is_comment && c != '\n');
        if (c == '\n') {
            const std::size_t width = std::exchange(line_digits, 0);
            if (is_damaged || (!bytes.empty() && !is_spaced && width != 32 && width != 60 && width != 64 &&
                               width != 76 && width != 80)) {
                return at + 1;
            }
        } else if (is_comment || is_damaged || contains(" \t\r,:\\xX", {&c, 1}) ||
                   (c == '0' && (text(at + 1) | 0x20) == 'x')) {
            continue;
        } else if (hex_digit(c) < 0 || hex_digit(text(at + 1)) < 0) {
            is_damaged = true;
        } else {
            is_spaced |= !bytes.empty() && text(at - 1) == ' ';
            bytes.push_back(static_cast<char>(hex_digit(c) * 16 + hex_digit(text(++at))));
            line_digits += 2;
            const auto state = scanner.scan(bytes);
            if (state == CborScanner::State::complete) {
                return at + 1;
            }
            is_damaged = state == CborScanner::State::malformed;
        }
    }
    return is_damaged || !bytes.empty() ? at : 0;
}

} // namespace yangsmith
