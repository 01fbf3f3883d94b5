#include "compile/module_limits.hpp"

#include "util/hash.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>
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
    DefinitionGraph(const DefinitionKind& kind, const std::vector<ModuleText*>& texts) : kind_{kind}
    {
        for (const ModuleText* text : texts) {
            own_module_ = text->module_name();
            // A module is measured like a grouping of all its nodes.
            Definition whole{text, &text->module()};
            collect(text->module(), whole);
            if (counts_nodes_) {
                definitions_.push_back(std::move(whole));
            }
        }
    }

    void check()
    {
        std::for_each(definitions_.begin(), definitions_.end(), [this](Definition& one) { measure(one, 1); });
    }

private:
    /// The name of a definition within its module, or for one further in its address.
    struct Key {
        std::string_view module;
        std::string_view name;
        const Statement* local = nullptr;

        bool operator==(const Key&) const = default;
    };

    struct KeyHash {
        std::size_t operator()(const Key& key) const
        {
            return key.local != nullptr ? std::hash<const Statement*>{}(key.local)
                                        : hash_bytes(key.module) * 3 + hash_bytes(key.name);
        }
    };

    struct Definition {
        const ModuleText* text;
        const Statement* statement;
        std::vector<Key> references = {};
        std::size_t size = 1;
        std::size_t depth = 1;
        bool is_visited = false;
    };

    Key key_for(std::string_view reference, const ModuleText& text) const
    {
        const auto [prefix, name] = split_prefix(reference);
        const std::string_view module = prefix.empty() ? own_module_ : text.module_for(prefix);
        for (auto scope = scopes_.rbegin(); scope != scopes_.rend() && module == own_module_; ++scope) {
            if (const Statement* local = find_or_null(*scope, name)) {
                return {{}, {}, local};
            }
        }
        return {module, name};
    }

    void collect(const Statement& parent, Definition& owner)
    {
        const std::size_t outer_scopes = scopes_.size();
        for (const Statement& statement : parent.children) {
            if (same_bytes(statement.keyword, kind_.keyword) && &parent != &owner.text->module()) {
                scopes_.resize(outer_scopes + 1);
                scopes_.back().emplace(statement.argument, &statement);
            }
        }
        for (const Statement& statement : parent.children) {
            if (statement.is_dropped) {
                continue;
            }
            if (same_bytes(statement.keyword, kind_.keyword)) {
                Definition& inner = definitions_.emplace_back(Definition{owner.text, &statement});
                by_key_.emplace(key_for(statement.argument, *owner.text), &inner);
                collect(statement, inner);
                continue;
            }
            if (same_bytes(statement.keyword, kind_.reference)) {
                const bool is_expression = kind_.keyword == "feature";
                for (const auto word :
                     is_expression ? split(statement.argument, " \t\r\n()") : std::vector{trim(statement.argument)}) {
                    owner.references.push_back(key_for(word, *owner.text));
                }
            }
            owner.size += counts_nodes_ && is_data_keyword(statement.keyword) ? 1 : 0;
            if (!statement.children.empty()) {
                collect(statement, owner);
            }
        }
        scopes_.resize(outer_scopes);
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
            if (Definition* other = find_or_null(by_key_, definition.references[i])) {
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
    bool counts_nodes_ = kind_.keyword == "grouping";
    std::deque<Definition> definitions_;
    std::unordered_map<Key, Definition*, KeyHash> by_key_;
    std::string_view own_module_;
    std::vector<ViewMap<const Statement*>> scopes_;
};

} // namespace

void check_module_limits(const std::vector<ModuleText*>& texts)
{
    for (const auto& kind : definition_kinds) {
        DefinitionGraph{kind, texts}.check();
    }
}

} // namespace yangsmith
