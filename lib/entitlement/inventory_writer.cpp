#include "entitlement/inventory_writer.hpp"

#include "syntax/json/json_printer.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

namespace yangsmith {
namespace {

class InventoryWriter {
public:
    InventoryWriter(const Inventory& inventory, Buffer& out, Report& report)
        : inventory_{inventory}
        , json_{out, true}
        , report_{report}
    {
    }

    void write()
    {
        json_.object([&] {
            json_.object("ietf-network-inventory:network-inventory", [&] {
                if (inventory_.has_catalogue) {
                    json_.object("ietf-entitlement-inventory:entitlements", [&] {
                        list("entitlement", inventory_.entitlements,
                             [this](const Entitlement* entry) { entitlement(*entry); });
                    });
                }
                elements();
            });
        });
    }

private:
    template <typename Items, typename Fill> void list(std::string_view name, const Items& items, const Fill& fill)
    {
        if (!items.empty()) {
            json_.array(name, items, [&](const auto& item) { json_.object([&] { fill(item); }); });
        }
    }

    void leaf_list(std::string_view name, const std::vector<std::string_view>& values)
    {
        if (!values.empty()) {
            json_.strings(name, values);
        }
    }

    template <typename T> void leaf(std::string_view name, const Stated<T>& stated)
    {
        if (!stated) {
            return;
        }
        if constexpr (std::is_same_v<T, bool>) {
            json_.boolean(name, stated.value);
        } else if constexpr (std::is_same_v<T, std::int64_t>) {
            json_.member(name, utc_text(stated.value));
        } else if constexpr (std::is_same_v<T, std::string_view>) {
            json_.member(name, stated.value);
        } else if (stated.value >= 0) {
            json_.member(name, fmt::format("{:.0f}", stated.value));
        }
    }

    template <typename Entry, typename Fill>
    void reported(std::string_view container, std::string_view name, const Reported<Entry>& entries, const Fill& fill)
    {
        if (entries.is_known()) {
            json_.object(container, [&] { list(name, entries, fill); });
        }
    }

    void restrictions(std::string_view container, std::string_view name, const Restrictions& limits)
    {
        reported(container, name, limits, [this](const Restriction& limit) {
            json_.member("restriction-id", limit.id);
            leaf("resource-name", limit.resource);
            leaf("units", limit.units);
            leaf("max-value", limit.max);
            leaf("current-value", limit.current);
        });
    }

    void uses(std::string_view container, std::string_view name, const EntitlementUses& entries)
    {
        reported(container, name, entries, [this](const EntitlementUse& use) {
            json_.member("entitlement-id", use.id);
            leaf("in-use", use.in_use);
        });
    }

    void attachment(const Entitlement& entry)
    {
        std::vector<std::string_view> holders[2];
        const std::set<std::string_view> users{entry.users.begin(), entry.users.end()};
        for (const std::string_view holder : entry.holders) {
            holders[users.contains(holder) ? 1 : 0].push_back(holder);
        }
        std::vector<std::string_view> elements;
        std::vector<Attachment> components;
        for (const Attachment& to : entry.attachments) {
            to.component ? components.push_back(to) : elements.push_back(to.element.value);
            // A licence server names devices that it knows nothing else about, and the model wants them listed.
            if (inventory_.asset(to) == nullptr) {
                auto& missing = missing_[to.element.value];
                if (to.component) {
                    missing.insert(to.component.value);
                }
            }
        }
        leaf("universal-access", entry.universal_access);
        if (!entry.holders.empty()) {
            json_.object("holders", [&] {
                leaf_list("organization", holders[0]);
                leaf_list("user", holders[1]);
            });
        }
        if (!entry.attachments.empty()) {
            json_.object("assets", [&] {
                json_.object("elements", [&] { leaf_list("network-elements", elements); });
                json_.object("components", [&] {
                    list("component", components, [this](const Attachment& to) {
                        leaf("network-element", to.element);
                        leaf("component-id", to.component);
                    });
                });
            });
        }
    }

