#include "evaluation.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <sstream>

namespace yangsmith::test {
namespace {

std::string verdict_on(std::string_view body, std::string document)
{
    return Modules{body}.verdict(std::move(document));
}

std::string whole_file(const std::filesystem::path& path)
{
    std::ostringstream text;
    text << std::ifstream{path}.rdbuf();
    return text.str();
}

} // namespace

TEST_CASE("an absent node is NaN as a number, and false as a boolean")
{
    CHECK(verdict_on(R"(leaf lo { type uint8; } leaf hi { type uint8; must ". - ../lo > 0"; })", R"({"m:hi": 1})") ==
          "must-violation");
    CHECK(verdict_on(R"y(leaf off { type empty; } leaf x { type uint8; must "../off = false()"; })y",
                     R"({"m:x": 1})") == "");
}

TEST_CASE("the string value of a container or anyxml is all the text in it")
{
    Modules modules{R"y(anyxml note; container opts { leaf mode { type string; } }
        leaf x { type uint8; must "../note != 'no'"; } leaf y { type uint8; must "not(contains(../opts, 'debug'))"; })y"};
    CHECK(modules.verdict(R"({"m:note": "yes", "m:x": 1})") == "");
    CHECK(modules.verdict(R"({"m:note": "no", "m:x": 1})") == "must-violation");
    CHECK(modules.verdict(R"({"m:opts": {"mode": "debug"}, "m:y": 1})") == "must-violation");
}

TEST_CASE("a value is canonical for the member of its union that it has, and a time stays as written")
{
    Modules modules{R"y(import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; }
        leaf a { type union { type string { pattern 'eth\w+'; } type inet:ipv6-address; } must ". = '2001:db8::1'"; }
        leaf u { type union { type uint8; type string; } must "string-length(.) = 3"; }
        leaf t { type yang:date-and-time; must "starts-with(., '2025-')"; })y"};
    CHECK(modules.verdict(R"({"m:a": "2001:DB8:0::1", "m:u": "007", "m:t": "2025-01-01T00:30:00+05:00"})") == "");
}

TEST_CASE("numbers are doubles")
{
    Modules modules{R"y(leaf whole { type decimal64 { fraction-digits 1; } must ". mod 1 = 0"; }
        leaf two { type decimal64 { fraction-digits 1; } must "floor(.) = 2"; }
        leaf one { type uint8; must "string(. div 4) = '0.25'"; }
        leaf n { type uint8; must "not(../d)"; } leaf d { when "10 mod ../n = 0"; type uint8; default 1; })y"};
    CHECK(modules.verdict(R"({"m:whole": "2.0", "m:two": "2.5", "m:one": 1, "m:n": 0})") == "");
    CHECK(modules.verdict(R"({"m:whole": "2.5", "m:n": 5})") == "must-violation must-violation");
    CHECK(modules.verdict(R"({"m:two": "3.5"})") == "must-violation");
    CHECK(contains(modules.last.messages(), "floor(.) = 2"));
}

TEST_CASE("deref() of a string or of a dangling reference is empty, and costs no default")
{
    Modules modules{
        R"y(container a { leaf m { type string; } leaf n { type leafref { path ../m; require-instance false; } }
        leaf d { when "deref(../n)"; type uint8; default 1; } leaf x { type uint8; must "not(deref(../m))"; }
        leaf y { type uint8; must "../d"; } } leaf e { type uint8; default 7; } leaf f { type uint8; must "../e = 7"; })y"};
    CHECK(modules.verdict(R"({"m:a": {"m": "x", "n": "x", "x": 1, "y": 1}, "m:f": 1})") == "");
    CHECK(modules.verdict(R"({"m:a": {"n": "x", "y": 1}, "m:f": 1})") == "must-violation");
}

TEST_CASE("an identity has the prefix of the expression's module, also in a union")
{
    Modules modules{R"y(identity kind; identity wifi { base kind; }
        leaf type { type union { type uint8; type identityref { base kind; } } must "string(.) = 'p:wifi' or . = 1"; }
        leaf ssid { when "derived-from-or-self(../type, 'p:wifi')"; type string; })y"};
    CHECK(modules.verdict(R"({"m:type": "m:wifi", "m:ssid": "x"})") == "");
    CHECK(modules.verdict(R"({"m:type": 1, "m:ssid": "x"})") == "when-violation");
}

