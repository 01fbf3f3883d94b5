#include "models.hpp"

#include <fmt/format.h>

namespace yangsmith::test::rules {
namespace {

struct Revisions : Sandbox {
    Answer comparing(const std::string& older, const std::string& newer) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return diff_modules(toolkit, path_of(older), path_of(newer), ResultFormat::json, out, out);
        });
    }

    /// Without the row of the module itself.
    std::string changes(const std::string& before, const std::string& after, const std::string& imports = "") const
    {
        put("old/m.yang", yang_module("m", "2020-01-01", "feature f; " + before, imports));
        put("new/m.yang", yang_module("m", "2021-01-01", "feature f; " + after, imports));
        const Answer answer = comparing("old/m.yang", "new/m.yang");
        Json rows = answer.json().at("changes");
        CHECK(answer.codes() == (rows.at(0).at("classification") == "nbc" ? "breaking-change"
                                 : answer.json().at("unjudged").empty()   ? ""
                                                                          : "warning unchecked-modules"));
        rows.erase(0);
        return columns(rows, {"classification", "name", "message"});
    }
};

} // namespace

TEST_CASE_FIXTURE(Revisions, "the name of a case and the order of a union are no editorial matter")
{
    CHECK(has_text(changes("choice c { leaf a { type string; } }", "choice c { case q { leaf a { type string; } } }"),
                   "moves from the case"));
    put("old/m.yang", yang_module("m", "2020-01-01", "leaf a { type union { type uint8; type string; } }"));
    put("new/m.yang", yang_module("m", "2021-01-01", "leaf a { type union { type string; type uint8; } }"));
    CHECK(has_text(comparing("old/m.yang", "new/m.yang").bytes, "change their order"));
}

TEST_CASE_FIXTURE(Revisions, "typedefs, groupings and identities that no node uses are judged by the rules for nodes")
{
    CHECK(changes("typedef t { type uint8; }", "typedef t { type uint8 { range 1..9; } }") ==
          "nbc typedef m:t is affected: its range is narrowed to 1..9");
    CHECK(changes("typedef t { type enumeration { enum a; } }", "typedef t { type enumeration { enum a; enum b; } }") ==
          "bc typedef m:t allows more values");
    CHECK(changes("grouping g { leaf a { type string; } }", "grouping g { leaf b { type string; mandatory true; } }") ==
          "nbc grouping m:g/a is removed, nbc grouping m:g/b is new and mandatory");
    CHECK(changes("grouping g { list l { leaf a { type string; } } }", "grouping g { list l; }") ==
          "nbc grouping m:g/l/a is removed");
    CHECK(changes("typedef t { type string; } identity i;", "") ==
          "nbc m:i is removed, nbc typedef m:t is no longer defined");
    CHECK(changes("identity i;", "identity i { status obsolete; }") == "nbc identity m:i becomes obsolete");
    CHECK(changes("typedef t { type string; }", "typedef t { type string; description d; }") == "");
}

TEST_CASE_FIXTURE(Revisions, "an if-feature may be removed, and not added")
{
    CHECK(changes("leaf a { type string; }", "leaf a { if-feature f; type string; }") == "nbc /m:a gets an if-feature");
    CHECK(changes("leaf a { if-feature m:f; type string; }", "leaf a { type string; }") ==
          "bc /m:a loses an if-feature");
}

TEST_CASE_FIXTURE(Revisions, "each of two folders has its own imports, even if their revisions are the same")
{
    for (const auto& [folder, type] : {std::pair<std::string, std::string>{"old", "uint16"}, {"new", "uint8"}}) {
        put(folder + "/types.yang", yang_module("types", "2020-01-01", "typedef t { type " + type + "; }"));
        put(folder + "/m.yang", yang_module("m", "2020-01-01", "leaf a { type t:t; }", "import types { prefix t; }"));
        put(std::filesystem::path{folder} / (folder + ".yang"), yang_module(folder, "", "leaf x { type string; }"));
    }
    CHECK(columns(comparing("old", "new").json().at("changes"), {"classification", "name"}) ==
          "nbc old, nbc types, nbc /m:a, nbc typedef types:t, bc new");
    CHECK(comparing("old", "old").json().at("classification") == "none");
    CHECK(comparing("old", "new/m.yang").codes() == "usage");
}

