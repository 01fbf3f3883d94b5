#include "modules/written_model.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

WrittenModel::WrittenModel(const SchemaRequest& request, ModuleFinder& finder, const Schema& schema)
    : schema_{schema}
    , closure_{request, finder}
{
    std::set<const Module*> deviating;
    for (const Module& module : schema.modules) {
        deviating.insert(module.deviated_by.begin(), module.deviated_by.end());
    }
    for (const ModuleFile* file : closure_.files()) {
        const Module* module = file->belongs_to.empty() ? schema.module(file->name) : nullptr;
        if (module != nullptr && module->revision == file->revision &&
            (module->implemented || deviating.contains(module))) {
            // The nodes of submodules come first, as they do in pyang.
            const auto& texts = modules_.unit_of(*file).texts;
            modules_.texts.insert(modules_.texts.end(), texts.begin() + (texts.empty() ? 0 : 1), texts.end());
            modules_.texts.insert(modules_.texts.end(), texts.begin(), texts.begin() + (texts.empty() ? 0 : 1));
        }
    }
    nodes_.emplace(modules_);
    add_structures();
}

void WrittenModel::add_structures()
{
    for (ModuleText* text : modules_.texts) {
        for (Statement& top : text->module().children) {
            if (text->is_extension(top, "ietf-restconf", "yang-data")) {
                structures_.push_back({&nodes_->of_grouping(top), &schema_.root()});
            } else if (text->is_extension(top, "ietf-yang-structure-ext", "structure")) {
                const auto& tops = schema_.root().schema_children;
                const auto* found = std::find_if(tops.begin(), tops.end(), [&](const SchemaNode* node) {
                    return node->kind == NodeKind::structure && node->name == top.argument &&
                           node->module->name == text->module_name();
                });
                if (found != tops.end()) {
                    structures_.push_back({&nodes_->of_grouping(top), *found});
                }
            }
        }
    }
    for (ModuleText* text : modules_.texts) {
        for (Statement& top : text->module().children) {
            const auto [first, rest] = cut(cut(top.argument, '/').second, '/');
            const auto [prefix, name] = split_prefix(trim(first));
            for (std::size_t i = 0;
                 i < structures_.size() && text->is_extension(top, "ietf-yang-structure-ext", "augment-structure");
                 ++i) {
                if (NodeOutline& structure = *structures_[i].outline;
                    structure.name == name && structure.module == text->module_for(prefix)) {
                    (rest.empty() ? structure.amendments : structure.passing)
                        .push_back({&top, rest, text->module_name()});
                }
            }
        }
    }
}

std::vector<WrittenNode> WrittenModel::children(WrittenNode parent)
{
    const bool is_yang_data = parent.compiled == &schema_.root() && parent.outline != &nodes_->root();
    std::map<std::pair<std::string_view, std::string_view>, const SchemaNode*> compiled;
    for (const SchemaNode* node :
         parent.compiled != nullptr ? NodeSpan{parent.compiled->schema_children} : NodeSpan{}) {
        if (parent.compiled != &schema_.root() || (node->scope == Scope::structure) == is_yang_data) {
            compiled.emplace(std::pair<std::string_view, std::string_view>{node->module->name, node->name}, node);
        }
    }
    std::vector<WrittenNode> found;
    for (NodeOutline* outline : nodes_->children(*parent.outline)) {
        const SchemaNode* node = find_or_null(compiled, std::pair{outline->module, outline->name});
        if (node != nullptr || parent.compiled == nullptr) {
            found.push_back({outline, node});
        }
    }
    return found;
}

WrittenNode WrittenModel::child(WrittenNode parent, std::string_view module, std::string_view name)
{
    const SchemaNode* node = parent.compiled->schema_child(module, name);
    return {node != nullptr ? nodes_->child(*parent.outline, module, name) : nullptr, node};
}

WrittenNode WrittenModel::target_of(const Statement& augment)
{
    const ModuleText& text = modules_.text_of(augment);
    WrittenNode node = root();
    for (const auto step : split(augment.argument, "/ \t\n")) {
        const auto [prefix, name] = split_prefix(step);
        if (node.outline == &nodes_->root() && augment.is_extension()) {
            const auto found = std::find_if(structures_.begin(), structures_.end(),
                                            [&, wanted = std::pair{text.module_for(prefix), name}](WrittenNode one) {
                                                return std::pair{one.outline->module, one.outline->name} == wanted;
                                            });
            node = found != structures_.end() ? *found : WrittenNode{};
        } else if (node.outline != nullptr) {
            node = child(node, text.module_for(prefix), name);
        }
    }
    return node;
}

const Statement* WrittenModel::statement_of(WrittenNode node)
{
    const Statement* statement = node.outline->statement;
    return statement != nullptr && statement->keyword == node.keyword() ? statement : nullptr;
}

const Statement* WrittenModel::property(WrittenNode node, std::string_view keyword)
{
    const Statement* found = statement_of(node) != nullptr ? statement_of(node)->child(keyword) : nullptr;
    for (const auto& amendment : node.outline->amendments) {
        const Statement& change = *amendment.statement;
        if (change.keyword == "refine" && change.child(keyword) != nullptr) {
            found = change.child(keyword);
        }
        for (const Statement& deviate : change.children) {
            if (deviate.keyword == "deviate" && deviate.child(keyword) != nullptr) {
                found = deviate.argument == "delete" ? nullptr : deviate.child(keyword);
            }
        }
    }
    return found;
}

std::vector<std::string> WrittenModel::features_of(WrittenNode node)
{
    std::vector<const Statement*> holders{statement_of(node)};
    holders.insert(holders.end(), node.outline->carriers.rbegin(), node.outline->carriers.rend());
    for (const auto& amendment : node.outline->amendments) {
        holders.push_back(amendment.statement->keyword == "refine" ? amendment.statement : nullptr);
    }
    std::erase(holders, nullptr);
    std::vector<std::string> features;
    for (const Statement* holder : holders) {
        for (const Statement& child : holder->children) {
            if (child.keyword == "if-feature" &&
                std::find(features.begin(), features.end(), respaced(child.argument)) == features.end()) {
                features.push_back(respaced(child.argument));
            }
        }
    }
    return features;
}

std::string WrittenModel::description_of(WrittenNode node)
{
    const Statement* description = property(node, "description");
    return description != nullptr ? prose_of(*description, modules_.text_of(*description).source().bytes()) : "";
}

} // namespace yangsmith
