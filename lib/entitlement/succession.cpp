#include "entitlement/succession.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace yangsmith {
namespace {

std::uint64_t product_key(const Entitlement& entry)
{
    return hash_bytes(lower_case(entry.title())) * 3;
}

bool has_assets(const Entitlement& entry)
{
    return !entry.installations.empty() || !entry.attachments.empty();
}

bool is_on(const Entitlement& entry, const Asset* asset)
{
    const auto lists_it = [&](const Asset* other) {
        return other != nullptr && find_use(other->installed, entry.id) != nullptr;
    };
    return lists_it(asset) || lists_it(asset->element) || entry.is_attached_to(*asset);
}

std::optional<Amount> most_seats(const Entitlement& entry)
{
    const Restriction* seats = entry.seats();
    return seats != nullptr && seats->max && seats->max.value >= 0 ? std::optional{seats->max.value} : std::nullopt;
}

/// How many seats a renewal must have.
Amount needed_seats(const Entitlement& old)
{
    const Restriction* seats = (old.is_share_of_pool() ? *old.parent : old).seats();
    return seats != nullptr && seats->current ? seats->current.value
           : has_assets(old)                  ? static_cast<Amount>(old.installations.size())
                                              : most_seats(old).value_or(0);
}

/// One that was bought with the old one, and not after it, has its own users besides.
bool has_room(const Entitlement& later, const Entitlement& old)
{
    const Restriction* seats = later.seats();
    const bool is_alongside =
        later.start && old.start && later.start.value <= old.start.value && seats != nullptr && seats->current;
    return most_seats(later).value_or(UINT64_MAX) >=
           std::max<Amount>(needed_seats(old) + (is_alongside ? seats->current.value : 0), 1);
}

} // namespace

Succession::Succession(const Inventory& inventory, std::int64_t now) : inventory_{inventory}, now_{now}
{
    candidates_.reserve(inventory.entitlements.size());
    for (std::size_t i = 0; i < inventory.entitlements.size(); ++i) {
        const Entitlement& entry = *inventory.entitlements[i];
        // One that only counts use has no date because its terms are not known.
        const bool is_only_use = !entry.expiration && entry.restrictions.size() == 1 && !entry.restrictions[0].max &&
                                 entry.restrictions[0].current;
        if ((!entry.product && !entry.sku) || entry.state.is("revoked") || is_only_use ||
            (!entry.expiration && entry.state.is("expired"))) {
            continue;
        }
        const auto add = [&, product = product_key(entry), first = candidates_.size()](std::string_view element) {
            const Candidate candidate{product + hash_bytes(element),
                                      entry.expiration ? -entry.expiration.value : INT64_MIN, i, &entry};
            if (candidates_.size() == first || candidates_.back() != candidate) {
                candidates_.push_back(candidate);
            }
        };
        std::for_each(entry.installations.begin(), entry.installations.end(),
                      [&](const Asset* asset) { add(asset->element_id()); });
        std::for_each(entry.attachments.begin(), entry.attachments.end(),
                      [&](const Attachment& to) { add(to.element.value); });
        if (!has_assets(entry) || entry.universal_access.is(true)) {
            add("");
        }
    }
    sort_into_buckets();
}

void Succession::sort_into_buckets()
{
    bucket_starts_.resize(std::bit_ceil(candidates_.size() + 1) + 1);
    for (const Candidate& candidate : candidates_) {
        ++bucket_starts_[bucket_of(candidate.key)];
    }
    std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
    for (const Candidate& candidate : std::exchange(candidates_, std::vector<Candidate>(candidates_.size()))) {
        candidates_[--bucket_starts_[bucket_of(candidate.key)]] = candidate;
    }
    for (std::size_t bucket = 0; bucket + 1 < bucket_starts_.size(); ++bucket) {
        std::sort(candidates_.data() + bucket_starts_[bucket], candidates_.data() + bucket_starts_[bucket + 1]);
    }
}

bool Succession::replaces(const Entitlement& later, const Entitlement& old) const
{
    constexpr std::int64_t day = 86400;
    const std::int64_t end = old.expiration ? old.expiration.value : now_;
    if (&later == &old || &later == old.parent || (later.expiration && later.expiration.value <= end) ||
        (later.state.is("expired") && later.expiration.value > now_) ||
        (later.start ? later.start.value > std::max(end + day, now_) : later.state.is("pending") && end <= now_) ||
        lower_case(later.title()) != lower_case(old.title()) ||
        (later.vendor && old.vendor && lower_case(later.vendor.value) != lower_case(old.vendor.value)) ||
        !has_room(later, old)) {
        return false;
    }
    if (later.universal_access.is(true) || old.universal_access.is(true)) {
        return later.universal_access.is(true);
    }
    const auto covers = [&](const Attachment& to) {
        const Asset* asset = inventory_.asset(to);
        Asset element{to.element.value};
        const Asset component{to.component.value, &element};
        return is_on(later, asset != nullptr ? asset : to.component ? &component : &element);
    };
    return (has_assets(old) || later.holders == old.holders) &&
           std::all_of(old.installations.begin(), old.installations.end(),
                       [&](const Asset* asset) { return is_on(later, asset); }) &&
           std::all_of(old.attachments.begin(), old.attachments.end(), covers);
}

const Entitlement* Succession::successor(const Entitlement& old) const
{
    if (!old.expiration && !old.state.is("expired")) {
        return nullptr;
    }
    const std::uint64_t product = product_key(old);
    const std::string_view element = !old.installations.empty() ? old.installations[0]->element_id()
                                     : !old.attachments.empty() ? old.attachments[0].element.value
                                                                : "";
    for (const std::uint64_t key : {product + hash_bytes(element), product + hash_bytes("")}) {
        const Candidate* end = candidates_.data() + bucket_starts_[bucket_of(key) + 1];
        const Candidate* next = std::lower_bound(candidates_.data() + bucket_starts_[bucket_of(key)], end,
                                                 Candidate{key, INT64_MIN, 0, nullptr});
        for (std::size_t tried = 0; next != end && next->key == key && tried < limits::successors; ++next, ++tried) {
            if (replaces(*next->entry, old)) {
                return next->entry;
            }
        }
    }
    return nullptr;
}

} // namespace yangsmith
