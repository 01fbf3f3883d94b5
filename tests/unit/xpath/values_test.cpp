#include "evaluation.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {
namespace {

/// Data of m has paths into box and lid, which are only on the search path.
struct PathModules : Modules {
    PathModules()
        : Modules{R"(import ietf-netconf-acm { prefix nacm; } import ietf-yang-types { prefix yang; }
            leaf-list path { type nacm:node-instance-identifier; } leaf-list filter { type yang:xpath1.0; }
            leaf either { type union { type yang:xpath1.0; type string; } })"}
    {
        add("box", R"(import ietf-yang-schema-mount { prefix mnt; } feature f;
            container secrets { list entry { key name; leaf name { type string; } }
                choice c { leaf pin { type string; } } leaf old { if-feature "not f"; type string; }
                anydata blob; container slot { mnt:mount-point slot; } }
            rpc open { input { leaf code { type string; } } })",
            "b");
        add("lid", R"(import box { prefix b; } augment /b:secrets { leaf hinge { type string; mandatory true; } })",
            "l");
        add("broken", "leaf x { type missing; }", "x");
        options.search_path = {yuma_folder};
    }

    std::string on_path(std::string_view path) { return verdict(fmt::format(R"({{"m:path": ["{}"]}})", path)); }
};

} // namespace

TEST_CASE("a value of type xpath1.0 must be an expression, at both levels of checks")
{
    PathModules modules;
    CHECK(modules.verdict(R"y({"m:filter": ["/a:b[c = $d] | e:f(1)/g", "/box:none", "1 + 1"], "m:either": "(("})y") ==
          "");
    for (const CheckLevel level : {CheckLevel::partial, CheckLevel::complete}) {
        ReadOptions options;
        options.level = level;
        CHECK(modules.verdict(R"({"m:filter": ["/a:b[", ""], "m:path": ["/box:secrets/"]})", options) ==
              "invalid-xpath invalid-xpath invalid-xpath");
    }
}

TEST_CASE("a node-instance-identifier that names no node gets a warning")
{
    PathModules modules;
    for (const char* path : {"/box:secrtes", "/box:secrets/pni", "/box:secrets/c/pin", "/box:secrets/hinge",
                             "/box:secrets/lid:pin", "/box:secrets/entry[nmae='a']", "/box:open/cdoe", "/secrets",
                             "/m:path | /m:paht", "/bxo:secrets", "/box:secrets/ldi:hinge"}) {
        CHECK_MESSAGE(modules.on_path(path) == "no-such-node", std::string{path});
        CHECK(modules.last.ok());
    }
    CHECK(modules.verdict(R"(<path xmlns="urn:m" xmlns:x="urn:box">/x:secrtes</path>)") == "no-such-node");
    CHECK(contains(modules.last.diagnostics.at(0).hint, "secrets"));
}

TEST_CASE("a node-instance-identifier that may name a node gets no warning")
{
    PathModules modules;
    for (const char* path : {"/", "/box:secrets/entry[name=$USER]/name", "/box:secrets/pin", "/box:secrets/old",
                             "/box:secrets/lid:hinge", "/box:secrets/blob/any", "/box:secrets/slot/m:path", "/box:*",
                             "/box:open/code", "/box:open/input/code", "/broken:y"}) {
        CHECK_MESSAGE(modules.on_path(path) == "", std::string{path});
    }
    CHECK(modules.verdict(R"(<path xmlns="urn:m" xmlns:x="urn:box">/x:secrets/x:entry[x:name='a']/*</path>)") == "");
}

TEST_CASE("in XML, each name of a node-instance-identifier needs a prefix that stands for a module")
{
    for (const char* path : {"/x:secrets/pin", "/x:secrets/x:entry[name='a']", "/y:secrets", "/z:secrets"}) {
        CHECK_MESSAGE(PathModules{}.verdict(
                          fmt::format(R"(<path xmlns="urn:m" xmlns:x="urn:box" xmlns:y="urn:bxo">{}</path>)", path)) ==
                          "no-such-node",
                      std::string{path});
    }
}

TEST_CASE("looking up a path changes no other verdict")
{
    PathModules modules;
    CHECK(modules.verdict(R"({"m:path": ["/box:secrets/lid:hinge"], "box:secrets": {"pin": "1"}})") == "");
    CHECK(modules.verdict(R"({"m:path": ["/broken:x", "/box:secrtes"]})") == "no-such-node");
}

TEST_CASE("paths are found in a document that is larger than its schema")
{
    std::string filters;
    for (int i = 0; i < 500; ++i) {
        filters += fmt::format(R"("{}", )", i);
    }
    CHECK(PathModules{}.verdict(
              fmt::format(R"({{"m:filter": [{}"."], "box:secrets": {{"blob": {{"m:path": ["/m:x"]}}}}}})", filters)) ==
          "no-such-node");
}

} // namespace yangsmith::test
