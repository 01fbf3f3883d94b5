#include "compile/repairs.hpp"
#include "io/files.hpp"
#include "sandbox.hpp"

#include <set>

namespace yangsmith::test::rules {
namespace {

/// A module m that needs a repair. It may import "other", whose prefix is o.
struct RepairCase {
    std::string repair;
    std::string body;
    /// Of validating the module itself.
    std::string own_codes;
    /// The members of a document that it accepts, and of one that it refuses with this code.
    std::string right;
    std::string wrong;
    std::string code;
    std::string version = "1.1";
};

std::vector<RepairCase> repair_cases()
{
    const std::string x = "leaf x { type int8; }";
    const std::string one = R"("m:x": 1)";
    const std::string many = R"("m:x": 300)";
    const std::string entry = R"("m:l": [{"x": 1}])";
    const std::string twice = R"("m:l": [{"x": 1}, {"x": 1}])";
    const std::string structures = "import ietf-yang-structure-ext { prefix sx; } ";
    const std::string other = "import other { prefix o; } ";
    return {
        {"text-characters", R"(leaf x { type string { pattern "a\*"; } })", "invalid-module", R"("m:x": "a*")",
         R"("m:x": "aa")", "pattern-mismatch"},
        {"nested-include", "include outer; uses inner;", "", one, many, "out-of-range", "1"},
        {"statement-order", x + " revision 2020-01-01;", "invalid-module", one, many, "out-of-range"},
        {"structure", structures + "sx:structure s { list l { config true; leaf x { type int8; mandatory true; } } }",
         "", R"("m:s": {"l": [{"x": 1}]})", R"("m:s": {"l": [{}]})", "missing-mandatory"},
        {"structure-target",
         structures + "sx:structure s { leaf y { type int8; } } sx:augment-structure /m:s { " + x + " }", "",
         R"("m:s": {"x": 1})", R"("m:s": {"x": 300})", "out-of-range"},
        {"extension", "extension e; m:e { input; } " + x, "", one, many, "out-of-range"},
        {"yang-data-content",
         "import ietf-restconf { prefix rc; } rc:yang-data d { container a { " + x + " } container b; }",
         "invalid-module", R"("m:a": {"x": 1})", R"("m:a": {"x": 300})", "out-of-range"},
        {"feature-expression", R"x(feature f; leaf x { if-feature "not (not f)"; type int8; })x", "", one, many,
         "out-of-range"},
        {"key-prefix", "list l { key m:x; " + x + " }", "", entry, twice, "duplicate-key"},
        {"empty-parameters", "rpc r { input; } " + x, "invalid-module", one, many, "out-of-range"},
        {"config-true", "container c { config false; leaf x { config true; type int8; } }", "invalid-module",
         R"("m:c": {"x": 1})", R"("m:c": {"x": 300})", "out-of-range"},
        {"deviation", x + " deviation /m:x { deviate replace { mandatory true; } } leaf y { type int8; }",
         "warning module-warning", one, R"("m:y": 1)", "missing-mandatory"},
        {"status-reference", "typedef t { type int8; status obsolete; } leaf x { type t; }", "invalid-module", one,
         many, "out-of-range"},
        {"status", "container c { status deprecated; leaf x { status current; type int8; } }", "", R"("m:c": {"x": 1})",
         R"("m:c": {"x": 300})", "out-of-range"},
        {"empty-alternative", R"(leaf x { type int8; must "string(. | '') = '1'"; })", "invalid-module", one,
         R"("m:x": 2)", "must-violation"},
        {"pattern", R"(leaf x { type string { pattern '[^\W]{1,2}'; } })", "", R"("m:x": "é")", R"("m:x": "-")",
         "pattern-mismatch"},
        {"leafref-restriction", "leaf y { type int8; } leaf x { type leafref { path /y; require-instance false; } }",
         "invalid-module", one, many, "out-of-range", "1"},
        {"leafref", "leaf y { type int8; } leaf x { type union { type leafref { path /y; } type boolean; } }", "",
         one + R"(, "m:y": 1)", one, "missing-target"},
        {"condition", other + R"(leaf x { type int8; must ". = 1 or /o:c/o:to"; })", "", one, R"("m:x": 2)",
         "must-violation"},
        {"yang-version", "leaf-list x { type int8; default 1; }", "invalid-module", R"("m:x": [1])", R"("m:x": [300])",
         "out-of-range", "1"},
        {"conditional-key", R"x(list l { key x; leaf x { when "true()"; type int8; } })x", "invalid-module", entry,
         twice, "duplicate-key"},
        {"inherited-status",
         "grouping a { " + x +
             " } grouping b { container c { uses a { status deprecated; } } } uses b { status obsolete; } leaf y { "
             "type int8; }",
         "", R"("m:y": 1)", R"("m:y": 300)", "out-of-range"},
        {"unique-status",
         "grouping a { leaf u { type int8; } } list l { key x; unique u; " + x + " uses a { status deprecated; } }", "",
         entry, R"("m:l": [{"x": 1, "u": 1}, {"x": 2, "u": 1}])", "not-unique"},
        {"grouping-reuse",
         "grouping g { container b { " + x + " } } container c { uses g { augment b { container i { uses g; } } } }",
         "", R"("m:c": {"b": {"i": {"b": {"x": 1}}}})", R"("m:c": {"b": {"i": {"b": {"x": 300}}}})", "out-of-range"},
        {"mandatory-in-augment", other + "augment /o:c { leaf x { type int8; mandatory true; } }", "invalid-module",
         R"("other:c": {"m:x": 1})", R"("other:c": {"name": "a"})", "missing-mandatory"},
    };
}

} // namespace

TEST_CASE_FIXTURE(Sandbox, "a repaired module works as a schema in silence, and its rules still hold")
{
    put_module("other", "",
               "container c { presence p; leaf name { type string; } leaf to { type leafref { path ../name; } } }");
    put_module("ietf-restconf", "", "extension yang-data { argument name; }");
    put("outer.yang", "submodule outer { belongs-to m { prefix m; } include inner; }");
    put("inner.yang", "submodule inner { belongs-to m { prefix m; } grouping inner { leaf x { type int8; } } }");
    for (const RepairCase& one : repair_cases()) {
        INFO(one.repair);
        const std::string text = with_change(yang_module("m", "", one.body), "1.1", one.version);
        schema.modules = {};
        const Answer own = validation(text);
        CHECK_MESSAGE(own.codes() == one.own_codes, own.messages());
        schema.modules = {put("m.yang", text)};
        const Answer right = validation("{" + one.right + "}");
        CHECK_MESSAGE(right.codes() == "", right.messages());
        CHECK(validation("{" + one.wrong + "}").codes() == one.code);
    }
}

TEST_CASE_FIXTURE(Sandbox, "the repair missing-link lets a lenient schema do without an import")
{
    put_module("m", "", "leaf x { type gone:t; } leaf y { type int8; }", "import gone { prefix gone; }");
    CHECK(validation(R"({"m:y": 1})").codes() == "module-not-found");
    schema.lenient = true;
    CHECK(validation(R"({"m:y": 1})").codes() == "warning set-aside");
    CHECK(validation(R"({"m:y": 300})").status == Status::invalid);
}

TEST_CASE_FIXTURE(Sandbox, "the repair push-contents has the data in an early push-update checked")
{
    // As in IOS XE, the module is of YANG 1.0, which has no anydata.
    put("ietf-yang-push.yang", "module ietf-yang-push { namespace urn:push; prefix p; notification push-update { "
                               "anyxml datastore-contents-xml; } }");
    put_module("m", "", "leaf x { type int8; }");
    CHECK(validation(R"({"ietf-yang-push:push-update": {"datastore-contents-xml": {"m:x": 300}}})").codes() ==
          "out-of-range");
}

TEST_CASE("every repair has a test, and a row in the docs")
{
    std::set<std::string> tested{"missing-link", "push-contents"};
    for (const RepairCase& one : repair_cases()) {
        tested.insert(one.repair);
    }
    const std::string docs{read_file(data_folder / "../../docs/modules.md").view()};
    for (const Repair& repair : all_repairs()) {
        const std::string name{repair.name};
        CHECK_MESSAGE(tested.erase(name) == 1, name);
        CHECK_MESSAGE(has_text(docs, "| `" + name + "` |"), name);
    }
    CHECK(tested.empty());
}

} // namespace yangsmith::test::rules
