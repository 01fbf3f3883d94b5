#include "modules/written_comparison.hpp"

#include "compile/compiler.hpp"
#include "modules/written_model.hpp"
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

std::set<std::string> plain_features(const std::vector<std::string>& expressions)
{
    std::set<std::string> names;
    for (const std::string& expression : expressions) {
        names.emplace(is_node_name(expression) ? split_prefix(expression).name : expression);
    }
    return names;
}

std::vector<std::string> own_features(const Statement& statement)
{
    std::vector<std::string> features;
    for (const Statement& child : statement.children) {
        features.insert(features.end(), child.keyword == "if-feature" ? 1 : 0, respaced(child.argument));
    }
    return features;
}

std::map<std::string_view, const Statement*> labels_in(const Statement& type)
{
    std::map<std::string_view, const Statement*> labels;
    for_each_statement(type, [&](const Statement& one) {
        if (one.keyword == "enum" || one.keyword == "bit") {
            labels.emplace(one.argument, &one);
        }
    });
    return labels;
}

class WrittenComparison {
public:
    WrittenComparison(const ComparedSide& older, const ComparedSide& newer)
        : older_{older}
        , newer_{newer}
        , before_{older.request, older.finder, *older.schema}
        , after_{newer.request, newer.finder, *newer.schema}
    {
    }

    std::vector<SchemaChange> run(const std::set<std::string>& modules, const std::filesystem::path& cache_folder)
    {
        for (const std::string& name : modules) {
            const ModuleUnit* from = unit_in(before_, name);
            const ModuleUnit* to = unit_in(after_, name);
            if (from != nullptr && to != nullptr) {
                definitions(name, *from, *to);
            }
        }
        features_below(before_.root(), after_.root());
        if (!changed_.empty()) {
            try_definitions(cache_folder);
        }
        return std::move(changes_);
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
            const Statement* same = find_or_null(to.definitions, key);
            const std::string name = Definition{module, old}.name();
            // The compiled schemas show which identities and features there are.
            if (same == nullptr && !is_one_of(key.first, "identity feature")) {
                changes_.push_back({Change::nbc, module, name, "is no longer defined"});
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

    void status_and_features(const std::string& module, const std::string& name, const Statement& old,
                             const Statement& same)
    {
        if (const std::string_view status = same.child_argument("status");
            status != old.child_argument("status") && is_one_of(status, "deprecated obsolete")) {
            changes_.push_back({status == "obsolete" ? Change::nbc : Change::bc, module, name,
                                status == "obsolete" ? "becomes obsolete" : "is deprecated"});
        }
        features(module, name, own_features(old), own_features(same));
    }

    /// The enums and bits that two `type` statements have themselves. The compiled types show which there are.
    void labels(const std::string& module, const std::function<std::string()>& owner, const Statement* old_type,
                const Statement* type)
    {
        if (old_type == nullptr || type == nullptr || type->children.empty() || type->argument != old_type->argument) {
            return;
        }
        const auto before = labels_in(*old_type);
        for (const auto& [name, label] : labels_in(*type)) {
            if (const Statement* old = find_or_null(before, name);
                old != nullptr && substance_of(*old) != substance_of(*label)) {
                status_and_features(module, fmt::format("{} {} of {}", label->keyword, name, owner()), *old, *label);
            }
        }
    }

    void definition(const std::string& module, const std::string& name, const Statement& old, const Statement& same)
    {
        status_and_features(module, name, old, same);
        labels(
            module, [&] { return name; }, old.child("type"), same.child("type"));
        if (same.keyword == "extension" && (old.child("argument") == nullptr) != (same.child("argument") == nullptr)) {
            changes_.push_back({Change::nbc, module, name, "gets or loses its argument"});
        } else if (is_one_of(same.keyword, "typedef grouping")) {
            changed_.push_back({module, &same});
        }
    }

    void features(const std::string& module, const std::string& name, const std::vector<std::string>& old,
                  const std::vector<std::string>& now)
    {
        const auto before = plain_features(old);
        const auto after = plain_features(now);
        const bool has_more = !std::includes(before.begin(), before.end(), after.begin(), after.end());
        if (before != after) {
            const auto is_wider = [](const std::string& expression) { return contains(expression, " or "); };
            const bool is_certain = !has_more || before.empty() || std::none_of(after.begin(), after.end(), is_wider);
            changes_.push_back({has_more && is_certain ? Change::nbc : Change::bc, module, name,
                                !is_certain ? "has a changed if-feature"
                                : has_more  ? "gets an if-feature"
                                            : "loses an if-feature",
                                is_certain});
        }
    }

    void features_below(WrittenNode old, WrittenNode now)
    {
        std::map<std::string_view, WrittenNode> known;
        for (const WrittenNode child : before_.children(old)) {
            known.emplace(child.compiled->qualified_name, child);
        }
        for (const WrittenNode child : after_.children(now)) {
            if (const auto same = known.find(child.compiled->qualified_name); same != known.end()) {
                const auto before = WrittenModel::features_of(same->second);
                if (const auto after = WrittenModel::features_of(child); before != after) {
                    features(child.compiled->module->name,
                             child.compiled->is_choice_or_case() ? child.compiled->schema_path()
                                                                 : child.compiled->path(),
                             before, after);
                }
                labels(
                    child.compiled->module->name, [&] { return child.compiled->path(); },
                    WrittenModel::property(same->second, "type"), WrittenModel::property(child, "type"));
                features_below(same->second, child);
            }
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
                                        change.what, change.is_certain});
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
    WrittenModel before_;
    WrittenModel after_;

    std::vector<Definition> changed_;
    std::vector<SchemaChange> changes_;
};

} // namespace

std::vector<SchemaChange> compare_written(const ComparedSide& older, const ComparedSide& newer,
                                          const std::set<std::string>& modules,
                                          const std::filesystem::path& cache_folder)
{
    return modules.empty() || older.schema == nullptr ? std::vector<SchemaChange>{}
                                                      : WrittenComparison{older, newer}.run(modules, cache_folder);
}

} // namespace yangsmith
