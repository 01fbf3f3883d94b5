#include "../sandbox.hpp"

namespace yangsmith::test::rules {
namespace {

struct Linting : Sandbox {
    Answer linted(const std::string& body, const std::string& linkage = "",
                  const ReadOptions& read = {.style = ReadOptions::Style::lint}) const
    {
        return validation(
            yang_module("m", "",
                        R"(organization o; contact c; description d; revision 2020-01-01 { reference r; } )" + body,
                        linkage),
            read);
    }

    std::string lines_of_errors(const std::string& body) const
    {
        Strings lines;
        for (const Diagnostic& each : validation(yang_module("m", "", body)).diagnostics) {
            lines.push_back(std::to_string(each.line - 2));
        }
        return comma_list(lines);
    }
};

} // namespace

TEST_CASE_FIXTURE(Linting, "each rule of style has a code of its own, and says nothing unless it is asked for")
{
    CHECK(linted("leaf a { type string; description d; }").codes() == "");
    for (const auto& [body, code] :
         {std::pair{"leaf a { type string; }", "missing-description"},
          {"revision 2019-01-01;", "missing-reference"},
          {"revision 2021-01-01 { reference r; }", "unordered-revisions"},
          {"leaf a { description d; type string; }", "statement-order"},
          {"container c { description d; typedef t { type string; description d; } }", "unused-typedef"},
          {"container c { description d; grouping g { description d; } }", "unused-grouping"},
          {"leaf aB { type string; description d; }", "identifier-style"},
          {"leaf a { type string; config true; description d; }", "needless-default"},
          {"leaf a { type string { pattern '^a$'; } description d; }", "anchored-pattern"},
          {"leaf a { type string; mandatory true; description d; }", "mandatory-top-level"}}) {
        CHECK(linted(body).codes() == "warning " + std::string{code});
        CHECK(linted(body, "", {.style = ReadOptions::Style::lint, .ignored_codes = {code}}).codes() == "");
        CHECK(!has_text(linted(body, "", {}).codes(), code));
    }
    CHECK(linted("", "", {.ignored_codes = {"invalid-module"}}).codes() == "usage");
}

TEST_CASE_FIXTURE(Linting, "an import is used by a type, a path, a condition or an extension")
{
    put_module("o", "", "identity i; extension e;");
    CHECK(linted("", "import o { prefix o; }").codes() == "warning unused-import");
    CHECK(linted("o:e;", "import o { prefix o; }").codes() == "");
    CHECK(linted(R"(leaf a { type string; must ". != 'o:i'"; description d; })", "import o { prefix o; }").codes() ==
          "");
}

TEST_CASE_FIXTURE(Linting, "the header of a module is held to the rules of the IETF on request")
{
    put("part.yang", "submodule part { belongs-to m { prefix m; } revision 2030-01-01; }");
    CHECK(validation(R"(module m { namespace urn:m; prefix m; include part; contact c; description "It MUST \d.";
        revision 2020-01-01 { reference r; } })",
                     {.style = ReadOptions::Style::ietf})
              .codes() == "warning missing-metadata, warning ietf-module-name, warning ietf-namespace, warning "
                          "newer-submodule, warning ietf-copyright, "
                          "warning ietf-rfc-text, warning ietf-key-words, warning undefined-escape");
}

TEST_CASE_FIXTURE(Linting, "every independent error of a module is reported once, and none that follows from another")
{
    CHECK(lines_of_errors("list l { key k; uses absent; }\naugment /l/x { leaf y { type string; } }\nleaf r { type "
                          "leafref { path /l/k; } }\n"
                          "leaf s { type leafref { path /nowhere; } }\nleaf t { type uint8; default 300; }") ==
          "1, 4, 5");
    CHECK(lines_of_errors("typedef a { type uint8; default 300; }\ntypedef b { type a; }\ntypedef c { type string { "
                          "pattern x; } default y; }\n"
                          "container n { typedef d { type int8 { range 1..999; } } }\ntypedef fine { type leafref { "
                          "path ../x; } }") == "1, 3, 4");
}

