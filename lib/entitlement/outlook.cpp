#include "entitlement/outlook.hpp"

#include "io/hints.hpp"
#include "util/calendar.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>
#include <charconv>
#include <ctime>
#include <set>

namespace yangsmith {
namespace {

constexpr std::int64_t day_seconds = 86400;

std::int64_t time_of(const std::string& text)
{
    if (text.empty()) {
        return std::time(nullptr);
    }
    std::string why;
    const auto time = parse_timestamp(looks_like_date(text) ? text + "T00:00:00Z" : text, &why);
    if (!time) {
        throw usage_error(fmt::format(hints::bad_time, quote(text), why), "write 2026-01-31 or 2026-01-31T12:00:00Z");
    }
    return time->seconds;
}

std::int64_t span_of(const std::string& text)
{
    std::uint32_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    const std::string_view unit = end;
    if (error != std::errc{} || unit.size() > 1 || !contains("hdwy", unit)) {
        throw usage_error(fmt::format(hints::bad_span, quote(text)),
                          "write hours, days, weeks or years: 48h, 90d, 12w or 1y");
    }
    return count * (unit == "h" ? 3600 : unit == "w" ? 7 * day_seconds : unit == "y" ? 365 * day_seconds : day_seconds);
}

bool is_among(std::string_view text, const std::vector<std::string>& wanted)
{
    return std::any_of(wanted.begin(), wanted.end(),
                       [&](const std::string& one) { return lower_case(one) == lower_case(text); });
}

/// By id and by given name, for an element and for a component in it.
std::vector<std::string> names_of(const Asset& asset)
{
    std::vector<std::string> names;
    for (const std::string& element :
         asset.element != nullptr ? names_of(*asset.element) : std::vector<std::string>(1)) {
        const std::string start = asset.element != nullptr ? element + "/" : "";
        names.push_back(start + std::string{asset.id});
        if (asset.given_name) {
            names.push_back(start + std::string{asset.given_name.value});
        }
    }
    return names;
}

template <typename Item, typename Keep> std::vector<Item> only(std::vector<Item> items, Keep keep)
{
    std::erase_if(items, [&](Item item) { return !keep(*item); });
    return items;
}

/// Calls `visit` with an element and its components, or with a component and its element.
template <typename Visit> void with_relatives(const Asset& asset, Visit visit)
{
    visit(asset);
    std::for_each(asset.components.begin(), asset.components.end(), [&](const Asset* component) { visit(*component); });
    if (asset.element != nullptr) {
        visit(*asset.element);
    }
}

/// Whether `test` holds for its parent, or for one further up.
template <typename Test> bool any_above(const Entitlement* entitlement, Test test)
{
    for (std::size_t level = 0;
         entitlement != nullptr && entitlement->parent != nullptr && level < limits::add_on_levels; ++level) {
        if (test(*(entitlement = entitlement->parent))) {
            return true;
        }
    }
    return false;
}

/// An add-on ends with its parent, so that is needed as long as the add-on is.
bool has_add_on_in_use(const Entitlement& entitlement, const Asset& asset)
{
    const auto is_add_on = [&](const EntitlementUse& use) {
        return any_above(use.entitlement, [&](const Entitlement& above) { return &above == &entitlement; });
    };
    bool found = false;
    with_relatives(asset, [&](const Asset& relative) {
        for (const auto& capability : relative.capabilities) {
            found |= capability.in_use.is(true) &&
                     std::any_of(capability.supporting.begin(), capability.supporting.end(), is_add_on);
        }
    });
    return found;
}

} // namespace

Outlook::Outlook(const Inventory& whole, const EntitlementOptions& options)
    : inventory{whole}
    , now{time_of(options.at)}
    , window{span_of(options.within)}
    , options_{options}
    , filters_entitlements_{!options.ids.empty() || !options.vendors.empty() || !options.holders.empty() ||
                            !options.states.empty()}
{
}

std::int64_t Outlook::horizon() const
{
    constexpr std::int64_t end_of_9999 = 253'402'300'799;
    return std::min(now + window, end_of_9999);
}

std::string Outlook::filter_text() const
{
    std::vector<std::string> parts;
    for (const auto& [what, values] : {std::pair{"entitlement", options_.ids},
                                       {"vendor", options_.vendors},
                                       {"holder", options_.holders},
                                       {"asset", options_.assets},
                                       {"state", options_.states}}) {
        if (!values.empty()) {
            const auto quoted = transformed(values, [](const std::string& value) { return quote(value); });
            parts.push_back(fmt::format("{} {}", what, list_of(quoted, "or")));
        }
    }
    return list_of(parts, "and");
}

void Outlook::check_filters(Report& report) const
{
    const auto check = [&](const std::vector<std::string>& wanted, std::string_view what, const auto& gather) {
        std::vector<std::string> known;
        for (std::size_t i = 0; !wanted.empty() && i < inventory.entitlements.size(); ++i) {
            gather(*inventory.entitlements[i], known);
        }
        for (std::size_t i = 0; !wanted.empty() && what == "asset" && i < inventory.assets.size(); ++i) {
            const auto names = names_of(*inventory.assets[i]);
            known.insert(known.end(), names.begin(), names.end());
        }
        for (const auto& one : wanted) {
            if (!is_among(one, known)) {
                report.add(diagnose(code::unmatched_filter, fmt::format("the inventory has no {} {}", what, quote(one)),
                                    did_you_mean(one, known)));
            }
        }
    };
    check(options_.ids, "entitlement", [](const Entitlement& entry, auto& known) { known.emplace_back(entry.id); });
    check(options_.vendors, "vendor",
          [](const Entitlement& entry, auto& known) { known.emplace_back(entry.vendor.value); });
    check(options_.holders, "holder", [](const Entitlement& entry, auto& known) {
        known.insert(known.end(), entry.holders.begin(), entry.holders.end());
    });
    check(options_.assets, "asset", [](const Entitlement& entry, auto& known) {
        for (const auto& attachment : entry.attachments) {
            known.emplace_back(attachment.element.value);
            known.push_back(fmt::format("{}/{}", attachment.element.value, attachment.component.value));
        }
    });
}

bool Outlook::names_asset(const Attachment& to) const
{
    const Asset* asset = inventory.asset(to);
    const Asset* element = inventory.asset({to.element, {}});
    return asset != nullptr
               ? selects(*asset)
               : (element != nullptr && selects(*element)) || is_among(to.element.value, options_.assets) ||
                     (to.component &&
                      is_among(fmt::format("{}/{}", to.element.value, to.component.value), options_.assets));
}

bool Outlook::selects(const Asset& asset) const
{
    const auto is_named = [this](const std::string& name) { return is_among(name, options_.assets); };
    if (options_.assets.empty() || (asset.element != nullptr && selects(*asset.element))) {
        return true;
    }
    const auto names = names_of(asset);
    return std::any_of(names.begin(), names.end(), is_named);
}

bool Outlook::selects(const Entitlement& entry) const
{
    if (!filters_entitlements_ && options_.assets.empty()) {
        return true;
    }
    const auto fits = [](std::string_view text, const std::vector<std::string>& wanted) {
        return wanted.empty() || is_among(text, wanted);
    };
    const auto is_attached = [this](const Attachment& to) { return names_asset(to); };
    return fits(entry.id, options_.ids) && fits(entry.vendor.value, options_.vendors) &&
           fits(entry.state.value, options_.states) &&
           (options_.holders.empty() ||
            std::any_of(entry.holders.begin(), entry.holders.end(),
                        [this](auto holder) { return is_among(holder, options_.holders); })) &&
           (options_.assets.empty() || !installations(entry).empty() || !impact(entry).empty() ||
            std::any_of(entry.attachments.begin(), entry.attachments.end(), is_attached));
}

bool Outlook::selects(const EntitlementUse& use) const
{
    const bool is_only_by_id = options_.vendors.empty() && options_.holders.empty() && options_.states.empty();
    return !filters_entitlements_ ||
           (use.entitlement != nullptr ? selects(*use.entitlement) : is_only_by_id && is_among(use.id, options_.ids));
}

bool Outlook::selects(const Capability& capability) const
{
    // What an add-on enables needs its parent too.
    const auto is_named = [this](const Entitlement& parent) { return !options_.ids.empty() && selects(parent); };
    return selects(*capability.asset) &&
           (!filters_entitlements_ ||
            std::any_of(capability.supporting.begin(), capability.supporting.end(),
                        [&](const auto& use) { return selects(use) || any_above(use.entitlement, is_named); }));
}

bool Outlook::has_expired(const Entitlement& entitlement) const
{
    return entitlement.state.is("expired") || (entitlement.expiration && entitlement.expiration.value <= now);
}

bool Outlook::has_not_started(const Entitlement& entitlement) const
{
    return entitlement.state.is("pending") || (entitlement.start && entitlement.start.value > now) ||
           (entitlement.activation && entitlement.activation.value > now);
}

const Entitlement* Outlook::successor(const Entitlement& entitlement) const
{
    std::call_once(succession_made_, [this] { succession_.emplace(inventory, now); });
    return succession_->successor(entitlement);
}

std::string_view Outlook::status(const Entitlement& entitlement) const
{
    if (has_expired(entitlement) || (entitlement.expiration && entitlement.expiration.value - now <= window)) {
        return has_expired(entitlement) ? "expired" : "expiring";
    }
    return entitlement.state.is("revoked") ? "revoked" : entitlement.expiration ? "valid" : "no-expiration";
}

std::optional<std::int64_t> Outlook::days_left(const Entitlement& entitlement) const
{
    const std::int64_t left = entitlement.expiration.value - now;
    return entitlement.expiration ? std::optional{left / day_seconds - (left % day_seconds < 0 ? 1 : 0)} : std::nullopt;
}

std::string_view Outlook::status(const Restriction& restriction) const
{
    if (!restriction.is_measured() || restriction.is_exceeded()) {
        return restriction.is_measured() ? "exceeded" : "unknown";
    }
    return restriction.percent().value_or(-1) >= options_.threshold ? "near-limit" : "ok";
}

std::vector<const Entitlement*> Outlook::entitlements() const
{
    return only(inventory.entitlements, [this](const Entitlement& entry) { return selects(entry); });
}

std::vector<const Entitlement*> Outlook::expiring() const
{
    // Those with no date have expired by their state, and come first. Ties keep the order of the ids.
    std::vector<std::tuple<bool, std::int64_t, std::size_t>> ranks;
    for (std::size_t i = 0; i < inventory.entitlements.size(); ++i) {
        if (const Entitlement& entry = *inventory.entitlements[i];
            status(entry).starts_with("expir") && selects(entry)) {
            ranks.emplace_back(!has_expired(entry),
                               entry.expiration ? entry.expiration.value : std::numeric_limits<std::int64_t>::min(), i);
        }
    }
    std::sort(ranks.begin(), ranks.end());
    return transformed(ranks, [this](const auto& rank) { return inventory.entitlements[std::get<2>(rank)]; });
}

std::vector<const Entitlement*> Outlook::hidden_expiring_parents() const
{
    if (!filters_entitlements_ && options_.assets.empty()) {
        return {};
    }
    std::set<const Entitlement*> parents;
    for (const Entitlement* entry : entitlements()) {
        any_above(entry, [&](const Entitlement& parent) { return !parents.insert(&parent).second; });
    }
    return only(inventory.entitlements, [&](const Entitlement& entry) {
        return parents.contains(&entry) && status(entry).starts_with("expir") && !selects(entry);
    });
}

std::vector<const Asset*> Outlook::installations(const Entitlement& entitlement) const
{
    return only(entitlement.installations, [this](const Asset& asset) { return selects(asset); });
}

std::vector<const Capability*> Outlook::impact(const Entitlement& entitlement) const
{
    return only(entitlement.capabilities, [this](const Capability& capability) { return selects(*capability.asset); });
}

bool Outlook::is_impact_known(const Entitlement& entitlement) const
{
    const auto is_silent = [&](const Attachment& attachment) {
        const auto& installed = entitlement.installations;
        if (installed.size() == 1 && installed[0]->element_id() == attachment.element.value &&
            (!attachment.component ||
             (installed[0]->element != nullptr && installed[0]->id == attachment.component.value))) {
            // The usual case, which saves looking it up.
            return false;
        }
        const Asset* asset = inventory.asset(attachment);
        const auto reports = [](const Asset* other) { return other != nullptr && other->installed.is_known(); };
        return asset == nullptr || !(reports(asset) || reports(asset->element) ||
                                     std::any_of(asset->components.begin(), asset->components.end(), reports));
    };
    const auto& assets = entitlement.installations;
    const bool could_be_anywhere = assets.empty() && entitlement.attachments.empty();
    return inventory.has_installations && (!could_be_anywhere || inventory.has_all_installations) &&
           std::none_of(entitlement.attachments.begin(), entitlement.attachments.end(), is_silent) &&
           std::all_of(assets.begin(), assets.end(),
                       [&](const Asset* asset) { return support_on(*asset, entitlement.id).is_known; });
}

std::vector<const Capability*> Outlook::capabilities() const
{
    std::vector<const Capability*> found;
    for (const Asset* asset : inventory.assets) {
        for (const auto& capability : asset->capabilities) {
            if (selects(capability)) {
                found.push_back(&capability);
            }
        }
    }
    return found;
}

std::vector<const Asset*> Outlook::silent_assets() const
{
    return only(inventory.assets, [this](const Asset& asset) {
        const bool has_selected = std::any_of(asset.installed.begin(), asset.installed.end(),
                                              [this](const auto& use) { return selects(use); });
        const bool is_of_interest =
            filters_entitlements_ ? has_selected : asset.element == nullptr || has_selected || !selects(*asset.element);
        return !asset.capabilities.is_known() && is_of_interest && selects(asset);
    });
}

std::vector<Usage> Outlook::usage() const
{
    std::vector<Usage> found;
    for (const Entitlement* entry : entitlements()) {
        std::transform(entry->restrictions.begin(), entry->restrictions.end(), std::back_inserter(found),
                       [&](const Restriction& one) {
                           return Usage{&one, entry};
                       });
    }
    for (const Capability* capability : capabilities()) {
        std::transform(capability->restrictions.begin(), capability->restrictions.end(), std::back_inserter(found),
                       [&](const Restriction& one) {
                           return Usage{&one, nullptr, capability};
                       });
    }
    const auto rank = [](const Usage& usage) {
        return std::pair{usage.restriction->is_exceeded(), usage.restriction->percent()};
    };
    std::stable_sort(found.begin(), found.end(), [&](const Usage& a, const Usage& b) { return rank(a) > rank(b); });
    return found;
}

std::vector<UnusedInstallation> Outlook::unused() const
{
    std::vector<UnusedInstallation> found;
    for (const Entitlement* entry : entitlements()) {
        for (const Asset* asset : installations(*entry)) {
            const Support support = support_on(*asset, entry->id);
            const Stated<bool>& stated = find_use(asset->installed, entry->id)->in_use;
            if (support.in_use == nullptr && (stated ? !stated.value : support.is_known && support.is_use_known) &&
                !has_add_on_in_use(*entry, *asset)) {
                found.push_back({entry, asset});
            }
        }
    }
    return found;
}

Validity Outlook::validity(const Capability& capability) const
{
    Validity validity{nullptr, capability.supporting.is_known()};
    for (const auto& use : capability.supporting) {
        const Entitlement* entry = use.entitlement;
        validity.is_known &= entry != nullptr;
        // An add-on lasts no longer than what it hangs on.
        for (std::size_t level = 0; entry != nullptr && level <= limits::add_on_levels;
             ++level, entry = entry->parent) {
            validity.has_lapsed |= has_expired(*entry) || entry->state.is("revoked");
            if (entry->expiration && (validity.first_to_expire == nullptr ||
                                      entry->expiration.value < validity.first_to_expire->expiration.value)) {
                validity.first_to_expire = entry;
            }
        }
    }
    // A date to come means nothing if the capability has lapsed, or may.
    if (validity.first_to_expire != nullptr && validity.first_to_expire->expiration.value > now &&
        (validity.has_lapsed || !validity.is_known)) {
        validity.first_to_expire = nullptr;
    }
    return validity;
}

bool is_pool(const Entitlement& entitlement)
{
    return entitlement.installations.size() > 1 ||
           std::any_of(entitlement.restrictions.begin(), entitlement.restrictions.end(), counts_installations);
}

bool is_installed_nowhere(const Outlook& outlook, const Entitlement& entitlement)
{
    return entitlement.installations.empty() && entitlement.capabilities.empty() &&
           outlook.is_impact_known(entitlement);
}

Support support_on(const Asset& asset, std::string_view id)
{
    Support support;
    bool is_reported = false;
    with_relatives(asset, [&](const Asset& relative) {
        // What a component reports says nothing of the capabilities of its element.
        is_reported |= relative.capabilities.is_known() && relative.element != &asset;
        for (const auto& capability : relative.capabilities) {
            support.is_known &= capability.supporting.is_known();
            if (find_use(capability.supporting, id) != nullptr) {
                ++support.capabilities;
                support.is_use_known &= bool{capability.in_use};
                support.in_use = support.in_use == nullptr && capability.in_use.is(true) ? &capability : support.in_use;
            }
        }
    });
    support.is_known &= is_reported;
    return support;
}

} // namespace yangsmith
