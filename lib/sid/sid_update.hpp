#pragma once

#include "sid/sid_document.hpp"

#include <yangsmith/sid.hpp>

namespace yangsmith {

/// One change of a file towards its module. Assigning is the update of an empty file.
struct SidUpdate {
    /// What has been read from `document`; empty for a new file.
    SidFile file;
    SidDocument document;
    /// With all nodes.
    const Schema& schema;
    const Module& module;
    /// The notation to write.
    Notation notation;
    const SidOptions& options;
    /// If set, items that find no number are a warning: the file is then no worse than it was.
    bool may_stay_incomplete = false;

    /// What has been done, by identifier.
    std::vector<std::string> added = {};
    std::vector<std::string> obsoleted = {};
};

/// Changes `update.document`, and tells whether it has. Throws Error.
bool update_sid_document(SidUpdate& update, std::vector<Diagnostic>& warnings);

/// The size of range that RFC 9595 recommends for so many items.
std::uint64_t recommended_range_size(std::uint64_t items);

} // namespace yangsmith
