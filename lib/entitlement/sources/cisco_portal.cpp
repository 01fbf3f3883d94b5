#include "entitlement/sources/dump.hpp"
#include "util/calendar.hpp"

namespace yangsmith {
namespace {

class PortalReading {
public:
    explicit PortalReading(Dump& dump) : dump_{dump} {}

    void search(const RawMember& member, std::string account, std::string virtual_account)
    {
        account = member.child("accountName") != nullptr ? text_in(member, "accountName") : account;
        virtual_account =
            member.child("virtualAccount") != nullptr ? text_in(member, "virtualAccount") : virtual_account;
        if (!text_in(member, "license").empty() &&
            (member.child("licenseDetails") != nullptr || member.child("inUse") != nullptr)) {
            product(member, account, virtual_account);
            return;
        }
        for (const RawMember& child : member.children) {
            search(child, account, virtual_account);
        }
    }

    bool has_found() const { return !products_.empty(); }

private:
    /// The use is counted for a product, and the terms are those of each purchase, which becomes its child.
    void product(const RawMember& entry, const std::string& account, const std::string& virtual_account)
    {
        const std::string name = text_in(entry, "license");
        LicenceRow pool{entry.offset, joined_id({"Cisco", account, virtual_account, name}), name, "Cisco"};
        // An account is listed once for each role that the user has in it.
        if (!products_.insert(pool.id).second) {
            return;
        }
        pool.organizations.resize(virtual_account.empty() ? 0 : 1, virtual_account);
        std::map<std::string, LicenceRow> purchases;
        for (const RawMember* detail : entry.all("licenseDetails")) {
            const auto end = dump_.date(*detail, "endDate");
            const std::string id =
                joined_id({pool.id, text_in(*detail, "subscriptionId"), end ? utc_date(*end) : "perpetual"});
            const auto [known, is_new] = purchases.try_emplace(id, pool);
            LicenceRow& row = known->second;
            if (const auto quantity = dump_.count(*detail, "quantity")) {
                row.quantity = row.quantity.value_or(0) + *quantity;
            }
            if (is_new) {
                row.place = detail->offset;
                row.parent = std::exchange(row.id, id);
                row.state = dump_.reading.state(text_in(*detail, "status"), detail->offset);
                row.start = dump_.date(*detail, "startDate");
                row.expiration = end;
            }
        }
        pool.quantity = dump_.count(entry, "quantity");
        pool.used = dump_.count(entry, "inUse");
        auto& rows = dump_.reading.list.rows;
        rows.push_back(std::move(pool));
        for (auto& [id, row] : purchases) {
            rows.push_back(std::move(row));
        }
    }

    Dump& dump_;
    std::set<std::string> products_;
};

} // namespace

/// The JSON of Cisco's Smart Software Manager.
bool read_cisco_portal_licences(Dump& dump)
{
    PortalReading reading{dump};
    reading.search(dump.root(), "", "");
    return reading.has_found();
}

} // namespace yangsmith
