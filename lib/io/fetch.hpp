#pragma once

#include "util/limits.hpp"

#include <yangsmith/io.hpp>

#include <filesystem>
#include <optional>
#include <string>

namespace yangsmith {

/// For one file.
struct FetchLimits {
    std::size_t bytes = limits::fetched_bytes;
    long seconds = limits::fetch_seconds;
};

bool is_https_url(std::string_view uri);
/// http:// or https://.
bool is_web_url(std::string_view uri);
/// The URI that a reference stands for in the document at the web URL `base` (RFC 3986 §5.2).
std::string resolve_url(std::string_view base, std::string_view reference);

/// The body of a web URL, under the URL that the last redirect led to: relative references count from that (RFC 3986
/// §5.1.3). https:// is never redirected to http://. libcurl is loaded on the first call, so that no other run pays for
/// it. The variable CURL_CA_BUNDLE or SSL_CERT_FILE names other certificate authorities than the system's.
/// Throws Error.
Input fetch(const std::string& url, const FetchLimits& most = {});

/// The path of a file: URI, or of a reference without a scheme, which is taken from `folder`. Nothing for any other.
std::optional<std::filesystem::path> local_path_of(std::string_view uri, const std::filesystem::path& folder);

} // namespace yangsmith
