#include "compile/statement_selection.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <unordered_set>

namespace yangsmith {
namespace {

using Use = ModuleUnit::Use;

bool is_reusable(const Statement& statement)
{
    return statement.keyword == "typedef" || statement.keyword == "grouping";
}

/// Whether a top-level statement takes effect only if its module is implemented.
bool needs_implementing(const Statement& statement)
{
    return statement.is_node() || statement.keyword == "uses" || statement.keyword == "augment" ||
           statement.keyword == "deviation" || statement.is_extension();
}

class Selector {
public:
    Selector(ModuleSet& modules, bool all_nodes) : modules_{modules}, all_nodes_{all_nodes} {}

    Selection run()
    {
        for (const ModuleFile* file : modules_.closure().implemented()) {
            implement(modules_.unit_of(*file));
        }
        do {
            work();
        } while (!all_nodes_ && add_deviations());
        defer_augments();
        is_instantiating_ = false;
        for (std::size_t i = 0; i < modules_.units.size(); ++i) {
            complete(*modules_.units[i]);
        }
        for (ModuleText* text : modules_.texts) {
            drop_unneeded(text->module(), *text);
        }
        return std::move(selection_);
    }

private:
    void raise(ModuleUnit& unit, Use use)
    {
        if (unit.use == Use::unused) {
            modules_.units.push_back(&unit);
        }
        unit.use = std::max(unit.use, use);
    }

    bool is_implemented(std::string_view name) const { return implemented_.contains(name); }

    void implement(ModuleUnit& unit)
    {
        if (!implemented_.insert(unit.file->name).second) {
            return;
        }
        raise(unit, Use::implemented);
        for (ModuleText* text : unit.texts) {
            for (Statement& statement : text->module().children) {
                // The subject's typedefs are tried out, which takes the modules that their paths and defaults name.
                if ((needs_implementing(statement) && !(all_nodes_ && statement.keyword == "deviation")) ||
                    (text->is_subject && statement.keyword == "typedef")) {
                    need(statement);
                }
            }
        }
    }

    /// An import may name another revision than the one that a module list implements.
    void implement_imported(const Statement& user, std::string_view prefix)
    {
        ModuleUnit* unit = is_instantiating_ ? modules_.unit_for(user, prefix) : nullptr;
        if (unit == nullptr || unit->texts.empty() || is_implemented(unit->file->name)) {
            return;
        }
        const auto& listed = modules_.closure().on_demand();
        const auto same = std::find_if(listed.begin(), listed.end(),
                                       [&](const auto* file) { return file->name == unit->file->name; });
        implement(same != listed.end() ? modules_.unit_of(**same) : *unit);
    }

    void need(Statement& statement)
    {
        if (needed_.insert(&statement).second) {
            queue_.push_back(&statement);
        }
    }

    void work()
    {
        while (!queue_.empty()) {
            Statement& statement = *queue_.front();
            queue_.pop_front();
            visit(statement, modules_.text_of(statement));
        }
    }

    void follow_references(Statement& statement)
    {
        for (const auto name : referred_names(statement)) {
            const ModuleUnit* unit = modules_.unit_for(statement, split_prefix(name).prefix);
            if (Statement* definition = modules_.find(referred_keyword(statement), statement, name)) {
                need(*definition);
            } else if (unit == nullptr ||
                       std::all_of(unit->texts.begin(), unit->texts.end(), [](const ModuleText* text) {
                           return text->outline().complete;
                       }) != unit->texts.empty()) {
                selection_.dangling.emplace_back(&statement, name);
            }
        }
    }

    void follow_path(Statement& statement)
    {
        const bool is_target =
            statement.keyword == "augment" || statement.keyword == "deviation" || statement.is_extension();
        for (const auto prefix : prefixes_in(statement.argument)) {
            if (is_target && modules_.unit_for(statement, prefix) == nullptr) {
                selection_.dangling.emplace_back(&statement, std::string{prefix} + ":");
                return;
            }
            implement_imported(statement, prefix);
        }
    }

