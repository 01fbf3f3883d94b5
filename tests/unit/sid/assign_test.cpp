#include "sids.hpp"

namespace yangsmith::test::rules {

TEST_CASE_FIXTURE(Sids, "SIDs go to modules, identities, features and nodes, each sorted by name")
{
    put("s.yang", "submodule s { yang-version 1.1; belongs-to m { prefix m; } identity i; }");
    put_module("m", "2020-01-01", int8_leaves({"b", "a"}) + "feature f; identity h;", "include s;");
    CHECK(assign().codes() == "");
    CHECK(items({"sid", "namespace", "identifier"}) ==
          "1000 module m, 1001 module s, 1002 identity h, 1003 identity i, "
          "1004 feature f, 1005 data /m:a, 1006 data /m:b");
    CHECK(made.file_name == "m@2020-01-01.sid");
}

TEST_CASE_FIXTURE(Sids, "SIDs run through the ranges in the order given")
{
    start(int8_leaves({"a", "b", "c"}), {.ranges = {{2000, 2}, {1000, 5}}});
    CHECK(items() == "/m:b 1000, /m:c 1001, m 2000, /m:a 2001");
}

TEST_CASE_FIXTURE(Sids, "a node gets a SID whatever features, status or deviations apply")
{
    start(R"(feature f; leaf a { if-feature "not f"; type int8; } leaf b { status obsolete; type int8; }
             leaf c { type int8; } deviation /m:c { deviate not-supported; })");
    CHECK(items({"identifier"}) == "m, f, /m:a, /m:b, /m:c");
}

TEST_CASE_FIXTURE(Sids, "a grouping gets SIDs only where it is used")
{
    start("grouping g { leaf x { type int8; } } grouping unused { leaf y { type int8; } } "
          "container a { uses g; } container b { uses g; }");
    CHECK(items({"identifier"}) == "m, /m:a, /m:a/x, /m:b, /m:b/x");
}

TEST_CASE_FIXTURE(Sids, "an operation has SIDs for its input and output even if it defines neither")
{
    start("container c { action go; } notification n; rpc r;");
    CHECK(items({"identifier"}) ==
          "m, /m:c, /m:c/go, /m:c/go/input, /m:c/go/output, /m:n, /m:r, /m:r/input, /m:r/output");
}

TEST_CASE_FIXTURE(Sids, "nodes of an augment are numbered with the module that adds them")
{
    put_module("base", "2019-01-01", "container top { choice h; }");
    put_module("m", "2020-01-01", "augment /b:top/b:h { container a; }", "import base { prefix b; }");
    CHECK(assign().codes() == "");
    CHECK(items() == "m 1000, /base:top/m:a 1001");
    CHECK(columns(content()["dependency-revision"], {"module-name", "module-revision"}) == "base 2019-01-01");
    CHECK(checking({made.text}).codes() == "");
    CHECK(assign({}, "base").codes() == "");
    CHECK(items() == "base 1000, /base:top 1001");
}

TEST_CASE_FIXTURE(Sids, "a structure and its nodes get SIDs")
{
    put_module("m", "", "sx:structure t { anyxml x; }", "import ietf-yang-structure-ext { prefix sx; }");
    CHECK(assign().codes() == "");
    CHECK(items() == "m 1000, /m:t 1001, /m:t/x 1002");
    CHECK(made.file_name == "m.sid");
}

TEST_CASE_FIXTURE(Sids, "choices and cases get SIDs only in the style of pyang")
{
    start(leaf_in_case);
    CHECK(items() == "m 1000, /m:c 1001, /m:c/x 1002");
    start(leaf_in_case, {.style = SidPathStyle::pyang});
    CHECK(items() == "m 1000, /m:c 1001, /m:c/h 1002, /m:c/h/k 1003, /m:c/h/k/x 1004");
}

TEST_CASE_FIXTURE(Sids, "new SIDs are unstable unless the file is published")
{
    start("");
    CHECK(items_with_status() == "m 1000 unstable");
    CHECK(content()["sid-file-status"] == "unpublished");
    start("", {.publish = true});
    CHECK(items_with_status() == "m 1000 stable");
    CHECK(content()["sid-file-status"] == "published");
}

TEST_CASE_FIXTURE(Sids, "a range must have room for every item")
{
    write_m(int8_leaves({"a", "b"}));
    CHECK(assign({.ranges = {{1000, 2}}}).codes() == "range-full");
    CHECK(assign({.ranges = {{1000, 3}}}).codes() == "");
}

TEST_CASE_FIXTURE(Sids, "ranges may touch, but not overlap")
{
    write_m("");
    CHECK(assign({.ranges = {{1000, 9}, {1008, 9}}}).codes() == "overlapping-ranges");
    CHECK(assign({.ranges = {{1000, 9}, {1009, 9}}}).codes() == "");
}

TEST_CASE_FIXTURE(Sids, "a range lies between 1 and the largest 63-bit number")
{
    write_m("");
    CHECK(assign({.ranges = {{0, 9}}}).codes() == "usage");
    CHECK(assign({.ranges = {{INT64_MAX - 1, 3}}}).codes() == "usage");
    CHECK(assign({.ranges = {{INT64_MAX, 1}}}).codes() == "");
    CHECK(items() == "m 9223372036854775807");
}

TEST_CASE_FIXTURE(Sids, "the recommended range is a multiple of 50 with a third to spare")
{
    const auto recommended_for = [&](std::uint64_t total) {
        std::string body;
        for (std::uint64_t n = 1; n < total; ++n) {
            body += "feature f" + std::to_string(n) + ";";
        }
        write_m(body);
        SidCount count;
        perform([&](Toolkit& toolkit, Answer& out) { return count_sids(toolkit, "m", {}, count, out); });
        CHECK(count.items == total);
        return count.recommended_size;
    };
    CHECK(recommended_for(1) == 50);
    CHECK(recommended_for(37) == 50);
    CHECK(recommended_for(38) == 100);
}

TEST_CASE_FIXTURE(Sids, "a package chooses the revision that is numbered")
{
    put_module("m", "2020-01-01");
    put_module("m", "2021-01-01");
    CHECK(assign().codes() == "");
    CHECK(content()["module-revision"] == "2021-01-01");
    schema.packages = {put("p@1.0.0.ypkg", R"({"ietf-yang-instance-data:instance-data-set": {"content-data": {
        "ietf-yang-package-instance:package": {"name": "p", "version": "1.0.0",
            "includes": {"module": [{"name": "m", "version": "2020-01-01"}]}}}}})")};
    CHECK(assign().codes() == "");
    CHECK(content()["module-revision"] == "2020-01-01");
}

TEST_CASE_FIXTURE(Sids, "nothing that libyang adds to a module gets a SID")
{
    schema.search_path = {yuma_folder};
    CHECK(assign({.ranges = {{1000, 200}}}, "ietf-netconf").codes() == "");
    CHECK(columns(content()["dependency-revision"], {"module-name"}) == "ietf-inet-types");
    CHECK_FALSE(has_text(made.text, "rpc-error"));
}

} // namespace yangsmith::test::rules
