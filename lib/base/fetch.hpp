#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace yangsmith {

bool is_https_url(std::string_view uri);

/// The body of an https:// URL. libcurl is loaded on the first call, so that no other run pays for it. The variable
/// CURL_CA_BUNDLE or SSL_CERT_FILE names other certificate authorities than the system's. Throws Error.
std::string fetch(const std::string& url);

/// The path of a file: URI, or of a reference without a scheme, which is taken from `folder`. Nothing for any other.
std::optional<std::filesystem::path> local_path_of(std::string_view uri, const std::filesystem::path& folder);

} // namespace yangsmith