TEST_CASE_FIXTURE(Linting, "an augment with no target hides no fault that does not depend on it")
{
    CHECK(lines_of_errors("augment /absent { leaf a { type string; } }\nlist l { leaf k { type string; } }\n"
                          "leaf r { type leafref { path ../nowhere; } }\nleaf s { type leafref { path ../a; } }") ==
          "1, 2, 3");
}

TEST_CASE_FIXTURE(Linting, "what nothing uses may be neither circular nor have a wrong default")
{
    CHECK(lines_of_errors("typedef a { type a; }") == "1");
    CHECK(lines_of_errors("typedef t { type leafref { path /m:r/m:a; } } rpc r { output { leaf a { type int8; } } }") ==
          "");
    CHECK(
        lines_of_errors("feature f; feature h { if-feature 'not f'; } identity b; identity i { base b; if-feature h; } "
                        "typedef t { type identityref { base b; } default m:i; }") == "");
    CHECK(lines_of_errors(
              "container c {\ntypedef t { type int8; default 999; }\ntypedef r { type leafref { path /m:no; } } }") ==
          "2, 3");
    CHECK(lines_of_errors("typedef t { type int8; default 999; }\ngrouping g { leaf a { type t; } }") == "1");
    CHECK(lines_of_errors("feature f; typedef t { type enumeration { enum a { if-feature 'not f'; } } }") == "");
    CHECK(lines_of_errors("typedef a { type b; } typedef b { type a; }") == "1");
    CHECK(lines_of_errors(
              "grouping g { leaf fine { type uint8; default 3; }\ncontainer c { leaf a { type uint8; default 300; } }\n"
              "leaf b { type uint8 { range 5..1; } default 3; } }") == "2, 3");
}

TEST_CASE_FIXTURE(Linting, "the path of a typedef that nothing uses is checked as far as it does not depend on the use")
{
    put("o.yang", yang_module("o", "", "list l { key k; leaf k { type uint8; } } identity i; identity j { base i; }"));
    const auto codes_for = [&](const std::string& body) {
        return linted("typedef t {" + body + "}", "import o { prefix o; }", {}).codes();
    };
    const auto path = [](const std::string& text) { return "type leafref { path '" + text + "'; }"; };
    for (const std::string& fine :
         {path("/o:l/o:k") + "default 3;", path("../../x/y"), path("/o:l[o:k = current()/../x]/o:k"),
          std::string{"type identityref { base o:i; } default o:j;"},
          std::string{"type instance-identifier; default '/o:l[o:k=\"1\"]';"}}) {
        CHECK_MESSAGE(codes_for(fine) == "", fine);
    }
    for (const std::string& wrong :
         {path("/o:l/o:x"), path("/o:l"), path("/o:l/o:k") + "default 300;", path("/o:l[o:k = current()/../x]/o:y"),
          std::string{"type identityref { base o:j; } default o:i;"}}) {
        CHECK_MESSAGE(codes_for(wrong) == "invalid-module", wrong);
    }
    CHECK(has_text(codes_for(path("/x")), "warning"));
}

TEST_CASE_FIXTURE(Linting, "a condition gets a warning for a name that no node has, wherever the step starts")
{
    for (const std::string path : {"//NAME", "../*/NAME", "ancestor::NAME", "(../c | ../x)/NAME"}) {
        const auto codes_for = [&](const std::string& name) {
            return validation(yang_module("m", "",
                                          "container c { leaf d { type string; } } leaf x { type string; must '" +
                                              with_change(path, "NAME", name) + "'; }"))
                .codes();
        };
        CHECK(codes_for("d") == "");
        CHECK(codes_for("nope") == "warning module-warning");
    }
}

} // namespace yangsmith::test::rules
