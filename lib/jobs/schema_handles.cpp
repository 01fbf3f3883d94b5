#include "data/path_resolver.hpp"
#include "jobs/handles.hpp"
#include "jobs/named_modules.hpp"

namespace yangsmith {
namespace {

std::vector<SchemaItem> items_of(const std::shared_ptr<const void>& owner, NodeSpan nodes)
{
    std::vector<SchemaItem> items;
    items.reserve(nodes.size());
    for (const SchemaNode* node : nodes) {
        items.push_back(Handles::item(owner, *node));
    }
    return items;
}

} // namespace

const std::string& SchemaItem::name() const
{
    return node_->name;
}

const std::string& SchemaItem::module() const
{
    static const std::string none;
    return node_->module != nullptr ? node_->module->name : none;
}

std::string SchemaItem::keyword() const
{
    return std::string{node_->keyword()};
}

std::string SchemaItem::path() const
{
    return node_->is_in_tree() ? node_->path() : "";
}

bool SchemaItem::is_config() const
{
    return node_->is_config;
}

bool SchemaItem::is_mandatory() const
{
    return node_->mandatory || node_->is_key || node_->min_elements > 0;
}

std::vector<std::string> SchemaItem::types() const
{
    std::vector<std::string> names;
    for (const Member& member : node_->members) {
        names.emplace_back(member.type->name);
    }
    return names;
}

std::vector<std::string> SchemaItem::defaults() const
{
    return {node_->defaults.begin(), node_->defaults.end()};
}

std::optional<std::string> SchemaItem::units() const
{
    return node_->units != nullptr ? std::optional{*node_->units} : std::nullopt;
}

std::optional<SchemaItem> SchemaItem::parent() const
{
    const SchemaNode* above = node_->parent;
    return above != nullptr && above->is_in_tree() ? std::optional{Handles::item(node_, *above)} : std::nullopt;
}

std::vector<SchemaItem> SchemaItem::children() const
{
    return items_of(node_, node_->children);
}

std::vector<SchemaItem> SchemaItem::keys() const
{
    return items_of(node_, node_->keys);
}

std::vector<std::string> SchemaTree::modules() const
{
    std::vector<std::string> names;
    for (const Module& module : schema_->modules) {
        names.insert(names.end(), module.implemented ? 1 : 0, module.text());
    }
    return names;
}

std::vector<SchemaItem> SchemaTree::children() const
{
    return items_of(schema_, schema_->root().children);
}

std::optional<SchemaItem> SchemaTree::find(std::string_view path) const
{
    Tree scratch{schema_};
    Problem ignored;
    const auto found = resolve_path(path, scratch, ignored);
    return found && !found->steps.empty() ? std::optional{Handles::item(schema_, *found->steps.back().node)}
                                          : std::nullopt;
}

std::optional<SchemaTree> load_schema(Toolkit& toolkit, const std::vector<std::string>& modules, DiagnosticSink& sink)
{
    std::optional<SchemaTree> tree;
    Report::run(0, sink, [&](Report& report) {
        tree = Handles::tree(NamedModules{Workspace::of(toolkit), modules, "", report}.schema);
    });
    return tree;
}

} // namespace yangsmith
