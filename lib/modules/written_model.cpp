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
    std::vector<WrittenNode> found;
    if (parent.keyword() == "leaf" || parent.keyword() == "leaf-list") {
        return found;
    }
    const bool is_top = parent.compiled == &schema_.root();
    const bool is_yang_data = is_top && parent.outline != &nodes_->root();
    const NodeSpan compiled = parent.compiled != nullptr ? NodeSpan{parent.compiled->schema_children} : NodeSpan{};
    const auto& outlines = nodes_->children(*parent.outline);
    found.reserve(outlines.size());
    // Both are in nearly the same order, so each search starts after the last match.
    auto next = compiled.begin();
    for (NodeOutline* outline : outlines) {
        const auto matches = [&](const SchemaNode* node) {
            return node->name == outline->name && node->module->name == outline->module &&
                   (!is_top || (node->scope == Scope::structure) == is_yang_data);
        };
        auto match = std::find_if(next, compiled.end(), matches);
        match = match != compiled.end() ? match : std::find_if(compiled.begin(), compiled.end(), matches);
        if (match != compiled.end()) {
            found.push_back({outline, *match});
            next = match + 1;
        } else if (parent.compiled == nullptr) {
            found.push_back({outline});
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

std::vector<const Statement*> WrittenModel::if_features_of(WrittenNode node)
{
    std::vector<const Statement*> features;
    const auto add_those_of = [&](const Statement& holder) {
        for (const Statement& child : holder.children) {
            if (child.keyword == "if-feature") {
                features.push_back(&child);
            }
        }
    };
    if (const Statement* own = statement_of(node)) {
        add_those_of(*own);
    }
    std::for_each(node.outline->carriers.rbegin(), node.outline->carriers.rend(),
                  [&](const Statement* carrier) { add_those_of(*carrier); });
    for (const auto& amendment : node.outline->amendments) {
        if (amendment.statement->keyword == "refine") {
            add_those_of(*amendment.statement);
        }
    }
    return features;
}

std::vector<std::string> WrittenModel::features_of(WrittenNode node)
{
    std::vector<std::string> texts;
    for (const Statement* statement : if_features_of(node)) {
        if (std::string text = respaced(statement->argument);
            std::find(texts.begin(), texts.end(), text) == texts.end()) {
            texts.push_back(std::move(text));
        }
    }
    return texts;
}

std::string WrittenModel::description_of(WrittenNode node)
{
    const Statement* description = property(node, "description");
    return description != nullptr ? prose_of(*description, modules_.text_of(*description).source().bytes()) : "";
}

} // namespace yangsmith