    /// Data may name the identities that a condition names, as long as that changes no other module.
    void follow_literals(const Statement& condition)
    {
        for (const auto piece : split(condition.argument, "'\"")) {
            const auto [prefix, name] = split_prefix(piece);
            const ModuleUnit* unit =
                !prefix.empty() && is_identifier(name) ? modules_.unit_for(condition, prefix) : nullptr;
            if (unit != nullptr && !unit->changes_others) {
                implement_imported(condition, prefix);
            }
        }
    }

    void visit(Statement& statement, const ModuleText& text)
    {
        const std::string_view keyword = statement.keyword;
        if (statement.is_extension() && !is_known_extension(text, statement)) {
            return;
        }
        follow_references(statement);
        if (keyword == "must" || keyword == "when") {
            follow_literals(statement);
            follow_path(statement);
        } else if (keyword == "path" || keyword == "augment" || keyword == "deviation" ||
                   keyword.ends_with(":augment-structure")) {
            follow_path(statement);
        } else if (keyword == "default" && modules_.find("identity", statement, statement.argument) != nullptr) {
            implement_imported(statement, split_prefix(statement.argument).prefix);
        }
        for (Statement& child : statement.children) {
            if (!is_reusable(child)) {
                visit(child, text);
            }
        }
    }

    /// Only a module that imports an implemented one, itself or through a submodule, can change it.
    bool may_change_others(const ModuleFile& file, unsigned depth = 0) const
    {
        return std::any_of(file.dependencies.begin(), file.dependencies.end(), [&](const Dependency& link) {
            const ModuleFile* part =
                link.is_include && depth < 2 ? modules_.closure().resolved(link.name, link.revision) : nullptr;
            return part != nullptr ? may_change_others(*part, depth + 1) : is_implemented(link.name);
        });
    }

    /// Calls `visit` for each such statement of the modules on demand whose target is in implemented modules.
    template <typename Visit> void for_each_on_demand(std::string_view keyword, Visit visit)
    {
        for (const ModuleFile* file : modules_.closure().on_demand()) {
            if (is_implemented(file->name) || !may_change_others(*file)) {
                continue;
            }
            for (ModuleText* text : modules_.unit_of(*file).texts) {
                for (Statement& statement : text->module().children) {
                    const auto steps = statement.keyword == keyword ? split(statement.argument, "/ \t\n")
                                                                    : std::vector<std::string_view>{};
                    if (!steps.empty() && std::all_of(steps.begin(), steps.end(), [&](std::string_view step) {
                            return is_implemented(text->module_for(split_prefix(step).prefix));
                        })) {
                        visit(modules_.unit_of(*file), statement);
                    }
                }
            }
        }
    }

    /// False if there are no more.
    bool add_deviations()
    {
        for_each_on_demand("deviation", [this](ModuleUnit& unit, Statement& deviation) {
            raise(unit, Use::deviating);
            need(deviation);
        });
        return !queue_.empty();
    }

    /// Whether a rule applies to what `parent` defines even where none of it is in the data.
    bool has_demands(const Statement& parent, unsigned depth)
    {
        if (depth > limits::nesting || parent.child("presence") != nullptr) {
            return false;
        }
        const Statement* type = parent.child("type");
        const Statement* definition = parent.keyword == "uses" ? modules_.find("grouping", parent, parent.argument)
                                      : type != nullptr        ? modules_.find("typedef", *type, type->argument)
                                                               : nullptr;
        const bool has_default =
            parent.child("default") != nullptr || (definition != nullptr && definition->child("default") != nullptr);
        if (parent.child_argument("mandatory") == "true" ||
            parent.child_argument("min-elements").find_first_not_of('0') != std::string_view::npos ||
            (parent.child("must") != nullptr && (parent.keyword == "container" || has_default)) ||
            (has_default && type != nullptr && modules_.base_type(*type).argument == "leafref")) {
            return true;
        }
        if (parent.keyword == "uses" && definition != nullptr && followed_.insert(definition).second &&
            has_demands(*definition, depth + 1)) {
            return true;
        }
        const bool is_transparent =
            parent.keyword == "choice" ? has_default
                                       : parent.keyword == "container" || parent.keyword == "case" || !parent.is_node();
        return is_transparent &&
               std::any_of(parent.children.begin(), parent.children.end(), [&](const Statement& child) {
                   return (child.is_node() || child.keyword == "uses" || child.keyword == "refine" ||
                           child.keyword == "augment") &&
                          has_demands(child, depth + 1);
               });
    }

