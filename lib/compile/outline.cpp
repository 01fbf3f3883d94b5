#include "compile/outline.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool is_definition(std::string_view keyword)
{
    constexpr std::string_view definitions[] = {
        "extension", "feature", "identity", "typedef", "grouping", "container", "leaf",         "leaf-list", "list",
        "choice",    "anydata", "anyxml",   "uses",    "augment",  "rpc",       "notification", "deviation"};
    return std::find(std::begin(definitions), std::end(definitions), keyword) != std::end(definitions);
}

class Outliner {
public:
    Outliner(std::string_view text, bool header_only) : text_{text}, header_only_{header_only} {}

    Outline run()
    {
        outline_.complete = statement(outline_.module, 0) || reached_definitions_;
        return std::move(outline_);
    }

private:
    /// The next character that is neither space nor comment; 0 at the end.
    char peek()
    {
        while (at_ < text_.size()) {
            if (is_space(text_[at_])) {
                ++at_;
                continue;
            }
            const auto rest = text_.substr(at_);
            if (rest[0] == '/' && (rest.starts_with("//") || rest.starts_with("/*"))) {
                const std::string_view closer = rest[1] == '/' ? "\n" : "*/";
                at_ += std::min(rest.find(closer, 2), rest.size() - closer.size()) + closer.size();
            } else {
                return rest[0];
            }
        }
        return '\0';
    }

    std::string_view word()
    {
        const std::size_t begin = at_;
        while (at_ < text_.size() && !is_space(text_[at_]) && text_[at_] != ';' && text_[at_] != '{' &&
               text_[at_] != '}' &&
               !(text_[at_] == '/' && (text_.substr(at_, 2) == "//" || text_.substr(at_, 2) == "/*"))) {
            ++at_;
        }
        return text_.substr(begin, at_ - begin);
    }

    /// Appends the string to `argument`, unless that is null.
    bool quoted(std::string* argument)
    {
        const auto add = [&](auto piece) {
            if (argument != nullptr) {
                *argument += piece;
            }
        };
        const char quote = text_[at_++];
        while (at_ < text_.size()) {
            const std::size_t close = std::min(text_.find(quote, at_), text_.size());
            const std::size_t backslash =
                quote == '"' ? text_.substr(0, close).find('\\', at_) : std::string_view::npos;
            add(text_.substr(at_, std::min(close, backslash) - at_));
            if (backslash == std::string_view::npos || backslash + 1 == text_.size()) {
                at_ = std::min(close + 1, text_.size());
                return close < text_.size();
            }
            const auto known = std::string_view{"nt\"\\"}.find(text_[backslash + 1]);
            if (known == std::string_view::npos) {
                outline_.odd_backslashes.push_back(backslash);
            }
            add(known == std::string_view::npos ? '\\' : "\n\t\"\\"[known]);
            at_ = backslash + (known == std::string_view::npos ? 1 : 2);
        }
        return false;
    }

    bool argument(Statement& statement)
    {
        const char first = peek();
        statement.argument_begin = at_;
        if (first != '"' && first != '\'') {
            statement.argument = word();
            statement.argument_end = at_;
            return true;
        }
        while (quoted(statement.is_prose() ? nullptr : &statement.argument)) {
            statement.argument_end = at_;
            if (peek() != '+') {
                return true;
            }
            ++at_;
            if (peek() != '"' && peek() != '\'') {
                break;
            }
        }
        return false;
    }

    bool statement(Statement& result, unsigned depth)
    {
        peek();
        result.begin = at_;
        result.keyword = word();
        reached_definitions_ = header_only_ && depth == 1 && is_definition(result.keyword);
        if (reached_definitions_ || result.keyword.empty() || depth > limits::nesting || !argument(result)) {
            return false;
        }
        if (peek() == '{') {
            ++at_;
            result.children.reserve(3);
            while (peek() != '}') {
                if (!statement(result.children.emplace_back(), depth + 1)) {
                    return false;
                }
            }
        } else if (peek() != ';') {
            return false;
        }
        result.end = ++at_;
        return true;
    }

    std::string_view text_;
    bool header_only_;
    bool reached_definitions_ = false;
    std::size_t at_ = 0;
    Outline outline_;
};

} // namespace

std::string_view Statement::child_argument(std::string_view child_keyword) const
{
    for (const auto& child : children) {
        if (child.keyword == child_keyword) {
            return child.argument;
        }
    }
    return {};
}

Outline outline_of(std::string_view text)
{
    return Outliner{text, false}.run();
}

Outline header_outline_of(std::string_view text)
{
    return Outliner{text, true}.run();
}

std::string yang_string(std::string_view text)
{
    std::string quoted = "\"";
    for (const char c : text) {
        const auto special = std::string_view{"\n\t\"\\"}.find(c);
        quoted += special == std::string_view::npos ? std::string{c} : std::string{'\\', "nt\"\\"[special]};
    }
    return quoted + '"';
}

} // namespace yangsmith
