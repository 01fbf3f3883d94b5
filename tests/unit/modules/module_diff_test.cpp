#include "models.hpp"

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
    std::string changes(const std::string& before, const std::string& after) const
    {
        put("old/m.yang", yang_module("m", "2020-01-01", "feature f; " + before));
        put("new/m.yang", yang_module("m", "2021-01-01", "feature f; " + after));
        const Answer answer = comparing("old/m.yang", "new/m.yang");
        Json rows = answer.json().at("changes");
        CHECK(answer.codes() == (rows.at(0).at("classification") == "nbc" ? "breaking-change" : ""));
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

} // namespace yangsmith::test::rules
