#include "entitlement/renewal_plan.hpp"

#include "util/calendar.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

const Asset* device_of(const Asset* asset)
{
    return asset->element != nullptr ? asset->element : asset;
}

void make_distinct(std::vector<const Asset*>& devices)
{
    std::sort(devices.begin(), devices.end(), [](const Asset* a, const Asset* b) { return a->id < b->id; });
    devices.erase(std::unique(devices.begin(), devices.end()), devices.end());
}

std::vector<const Entitlement*> with_add_ons(const Entitlement& entitlement)
{
    auto all = entitlement.add_ons();
    all.push_back(&entitlement);
    return all;
}

std::string end_of(const Entitlement& entry)
{
    return entry.expiration ? utc_date(entry.expiration.value) : "";
}

std::string devices_cell(const std::vector<const Asset*>& devices)
{
    return list_of(transformed(devices, &Asset::label), "and", devices.size() > 2 ? 1 : 2);
}

using IdleInstallations = std::set<std::pair<const Entitlement*, const Asset*>>;

void measure(const Outlook& outlook, const IdleInstallations& idle, Renewal& renewal)
{
    std::set<const Capability*> in_use;
    std::set<const Asset*> dependent;
    std::set<const Entitlement*> pools;
    for (const Entitlement* record : renewal.records) {
        const auto devices = devices_of(outlook, *record);
        renewal.devices.insert(renewal.devices.end(), devices.begin(), devices.end());
        renewal.are_capabilities_known &= outlook.is_impact_known(*record);
        for (const Entitlement* entry : with_add_ons(*record)) {
            for (const Capability* capability : outlook.impact(*entry)) {
                if (!capability->in_use.is(false)) {
                    in_use.insert(capability);
                    dependent.insert(device_of(capability->asset));
                }
            }
            for (const Asset* asset : outlook.installations(*entry)) {
                if (!idle.contains({entry, asset})) {
                    dependent.insert(device_of(asset));
                }
            }
        }
        if (const Restriction* seats = record->seats(); seats != nullptr && seats->max && seats->max.value >= 0) {
            renewal.quantity = renewal.quantity.value_or(0) + seats->max.value;
        }
        const Entitlement* pool = record->is_share_of_pool() ? record->parent : record;
        renewal.used += pool->seats() != nullptr && pools.insert(pool).second ? pool->seats()->current.value : 0;
    }
    make_distinct(renewal.devices);
    renewal.dependent_devices = dependent.size();
    renewal.capabilities_in_use = in_use.size();
}

IdleInstallations idle_installations(const Outlook& outlook)
{
    IdleInstallations idle;
    for (const auto& [entry, asset] : outlook.unused()) {
        // That no capability names it says little: a row of a sheet has an id that the device has never heard of.
        if (find_use(asset->installed, entry->id)->in_use || support_on(*asset, entry->id).capabilities > 0) {
            idle.emplace(entry, asset);
        }
    }
    return idle;
}

} // namespace

std::vector<const Asset*> devices_of(const Outlook& outlook, const Entitlement& entitlement)
{
    std::vector<const Asset*> devices;
    for (const Entitlement* entry : with_add_ons(entitlement)) {
        const auto assets = outlook.installations(*entry);
        const auto impact = outlook.impact(*entry);
        std::transform(assets.begin(), assets.end(), std::back_inserter(devices), device_of);
        std::transform(impact.begin(), impact.end(), std::back_inserter(devices),
                       [](const Capability* one) { return device_of(one->asset); });
    }
    make_distinct(devices);
    return devices;
}

std::vector<Renewal> renewals_of(const Outlook& outlook, const std::vector<const Entitlement*>& entitlements)
{
    std::vector<Renewal> renewals;
    TextMap<std::size_t> positions;
    for (const Entitlement* entry : entitlements) {
        const bool is_superseded = outlook.successor(*entry) != nullptr;
        const auto [position, is_new] =
            positions.try_emplace(lower_case(fmt::format("{}\n{}\n{}\n{}\n{}", entry->vendor.value, entry->title(),
                                                         end_of(*entry), is_superseded, outlook.status(*entry))),
                                  renewals.size());
        (is_new ? renewals.emplace_back(Renewal{{}, is_superseded}) : renewals[position->second])
            .records.push_back(entry);
    }
    const auto idle = idle_installations(outlook);
    std::for_each(renewals.begin(), renewals.end(), [&](Renewal& renewal) { measure(outlook, idle, renewal); });
    const auto weight = [&](const Renewal& renewal) {
        // A portal or a sheet may count the use, and name no device.
        const Amount affected = renewal.devices.empty() ? renewal.used : static_cast<Amount>(renewal.dependent_devices);
        return std::tuple{!renewal.is_superseded, affected, renewal.capabilities_in_use, renewal.devices.size(),
                          affected > 0 || !outlook.has_expired(renewal.first())};
    };
    std::stable_sort(renewals.begin(), renewals.end(),
                     [&](const Renewal& a, const Renewal& b) { return weight(a) > weight(b); });
    return renewals;
}