TEST_CASE_FIXTURE(Revisions, "what a module does to another is compared, also if only one side does anything")
{
    put("lib/b.yang", yang_module("b", "", "container top { leaf z { type string; } }"));
    schema.search_path = {path_of("lib")};
    const std::string imports = "import b { prefix b; }";
    const std::string augment = "augment /b:top { leaf x { type string; } }";
    const std::string deviation = "deviation /b:top/b:z { deviate not-supported; }";
    CHECK(changes(augment, "", imports) == "nbc /b:top/m:x is removed");
    CHECK(changes("", augment, imports) == "bc /b:top/m:x is added");
    CHECK(changes("", deviation, imports) == "nbc /b:top/z is removed");
    CHECK(changes(deviation, "", imports) == "bc /b:top/z is added");
}

TEST_CASE_FIXTURE(Revisions, "a node that exists only without a feature is compared")
{
    const std::string leaf = "leaf a { if-feature 'not f'; type uint8; }";
    CHECK(changes(leaf, "") == "nbc /m:a is removed");
    CHECK(changes(leaf, with_change(leaf, "uint8", "int8")) ==
          "nbc /m:a is affected: its type changes from uint8 to int8");
    CHECK(changes(leaf + "leaf b { type int8; }", leaf + "leaf b { if-feature f; type int8; }") ==
          "nbc /m:b gets an if-feature");
}

TEST_CASE_FIXTURE(Revisions, "a new mandatory node is compatible only if it depends on a new feature")
{
    const std::string newer = "feature g; container c { leaf a { if-feature g; type int8; mandatory true; } }";
    CHECK(has_text(changes("container c;", newer), "bc /m:c/a is added, and mandatory only with a new feature"));
    CHECK(has_text(changes("container c;", with_change(newer, "if-feature g", "if-feature f")),
                   "nbc /m:c/a is new and mandatory"));
}

TEST_CASE_FIXTURE(Revisions, "an enum may not get an if-feature or become obsolete")
{
    const std::string leaf = "leaf a { type enumeration { enum x; enum y; } }";
    CHECK(changes(leaf, with_change(leaf, "y;", "y { if-feature f; }")) == "nbc enum y of /m:a gets an if-feature");
    CHECK(changes("typedef t { type bits { bit y; } }", "typedef t { type bits { bit y { status obsolete; } } }") ==
          "nbc bit y of typedef m:t becomes obsolete");
}

TEST_CASE_FIXTURE(Revisions, "annotations, the names of choices and the order of parameters must stay")
{
    const std::string a = "leaf a { type int8; }";
    const std::string b = "leaf b { type int8; }";
    CHECK(changes("md:annotation s { type string; }", "", "import ietf-yang-metadata { prefix md; }") ==
          "nbc annotation m:s is no longer defined");
    CHECK(changes("choice c {" + a + "}", "choice d {" + a + "}") == "nbc /m:c is no longer a choice of that name");
    CHECK(changes("rpc r { input {" + a + b + "} }", "rpc r { input {" + b + a + "} }") ==
          "nbc /m:r/input has its nodes in another order, with \"b\" before \"a\"");
}

