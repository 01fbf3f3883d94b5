#include "sets.hpp"

namespace yangsmith::test::rules {
namespace {

struct Wrapping : Sets {
    Answer wrapping(const std::string& text, const WrapOptions& header = {}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return wrap_set(toolkit, {"-", text}, header, {}, {}, out, out);
        });
    }

    Answer unwrapping(const std::string& text) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return unwrap_set(toolkit, {"-", text}, {}, {}, out, out);
        });
    }

    Answer upgrading(const std::string& text, const WriteOptions& write = {}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return upgrade_set(toolkit, {"-", text}, {}, write, out, out);
        });
    }

    Json summary(const std::string& text) const
    {
        const auto job = [&](Toolkit& toolkit, Answer& out) {
            return describe_set(toolkit, {"-", text}, ResultFormat::json, out, out);
        };
        return perform(job).json();
    }
};

const std::string set_of_2018 = R"(<?xml version="1.0"?>
<y:instance-data-set xmlns:y="urn:ietf:params:xml:ns:yang:ietf-yang-instance-data" later="use">
  <y:name>old</y:name>
  <y:revision>2018-01-25</y:revision>
  <y:description>Two  spaces</y:description>
  <y:data><!-- keep me --><types xmlns="urn:example:zoo" xmlns:v="urn:v" v:mark="1"><i8>1</i8></types></y:data>
</y:instance-data-set>
)";

} // namespace

TEST_CASE_FIXTURE(Wrapping, "wrapping lists the revisions that the content needs")
{
    const std::string header =
        module_list({"zoo@2026-01-01", "zoo-extra@2026-01-02"}) + R"(, "name": "s", "includes-defaults": "explicit")";
    CHECK(wrapping(fox_content, {.name = "s"}).json() == Json::parse(set_of(header, fox_content)));
}

TEST_CASE_FIXTURE(Wrapping, "unwrapping gives back what was wrapped")
{
    CHECK(unwrapping(wrapping(fox_content).bytes).json() == Json::parse(fox_content));
}

TEST_CASE_FIXTURE(Wrapping, "a set cannot be wrapped again, nor bare data unwrapped")
{
    CHECK(wrapping(set_of("")).codes() == "wrong-content");
    CHECK(unwrapping(winged_content).codes() == "wrong-content");
}

TEST_CASE_FIXTURE(Wrapping, "the revision of a new set must be a real date")
{
    CHECK(wrapping(winged_content, {.revision = "2026-02-30"}).codes() == "usage");
}

TEST_CASE_FIXTURE(Wrapping, "state is wrapped for no datastore of configuration")
{
    const std::string state = R"({"zoo:park": {"visits": {"total": 1}}})";
    CHECK(wrapping(state, {.datastore = "operational"}).codes() == "");
    CHECK(wrapping(state, {.datastore = "intended"}).codes() == "state-in-config");
    CHECK(wrapping(state, {.datastore = "dynamic"}).codes() == "state-in-config");
}

TEST_CASE_FIXTURE(Wrapping, "wrapping writes a library when a module list would not be exact")
{
    schema.features = {"zoo:"};
    const std::string set = wrapping(R"({"zoo:types": {"i8": 1}})").bytes;
    schema.features = {};
    CHECK(summary(set)["content-schema"] == "inline-yang-library");
    CHECK(validation(set).codes() == "");
    CHECK(validation(with_change(set, R"("i8": 1)", R"("flying": true)")).codes() == "unknown-member");
}

TEST_CASE_FIXTURE(Wrapping, "data with default tags is wrapped as report-all-tagged")
{
    const Answer answer =
        wrapping(R"({"zoo:park": {"size": 5, "@size": {"ietf-netconf-with-defaults:default": true}}})");
    CHECK(answer.json().front()["includes-defaults"] == "report-all-tagged");
}

TEST_CASE_FIXTURE(Wrapping, "a whole set goes through XML and CBOR unchanged")
{
    const std::string library = R"("content-schema": {"inline-yang-library": {"ietf-yang-library:modules-state": {
        "module": [{"name": "zoo", "revision": "2026-01-01", "feature": ["wings"]}]}}})";
    for (const std::string& method : {module_list({"zoo@2026-01-01"}), library}) {
        const std::string set =
            set_of(method + R"(, "description": ["a", "b"], "datastore": "ietf-datastores:running")");
        const std::string cbor = conversion(conversion(set, Format::xml).bytes, Format::cbor).bytes;
        CHECK(conversion(cbor, Format::json).json() == Json::parse(set));
    }
}

TEST_CASE_FIXTURE(Wrapping, "a set of 2018 is valid as it is, and must have a name")
{
    CHECK(validation(set_of_2018).codes() == "");
    CHECK(validation(R"({"ietf-yang-instance-data:instance-data-set": {"data": {}}})").codes() == "missing-mandatory");
}

TEST_CASE_FIXTURE(Wrapping, "a set of 2018 is upgraded to the same header from any encoding")
{
    const Json expected = Json::parse(set_of(module_list({"zoo@2026-01-01"}) + R"(, "name": "old",
        "revision": [{"date": "2018-01-25"}], "description": ["Two  spaces"], "includes-defaults": "explicit")",
                                             R"({"zoo:types": {"i8": 1}})"));
    CHECK(conversion(upgrading(set_of_2018).bytes, Format::json).json() == expected);
    for (const Format format : {Format::json, Format::cbor}) {
        CHECK(upgrading(conversion(set_of_2018, format).bytes, {.format = Format::json}).json() == expected);
    }
}

TEST_CASE_FIXTURE(Wrapping, "upgrading XML keeps its comments and attributes, and a second time changes nothing")
{
    const std::string upgraded = upgrading(set_of_2018).bytes;
    CHECK(has_text(upgraded, "<!-- keep me -->"));
    CHECK(has_text(upgraded, R"(later="use")"));
    CHECK(has_text(upgraded, R"(v:mark="1")"));
    CHECK(upgrading(upgraded).bytes == upgraded);
}

TEST_CASE_FIXTURE(Wrapping, "a set is upgraded without its modules, but gets no content-schema")
{
    const std::string header = R"("name": "n", "revision": [{"date": "2018-01-01", "description": "first"}])";
    const Answer answer = upgrading(with_change(set_of(header, R"({"vendor:x": 1})"), "content-data", "data"));
    CHECK(answer.codes() == "warning no-content-schema");
    CHECK(answer.json() == Json::parse(set_of(header + R"(, "includes-defaults": "explicit")", R"({"vendor:x": 1})")));
}

TEST_CASE_FIXTURE(Wrapping, "the summary of a set needs none of its modules")
{
    const std::string header =
        module_list({"gone@2026-01-01"}) + R"(, "name": "n", "revision": [{"date": "2025-01-01"}])";
    CHECK(summary(set_of(header, R"({"gone:top": {}})")) ==
          Json::parse(R"({"name": "n", "form": "rfc9195", "encoding": "json", "description": [],
              "revisions": ["2025-01-01"], "content-schema": "module", "modules": ["gone@2026-01-01"],
              "content": ["gone:top"]})"));
}

TEST_CASE_FIXTURE(Wrapping, "the summary of a set names its package, and the form of 2018")
{
    const Json of_package = summary(
        set_of(R"("content-schema": {"ietf-yang-inst-data-pkg:pkg-schema": {"name": "p", "version": "1.0.0"}})"));
    CHECK(of_package["content-schema"] == "pkg-schema");
    CHECK(of_package["package"] == "p@1.0.0");
    CHECK(summary(set_of_2018)["form"] == "draft-2018");
}

} // namespace yangsmith::test::rules
