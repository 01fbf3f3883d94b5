#include "entitlement/inventory.hpp"
#include "util/calendar.hpp"
#include "util/parallel.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <map>

namespace yangsmith {

/// A node's name as one number (FNV-1a), which the compiler works out for a literal.
struct NodeName {
    constexpr explicit NodeName(std::string_view text)
    {
        for (const char c : text) {
            number = (number ^ static_cast<unsigned char>(c)) * 0x100000001B3;
        }
    }
    consteval NodeName(const char* text) : NodeName{std::string_view{text}} {}
    bool operator==(const NodeName&) const = default;

    std::uint64_t number = 0xCBF29CE484222325;
};

/// Walks one tree. Nodes are known by name, in the spellings of all revisions; those of other modules are passed over.
class InventoryReader {
public:
    InventoryReader(Inventory& inventory, Report& report)
        : inventory_{inventory}
        , tree_{inventory.inputs_.back().document->content()}
        , input_{static_cast<std::uint32_t>(inventory.inputs_.size() - 1)}
        , report_{report}
    {
        for (const auto& node : tree_.schema().nodes) {
            const bool is_ours = node.module != nullptr && (node.module->name == "ietf-network-inventory" ||
                                                            node.module->name == "ietf-entitlement-inventory");
            names_.emplace_back(is_ours ? std::string_view{node.name} : "");
        }
    }

    bool run()
    {
        const NodeId top = child(Tree::root, "network-inventory");
        if (top == no_node) {
            return false;
        }
        const NodeId catalogue = child(top, "entitlements");
        inventory_.has_catalogue |= catalogue != no_node;

        run_both(
            count_of(catalogue, "entitlement") >= entries_worth_a_thread ? inventory_.threads : 1,
            [&] {
                each(child(top, "network-elements"), "network-element", [this](NodeId entry) { read_element(entry); });
            },
            [&] { each(catalogue, "entitlement", [this](NodeId entry) { read_entitlement(entry); }); });
        if (first_without_zone_ != no_node) {
            report_.add(inventory_.diagnose_at(at(first_without_zone_), code::no_time_zone,
                                               "this time has no zone; it and any like it are taken as UTC"));
        }
        return true;
    }

private:
    Spot at(NodeId id) const { return {input_, id}; }
    NodeName name_of(NodeId id) const { return names_[tree_[id].schema]; }

    NodeId child(NodeId parent, NodeName name) const
    {
        for (const NodeId id : tree_.children(parent)) {
            if (name_of(id) == name) {
                return id;
            }
        }
        return no_node;
    }

    /// The entries of a list or leaf-list in a container that may be absent.
    template <typename Visit> void each(NodeId container, NodeName name, Visit visit) const
    {
        if (const NodeId list = container != no_node ? child(container, name) : no_node; list != no_node) {
            for (const NodeId entry : tree_.children(list)) {
                visit(entry);
            }
        }
    }

    std::size_t count_of(NodeId container, NodeName name) const
    {
        const NodeId list = container != no_node ? child(container, name) : no_node;
        return list != no_node ? tree_[list].value.size : 0;
    }

    std::string_view key(NodeId entry, NodeName name) const
    {
        const NodeId leaf = child(entry, name);
        return leaf != no_node ? tree_[leaf].value.text() : "";
    }

    void conflict(Spot here, const std::string& own, Spot there, const std::string& other, std::string_view outcome)
    {
        const std::scoped_lock lock{reporting_};
        report_.add(inventory_.diagnose_at(here, code::conflicting_sources,
                                           fmt::format("{} here, but {} in {}", own, other, inventory_.describe(there)),
                                           std::string{outcome}));
    }

    template <typename T> static bool is_worse(NodeName leaf, T value, T other)
    {
        if constexpr (std::is_same_v<T, std::string_view>) {
            return leaf == "state" && rank_of_state(value) > rank_of_state(other);
        } else {
            return leaf == "current-value" || leaf == "in-use" ? value > other : value < other;
        }
    }

    template <typename T> void set(Stated<T>& target, NodeId leaf, T value)
    {
        if (!target) {
            target = {value, at(leaf)};
        } else if (target.value != value) {
            // Nothing is to be missed because one source is more hopeful, or is read first.
            const bool replaces = is_worse(name_of(leaf), value, target.value);
            conflict(at(leaf), fmt::format("{} is {}", tree_.schema_of(leaf).name, quote(inventory_.text_at(at(leaf)))),
                     target.spot, quote(inventory_.text_at(target.spot)),
                     fmt::format("{} is taken", quote(inventory_.text_at(replaces ? at(leaf) : target.spot))));
            target = replaces ? Stated<T>{value, at(leaf)} : target;
        }
    }