TEST_CASE_FIXTURE(Revisions, "data definitions keep their order, wherever they are written together")
{
    const std::string a = int8_leaves({"a"});
    const std::string b = int8_leaves({"b"});
    const std::string swapped = " has its nodes in another order, with \"b\" before \"a\"";
    CHECK(changes(a + b, b + a) == "nbc m" + swapped);
    CHECK(changes("container c {" + a + b + "}", "container c {" + b + a + "}") == "nbc /m:c" + swapped);
    CHECK(changes("choice c {" + a + b + "}", "choice c {" + b + a + "}") == "nbc /m:c" + swapped);
    CHECK(changes("grouping g {" + a + b + "}", "grouping g {" + b + a + "}") == "nbc grouping m:g" + swapped);
    CHECK(changes("container c; augment /c {" + a + b + "}", "container c; augment /c {" + b + a + "}") ==
          "nbc /m:c" + swapped);
    CHECK(changes(a + b, a + int8_leaves({"n"}) + b) == "bc /m:n is added");
    CHECK(changes("rpc x; rpc y;" + a, a + "rpc y; rpc x;") == "");
    CHECK(changes("container c {" + a + b + "}", "container c { grouping g {" + a + "} uses g;" + b + "}") == "");
}

TEST_CASE_FIXTURE(Revisions, "a module may be split into submodules, and change its prefixes")
{
    const std::string a = "leaf a { type int8; must '../P:b = 1'; if-feature 'P:f or not P:f'; }";
    const auto with_prefix = [&](const std::string& prefix) {
        return with_change(with_change(with_change(a, "P", prefix), "P", prefix), "P", prefix);
    };
    put("old/m.yang", yang_module("m", "2020-01-01", "feature f;" + with_prefix("m") + int8_leaves({"b"})));
    put("new/m.yang",
        "module m { yang-version 1.1; namespace urn:m; prefix q; include part; feature f;" + with_prefix("q") + "}");
    put("new/part.yang", "submodule part { yang-version 1.1; belongs-to m { prefix p; }" + int8_leaves({"b"}) + "}");
    const Json result = comparing("old/m.yang", "new/m.yang").json();
    CHECK(result.at("classification") == "editorial");
    CHECK(result.at("unjudged").empty());
}

TEST_CASE_FIXTURE(Revisions, "a status only goes towards obsolete, and what is obsolete may be removed")
{
    const auto leaf = [](const std::string& status) {
        return "container c { status " + status + "; leaf a { type int8; } }";
    };
    CHECK(changes(leaf("current"), leaf("deprecated")) == "bc /m:c is deprecated");
    CHECK(changes(leaf("deprecated"), leaf("obsolete")) == "nbc /m:c becomes obsolete");
    CHECK(changes(leaf("deprecated"), leaf("current")) == "nbc /m:c is no longer deprecated");
    CHECK(changes(leaf("obsolete"), leaf("deprecated")) == "nbc /m:c is no longer obsolete");
    CHECK(changes(leaf("obsolete"), "") == "bc /m:c was obsolete, and is removed");
    CHECK(changes("identity i { status deprecated; }", "identity i;") == "nbc identity m:i is no longer deprecated");
    CHECK(changes("typedef t { type int8; status obsolete; }", "") == "nbc typedef m:t is no longer defined");
}

TEST_CASE_FIXTURE(Revisions, "if-feature expressions are compared by their meaning")
{
    const auto leaf = [](const std::string& expression, const std::string& more = "") {
        return "feature g; feature h; leaf a { type int8; if-feature '" + expression + "';" + more + "}";
    };
    CHECK(changes(leaf("not (f or g)"), leaf("not g and not m:f")) == "");
    CHECK(changes(leaf("f and g or h"), leaf("h or (g and f)")) == "");
    CHECK(changes(leaf("f"), leaf("f or g")) == "bc /m:a loses an if-feature");
    CHECK(changes(leaf("f or g"), leaf("g")) == "nbc /m:a gets an if-feature");
    CHECK(changes(leaf("f or g"), leaf("f or h")) == "nbc /m:a has a changed if-feature");
    CHECK(changes(leaf("f and g", "mandatory true;"), leaf("f", "mandatory true;")) ==
          "nbc /m:a loses an if-feature, and is mandatory");
    CHECK(changes("grouping u {" + int8_leaves({"a"}) + "}", "grouping u { leaf a { type int8; if-feature f; } }") ==
          "nbc grouping m:u/a gets an if-feature");
}

