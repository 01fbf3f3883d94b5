#include "modules/written_comparison.hpp"

#include "compile/compiler.hpp"
#include "modules/statement_comparison.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

constexpr std::string_view trial_module = "yangsmith-definitions";

/// A statement without its documentation.
std::string substance_of(const Statement& statement)
{
    std::string text = fmt::format("{} {} {{", statement.keyword, statement.argument);
    for (const auto& child : statement.children) {
        text += child.is_prose() ? "" : substance_of(child);
    }
    return text + "}";
}

class WrittenComparison {
public:
    WrittenComparison(const ComparedSide& older, const ComparedSide& newer, std::vector<SchemaChange>& changes)
        : older_{older}
        , newer_{newer}
        , changes_{changes}
        , statements_{older, newer, changes}
    {
    }

    void run(const std::set<std::string>& modules, const std::filesystem::path& cache_folder)
    {
        for (const std::string& name : modules) {
            const ModuleUnit* from = unit_in(statements_.before, name);
            const ModuleUnit* to = unit_in(statements_.after, name);
            if (from != nullptr && to != nullptr) {
                definitions(name, *from, *to);
            }
        }
        if (!changed_.empty()) {
            try_definitions(cache_folder);
        }
        statements_.nodes();
    }

private:
    /// A typedef or grouping whose text has changed.
    struct Definition {
        std::string module;
        const Statement* statement;

        std::string name() const { return fmt::format("{} {}:{}", statement->keyword, module, statement->argument); }
    };

    static const ModuleUnit* unit_in(WrittenModel& model, const std::string& name)
    {
        const Module* module = model.schema().module(name);
        for (const ModuleFile* file : model.modules().closure().files()) {
            if (module != nullptr && file->name == name && file->revision == module->revision && !file->is_builtin()) {
                return &model.modules().unit_of(*file);
            }
        }
        return nullptr;
    }

    void definitions(const std::string& module, const ModuleUnit& from, const ModuleUnit& to)
    {
        for (const auto& [key, old] : from.definitions) {
            Statement* same = find_or_null(to.definitions, key);
            const std::string name = Definition{module, old}.name();
            // The compiled schemas show which identities and features there are.
            if (same == nullptr && !is_one_of(key.first, "identity feature")) {
                const bool is_obsolete = old->child_argument("status") == "obsolete";
                changes_.push_back({is_obsolete ? Change::bc : Change::nbc, module, name,
                                    is_obsolete ? "was obsolete, and is no longer defined" : "is no longer defined"});
            } else if (same != nullptr && substance_of(*same) != substance_of(*old)) {
                definition(module, name, *old, *same);
            }
        }
        for (const auto& [key, added] : to.definitions) {
            if (!from.definitions.contains(key) && !is_one_of(key.first, "identity feature")) {
                changes_.push_back({Change::bc, module, Definition{module, added}.name(), "is added"});
            }
        }
    }

    void definition(const std::string& module, const std::string& name, Statement& old, Statement& same)
    {
        statements_.definition(module, name, old, same);
        if (same.keyword == "extension" && (old.child("argument") == nullptr) != (same.child("argument") == nullptr)) {
            changes_.push_back({Change::nbc, module, name, "gets or loses its argument"});
        } else if (is_one_of(same.keyword, "typedef grouping")) {
            changed_.push_back({module, &same});
        }
    }

    /// A module with a node for each changed definition, which is named for its position.
    std::string trial_text() const
    {
        std::set<std::string> imported;
        std::string imports;
        std::string nodes;
        for (std::size_t i = 0; i < changed_.size(); ++i) {
            const auto& [module, statement] = changed_[i];
            imports += imported.insert(module).second ? fmt::format("import {0} {{ prefix m-{0}; }}\n", module) : "";
            bool is_state = false;
            for_each_statement(*statement, [&](const Statement& one) {
                is_state |= one.keyword == "list" && one.child("key") == nullptr && one.child("config") == nullptr;
            });
            nodes += statement->keyword == "typedef"
                         ? fmt::format("leaf d{} {{ type m-{}:{}; }}\n", i, module, statement->argument)
                         : fmt::format("container d{} {{ presence p; config {}; uses m-{}:{}; }}\n", i, !is_state,
                                       module, statement->argument);
        }
        return fmt::format("module {0} {{ yang-version 1.1; namespace \"urn:{0}\"; prefix d;\n{1}{2}}}\n", trial_module,
                           imports, nodes);
    }

    /// The rules for nodes judge the definitions too, once nodes use them.
    void try_definitions(const std::filesystem::path& cache_folder)
    {
        const ModuleFile file = ModuleFile::inspect({std::string{trial_module}, trial_text()});
        const auto compile = [&](const ComparedSide& side) {
            SchemaRequest request = side.request;
            std::for_each(request.modules.begin(), request.modules.end(),
                          [](ModuleRequest& module) { module.implement = false; });
            request.modules.push_back({file.name, "", &file});
            return compile_schema(request, side.finder, cache_folder);
        };
        std::vector<bool> is_explained(changed_.size());
        try {
            const auto before = compile(older_);
            const auto after = compile(newer_);
            for (SchemaChange& change : compare_schemas(*before, *after)) {
                const std::string start = fmt::format("/{}:d", trial_module);
                const auto [number, below] =
                    cut(std::string_view{change.path}.substr(std::min(start.size(), change.path.size())), '/');
                if (std::size_t i = 0; change.path.starts_with(start) && parse_whole(number, i)) {
                    is_explained[i] = true;
                    changes_.push_back({change.change, changed_[i].module,
                                        changed_[i].name() + (below.empty() ? "" : "/") + std::string{below},
                                        change.what, change.is_certain, change.kind});
                }
            }
            for (std::size_t i = 0; i < changed_.size(); ++i) {
                const SchemaNode* node = after->root().child(fmt::format("{}:d{}", trial_module, i));
                is_explained[i] = is_explained[i] || (node != nullptr && is_whole(*node));
            }
        } catch (const Error&) {
            is_explained.assign(changed_.size(), false);
        }
        for (std::size_t i = 0; i < changed_.size(); ++i) {
            if (!is_explained[i]) {
                changes_.push_back({Change::bc, changed_[i].module, changed_[i].name(), "is changed", false});
            }
        }
    }

    /// Out of its place, a leafref may find no target.
    static bool is_whole(const SchemaNode& node)
    {
        return !node.is_unchecked && !node.is_open &&
               std::all_of(node.children.begin(), node.children.end(),
                           [](const SchemaNode* child) { return is_whole(*child); });
    }

    const ComparedSide& older_;
    const ComparedSide& newer_;
    std::vector<SchemaChange>& changes_;
    StatementComparison statements_;
    std::vector<Definition> changed_;
};

} // namespace

void compare_written(const ComparedSide& older, const ComparedSide& newer, const std::set<std::string>& modules,
                     const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes)
{
    if (older.schema != nullptr) {
        WrittenComparison{older, newer, changes}.run(modules, cache_folder);
    }
}

} // namespace yangsmith