    void read(StatedText& target, NodeId leaf)
    {
        set(target, leaf,
            tree_.type_of(leaf).labels.empty() ? tree_[leaf].value.text()
                                               : std::string_view{tree_[leaf].value.label->name});
    }
    void read(Stated<bool>& target, NodeId leaf) { set(target, leaf, tree_[leaf].value.integer != 0); }

    void read(Stated<Amount>& target, NodeId leaf)
    {
        const Value& value = tree_[leaf].value;
        set(target, leaf,
            tree_.type_of(leaf).base == BaseType::signed_integer ? Amount(value.integer) : Amount(value.natural));
    }

    void read(Stated<std::int64_t>& target, NodeId leaf)
    {
        const auto text = tree_[leaf].value.text();
        std::string why;
        if (const auto time = parse_timestamp(text, &why)) {
            const bool has_zone = time->zone_known || text.ends_with("-00:00");
            first_without_zone_ = has_zone || first_without_zone_ != no_node ? first_without_zone_ : leaf;
            set(target, leaf, time->seconds);
        } else {
            const std::scoped_lock lock{reporting_};
            report_.add(inventory_.diagnose_at(at(leaf), code::invalid_date,
                                               fmt::format("{} is not a date and time: {}", quote(text), why)));
        }
    }

    template <typename T> struct Field {
        NodeName name;
        Stated<T>& target;
    };
    template <typename T> static Field<T> field(NodeName name, Stated<T>& target) { return {name, target}; }

    /// Reads each leaf that is among the fields.
    template <typename... T> void read_leaves(NodeId parent, Field<T>... fields)
    {
        for (const NodeId leaf : tree_.children(parent)) {
            const NodeName name = name_of(leaf);
            ((name == fields.name ? read(fields.target, leaf) : void()), ...);
        }
    }

    /// The entry with that id among the first `known`, which earlier inputs gave, or else a new one.
    template <typename Entry, typename Fits>
    Entry& entry_in(std::vector<Entry>& entries, std::size_t known, std::string_view id, NodeId node, Fits fits)
    {
        const auto found = std::find_if(entries.begin(), entries.begin() + known,
                                        [&](const Entry& entry) { return entry.id == id && fits(entry); });
        return found != entries.begin() + known ? *found : entries.emplace_back(Entry{id, at(node)});
    }

    /// Merges a presence container with a list. It says all that there is, so two inputs that have it should agree.
    template <typename Entry, typename Fill>
    void read_list(Reported<Entry>& entries, NodeId container, NodeName list, NodeName key_name, Fill fill)
    {

        const std::size_t known = entries.size();
        const std::size_t count = count_of(container, list);
        entries.reserve(count);
        each(container, list, [&](NodeId entry) {
            fill(entry_in(entries, known, key(entry, key_name), entry, [](const Entry&) { return true; }), entry);
        });
        note_list(entries, container, known, count);
    }

    /// `count` entries have been merged into the `known` ones.
    template <typename Entry>
    void note_list(Reported<Entry>& entries, NodeId container, std::size_t known, std::size_t count)
    {
        if (!entries.is_known()) {
            entries.spot = at(container);
        } else if (count != known || entries.size() != known) {
            conflict(at(container), fmt::format("{} has {} entries", tree_.schema_of(container).name, count),
                     entries.spot, fmt::format("{}{}", known, count == known ? " others" : ""),
                     "the entries of both are taken");
        }
    }

    void read_restrictions(Restrictions& target, NodeId container, NodeName list)
    {
        read_list(target, container, list, "restriction-id", [this](Restriction& restriction, NodeId entry) {
            read_leaves(entry, field("resource-name", restriction.resource), field("units", restriction.units),
                        field("max-value", restriction.max), field("current-value", restriction.current));
        });
    }

    void read_uses(EntitlementUses& target, NodeId container, NodeName list)
    {
        read_list(target, container, list, "entitlement-id",
                  [this](EntitlementUse& use, NodeId entry) { read_leaves(entry, field("in-use", use.in_use)); });
    }

    void read_capability(Capability& capability, NodeId entry)
    {
        for (const NodeId id : tree_.children(entry)) {
            if (name_of(id) == "entitlement-state") {
                read_leaves(id, field("allowed", capability.allowed), field("in-use", capability.in_use));
            } else if (name_of(id) == "supporting-entitlements") {
                read_uses(capability.supporting, id, "supporting-entitlement");
            } else if (name_of(id) == "capability-restrictions") {
                read_restrictions(capability.restrictions, id, "capability-restriction");
            }
        }
    }