TEST_CASE_FIXTURE(Revisions, "a node or an enum is compared whichever features it needs to be on or off")
{
    const std::string leaf = "feature g; leaf a { if-feature 'f and not g'; type uint8; }";
    CHECK(changes(leaf, "feature g;") == "nbc /m:a is removed");
    const std::string type =
        "feature g; typedef t { type enumeration { enum x; enum y { if-feature 'f and not g'; } } }";
    CHECK(changes(type, "feature g; typedef t { type enumeration { enum x; } }") ==
          "nbc typedef m:t is affected: \"y\" is removed");
    CHECK(changes("", "leaf a { if-feature 'not f'; type int8; mandatory true; }") == "nbc /m:a is new and mandatory");
    CHECK(has_text(changes("", "feature g; leaf a { if-feature 'not g'; type int8; mandatory true; }"), "nbc /m:a"));
    CHECK(has_text(
        changes("", "feature g; container c { leaf a { if-feature 'g and not f'; type int8; mandatory true; } }"),
        "bc /m:c is added, and mandatory only with a new feature"));
}

TEST_CASE_FIXTURE(Revisions, "an if-feature is judged together with those above it and those of its features")
{
    const std::string plain = int8_leaves({"a"});
    const std::string guarded = "leaf a { if-feature f; type int8; }";
    CHECK(changes("container c { if-feature f;" + plain + "}", "container c { if-feature f;" + guarded + "}") == "");
    CHECK(changes("choice c { case x { if-feature f;" + plain + "} }", "choice c { case x {" + guarded + "} }") == "");
    CHECK(changes("choice c { case x {" + guarded + "} }", "choice c { case x { if-feature f;" + plain + "} }") == "");
    CHECK(changes("choice c { case x {" + plain + "} }", "choice c { case x { if-feature f;" + plain + "} }") ==
          "nbc /m:a gets an if-feature");
    const std::string needing = "feature g { if-feature f; } leaf a { if-feature 'g'; type int8; }";
    CHECK(changes(needing, with_change(needing, "'g'", "'f and g'")) == "");
}

TEST_CASE_FIXTURE(Revisions, "a condition is the same however it is spelled, and wherever it is written")
{
    const auto with_must = [](const std::string& must) {
        return int8_leaves({"b", "b-1"}) + "leaf a { type int8; must " + must + "; }";
    };
    CHECK(changes(with_must("\"../b = 'x'\""), with_must("'current()/../m:b=\"x\"'")) == "");
    CHECK(changes(with_must("\"../b = 'x y'\""), with_must("\"../b = 'xy'\"")) ==
          "bc /m:a has a changed must condition");
    CHECK(changes(with_must("'../b - 1'"), with_must("'../b-1'")) == "bc /m:a has a changed must condition");
    const std::string on_leaf = "container c {" + int8_leaves({"b"}) + "leaf a { type int8; when ../b; } }";
    const std::string on_uses =
        "container c {" + int8_leaves({"b"}) + "grouping g {" + int8_leaves({"a"}) + "} uses g { when b; } }";
    CHECK(changes(on_leaf, on_uses) == "");
    CHECK(changes(on_leaf, with_change(on_uses, "when b", "when ../b")) == "bc /m:c/a has a changed when condition");
}

