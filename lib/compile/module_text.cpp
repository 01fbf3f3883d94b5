#include "compile/module_text.hpp"

#include "compile/xpath_text.hpp"
#include "schema/xsd_regex.hpp"
#include "util/binary_text.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

constexpr std::string_view structure_module = "ietf-yang-structure-ext";
/// Matches everything. The real pattern follows, after "+" or "-" for inverted, in base64, as a branch never needed.
constexpr std::string_view catch_all_pattern = R"([\s\S]*|yangsmith=)";

void collect_literal_prefixes(const Statement& statement, std::set<std::string_view>& prefixes)
{
    if (statement.keyword == "must" || statement.keyword == "when") {
        for (const auto piece : split(statement.argument, "'\"")) {
            const auto [prefix, name] = split_prefix(piece);
            prefixes.insert(is_identifier(name) ? prefix : "");
        }
    }
    for (const auto& child : statement.children) {
        collect_literal_prefixes(child, prefixes);
    }
}

} // namespace

/// Collects the edits for one text.
class Respelling {
public:
    Respelling(const ModuleText& text, Spelling spelling) : text_{text}, spelling_{spelling} {}

    std::string run()
    {
        if (text_.module().child_argument("yang-version") != "1.1") {
            for (const std::size_t backslash : text_.outline_.odd_backslashes) {
                edits_.push_back({backslash, backslash, "\\"});
            }
        }
        if (text_.outline_.complete) {
            for (const auto& statement : text_.module().children) {
                top_level(statement);
            }
        }
        return apply();
    }

private:
    struct Edit {
        std::size_t begin;
        std::size_t end;
        std::string text;
    };

    std::string apply()
    {
        std::stable_sort(edits_.begin(), edits_.end(), [](const Edit& a, const Edit& b) { return a.begin < b.begin; });
        const std::string_view original = text_.source().bytes();
        std::string result;
        std::size_t copied = 0;
        for (const auto& edit : edits_) {
            if (edit.begin >= copied) {
                const auto replaced = original.substr(edit.begin, edit.end - edit.begin);
                result.append(original.substr(copied, edit.begin - copied)).append(edit.text);
                for (auto at = replaced.find('\n'); at != std::string_view::npos; at = replaced.find('\n', at + 1)) {
                    result += '\n';
                }
                copied = edit.end;
            }
        }
        return result.append(original.substr(copied));
    }

    /// Replaces the keyword and argument, and adds `last` behind the substatements.
    void reopen(const Statement& statement, std::string opening, std::string last)
    {
        edits_.push_back({statement.begin, statement.children.front().begin, std::move(opening)});
        edits_.push_back({statement.end - 1, statement.end - 1, std::move(last)});
    }

    void top_level(const Statement& statement)
    {
        if (spelling_.all_nodes && statement.keyword == "deviation") {
            edits_.push_back({statement.begin, statement.end, ""});
            return;
        }
        const std::string_view config = spelling_.as_config ? "" : "config false;";
        const std::string_view apart = spelling_.set_apart ? ModuleText::structure_suffix : "";
        bool is_template = !statement.children.empty();
        if (is_template && text_.is_structure(statement)) {
            reopen(statement,
                   fmt::format("container {}{} {{ presence structure; {} ", statement.argument, apart, config), "");
        } else if (is_template && text_.is_yang_data(statement)) {
            // A choice adds no step to paths, so the nodes inside are at the top, as RFC 8040 §8 has them.
            const std::string name = statement.argument + std::string{ModuleText::yang_data_suffix};
            reopen(statement,
                   spelling_.set_apart ? fmt::format("container {} {{ presence yang-data; {} ", name, config)
                                       : fmt::format("choice {0} {{ {1} case {0} {{ ", name, config),
                   spelling_.set_apart ? "" : "}");
        } else if (is_template && text_.is_extension(statement, structure_module, "augment-structure")) {
            std::string path{trim(statement.argument)};
            path.insert(std::min(path.find('/', 1), path.size()), apart);
            reopen(statement, fmt::format("augment {} {{ ", yang_string(path)), "");
        } else {
            is_template = false;
        }
        is_plain_prose(statement) ? drop_prose(statement) : inside(statement, is_template);
    }