    void read_capabilities(Asset& asset, NodeId container)
    {
        auto& capabilities = asset.capabilities;
        std::size_t count = 0;
        const std::size_t known = capabilities.size();
        each(container, "capability-class", [&](NodeId group) {
            // The identity of a module that is not there is invalid, and has only its text.
            const Value& value = tree_[child(group, "capability-class")].value;
            std::string_view name = value.valid() ? value.identity->qualified_name : value.text();
            name = name.starts_with("ietf-entitlement-inventory:basic-capability") ? "basic-capability" : name;
            capabilities.reserve(capabilities.empty() ? count_of(group, "capability") : 0);
            each(group, "capability", [&](NodeId entry) {
                Capability& capability =
                    entry_in(capabilities, known, key(entry, "capability-id"), entry,
                             [&](const Capability& other) { return other.capability_class == name; });
                capability.capability_class = name;
                read_capability(capability, entry);
                ++count;
            });
        });
        note_list(capabilities, container, known, count);
    }

    void read_asset(Asset& asset, NodeId entry)
    {
        for (const NodeId id : tree_.children(entry)) {
            if (name_of(id) == "installed-entitlements") {
                read_uses(asset.installed, id, "entitlement");
            } else if (name_of(id) == "capabilities") {
                read_capabilities(asset, id);
            } else if (name_of(id) == "name" && !asset.given_name && tree_[id].value.size > 0) {
                asset.given_name = {tree_[id].value.text(), at(id)};
            } else if (name_of(id) == "class" && tree_[id].value.valid()) {
                asset.component_class = tree_[id].value.identity->qualified_name;
            }
        }
    }

    void read_element(NodeId entry)
    {
        Asset* element = &inventory_.elements_.find_or_add(Asset{key(entry, "ne-id")});
        read_asset(*element, entry);
        std::map<std::string_view, Asset*> known;
        for (Asset* component : element->components) {
            known[component->id] = component;
        }
        each(child(entry, "components"), "component", [&](NodeId node) {
            const auto id = key(node, "component-id");
            Asset* component = find_or_null(known, id);
            read_asset(component != nullptr
                           ? *component
                           : *element->components.emplace_back(&inventory_.components_.add(id, element)),
                       node);
        });
    }

    /// The revisions differ in the containers around the names.
    void read_holders(Entitlement& entitlement, NodeId id)
    {
        if (!tree_.is_inner(id)) {
            entitlement.holders.push_back(tree_[id].value.text());
            if (tree_.schema_of(id).name.starts_with("user")) {
                entitlement.users.push_back(entitlement.holders.back());
            }
            return;
        }
        for (const NodeId inner : tree_.children(id)) {
            if (name_of(inner) != "") {
                read_holders(entitlement, inner);
            }
        }
    }

    void read_attachment(Entitlement& entitlement, NodeId container)
    {
        read_leaves(container, field("universal-access", entitlement.universal_access));
        if (const NodeId holders = child(container, "holders"); holders != no_node) {
            read_holders(entitlement, holders);
        }
        if (const NodeId assets = child(container, "assets"); assets != no_node) {
            each(child(assets, "elements"), "network-elements", [&](NodeId entry) {
                entitlement.attachments.push_back({{tree_[entry].value.text(), at(entry)}, {}});
            });
            each(child(assets, "components"), "component", [&](NodeId entry) {
                Attachment& attachment = entitlement.attachments.emplace_back();
                read_leaves(entry, field("network-element", attachment.element),
                            field("component-id", attachment.component));
            });
        }
    }

    void read_entitlement(NodeId entry)
    {
        Entitlement& own = inventory_.catalogue_.find_or_add(Entitlement{key(entry, "entitlement-id"), at(entry)});
        for (const NodeId member : tree_.children(entry)) {
            if (name_of(member) == "renewal-profile") {
                read_leaves(member, field("activation-date", own.activation), field("start-date", own.start),
                            field("expiration-date", own.expiration));
            } else if (name_of(member) == "entitlement-attachment") {
                read_attachment(own, member);
            } else if (name_of(member) == "restrictions") {
                read_restrictions(own.restrictions, member, "restriction");
            }
        }
        read_leaves(entry, field("product-id", own.product), field("sku", own.sku), field("vendor", own.vendor),
                    field("part-number", own.part_number), field("state", own.state),
                    field("parent-entitlement-id", own.parent_id), field("parent-entitlement-uid", own.parent_id));
    }

    Inventory& inventory_;
    const Tree& tree_;
    std::uint32_t input_;
    Report& report_;
    /// The elements and the catalogue are read at once.
    std::mutex reporting_;
    /// By the index of the schema node.
    std::vector<NodeName> names_;
    NodeId first_without_zone_ = no_node;
};

bool Inventory::add(const Document& document, Report& report)
{
    inputs_.push_back({&document, nullptr});
    return InventoryReader{*this, report}.run();
}

} // namespace yangsmith
