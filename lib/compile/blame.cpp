#include "compile/blame.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// Words of a message, and the substatements of a node that they point to. The first that the node has is blamed.
constexpr std::pair<std::string_view, std::string_view> telling_words[] = {
    {"if-feature", "if-feature"},
    {"Invalid default", "default"},
    {"efault case", "default"},
    {"with a default", "default"},
    {"default statement", "default"},
    {"default value", "default"},
    {"multiple defaults", "default"},
    {"andatory node", "mandatory min-elements"},
    {"Unique", "unique"},
    {"descendant-schema-nodeid", "unique"},
    {"min-elements", "min-elements"},
    {"Configuration node", "config"},
    {"must not be a state leaf", "config"},
    {"\"when\"", "when"},
    {"is disabled", "if-feature"},
    {"range restriction", "range type"},
    {"Range boundary", "range type"},
    {"length restriction", "length type"},
    {"type", "type"},
    {"enumeration", "type"},
    {"Invalid bits", "type"},
    {"identityref", "type"},
    {"list's key", "key"},
};

/// What a message has in double quotes.
std::vector<std::string_view> quoted_words(std::string_view text)
{
    std::vector<std::string_view> words;
    while (contains(text, "\"")) {
        const auto [word, rest] = cut(cut(text, '"').second, '"');
        words.push_back(word);
        text = rest;
    }
    return words;
}

/// Only says that an earlier error had consequences.
bool is_follow_up(std::string_view text)
{
    return (text.starts_with("Parsing ") || text.starts_with("Loading ") || text.starts_with("Including ") ||
            text.starts_with("Compilation of ")) &&
           (text.ends_with(" failed.") || text.ends_with(" failed, not found."));
}

/// A step of one of libyang's paths, such as /m:{augment='/a:b/a:c'}/d/{uses='g'}/e.
struct PathStep {
    std::string_view module;
    /// Empty for a node.
    std::string_view keyword;
    std::string_view argument;
};

std::vector<PathStep> steps_of(std::string_view path)
{
    std::vector<PathStep> steps;
    std::string_view module;
    for (std::size_t begin = 1, i = 1, depth = 0; path.size() > 1 && i <= path.size(); ++i) {
        if (i == path.size() || (path[i] == '/' && depth == 0)) {
            auto step = path.substr(begin, i - begin);
            if (const auto colon = step.find(':'); colon < step.find('{')) {
                module = step.substr(0, colon);
                step.remove_prefix(colon + 1);
            }
            steps.push_back(step.starts_with('{') ? PathStep{module, cut(step.substr(1), '=').first,
                                                             cut(cut(step, '\'').second, '\'').first}
                                                  : PathStep{module, "", step});
            begin = i + 1;
        } else if (path[i] == '{' || path[i] == '}') {
            depth = path[i] == '{' ? depth + 1 : depth - 1;
        }
    }
    return steps;
}

/// Adds the substatements with this keyword, looking into types and their typedefs but not into other nodes.
void add_properties(Statement& holder, std::string_view keyword, ModuleSet& modules, std::vector<Statement*>& found,
                    unsigned depth = 0)
{
    for_each_child(holder, [&](Statement& child) {
        if (child.keyword == keyword && !(holder.keyword == "deviate" && holder.argument == "delete")) {
            found.push_back(&child);
        }
    });
    for_each_child(holder, [&](Statement& child) {
        if ((child.keyword == "type" || child.keyword == "deviate") && depth < limits::nesting && found.size() < 1000) {
            add_properties(child, keyword, modules, found, depth + 1);
            if (Statement* definition =
                    child.keyword == "type" ? modules.find("typedef", child, child.argument) : nullptr) {
                add_properties(*definition, keyword, modules, found, depth + 16);
            }
        }
    });
}

std::vector<Statement*> properties_of(const NodeOutline& node, std::string_view keyword, ModuleSet& modules)
{
    std::vector<Statement*> found;
    for (auto amendment = node.amendments.rbegin(); amendment != node.amendments.rend(); ++amendment) {
        if (amendment->statement->keyword != "augment" && !amendment->statement->is_dropped) {
            add_properties(*amendment->statement, keyword, modules, found);
        }
    }
    if (node.statement != nullptr) {
        add_properties(*node.statement, keyword, modules, found);
    }
    return found;
}