    void inside(const Statement& parent, bool in_template)
    {
        for (const auto& statement : parent.children) {
            const bool misplaced_mount = (parent.keyword == "anydata" || parent.keyword == "anyxml") &&
                                         text_.is_extension(statement, "ietf-yang-schema-mount", "mount-point");
            // RFC 8791 §6: config is ignored in a structure.
            if (misplaced_mount || (spelling_.all_nodes && statement.keyword == "if-feature") ||
                (in_template && statement.keyword == "config")) {
                edits_.push_back({statement.begin, statement.end, ""});
            } else if (is_plain_prose(statement)) {
                drop_prose(statement);
            } else if (statement.keyword == "if-feature") {
                respell_feature_expression(statement);
            } else if (statement.keyword == "pattern" && needs_respelling_for_libyang(statement.argument)) {
                carry_pattern(statement);
            } else if ((statement.keyword == "must" || statement.keyword == "when") &&
                       without_floor(statement.argument) != statement.argument) {
                edits_.push_back(
                    {statement.argument_begin, statement.argument_end, yang_string(without_floor(statement.argument))});
            } else {
                inside(statement, in_template);
            }
        }
    }

    /// Documentation in which libyang can find no fault.
    bool is_plain_prose(const Statement& statement) const
    {
        const auto written =
            text_.source().bytes().substr(statement.argument_begin, statement.argument_end - statement.argument_begin);
        const auto odd_bytes = [](Word word) {
            // Line ends are made letters first.
            word |= (exactly_equal(word, '\n') >> 1U);
            return bytes_unprintable(word) | bytes_equal(word, '\\');
        };
        return statement.is_prose() && statement.children.empty() && written.starts_with('"') &&
               written.ends_with('"') && !any_marked(written, odd_bytes);
    }

    void drop_prose(const Statement& statement)
    {
        edits_.push_back({statement.argument_begin + 1, statement.argument_end - 1, ""});
    }

    /// libyang crashes on a `not` that follows `not (`, and on a `)` before its `(`.
    void respell_feature_expression(const Statement& statement)
    {
        std::string spaced;
        std::ptrdiff_t open = 0;
        for (const char c : statement.argument) {
            open += c == '(' ? 1 : c == ')' ? -1 : 0;
            spaced += c == '(' || c == ')' ? std::string{' ', c, ' '} : std::string{c};
            if (open < 0) {
                throw Error{text_.source().diagnose_at(statement.begin, code::invalid_module,
                                                       "this if-feature closes a parenthesis that is not open")};
            }
        }
        const auto words = split(spaced);
        const auto feature =
            std::find_if(words.begin(), words.end(), [](auto word) { return word != "(" && word != "not"; });
        std::string respelled;
        bool is_changed = false;
        for (std::size_t i = 0, last_word = 0; i < words.size() && feature != words.end(); ++i) {
            if (words[i] == "not" && words[last_word] == "not" && last_word + 1 < i) {
                respelled += fmt::format("({0} or not {0}) and ", *feature);
                is_changed = true;
            }
            respelled.append(words[i]).append(" ");
            last_word = words[i] == "(" ? last_word : i;
        }
        if (is_changed) {
            edits_.push_back({statement.argument_begin, statement.argument_end, yang_string(trim(respelled))});
        }
    }

