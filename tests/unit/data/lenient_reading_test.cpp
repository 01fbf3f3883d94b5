#include "sandbox.hpp"

#include <regex>

namespace yangsmith::test::rules {
namespace {

struct Shop : Sandbox {
    Shop()
    {
        put("shop.yang", with_change(yang_module("shop", "", R"(identity kind; container shop {
            list item { key name; leaf name { type string; } leaf kind { type identityref { base kind; } } }
            list shelf { key "row place"; leaf row { type uint8; } leaf place { type uint8; } leaf full { type empty; } }
            leaf price { type decimal64 { fraction-digits 2; } } leaf code { type string { pattern '^[0-9]+$|^none$'; } }
            leaf mood { type enumeration { enum calm; enum busy; } } leaf days { type bits { bit mon; bit tue; } }
            leaf size { type union { type uint8 { range 10..20; } type enumeration { enum small; enum large; } } }
            leaf opening-time { type uint8; } leaf open { type boolean; } leaf best { type instance-identifier { require-instance false; } } })"),
                                     "prefix shop", "prefix s"));
        put("extra.yang",
            with_change(yang_module("extra", "",
                                    R"(identity tea { base s:kind; } grouping g { leaf colour { type string; } }
            augment /s:shop/s:item { uses g; })",
                                    "import shop { prefix s; }"),
                        "prefix extra", "prefix x"));
        schema.lenient = true;
    }

    /// The members of the shop after a conversion, or the codes of its errors.
    std::string shop(const std::string& members, Format format = Format::json) const
    {
        const Answer answer = perform([&](Toolkit& toolkit, Answer& out) {
            return convert(toolkit, {"-", R"({"shop:shop": {)" + members + "}}"}, {.format = format},
                           {.format = Format::json}, out, out);
        });
        return answer.ok() ? answer.json().at("shop:shop").dump()
                           : std::regex_replace(answer.codes(), std::regex{"warning [a-z-]+, "}, "");
    }
};

} // namespace

TEST_CASE_FIXTURE(Shop, "a member or an identity finds its module on the search path, by its name or its prefix")
{
    const std::string right = R"({"item":[{"extra:colour":"red","kind":"extra:tea","name":"a"}]})";
    CHECK(shop(R"("item": [{"name": "a", "colour": "red", "kind": "tea"}])") == right);
    CHECK(shop(R"("s:item": [{"name": "a", "x:colour": "red", "kind": "x:tea"}])") == right);
    CHECK(shop(R"("item": [{"name": "a", "kind": "s:tea"}])") == "module-not-found");
    CHECK(shop(R"("opening_time": 9)") == R"({"opening-time":9})");
}

TEST_CASE_FIXTURE(Shop, "the name of a keyed entry gives the keys that it lacks, and must agree with those that it has")
{
    CHECK(shop(R"("shelf": {"1 2": {"full": true}})") == R"({"shelf":[{"full":[null],"place":2,"row":1}]})");
    CHECK(shop(R"("item": {"green tea": {}})") == R"({"item":[{"name":"green tea"}]})");
    CHECK(shop(R"("item": {"a": {"name": "b"}})") == "invalid-target");
    CHECK(shop(R"("shelf": {"1": {}})") == "missing-key, missing-key");
    CHECK(shop(R"("shelf": {"1 2": {"full": false}})") != R"({"shelf":[{"full":[null],"place":2,"row":1}]})");
}

