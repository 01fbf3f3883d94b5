#include "io/fetch.hpp"

#include "io/codes.hpp"
#include "util/binary_text.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <curl/curl.h>
#include <fmt/format.h>

#include <dlfcn.h>

namespace yangsmith {
namespace {

struct Curl {
    Curl()
    {
        void* library = dlopen("libcurl.so.4", RTLD_NOW | RTLD_LOCAL);
        if (library == nullptr) {
            throw Error{diagnose(code::fetch_failed, "fetching needs libcurl, which is not installed",
                                 "on Debian, install libcurl4")};
        }
        init = reinterpret_cast<decltype(init)>(dlsym(library, "curl_easy_init"));
        set = reinterpret_cast<decltype(set)>(dlsym(library, "curl_easy_setopt"));
        perform = reinterpret_cast<decltype(perform)>(dlsym(library, "curl_easy_perform"));
        cleanup = reinterpret_cast<decltype(cleanup)>(dlsym(library, "curl_easy_cleanup"));
    }

    decltype(&curl_easy_init) init;
    CURLcode (*set)(CURL*, CURLoption, ...);
    decltype(&curl_easy_perform) perform;
    decltype(&curl_easy_cleanup) cleanup;
};

struct Download {
    std::string body;
    std::size_t most_bytes;
};

std::size_t receive(char* bytes, std::size_t, std::size_t count, void* target) noexcept
{
    auto& download = *static_cast<Download*>(target);
    try {
        return download.body.append(bytes, count).size() <= download.most_bytes ? count : 0;
    } catch (const std::bad_alloc&) {
        return 0;
    }
}

std::string percent_decoded(std::string_view text)
{
    std::string decoded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool is_escape = text[i] == '%' && i + 2 < text.size() && hex_digit(text[i + 1]) >= 0 &&
                               hex_digit(text[i + 2]) >= 0 && text.substr(i, 3) != "%00";
        decoded += is_escape ? static_cast<char>(hex_digit(text[i + 1]) * 16 + hex_digit(text[i + 2])) : text[i];
        i += is_escape ? 2 : 0;
    }
    return decoded;
}

} // namespace

bool is_https_url(std::string_view uri)
{
    return lower_case(uri.substr(0, 8)) == "https://";
}

bool is_web_url(std::string_view uri)
{
    return is_https_url(uri) || lower_case(uri.substr(0, 7)) == "http://";
}

std::string resolve_url(const std::string& base, const std::string& reference)
{
    const auto host = base.find("//") + 2;
    const std::string whole = base.find('/', host) == std::string::npos ? base + "/" : base.substr(0, base.find('?'));
    return whole.substr(0, reference.starts_with('/') ? whole.find('/', host) : whole.rfind('/') + 1) + reference;
}

std::string fetch(const std::string& url, const FetchLimits& most)
{
    static const Curl curl;
    // libcurl may use these two until the request is cleaned up.
    Download download{"", most.bytes};
    char reason[CURL_ERROR_SIZE] = "";
    const std::unique_ptr<CURL, decltype(curl.cleanup)> request{curl.init(), curl.cleanup};
    if (!request) {
        throw std::bad_alloc{};
    }
    const auto set = [&](CURLoption option, auto value) {
        if (curl.set(request.get(), option, value) != CURLE_OK) {
            throw Error{
                diagnose(code::fetch_failed,
                         fmt::format("cannot fetch {}: libcurl refuses an option; it must be 7.85 or newer", url))};
        }
    };
    set(CURLOPT_URL, url.c_str());
    const char* protocols = is_https_url(url) ? "https" : "http,https";
    set(CURLOPT_PROTOCOLS_STR, protocols);
    set(CURLOPT_REDIR_PROTOCOLS_STR, protocols);
    set(CURLOPT_FOLLOWLOCATION, 1L);
    set(CURLOPT_MAXREDIRS, 5L);
    set(CURLOPT_FAILONERROR, 1L);
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_TIMEOUT, most.seconds);
    set(CURLOPT_ERRORBUFFER, reason);
    set(CURLOPT_WRITEFUNCTION, &receive);
    set(CURLOPT_WRITEDATA, &download);
    for (const char* variable : {"SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
        if (const char* file = std::getenv(variable); file != nullptr && *file != '\0') {
            set(CURLOPT_CAINFO, file);
        }
    }
    if (curl.perform(request.get()) != CURLE_OK) {
        throw Error{diagnose(code::fetch_failed,
                             fmt::format("cannot fetch {}: {}", url,
                                         download.body.size() > most.bytes ? "it is too large" : trim(reason)))};
    }
    return std::move(download.body);
}

std::optional<std::filesystem::path> local_path_of(std::string_view uri, const std::filesystem::path& folder)
{
    const auto colon = uri.find(':');
    if (colon != std::string_view::npos && colon < uri.find('/') && !contains(uri.substr(0, colon), "@")) {
        if (lower_case(uri.substr(0, colon)) != "file") {
            return std::nullopt;
        }
        uri.remove_prefix(colon + 1);
        // What follows "//" should be a host. People put a relative path there, and no other host can be reached.
        uri.remove_prefix(uri.starts_with("//localhost/") ? 11 : uri.starts_with("//") ? 2 : 0);
    }
    return (folder / percent_decoded(uri)).lexically_normal();
}

} // namespace yangsmith