    void carry_pattern(const Statement& pattern)
    {
        const bool inverted = pattern.child_argument("modifier") == "invert-match";
        std::string encoded = to_base64((inverted ? "-" : "+") + pattern.argument);
        std::replace(encoded.begin(), encoded.end(), '+', '_');
        edits_.push_back(
            {pattern.argument_begin, pattern.argument_end, fmt::format("'{}{}'", catch_all_pattern, encoded)});
        for (const auto& child : pattern.children) {
            if (inverted && child.keyword == "modifier") {
                edits_.push_back({child.begin, child.end, ""});
            }
        }
    }

    const ModuleText& text_;
    Spelling spelling_;
    std::vector<Edit> edits_;
};

ModuleText::ModuleText(Source source) : source_{std::move(source)}, outline_{outline_of(source_.bytes())}
{
    for (const auto& import : module().children) {
        if (import.keyword == "import") {
            imports_.emplace(import.child_argument("prefix"), import.argument);
        }
    }
    // libyang would follow such nesting until the stack ends.
    const Statement* deepest = &outline_.module;
    for (unsigned depth = 0; !outline_.complete && !deepest->children.empty(); ++depth) {
        deepest = &deepest->children.back();
        if (depth == limits::nesting) {
            throw Error{source_.diagnose_at(deepest->begin, code::limit_exceeded,
                                            fmt::format("the module is nested more than {} deep", limits::nesting))};
        }
    }
}

std::string_view ModuleText::module_name() const
{
    return module().keyword == "submodule" ? module().child_argument("belongs-to") : module().argument;
}

std::string_view ModuleText::module_for(std::string_view prefix) const
{
    const auto found = imports_.find(prefix);
    return found != imports_.end() ? found->second : module_name();
}

bool ModuleText::is_extension(const Statement& statement, std::string_view defining_module, std::string_view name) const
{
    const auto keyword = split_prefix(statement.keyword);
    return !keyword.prefix.empty() && keyword.name == name && module_for(keyword.prefix) == defining_module;
}

bool ModuleText::is_structure(const Statement& statement) const
{
    return is_extension(statement, structure_module, "structure") && is_identifier(statement.argument);
}

bool ModuleText::is_yang_data(const Statement& statement) const
{
    return is_extension(statement, "ietf-restconf", "yang-data") && is_identifier(statement.argument);
}

std::vector<std::string> ModuleText::structures() const
{
    std::vector<std::string> names;
    for (const auto& statement : module().children) {
        if (is_structure(statement)) {
            names.push_back(statement.argument);
        }
    }
    return names;
}

bool ModuleText::has_templates() const
{
    return std::any_of(module().children.begin(), module().children.end(), [this](const Statement& statement) {
        return is_structure(statement) || is_yang_data(statement);
    });
}

bool ModuleText::has_augments_or_deviations() const
{
    return std::any_of(module().children.begin(), module().children.end(), [](const Statement& statement) {
        return statement.keyword == "augment" || statement.keyword == "deviation" || statement.keyword == "include" ||
               statement.keyword.ends_with(":augment-structure");
    });
}

std::vector<const Statement*> ModuleText::imports_named_in_conditions() const
{
    std::set<std::string_view> prefixes;
    collect_literal_prefixes(module(), prefixes);
    std::vector<const Statement*> imports;
    for (const auto& import : module().children) {
        if (import.keyword == "import" && prefixes.contains(import.child_argument("prefix"))) {
            imports.push_back(&import);
        }
    }
    return imports;
}

std::string ModuleText::for_libyang(Spelling spelling) const
{
    return Respelling{*this, spelling}.run();
}

std::optional<std::pair<std::string, bool>> ModuleText::carried_pattern(std::string_view expression)
{
    if (!expression.starts_with(catch_all_pattern)) {
        return std::nullopt;
    }
    std::string encoded{expression.substr(catch_all_pattern.size())};
    std::replace(encoded.begin(), encoded.end(), '_', '+');
    const auto decoded = from_base64(encoded);
    if (!decoded || decoded->empty()) {
        return std::nullopt;
    }
    return std::pair{decoded->substr(1), decoded->front() == '-'};
}

} // namespace yangsmith
