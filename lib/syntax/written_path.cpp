#include "syntax/written_path.hpp"

#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

constexpr auto no_place = std::string_view::npos;

/// What follows the datastore or the operations in a URL. Another path stays as it is.
std::string_view below_restconf_root(std::string_view text)
{
    const bool is_url = text.starts_with("http://") || text.starts_with("https://");
    if (!is_url && !text.starts_with("/restconf/") && !text.starts_with("restconf/")) {
        return text;
    }
    text = text.substr(0, text.find_first_of("?#"));
    for (auto slash = text.find('/', is_url ? text.find("//") + 2 : 0); slash != no_place;
         slash = text.find('/', slash + 1)) {
        const auto [segment, rest] = cut(text.substr(slash + 1), '/');
        if (segment == "data" || segment == "operations" || segment == "ds") {
            return segment == "ds" ? cut(rest, '/').second : rest;
        }
    }
    return text;
}

class PathSplitter {
public:
    PathSplitter(std::string_view text, std::string& why) : rest_{below_restconf_root(trim(text))}, why_{why} {}

    std::optional<WrittenPath> run()
    {
        WrittenPath path;
        // gnmic writes no slash after the origin, so it may be followed by the module of the first step.
        if (const auto [origin, after] = cut(rest_, ':');
            origin.size() < rest_.size() && is_identifier(origin) &&
            (after.empty() || after[0] == '/' || contains(after.substr(0, after.find_first_of("/[=?")), ":"))) {
            path.origin = origin;
            rest_ = after;
        }
        take('/');
        while (!rest_.empty()) {
            if (!step(path.steps.emplace_back())) {
                return std::nullopt;
            }
            // A query can only follow a RESTCONF path.
            rest_ = rest_.starts_with('?') ? "" : rest_;
            if (!rest_.empty() && !take('/')) {
                unexpected();
                return std::nullopt;
            }
        }
        return path;
    }

private:
    bool unexpected()
    {
        why_ = rest_.empty() ? "it ends too early" : fmt::format("it cannot go on with {}", quote(rest_, 20));
        return false;
    }

    bool take(char c)
    {
        const bool found = rest_.starts_with(c);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    std::string_view take_until(std::size_t end)
    {
        return std::exchange(rest_, rest_.substr(std::min(end, rest_.size()))).substr(0, end);
    }
    void skip_space() { take_until(rest_.find_first_not_of(" \t")); }

    bool step(WrittenPath::Step& step)
    {
        const std::size_t end = rest_.find_first_of("/[=?");
        const std::string name = percent_decoded(rest_.substr(0, end));
        if (!is_node_name(name)) {
            return unexpected();
        }
        take_until(end);
        step.qualifier = split_prefix(name).prefix;
        step.name = split_prefix(name).name;
        if (take('=')) {
            do {
                step.keys.push_back({"", percent_decoded(take_until(end_of_value()))});
            } while (take(','));
            return true;
        }
        while (step.position == 0 && take('[')) {
            skip_space();
            if (!(!rest_.empty() && is_digit(rest_[0]) ? position(step) : key(step.keys.emplace_back()))) {
                return false;
            }
            skip_space();
            if (!take(']')) {
                return unexpected();
            }
        }
        return true;
    }

    /// Devices leave the slashes in "GigabitEthernet0/0/1" as they are, and no name starts with a digit.
    std::size_t end_of_value() const
    {
        std::size_t end = rest_.find_first_of("/,?");
        while (end != no_place && rest_[end] == '/' && end + 1 < rest_.size() && is_digit(rest_[end + 1])) {
            end = rest_.find_first_of("/,?", end + 1);
        }
        return end;
    }

    bool position(WrittenPath::Step& step)
    {
        const auto digits = take_until(rest_.find_first_not_of("0123456789"));
        why_ = "positions count from 1";
        return parse_whole(digits, step.position) && digits[0] != '0';
    }

    bool key(WrittenPath::Key& key)
    {
        const auto name = trim(rest_.substr(0, rest_.find('=')));
        if (name != "." && !is_node_name(name)) {
            return unexpected();
        }
        key.name = split_prefix(name).name;
        take_until(rest_.find('='));
        if (!take('=')) {
            return unexpected();
        }
        const std::string_view value = rest_.substr(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
        const auto close = value.starts_with('\'') || value.starts_with('"') ? value.find(value[0], 1) : no_place;
        if (close != no_place && trim(value.substr(close + 1)).starts_with(']')) {
            key.value = value.substr(1, close - 1);
            rest_ = value.substr(close + 1);
            return true;
        }
        // gnmic prints a value without escapes, so only a bracket at the end of the step or key closes it.
        key.is_bare = true;
        while (!rest_.empty() && rest_ != "]" && !rest_.starts_with("]/") && !rest_.starts_with("][")) {
            take_until(rest_.starts_with("\\]") || rest_.starts_with("\\[") || rest_.starts_with("\\\\") ? 1 : 0);
            key.value += take_until(1);
        }
        return true;
    }

    std::string_view rest_;
    std::string& why_;
};

} // namespace

std::optional<WrittenPath> split_path(std::string_view text, std::string& why)
{
    return PathSplitter{text, why}.run();
}

} // namespace yangsmith
