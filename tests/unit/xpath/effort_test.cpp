#include "evaluation.hpp"
#include "util/limits.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {
namespace {

constexpr std::string_view long_lists = R"(identity kind; identity one { base kind; } identity other { base kind; }
    container a {
        list l { key k; leaf k { type string; } leaf n { type uint32; } leaf group { type uint8; }
                 leaf type { type identityref { base kind; } } }
        list pair { key "x y"; leaf x { type uint32; } leaf y { type uint32; } }
        list outer { key o; leaf o { type uint8; } list inner { key i; leaf i { type uint32; } } }
        list user { key id; leaf id { type uint32; } leaf to { type leafref { path ../../l/k; } }
                    leaf x { type uint32; } leaf y { type leafref { path "/a/pair[x = current()/../x]/y"; } }
                    leaf at { type instance-identifier; } } })";

std::string lists_of(std::size_t length)
{
    std::string l;
    std::string pair;
    std::string inner;
    std::string user;
    for (std::size_t i = 0; i < length; ++i) {
        const char* comma = i == 0 ? "" : ",";
        l += fmt::format(R"({0}{{"k": "k{1}", "n": {1}, "group": {2}, "type": "m:one"}})", comma, i, i % 2);
        pair += fmt::format(R"({}{{"x": {}, "y": {}}})", comma, i % 2, i);
        inner += fmt::format(R"({}{{"i": {}}})", comma, i);
        user +=
            fmt::format(R"({0}{{"id": {1}, "to": "k{1}", "x": {2}, "y": {1}, "at": "/m:a/pair[y='{1}'][x='{2}']/y"}})",
                        comma, i, i % 2);
    }
    return fmt::format(R"({{"m:a": {{"l": [{0}], "pair": [{1}], "user": [{3}],
        "outer": [{{"o": 1, "inner": [{2}]}}, {{"o": 2, "inner": [{2}]}}]}}}})",
                       l, pair, inner, user);
}

} // namespace

TEST_CASE("a look-up from each entry of a list takes linear effort in all")
{
    Modules modules{long_lists};
    Evaluation small{modules.toolkit(), lists_of(100), "m"};
    Evaluation large{modules.toolkit(), lists_of(400), "m"};
    REQUIRE(!large.has_errors());
    for (const std::string text : {"/a/l[k = current()]",
                                   "/a/l[current() = k][1]/n = ../id",
                                   "//l[k = current()]",
                                   "ancestor::a/l[k = current()]",
                                   "(../../l)[k = current()]",
                                   "(../../l)[1]",
                                   "/a/l[k = concat('k', current()/../id)]",
                                   "/a/l[n = current()/../id + 0]",
                                   "/a/l[k = current() and n = /a/user/id]",
                                   "/a/pair[x = current()/../x][y = current()/../y]",
                                   "/a/pair[x = current()/../x and y = current()/../y]",
                                   "count(/a/outer/inner[i = current()/../id]) = 2",
                                   "count(/a/outer[o != current()]/inner[i = current()/../id]) = 2",
                                   "count(/a/l[group = current()/../x]) * 2 = count(/a/l)",
                                   ". = ../../l/k",
                                   ". != ../../l/k",
                                   "string(.) = ../../l/k",
                                   "number(../id) = ../../l/n",
                                   "../id <= ../../l/n and sum(../../l/n) > 0",
                                   ". = ../../l/k | ../../pair/y",
                                   "not(../../l/type = 'p:other' or ../../l/type != 'p:one')",
                                   "not(derived-from-or-self(../../l/type, 'other'))",
                                   "deref(.)/../n = ../id",
                                   "deref(../y) = ../id",
                                   "/a/pair[x = current()/../x]/y[. = current()/../id]",
                                   "deref(../at) = ../id",
                                   "../id = 0 or ../preceding-sibling::user[1]/id = ../id - 1",
                                   "not(../following-sibling::user[to = current()])"}) {
        INFO(text);
        for (Evaluation* evaluation : {&small, &large}) {
            evaluation->restart();
            const Expression& expression = evaluation->expression("boolean(" + text + ")");
            const auto leaves = evaluation->elements("to");
            CHECK(std::all_of(leaves.begin(), leaves.end(),
                              [&](NodeId id) { return evaluation->at(id, expression) == "true"; }));
        }
        CHECK(large.spent() < 5 * small.spent());
    }
}

TEST_CASE("a runaway expression ends at the limit on effort")
{
    Modules modules{long_lists};
    Evaluation evaluation{modules.toolkit(), lists_of(100), "m"};
    for (const std::string text :
         {"count(//*[count(following::*[count(preceding::node()) > 0]) > 0])", "count(//node()/following::node())",
          "count(//*[following::*[translate(/, 'k', .) = 'q']])"}) {
        INFO(text);
        evaluation.restart();
        // All but the last million steps.
        evaluation.spend(limits::xpath_steps + limits::xpath_steps_per_node * evaluation.tree().size() - 1'000'000);
        std::string code;
        try {
            const Expression& expression = evaluation.expression(text);
            for (const NodeId id : evaluation.elements("to")) {
                evaluation.at(id, expression);
            }
        } catch (const Error& error) {
            code = error.diagnostic().code;
        }
        CHECK(code == "limit-exceeded");
    }
}

} // namespace yangsmith::test
