#include "sids.hpp"

namespace yangsmith::test::rules {
namespace {

struct CheckingSids : Sids {
    CheckingSids() { start(int8_leaves({"a", "b"}), {.publish = true}); }

    /// Of the file after one change. Checking and validating must agree.
    std::string faults(const std::string& from, const std::string& to) const
    {
        const std::string text = with_change(made.text, from, to);
        std::string codes = checking({text}).codes();
        CHECK(validation(text).codes() == codes);
        return codes;
    }

    /// Of the file, if the previous one differed by one change.
    std::string faults_since(const std::string& now, const std::string& earlier,
                             const std::vector<SidRename>& renames = {}) const
    {
        const Input previous{path_of("old.sid"), with_change(made.text, now, earlier)};
        return checking({made.text}, {.previous = {previous}, .renames = renames}).codes();
    }
};

} // namespace

TEST_CASE_FIXTURE(CheckingSids, "a .sid file must have the items of its module, and no others")
{
    CHECK(checking({made.text}).codes() == "");
    CHECK(faults("/m:b", "/m:z") == "missing-sid, stale-sid");
}

TEST_CASE_FIXTURE(CheckingSids, "one SID cannot name two items")
{
    CHECK(faults(R"("1002")", R"("1001")") == "sid-conflict");
}

TEST_CASE_FIXTURE(CheckingSids, "one item cannot have two SIDs")
{
    CHECK(faults("/m:b", "/m:a") == "missing-sid, sid-conflict, stale-sid");
}

TEST_CASE_FIXTURE(CheckingSids, "a SID must lie in a range of its file")
{
    CHECK(faults(R"("1002")", R"("1019")") == "");
    CHECK(faults(R"("1002")", R"("1020")") == "sid-out-of-range");
    CHECK(faults(R"("1002")", R"("999")") == "sid-out-of-range");
}

TEST_CASE_FIXTURE(CheckingSids, "the identifier of a node must be a legal path")
{
    CHECK(faults("/m:b", "/m:/m:b") == "illegal-identifier");
}

TEST_CASE_FIXTURE(CheckingSids, "a published .sid file has no unstable item")
{
    CHECK(faults(R"("stable")", R"("unstable")") == "unstable-sid");
}

TEST_CASE_FIXTURE(CheckingSids, "a SID is a number in a string, and a bare number is only a note")
{
    CHECK(faults(R"("1002")", R"("x")") == "invalid-sid-file");
    CHECK(faults(R"("1002")", "1002") == "note sid-file-form");
}

TEST_CASE_FIXTURE(CheckingSids, "the ranges of a .sid file cannot overlap")
{
    CHECK(faults(R"("size": "20")", R"("size": "20"}, {"entry-point": "1019", "size": "5")") == "overlapping-ranges");
}

TEST_CASE_FIXTURE(CheckingSids, "an experimental range is a note")
{
    CHECK(faults(R"("size": "20")", R"("size": "20"}, {"entry-point": "60000", "size": "5")") == "note special-range");
}

TEST_CASE_FIXTURE(CheckingSids, "a .sid file is held to the schema of RFC 9595, but may have more members")
{
    CHECK(faults(R"("item")", R"("description": 5, "item")") == "wrong-type");
    CHECK(faults(R"("item")", R"("other": {}, "item")") == "note sid-file-form");
}

TEST_CASE_FIXTURE(CheckingSids, "a .sid file is checked only against the revision that it names")
{
    CHECK(faults("2020-01-01", "2022-01-01") == "module-not-found");
}

TEST_CASE_FIXTURE(CheckingSids, "the files of two modules cannot share numbers, but copies of one file can")
{
    const std::string of_m = made.text;
    put_module("n", "", int8_leaves({"a"}));
    CHECK(assign({.ranges = {{1002, 5}}}, "n").codes() == "");
    CHECK(checking({of_m, made.text}).codes() == "overlapping-ranges, sid-conflict");
    CHECK(checking({of_m, of_m}).codes() == "");
}

TEST_CASE_FIXTURE(CheckingSids, "an item cannot have another SID than in the previous file")
{
    CHECK(faults_since(R"("1002")", R"("1003")") == "sid-moved");
}

TEST_CASE_FIXTURE(CheckingSids, "a SID of the previous file cannot vanish")
{
    CHECK(faults_since(R"("item": [)", R"("item": [{"namespace": "feature", "identifier": "f", "sid": "1009"},)") ==
          "sid-vanished");
}

TEST_CASE_FIXTURE(CheckingSids, "a SID names another item than before only if the renaming is confirmed")
{
    CHECK(faults_since("/m:b", "/m:z") == "sid-reused");
    CHECK(faults_since("/m:b", "/m:z", {{"/m:z", "/m:b"}}) == "");
}

} // namespace yangsmith::test::rules
