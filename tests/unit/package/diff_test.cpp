#include "packages.hpp"

namespace yangsmith::test::rules {
namespace {

struct Comparing : Packages {
    Answer difference(const PackageParts& before, const PackageParts& after, const std::string& to = "2.0.0",
                      const std::string& from = "1.0.0") const
    {
        const std::string older = put("old.ypkg", package_set("p@" + from, before).dump());
        const std::string newer = put("new.ypkg", package_set("p@" + to, after).dump());
        return perform([&](Toolkit& toolkit, Answer& out) {
            return diff_packages(toolkit, older, newer, ResultFormat::json, out, out);
        });
    }

    std::string class_of(const PackageParts& before, const PackageParts& after) const
    {
        return difference(before, after).json()["classification"];
    }

    /// The package gets the version `to` as its module goes from 1.0.0 to `module_version`.
    Answer step(const std::string& module_version, const std::string& to, const std::string& from = "1.0.0") const
    {
        return difference({.modules = {"m@1.0.0"}}, {.modules = {"m@" + module_version}}, to, from);
    }

    Json edit(const std::string& before, const std::string& after) const
    {
        put_module("m", "2020-01-01", before);
        put_module("m", "2021-01-01", after);
        Json result = difference({.modules = {"m@2020-01-01"}}, {.modules = {"m@2021-01-01"}}).json();
        CHECK(result["unjudged"] == Json::array());
        return result;
    }

    std::string class_of_edit(const std::string& before, const std::string& after) const
    {
        return edit(before, after)["classification"];
    }

    /// The class must be that of a change to a node of the list.
    std::string class_of_list_edit(const std::string& from, const std::string& to) const
    {
        const std::string list = "list l { key k; leaf k { type int8; } leaf x { type int8 { range 1..9; } } }";
        const Json result = edit(list, with_change(list, from, to));
        CHECK(has_text(columns(result["changes"], {"classification", "name"}),
                       result["classification"].get<std::string>() + " /m:l"));
        return result["classification"];
    }