    void entitlement(const Entitlement& entry)
    {
        json_.member("entitlement-id", entry.id);
        leaf("product-id", entry.product);
        leaf("sku", entry.sku);
        leaf("vendor", entry.vendor);
        leaf("part-number", entry.part_number);
        leaf("state", entry.state);
        if (entry.activation || entry.start || entry.expiration) {
            json_.object("renewal-profile", [&] {
                leaf("activation-date", entry.activation);
                leaf("start-date", entry.start);
                leaf("expiration-date", entry.expiration);
            });
        }
        restrictions("restrictions", "restriction", entry.restrictions);
        if (entry.parent != nullptr && entry.parent != &entry) {
            leaf("parent-entitlement-id", entry.parent_id);
        } else if (entry.parent_id) {
            report_.add(inventory_.diagnose_at(
                entry.parent_id.spot, code::dangling_reference,
                fmt::format("the parent {} of {} is no other entry of the catalogue, and is left out",
                            quote(entry.parent_id.value), quote(entry.id))));
        }
        if (entry.universal_access || !entry.holders.empty() || !entry.attachments.empty()) {
            json_.object("entitlement-attachment", [&] { attachment(entry); });
        }
    }

    void capability(const Capability* one)
    {
        json_.member("capability-id", one->id);
        if (one->allowed || one->in_use) {
            json_.object("entitlement-state", [&] {
                leaf("allowed", one->allowed);
                leaf("in-use", one->in_use);
            });
        }
        uses("supporting-entitlements", "supporting-entitlement", one->supporting);
        restrictions("capability-restrictions", "capability-restriction", one->restrictions);
    }

    void asset(const Asset& own)
    {
        json_.member(own.element != nullptr ? "component-id" : "ne-id", own.id);
        if (own.element != nullptr) {
            json_.member("class", own.component_class.empty() ? "iana-hardware:unknown" : own.component_class);
        }
        leaf("name", own.given_name);
        uses("ietf-entitlement-inventory:installed-entitlements", "entitlement", own.installed);
        if (own.capabilities.is_known()) {
            std::map<std::string_view, std::vector<const Capability*>> classes;
            for (const Capability& one : own.capabilities) {
                classes[one.capability_class].push_back(&one);
            }
            json_.object("ietf-entitlement-inventory:capabilities", [&] {
                list("capability-class", classes, [this](const auto& group) {
                    json_.member("capability-class", group.first);
                    list("capability", group.second, [this](const Capability* one) { capability(one); });
                });
            });
        }
    }

    void element(Asset& own)
    {
        asset(own);
        std::deque<Asset> added;
        for (const std::string_view id : missing_[own.id]) {
            own.components.push_back(&added.emplace_back(Asset{id, &own}));
        }
        if (!own.components.empty()) {
            json_.object("components", [&] {
                list("component", own.components, [this](const Asset* component) { asset(*component); });
            });
        }
    }

    void elements()
    {
        std::map<std::string_view, const Asset*> all;
        for (const auto& [id, components] : missing_) {
            all[id] = nullptr;
        }
        for (const Asset* own : inventory_.assets) {
            if (own->element == nullptr) {
                all[own->id] = own;
            }
        }
        if (!all.empty()) {
            json_.object("network-elements", [&] {
                list("network-element", all, [this](const auto& entry) {
                    Asset copy = entry.second != nullptr ? *entry.second : Asset{entry.first};
                    element(copy);
                });
            });
        }
    }

    const Inventory& inventory_;
    JsonPrinter json_;
    Report& report_;
    /// Elements and components that are attached, and are not in the inventory.
    std::map<std::string_view, std::set<std::string_view>> missing_;
};

} // namespace

std::string inventory_json(const Inventory& inventory, Report& report)
{
    Buffer out;
    InventoryWriter{inventory, out, report}.write();
    return std::string{out.view()};
}

} // namespace yangsmith
