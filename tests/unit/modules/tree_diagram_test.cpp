#include "models.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(Models, "a diagram has typedef names, leafref targets, features, status, operations and groupings")
{
    CHECK(tree({"box"}, {.groupings = true}).bytes == R"(module: box
  +--rw ports
     +--rw port* [name]
        +--rw name            string
        +--rw kind            identityref
        x--rw speed?          speed
        +--rw count?          uint8 {fast}?
        +--rw (medium)?
        |  +--:(copper)
        |  |  +--rw copper?   empty
        |  +--:(light)
        |     +--rw colour?   string
        +--rw peer?           -> /ports/port/name
        +--ro up?             boolean

  rpcs:
    +---x reset
       +---w input
          +---w hard?   boolean

  notifications:
    +---n gone
       +--ro why?   <anydata>

  grouping counted:
    +-- count?   uint8
)");
}

TEST_CASE_FIXTURE(Models, "an augment is shown by itself, or in its place if its target is in the diagram")
{
    CHECK(tree({"more"}).bytes ==
          "module: more\n\n  augment /b:ports/b:port:\n    +--rw air!\n       +--rw band*   uint8\n");
    CHECK(tree({"box", "more"}, {.path = "/ports/port[name=a]/air", .depth = 1}).bytes ==
          "module: box\n  +--rw ports\n     +--rw port* [name]\n        +--rw more:air!\n              ...\n");
    CHECK(tree({"box"}, {.path = "/ports/prot"}).codes() == "usage");
}

TEST_CASE_FIXTURE(Models, "what does not fit a line goes on the next")
{
    CHECK(tree({"more"}, {.line_length = 24}).bytes == "module: more\n\n  augment /b:ports\n            /b:port:\n    "
                                                       "+--rw air!\n       +--rw band*\n               uint8\n");
}

TEST_CASE_FIXTURE(Models, "a diagram shows the features and deviations of the schema")
{
    put_module("dev", "", R"(deviation /b:ports/b:port/b:peer { deviate not-supported; }
        deviation /b:ports/b:port/b:speed { deviate replace { type string; } deviate add { config false; } })",
               "import box { prefix b; }");
    schema.modules = {"dev"};
    schema.features = {"box:"};
    const std::string text = tree({"box"}).bytes;
    CHECK(has_text(text, "x--ro speed?          string"));
    CHECK((!has_text(text, "peer") && !has_text(text, "count")));
}

TEST_CASE_FIXTURE(Models, "paths come in three spellings, with resolved types, and are found by name or description")
{
    using Style = PathListOptions::Style;
    CHECK(paths({.find = "SPEED"}).bytes == "/box:ports/port/speed  leaf uint32 config units=Mbit/s module=box\n");
    CHECK(paths({.find = "people call", .style = Style::gnmi}).bytes.starts_with("/ports/port[name=*]/name  leaf"));
    CHECK(paths({.path = "/ports/port/peer", .style = Style::restconf})
              .bytes.starts_with("/box:ports/port={name}/peer  leaf string"));
    CHECK(paths({.find = "nothing"}).codes() == "warning nothing-selected");
    CHECK(columns(paths({.format = PathListOptions::Format::json}, {"more"}).json().at("nodes"), {"path", "kind"}) ==
          "/box:ports/port/more:air container, /box:ports/port/more:air/band leaf-list");
    CHECK(has_text(paths({.format = PathListOptions::Format::csv}).bytes,
                   "\n/box:reset/input/hard,leaf,boolean,boolean,input,,,,box,\n"));
}

TEST_CASE_FIXTURE(Models, "a grouping that uses itself is refused, not drawn")
{
    put_module("odd", "", "grouping g { container c { uses g; } }");
    CHECK(tree({"odd"}, {.groupings = true}).codes() == "limit-exceeded");
}

} // namespace yangsmith::test::rules
