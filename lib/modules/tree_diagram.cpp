#include "modules/tree_diagram.hpp"

#include "modules/expansion.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

using WrittenNodes = std::vector<WrittenNode>;

bool is_branch(WrittenNode node)
{
    return node.keyword() == "choice" || node.keyword() == "case";
}

std::string_view argument_of(WrittenNode node, std::string_view keyword)
{
    const Statement* property = WrittenModel::property(node, keyword);
    return property != nullptr ? property->argument : std::string_view{};
}

/// RFC 8340 §2.6: a prefix stays only where the module changes.
std::string short_path(std::string_view path, std::string_view own_prefix)
{
    std::string text;
    for (bool is_last = false; !is_last;) {
        is_last = !contains(path, "/");
        const auto [step, rest] = cut(path, '/');
        const auto [prefix, name] = cut(step, ':');
        text.append(contains(step, ":") && prefix == own_prefix ? name : step).append(is_last ? "" : "/");
        own_prefix = contains(step, ":") ? prefix : own_prefix;
        path = rest;
    }
    return text;
}

class TreeDiagram {
public:
    TreeDiagram(WrittenModel& model, const ModelSelection& selection, const TreeOptions& options)
        : model_{model}
        , selection_{selection}
        , options_{options}
        , longest_{options.line_length != 0 ? options.line_length : SIZE_MAX}
    {
    }

    std::string run()
    {
        std::string all;
        tops_ = model_.children(model_.root());
        for (const ModuleFile* file : selection_.files) {
            out_.clear();
            indent_.clear();
            module(*file);
            if (!out_.empty()) {
                all += all.empty() ? "" : "\n";
                all += file->belongs_to.empty()
                           ? fmt::format("module: {}\n", file->name)
                           : fmt::format("submodule: {} (belongs-to {})\n", file->name, file->belongs_to);
                all += out_;
            }
        }
        return all;
    }

private:
    /// What the nodes of one level have from above.
    struct Level {
        /// How much of `indent_` its lines start with.
        std::size_t indent = 0;
        /// The flags of a node that does not say otherwise.
        std::string_view flags;
        /// In an operation, `config` means nothing.
        bool is_fixed = false;
        std::size_t depth = 1;
        /// Of the column of names.
        std::size_t width = 0;
    };

    void module(const ModuleFile& file)
    {
        module_ = file.belongs_to.empty() ? file.name : file.belongs_to;
        std::vector<ModuleText*> texts;
        for (ModuleText* text : model_.modules().texts) {
            if (file.belongs_to.empty() ? text->module_name() == module_ : text->file().name == file.name) {
                texts.insert(text->file().belongs_to.empty() ? texts.begin() : texts.end(), text);
            }
        }
        const auto is_own = [&](const Statement& statement) {
            return std::find(texts.begin(), texts.end(), &model_.modules().text_of(statement)) != texts.end();
        };
        const auto tops = [&](std::string_view keyword) {
            WrittenNodes nodes = tops_;
            std::erase_if(nodes, [&](WrittenNode node) {
                const NodeOutline& outline = *node.outline;
                return outline.module != module_ || (node.compiled->is_operation() ? node.keyword() : "") != keyword ||
                       !is_own(outline.carriers.empty() ? *outline.statement : *outline.carriers[0]);
            });
            return nodes;
        };
        children(tops(""), {0, "rw"});
        augments(texts, false);
        start_section();
        section("rpcs", tops("rpc"), {2, ""});
        start_section();
        section("notifications", tops("notification"), {2, "ro", true});
        groupings(texts);
        for (const std::string_view kind : {"yang-data", "structure"}) {
            start_section();
            for (const WrittenNode structure : model_.structures()) {
                if (split_prefix(structure.keyword()).name == kind && is_own(*structure.outline->statement)) {
                    section(fmt::format("{} {}", kind, structure.outline->name), model_.children(structure), {2, ""});
                }
            }
        }
        augments(texts, true);
    }

    void start_section() { needs_gap_ = true; }

    void section(const std::string& title, const WrittenNodes& nodes, const Level& level, bool may_be_empty = false)
    {
        if ((may_be_empty && selection_.focus == nullptr) || !near_focus(nodes).empty()) {
            out_ += std::exchange(needs_gap_, false) ? "\n" : "";
            heading(title);
            indent_.assign(level.indent, ' ');
            children(nodes, level);
        }
    }

    /// A path is folded before a slash.
    void heading(const std::string& title)
    {
        std::string line = "  " + std::string{cut(title, '/').first};
        const std::size_t start = line.size();
        const auto steps = split(cut(title, '/').second, "/");
        for (std::size_t i = 0; i < steps.size(); ++i) {
            if (i > 0 && line.size() + 1 + steps[i].size() + (i + 1 == steps.size() ? 1 : 0) > longest_) {
                write(std::exchange(line, std::string(start + 2, ' ')));
            }
            line.append("/").append(steps[i]);
        }
        write(line + ":");
    }