    void defer_augments()
    {
        for_each_on_demand("augment", [this](const ModuleUnit& /*unit*/, const Statement& augment) {
            followed_.clear();
            if (has_demands(augment, 0)) {
                selection_.deferred_augments.push_back(&augment);
            }
        });
    }

    /// A vendor's module of deviations may import hundreds of others, for the sake of those that are left out.
    void drop_idle_imports(ModuleText& text)
    {
        std::set<std::string_view> used;
        for (const Statement& top : text.module().children) {
            if (needed_.contains(&top) || top.keyword == "identity" || top.keyword == "feature") {
                for_each_statement(top, [&](const Statement& statement) {
                    const auto prefixes = split(statement.argument, " \t\n/:()[]=!<>|,+*'\"");
                    used.insert(prefixes.begin(), prefixes.end());
                });
            }
        }
        for (const auto& [prefix, import] : text.imports()) {
            import->is_dropped = !used.contains(prefix);
        }
    }

    /// Adds what libyang needs in any module that it reads.
    void complete(ModuleUnit& unit)
    {
        for (ModuleText* text : unit.texts) {
            modules_.texts.push_back(text);
            // libyang adds an annotation of this type to ietf-netconf.
            if (Statement* type = unit.file->name == "ietf-yang-types"
                                      ? modules_.find("typedef", text->module(), "xpath1.0")
                                      : nullptr) {
                need(*type);
            }
            for_each_statement(text->module(), [&](Statement& statement) {
                if (statement.keyword == "identity" || statement.keyword == "feature" ||
                    (text->is_subject && is_reusable(statement))) {
                    const Statement* outer = statement.parent;
                    while (outer != nullptr && (!outer->is_extension() || is_known_extension(*text, *outer))) {
                        outer = outer->parent;
                    }
                    if (outer == nullptr) {
                        need(statement);
                    }
                }
            });
            work();
            if (unit.use == Use::deviating) {
                drop_idle_imports(*text);
            }
            for (const Statement& import : text->module().children) {
                if (const ModuleFile* file =
                        import.keyword == "import" && !import.is_dropped ? modules_.linked_file(import) : nullptr) {
                    raise(modules_.unit_of(*file), Use::imported);
                }
            }
        }
    }

    void drop_unneeded(Statement& parent, const ModuleText& text)
    {
        for_each_child(parent, [&](Statement& statement) {
            if ((is_reusable(statement) || (parent.parent == nullptr && needs_implementing(statement))) &&
                !needed_.contains(&statement)) {
                statement.is_dropped = true;
            } else {
                drop_unneeded(statement, text);
            }
        });
    }

    ModuleSet& modules_;
    bool all_nodes_;
    /// Whether what is visited will be part of nodes, and is not just checked.
    bool is_instantiating_ = true;
    std::set<std::string_view> implemented_;
    std::unordered_set<const Statement*> needed_;
    std::unordered_set<const Statement*> followed_;
    std::deque<Statement*> queue_;
    Selection selection_;
};

} // namespace

bool is_known_extension(const ModuleText& text, const Statement& statement)
{
    if (statement.parent != &text.module()) {
        return text.is_extension(statement, "ietf-yang-schema-mount", "mount-point");
    }
    return text.is_extension(statement, "ietf-yang-structure-ext", "structure") ||
           text.is_extension(statement, "ietf-yang-structure-ext", "augment-structure") ||
           text.is_extension(statement, "ietf-restconf", "yang-data") ||
           text.is_extension(statement, "ietf-yang-metadata", "annotation");
}

Selection select_statements(ModuleSet& modules, bool all_nodes)
{
    return Selector{modules, all_nodes}.run();
}

} // namespace yangsmith
