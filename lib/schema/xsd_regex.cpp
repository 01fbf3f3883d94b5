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
    explicit RegexRespeller(std::string_view expression) : rest_{expression} {}

    std::string all()
    {
        std::string text;
        while (!rest_.empty()) {
            const char c = take();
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
        return text;
    }

    bool beyond_libyang() const { return beyond_libyang_; }

private:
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
            beyond_libyang_ = true;
            content = upper ? R"(\p{P}\p{Z}\p{C})" : R"(\p{L}\p{M}\p{N}\p{S}_)";
        } else if (contains("iIcC", {&letter, 1})) {
            beyond_libyang_ = true;
            content = class_content(xml_name_characters(letter == 'c' || letter == 'C'), upper);
        } else if (letter == 'p' || letter == 'P') {
            const auto property = rest_.substr(0, rest_.find('}') + 1);
            rest_.remove_prefix(property.size());
            content = std::string{'\\', letter}.append(property);
            for (const auto& block : unicode_blocks) {
                if (property.starts_with("{Is") && property.substr(3, property.size() - 4) == block.name) {
                    beyond_libyang_ = true;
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
                beyond_libyang_ = true;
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
    bool beyond_libyang_ = false;
};

} // namespace

std::string xsd_to_pcre(std::string_view expression)
{
    return RegexRespeller{expression}.all();
}

bool needs_respelling_for_libyang(std::string_view expression)
{
    RegexRespeller respeller{expression};
    respeller.all();
    return respeller.beyond_libyang();
}

} // namespace yangsmith