    void augments(const std::vector<ModuleText*>& texts, bool of_structures)
    {
        start_section();
        for (ModuleText* text : texts) {
            for (const Statement& top : text->module().children) {
                if (of_structures ? text->is_extension(top, "ietf-yang-structure-ext", "augment-structure")
                                  : top.keyword == "augment") {
                    augment(top);
                }
            }
        }
    }

    void augment(const Statement& statement)
    {
        const WrittenNode target = model_.target_of(statement);
        // What is added to a module of the diagram is shown in its place.
        if (target.outline == nullptr || selection_.modules.contains(target.outline->module)) {
            return;
        }
        WrittenNodes added = model_.children(target);
        std::erase_if(added, [&](WrittenNode node) {
            return node.outline->carriers.empty() || node.outline->carriers[0] != &statement;
        });
        // The augment does not have the case that stands for a node, so that is not shown here.
        for (WrittenNode& branch : added) {
            branch = branch.compiled->is_implicit_case && !branch.compiled->schema_children.empty()
                         ? model_.children(branch)[0]
                         : branch;
        }
        const SchemaNode& node = *target.compiled;
        const SchemaNode* side = &node;
        while (side->scope == Scope::operation && !side->is_input_or_output() && !side->is_operation()) {
            side = side->schema_parent;
        }
        Level level{2, node.is_config ? "rw" : node.is_state ? "ro" : "", node.scope == Scope::operation};
        level.flags = side != &node || !level.is_fixed ? level.flags : node.kind == NodeKind::input ? "-w" : "ro";
        section(fmt::format("{} {}", split_prefix(statement.keyword).name, respaced(statement.argument, "")), added,
                level);
    }

    void groupings(const std::vector<ModuleText*>& texts)
    {
        Expansion expansion{model_.modules()};
        start_section();
        for (std::size_t i = 0; options_.groupings && selection_.focus == nullptr && i < texts.size(); ++i) {
            for (Statement& top : texts[i]->module().children) {
                if (top.keyword == "grouping" && !expansion.is_modest(top)) {
                    throw Error{texts[i]->source().diagnose_at(
                        top.begin, code::limit_exceeded,
                        fmt::format("grouping {} uses itself, or comes to too many nodes to be drawn",
                                    quote(top.argument)))};
                }
                if (top.keyword == "grouping") {
                    section("grouping " + top.argument, model_.children(model_.grouping(top)), {2, ""}, true);
                }
            }
        }
    }

    WrittenNodes near_focus(WrittenNodes nodes)
    {
        std::erase_if(nodes, [this](WrittenNode node) {
            return (node.compiled != nullptr && !selection_.is_near_focus(*node.compiled)) ||
                   ((node.keyword() == "input" || node.keyword() == "output") && model_.children(node).empty());
        });
        return nodes;
    }

    std::string_view prefix_of(WrittenNode node) const
    {
        const Module* module =
            node.compiled != nullptr ? node.compiled->module : model_.schema().module(node.outline->module);
        return module != nullptr ? module->prefix : node.outline->module;
    }

    /// Empty for the module of the diagram.
    std::string shown_prefix(WrittenNode node) const
    {
        return node.outline->module == module_ ? std::string{} : std::string{prefix_of(node)} + ':';
    }

    std::size_t width_of(const WrittenNodes& nodes)
    {
        std::size_t width = 0;
        for (const WrittenNode node : nodes) {
            width = std::max(width, is_branch(node) ? 3 + width_of(model_.children(node))
                                                    : shown_prefix(node).size() + node.outline->name.size());
        }
        return width;
    }

    void children(WrittenNodes all, Level level)
    {
        const WrittenNodes nodes = near_focus(std::move(all));
        if (options_.depth != 0 && level.depth > options_.depth && !nodes.empty()) {
            write(indent_ + "     ...");
            return;
        }
        level.width = level.width != 0 ? level.width : width_of(nodes);
        for (const WrittenNode& node : nodes) {
            const Level inner = level_below(node, level);
            indent_.resize(level.indent);
            indent_ += &node == &nodes.back() ? "   " : "  |";
            line_of(node, level, inner);
            children(model_.children(node), inner);
        }
    }

