#include "schema/module_limits.hpp"

#include "base/hash.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace yangsmith {
namespace {

/// A kind of definition, and the statement by which one builds on another.
struct DefinitionKind {
    std::string_view keyword;
    std::string_view reference;
    std::size_t largest;
    std::string_view unit;
};

constexpr DefinitionKind definition_kinds[] = {{"grouping", "uses", limits::expanded_nodes, "nodes"},
                                               {"typedef", "type", limits::expanded_definitions, "types"},
                                               {"identity", "base", limits::expanded_definitions, "bases"},
                                               {"feature", "if-feature", limits::expanded_definitions, "features"}};

bool is_data_keyword(std::string_view keyword)
{
    return keyword == "leaf" || keyword == "container" || keyword == "list" || keyword == "leaf-list" ||
           keyword == "choice" || keyword == "anydata" || keyword == "anyxml";
}

class DefinitionGraph {
public:
    DefinitionGraph(const DefinitionKind& kind, const std::deque<ModuleText>& texts) : kind_{kind}
    {
        for (const auto& text : texts) {
            // A module is measured like a grouping of all its nodes.
            Definition whole{&text, &text.module()};
            collect(text.module(), whole);
            if (kind.keyword == "grouping") {
                definitions_.push_back(std::move(whole));
            }
        }
    }

    void check()
    {
        std::for_each(definitions_.begin(), definitions_.end(), [this](Definition& one) { measure(one, 1); });
    }

private:
    struct Definition {
        const ModuleText* text;
        const Statement* statement;
        /// Each is `module:name`.
        std::vector<std::string> references = {};
        std::size_t size = 1;
        std::size_t depth = 1;
        bool is_visited = false;
    };

    void collect(const Statement& parent, Definition& owner)
    {
        for (const Statement& statement : parent.children) {
            if (statement.keyword == kind_.keyword) {
                Definition inner{owner.text, &statement};
                collect(statement, inner);
                by_name_.emplace(fmt::format("{}:{}", owner.text->module_name(), statement.argument),
                                 &definitions_.emplace_back(std::move(inner)));
                continue;
            }
            if (statement.keyword == kind_.reference) {
                for (const auto word : split(statement.argument, " \t\r\n()")) {
                    const auto [prefix, name] = split_prefix(word);
                    owner.references.push_back(fmt::format("{}:{}", owner.text->module_for(prefix), name));
                }
            }
            owner.size += is_data_keyword(statement.keyword) ? 1 : 0;
            collect(statement, owner);
        }
    }

    [[noreturn]] static void refuse_definition(const Definition& definition, const std::string& what)
    {
        const Statement& statement = *definition.statement;
        throw Error{definition.text->source().diagnose_at(
            statement.begin, code::limit_exceeded,
            fmt::format("{} {} {}", statement.keyword, quote(statement.argument), what))};
    }

    void measure(Definition& definition, std::size_t level)
    {
        if (std::exchange(definition.is_visited, true)) {
            return;
        }
        std::size_t size = definition.size;
        for (std::size_t i = 0; i < definition.references.size() && level <= limits::nesting; ++i) {
            // Scopes are not told apart, so a name that several have stands for the first of them.
            if (Definition* other = find_or_null(by_name_, definition.references[i])) {
                measure(*other, level + 1);
                size += other->size;
                definition.depth = std::max(definition.depth, other->depth + 1);
            }
        }
        definition.size = size;
        if (std::max(level, definition.depth) > limits::nesting) {
            refuse_definition(definition,
                              fmt::format("is in a chain of more than {} that build on each other", limits::nesting));
        }
        if (size > kind_.largest) {
            refuse_definition(definition, fmt::format("expands to more than {} {}", kind_.largest, kind_.unit));
        }
    }

    const DefinitionKind& kind_;
    std::deque<Definition> definitions_;
    TextMap<Definition*> by_name_;
};

} // namespace

void check_module_limits(const std::deque<ModuleText>& texts)
{
    for (const auto& kind : definition_kinds) {
        DefinitionGraph{kind, texts}.check();
    }
}

} // namespace yangsmith
