#include "entitlement/audit.hpp"

#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <unordered_map>

namespace yangsmith {
namespace {

class Auditor {
public:
    explicit Auditor(const Outlook& outlook) : outlook_{outlook}, inventory_{outlook.inventory} {}

    std::vector<AuditFinding> run()
    {
        for (const Entitlement* entitlement : outlook_.entitlements()) {
            check_dates(*entitlement);
            check_references(*entitlement);
            check_cycle(*entitlement);
            check_limits(entitlement->restrictions, quote(entitlement->id));
            check_pool(*entitlement);
        }
        for (const Asset* asset : inventory_.assets) {
            for (const auto& use : asset->installed) {
                if (outlook_.selects(*asset) && outlook_.selects(use)) {
                    check_installation(*asset, use);
                    check_use(*asset, use);
                }
            }
        }
        for (const Capability* capability : outlook_.capabilities()) {
            check_capability(*capability);
        }
        std::stable_sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) {
            return std::tie(a.spot.input, a.spot.node) < std::tie(b.spot.input, b.spot.node);
        });
        return std::move(found_);
    }

private:
    template <typename... Arguments>
    void add(Spot spot, const Code& code, fmt::format_string<Arguments...> text, Arguments&&... arguments)
    {
        found_.push_back({spot, &code, fmt::format(text, std::forward<Arguments>(arguments)...)});
    }

    void check_dates(const Entitlement& own)
    {
        const auto& end = own.expiration;
        if (own.state.is("active") && outlook_.has_expired(own)) {
            add(own.state.spot, code::active_past_expiration, "{} is active, but expired at {}", quote(own.id),
                utc_text(end.value));
        }
        for (const auto& [date, verb] : {std::pair{own.start, "starts"}, {own.activation, "is activated"}}) {
            if (date && end && date.value > end.value) {
                add(date.spot, code::dates_out_of_order, "{} {} at {}, after it expires at {}", quote(own.id), verb,
                    utc_text(date.value), utc_text(end.value));
            }
        }
        if (own.parent != nullptr && own.parent->expiration && end && end.value > own.parent->expiration.value) {
            add(end.spot, code::addon_outlives_parent, "{} runs until {}, but its parent {} only until {}",
                quote(own.id), utc_text(end.value), quote(own.parent->id), utc_text(own.parent->expiration.value));
        }
    }

    void check_references(const Entitlement& own)
    {
        if (own.parent_id && own.parent == nullptr) {
            add(own.parent_id.spot, code::dangling_reference, "the parent {} of {} is not in the catalogue",
                quote(own.parent_id.value), quote(own.id));
        }
        // A licence server's catalogue may come with no elements at all.
        for (std::size_t i = 0; !inventory_.assets.empty() && i < own.attachments.size(); ++i) {
            if (const Attachment& to = own.attachments[i]; inventory_.asset(to) == nullptr) {
                add(to.element.spot, code::dangling_reference, "{} is attached to {}, which is not in the inventory",
                    quote(own.id),
                    quote(fmt::format("{}{}{}", to.element.value, to.component ? "/" : "", to.component.value)));
            }
        }
    }

    /// Each entitlement is walked over once, so a cycle is reported once.
    void check_cycle(const Entitlement& first)
    {
        const Entitlement* next = &first;
        while (next != nullptr && walked_from_.emplace(next, &first).second) {
            next = next->parent;
        }
        if (next != nullptr && walked_from_[next] == &first) {
            std::vector<std::string_view> chain{next->id};
            for (const Entitlement* member = next->parent; member != next; member = member->parent) {
                chain.push_back(member->id);
            }
            add(next->parent_id.spot, code::parent_cycle, "the parents go in a circle: {} -> {}",
                fmt::join(chain, " -> "), next->id);
        }
    }

    void check_limits(const Restrictions& restrictions, const std::string& owner)
    {
        for (const auto& limit : restrictions) {
            if (limit.is_exceeded()) {
                add(limit.current.spot, code::restriction_exceeded,
                    "{} of {} is at {:.0f}, above its maximum of {:.0f}", quote(limit.id), owner, limit.current.value,
                    limit.max.value);
            }
        }
    }

    void check_pool(const Entitlement& own)
    {
        for (const auto& total : own.restrictions) {
            if (total.current && counts_installations(total) && inventory_.has_installations &&
                total.current.value != own.installations.size()) {
                add(total.current.spot, code::pool_count_differs_from_installations,
                    "{} of {} counts {:.0f}, and the inventory has {} installed", quote(total.id), quote(own.id),
                    total.current.value, own.installations.size());
            }
            if (counts_installations(total) && total.max && total.max.value >= 0 && !total.is_exceeded() &&
                !own.is_share_of_pool() && total.max.value < own.installations.size()) {
                add(total.max.spot, code::restriction_exceeded,
                    "{} is installed {} times, above the maximum of {:.0f} in {}", quote(own.id),
                    own.installations.size(), total.max.value, quote(total.id));
            }
            Amount sum = 0;
            std::size_t parts = 0;
            for (std::size_t i = 0; total.current && total.resource && i < own.capabilities.size(); ++i) {
                for (const auto& part : own.capabilities[i]->restrictions) {
                    if (part.current && part.resource.is(total.resource.value) &&
                        part.units.value == total.units.value) {
                        sum += part.current.value;
                        ++parts;
                    }
                }
            }
            if (parts > 0 && sum != total.current.value) {
                add(total.current.spot, code::pool_total_differs_from_sum,
                    "{} of {} is at {:.0f}, and its capabilities add up to {:.0f}", quote(total.id), quote(own.id),
                    total.current.value, sum);
            }
        }
    }