    Level level_below(WrittenNode node, Level level) const
    {
        const std::string_view keyword = node.keyword();
        level.indent += 3;
        if (keyword == "input" || keyword == "output") {
            level.flags = keyword == "input" ? "-w" : "ro";
        } else if (keyword == "rpc" || keyword == "action" || keyword == "notification") {
            level.flags = level.is_fixed ? level.flags : "";
            level.is_fixed = true;
        } else if (!level.is_fixed && node.compiled != nullptr && node.compiled->scope == Scope::datastore) {
            level.flags = node.compiled->is_config ? "rw" : "ro";
        } else if (const std::string_view config = level.is_fixed ? "" : argument_of(node, "config"); !config.empty()) {
            level.flags = config == "true" ? "rw" : "ro";
        }
        level.width = is_branch(node) ? level.width - 3 : 0;
        // The depth counts from the focus.
        level.depth += selection_.focus == nullptr || node.compiled->is_within(*selection_.focus) ? 1 : 0;
        return level;
    }

    static bool is_key(WrittenNode node)
    {
        if (node.compiled != nullptr) {
            return node.compiled->is_key;
        }
        const Statement* list = node.outline->parent != nullptr ? node.outline->parent->statement : nullptr;
        const auto names = split(list != nullptr ? list->child_argument("key") : "");
        return std::any_of(names.begin(), names.end(),
                           [&](auto name) { return split_prefix(name).name == node.outline->name; });
    }

    std::string type_of(WrittenNode node) const
    {
        const Statement* type = WrittenModel::property(node, "type");
        if (type == nullptr) {
            return node.keyword().starts_with("any") ? fmt::format("<{}>", node.keyword()) : "";
        }
        return type->argument == "leafref" ? "-> " + short_path(respaced(type->child_argument("path")), prefix_of(node))
                                           : type->argument;
    }

    /// What follows the name.
    static std::string_view mark_of(WrittenNode node)
    {
        const std::string_view keyword = node.keyword();
        if (keyword == "leaf" || keyword == "choice" || keyword.starts_with("any")) {
            return argument_of(node, "mandatory") == "true" || (keyword == "leaf" && is_key(node)) ? "" : "?";
        }
        return keyword == "list" || keyword == "leaf-list"           ? "*"
               : WrittenModel::property(node, "presence") != nullptr ? "!"
                                                                     : "";
    }

    /// Appends the status, the flags and the name with its marks.
    void add_label(std::string& line, WrittenNode node, std::string_view flags) const
    {
        const std::string_view keyword = node.keyword();
        const Statement* statement = node.outline->statement;
        const std::string_view status = statement != nullptr ? statement->child_argument("status") : "";
        flags = node.compiled != nullptr && node.compiled->is_mount_point ? "mp"
                : keyword == "rpc" || keyword == "action"                 ? "-x"
                : keyword == "notification"                               ? "-n"
                                                                          : flags;
        line += status == "deprecated" ? "  x--" : status == "obsolete" ? "  o--" : "  +--";
        keyword == "case" ? line.append(":(") : line.append(flags).append(keyword == "choice" ? " (" : " ");
        line.append(shown_prefix(node)).append(node.outline->name).append(is_branch(node) ? ")" : "");
        line += mark_of(node);
    }

    void line_of(WrittenNode node, const Level& level, const Level& inner)
    {
        std::string& line = line_.assign(indent_, 0, level.indent);
        add_label(line, node, inner.flags);
        // RFC 8340 §3.1: what does not fit goes on the next line, to the right of the name.
        const std::size_t continuation = inner.indent + (node.keyword() == "case" ? 7 : 6);
        const auto fold = [&] {
            write(line);
            line.assign(indent_).resize(continuation, ' ');
        };
        const auto append = [&](const std::string& part) {
            if (line.size() + part.size() > longest_) {
                fold();
            }
            line += part;
        };
        if (const std::string type = type_of(node); !type.empty()) {
            const std::size_t column = std::max(line.size(), level.indent + inner.flags.size() + level.width + 7) + 3;
            if (column + type.size() <= longest_ || (type.starts_with("->") && continuation + type.size() > longest_)) {
                line.append(column - line.size(), ' ').append(column + type.size() <= longest_ ? type : "leafref");
            } else {
                fold();
                line.append(" ").append(type);
            }
        }
        if (node.keyword() == "list") {
            append(fmt::format(" [{}]", respaced(argument_of(node, "key"))));
        }
        if (const auto features = WrittenModel::features_of(node); !features.empty()) {
            append(fmt::format(" {{{}}}?", fmt::join(features, ",")));
        }
        write(line);
    }

    void write(const std::string& line) { out_.append(printable(line)).push_back('\n'); }

    WrittenModel& model_;
    const ModelSelection& selection_;
    const TreeOptions& options_;
    std::size_t longest_;
    WrittenNodes tops_;
    std::string_view module_;
    std::string out_;
    /// The bars and spaces in front of the children of the node that was written last.
    std::string indent_;
    std::string line_;
    bool needs_gap_ = false;
};

} // namespace

std::string tree_diagram(WrittenModel& model, const ModelSelection& selection, const TreeOptions& options)
{
    return TreeDiagram{model, selection, options}.run();
}

} // namespace yangsmith
