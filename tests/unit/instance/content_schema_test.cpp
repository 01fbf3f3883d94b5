#include "sets.hpp"

namespace yangsmith::test::rules {
namespace {

std::string inline_schema(const std::string& library)
{
    return R"("content-schema": {"inline-yang-library": )" + library + "}";
}

/// The entries of the two lists get a namespace, which they must have.
std::string library_of(const std::string& modules, const std::string& imports = "")
{
    Json set = object_of(R"("module": [)" + modules + R"(], "import-only-module": [)" + imports + "]");
    for (Json& list : set) {
        for (Json& entry : list) {
            entry["namespace"] = "urn:x";
        }
    }
    set["name"] = "s";
    return R"({"ietf-yang-library:yang-library": {"module-set": [)" + set.dump() + "]}}";
}

std::string same_schema_as(const std::string& uri)
{
    return R"("content-schema": {"same-schema-as-file": ")" + uri + "\"}";
}

const std::string winged_zoo = R"({"name": "zoo", "feature": ["wings"]})";

} // namespace

TEST_CASE_FIXTURE(Sets, "a set with no content-schema takes the modules that its content uses")
{
    CHECK(faults("", fox_content) == "");
    CHECK(faults("", R"({"absent:x": 1})") == "module-not-found");
}

TEST_CASE_FIXTURE(Sets, "a module list allows no other module")
{
    CHECK(faults(module_list({"zoo", "zoo-extra@2026-01-02"}), fox_content) == "");
    const Answer answer = validation(set_of(module_list({"zoo"}), fox_content));
    CHECK(answer.codes() == "invalid-identity");
    CHECK(has_text(answer.first().message, "not in the content-schema"));
}

TEST_CASE_FIXTURE(Sets, "a listed revision is not replaced by another")
{
    const Answer answer = validation(set_of(module_list({"zoo@2020-01-01"})));
    CHECK(answer.codes() == "module-not-found");
    CHECK(has_text(answer.first().hint, "found only 2026-01-01"));
}

TEST_CASE_FIXTURE(Sets, "a module list names each module once, with a date or nothing")
{
    CHECK(faults(module_list({"zoo", "zoo@2026-01-01"})) == "invalid-content-schema");
    CHECK(faults(module_list({"zoo@1.0"})) == "pattern-mismatch");
}

TEST_CASE_FIXTURE(Sets, "a module list need not name the imports whose identities are used")
{
    put_module("m", "", "leaf d { type ds:datastore-ref; }", "import ietf-datastores { prefix ds; }");
    CHECK(faults(module_list({"m"}), R"({"m:d": "ietf-datastores:running"})") == "");
}

TEST_CASE_FIXTURE(Sets, "an inline library enables only the features that it lists")
{
    CHECK(faults(inline_schema(library_of(winged_zoo))) == "");
    CHECK(faults(inline_schema(library_of(R"({"name": "zoo"})"))) == "unknown-member");
}

TEST_CASE_FIXTURE(Sets, "the deviations of an inline library apply")
{
    put_module("dev", "", "deviation /z:types/z:i8 { deviate not-supported; }", "import zoo { prefix z; }");
    const Answer answer = validation(set_of(
        inline_schema(library_of(R"({"name": "zoo", "feature": ["wings"], "deviation": ["dev"]}, {"name": "dev"})"))));
    CHECK(answer.codes() == "unknown-member");
    CHECK(has_text(answer.first().message, "i8"));
}

TEST_CASE_FIXTURE(Sets, "an import-only module gives its revision of types, and no data nodes")
{
    put_module("t", "2020-01-01", "typedef t { type int8; } leaf own { type t; }");
    put_module("t", "2021-01-01", "typedef t { type string; } leaf own { type t; }");
    put_module("m", "", "leaf x { type t:t; }", "import t { prefix t; }");
    const std::string header =
        inline_schema(library_of(R"({"name": "m"})", R"({"name": "t", "revision": "2020-01-01"})"));
    CHECK(faults(header, R"({"m:x": 1})") == "");
    const Answer answer = validation(set_of(header, R"({"t:own": 1})"));
    CHECK(answer.codes() == "unknown-member");
    CHECK(has_text(answer.first().message, "only imported"));
}