    const std::string leaf_a = int8_leaves({"a"});
    const std::string leaf_b = int8_leaves({"b"});
};

std::string verdict_of(const Answer& answer)
{
    return columns(Json::array({answer.json()}), {"classification", "version-ok", "proposed-version"});
}

} // namespace

TEST_CASE_FIXTURE(Comparing, "an incompatible change needs a new major version")
{
    CHECK(step("2.0.0", "1.1.0").codes() == "wrong-version");
    CHECK(verdict_of(step("2.0.0", "1.1.0")) == "nbc false 2.0.0");
    CHECK(verdict_of(step("2.0.0", "2.0.0")) == "nbc true 2.0.0");
}

TEST_CASE_FIXTURE(Comparing, "a compatible change needs a new minor version")
{
    CHECK(verdict_of(step("1.1.0", "1.0.1")) == "bc false 1.1.0");
    CHECK(verdict_of(step("1.1.0", "1.1.0")) == "bc true 1.1.0");
}

TEST_CASE_FIXTURE(Comparing, "an editorial change needs a new patch version")
{
    CHECK(verdict_of(step("1.0.1", "1.0.0")) == "editorial false 1.0.1");
    CHECK(verdict_of(step("1.0.1", "1.0.1")) == "editorial true 1.0.1");
}

TEST_CASE_FIXTURE(Comparing, "an unchanged package may keep its version")
{
    CHECK(verdict_of(step("1.0.0", "1.0.0")) == "none true 1.0.0");
}

TEST_CASE_FIXTURE(Comparing, "a larger step of the version than needed is allowed")
{
    CHECK(verdict_of(step("1.0.1", "3.0.0")) == "editorial true 3.0.0");
}

TEST_CASE_FIXTURE(Comparing, "a patch version may carry a larger change if its modifier says so")
{
    CHECK(step("1.1.0", "1.0.1_compatible").codes() == "");
    CHECK(step("2.0.0", "1.0.1_compatible").codes() == "wrong-version");
    CHECK(step("2.0.0", "1.0.1_non_compatible").codes() == "");
}

TEST_CASE_FIXTURE(Comparing, "before 1.0.0 any higher version may break anything")
{
    CHECK(verdict_of(step("2.0.0", "0.1.1", "0.1.0")) == "nbc true 0.1.1");
    CHECK(verdict_of(step("2.0.0", "0.1.0", "0.1.0")) == "nbc false 0.2.0");
}

TEST_CASE_FIXTURE(Comparing, "packages that are compared in the wrong order get a hint")
{
    const Answer answer = step("1.1.0", "1.0.0", "2.0.0");
    CHECK(answer.codes() == "wrong-version");
    CHECK(answer.first().hint == "name the older package first, or make this one 2.1.0");
}

TEST_CASE_FIXTURE(Comparing, "adding a module to a package is compatible, and removing or downgrading one is not")
{
    CHECK(class_of({}, {.modules = {"m@1.0.0"}}) == "bc");
    CHECK(class_of({.modules = {"m@1.0.0"}}, {}) == "nbc");
    CHECK(class_of({.modules = {"m@1.1.0"}}, {.modules = {"m@1.0.0"}}) == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "enabling a feature is compatible, and disabling one is not")
{
    const PackageParts off{.modules = {"m@1.0.0"}};
    const PackageParts on{.modules = {"m@1.0.0"}, .features = {"m:f"}};
    CHECK(class_of(off, on) == "bc");
    CHECK(class_of(on, off) == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "other metadata or locations are an editorial change")
{
    CHECK(class_of({}, {.more = R"("description": "new")"}) == "editorial");
    CHECK(class_of({.modules = {"m@1.0.0"}}, {.modules = {"m@1.0.0 file:///m"}}) == "editorial");
}

TEST_CASE_FIXTURE(Comparing, "dated modules without their texts are left unjudged, with a warning")
{
    const Answer answer = difference({.modules = {"m@2020-01-01"}}, {.modules = {"m@2021-01-01"}}, "1.1.0");
    CHECK(answer.codes() == "warning unchecked-modules");
    CHECK(answer.json()["unjudged"].size() == 1);
}

TEST_CASE_FIXTURE(Comparing, "what a missing package brings is not taken as removed")
{
    define("base@1.0.0", {.modules = {"m@1.0.0"}, .features = {"m:f"}});
    const Json result = difference({.packages = {"base@1.0.0"}}, {.packages = {"base@1.1.0"}}, "1.1.0").json();
    CHECK(result["classification"] == "bc");
    CHECK(has_text(result["unjudged"].at(0), "base@1.1.0"));
}

TEST_CASE_FIXTURE(Comparing, "a mount for one instance replaces that for all")
{
    define("x@1.0.0");
    define("y@1.0.0");
    const std::string x = package_entry("x@1.0.0").dump();
    const std::string y = package_entry("y@1.0.0").dump();
    const std::string every = R"("mount": [{"mount-path": "/h:box[]/root", "package": [)" + x + "]}";
    const std::string one = R"(, {"mount-path": "/h:box[name='a']/root", "package": [)";
    CHECK(class_of({.more = every + "]"}, {.more = every + one + y + "]}]"}) == "nbc");
    CHECK(class_of({.more = every + "]"}, {.more = every + one + x + ", " + y + "]}]"}) == "bc");
}

TEST_CASE_FIXTURE(Comparing, "a revision that is marked as incompatible is believed")
{
    put_module("m", "2020-01-01");
    put("m@2021-01-01.yang", yang_module("m", "", "revision 2021-01-01 { rev:non-backwards-compatible; }",
                                         "import ietf-yang-revisions { prefix rev; }"));
    CHECK(class_of({.modules = {"m@2020-01-01"}}, {.modules = {"m@2021-01-01"}}) == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a wider range is compatible, and a narrower one is not")
{
    CHECK(class_of_list_edit("1..9", "1..10") == "bc");
    CHECK(class_of_list_edit("1..9", "2..9") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a node must keep its name, kind, keys and configurability")
{
    CHECK(class_of_list_edit("leaf x", "leaf y") == "nbc");
    CHECK(class_of_list_edit("leaf x", "leaf-list x") == "nbc");
    CHECK(class_of_list_edit("key k", "key x") == "nbc");
    CHECK(class_of_list_edit("leaf x {", "leaf x { config false;") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a new node is compatible unless it is mandatory")
{
    CHECK(class_of_list_edit("key k;", "key k; leaf z { type int8; }") == "bc");
    CHECK(class_of_list_edit("key k;", "key k; leaf z { type int8; mandatory true; }") == "nbc");
    CHECK(class_of_edit(leaf_b, leaf_b + "leaf a { when '../b'; mandatory true; type int8; }") == "nbc");
    CHECK(class_of_edit("identity x;", "identity x; leaf a { mandatory true; type int8; }") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a choice may gain a case, but not take in existing nodes")
{
    CHECK(class_of_edit("choice c {" + leaf_a + "}", "choice c {" + leaf_a + leaf_b + "}") == "bc");
    CHECK(class_of_edit(leaf_a + leaf_b, "choice c {" + leaf_a + leaf_b + "}") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a choice cannot become mandatory, change its default or put a condition on a case")
{
    const std::string choice = leaf_b + "choice c { default d; case d {" + leaf_a + "} case e; }";
    CHECK(class_of_edit("choice c {" + leaf_a + "}", "choice c { mandatory true;" + leaf_a + "}") == "nbc");
    CHECK(class_of_edit(choice, with_change(choice, "default d", "default e")) == "nbc");
    CHECK(class_of_edit(choice, with_change(choice, "case d {", "case d { when 'b = 1';")) == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "a mandatory inner choice is compatible only in a new case")
{
    const std::string inner = "choice e { mandatory true;" + leaf_a + "}";
    const std::string nested = "choice c { case d {" + leaf_b + inner + "} }";
    CHECK(class_of_edit(with_change(nested, "mandatory true;", ""), nested) == "nbc");
    CHECK(class_of_edit(with_change(nested, inner, ""), nested) == "nbc");
    CHECK(class_of_edit("choice c {" + leaf_b + "}", "choice c {" + leaf_b + "case d {" + inner + "} }") == "bc");
}

TEST_CASE_FIXTURE(Comparing, "an identity may change its base only if it stays derived from the old one")
{
    const std::string before = "identity x; identity z { base x; }";
    CHECK(class_of_edit(before, "identity x; identity y { base x; } identity z { base y; }") == "bc");
    CHECK(class_of_edit(before, "identity x; identity y; identity z { base y; }") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "other units, uniqueness or ordering are incompatible")
{
    const std::string list = "list l { key a; unique b;" + leaf_a + leaf_b + "}";
    CHECK(class_of_edit("leaf a { type int8; units s; }", "leaf a { type int8; units ms; }") == "nbc");
    CHECK(class_of_edit(list, with_change(list, "unique b", "unique a")) == "nbc");
    CHECK(class_of_edit("leaf-list a { type int8; ordered-by user; }", "leaf-list a { type int8; }") == "nbc");
}

TEST_CASE_FIXTURE(Comparing, "deprecating a node is compatible, and describing it is editorial")
{
    CHECK(class_of_edit(leaf_a, "leaf a { type int8; status deprecated; }") == "bc");
    CHECK(class_of_edit(leaf_a, "leaf a { type int8; description x; }") == "editorial");
}

TEST_CASE_FIXTURE(Comparing, "definitions that other modules may use can be added, but not removed")
{
    CHECK(class_of_edit("", "typedef t { type int8; }") == "bc");
    CHECK(class_of_edit("feature f;", "") == "nbc");
    CHECK(class_of_edit("grouping g;", "") == "nbc");
}

} // namespace yangsmith::test::rules
