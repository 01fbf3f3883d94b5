#include "sets.hpp"

namespace yangsmith::test::rules {
namespace {

struct SetHeaders : Sets {
    std::string faults_of_file(const std::string& name, const std::string& header) const
    {
        const Input input{put(name, set_of(header))};
        return perform([&](Toolkit& toolkit, Answer& out) { return validate(toolkit, input, {}, out); }).codes();
    }

    /// The default size of a park is 5.
    std::string faults_of_park(const std::string& mode, const std::string& members, const ReadOptions& read = {}) const
    {
        return faults(R"("includes-defaults": ")" + mode + '"', R"({"zoo:park": {"name": "p")" + members + "}}", read);
    }

    const std::string state = R"({"zoo:park": {"visits": {"age": [1]}}})";
    const std::string history = R"("revision": [{"date": "2025-02-01"}, {"date": "2025-01-01"}])";
};

} // namespace

TEST_CASE_FIXTURE(SetHeaders, "the header and the content of a set are checked in one run")
{
    const Answer answer = validation(set_of(R"("timestamp": "now", "odd": 1)", R"({"zoo:types": {"i8": 300}})"));
    REQUIRE(answer.codes() == "pattern-mismatch, unknown-member, out-of-range");
    CHECK(answer.diagnostics[2].path == "/zoo:types/i8");
    CHECK(answer.diagnostics[2].line == 2);
}

TEST_CASE_FIXTURE(SetHeaders, "the format version of a set must be one that exists")
{
    CHECK(faults(R"("format-version": "2022-01-20")") == "");
    CHECK(faults(R"("format-version": "2030-01-01")") == "format-version");
}

TEST_CASE_FIXTURE(SetHeaders, "a set is an object, which may be empty, with nothing beside it")
{
    CHECK(validation(R"({"ietf-yang-instance-data:instance-data-set": {}})").codes() == "");
    CHECK(validation(R"({"ietf-yang-instance-data:instance-data-set": 5})").codes() == "wrong-shape");
    CHECK(validation(R"({"ietf-yang-instance-data:instance-data-set": {}, "zoo:types": {}})").codes() ==
          "wrong-content");
}

TEST_CASE_FIXTURE(SetHeaders, "the content of a set may be partial unless a complete check is asked for")
{
    CHECK(faults("", state) == "");
    CHECK(faults("", state, {.level = CheckLevel::complete}) == "missing-mandatory, missing-mandatory");
}

TEST_CASE_FIXTURE(SetHeaders, "a set for a configuration datastore holds no state")
{
    CHECK(faults(R"("datastore": "ietf-datastores:operational")", state) == "");
    CHECK(faults(R"("datastore": "ietf-datastores:startup")", state) == "state-in-config");
}

TEST_CASE_FIXTURE(SetHeaders, "the file of a set is named after it, perhaps with its newest revision or its timestamp")
{
    const std::string header = history + R"(, "name": "s", "timestamp": "2025-02-01T10:00:00Z")";
    CHECK(faults_of_file("s.yid", header) == "");
    CHECK(faults_of_file("s@2025-02-01.json", header) == "");
    CHECK(faults_of_file("s@2025-02-01T10_00_00Z.yid", header) == "");
    CHECK(faults_of_file("t.yid", header) == "warning file-name");
    CHECK(faults_of_file("s@2025-01-01.yid", header) == "warning file-name");
    CHECK(faults_of_file("s@2025-02-01T11_00_00Z.yid", header) == "warning file-name");
}

TEST_CASE_FIXTURE(SetHeaders, "the revisions of a set should be newest first")
{
    CHECK(faults(history) == "");
    CHECK(faults(with_change(history, "2025-01", "2025-03")) == "warning revision-order");
}

TEST_CASE_FIXTURE(SetHeaders, "the timestamp of a set should be on the day of its newest revision")
{
    CHECK(faults(history + R"(, "timestamp": "2025-01-01T10:00:00Z")") == "warning timestamp-mismatch");
}

TEST_CASE_FIXTURE(SetHeaders, "a set that trims defaults should hold none")
{
    CHECK(faults_of_park("trim", R"(, "size": 5)") == "warning includes-defaults");
    CHECK(faults_of_park("trim", R"(, "size": 6)") == "");
    CHECK(faults_of_park("explicit", R"(, "size": 5)") == "");
}

TEST_CASE_FIXTURE(SetHeaders, "a set that reports all defaults is held to that only by a complete check")
{
    CHECK(faults_of_park("report-all", "") == "");
    CHECK(faults_of_park("report-all", "", {.level = CheckLevel::complete}) == "warning includes-defaults");
    CHECK(faults_of_park("report-all", R"(, "size": 5)", {.level = CheckLevel::complete}) == "");
}

TEST_CASE_FIXTURE(SetHeaders, "a default tag belongs on a default value, in a set that tags them")
{
    const std::string tag = R"(, "@size": {"ietf-netconf-with-defaults:default": true})";
    CHECK(faults_of_park("report-all-tagged", R"(, "size": 5)" + tag) == "");
    CHECK(faults_of_park("report-all-tagged", R"(, "size": 6)" + tag) == "warning includes-defaults");
    CHECK(faults_of_park("explicit", R"(, "size": 5)" + tag) == "warning includes-defaults");
}

} // namespace yangsmith::test::rules
