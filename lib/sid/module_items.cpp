#include "sid/module_items.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace yangsmith {
namespace {

class ItemMatcher {
public:
    ItemMatcher(const SidFile& file, const std::vector<ModuleItem>& items, const Schema& schema, bool has_cases)
        : file_{file}
        , items_{items}
        , schema_{schema}
        , has_cases_{has_cases}
        , match_{std::vector(file.items.size(), ItemMatch::none), std::vector(items.size(), ItemMatch::none)}
    {
    }

    ItemMatch run()
    {
        for (std::size_t i = 0; i < items_.size(); ++i) {
            const SidItem* same = file_.find(items_[i].kind, items_[i].identifier);
            pair(same != nullptr && (same->status != ItemStatus::obsolete || items_[i].node == nullptr) ? same
                                                                                                        : nullptr,
                 i);
        }
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (match_.file_item[i] == ItemMatch::none && items_[i].node != nullptr) {
                pair(file_.find(*items_[i].node), i);
            }
        }
        pair_leftovers(false);
        pair_leftovers(true);
        return std::move(match_);
    }

private:
    void pair(const SidItem* item, std::size_t own)
    {
        const auto position = static_cast<std::size_t>(item != nullptr ? item - file_.items.data() : 0);
        if (item != nullptr && own != ItemMatch::none && match_.module_item[position] == ItemMatch::none &&
            match_.file_item[own] == ItemMatch::none) {
            match_.module_item[position] = own;
            match_.file_item[own] = position;
        }
    }

    /// Follows a path through the schema, taking whatever follows a choice for a case.
    const SchemaNode* node_across_cases(std::string_view path) const
    {
        const SchemaNode* node = &schema_.root();
        std::string_view module;
        bool after_choice = false;
        bool at_node = false;
        for (const auto step : split(path, "/")) {
            const auto [prefix, name] = split_prefix(step);
            module = prefix.empty() ? module : prefix;
            at_node = false;
            if (std::exchange(after_choice, false)) {
                continue;
            }
            const SchemaNode* child =
                schema_.module(module) != nullptr ? node->child(*schema_.module(module), name) : nullptr;
            after_choice = child == nullptr && has_choice(*node, name);
            if (child == nullptr && !after_choice && !has_cases_) {
                return nullptr;
            }
            // Where paths have cases, a step that the schema lacks may be a choice that has been taken out.
            after_choice = child == nullptr;
            at_node = child != nullptr;
            node = at_node ? child : node;
        }
        return at_node ? node : nullptr;
    }

    static bool has_choice(const SchemaNode& parent, std::string_view name)
    {
        return std::any_of(parent.schema_children.begin(), parent.schema_children.end(), [&](const SchemaNode* child) {
            return child->is_choice_or_case() &&
                   ((child->kind == NodeKind::choice && child->name == name) || has_choice(*child, name));
        });
    }

    bool is_unrooted_parameters(const SidItem& item) const
    {
        const auto last = item.identifier.rfind('/');
        return last != std::string::npos &&
               (item.identifier.ends_with("/input") || item.identifier.ends_with("/output")) &&
               file_.find(ItemNamespace::data, item.identifier.substr(0, last)) == nullptr;
    }

    /// For the input and output of an action in an augment, pyang leaves out the start of the path.
    std::size_t unpaired_ending_in(const std::string& names,
                                   const std::unordered_map<const SchemaNode*, std::size_t>& candidates) const
    {
        std::size_t first = ItemMatch::none;
        for (const auto& [node, position] : candidates) {
            if (node->is_input_or_output() && match_.file_item[position] == ItemMatch::none &&
                node->parent->kind == NodeKind::action && without_modules(node->schema_path()).ends_with(names)) {
                first = std::min(first, position);
            }
        }
        return first;
    }

    void pair_leftovers(bool obsolete)
    {
        std::vector<const SidItem*> leftovers;
        for (std::size_t i = 0; i < file_.items.size(); ++i) {
            if (const SidItem& item = file_.items[i]; match_.module_item[i] == ItemMatch::none &&
                                                      item.kind == ItemNamespace::data &&
                                                      (item.status == ItemStatus::obsolete) == obsolete) {
                leftovers.push_back(&item);
            }
        }
        TextMap<std::size_t> by_names;
        std::unordered_map<const SchemaNode*, std::size_t> by_node;
        for (std::size_t i = 0; i < items_.size() && !leftovers.empty(); ++i) {
            if (match_.file_item[i] == ItemMatch::none && items_[i].node != nullptr) {
                by_node[items_[i].node] = i;
                // Names alone must be unambiguous.
                const auto [known, is_new] = by_names.emplace(without_modules(items_[i].node->schema_path()), i);
                known->second = is_new ? i : ItemMatch::none;
            }
        }
        for (std::size_t i = 0; i < leftovers.size() && !by_node.empty(); ++i) {
            const SidItem& item = *leftovers[i];
            if (const auto named =
                    item.is_well_written ? by_names.end() : by_names.find(without_modules(item.identifier));
                named != by_names.end()) {
                pair(&item, named->second);
            } else if (const auto moved = by_node.find(node_across_cases(item.identifier)); moved != by_node.end()) {
                pair(&item, moved->second);
            } else if (!obsolete && is_unrooted_parameters(item)) {
                pair(&item, unpaired_ending_in(without_modules(item.identifier), by_node));
            }
        }
    }

