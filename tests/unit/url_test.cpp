#include "io/fetch.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {

TEST_CASE("a reference is resolved against a URL by the rules of RFC 3986")
{
    const std::pair<const char*, const char*> cases[] = {
        {"m.yang", "https://example.org/v1/pkg/m.yang"},
        {"./a:b", "https://example.org/v1/pkg/a:b"},
        {"m?at=12:00/../x", "https://example.org/v1/pkg/m?at=12:00/../x"},
        {"../m", "https://example.org/v1/m"},
        {"../../../m", "https://example.org/m"},
        {"..", "https://example.org/v1/"},
        {"/a/./b/../m", "https://example.org/a/m"},
        {"//example.net/m", "https://example.net/m"},
        {"?new", "https://example.org/v1/pkg/p?new"},
        {"", "https://example.org/v1/pkg/p?from=/x"},
        {"file:///m", "file:///m"},
    };
    for (const auto& [reference, url] : cases) {
        CHECK(resolve_url("https://example.org/v1/pkg/p?from=/x#a/b", reference) == url);
    }
    CHECK(resolve_url("http://example.org?a/b", "m") == "http://example.org/m");
}

TEST_CASE("SARIF names a fetched file by its URL, with the escapes that a URI needs")
{
    Diagnostic diagnostic;
    diagnostic.file = "http://[2001:db8::1]:80/a b%40[1]%?q=1#x#";
    CHECK(contains(to_report({diagnostic}, ReportFormat::sarif),
                   "\"http://[2001:db8::1]:80/a%20b%40%5B1%5D%25?q=1#x%23\""));
}

} // namespace yangsmith::test
