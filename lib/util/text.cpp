#include "util/text.hpp"

#include "util/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace yangsmith {
namespace {

/// Controls, and the invisible characters that reorder or break a line.
bool disturbs_terminal(char32_t c)
{
    return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) ||
           (c >= 0x200B && c <= 0x200F) || c == 0xFEFF;
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b)
{
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> old(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

bool is_identifier(std::string_view text)
{
    return !text.empty() && (is_letter(text[0]) || text[0] == '_') &&
           std::all_of(text.begin(), text.end(), is_identifier_char);
}

bool is_json_number(std::string_view text)
{
    std::size_t at = 0;
    const auto take = [&](std::string_view characters) {
        const bool found = at < text.size() && characters.find(text[at]) != std::string_view::npos;
        at += found ? 1 : 0;
        return found;
    };
    const auto digits = [&] {
        const std::size_t begin = at;
        while (at < text.size() && is_digit(text[at])) {
            ++at;
        }
        return at > begin;
    };
    take("-");
    if ((!take("0") && !digits()) || (take(".") && !digits())) {
        return false;
    }
    if (take("eE")) {
        take("+-");
        return digits() && at == text.size();
    }
    return at == text.size();
}

bool is_node_name(std::string_view text)
{
    const auto [prefix, name] = split_prefix(text);
    return is_identifier(name) && (prefix.empty() || is_identifier(prefix));
}

std::string plain_number(std::string_view text)
{
    const auto mark = text.find_first_of("eE");
    const auto power =
        mark == std::string_view::npos ? "0" : text.substr(mark + (text.substr(mark + 1, 1) == "+" ? 2 : 1));
    int exponent = 0;
    if (!is_json_number(text) || !parse_whole(power, exponent) || exponent < -100 || exponent > 100) {
        return std::string{text};
    }
    const std::size_t sign = text.starts_with('-') ? 1 : 0;
    const auto [whole, fraction] = cut(text.substr(sign, mark - sign), '.');
    const std::string zeros(static_cast<std::size_t>(std::abs(exponent)) + 1, '0');
    std::string digits = fmt::format("{0}{1}{2}{0}", zeros, whole, fraction);
    digits.insert(static_cast<std::size_t>(std::ssize(zeros) + std::ssize(whole) + exponent), ".");
    digits.erase(digits.find_last_not_of('0') + 1);
    digits.erase(0, std::min(digits.find_first_not_of('0'), digits.find('.') - 1));
    return fmt::format("{}{}", text.substr(0, sign),
                       digits.ends_with('.') ? digits.substr(0, digits.size() - 1) : digits);
}

bool is_one_of(std::string_view word, std::string_view words)
{
    for (auto at = words.find(word); !word.empty() && at != std::string_view::npos; at = words.find(word, at + 1)) {
        if ((at == 0 || words[at - 1] == ' ') && (at + word.size() == words.size() || words[at + word.size()] == ' ')) {
            return !contains(word, " ");
        }
    }
    return false;
}

std::string_view trim(std::string_view text)
{
    while (!text.empty() && is_space(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lower_case(std::string_view text)
{
    std::string lower{text};
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators)
{
    std::vector<std::string_view> pieces;
    for (auto begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
        const auto end = text.find_first_of(separators, begin);
        pieces.push_back(text.substr(begin, end - begin));
        begin = text.find_first_not_of(separators, end);
    }
    return pieces;
}

std::string respaced(std::string_view text, std::string_view separator)
{
    return fmt::format("{}", fmt::join(split(text), separator));
}

std::string replaced(std::string_view text, std::initializer_list<std::pair<std::string_view, std::string_view>> pairs)
{
    std::string result;
    while (!text.empty()) {
        const auto* found = std::find_if(pairs.begin(), pairs.end(), [&](const auto& pair) {
            return text[0] == pair.first[0] && text.starts_with(pair.first);
        });
        if (found != pairs.end()) {
            result += found->second;
            text.remove_prefix(found->first.size());
        } else {
            result += text[0];
            text.remove_prefix(1);
        }
    }
    return result;
}

std::pair<std::string_view, std::string_view> cut(std::string_view text, char separator)
{
    const auto position = text.find(separator);
    if (position == std::string_view::npos) {
        return {text, {}};
    }
    return {text.substr(0, position), text.substr(position + 1)};
}

PrefixedName split_prefix(std::string_view text)
{
    const auto colon = text.find(':');
    if (colon == std::string_view::npos || colon == 0) {
        return {{}, text};
    }
    return {text.substr(0, colon), text.substr(colon + 1)};
}

std::optional<char32_t> next_character(std::string_view text, std::size_t& position)
{
    const auto lead = static_cast<unsigned char>(text[position++]);
    if (lead < 0x80) {
        return lead;
    }
    const unsigned extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC2 || lead > 0xF4 || text.size() - position < extra) {
        return std::nullopt;
    }
    char32_t c = lead & (0x3FU >> extra);
    for (unsigned i = 0; i < extra; ++i) {
        if (!is_continuation(text[position + i])) {
            return std::nullopt;
        }
        c = c << 6U | (static_cast<unsigned char>(text[position + i]) & 0x3FU);
    }
    constexpr char32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    if (c < smallest[extra] || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) {
        return std::nullopt;
    }
    position += extra;
    return c;
}

std::size_t count_characters(std::string_view text)
{
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text)
{
    for (std::size_t position = 0; position < text.size();) {
        if (text.size() - position >= sizeof(Word) && (load_word(text.data() + position) & top_bits) == 0) {
            position += sizeof(Word);
        } else if (static_cast<unsigned char>(text[position]) < 0x80) {
            ++position;
        } else if (!next_character(text, position)) {
            return position - 1;
        }
    }
    return std::nullopt;
}

std::string printable(std::string_view text)
{
    if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
        return std::string{text};
    }
    std::string safe;
    for (std::size_t position = 0; position < text.size();) {
        const std::size_t begin = position;
        const auto c = next_character(text, position);
        if (!c) {
            safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[begin]));
        } else if (*c == '\n' || *c == '\t' || *c == '\r') {
            safe += *c == '\n' ? "\\n" : *c == '\t' ? "\\t" : "\\r";
        } else if (disturbs_terminal(*c)) {
            safe += fmt::format("\\u{:04x}", static_cast<unsigned>(*c));
        } else {
            safe += text.substr(begin, position - begin);
        }
    }
    return safe;
}

std::string quote(std::string_view text, std::size_t longest)
{
    if (text.size() <= longest) {
        return fmt::format("\"{}\"", text);
    }
    while (longest > 0 && is_continuation(text[longest])) {
        --longest;
    }
    return fmt::format("\"{}...\"", text.substr(0, longest));
}

std::string list_of(const std::vector<std::string>& items, std::string_view conjunction, std::size_t most)
{
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (i == most && i + 1 < items.size()) {
            return fmt::format("{} {} {} more", text, conjunction, items.size() - most);
        }
        if (i > 0) {
            text += i + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
        }
        text += items[i];
    }
    return text;
}

std::string did_you_mean(std::string_view name, const std::vector<std::string>& candidates)
{
    const std::string lower = lower_case(name.substr(0, 200));
    std::size_t best = std::min<std::size_t>(split_prefix(name).name.size() / 3, 3) + 1;
    const std::string* nearest = nullptr;
    for (const auto& candidate : candidates) {
        if (std::max(candidate.size(), lower.size()) - std::min(candidate.size(), lower.size()) < best) {
            if (const auto distance = edit_distance(lower, lower_case(candidate)); distance < best) {
                best = distance;
                nearest = &candidate;
            }
        }
    }
    return nearest != nullptr ? fmt::format("did you mean \"{}\"?", *nearest) : std::string{};
}

} // namespace yangsmith
