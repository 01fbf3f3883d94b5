#include "entitlement/sources/dump.hpp"

namespace yangsmith {

/// openconfig-license. The key, in `license-data`, is never looked at.
bool read_openconfig_licences(Dump& dump)
{
    const auto entries = dump.find([](const RawMember& member) {
        return member.child("license-id") != nullptr || member_at(member, "state/license-id") != nullptr;
    });
    const auto is_container = [](const RawMember& member) {
        return member.name == "license" &&
               (member.child("licenses") != nullptr || contains(member.qualifier, "openconfig"));
    };
    if (entries.empty() && dump.find(is_container).empty()) {
        return false;
    }
    dump.take_device();
    for (const RawMember* entry : entries) {
        const RawMember& state = entry->child("state") != nullptr ? *entry->child("state") : *entry;
        LicenceRow& row =
            dump.add_row(*entry, text_in(entry->child("license-id") != nullptr ? *entry : state, "license-id"));
        const auto is_active = dump.truth(state, "active");
        row.state = dump.truth(state, "expired") == true ? "expired"
                    : !is_active                         ? ""
                    : *is_active                         ? "active"
                                                         : "pending";
        row.start = dump.date(state, "issue-date");
        row.expiration = dump.date(state, "expiration-date");
        row.in_use = dump.truth(state, "in-use");
        if (dump.truth(state, "valid") == false && row.state != "expired") {
            dump.reading.note_refused(row, "invalid");
        }
        if (entry->child("config") != nullptr && entry->child("state") == nullptr) {
            dump.reading.report_once(entry->offset, code::licence_guess,
                                     "this is only configuration, which has no expiration dates",
                                     "ask the device for its state");
        }
    }
    return true;
}

} // namespace yangsmith
