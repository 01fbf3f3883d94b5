#include "sids.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(Sids, "an update with nothing to change keeps the bytes of the file")
{
    start(int8_leaves({"a"}), {.publish = true});
    const std::string compact = Json::parse(made.text).dump();
    made.text = compact;
    CHECK(update().codes() == "");
    CHECK(made.text == compact);
}

TEST_CASE_FIXTURE(Sids, "a new item takes the next SID, is unstable, and makes the file unpublished")
{
    start(int8_leaves({"b"}), {.publish = true});
    revise(int8_leaves({"a", "b"}));
    CHECK(items_with_status() == "m 1000 stable, /m:b 1001 stable, /m:a 1002 unstable");
    CHECK(comma_list(made.added) == "/m:a");
    CHECK(content()["sid-file-status"] == "unpublished");
}

TEST_CASE_FIXTURE(Sids, "an item that is gone becomes obsolete, and its SID is not given again")
{
    start(int8_leaves({"a"}));
    revise("");
    CHECK(comma_list(made.obsoleted) == "/m:a");
    revise(int8_leaves({"b"}));
    CHECK(items_with_status() == "m 1000 unstable, /m:a 1001 obsolete, /m:b 1002 unstable");
}

TEST_CASE_FIXTURE(Sids, "an item that comes back gets its old SID")
{
    start(int8_leaves({"a"}), {.publish = true});
    revise(int8_leaves({"b"}));
    revise(int8_leaves({"a"}), {.publish = true});
    CHECK(items_with_status() == "m 1000 stable, /m:a 1001 stable, /m:b 1002 obsolete");
}

TEST_CASE_FIXTURE(Sids, "the version of a .sid file counts up, and starts again with a new revision")
{
    start("");
    revise(int8_leaves({"a"}));
    revise(int8_leaves({"b"}));
    CHECK(content()["sid-file-version"] == 2);
    revise(int8_leaves({"c"}), {}, "2021-01-01");
    CHECK(content()["sid-file-version"] == 0);
    CHECK(content()["module-revision"] == "2021-01-01");
    CHECK(made.file_name == "m@2021-01-01.sid");
}

TEST_CASE_FIXTURE(Sids, "an update keeps the members that it does not know")
{
    start("");
    made.text = with_change(made.text, R"("item")", R"("vendor:extra": [1, {}], "item")");
    revise(int8_leaves({"a"}));
    CHECK(content()["vendor:extra"].dump() == "[1,{}]");
}

TEST_CASE_FIXTURE(Sids, "a .sid file is not updated to an older revision")
{
    start("");
    write_m("", "2019-01-01");
    const Answer answer = update();
    CHECK(answer.status == Status::failed);
    CHECK(has_text(answer.messages(), "newer"));
}

TEST_CASE_FIXTURE(Sids, "a full range stops an update until another is added")
{
    start(int8_leaves({"a"}), {.ranges = {{1000, 3}}});
    write_m(int8_leaves({"a", "b", "c", "d"}));
    const Answer answer = update();
    CHECK(answer.codes() == "range-full");
    CHECK(has_text(answer.messages(), "at least 2"));
    CHECK(update({.ranges = {{5000, 50}}}).codes() == "");
    CHECK(items() == "m 1000, /m:a 1001, /m:b 1002, /m:c 5000, /m:d 5001");
}

TEST_CASE_FIXTURE(Sids, "gaps between SIDs are used last, with a warning")
{
    start(int8_leaves({"a"}), {.ranges = {{1000, 5}}});
    made.text = with_change(made.text, R"("1001")", R"("1003")");
    revise(int8_leaves({"a", "b"}));
    write_m(int8_leaves({"a", "b", "c"}));
    CHECK(update().codes() == "warning sid-gap");
    CHECK(items() == "m 1000, /m:c 1001, /m:a 1003, /m:b 1004");
}

TEST_CASE_FIXTURE(Sids, "a renamed path takes the SIDs below it along, but not those of a longer name")
{
    start("identity i; container a { leaf x { type int8; } } container ab;");
    revise("identity j; container b { leaf x { type int8; } } container ab;",
           {.renames = {{"/m:a", "/m:b"}, {"i", "j"}}});
    CHECK(items() == "m 1000, j 1001, /m:b 1002, /m:b/x 1003, /m:ab 1004");
}