    const SidFile& file_;
    const std::vector<ModuleItem>& items_;
    const Schema& schema_;
    bool has_cases_;
    ItemMatch match_;
};

void add_nodes(const SchemaNode& parent, const Module& module, Notation notation, const std::string& above,
               const Module* above_module, std::vector<ModuleItem>& items)
{
    for (const SchemaNode* node : parent.schema_children) {
        if (node->is_choice_or_case() && notation == Notation::standard) {
            add_nodes(*node, module, notation, above, above_module, items);
            continue;
        }
        const std::string path =
            above + "/" +
            (notation == Notation::draft_2016 || node->module == above_module ? node->name : node->qualified_name);
        if (node->module == &module &&
            (notation != Notation::draft_2016 || (!node->is_choice_or_case() && !node->is_input_or_output()))) {
            items.push_back({ItemNamespace::data, path, node, node->is_implicit_case});
        }
        add_nodes(*node, module, notation, path, node->module, items);
    }
}

} // namespace

std::string_view ModuleItem::type_2016() const
{
    const SchemaNode* operation = node;
    while (operation != nullptr && !operation->is_operation()) {
        operation = operation->parent;
    }
    return node == nullptr ? "identity" : operation != nullptr ? operation->keyword() : "node";
}

std::vector<ModuleItem> items_of(const Schema& schema, const Module& module, Notation notation)
{
    std::vector<ModuleItem> items;
    if (notation != Notation::draft_2016) {
        items.push_back({ItemNamespace::module, module.name});
        for (const auto& submodule : module.submodules) {
            items.push_back({ItemNamespace::module, submodule.name, nullptr, true});
        }
        for (const auto& feature : module.features) {
            items.push_back({ItemNamespace::feature, feature.name});
        }
    }
    for (const auto& [name, identity] : module.identities) {
        items.push_back({ItemNamespace::identity, identity->name});
    }
    add_nodes(schema.root(), module, notation, "", nullptr, items);

    std::stable_sort(items.begin(), items.end(), [&](const ModuleItem& a, const ModuleItem& b) {
        if (notation == Notation::draft_2016 && a.type_2016() != b.type_2016()) {
            return a.type_2016() < b.type_2016();
        }
        return std::tie(a.kind, a.identifier) < std::tie(b.kind, b.identifier);
    });
    // A structure can have the paths of a data node, and then shares its numbers.
    const auto same = [](const ModuleItem& a, const ModuleItem& b) {
        return a.kind == b.kind && a.identifier == b.identifier &&
               (a.node == nullptr || a.node->schema_path() == b.node->schema_path());
    };
    items.erase(std::unique(items.begin(), items.end(), same), items.end());
    return items;
}

Notation notation_of(const SidFile& file, const Schema& schema, const Module& module, std::string_view description)
{
    if (file.form == SidFile::Form::draft_2016) {
        return Notation::draft_2016;
    }
    std::ptrdiff_t votes_for_pyang = 0;
    for (const auto& node : schema.nodes) {
        // Only where the two notations differ for the first time.
        if (node.is_in_tree() && node.module == &module && node.schema_parent != node.parent &&
            !node.is_choice_or_case()) {
            const SidItem* item = file.find(node);
            if (item != nullptr && item->status != ItemStatus::obsolete) {
                votes_for_pyang += without_modules(item->identifier) == without_modules(node.path()) ? -1 : 1;
            }
        }
    }
    // Nodes that have just been moved into a choice look like the standard style, so they do not outvote a description.
    return votes_for_pyang > 0 ||
                   (contains(description, "pyang") && (votes_for_pyang == 0 || contains(description, "style of pyang")))
               ? Notation::pyang
               : Notation::standard;
}

ItemMatch match_items(const SidFile& file, const std::vector<ModuleItem>& items, const Schema& schema,
                      Notation notation)
{
    return ItemMatcher{file, items, schema, notation == Notation::pyang}.run();
}

} // namespace yangsmith
