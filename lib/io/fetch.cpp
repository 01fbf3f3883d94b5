#include "io/fetch.hpp"

#include "io/codes.hpp"
#include "util/binary_text.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <curl/curl.h>
#include <fmt/format.h>

#include <algorithm>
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
        get = reinterpret_cast<decltype(get)>(dlsym(library, "curl_easy_getinfo"));
        cleanup = reinterpret_cast<decltype(cleanup)>(dlsym(library, "curl_easy_cleanup"));
    }

    decltype(&curl_easy_init) init;
    CURLcode (*set)(CURL*, CURLoption, ...);
    decltype(&curl_easy_perform) perform;
    CURLcode (*get)(CURL*, CURLINFO, ...);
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

/// RFC 3986 §3. Each part has its delimiter, and is empty if it is missing.
struct UriParts {
    explicit UriParts(std::string_view uri)
    {
        const auto take = [&](std::size_t size) {
            const auto part = uri.substr(0, size);
            uri.remove_prefix(part.size());
            return part;
        };
        const auto name = uri.substr(0, uri.find(':'));
        const auto is_scheme_char = [](char c) { return is_letter(c) || is_digit(c) || contains("+-.", {&c, 1}); };
        if (name.size() < uri.size() && is_letter(uri[0]) && std::all_of(name.begin(), name.end(), is_scheme_char)) {
            scheme = take(name.size() + 1);
        }
        authority = take(uri.starts_with("//") ? uri.find_first_of("/?#", 2) : 0);
        path = take(uri.find_first_of("?#"));
        query = take(uri.find('#'));
        fragment = uri;
    }

    std::string_view scheme;
    std::string_view authority;
    std::string_view path;
    std::string_view query;
    std::string_view fragment;
};

/// RFC 3986 §5.2.4, for a path that is empty or starts with "/".
std::string without_dot_segments(std::string_view path)
{
    std::string result;
    while (!path.empty()) {
        const auto segment = path.substr(0, path.find('/', 1));
        path.remove_prefix(segment.size());
        if (segment == "/.." && !result.empty()) {
            result.erase(result.rfind('/'));
        }
        result += segment != "/." && segment != "/.." ? segment : path.empty() ? "/" : "";
    }
    return result;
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

std::string resolve_url(std::string_view base, std::string_view reference)
{
    const UriParts from{base};
    const UriParts to{reference};
    if (!to.scheme.empty()) {
        return std::string{reference};
    }
    const bool is_same_path = to.authority.empty() && to.path.empty();
    std::string path{is_same_path ? from.path : to.path};
    if (!to.path.empty() && !to.path.starts_with('/')) {
        path.insert(0, from.path.empty() ? "/" : from.path.substr(0, from.path.rfind('/') + 1));
    }
    return fmt::format("{}{}{}{}{}", from.scheme, to.authority.empty() ? from.authority : to.authority,
                       without_dot_segments(path), is_same_path && to.query.empty() ? from.query : to.query,
                       to.fragment);
}

Input fetch(const std::string& url, const FetchLimits& most)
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
    long redirects = 0;
    const char* last_url = nullptr;
    curl.get(request.get(), CURLINFO_REDIRECT_COUNT, &redirects);
    curl.get(request.get(), CURLINFO_EFFECTIVE_URL, &last_url);
    return {redirects > 0 && last_url != nullptr ? last_url : url, std::move(download.body)};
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
    // A zero byte would cut the path short, so its escape stays as it is written.
    return (folder / percent_decoded(replaced(uri, {{"%00", "%2500"}}))).lexically_normal();
}

} // namespace yangsmith