Table renewal_table(const Outlook& outlook, const std::vector<Renewal>& renewals)
{
    Table table{{"Product", "Vendor", "Expires", "Days left", "Status", "Devices", "Capabilities in use", "Quantity",
                 "Records", "Installed on"}};
    const bool has_capabilities = outlook.inventory.has_capabilities;
    for (const Renewal& renewal : renewals) {
        const Entitlement& first = renewal.first();
        const auto days = outlook.days_left(first);
        const bool are_devices_known =
            !renewal.devices.empty() || (is_installed_nowhere(outlook, first) && renewal.used == 0);
        table.push_back({std::string{first.title()}, std::string{first.vendor.value}, end_of(first),
                         days ? std::to_string(*days) : "",
                         std::string{renewal.is_superseded ? "superseded" : outlook.status(first)},
                         are_devices_known ? std::to_string(renewal.devices.size()) : "not reported",
                         !has_capabilities ? ""
                         : renewal.are_capabilities_known || renewal.capabilities_in_use > 0
                             ? std::to_string(renewal.capabilities_in_use)
                             : "not reported",
                         renewal.quantity ? fmt::format("{:.0f}", *renewal.quantity) : "",
                         std::to_string(renewal.records.size()), devices_cell(renewal.devices)});
    }
    return table;
}

Table paid_and_idle_table(const Outlook& outlook)
{
    struct Idle {
        const Entitlement* first;
        std::string_view reason;
        Amount count = 0;
        Amount total = 0;
        std::vector<const Asset*> devices = {};
    };
    std::unordered_map<const Entitlement*, std::vector<const Asset*>> unused;
    for (const auto& [entry, asset] : idle_installations(outlook)) {
        unused[entry].push_back(device_of(asset));
    }
    std::vector<Idle> found;
    TextMap<std::size_t> positions;
    const auto add = [&](const Entitlement& entry, std::string_view reason, Amount count, Amount total) -> Idle& {
        const auto [position, is_new] = positions.try_emplace(
            lower_case(fmt::format("{}\n{}\n{}\n{}", entry.vendor.value, entry.title(), end_of(entry), reason)),
            found.size());
        Idle& idle = is_new ? found.emplace_back(Idle{&entry, reason}) : found[position->second];
        idle.count += count;
        idle.total += total;
        return idle;
    };
    for (const Entitlement* entry : outlook.entitlements()) {
        if (outlook.has_expired(*entry) || entry->state.is("revoked") || entry->is_share_of_pool() ||
            (entry->start && entry->start.value > outlook.now)) {
            continue;
        }
        const Restriction* seats = entry->seats();
        const Amount most = seats != nullptr && seats->max.value > 0
                                ? seats->max.value
                                : static_cast<Amount>(std::max<std::size_t>(entry->installations.size(), 1));
        const bool is_counted = seats != nullptr && seats->is_measured();
        // A pool may still count the purchases that have ended.
        Amount running = most;
        for (const Entitlement* share : is_counted ? entry->add_ons() : std::vector<const Entitlement*>{}) {
            running -= share->is_share_of_pool() && outlook.has_expired(*share) && share->seats() != nullptr
                           ? share->seats()->max.value
                           : 0;
        }
        if (is_counted && seats->current.value < std::min(running, seats->max.value)) {
            add(*entry, "spare seats", running - seats->current.value, running);
        } else if (!is_counted && is_installed_nowhere(outlook, *entry)) {
            add(*entry, "installed nowhere", most, most);
        } else if (const auto devices = unused.find(entry); devices != unused.end()) {
            auto& all =
                add(*entry, "installed, and not in use", static_cast<Amount>(devices->second.size()), most).devices;
            all.insert(all.end(), devices->second.begin(), devices->second.end());
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const Idle& a, const Idle& b) { return a.count > b.count; });
    Table table{{"Product", "Vendor", "Expires", "Idle", "Of", "Why", "Installed on"}};
    for (Idle& idle : found) {
        make_distinct(idle.devices);
        table.push_back({std::string{idle.first->title()}, std::string{idle.first->vendor.value}, end_of(*idle.first),
                         fmt::format("{:.0f}", idle.count), fmt::format("{:.0f}", idle.total), std::string{idle.reason},
                         devices_cell(idle.devices)});
    }
    return table;
}

} // namespace yangsmith