TEST_CASE_FIXTURE(Shop, "an instance-identifier may name its modules as loosely as members do")
{
    for (const std::string path : {"/shop/item[name=a]/colour", "/s:shop/s:item[s:name='a']/x:colour",
                                   "/shop:shop/shop:item[name='a']/extra:colour"}) {
        CHECK(shop(R"("best": ")" + path + '"') == R"({"best":"/shop:shop/item[name='a']/extra:colour"})");
    }
    CHECK(shop(R"("best": "/shop/item/colour")") == "invalid-instance-identifier");
}

TEST_CASE_FIXTURE(Shop, "annotations and values in XML may be as loose as members and values in JSON")
{
    CHECK(shop(R"("opening_time": 9, "@opening_time": {"operation": "merge"})") ==
          R"({"@opening-time":{"ietf-netconf:operation":"merge"},"opening-time":9})");
    CHECK(
        conversion(R"(<shop><open operation="merge">True</open><price>3.2899999618530273</price></shop>)", Format::json)
            .json()
            .dump() == R"({"shop:shop":{"@open":{"ietf-netconf:operation":"merge"},"open":true,"price":"3.29"}})");
}

TEST_CASE_FIXTURE(Shop, "a decimal may be a number, but is not rounded")
{
    CHECK(shop(R"("price": 1.5e1)") == R"({"price":"15.0"})");
    CHECK(shop(R"("price": 3.2899999618530273)") == R"({"price":"3.29"})");
    CHECK(shop(R"("price": 1.125)") == "invalid-value");
    CHECK(shop(R"("price": 123456789.123)") == "invalid-value");
}

TEST_CASE_FIXTURE(Shop, "CBOR may have the forms of pycoreconf and of routers, where they have one meaning")
{
    CHECK(
        shop(
            R"("price": 2.5, "mood": "busy", "days": "mon tue", "size": 44(1), "shelf": {"row": 1, "place": "2", "full": [null]})",
            Format::diag) ==
        R"({"days":"mon tue","mood":"busy","price":"2.5","shelf":[{"full":[null],"place":2,"row":1}],"size":"large"})");
    CHECK(shop(R"("mood": 44("calm"), "size": "small")", Format::diag) == R"({"mood":"calm","size":"small"})");
    CHECK(shop(R"("price": 250)", Format::diag) == "wrong-type");
    CHECK(shop(R"("mood": "angry")", Format::diag) == "wrong-type");
}

TEST_CASE_FIXTURE(Shop, "^ and $ are anchors only in a lenient reading, or in a module that declares regexp-posix")
{
    CHECK(shop(R"("code": "none")") == R"({"code":"none"})");
    CHECK(shop(R"("code": "4x")") == "pattern-mismatch");
    schema.lenient = false;
    CHECK(has_text(validation(R"({"shop:shop": {"code": "42"}})").first().hint, "--lenient takes them for anchors"));
    put_module("openconfig-extensions", "", "extension regexp-posix;");
    put_module("m", "", R"(oc:regexp-posix; leaf x { type string { pattern '^[$^]a\$$'; } })",
               "import openconfig-extensions { prefix oc; }");
    CHECK(validation(R"({"m:x": "^a$"})").codes() == "");
}

TEST_CASE_FIXTURE(Shop, "the data decides between modules with one top-level name, or the message lists them")
{
    put_module("other", "", "container shop { leaf owner { type string; } leaf opening-time { type string; } }");
    CHECK(conversion(R"({"shop": {"owner": "a"}})", Format::json).json().contains("other:shop"));
    CHECK(conversion(R"(<shop><mood>calm</mood></shop>)", Format::json).json().contains("shop:shop"));
    const Answer tie = validation(R"({"shop": {"opening-time": 9}})");
    CHECK(tie.codes() == "member-name");
    CHECK(has_text(tie.first().message, "other or shop"));
    schema.modules = {"other"};
    CHECK(validation(R"({"shop": {"opening-time": 9}})").ok());
}

TEST_CASE_FIXTURE(Shop, "what the schema lacks is left out with one warning for each name, and nothing else is")
{
    schema.lenient = false;
    const auto skipping = [this](const std::string& text) {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return convert(toolkit, {"-", text}, {.skip_unknown = true}, {.format = Format::json}, out, out);
        });
    };
    const Answer answer = skipping(
        R"({"v:top": 1, "shop:shop": {"item": [{"name": "a", "odd": 1, "@odd": {}}, {"name": "b", "odd": {}}]}})");
    CHECK(answer.codes() == "warning skipped-member, warning skipped-member");
    CHECK(answer.json().dump() == R"({"shop:shop":{"item":[{"name":"a"},{"name":"b"}]}})");
    CHECK(skipping(R"({"shop:shop": {"mood": "angry"}})").codes() == "invalid-enum");
    CHECK(has_text(skipping(R"({"shop:shop": {"item": [{"name": "a", "colour": "red"}]}})").first().hint, "--lenient"));
    CHECK(has_text(conversion(R"({"shop:shop": {"odd": 1}})", Format::json).first().hint, "--skip-unknown"));
}

} // namespace yangsmith::test::rules