class CulpritSearch {
public:
    CulpritSearch(const LibyangMessage& message, Draft& draft)
        : message_{message}
        , words_{quoted_words(message.text)}
        , draft_{draft}
        , nodes_{draft.nodes()}
    {
    }

    Blame run()
    {
        Blame result{message_.text};
        for (ModuleText* text : draft_.modules.texts) {
            result.text = message_.parsed_text == &text->printed() ? text : result.text;
        }
        if (result.text == nullptr || message_.path.size() > 1) {
            result.statement = along_path();
        }
        if (auto* text = const_cast<ModuleText*>(result.text); text != nullptr && result.statement == nullptr) {
            Statement* at_line = text->statement_at(message_.line);
            result.statement = at_line == &text->module() ? named_in(*text) : at_line;
            result.offset = at_line == nullptr ? offset_of_line(text->source().bytes()) : text->module().begin;
        }
        return result;
    }

private:
    bool is_quoted(std::string_view word) const
    {
        return std::find(words_.begin(), words_.end(), word) != words_.end();
    }

    std::size_t offset_of_line(std::string_view text) const
    {
        std::size_t begin = 0;
        for (std::size_t line = message_.line; line > 1 && text.find('\n', begin) != std::string_view::npos; --line) {
            begin = text.find('\n', begin) + 1;
        }
        const auto content = cut(text.substr(begin), '\n').first;
        const auto word = words_.empty() || words_[0].empty() ? std::string_view::npos : content.find(words_[0]);
        return begin +
               (word != std::string_view::npos ? word : std::min(content.find_first_not_of(" \t"), content.size()));
    }

    /// For a fault that is found at the end of a module, such as a name that is defined twice: the last with the name.
    Statement* named_in(ModuleText& text) const
    {
        Statement* found = nullptr;
        const std::string lower = lower_case(message_.text);
        for (ModuleText* part : draft_.modules.unit_for(text.module(), "")->texts) {
            for_each_statement(part->module(), [&](Statement& statement) {
                const bool fits = statement.parent != nullptr && is_quoted(statement.argument) &&
                                  contains(lower, statement.keyword) &&
                                  !(statement.keyword == "type" && contains(lower, "typedef"));
                // Of two definitions, the inner one hides the other.
                found = fits && (found == nullptr || found->parent->parent == nullptr ||
                                 statement.parent->parent != nullptr)
                            ? &statement
                            : found;
            });
        }
        return found;
    }

    /// Those with this keyword and argument, in the module or else in the one that the message names.
    std::vector<Statement*> statements_for(const PathStep& step) const
    {
        std::vector<Statement*> found;
        for (const bool is_named : {true, false}) {
            for (ModuleText* text : found.empty() ? draft_.modules.texts : std::vector<ModuleText*>{}) {
                if (is_named ? is_quoted(text->file().name) || text->module_name() == step.module
                             : step.keyword == "deviation") {
                    for_each_statement(text->module(), [&](Statement& statement) {
                        if (statement.keyword == step.keyword && statement.argument == step.argument) {
                            found.push_back(&statement);
                        }
                    });
                }
            }
        }
        return found;
    }

    /// The candidate that the message quotes, or else the first.
    Statement* likeliest(const std::vector<Statement*>& candidates) const
    {
        const auto quoted = std::find_if(candidates.rbegin(), candidates.rend(), [&](const Statement* one) {
            return is_quoted(one->argument) ||
                   (one->argument.size() > 2 && contains(message_.text, "(" + one->argument + ")"));
        });
        return quoted != candidates.rend() ? *quoted : candidates.empty() ? nullptr : candidates.front();
    }

    Statement* in_node(NodeOutline& node)
    {
        for (const auto& [words, keywords] : telling_words) {
            for (const auto keyword :
                 contains(message_.text, words) ? split(keywords) : std::vector<std::string_view>{}) {
                if (Statement* found = likeliest(properties_of(node, keyword, draft_.modules))) {
                    return found;
                }
            }
        }
        return node.statement != nullptr ? node.statement : node.parent != nullptr ? node.parent->statement : nullptr;
    }

