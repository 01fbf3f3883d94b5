#pragma once

#include "codec/reader.hpp"
#include "entitlement/sources/licence_list.hpp"
#include <yangsmith/options.hpp>

namespace yangsmith {

/// What one device or portal has answered, in JSON or XML, with no schema. An attribute is a child named like
/// "@seconds".
class Dump {
public:
    Dump(const RawMember& root, std::string device, std::int64_t time, RowReading& row_reading)
        : reading{row_reading}
        , now{time}
        , root_{root}
        , device_{std::move(device)}
    {
    }

    /// The members at any depth that fit, without those inside them.
    std::vector<const RawMember*> find(const std::function<bool(const RawMember&)>& fits) const;
    std::vector<const RawMember*> find(std::string_view name) const;
    const RawMember& root() const { return root_; }

    /// Says that it comes from a device. Gives what its rows are to call that: the serial number, or else the host name
    /// in the data, or else the name of the file.
    std::string take_device(std::string_view serial = {});
    /// A row for a licence that the device of `take_device` has. Its id starts with the device.
    LicenceRow& add_row(const RawMember& entry, std::string_view name);

    /// Of the child at the end of a path with slashes; nothing if there is none, or it is a placeholder.
    std::optional<std::int64_t> date(const RawMember& parent, std::string_view path);
    std::optional<std::uint64_t> count(const RawMember& parent, std::string_view path);
    std::optional<bool> truth(const RawMember& parent, std::string_view path);

    RowReading& reading;
    /// The time of the job.
    const std::int64_t now;

private:
    const RawMember& root_;
    std::string device_;
};

/// Null if there is none.
const RawMember* member_at(const RawMember& parent, std::string_view path);
/// Empty if there is none, or it is null.
std::string text_in(const RawMember& parent, std::string_view path);

// The sources. Each gives false if the dump is not of its kind. For a new one, add a file and a row in dump.cpp.
bool read_openconfig_licences(Dump& dump);
bool read_srlinux_licences(Dump& dump);
bool read_junos_licences(Dump& dump);
bool read_cisco_device_licences(Dump& dump);
bool read_cisco_portal_licences(Dump& dump);

/// Nothing if no source knows the decoded text. Throws Error if it is not well-formed.
std::optional<LicenceList> read_dump(const std::shared_ptr<Source>& source, Format format, std::int64_t now,
                                     Report& report);

/// For what Junos has printed at its prompt: well-formed XML with the same lines. Nothing for any other text.
std::optional<std::string> junos_reply_in(std::string_view text);

} // namespace yangsmith
