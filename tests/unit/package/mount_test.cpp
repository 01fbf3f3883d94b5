#include "packages.hpp"

#include <yangsmith/instance_data.hpp>

namespace yangsmith::test::rules {
namespace {

struct Mounting : Packages {
    /// What is mounted after a package has added to the mount of an included one.
    Json extended_mount(const std::string& inherit) const
    {
        define("x@1.0.0", {.modules = {"m@1.0.0"}, .features = {"m:a"}});
        define("y@1.0.0", {.modules = {"n@1.0.0"}});
        define("base@1.0.0", {.more = R"("mount": [{"mount-path": "/h:box/root", "parent-reference": ["/h:box"],
                                                    "package": [{"name": "x", "version": "1.0.0"}]}])"});
        define("top@1.0.0", {.packages = {"base@1.0.0"},
                             .more = R"("mount": [{"mount-path": "/h:box[]/h:root", "additional-feature": ["n:b"],
                                 "package": [{"name": "y", "version": "1.0.0"}], "inherit-packages": )" +
                                     inherit + "}]"});
        const Json mounts = resolved({"top"})["mounts"];
        REQUIRE(mounts.size() == 1);
        return mounts[0];
    }
};

struct PackageAsSchema : Packages {
    PackageAsSchema()
    {
        const std::string both =
            "feature f; feature g; leaf a { if-feature f; type int8; } leaf b { if-feature g; type int8; } ";
        put_module("m", "2020-01-01", both + int8_leaves({"c"}));
        put_module("m", "2021-01-01", both + int8_leaves({"new"}));
        put_module("d", "2020-01-01", "deviation /m:c { deviate not-supported; }", "import m { prefix m; }");
        put_module("h", "2020-01-01",
                   "list box { key name; leaf name { type string; } container root { mnt:mount-point inner; } }",
                   "import ietf-yang-schema-mount { prefix mnt; }");
        define("p@1.0.0", {.modules = {"m@2020-01-01", "d@2020-01-01"}, .features = {"m:f"}});
        define("q@1.0.0", {.modules = {"m@2021-01-01"}});
        define("top@1.0.0", {.modules = {"h@2020-01-01"}, .more = R"("complete": false, "mount": [
            {"mount-path": "/h:box/root", "package": [{"name": "p", "version": "1.0.0"}],
             "additional-feature": ["m:g"], "parent-reference": ["/h:box"]},
            {"mount-path": "/h:box[name='two']/root", "package": [{"name": "q", "version": "1.0.0"}]}])"});
    }
};

std::string box_with(const std::string& name, const std::string& member)
{
    return R"({"h:box": [{"name": ")" + name + R"(", "root": {)" + member + "}}]}";
}

} // namespace

TEST_CASE_FIXTURE(Mounting, "a mount inherits the packages and parent references of an included package")
{
    const Json mount = extended_mount("true");
    CHECK(versions_in(mount["modules"]) == "m 1.0.0, n 1.0.0");
    CHECK(comma_list(mount["features"]) == "m:a, n:b");
    CHECK(comma_list(mount["parent-references"]) == "/h:box");
}

TEST_CASE_FIXTURE(Mounting, "a mount that does not inherit starts afresh")
{
    const Json mount = extended_mount("false");
    CHECK(versions_in(mount["modules"]) == "n 1.0.0");
    CHECK(comma_list(mount["features"]) == "n:b");
    CHECK(mount["parent-references"] == Json::array());
}

TEST_CASE_FIXTURE(Mounting, "a package may mount itself")
{
    define("a@1.0.0",
           {.modules = {"h@1.0.0"},
            .more = R"("mount": [{"mount-path": "/h:box/root", "package": [{"name": "a", "version": "1.0.0"}]}])"});
    CHECK(versions_in(resolved({"a"})["mounts"][0]["modules"]) == "h 1.0.0");
}

TEST_CASE_FIXTURE(PackageAsSchema, "a package gives data its revisions, features and deviations")
{
    schema.packages = {"p@1.0.0"};
    CHECK(validation(R"({"m:a": 1})").codes() == "");
    CHECK(validation(R"({"m:b": 1})").codes() == "unknown-member");
    CHECK(validation(R"({"m:c": 1})").codes() == "unknown-member");
    CHECK(validation(R"({"m:new": 1})").codes() == "unknown-member");
}

TEST_CASE_FIXTURE(PackageAsSchema, "a set may name a package as its schema")
{
    const std::string set = R"({"ietf-yang-instance-data:instance-data-set": {"content-schema": {
        "ietf-yang-inst-data-pkg:pkg-schema": {"name": "p", "version": "1.0.0"}}, "content-data": {"m:a": 1}}})";
    CHECK(validation(set).codes() == "");
    CHECK(validation(conversion(set, Format::xml).bytes).codes() == "");
    CHECK(validation(with_change(set, "m:a", "m:b")).codes() == "unknown-member");
    CHECK(validation(with_change(set, "1.0.0", "2.0.0")).codes() == "package-not-found");
}

TEST_CASE_FIXTURE(PackageAsSchema, "mounted data has the schema of the most specific mount")
{
    schema.packages = {"top"};
    CHECK(validation(box_with("one", R"("m:b": 1)")).codes() == "");
    CHECK(validation(box_with("one", R"("m:new": 1)")).codes() == "unknown-member");
    CHECK(validation(box_with("two", R"("m:new": 1)")).codes() == "");
    CHECK(validation(box_with("two", R"("m:b": 1)")).codes() == "unknown-member");
}

TEST_CASE_FIXTURE(PackageAsSchema, "a set that was wrapped with a package keeps its mounts")
{
    schema.packages = {"top"};
    const Answer wrapped = perform([](Toolkit& toolkit, Answer& out) {
        return wrap_set(toolkit, {"-", box_with("two", R"("m:new": 11)")}, {}, {}, {}, out, out);
    });
    schema.packages = {};
    const Answer answer = validation(with_change(wrapped.bytes, "11", "300"));
    CHECK(answer.codes() == "out-of-range");
    CHECK(answer.first().path == "/h:box[name='two']/root/m:new");
}

TEST_CASE_FIXTURE(PackageAsSchema, "the library of a package has its mount points")
{
    const Json library = resolution({"top"}, ResolutionFormat::yang_library_json).json();
    CHECK(library.at("ietf-yang-schema-mount:schema-mounts").at("mount-point") ==
          Json::parse(R"([{"module": "h", "label": "inner", "shared-schema": {"parent-reference": ["/h:box"]}}])"));
}

} // namespace yangsmith::test::rules
