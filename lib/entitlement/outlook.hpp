#pragma once

#include "entitlement/inventory.hpp"
#include "entitlement/succession.hpp"

#include <yangsmith/entitlements.hpp>

namespace yangsmith {

/// One restriction of an entitlement, or of a capability.
struct Usage {
    const Restriction* restriction;
    const Entitlement* entitlement = nullptr;
    const Capability* capability = nullptr;
};

/// An entitlement on an asset that does not use it.
struct UnusedInstallation {
    const Entitlement* entitlement;
    const Asset* asset;
};

/// How long the entitlements of a capability last.
struct Validity {
    /// Null if no date can be given.
    const Entitlement* first_to_expire;
    bool is_known;
    bool has_lapsed = false;
};

/// The part of an inventory that the filters select, as it stands at one time.
class Outlook {
public:
    /// Throws Error if an option is malformed.
    Outlook(const Inventory& whole, const EntitlementOptions& options);

    const Inventory& inventory;
    /// In seconds.
    const std::int64_t now;
    const std::int64_t window;

    /// The end of the window.
    std::int64_t horizon() const;
    /// Such as `vendor "A" and asset "b"`; empty if all is selected.
    std::string filter_text() const;
    /// Warns of each filter that fits nothing, as a slip in one would hide what expires.
    void check_filters(Report& report) const;
    bool selects(const Entitlement& entry) const;
    bool selects(const Asset& asset) const;
    bool selects(const Capability& capability) const;
    /// An entry of a selected asset.
    bool selects(const EntitlementUse& use) const;

    bool has_expired(const Entitlement& entitlement) const;
    /// Whether it is pending, or starts or is activated later.
    bool has_not_started(const Entitlement& entitlement) const;
    /// The later record that takes its place, or null. Any thread may ask.
    const Entitlement* successor(const Entitlement& entitlement) const;
    /// "expired", "expiring", "revoked", "valid" or "no-expiration".
    std::string_view status(const Entitlement& entitlement) const;
    /// Rounded down.
    std::optional<std::int64_t> days_left(const Entitlement& entitlement) const;
    /// "exceeded", "near-limit", "ok" or "unknown".
    std::string_view status(const Restriction& restriction) const;
    double threshold() const { return options_.threshold; }

    /// Ordered by id.
    std::vector<const Entitlement*> entitlements() const;
    /// What has expired or will within the window, soonest first.
    std::vector<const Entitlement*> expiring() const;
    /// The same among those that the filters hide, though a selected add-on ends with them. Ordered by id.
    std::vector<const Entitlement*> hidden_expiring_parents() const;
    std::vector<const Asset*> installations(const Entitlement& entitlement) const;
    std::vector<const Capability*> impact(const Entitlement& entitlement) const;
    /// False if an asset that has it may have capabilities that need it and are not known to.
    bool is_impact_known(const Entitlement& entitlement) const;
    std::vector<const Capability*> capabilities() const;
    Validity validity(const Capability& capability) const;
    /// The assets that report no capabilities, without the components that have no entitlements either.
    std::vector<const Asset*> silent_assets() const;
    /// The fullest first.
    std::vector<Usage> usage() const;
    std::vector<UnusedInstallation> unused() const;

private:
    bool names_asset(const Attachment& to) const;

    const EntitlementOptions& options_;
    bool filters_entitlements_;
    mutable std::once_flag succession_made_;
    mutable std::optional<Succession> succession_;
};

/// Several installations, or a restriction that counts them.
bool is_pool(const Entitlement& entitlement);
/// False also where that cannot be told.
bool is_installed_nowhere(const Outlook& outlook, const Entitlement& entitlement);

/// What the capabilities of an asset say about one entitlement. Those of its element or its components count too.
struct Support {
    std::size_t capabilities = 0;
    /// One of them that is in use.
    const Capability* in_use = nullptr;
    /// Whether all capabilities say what they need; and whether those that need this one say if they are in use.
    bool is_known = true;
    bool is_use_known = true;
};
Support support_on(const Asset& asset, std::string_view id);

} // namespace yangsmith
