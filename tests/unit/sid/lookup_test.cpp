#include "sids.hpp"

namespace yangsmith::test::rules {
namespace {

struct LookingUpSids : Sids {
    Answer listing(SidListFormat format, const Strings& wanted = {}) const
    {
        return perform([&](Toolkit&, Answer& out) { return list_sids({{"-", made.text}}, wanted, format, out, out); });
    }

    void use_file() { schema.sid_files = {put("m.sid", made.text)}; }
};

} // namespace

TEST_CASE_FIXTURE(LookingUpSids, "an item is found by its SID or by its path in any style")
{
    start(leaf_in_case, {.style = SidPathStyle::pyang});
    const Json expected = Json::parse(R"({"items": [{"sid": "1004", "module": "m", "revision": "2020-01-01",
        "namespace": "data", "status": "unstable", "identifier": "/m:c/h/k/x"}]})");
    for (const std::string wanted : {"1004", "/m:c/h/k/x", "/m:c/x", "/c/x"}) {
        CAPTURE(wanted);
        CHECK(listing(SidListFormat::json, {wanted}).json() == expected);
    }
    CHECK(listing(SidListFormat::json, {"7"}).codes() == "item-not-found");
}

TEST_CASE_FIXTURE(LookingUpSids, "a C header has no constant for an obsolete item")
{
    start(int8_leaves({"gone", "kept"}));
    revise(int8_leaves({"kept"}));
    const std::string header = listing(SidListFormat::c_header).bytes;
    CHECK(has_text(header, "SID_M_KEPT"));
    CHECK_FALSE(has_text(header, "SID_M_GONE"));
}

TEST_CASE_FIXTURE(LookingUpSids, "CBOR with SIDs cannot be read without a .sid file")
{
    write_m(int8_leaves({"a"}));
    const Answer answer = validation("{1001: 5}", {.format = Format::diag});
    CHECK(answer.codes() == "sid-file-not-found");
    CHECK(answer.status == Status::failed);
}

TEST_CASE_FIXTURE(LookingUpSids, "SIDs cannot be written for a module that no .sid file covers")
{
    start(int8_leaves({"a"}));
    use_file();
    put_module("n", "", int8_leaves({"a"}));
    CHECK(conversion(R"({"m:a": 5})", Format::cbor).bytes == "\xa1\x19\x03\xe9\x05");
    CHECK(conversion(R"({"n:a": 5})", Format::cbor).codes() == "sid-file-not-found");
}

TEST_CASE_FIXTURE(LookingUpSids, "a .sid file serves another revision of its module, with a warning")
{
    start(int8_leaves({"a"}));
    use_file();
    write_m(int8_leaves({"a", "b"}), "2021-01-01");
    const Answer answer = conversion("\xa1\x19\x03\xe9\x05", Format::json);
    CHECK(answer.codes() == "warning sid-revision");
    CHECK(answer.json() == object_of(R"("m:a": 5)"));
}

} // namespace yangsmith::test::rules