TEST_CASE_FIXTURE(Sids, "a renaming must lead from an item that is gone to one that is new")
{
    start("container a; container kept;");
    write_m("container b; container kept;");
    CHECK(update({.renames = {{"/m:no", "/m:b"}}}).codes() == "item-not-found");
    CHECK(update({.renames = {{"/m:a", "/m:no"}}}).codes() == "item-not-found");
    CHECK(update({.renames = {{"/m:a", "/m:kept"}}}).codes() == "sid-conflict");
    CHECK(update({.renames = {{"/m:kept", "/m:b"}}}).codes() == "sid-conflict");
}

TEST_CASE_FIXTURE(Sids, "a node keeps its SID when it moves into a choice or to another case")
{
    start("container c { leaf x { type int8; } }", {.style = SidPathStyle::pyang});
    revise(leaf_in_case);
    CHECK(items() == "m 1000, /m:c 1001, /m:c/h/k/x 1002, /m:c/h 1003, /m:c/h/k 1004");
    start(leaf_in_case, {.style = SidPathStyle::pyang, .publish = true});
    revise(with_change(leaf_in_case, "case k", "case other"));
    CHECK(items_with_status() == "m 1000 stable, /m:c 1001 stable, /m:c/h 1002 stable, /m:c/h/k 1003 obsolete, "
                                 "/m:c/h/other/x 1004 stable, /m:c/h/other 1005 unstable");
}

TEST_CASE_FIXTURE(Sids, "a .sid file of 2016 is updated in that format")
{
    start(int8_leaves({"a"}), {.dialect = Dialect::draft_2016});
    revise(int8_leaves({"b"}) + "identity i; rpc r { input { leaf p { type int8; } } }");
    const Json listed = Json::parse(made.text).at("items");
    CHECK(columns(listed, {"type", "label", "sid"}) ==
          "node /a 1000, identity m:i 1001, node /b 1002, rpc /r 1003, rpc /r/input/p 1004");
    CHECK(listed.back().at("assigned") == "2020-01-01T00:00:00Z");
}

TEST_CASE_FIXTURE(Sids, "a .sid file of a later draft is updated in that format")
{
    Json draft = Json::parse(R"({"assignment-ranges": [{"entry-point": 1000, "size": 9}],
        "module-name": "m", "module-revision": "2020-01-01",
        "items": [{"namespace": "module", "identifier": "m", "sid": 1000},
                  {"namespace": "data", "identifier": "/m:a", "sid": 1001, "type": "int8"}]})");
    made.text = draft.dump();
    write_m(int8_leaves({"a", "b"}));
    CHECK(update().codes() == "");
    draft["items"].push_back(object_of(R"("namespace": "data", "identifier": "/m:b", "sid": 1002, "type": "int8")"));
    CHECK(Json::parse(made.text) == draft);
}

TEST_CASE_FIXTURE(Sids, "migrating between styles keeps every SID")
{
    const auto migrate_to = [&](SidPathStyle style) {
        return make([&](Toolkit& toolkit, SidResult& result, Answer& out) {
            return migrate_sids(toolkit, {"-", made.text}, {.style = style}, result, out);
        });
    };
    start(leaf_in_case, {.style = SidPathStyle::pyang, .publish = true});
    CHECK(migrate_to(SidPathStyle::standard).codes() == "");
    CHECK(items_with_status() ==
          "m 1000 stable, /m:c 1001 stable, /m:c/h 1002 obsolete, /m:c/h/k 1003 obsolete, /m:c/x 1004 stable");
    CHECK(checking({made.text}).codes() == "");
    CHECK(migrate_to(SidPathStyle::pyang).codes() == "");
    CHECK(items() == "m 1000, /m:c 1001, /m:c/h 1002, /m:c/h/k 1003, /m:c/h/k/x 1004");
}

TEST_CASE_FIXTURE(Sids, "an updated file keeps the SIDs of the old one, but not the reverse")
{
    start(int8_leaves({"a"}));
    const Input older{"-", made.text};
    revise(int8_leaves({"b"}));
    CHECK(keeps_sids(older, {"-", made.text}));
    CHECK_FALSE(keeps_sids({"-", made.text}, older));
    CHECK_FALSE(keeps_sids(older, {"-", "{"}));
}

} // namespace yangsmith::test::rules
