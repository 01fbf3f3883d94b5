#include "modules/sample/pattern_examples.hpp"

#include "schema/pattern.hpp"
#include "util/hash.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

constexpr std::size_t longest_example = 4096;

/// The length of the character, escape, class or group that `text` starts with.
std::size_t atom_length(std::string_view text)
{
    std::size_t at = 0;
    std::size_t classes = 0;
    std::size_t groups = 0;
    do {
        const char c = text[at++];
        if (c == '\\') {
            at = at < text.size() && (text[at] == 'p' || text[at] == 'P')
                     ? std::min(text.find('}', at), text.size()) + 1
                     : at + 1;
        } else if (c == '[') {
            // Within a class, only a subtraction opens another.
            classes += classes == 0 || text[at - 2] == '-' ? 1 : 0;
        } else if (c == ']' && classes > 0) {
            --classes;
        } else if (classes == 0 && (c == '(' || (c == ')' && groups > 0))) {
            groups = c == '(' ? groups + 1 : groups - 1;
        }
    } while (at < text.size() && (classes > 0 || groups > 0 || is_continuation(text[at])));
    return std::min(at, text.size());
}

/// The characters that a class has, among those that a sample would use.
const std::vector<std::string>& members_of(std::string_view atom)
{
    thread_local TextMap<std::vector<std::string>> known;
    const auto [entry, is_new] = known.try_emplace(std::string{atom});
    if (is_new) {
        const Pattern pattern{entry->first, false, ""};
        const auto offer = [&, &members = entry->second](std::string character) {
            if (pattern.check(character) == Pattern::Verdict::accepted) {
                members.push_back(std::move(character));
            }
        };
        const std::string_view plain =
            pattern.fault().empty() ? "a1234567890bcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" : "";
        std::for_each(plain.begin(), plain.end(), [&](char c) { offer({c}); });
        const std::string_view marks =
            plain.empty() || !entry->second.empty() ? "" : "-._:/+ ,;=*@#!$%&?|^~()[]{}<>'\"\\`\t\n";
        std::for_each(marks.begin(), marks.end(), [&](char c) { offer({c}); });
        for (const char* other : {"\u00E9", "\u03B1", "\u0436", "\u4E2D"}) {
            if (!plain.empty() && entry->second.empty()) {
                offer(other);
            }
        }
    }
    return entry->second;
}

class ExampleWriter {
public:
    ExampleWriter(unsigned spread, std::mt19937& random) : spread_{spread}, random_{random} {}

    void expression(std::string_view pattern, unsigned depth)
    {
        std::vector<std::string_view> branches;
        for (std::size_t begin = 0, at = 0; at <= pattern.size();
             at += at < pattern.size() ? atom_length(pattern.substr(at)) : 1) {
            if (at == pattern.size() || pattern[at] == '|') {
                branches.push_back(pattern.substr(begin, at - begin));
                begin = at + 1;
            }
        }
        for (std::string_view rest = branches[below(branches.size())]; !rest.empty();) {
            const std::string_view atom = rest.substr(0, atom_length(rest));
            rest.remove_prefix(atom.size());
            for (std::size_t count = repetitions(rest); count > 0 && ++steps_ < 8 * longest_example && depth < 64;
                 --count) {
                write(atom, depth);
            }
        }
    }

    std::string text;

private:
    std::size_t below(std::size_t count) { return spread_ == 0 ? 0 : random_() % count; }

    /// Takes the quantifier that `rest` may start with.
    std::size_t repetitions(std::string_view& rest)
    {
        std::size_t least = 1;
        std::size_t most = 1;
        if (rest.starts_with('{')) {
            const auto [counts, after] = cut(rest.substr(1), '}');
            const auto [low, high] = cut(counts, ',');
            parse_whole(low, least);
            most = counts.ends_with(',') ? longest_example : least;
            parse_whole(high, most);
            rest = after;
        } else if (!rest.empty() && contains("?*+", rest.substr(0, 1))) {
            least = rest[0] == '+' ? 1 : 0;
            most = rest[0] == '?' ? 1 : longest_example;
            rest.remove_prefix(1);
        }
        return least + below(std::min<std::size_t>(std::max(most, least) - least, spread_) + 1);
    }

    void write(std::string_view atom, unsigned depth)
    {
        if (atom.starts_with('(')) {
            expression(atom.substr(1, atom.size() - 2), depth + 1);
        } else if (atom == "." || atom.starts_with('[') || atom.starts_with('\\')) {
            const auto& members = members_of(atom);
            text += members.empty() ? "" : members[below(members.size())];
        } else {
            text += atom;
        }
    }

    unsigned spread_;
    std::mt19937& random_;
    std::size_t steps_ = 0;
};

} // namespace

std::string example_for_pattern(std::string_view pattern, unsigned spread, std::mt19937& random)
{
    ExampleWriter writer{spread, random};
    writer.expression(pattern, 0);
    return std::move(writer.text);
}

} // namespace yangsmith
