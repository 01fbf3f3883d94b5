#pragma once

#include <yangsmith/toolkit.hpp>

#include <functional>

namespace yangsmith {

/// Reports to the sink that it is given, which names the record and counts places from the start of the sequence.
using RecordJob = std::function<Status(const Input& record, DiagnosticSink& sink)>;

/// Runs `job` on each record of JSON Lines or of a CBOR sequence (RFC 8742) as soon as it has arrived, holding only
/// that one. A wrong record does not stop the rest, but a failed write does, a record that is too large, and CBOR that
/// is not well-formed. Without a `format`, the first byte tells.
YANGSMITH_API Status for_each_record(const std::filesystem::path& file, std::optional<Format> format,
                                     const RecordJob& job, DiagnosticSink& sink);

} // namespace yangsmith