TEST_CASE("positions count within each parent, and along the axis")
{
    Modules modules{R"y(container c { must "not(group/member[1] = 'guest')";
        list group { key id; leaf id { type uint8; } leaf-list member { type string; ordered-by user; } } }
        leaf-list step { type uint8; ordered-by user; must "count(preceding-sibling::step) = . - 1"; }
        list rule { key name; leaf name { type string; } leaf out { type uint8; }
        leaf in { type uint8; must "not(. = ../preceding-sibling::rule/out)"; } } leaf last { type uint8; default 1; })y"};
    CHECK(modules.verdict(R"({"m:c": {"group": [{"id": 1, "member": ["root"]}, {"id": 2, "member": ["guest"]}]}})") ==
          "must-violation");
    CHECK(modules.verdict(R"({"m:step": [1, 2, 3]})") == "");
    CHECK(modules.verdict(R"({"m:rule": [{"name": "a", "out": 1}, {"name": "b", "in": 1}]})") == "must-violation");
    CHECK(modules.verdict(R"({"m:rule": [{"name": "b", "in": 1}, {"name": "a", "out": 1}]})") == "");
}

TEST_CASE("a wildcard sees list entries, and no node for the list")
{
    CHECK(verdict_on(R"y(list t { key k; leaf k { type uint8; } leaf v { type uint8; } } leaf q { type uint8; }
        container e { must "count(//p:*) = 6"; leaf x { type uint8; } })y",
                     R"({"m:t": [{"k": 1, "v": 1}], "m:q": 1, "m:e": {"x": 2}})") == "");
}

TEST_CASE("each mount point is the root of its own data")
{
    Modules modules{R"y(import ietf-yang-schema-mount { prefix mnt; }
        list slot { key n; leaf n { type uint8; } mnt:mount-point card; })y"};
    modules.add("card", R"y(container ports { list port { key id; leaf id { type string; }
        leaf peer { type leafref { path /ports/port/id; } }
        leaf of { type uint8; must ". = count(/ports/port) and not(/..) and count(/*) = 1"; } } })y",
                "c");
    CHECK(modules.verdict(
              R"({"m:slot": [{"n": 1, "card:ports": {"port": [{"id": "a", "peer": "b", "of": 2}, {"id": "b"}]}},
        {"n": 2, "card:ports": {"port": [{"id": "a", "peer": "b", "of": 1}]}}]})") == "missing-target");
}

TEST_CASE("a when sees a dummy in place of its own node, and only there")
{
    Modules modules{R"y(grouping g { leaf x { when "not(/a/x = 1)"; type uint8; } }
        container a { uses g; } container b { uses g; }
        container c { must "count(*) = 1"; leaf-list v { when "count(../v) = 1 and . = ''"; type uint8; } })y"};
    CHECK(modules.verdict(R"({"m:a": {"x": 1}, "m:b": {"x": 1}, "m:c": {"v": [1]}})") == "when-violation");
    CHECK(modules.last.diagnostics.at(0).path == "/m:b/x");
    CHECK(modules.verdict(R"({"m:b": {"x": 1}, "m:a": {"x": 1}, "m:c": {"v": [1]}})") == "when-violation");
    CHECK(modules.verdict(R"({"m:c": {"v": [1, 2]}})") == "must-violation");
}

TEST_CASE("a wrong value in one entry does not turn off the condition of the others")
{
    Modules modules{R"y(leaf-list known { type uint8; }
        list l { key k; must "number(v) * 0 + sum(/known) < 10"; leaf k { type uint8; } leaf v { type uint8; } })y"};
    CHECK(
        modules.verdict(R"({"m:known": [1, 2, 3, 4, 5, 6, 7, 8, 9], "m:l": [{"k": 1, "v": "x"}, {"k": 2, "v": 1}]})") ==
        "wrong-type must-violation");
}

