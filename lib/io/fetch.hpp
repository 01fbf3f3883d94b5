#pragma once

#include "util/limits.hpp"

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
/// The URL that a reference without a scheme stands for in the document at `base`.
std::string resolve_url(const std::string& base, const std::string& reference);

/// The body of a web URL; https:// is never redirected to http://. libcurl is loaded on the first call, so that no
/// other run pays for it. The variable CURL_CA_BUNDLE or SSL_CERT_FILE names other certificate authorities than the
/// system's. Throws Error.
std::string fetch(const std::string& url, const FetchLimits& most = {});

/// The path of a file: URI, or of a reference without a scheme, which is taken from `folder`. Nothing for any other.
std::optional<std::filesystem::path> local_path_of(std::string_view uri, const std::filesystem::path& folder);

} // namespace yangsmith