TEST_CASE_FIXTURE(Sets, "of the schemas in a library, that of the datastore is taken")
{
    const std::string library = R"({"ietf-yang-library:yang-library": {
        "module-set": [{"name": "a", "module": [{"name": "zoo", "namespace": "urn:x"}]},
                       {"name": "b", "module": [{"name": "zoo", "namespace": "urn:x", "feature": ["wings"]}]}],
        "schema": [{"name": "a", "module-set": ["a"]}, {"name": "b", "module-set": ["b"]}],
        "datastore": [{"name": "ietf-datastores:running", "schema": "a"},
                      {"name": "ietf-datastores:operational", "schema": "b"}]}})";
    CHECK(faults(inline_schema(library)) == "");
    CHECK(faults(inline_schema(library) + R"(, "datastore": "ietf-datastores:running")") == "unknown-member");
    CHECK(faults(inline_schema(library) + R"(, "datastore": "ietf-datastores:startup")") == "invalid-yang-library");
    schema.yang_library = put("library.json", library);
    CHECK(validation(winged_content, {.type = ContentType::config}).codes() == "unknown-member");
}

TEST_CASE_FIXTURE(Sets, "a library may list the internal module of libyang")
{
    schema.yang_library =
        put("library.json", library_of(R"({"name": "yang", "revision": "2021-04-07"},)" + winged_zoo));
    CHECK(validation(winged_content).codes() == "");
}

TEST_CASE_FIXTURE(Sets, "a module of a library that has no name is passed over, with a warning")
{
    schema.yang_library = put("library.json", library_of(R"({"revision": "2020-01-01"},)" + winged_zoo));
    CHECK(validation(winged_content).codes() == "warning nameless-module");
}

TEST_CASE_FIXTURE(Sets, "a hello is an exact schema")
{
    const std::string hello = R"(<hello><capabilities><capability>urn:ietf:params:netconf:base:1.0</capability>
        <capability>
          urn:example:zoo?module=zoo&amp;revision=2026-01-01&amp;features=wings
        </capability></capabilities></hello>)";
    schema.yang_library = put("hello.xml", hello);
    CHECK(validation(winged_content).codes() == "");
    put("hello.xml", with_change(hello, "&amp;features=wings", ""));
    CHECK(validation(winged_content).codes() == "unknown-member");
}

TEST_CASE_FIXTURE(Sets, "other data is refused as a library")
{
    schema.yang_library = put("other.json", winged_content);
    CHECK(validation(winged_content).codes() == "invalid-yang-library");
}

TEST_CASE_FIXTURE(Sets, "same-schema-as-file follows a chain of files in any encoding")
{
    put("sub/the end.yid", R"(<instance-data-set xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-instance-data">
        <content-schema><module>zoo</module></content-schema></instance-data-set>)");
    const std::string middle = put("sub/middle.yid", set_of(same_schema_as("file:the%20end.yid")));
    CHECK(faults(same_schema_as("file://" + middle)) == "");
    CHECK(faults(same_schema_as("file://" + middle), fox_content) == "invalid-identity");
}

TEST_CASE_FIXTURE(Sets, "a loop of same-schema-as-file is an error")
{
    const std::string first = put("a.yid", set_of(same_schema_as("b.yid")));
    put("b.yid", set_of(same_schema_as("file://./a.yid")));
    const Answer answer = perform([&](Toolkit& toolkit, Answer& out) { return validate(toolkit, {first}, {}, out); });
    CHECK(answer.codes() == "invalid-content-schema");
    CHECK(has_text(answer.messages(), first + " -> " + path_of("b.yid") + " -> " + first));
}

} // namespace yangsmith::test::rules