    /// The substatement that the message is about, or else the statement itself.
    Statement* in_statement(Statement& holder)
    {
        Statement* found = &holder;
        for_each_statement(holder, [&](Statement& inner) {
            const bool is_near =
                inner.parent == &holder || (inner.parent != nullptr && inner.parent->keyword == "deviate");
            if (is_near && found == &holder &&
                (is_quoted(inner.keyword) ||
                 (!inner.argument.empty() && is_quoted(inner.argument) && !inner.is_prose()) ||
                 (inner.keyword == "base" && contains(message_.text, inner.argument)))) {
                found = &inner;
            }
        });
        return found;
    }

    /// A node may be in a choice that the path leaves out.
    NodeOutline* node_below(NodeOutline& parent, const PathStep& step)
    {
        NodeOutline* found = nullptr;
        for (NodeOutline* child : nodes_.children(parent)) {
            // The second of two with one name is the one too many.
            const bool fits = child->name == step.argument && child->module == step.module;
            found = fits && (found == nullptr || message_.text.starts_with("Duplicate")) ? child : found;
        }
        for (NodeOutline* child : nodes_.children(parent)) {
            const bool is_transparent = child->keyword == "choice" || child->keyword == "case" ||
                                        child->keyword == "input" || child->keyword == "output";
            found = found == nullptr && is_transparent ? node_below(*child, step) : found;
        }
        return found;
    }

    Statement* along_path()
    {
        NodeOutline* node = &nodes_.root();
        Statement* last = nullptr;
        for (const PathStep& step : steps_of(message_.path)) {
            if (step.keyword.empty()) {
                node = node != nullptr ? node_below(*node, step) : nullptr;
                last = node != nullptr ? nullptr : last;
                reached_ = node != nullptr ? node : reached_;
            } else if (step.keyword == "uses" && node != nullptr) {
                nodes_.children(*node);
                const auto found = std::find_if(node->uses.begin(), node->uses.end(),
                                                [&](const Statement* uses) { return uses->argument == step.argument; });
                last = found != node->uses.end() ? *found : last;
            } else if (step.keyword == "grouping" || node == &nodes_.root() || step.argument.starts_with('/')) {
                last = of_several(statements_for(step));
                node = last == nullptr              ? nullptr
                       : step.keyword == "grouping" ? &nodes_.of_grouping(*last)
                       : step.keyword == "augment"  ? nodes_.target_of(*last)
                                                    : nullptr;
            } else if (node != nullptr) {
                for (const auto& amendment : node->amendments) {
                    last = amendment.statement->argument == step.argument ? amendment.statement : last;
                }
            }
        }
        return last != nullptr ? in_statement(*last) : reached_ != nullptr ? in_node(*reached_) : nullptr;
    }

    /// Of several augments or deviations with one target, the one that has what the message is about.
    Statement* of_several(const std::vector<Statement*>& candidates)
    {
        const auto found = std::find_if(candidates.rbegin(), candidates.rend(),
                                        [this](Statement* one) { return in_statement(*one) != one; });
        return found != candidates.rend() ? *found : candidates.empty() ? nullptr : candidates.front();
    }

    const LibyangMessage& message_;
    std::vector<std::string_view> words_;
    Draft& draft_;
    NodeOutlines& nodes_;
    NodeOutline* reached_ = nullptr;
};

} // namespace

Statement* property_of(const NodeOutline& node, std::string_view keyword, ModuleSet& modules)
{
    const auto found = properties_of(node, keyword, modules);
    return found.empty() ? nullptr : found.front();
}

std::vector<Blame> blame(const std::vector<LibyangMessage>& messages, bool errors, Draft& draft)
{
    std::vector<Blame> all;
    std::set<std::pair<std::string, std::string>> seen;
    for (const LibyangMessage& message : messages) {
        if (message.is_error == errors && !is_follow_up(message.text) &&
            seen.emplace(message.text, message.path).second) {
            std::string& text = all.emplace_back(CulpritSearch{message, draft}.run()).message;
            text.resize(text.size() - (text.ends_with('.') ? 1 : 0));
            if (text.size() > 1 && lower_case(text.substr(1, 1)) == text.substr(1, 1)) {
                text[0] = lower_case(text)[0];
            }
        }
    }
    return all;
}

} // namespace yangsmith
