#include "entitlement/sources/dump.hpp"

namespace yangsmith {
namespace {

std::string product_of_tag(const RawMember& entry)
{
    for (const char* name : {"short-name", "license-name", "entitlement-tag"}) {
        if (std::string text = text_in(entry, name); !text.empty()) {
            return text;
        }
    }
    return {};
}

} // namespace

/// cisco-smart-license. A device says what it consumes, and the portal has the terms. Only an evaluation, and a
/// subscription that is reserved for the device, end at a time that the device knows.
bool read_cisco_device_licences(Dump& dump)
{
    const auto found = dump.find([](const RawMember& member) {
        return member.name == "state-info" && (member.child("udi") != nullptr || member.child("usage") != nullptr);
    });
    if (found.empty()) {
        return false;
    }
    const RawMember& state = *found[0];
    dump.take_device(text_in(state, "udi/sn"));
    std::set<std::string> with_terms;
    for (const RawMember* entry :
         dump.find([](const RawMember& member) { return member.child("entitlement-tag") != nullptr; })) {
        for (const RawMember& terms : entry->children) {
            if (const auto end = dump.date(terms, "end-time")) {
                LicenceRow& row = dump.add_row(*entry, product_of_tag(*entry));
                row.vendor = "Cisco";
                row.start = dump.date(terms, "start-time");
                row.expiration = end;
                with_terms.insert(text_in(*entry, "entitlement-tag"));
            }
        }
    }
    for (const RawMember* usage : state.all("usage")) {
        if (with_terms.contains(text_in(*usage, "entitlement-tag")) ||
            (usage->children.empty() && usage->text.empty())) {
            continue;
        }
        LicenceRow& row = dump.add_row(*usage, product_of_tag(*usage));
        const std::string mode = text_in(*usage, "enforcement-mode");
        row.vendor = "Cisco";
        row.used = dump.count(*usage, "count");
        row.in_use = row.used != 0U;
        if (mode.ends_with("out-of-compliance")) {
            dump.reading.note_refused(row, "out of compliance");
        }
        row.state = mode.ends_with("evaluation-expired") ? "expired" : "";
        row.expiration =
            contains(mode, "evaluation") ? dump.date(state, "evaluation/eval-expire-time/expire-time") : std::nullopt;
        if (row.state.empty() && !row.expiration) {
            row.pool_names = {row.product, text_in(*usage, "license-name"), text_in(*usage, "description")};
            if (std::string account = text_in(state, "registration/registration-complete/virtual-account");
                !account.empty()) {
                row.organizations.push_back(std::move(account));
            }
        }
    }
    return true;
}

} // namespace yangsmith