TEST_CASE("a default whose when cannot be evaluated decides nothing")
{
    Modules modules{
        R"y(leaf pattern { type string; } leaf d { when "re-match('a', ../pattern)"; type uint8; default 1; }
        leaf x { type uint8; must "../d"; } leaf y { type uint8; must "../d"; })y"};
    CHECK(modules.verdict(R"({"m:pattern": "(", "m:x": 1, "m:y": 1})") == "unchecked-condition");
}

TEST_CASE("an operation sees its parameters and the keys above it, and is not judged by the datastore")
{
    Modules modules{R"y(leaf limit { type uint8; }
        rpc r { input { must "a < /r/b"; leaf a { type uint8; must ". < /limit"; } leaf b { type uint8; default 5; } } }
        list l { key k; leaf k { type uint8; } leaf v { type uint8; }
        action go { input { leaf to { type uint8; must ". != ../../k"; must ". = ../../v"; } } } })y"};
    CHECK(modules.verdict(R"({"m:r": {"a": 4}})") == "unchecked-reference");
    CHECK(modules.verdict(R"({"m:r": {"a": 5}})") == "must-violation unchecked-reference");
    CHECK(modules.verdict(R"({"m:l": [{"k": 1, "go": {"to": 2}}]})") == "unchecked-reference");
    CHECK(modules.verdict(R"({"m:l": [{"k": 1, "go": {"to": 1}}]})") == "must-violation unchecked-reference");
}

TEST_CASE("a structure is the child of the root")
{
    Modules modules{R"y(import ietf-yang-structure-ext { prefix sx; }
        sx:structure s { leaf a { type uint8; must ". < /s/b"; } leaf b { type uint8; default 5; } })y"};
    CHECK(modules.verdict(R"({"m:s": {"a": 4}})") == "");
    CHECK(modules.verdict(R"({"m:s": {"a": 5}})") == "must-violation");
}

TEST_CASE("a fragment sees the keys of its parent, and is not judged by what it lacks")
{
    Modules modules{R"y(list l { key k; leaf k { type uint8; } leaf v { type uint8; }
        container c { leaf x { type uint8; must ". != ../../k"; must ". = ../../v"; must "count(/l) = 9";
        must "../../preceding-sibling::l"; } } })y"};
    ReadOptions options;
    options.parent = "/m:l[k='1']";
    options.level = CheckLevel::complete;
    CHECK(modules.verdict(R"({"m:c": {"x": 2}})", options) == "");
    CHECK(modules.verdict(R"({"m:c": {"x": 1}})", options) == "must-violation");
}

TEST_CASE("deeply nested conditions that need each other end with an error, not with the stack")
{
    const auto chain = [](std::size_t length) {
        std::string body = R"(leaf x { type uint8; must "../d0"; })";
        for (std::size_t i = 0; i < length; ++i) {
            std::string when = fmt::format("../d{}", i + 1);
            for (int level = 0; level < 100; ++level) {
                when = fmt::format("not(not({}))", when);
            }
            body += fmt::format(R"(leaf d{} {{ when "{}"; type uint8; default 1; }})", i, when);
        }
        return body + fmt::format("leaf d{} {{ type uint8; default 1; }}", length);
    };
    CHECK(verdict_on(chain(2), R"({"m:x": 1})") == "");
    CHECK(verdict_on(chain(300), R"({"m:x": 1})") == "limit-exceeded");
}

TEST_CASE("the expressions of the corpus are true, and their negations false")
{
    const auto corpus = corpus_folder();
    if (!corpus) {
        return;
    }
    const auto folder = *corpus / "xpath";
    Toolkit toolkit{SchemaOptions{.search_path = {folder}}};
    Evaluation evaluation{toolkit, whole_file(folder / "data.xml"), "x"};
    const NodeId here = evaluation.elements("here").at(0);
    std::size_t count = 0;
    for (const AnyValue& group : json_value(whole_file(folder / "true.json")).items) {
        for (const AnyValue& text : group.items) {
            INFO(text.text);
            CHECK(evaluation.at(here, evaluation.expression("boolean(" + text.text + ")")) == "true");
            CHECK(evaluation.at(here, evaluation.expression("not(" + text.text + ")")) == "false");
            ++count;
        }
    }
    MESSAGE(fmt::format("{} expressions", count));
    CHECK(count > 100);
}

TEST_CASE("a wildcard sees the defaults of a module that has no data, as a name does")
{
    Modules modules{
        R"y(import other { prefix o; } leaf x { type uint8; must "/*/o:d = . and count(/o:c) = count(/*[self::o:c])"; }
        leaf y { type uint8; must "not(//o:d)"; })y"};
    modules.add("other", "container c { leaf d { type uint8; default 3; } }", "o");
    CHECK(modules.verdict(R"({"m:x": 3})") == "");
    CHECK(modules.verdict(R"({"m:y": 3})") == "must-violation");
}

TEST_CASE("deref() finds the targets that make its leafref valid, however they are written")
{
    Modules modules{R"y(import ietf-yang-types { prefix yang; } leaf-list t { type yang:date-and-time; }
        leaf at { type leafref { path ../t; } must "count(deref(.)) = 1"; }
        leaf-list u { type union { type int8; type string; } } leaf one { type leafref { path ../u; } must "count(deref(.)) = 1"; })y"};
    CHECK(modules.verdict(R"({"m:t": ["2026-01-01T00:00:00Z"], "m:at": "2026-01-01T00:00:00+00:00"})") == "");
    CHECK(modules.verdict(R"({"m:u": [5, "5"], "m:one": 5})") == "");
}

} // namespace yangsmith::test
