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

    /// Only its argument is read, and its `end` is that of the argument.
    Statement head_at(std::size_t begin)
    {
        Statement statement;
        at_ = begin;
        word();
        argument(statement);
        statement.end = static_cast<std::uint32_t>(argument_end_);
        return statement;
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

    /// Tabs count as eight columns (RFC 7950 §6.1.3).
    std::size_t column_of(std::size_t offset) const
    {
        const auto line = text_.substr(0, offset).substr(text_.rfind('\n', offset) + 1);
        return count_characters(line) + 7 * static_cast<std::size_t>(std::count(line.begin(), line.end(), '\t'));
    }

    /// RFC 7950 §6.1.3: in double quotes, lines lose the white space at their end, and that up to the quote's column.
    void append_lines(std::string& argument, std::string_view piece, std::size_t quote_offset) const
    {
        const std::size_t indent = contains(piece, "\n") ? column_of(quote_offset) + 1 : 0;
        for (auto end = piece.find('\n'); end != std::string_view::npos; end = piece.find('\n')) {
            argument.append(piece.substr(0, piece.substr(0, end).find_last_not_of(" \t") + 1)).append("\n");
            piece.remove_prefix(end + 1);
            std::size_t column = 0;
            for (; column < indent && (piece.starts_with(' ') || piece.starts_with('\t')); piece.remove_prefix(1)) {
                column += piece[0] == '\t' ? 8 : 1;
            }
            argument.append(column - std::min(column, indent), ' ');
        }
        argument.append(piece);
    }

    /// Appends the string to `argument`, unless that is null.
    bool quoted(std::string* argument)
    {
        const std::size_t open = at_++;
        const char quote = text_[open];
        while (at_ < text_.size()) {
            const std::size_t close = std::min(text_.find(quote, at_), text_.size());
            const std::size_t backslash =
                quote == '"' ? text_.substr(0, close).find('\\', at_) : std::string_view::npos;
            if (const auto piece = text_.substr(at_, std::min(close, backslash) - at_); argument != nullptr) {
                quote == '"' ? append_lines(*argument, piece, open) : static_cast<void>(argument->append(piece));
            }
            if (backslash == std::string_view::npos || backslash + 1 == text_.size()) {
                at_ = std::min(close + 1, text_.size());
                return close < text_.size();
            }
            const auto known = std::string_view{"nt\"\\"}.find(text_[backslash + 1]);
            if (known == std::string_view::npos) {
                outline_.odd_backslashes.push_back(backslash);
            }
            if (argument != nullptr) {
                *argument += known == std::string_view::npos ? '\\' : "\n\t\"\\"[known];
            }
            at_ = backslash + (known == std::string_view::npos ? 1 : 2);
        }
        return false;
    }

    bool argument(Statement& statement)
    {
        const char first = peek();
        statement.has_argument = first != ';' && first != '{';
        if (first != '"' && first != '\'') {
            statement.argument = word();
            argument_end_ = at_;

            return true;
        }
        while (quoted(statement.is_prose() ? nullptr : &statement.argument)) {

            argument_end_ = at_;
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
        result.begin = static_cast<std::uint32_t>(at_);
        result.keyword = word();
        reached_definitions_ = header_only_ && depth == 1 && is_definition(result.keyword);
        if (reached_definitions_ || result.keyword.empty() || depth > limits::nesting || !argument(result)) {
            return false;
        }
        if (peek() == '{') {
            ++at_;

            while (peek() != '}') {
                if (!statement(result.children.emplace_back(), depth + 1)) {
                    return false;
                }
            }
        } else if (peek() != ';') {
            return false;
        }
        result.end = static_cast<std::uint32_t>(++at_);
        return true;
    }

    std::string_view text_;
    bool header_only_;
    bool reached_definitions_ = false;
    std::size_t at_ = 0;
    std::size_t argument_end_ = 0;
    Outline outline_;
};

} // namespace

bool Statement::is_node() const
{
    constexpr std::string_view nodes[] = {"leaf",  "container", "list",        "leaf-list", "choice",
                                          "case",  "anydata",   "anyxml",      "action",    "rpc",
                                          "input", "output",    "notification"};
    return std::find(std::begin(nodes), std::end(nodes), keyword) != std::end(nodes);
}

const Statement* Statement::child(std::string_view child_keyword) const
{
    const auto found = std::find_if(children.begin(), children.end(), [&](const Statement& one) {
        return one.keyword == child_keyword && !one.is_dropped;
    });
    return found != children.end() ? &*found : nullptr;
}

std::string_view Statement::child_argument(std::string_view child_keyword) const
{
    const Statement* found = child(child_keyword);
    return found != nullptr ? found->argument : std::string_view{};
}

Statement& Statement::add(std::string_view child_keyword, std::string child_argument)
{
    return children.emplace_back(
        Statement{child_keyword, std::move(child_argument), begin, end, true, false, this, {}});
}

Statement& Statement::add_copy(const Statement& other)
{
    Statement& copy = children.emplace_back(Statement{
        other.keyword, other.argument, other.begin, other.end, other.has_argument, other.is_dropped, this, {}});
    for (const Statement& inner : other.children) {
        copy.add_copy(inner);
    }
    return copy;
}

Outline outline_of(std::string_view text)
{
    return Outliner{text, false}.run();
}

std::string prose_of(const Statement& statement, std::string_view text)
{
    return Outliner{text, false}.head_at(statement.begin).argument;
}

std::size_t end_of_argument(const Statement& statement, std::string_view text)
{
    return Outliner{text, false}.head_at(statement.begin).end;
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