TEST_CASE_FIXTURE(Revisions, "a leafref may not get a predicate, or stay within an entry that it could leave")
{
    const auto with_path = [](const std::string& path) {
        return "list l { key k;" + int8_leaves({"k", "v", "b"}) + "leaf r { type leafref { path '" + path + "'; } } }";
    };
    CHECK(has_text(changes(with_path("/l/v"), with_path("/l[k=current()/../b]/v")), "nbc /m:l/r"));
    CHECK(has_text(changes(with_path("/l/v"), with_path("../v")), "nbc /m:l/r"));
    CHECK(changes(with_path("../v"), with_path("/l/v")) == "bc /m:l/r allows more values");
    CHECK(changes(with_path("/l/v"), with_path("../../m:l/v")) == "");
    CHECK(changes("typedef t { type leafref { path ../x; } }", "typedef t { type int8; }") ==
          "bc typedef m:t is changed");
}

TEST_CASE_FIXTURE(Revisions, "state may not be restricted further, and a keyless list makes only itself state")
{
    CHECK(changes("leaf a { type int8; config false; }", "leaf a { type int8; config false; mandatory true; }") ==
          "nbc /m:a becomes mandatory");
    CHECK(changes("container c { config false; }",
                  "container c { config false; leaf a { type int8; mandatory true; } }") ==
          "nbc /m:c/a is new and mandatory");
    CHECK(changes("notification n;", "notification n { leaf a { type int8; mandatory true; } }") ==
          "nbc /m:n/a is new and mandatory");
    CHECK(changes("", "notification n { leaf a { type int8; mandatory true; } }") == "bc /m:n is added");
    const std::string grouping =
        "grouping g { container c { list k {" + int8_leaves({"a"}) + "} } leaf q { type string; } }";
    CHECK(changes(grouping, with_change(grouping, "type string;", "type string; config false;")) ==
          "nbc grouping m:g/q is no longer configuration");
    CHECK(changes(grouping, with_change(grouping, "list k {", "list k { key a;")) ==
          "nbc grouping m:g/c/k has other keys");
}

TEST_CASE_FIXTURE(Revisions, "what other modules can augment keeps its schema path")
{
    const std::string a = int8_leaves({"a"});
    CHECK(changes(a, "choice c {" + a + "}") == "nbc /m:a moves into the choice \"c\"");
    CHECK(changes("choice c;", "") == "nbc /m:c is no longer a choice of that name");
    CHECK(changes("choice c { case x; case y; }", "choice c { case x; }") == "nbc /m:c/y is no longer a case");
}

TEST_CASE_FIXTURE(Revisions, "what a module changes in its own nodes is not blamed on one that refers to it")
{
    for (const auto& [folder, type] : {std::pair<std::string, std::string>{"old", "uint16"}, {"new", "uint8"}}) {
        put(folder + "/b.yang", yang_module("b", "", int8_leaves({"x"}) + "leaf y { type " + type + "; }"));
        put(folder + "/m.yang",
            yang_module("m", "", "leaf a { type leafref { path /b:x; } }", "import b { prefix b; }"));
    }
    CHECK(comparing("old/m.yang", "new/m.yang").json().at("classification") == "none");
    CHECK(comparing("old", "new").json().at("classification") == "nbc");
}

TEST_CASE_FIXTURE(Revisions, "an unused definition that is circular or expands without measure is not judged")
{
    std::string doubling = "grouping g0 {" + int8_leaves({"a"}) + "}";
    for (int i = 1; i < 40; ++i) {
        doubling +=
            fmt::format("grouping g{0} {{ container a {{ uses g{1}; }} container b {{ uses g{1}; }} }}", i, i - 1);
    }
    std::string chain = "typedef t0 { type int8; }";
    for (int i = 1; i < 5000; ++i) {
        chain += fmt::format("typedef t{} {{ type t{}; }}", i, i - 1);
    }
    for (const std::string& start : {doubling + "grouping g { uses g39;", chain + "grouping g { leaf t { type t4999; }",
                                     std::string{"grouping g { container c { uses g; }"}}) {
        CHECK(changes(start + "}", start + int8_leaves({"z"}) + "}") == "bc grouping m:g is changed");
    }
}

