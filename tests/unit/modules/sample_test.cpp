#include "models.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(Models,
                  "a sample takes one case, gives leafrefs targets, finds identities on the path and meets conditions")
{
    CHECK(
        sample({"box"}).json().dump() ==
        R"({"box:ports":{"port":[{"copper":[null],"count":3,"kind":"more:radio","more:air":{"band":[1]},"name":"name","peer":"name","speed":10}]}})");
    CHECK(sample({"more"}).json().dump() ==
          R"({"box:ports":{"port":[{"kind":"more:radio","more:air":{"band":[1]},"name":"name"}]}})");
    CHECK(sample({"box"}, {.mandatory = true}).json().dump() ==
          R"({"box:ports":{"port":[{"kind":"more:fibre","name":"name"}]}})");
    CHECK(has_text(sample({"box"}, {.with_state = true}).bytes, "\"up\""));
    CHECK(sample({"box"}, {.path = "/reset"}).json().dump() == R"({"box:reset":{"hard":true}})");
}

TEST_CASE_FIXTURE(Models, "the values of a sample fit their patterns, lengths, ranges and each other")
{
    put_module("odd", "", R"(container c { must "low < high";
        leaf code { type string { length 9..12; pattern '[A-F]{2}(-\d+)+'; pattern '.*0' { modifier invert-match; } } }
        leaf low { type int8 { range -9..-3; } } leaf high { type decimal64 { fraction-digits 2; range -20..-1; } }
        leaf key { type binary { length 16; } } leaf at { type instance-identifier; }
        list l { key "a b"; min-elements 3; unique u; leaf a { type boolean; } leaf b { type string; } leaf u { type uint8; mandatory true; } }
        leaf in { type leafref { path "../l[a = current()/../flag]/b"; } } leaf flag { type boolean; default false; } })");
    for (const Format format : {Format::json, Format::xml}) {
        const Answer answer = sample({"odd"}, {}, format);
        CHECK(answer.messages() == "");
        CHECK(validation(answer.bytes).messages() == "");
    }
    CHECK(sample({"odd"}).json().at("odd:c").size() == 8);
}

TEST_CASE_FIXTURE(Models, "a list gets its entries even if only the combinations of its keys are enough")
{
    put_module(
        "odd", "",
        R"(list l { key "a b"; min-elements 6; leaf a { type boolean; } leaf b { type uint8 { range 1..3; } } })");
    const Answer answer = sample({"odd"});
    CHECK(answer.messages() == "");
    CHECK(answer.json().at("odd:l").size() == 6);
    CHECK(validation(answer.bytes).messages() == "");
}

TEST_CASE_FIXTURE(Models, "a condition that cannot be met leaves its node out, or the sample invalid, with a warning")
{
    put_module("odd", "", R"(leaf a { type uint8; } leaf b { when "../a = 1 and ../a = 2"; type uint8; })");
    CHECK(sample({"odd"}).codes() == "warning incomplete-sample");
    CHECK(sample({"odd"}).json().dump() == R"({"odd:a":1})");
    put_module("odd", "", R"x(leaf a { type uint8; must "false()"; })x");
    CHECK(has_text(sample({"odd"}).first().message, "not valid"));
}

TEST_CASE_FIXTURE(Models, "a sample takes another case if one is ruled out, and as many targets as a leaf-list needs")
{
    put_module(
        "odd", "",
        R"x(choice c { mandatory true; case a { when "false()"; leaf a { type uint8; } } leaf b { type uint8; } })x");
    CHECK(sample({"odd"}).json().dump() == R"({"odd:b":1})");
    put_module("odd", "",
               "list l { key k; leaf k { type uint8; } } leaf-list r { min-elements 2; type leafref { path /l/k; } } "
               "leaf s { type string { length 0; } }");
    CHECK(sample({"odd"}).json().dump() == R"({"odd:l":[{"k":1},{"k":2}],"odd:r":[1,2],"odd:s":""})");
}

} // namespace yangsmith::test::rules
