#include "modules/written_comparison.hpp"

#include "compile/compiler.hpp"
#include "data/xpath_prefixes.hpp"
#include "modules/expansion.hpp"
#include "modules/statement_comparison.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace yangsmith {
namespace {

constexpr std::string_view trial_module = "yangsmith-definitions";

/// A statement without its documentation, and with modules in place of prefixes.
std::string substance_of(const Statement& statement, const ModuleText& in)
{
    std::string text = statement.argument;
    if (is_one_of(statement.keyword, "type uses base if-feature path must when augment refine")) {
        text =
            xpath_with_module_names(text, [&](std::string_view prefix) { return std::string{in.module_for(prefix)}; });
    }
    text = fmt::format("{} {} {{", statement.keyword, text);
    for (const auto& child : statement.children) {
        text += child.is_prose() ? "" : substance_of(child, in);
    }
    return text + "}";
}

/// Adds the paths of the lists below `parent` that may be configuration, each with whether it lacks a key.
void find_keyless_lists(WrittenModel& model, WrittenNode parent, const std::string& start,
                        std::map<std::string, bool>& lists)
{
    for (const WrittenNode child : model.children(parent)) {
        const std::string path = start + std::string{child.outline->name};
        const Statement* config = WrittenModel::property(child, "config");
        if (is_one_of(child.keyword(), "action notification") || (config != nullptr && config->argument == "false")) {
            continue;
        }
        if (child.keyword() == "list") {
            lists[path] = WrittenModel::property(child, "key") == nullptr;
        }
        find_keyless_lists(model, child, path + "/", lists);
    }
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
        for (const std::string& name : newer_.is_device ? std::set<std::string>{} : modules) {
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
        /// For a grouping: what each side needs in its `uses` so that it can be configuration.
        std::array<std::string, 2> refines = {};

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
                changes_.push_back({Change::nbc, module, name, "is no longer defined"});
            } else if (same != nullptr && substance_of(*same, statements_.after.modules().text_of(*same)) !=
                                              substance_of(*old, statements_.before.modules().text_of(*old))) {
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
        if (!old_expansion_.is_modest(old) || !new_expansion_.is_modest(same)) {
            changes_.push_back({Change::bc, module, name, "is changed", false});
            return;
        }
        statements_.definition(module, name, old, same);
        const auto argument_of = [](const Statement& extension) {
            const Statement* argument = extension.child("argument");
            return argument == nullptr ? 0 : argument->child_argument("yin-element") == "true" ? 2 : 1;
        };
        if (same.keyword == "extension" && argument_of(old) != argument_of(same)) {
            changes_.push_back({Change::nbc, module, name, "takes its argument in another way, or none"});
        } else if (same.keyword == "typedef") {
            changed_.push_back({module, &same});
        } else if (same.keyword == "grouping") {
            changed_.push_back({module, &same, refines_for(old, same)});
        }
    }

    /// A list that has no key on either side is state on both.
    std::array<std::string, 2> refines_for(Statement& old, Statement& same)
    {
        std::array<std::map<std::string, bool>, 2> lists;
        find_keyless_lists(statements_.before, statements_.before.grouping(old), "", lists[0]);
        find_keyless_lists(statements_.after, statements_.after.grouping(same), "", lists[1]);
        std::array<std::string, 2> refines;
        for (const std::size_t side : {0, 1}) {
            for (const auto& [path, is_keyless] : lists[side]) {
                const auto other = lists[1 - side].find(path);
                if (is_keyless || (other != lists[1 - side].end() && other->second)) {
                    refines[side] += fmt::format("refine {} {{ config false; }} ", path);
                }
            }
        }
        return refines;
    }

    /// A module with a node for each changed definition, which is named for its position.
    std::string trial_text(std::size_t side) const
    {
        std::set<std::string> imported;
        std::string imports;
        std::string nodes;
        for (std::size_t i = 0; i < changed_.size(); ++i) {
            const auto& [module, statement, refines] = changed_[i];
            imports += imported.insert(module).second ? fmt::format("import {0} {{ prefix m-{0}; }}\n", module) : "";

            nodes += statement->keyword == "typedef"
                         ? fmt::format("leaf d{} {{ type m-{}:{}; }}\n", i, module, statement->argument)
                         : fmt::format("container d{} {{ presence p; uses m-{}:{} {{ {} }} }}\n", i, module,
                                       statement->argument, refines[side]);
        }
        return fmt::format("module {0} {{ yang-version 1.1; namespace \"urn:{0}\"; prefix d;\n{1}{2}}}\n", trial_module,
                           imports, nodes);
    }

    /// The rules for nodes judge the definitions too, once nodes use them.
    void try_definitions(const std::filesystem::path& cache_folder)
    {
        const std::array files{ModuleFile::inspect({std::string{trial_module}, trial_text(0)}),
                               ModuleFile::inspect({std::string{trial_module}, trial_text(1)})};
        const auto compile = [&](const ComparedSide& side, const ModuleFile& file) {
            SchemaRequest request = side.request;
            std::for_each(request.modules.begin(), request.modules.end(),
                          [](ModuleRequest& module) { module.implement = false; });
            request.modules.push_back({file.name, "", &file});
            return compile_schema(request, side.finder, cache_folder);
        };
        std::vector<bool> is_explained(changed_.size());
        try {
            const auto before = compile(older_, files[0]);
            const auto after = compile(newer_, files[1]);
            for (SchemaChange& change : compare_schemas(*before, *after)) {
                const std::string start = fmt::format("/{}:d", trial_module);
                const auto [number, below] =
                    cut(std::string_view{change.path}.substr(std::min(start.size(), change.path.size())), '/');
                if (std::size_t i = 0; change.path.starts_with(start) && parse_whole(number, i)) {
                    is_explained[i] = is_explained[i] || change.change == Change::nbc;
                    changes_.push_back({change.change, changed_[i].module,
                                        changed_[i].name() + (below.empty() ? "" : "/") + std::string{below},
                                        change.what, change.is_certain, change.kind});
                }
            }
            for (std::size_t i = 0; i < changed_.size(); ++i) {
                const auto is_whole_in = [name = fmt::format("{}:d{}", trial_module, i)](const Schema& schema) {
                    const SchemaNode* node = schema.root().child(name);
                    return node != nullptr && is_whole(*node);
                };
                is_explained[i] = is_explained[i] || (is_whole_in(*before) && is_whole_in(*after));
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
    Expansion old_expansion_{statements_.before.modules()};
    Expansion new_expansion_{statements_.after.modules()};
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