    void check_installation(const Asset& asset, const EntitlementUse& use)
    {
        const Entitlement* own = use.entitlement;
        const auto lists_it = [&](const Asset* other) { return find_use(other->installed, use.id) != nullptr; };
        if (std::any_of(asset.components.begin(), asset.components.end(), lists_it)) {
            // The rest is said of the component.
            add(use.spot, code::listed_at_ne_and_component,
                "{} is listed on {} and on a component of it, and counts once", quote(use.id), quote(asset.label()));
            return;
        }
        if (own == nullptr && inventory_.has_catalogue) {
            add(use.spot, code::installed_not_in_catalogue, "{} is installed on {}, and is not in the catalogue",
                quote(use.id), quote(asset.label()));
        }
        if (own != nullptr && !own->attachments.empty() && !own->universal_access.is(true) &&
            !own->is_attached_to(asset)) {
            add(use.spot, code::installed_not_attached, "{} is installed on {}, and is attached only to other assets",
                quote(use.id), quote(asset.label()));
        }
        if (own != nullptr && own->state.is("expired")) {
            add(use.spot, code::expired_still_installed, "{} has expired, and is still installed on {}", quote(use.id),
                quote(asset.label()));
        }
        if (const Support support = support_on(asset, use.id); support.is_known && support.capabilities == 0) {
            add(use.spot, code::installed_supports_no_capability, "no capability of {} needs {}", quote(asset.label()),
                quote(use.id));
        }
    }

    void check_started(const EntitlementUse& use, Spot spot, const std::string& user)
    {
        const Entitlement* own = use.entitlement;
        // A device draws on all purchases of a product, and not on one that is still to come.
        if (own != nullptr && outlook_.has_not_started(*own) && !own->is_share_of_pool()) {
            const std::int64_t start = std::max(own->start.value, own->activation.value);
            add(spot, code::used_before_start, "{} uses {}, which {}", user, quote(own->id),
                start > outlook_.now ? "does not start until " + utc_text(start) : "is pending");
        }
    }

    void check_use(const Asset& asset, const EntitlementUse& use)
    {
        const Support support = support_on(asset, use.id);
        if (use.in_use.is(true) && support.in_use == nullptr) {
            check_started(use, use.in_use.spot, quote(asset.label()));
        }
        // What an element uses may be the copy on another of its components.
        if (use.in_use.is(false) && support.in_use != nullptr && support.in_use->asset != asset.element) {
            add(use.in_use.spot, code::in_use_mismatch, "{} is not in use on {}, but its capability {} is",
                quote(use.id), quote(asset.label()), quote(support.in_use->id));
        }
        // One that supports no capability, such as a base licence, is in use in the draft's own examples.
        if (use.in_use.is(true) && support.capabilities > 0 && support.is_known && support.is_use_known &&
            support.in_use == nullptr) {
            add(use.in_use.spot, code::in_use_mismatch, "{} is in use on {}, but none of its capabilities is",
                quote(use.id), quote(asset.label()));
        }
    }

    void check_support(const Capability& capability, const EntitlementUse& use, const std::string& name)
    {
        const Asset& asset = *capability.asset;
        const auto lists_it = [&](const Asset* other) {
            return other != nullptr && find_use(other->installed, use.id) != nullptr;
        };
        const bool is_absent = asset.installed.is_known() && !lists_it(&asset) && !lists_it(asset.element) &&
                               std::none_of(asset.components.begin(), asset.components.end(), lists_it);
        const bool is_allowed = capability.allowed.is(true);
        if (capability.in_use.is(true)) {
            check_started(use, use.spot, name);
        }
        if (is_absent || (use.entitlement == nullptr && inventory_.has_catalogue)) {
            add(use.spot, is_allowed ? code::allowed_with_missing_entitlement : code::dangling_reference,
                "{} {}needs {}, which is {}", name, is_allowed ? "is allowed, but " : "", quote(use.id),
                is_absent ? "not installed there" : "not in the catalogue");
        }
        if (is_allowed && use.entitlement != nullptr && use.entitlement->state.is("revoked")) {
            add(use.spot, code::allowed_with_revoked_entitlement, "{} is allowed, but needs {}, which is revoked", name,
                quote(use.id));
        } else if (is_allowed && use.entitlement != nullptr && outlook_.has_expired(*use.entitlement)) {
            add(use.spot, code::allowed_with_expired_entitlement, "{} is allowed, but needs {}, which has expired",
                name, quote(use.id));
        }
    }

    void check_capability(const Capability& capability)
    {
        const std::string name = fmt::format("{} on {}", quote(capability.id), quote(capability.asset->label()));
        if (capability.in_use.is(true) && capability.allowed.is(false)) {
            add(capability.in_use.spot, code::in_use_not_allowed, "{} is in use, and is not allowed", name);
        }
        check_limits(capability.restrictions, name);
        for (const auto& use : capability.supporting) {
            if (outlook_.selects(use)) {
                check_support(capability, use, name);
            }
        }
    }

    const Outlook& outlook_;
    const Inventory& inventory_;
    std::unordered_map<const Entitlement*, const Entitlement*> walked_from_;
    std::vector<AuditFinding> found_;
};

} // namespace

std::vector<AuditFinding> audit(const Outlook& outlook)
{
    return Auditor{outlook}.run();
}

} // namespace yangsmith
