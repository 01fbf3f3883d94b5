#include "entitlement/views.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <unordered_set>

namespace yangsmith {
namespace {

using Row = std::vector<std::string>;
constexpr const char* not_reported = "not reported";

std::string cell(const StatedText& text)
{
    return std::string{text.value};
}

std::string cell(const Stated<bool>& truth)
{
    return !truth ? not_reported : truth.value ? "yes" : "no";
}

std::string cell(const Stated<Amount>& amount)
{
    return amount ? fmt::format("{:.0f}", amount.value) : "";
}

std::string cell(std::optional<std::int64_t> number)
{
    return number ? std::to_string(*number) : "";
}

/// In UTC, and in a form that spreadsheets take for a time.
std::string date_cell(const Entitlement* entitlement, Audience audience)
{
    const std::string time =
        entitlement != nullptr && entitlement->expiration ? utc_text(entitlement->expiration.value) : "";
    const auto [date, clock] = cut(time, 'T');
    return audience != Audience::spreadsheet || time.empty() ? std::string{date}
                                                             : fmt::format("{} {}", date, clock.substr(0, 8));
}

template <typename Items, typename Name>
std::string list_cell(const Items& items, Audience audience, Name name, bool is_whole = true)
{
    const std::size_t shown = audience != Audience::spreadsheet && items.size() > 4 ? 3 : items.size();
    std::string text;
    for (std::size_t i = 0; i < shown; ++i) {
        text.append(i == 0 ? "" : audience != Audience::spreadsheet ? ", " : "; ").append(name(items[i]));
    }
    text += shown < items.size() ? fmt::format(" and {} more", items.size() - shown) : "";
    return is_whole ? text : text.empty() ? not_reported : text + " (others not reported)";
}

std::string holders_cell(const Entitlement& entitlement, Audience audience)
{
    return list_cell(entitlement.holders, audience, [](std::string_view holder) { return holder; });
}

std::string or_none(const std::string& text)
{
    return text.empty() ? "none" : text;
}

/// CSV has the names in a column of their own.
std::string asset_cell(const Asset& asset, Audience audience)
{
    return audience == Audience::spreadsheet ? asset.name() : asset.label();
}

std::string name_cell(const Asset& asset, Audience audience)
{
    return audience == Audience::spreadsheet ? asset.alias() : "";
}

std::string names_cell(const Outlook& outlook, const Entitlement& entry, Audience audience)
{
    const auto assets = audience == Audience::spreadsheet ? outlook.installations(entry) : std::vector<const Asset*>{};
    const bool has_any =
        std::any_of(assets.begin(), assets.end(), [](const Asset* asset) { return !asset->alias().empty(); });
    return !has_any ? "" : list_cell(assets, Audience::spreadsheet, [](const Asset* asset) {
        return asset->alias().empty() ? asset->name() : asset->alias();
    });
}

std::string successor_cell(const Outlook& outlook, const Entitlement& entry)
{
    const Entitlement* successor = outlook.successor(entry);
    return std::string{successor != nullptr ? successor->id : ""};
}

std::string assets_cell(const Outlook& outlook, const Entitlement& entitlement, Audience audience)
{
    const bool is_known = !entitlement.installations.empty() || is_installed_nowhere(outlook, entitlement);
    const auto selected = outlook.installations(entitlement);
    return or_none(list_cell(
        selected.empty() ? entitlement.installations : selected, audience,
        [&](const Asset* asset) { return asset_cell(*asset, audience); }, is_known));
}

std::string in_use_cell(const Outlook& outlook, const Entitlement& entry, Audience audience, bool is_whole = true)
{
    auto impact = outlook.impact(entry);
    std::erase_if(impact, [](const Capability* capability) { return capability->in_use.is(false); });
    const bool has_one_asset = entry.installations.size() == 1 && audience != Audience::spreadsheet;
    const auto name = [&](const Capability* capability) {
        return fmt::format("{}{}{}", capability->id,
                           has_one_asset && capability->asset == entry.installations[0]
                               ? ""
                               : " on " + asset_cell(*capability->asset, audience),
                           capability->in_use ? "" : " (use not reported)");
    };
    return list_cell(impact, audience, name, is_whole);
}

/// Parents before their children, each with its depth. What is in a cycle starts where it is first met.
std::vector<std::pair<const Entitlement*, std::size_t>> in_tree_order(const Outlook& outlook)
{
    const auto selected = outlook.entitlements();
    std::unordered_set<const Entitlement*> waiting{selected.begin(), selected.end()};
    std::vector<std::pair<const Entitlement*, std::size_t>> order;
    for (const bool only_roots : {true, false}) {
        for (const Entitlement* root : selected) {
            std::vector<std::pair<const Entitlement*, std::size_t>> stack(
                only_roots && waiting.contains(root->parent) ? 0 : 1, {root, 0});
            while (!stack.empty()) {
                const auto [entry, depth] = stack.back();
                stack.pop_back();
                if (waiting.erase(entry) > 0) {
                    order.emplace_back(entry, depth);
                    std::transform(entry->children.rbegin(), entry->children.rend(), std::back_inserter(stack),
                                   [below = depth + 1](const Entitlement* child) {
                                       return std::pair{child, below};
                                   });
                }
            }
        }
    }
    return order;
}

Table pool_table(const Outlook& outlook, Audience audience)
{
    Table table{{"Pool", "Installed", "Counted", "Maximum", "Assets", "Asset names"}};
    for (const Entitlement* entry : outlook.entitlements()) {
        const Restriction seats = entry->seats() != nullptr ? *entry->seats() : Restriction{};
        if (is_pool(*entry)) {
            table.push_back(
                {std::string{entry->id},
                 outlook.inventory.has_installations ? std::to_string(entry->installations.size()) : not_reported,
                 cell(seats.current), cell(seats.max), assets_cell(outlook, *entry, audience),
                 names_cell(outlook, *entry, audience)});
        }
    }
    return table;
}

Table idle_table(const Outlook& outlook, Audience audience)
{
    Table table{{"Entitlement", "Status", "Asset", "Asset name"}};
    for (const Entitlement* entry : outlook.entitlements()) {
        if (is_installed_nowhere(outlook, *entry)) {
            table.push_back({std::string{entry->id}, "not-installed", "", ""});
        }
    }
    for (const auto& [entry, asset] : outlook.unused()) {
        table.push_back({std::string{entry->id}, "unused", asset_cell(*asset, audience), name_cell(*asset, audience)});
    }
    return table;
}

/// A spreadsheet has one table, so pools and what is idle take the columns of the restrictions.
Table whole_usage_table(const Outlook& outlook, Audience audience)
{
    Table table = usage_table(outlook, audience);
    const Table pools = pool_table(outlook, audience);
    std::transform(pools.begin() + 1, pools.end(), std::back_inserter(table), [](const Row& pool) {
        return Row{"", "pool", "", pool[1], pool[3], "installations", pool[0], pool[4], "", pool[5]};
    });
    const Table idle = idle_table(outlook, audience);
    std::transform(idle.begin() + 1, idle.end(), std::back_inserter(table), [](const Row& entry) {
        return Row{"", entry[1], "", "", "", "", entry[0], entry[2], "", entry[3]};
    });
    return table;
}

std::string shown(Table table, std::size_t width, const std::string& if_empty)
{
    return table.size() == 1 ? if_empty + "\n" : table_text(without_empty_columns(std::move(table)), width);
}

} // namespace

Table expiring_table(const Outlook& outlook, Audience audience)
{
    Table table{{"Entitlement", "Status", "Expires", "Days left", "Vendor", "Product", "Holders", "Assets", "In use",
                 "Add-ons", "Superseded by", "Asset names"}};
    for (const Entitlement* entry : outlook.expiring()) {
        table.push_back({std::string{entry->id}, std::string{outlook.status(*entry)}, date_cell(entry, audience),
                         cell(outlook.days_left(*entry)), cell(entry->vendor), cell(entry->product),
                         holders_cell(*entry, audience), assets_cell(outlook, *entry, audience),
                         or_none(in_use_cell(outlook, *entry, audience, outlook.is_impact_known(*entry))),
                         list_cell(entry->add_ons(), audience,
                                   [&](const Entitlement* add_on) {
                                       const std::string used = in_use_cell(outlook, *add_on, audience);
                                       return used.empty() ? std::string{add_on->id}
                                                           : fmt::format("{} (in use: {})", add_on->id, used);
                                   }),
                         successor_cell(outlook, *entry), names_cell(outlook, *entry, audience)});
    }
    return table;
}

Table catalogue_table(const Outlook& outlook, Audience audience)
{
    constexpr std::size_t deepest = 8;
    const bool for_people = audience != Audience::spreadsheet;
    Table table{{"Entitlement", "State", "Status", "Expires", "Installed", "Vendor", "Product", "Holders", "Parent",
                 "SKU", "Part number", "Assets", "Superseded by", "Asset names"}};
    for (const auto& [entry, depth] : in_tree_order(outlook)) {
        const bool is_known = !entry->installations.empty() || is_installed_nowhere(outlook, *entry);
        const std::string branch = audience == Audience::terminal && depth > 0
                                       ? std::string(2 * std::min(depth, deepest) - 2, ' ') + "+-"
                                       : "";
        table.push_back({branch + std::string{entry->id}, cell(entry->state), std::string{outlook.status(*entry)},
                         date_cell(entry, audience),
                         is_known ? std::to_string(entry->installations.size()) : not_reported, cell(entry->vendor),
                         cell(entry->product), holders_cell(*entry, audience), cell(entry->parent_id),
                         for_people ? "" : cell(entry->sku), for_people ? "" : cell(entry->part_number),
                         for_people ? "" : assets_cell(outlook, *entry, audience), successor_cell(outlook, *entry),
                         names_cell(outlook, *entry, audience)});
    }
    return table;
}

Table capability_table(const Outlook& outlook, Audience audience)
{
    Table table{{"Asset", "Capability", "Allowed", "In use", "Entitlements", "Until", "Asset name"}};
    const auto capabilities = outlook.capabilities();
    for (const Capability* one : capabilities) {
        const auto [first, is_known, has_lapsed] = outlook.validity(*one);
        table.push_back({asset_cell(*one->asset, audience), std::string{one->id}, cell(one->allowed), cell(one->in_use),
                         or_none(list_cell(
                             one->supporting, audience, [](const EntitlementUse& use) { return use.id; },
                             one->supporting.is_known())),
                         first != nullptr ? date_cell(first, audience)
                         : has_lapsed     ? "lapsed"
                         : is_known       ? ""
                                          : not_reported,
                         name_cell(*one->asset, audience)});
    }
    for (const Asset* asset : outlook.silent_assets()) {
        table.push_back({asset_cell(*asset, audience), not_reported, "", "", "", "", name_cell(*asset, audience)});
    }
    return table;
}

Table usage_table(const Outlook& outlook, Audience audience)
{
    Table table{{"Restriction", "Status", "Percent", "Used", "Maximum", "Units", "Entitlement", "Asset", "Capability",
                 "Asset names"}};
    for (const auto& [limit, entitlement, capability] : outlook.usage()) {
        const auto percent = limit->percent();
        table.push_back(
            {std::string{limit->id}, std::string{outlook.status(*limit)},
             percent ? fmt::format("{:.1f}", *percent) : "", cell(limit->current), cell(limit->max), cell(limit->units),
             entitlement != nullptr
                 ? std::string{entitlement->id}
                 : list_cell(capability->supporting, audience, [](const EntitlementUse& use) { return use.id; }),
             capability != nullptr ? asset_cell(*capability->asset, audience) : "",
             std::string{capability != nullptr ? capability->id : ""},
             capability != nullptr ? name_cell(*capability->asset, audience) : ""});
    }
    return table;
}

std::string view_text(const Outlook& outlook, EntitlementView view, std::size_t width)
{
    const Inventory& inventory = outlook.inventory;
    const std::string no_catalogue = "The catalogue of entitlements is not reported.";
    switch (view) {
    case EntitlementView::expiring:
        return shown(expiring_table(outlook, Audience::people), width,
                     inventory.has_catalogue
                         ? fmt::format("Nothing{} has expired, and nothing will by {}.",
                                       outlook.filter_text().empty() ? "" : " with " + outlook.filter_text(),
                                       utc_text(outlook.horizon()))
                         : no_catalogue);
    case EntitlementView::list:
        return shown(catalogue_table(outlook, Audience::terminal), width,
                     inventory.has_catalogue ? "No entitlements." : no_catalogue);
    case EntitlementView::capabilities:
        return shown(capability_table(outlook, Audience::people), width,
                     inventory.has_capabilities ? "No capabilities." : "Capabilities are not reported.");
    case EntitlementView::usage:
        break;
    }
    return shown(usage_table(outlook, Audience::people), width, "No restrictions are reported.") + "\n" +
           shown(pool_table(outlook, Audience::people), width,
                 inventory.has_catalogue ? "No pools are reported." : no_catalogue) +
           "\n" +
           shown(idle_table(outlook, Audience::people), width,
                 inventory.has_installations && inventory.has_catalogue ? "Nothing is known to be idle."
                                                                        : "What is idle is not reported.");
}

std::string view_csv(const Outlook& outlook, EntitlementView view)
{
    constexpr Table (*makers[])(const Outlook&, Audience) = {expiring_table, catalogue_table, capability_table,
                                                             whole_usage_table};
    Table table = makers[static_cast<int>(view)](outlook, Audience::spreadsheet);
    for (auto& heading : table[0]) {
        heading = lower_case(heading);
        std::replace(heading.begin(), heading.end(), ' ', '-');
    }
    return spreadsheet_csv(table);
}

} // namespace yangsmith
