#include "schema/xsd_regex.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

using CharacterRanges = std::vector<std::pair<unsigned, unsigned>>;

struct UnicodeBlock {
    std::string_view name;
    unsigned first;
    unsigned last;
};

constexpr UnicodeBlock unicode_blocks[] = {
#include "schema/unicode_blocks.def"
};

/// Ascending `ranges`, or all other characters, as the inside of a PCRE2 class.
std::string class_content(const CharacterRanges& ranges, bool complement)
{
    std::string text;
    const auto add = [&](unsigned first, unsigned last) {
        // PCRE2 allows no surrogate at either end of a range.
        first = first >= 0xD800 && first <= 0xDFFF ? 0xE000 : first;
        last = last >= 0xD800 && last <= 0xDFFF ? 0xD7FF : last;
        if (first <= last) {
            text += fmt::format("\\x{{{:X}}}-\\x{{{:X}}}", first, last);
        }
    };
    unsigned next = 0;
    for (const auto& [first, last] : ranges) {
        if (!complement) {
            add(first, last);
        } else if (first > next) {
            add(next, first - 1);
        }
        next = last + 1;
    }
    if (complement) {
        add(next, 0x10FFFF);
    }
    return text;
}

/// NameStartChar of XML 1.0, or with `inner` NameChar.
CharacterRanges xml_name_characters(bool inner)
{
    CharacterRanges ranges{{':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
                           {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
                           {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
                           {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
    if (inner) {
        ranges.insert(ranges.end(), {{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
        std::sort(ranges.begin(), ranges.end());
    }
    return ranges;
}

class RegexRespeller {
public:
    RegexRespeller(std::string_view expression, bool is_compact) : rest_{expression}, is_compact_{is_compact} {}

    std::string all()
    {
        std::string text;
        // Where the groups that are open start in `text`, and where the last atom does.
        std::vector<std::size_t> groups;
        std::size_t atom = 0;
        while (!rest_.empty()) {
            const char c = take();
            if (c == '{' && is_compact_ && repeat_by_calls(text, atom)) {
                continue;
            }
            atom = is_continuation(c) ? atom : text.size();
            if (c == '(') {
                groups.push_back(atom);
            } else if (c == ')' && !groups.empty()) {
                atom = groups.back();
                groups.pop_back();
            }
            if (c == '\\') {
                text += escape(false);
            } else if (c == '[') {
                text += character_class();
            } else if (c == '.') {
                text += "[^\\n\\r]";
            } else {
                text += c == '^' || c == '$' ? std::string{'\\', c} : std::string{c};
            }
        }
        return definitions_.empty() ? text : fmt::format("(?:{})(?(DEFINE){})", text, definitions_);
    }

private:
    /// PCRE2 copies a group for each repetition, and has room for few copies. This reads what follows a "{", and
    /// repeats calls of the atom at the end of `text` instead, in blocks. False if it is no large count.
    bool repeat_by_calls(std::string& text, std::size_t atom)
    {
        constexpr std::size_t block = 64;
        const auto counts = cut(rest_, '}').first;
        const auto [low, high] = cut(counts, ',');
        std::size_t least = 0;
        std::size_t most = 0;
        if (counts.size() == rest_.size() || !parse_whole(low, least) ||
            !parse_whole(high.empty() ? low : high, most) || most < std::max(least, block)) {
            return false;
        }
        rest_.remove_prefix(counts.size() + 1);
        const std::size_t name = definitions_.size();
        definitions_ += fmt::format("(?<one{0}>{1})(?<many{0}>(?&one{0}){{{2}}})", name, text.substr(atom), block);
        text.resize(atom);
        const std::size_t blocks = std::max<std::size_t>((most - least) / block, 1) - 1;
        text += fmt::format("(?:(?&many{0}){{{1},{2}}}(?&one{0}){{{3},{4}}})", name, least / block,
                            least / block + blocks, least % block,
                            counts.ends_with(',') ? "" : std::to_string(most - (least / block + blocks) * block));
        return true;
    }

    char take()
    {
        const char c = rest_.front();
        rest_.remove_prefix(1);
        return c;
    }

    std::string escape(bool in_class)
    {
        if (rest_.empty()) {
            return "\\";
        }
        const char letter = take();
        const bool upper = letter >= 'A' && letter <= 'Z';
        std::string content;
        if (letter == 's' || letter == 'S') {
            content = class_content({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}, upper);
        } else if (letter == 'w' || letter == 'W') {
            // XML Schema leaves the underscore out of \w. Modules are written for tools that have it in, as here.

            content = upper ? R"(\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\p{Z}\p{C})"
                              R"(\x{203F}\x{2040}\x{2054}\x{FE33}\x{FE34}\x{FE4D}-\x{FE4F}\x{FF3F})"
                            : R"(\p{L}\p{M}\p{N}\p{S}_)";
        } else if (contains("iIcC", {&letter, 1})) {

            content = class_content(xml_name_characters(letter == 'c' || letter == 'C'), upper);
        } else if (letter == 'p' || letter == 'P') {
            const auto property = rest_.substr(0, rest_.find('}') + 1);
            rest_.remove_prefix(property.size());
            content = std::string{'\\', letter}.append(property);
            for (const auto& block : unicode_blocks) {
                if (property.starts_with("{Is") && property.substr(3, property.size() - 4) == block.name) {

                    content = class_content({{block.first, block.last}}, upper);
                }
            }
        } else {
            content = {'\\', letter};
            // PCRE2 refuses a hyphen after a class escape, as in [\d-x], unless it is escaped.
            return in_class && (letter == 'd' || letter == 'D') ? content + literal_hyphen() : content;
        }
        return in_class ? content + literal_hyphen() : "[" + content + "]";
    }

    std::string literal_hyphen()
    {
        return rest_.starts_with('-') && !rest_.starts_with("-[") ? std::string{'\\', take()} : std::string{};
    }

    /// What follows a "[".
    std::string character_class(unsigned depth = 0)
    {
        std::string text = "[";
        std::string subtracted;
        while (!rest_.empty() && rest_.front() != ']') {
            const char c = take();
            // Deeper ones are left as they are, for PCRE2 to refuse.
            if (c == '-' && rest_.starts_with('[') && depth < limits::nesting) {
                take();

                subtracted = character_class(depth + 1);
            } else if (c == '\\') {
                text += escape(true);
            } else {
                // Unescaped, these could start a POSIX class.
                text += c == '[' || c == ':' || c == '.' || c == '=' ? std::string{'\\', c} : std::string{c};
            }
        }
        if (!rest_.empty()) {
            text += take();
        }
        return subtracted.empty() ? text : fmt::format("(?:(?!{}){})", subtracted, text);
    }

    std::string_view rest_;
    bool is_compact_;
    std::string definitions_;
};

} // namespace

std::string xsd_to_pcre(std::string_view expression, bool is_compact)
{
    return RegexRespeller{expression, is_compact}.all();
}

} // namespace yangsmith
