#include "entitlement/sources/dump.hpp"

namespace yangsmith {

/// srl_nokia-license. The key, in `data`, is never looked at.
bool read_srlinux_licences(Dump& dump)
{
    const auto entries = dump.find([](const RawMember& member) {
        return member.child("id") != nullptr && (member.name == "license" || member.name.empty()) &&
               (contains(member.qualifier, "nokia") || member.child("admin-state") != nullptr ||
                member.child("issued-date") != nullptr || member.child("expiration-date") != nullptr);
    });
    if (entries.empty() &&
        dump.find([](const RawMember& member) { return member.qualifier.starts_with("srl_nokia-"); }).empty()) {
        return false;
    }
    dump.take_device();
    for (const RawMember* entry : entries) {
        LicenceRow& row = dump.add_row(*entry, text_in(*entry, "id"));
        const std::string admin_state = text_in(*entry, "admin-state");
        row.vendor = "Nokia";
        row.state = dump.truth(*entry, "expired") == true ? "expired"
                    : admin_state == "enable"             ? "active"
                    : admin_state == "disable"            ? "pending"
                                                          : "";
        row.start = dump.date(*entry, "issued-date");
        row.expiration = dump.date(*entry, "expiration-date");
        row.in_use = dump.truth(*entry, "in-use");
        if (dump.truth(*entry, "valid") == false && row.state != "expired") {
            dump.reading.note_refused(row, "invalid");
        }
    }
    return true;
}

} // namespace yangsmith
