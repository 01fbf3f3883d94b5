#include "syntax/json/json_lists.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {
namespace {

std::vector<std::string> entries_found_in(const std::string& text)
{
    std::vector<std::string> entries;
    for (const JsonList& list : find_long_lists(Source{"", Buffer{text}}, 0, text.size(), 0)) {
        for (const auto [begin, end] : list.entries) {
            entries.push_back(text.substr(begin, end - begin));
        }
    }
    return entries;
}

} // namespace

TEST_CASE("the entries of the outermost JSON lists are found, wherever their escapes fall in a block")
{
    const std::vector<std::string> entries{R"({"a": "\\\"},{\\\\", "b": [{}, {}]})", R"({"c": "]\\"})"};
    for (std::size_t shift = 0; shift < 130; ++shift) {
        CHECK(entries_found_in(std::string(shift, ' ') + R"({"s": "[{},{}]", "l": [ )" + entries[0] + " ,\n" +
                               entries[1] + "]}") == entries);
    }
}

TEST_CASE("an array with anything but objects and commas is no list, though one within it may be")
{
    for (const char* text : {"[{}, 1, {}]", "[{} {}]", "[{}, {},]", "[,{}, {}]", "[[], []]", "[{}, {}}", "[{}, {}"}) {
        CHECK(entries_found_in(text).empty());
    }
    CHECK(entries_found_in(R"([1, {"l": [{ }, {}]}])") == std::vector<std::string>{"{ }", "{}"});
}

} // namespace yangsmith::test