TEST_CASE_FIXTURE(Revisions, "losing an if-feature breaks only where a node is then demanded of old data")
{
    const std::string in_case = "choice c { case x { if-feature f; leaf a { type int8; mandatory true; } } }";
    CHECK(changes(in_case, with_change(in_case, "if-feature f;", "")) == "bc /m:a loses an if-feature");
    const std::string guarded = "container c { if-feature m:f; leaf a { if-feature f; type int8; mandatory true; } }";
    CHECK(changes(guarded, with_change(guarded, "if-feature m:f;", "")) == "bc /m:c loses an if-feature");
    CHECK(changes("choice c { case x; }", "choice c { case x { if-feature f; } }") == "nbc /m:c/x gets an if-feature");
}

TEST_CASE_FIXTURE(Revisions, "an enum is followed into a typedef")
{
    const std::string leaf = "leaf a { type enumeration { enum x; enum y; } }";
    const std::string moved = "leaf a { type t; } typedef t { type enumeration { enum x; enum y; } }";
    CHECK(changes(leaf, moved) == "bc typedef m:t is added");
    CHECK(changes(leaf, with_change(moved, "y;", "y { if-feature f; }")) ==
          "nbc enum y of /m:a gets an if-feature, bc typedef m:t is added");
    CHECK(changes(moved, with_change(moved, "type t;", "type t { enum x; enum y { status obsolete; } }")) ==
          "nbc enum y of /m:a becomes obsolete");
}

TEST_CASE_FIXTURE(Revisions, "each side augments the revision that it imports")
{
    for (const auto& [folder, date, leaves] :
         {std::tuple<std::string, std::string, std::string>{"old", "2018-01-01", int8_leaves({"x", "y"})},
          {"new", "2019-01-01", int8_leaves({"x"})}}) {
        put("lib/b@" + date + ".yang", yang_module("b", date, "container top;"));
        put(folder + "/m.yang", yang_module("m", date, "augment /b:top {" + leaves + "}",
                                            "import b { prefix b; revision-date " + date + "; }"));
    }
    schema.search_path = {path_of("lib")};
    CHECK(columns(comparing("old/m.yang", "new/m.yang").json().at("changes"), {"classification", "name"}) ==
          "nbc m, nbc /b:top/m:y");
}

TEST_CASE_FIXTURE(Revisions, "a module answers only for the deviations that it has changed")
{
    const auto put_deviating = [this](const std::string& path, const std::string& name, const std::string& body) {
        put(path, yang_module(name, "", "deviation /b:x { deviate add { must 1; } }" + body, "import b { prefix b; }"));
    };
    for (const std::string folder : {"old", "new"}) {
        put(folder + "/b.yang",
            yang_module("b", "", folder == "old" ? int8_leaves({"x", "y", "z"}) : int8_leaves({"x", "y"})));
        put_deviating(folder + "/same.yang", "same", "extension e { description " + folder + "; }");
        put_deviating(folder + "/worse.yang", "worse",
                      folder == "old" ? "" : "deviation /b:y { deviate not-supported; }");
    }
    CHECK(comparing("old/same.yang", "new/same.yang").json().at("classification") == "editorial");
    CHECK(columns(comparing("old", "new").json().at("changes"), {"classification", "name"}) ==
          "nbc b, nbc worse, nbc /b:y, nbc /b:z, editorial same");
}

TEST_CASE_FIXTURE(Revisions, "a feature is not new because its module is newly imported")
{
    put("lib/b.yang", yang_module("b", "", "feature old;"));
    schema.search_path = {path_of("lib")};
    put("old/m.yang", yang_module("m", "2020-01-01"));
    put("new/m.yang", yang_module("m", "2021-01-01", "leaf a { if-feature b:old; type int8; mandatory true; }",
                                  "import b { prefix b; }"));
    CHECK(comparing("old/m.yang", "new/m.yang").json().at("classification") == "nbc");
}

} // namespace yangsmith::test::rules
