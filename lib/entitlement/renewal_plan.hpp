#pragma once

#include "entitlement/outlook.hpp"
#include "util/table.hpp"

// What the report is planned from.
namespace yangsmith {

/// The selected elements that have an entitlement or one of its add-ons, ordered by id.
std::vector<const Asset*> devices_of(const Outlook& outlook, const Entitlement& entitlement);

/// The records of one product that end on one day.
struct Renewal {
    std::vector<const Entitlement*> records;
    bool is_superseded = false;
    /// Ordered by id.
    std::vector<const Asset*> devices = {};
    /// Those of the devices that are not known to do without it.
    std::size_t dependent_devices = 0;
    std::size_t capabilities_in_use = 0;
    bool are_capabilities_known = true;
    std::optional<Amount> quantity = {};
    Amount used = 0;

    const Entitlement& first() const { return *records[0]; }
};

/// What would break most comes first, and what is superseded last.
std::vector<Renewal> renewals_of(const Outlook& outlook, const std::vector<const Entitlement*>& entitlements);
Table renewal_table(const Outlook& outlook, const std::vector<Renewal>& renewals);

/// What still runs and is not used, by product; the largest number first.
Table paid_and_idle_table(const Outlook& outlook);

} // namespace yangsmith
