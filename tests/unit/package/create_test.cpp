#include "packages.hpp"

namespace yangsmith::test::rules {
namespace {

struct Creating : Packages {
    Answer creation(const PackageCreateOptions& options = {.name = "p", .version = "1.0.0"}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) { return create_package(toolkit, options, out, out); });
    }
};

} // namespace

TEST_CASE_FIXTURE(Creating, "a new package has the imports and enabled features of its modules")
{
    put_module("t", "2019-01-01");
    put_module("m", "2020-01-01", "feature f; feature g;", "import t { prefix t; }");
    schema.modules = {"m"};
    schema.features = {"m:g"};
    CHECK(creation().json() ==
          package_set("p@1.0.0", {.modules = {"m@2020-01-01"}, .imports = {"t@2019-01-01"}, .features = {"m:g"}}));
}

TEST_CASE_FIXTURE(Creating, "a new package does not repeat what its included packages bring")
{
    put_module("m", "2020-01-01");
    put_module("n", "2020-01-01", "", "import m { prefix m; }");
    define("base@1.0.0", {.modules = {"m@2020-01-01"}});
    schema.packages = {"base"};
    schema.modules = {"n"};
    CHECK(creation().json() == package_set("p@1.0.0", {.packages = {"base@1.0.0"}, .modules = {"n@2020-01-01"}}));
}

TEST_CASE_FIXTURE(Creating, "a package of a folder has the newest revision of each module")
{
    put_module("m", "2020-01-01");
    put_module("m", "2021-01-01");
    put("below/n.yang", yang_module("n", "2019-01-01"));
    CHECK(creation({.name = "p", .version = "1.0.0", .folders = {path_of("")}}).json() ==
          package_set("p@1.0.0", {.modules = {"m@2021-01-01", "n@2019-01-01"}}));
}

TEST_CASE_FIXTURE(Creating, "a module with no revision is left out, and makes the package incomplete")
{
    put_module("m", "");
    schema.modules = {"m"};
    const Answer answer = creation();
    CHECK(answer.codes() == "warning unversioned-module");
    CHECK(answer.json() == package_set("p@1.0.0", {.more = R"("complete": false)"}));
}

TEST_CASE_FIXTURE(Creating, "the version of a new package must be a semantic version")
{
    put_module("m", "2020-01-01");
    schema.modules = {"m"};
    const Answer answer = creation({.name = "p", .version = "1"});
    CHECK(answer.codes() == "usage");
    CHECK(has_text(answer.messages(), "semantic version"));
    CHECK(answer.bytes == "");
}

} // namespace yangsmith::test::rules
