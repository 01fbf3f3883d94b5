#include "sandbox.hpp"

#include <yangsmith/package.hpp>
#include <yangsmith/sid.hpp>

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(Sandbox, "a leaf whose type is set aside keeps its value, with a warning, and the rest is checked")
{
    put_module("m", "", "container c { leaf odd { type nowhere; } leaf x { type int8; } }");
    const std::string document = R"({"m:c": {"odd": 5, "x": 1}})";
    const Answer strict = validation(document);
    CHECK(strict.status == Status::failed);
    CHECK(has_text(strict.first().hint, "--lenient"));
    schema.lenient = true;
    const Answer lenient = conversion(document, Format::json);
    CHECK(lenient.codes() == "warning set-aside, warning unchecked-content");
    CHECK(lenient.json() == Json::parse(document));
    CHECK(validation(R"({"m:c": {"x": 300}})").status == Status::invalid);
}

TEST_CASE_FIXTURE(Sandbox, "data where a uses was set aside is kept, and unknown members elsewhere are still errors")
{
    put_module("m", "", "container c { uses nowhere; } container d;");
    schema.lenient = true;
    const std::string document = R"({"m:c": {"any": {"deep": [1, 2]}}})";
    const Answer kept = conversion(document, Format::json);
    CHECK(kept.codes() == "warning set-aside, warning unchecked-content");
    CHECK(kept.json() == Json::parse(document));
    CHECK(has_text(validation(R"({"m:d": {"any": 1}})").codes(), "unknown-member"));
}

TEST_CASE_FIXTURE(Sandbox, "a condition that is no XPath is set aside alone")
{
    put_module("m", "", R"(leaf x { type int8; must "1 +"; must ". < 5"; })");
    schema.lenient = true;
    CHECK(validation(R"({"m:x": 1})").codes() == "warning set-aside");
    CHECK(has_text(validation(R"({"m:x": 9})").codes(), "must-violation"));
}

TEST_CASE_FIXTURE(Sandbox,
                  "a condition whose pattern comes from the data and is illegal is not checked, with a warning")
{
    put_module("m", "", R"x(leaf x { type string; must "re-match('a', .)"; })x");
    CHECK(validation(R"({"m:x": "("})").codes() == "warning unchecked-condition");
}

TEST_CASE_FIXTURE(Sandbox, "no node loses its SID in silence")
{
    schema.lenient = true;
    const auto assign = [this] {
        return perform([](Toolkit& toolkit, Answer& out) {
            SidResult result;
            const Status status = assign_sids(toolkit, "m", {.ranges = {{60000, 50}}}, result, out);
            out.bytes = result.text;
            return status;
        });
    };
    put_module("m", "2020-01-01", "leaf odd { type nowhere; }");
    CHECK(has_text(assign().bytes, "/m:odd"));
    put_module("m", "2020-01-01", "container c { uses nowhere; }");
    CHECK(has_text(assign().messages(), "sid update"));
}

TEST_CASE_FIXTURE(Sandbox, "an error names the file that has it, whichever module is asked for")
{
    put_module("a", "", "leaf x { type b:t; }", "import b { prefix b; }");
    put_module("b", "", "typedef t { type int8 { range 5..1; } }");
    const Answer answer = validation(R"({"a:x": 1})");
    CHECK(answer.first().file == path_of("b.yang"));
    CHECK(answer.first().line == 3);
}

TEST_CASE_FIXTURE(Sandbox, "two texts of one revision on the path are a warning")
{
    put("old/m.yang", yang_module("m", "2020-01-01", "leaf x { type int8; }"));
    put("new/m.yang", yang_module("m", "2020-01-01", "leaf x { type int16; }"));
    schema.modules = {"m"};
    const Answer created = perform([](Toolkit& toolkit, Answer& out) {
        return create_package(toolkit, {.name = "p", .version = "1.0.0"}, out, out);
    });
    const std::string package = put("p@1.0.0.ypkg", created.bytes);
    CHECK(perform([&](Toolkit& toolkit, Answer& out) { return check_package(toolkit, package, {}, out); }).codes() ==
          "warning edited-revision");
}

} // namespace yangsmith::test::rules
