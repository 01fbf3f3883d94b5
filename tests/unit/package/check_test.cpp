#include "packages.hpp"

namespace yangsmith::test::rules {
namespace {

struct CheckingPackages : Packages {
    /// Checking and validating must agree, and give a line for each finding.
    std::string faults_in(const std::string& file) const
    {
        const Answer checked =
            perform([&](Toolkit& toolkit, Answer& out) { return check_package(toolkit, file, {}, out); });
        const Answer validated_too =
            perform([&](Toolkit& toolkit, Answer& out) { return validate(toolkit, {file}, {}, out); });
        CHECK(checked.messages() == validated_too.messages());
        for (const auto& diagnostic : checked.diagnostics) {
            CHECK(diagnostic.line > 0);
        }
        return checked.codes();
    }

    std::string faults(const PackageParts& parts, const std::string& id = "p@1.0.0") const
    {
        return faults_in(define(id, parts));
    }

    std::string faults_over_base(PackageParts parts) const
    {
        define("base@1.0.0", {.modules = {"m@1.0.0"}, .imports = {"t@1.0.0"}, .features = {"m:f"}});
        parts.packages = {"base@1.0.0"};
        return faults(parts);
    }
};

struct CheckingPinnedModules : CheckingPackages {
    CheckingPinnedModules()
    {
        put_module("t", "2020-01-01");
        put_module("t", "2021-01-01", "typedef x { type int8; }");
        put_module("m", "2020-01-01", "feature f; leaf a { type t:x; }", "import t { prefix t; } include s;");
        put("s.yang", "submodule s { yang-version 1.1; belongs-to m { prefix m; } revision 2020-01-01; }");
    }

    /// Faultless until a test changes it.
    PackageParts pinned{
        .modules = {R"({"name": "m", "version": "2020-01-01", "submodule": [{"name": "s", "version": "2020-01-01"}]})"},
        .imports = {"t@2021-01-01"},
        .features = {"m:f"}};
};

} // namespace

TEST_CASE_FIXTURE(CheckingPackages, "a date that is the version of a module must exist")
{
    CHECK(faults({.modules = {"n@2020-02-29"}}) == "");
    CHECK(faults({.modules = {"n@2021-02-29"}}) == "invalid-version");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package cannot implement two versions of a module")
{
    CHECK(faults({.modules = {"n@1.0.0", "n@2.0.0"}}) == "module-twice");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package cannot both include and exclude a module")
{
    const std::string excludes = R"("excludes": {"module": ["m"]})";
    CHECK(faults_over_base({.more = excludes}) == "");
    CHECK(faults_over_base({.modules = {"m@2.0.0"}, .more = excludes}) == "module-excluded");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package can replace an import-only version, but not exclude its own")
{
    CHECK(faults_over_base({.imports = {"t@2.0.0"},
                            .more = R"("excludes": {"import-only-module": [{"name": "t", "version": ["1.0.0"]}]})"}) ==
          "");
    CHECK(faults_over_base({.imports = {"t@2.0.0"},
                            .more = R"("excludes": {"import-only-module": [{"name": "t"}]})"}) == "import-excluded");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package cannot both include and exclude a feature")
{
    CHECK(faults_over_base({.features = {"m:f"}, .more = R"("excludes": {"feature": ["m:f"]})"}) == "feature-excluded");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package cannot enable a feature of a module that it excludes")
{
    CHECK(faults_over_base({.features = {"m:g"}, .more = R"("excludes": {"module": ["m"]})"}) ==
          "feature-of-excluded-module");
}

TEST_CASE_FIXTURE(CheckingPackages, "a feature must be of a module that the package implements")
{
    CHECK(faults_over_base({.features = {"other:g"}}) == "unknown-feature");
}

TEST_CASE_FIXTURE(CheckingPackages, "depending on an included package is a warning")
{
    CHECK(faults_over_base({.more = R"("depends-on": {"package": [{"name": "base", "version": "1.0.0"}]})"}) ==
          "warning included-dependency");
}

TEST_CASE_FIXTURE(CheckingPackages, "an exclusion that changes nothing is a note")
{
    CHECK(faults_over_base({.more = R"("excludes": {"module": ["n"]})"}) == "note redundant-entry");
}

TEST_CASE_FIXTURE(CheckingPackages, "the members of a package must have the names and types of the model")
{
    CHECK(faults({.more = R"("exclude": {})"}) == "unknown-member");
    CHECK(faults({.more = R"("timestamp": "yesterday")"}) == "invalid-date");
    CHECK(faults({.more = R"("complete": "false")"}) == "wrong-type");
}

TEST_CASE_FIXTURE(CheckingPackages, "a default that a package spells out is a warning")
{
    CHECK(faults({.more = R"("complete": true)"}) == "warning explicit-default");
    CHECK(faults({.more = R"("complete": false)"}) == "");
}

TEST_CASE_FIXTURE(CheckingPackages, "the faults of an included package fail a check, but not a resolution")
{
    define("base@1.0.0", {.modules = {"m@1.0.0"}, .more = R"("excludes": {"module": ["m"]})"});
    CHECK(faults({.packages = {"base@1.0.0"}}) == "module-excluded");
    CHECK(resolution({"base"}).codes() == "warning module-excluded");
}

TEST_CASE_FIXTURE(CheckingPackages, "one name and version cannot have two definitions")
{
    const std::string twin = put("other/p.ypkg", package_set("p@1.0.0", {.modules = {"m@1.0.0"}}).dump());
    CHECK(faults({.modules = {"m@1.0.0"}}) == "");
    CHECK(faults({}) == "package-not-unique");
    CHECK(resolution({path_of("p@1.0.0.ypkg"), twin}).codes() == "package-not-unique");
}

TEST_CASE_FIXTURE(CheckingPackages, "the set of a -09 package has no header")
{
    CHECK(faults({.header = R"("format-version": "2022-01-20")"}) == "warning set-format-version");
    CHECK(faults({.header = R"("includes-defaults": "trim")"}) == "warning set-includes-defaults");
    CHECK(faults({.header = R"("contact": "x")"}) == "warning set-metadata");
    CHECK(faults({.header = R"("revision": [{"date": "2020-01-01"}])"}) == "warning set-revision");
    CHECK(faults({.header = R"("content-schema": {"module": ["m"]})"}) == "warning set-content-schema");
}

TEST_CASE_FIXTURE(CheckingPackages, "the name of a -07 package ends in -pkg")
{
    CHECK(faults({.header = R"("name": "p-pkg")"}, "p-pkg@1.0.0") == "");
    CHECK(faults({.header = R"("name": "p")"}) == "warning package-name");
}

TEST_CASE_FIXTURE(CheckingPackages, "the set of a -07 package must agree with the package")
{
    CHECK(faults({.header = R"("name": "q")"}, "p-pkg@1.0.0") == "set-name-mismatch");
    CHECK(faults({.header = R"("name": "p-pkg", "contact": "x")"}, "p-pkg@1.0.0") == "set-metadata-mismatch");
    CHECK(faults({.header = R"("name": "p-pkg", "description": "x")"}, "p-pkg@1.0.0") == "warning set-description");
}

TEST_CASE_FIXTURE(CheckingPackages, "an older spelling is understood, with one warning however often it is used")
{
    define("p@1.0.0",
           {.modules = {R"({"name": "m", "revision": "2020-01-01"})", R"({"name": "n", "revision": "2021-01-01"})"}});
    const Answer answer = resolution({"p"});
    CHECK(answer.codes() == "warning old-spelling");
    CHECK(answer.first().hint == R"(now it is "version")");
    CHECK(versions_in(answer.json()["modules"]) == "m 2020-01-01, n 2021-01-01");
}

TEST_CASE_FIXTURE(CheckingPackages, "a package file should be JSON, and named after its package")
{
    const std::string text = package_set("p@1.0.0", {.modules = {"m@1.0.0"}}).dump();
    CHECK(faults_in(put("other.ypkg", text)) == "warning file-name");
    CHECK(faults_in(put("p.xml", conversion(text, Format::xml).bytes)) ==
          "warning package-encoding, warning file-name");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "an enabled feature must be defined by its module")
{
    CHECK(faults(pinned) == "");
    pinned.features = {"m:g"};
    CHECK(faults(pinned) == "unknown-feature");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "only a package that says it is incomplete may lack an import")
{
    pinned.imports = {};
    CHECK(faults(pinned) == "not-complete");
    pinned.more = R"("complete": false)";
    CHECK(faults(pinned) == "");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "a pinned version must exist if other versions of the module do")
{
    pinned.imports = {"t@2022-01-01"};
    CHECK(faults(pinned) == "unknown-version");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "a module with no text at all is only a warning")
{
    pinned.imports.emplace_back("u@1.0.0");
    CHECK(faults(pinned) == "warning unchecked-modules");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "a package lists the submodules of a module, and no others")
{
    pinned.modules[0] = with_change(pinned.modules[0], "}]", R"(}, {"name": "t", "version": "2020-01-01"}])");
    CHECK(faults(pinned) == "unknown-submodule");
    pinned.modules = {"m@2020-01-01"};
    CHECK(faults(pinned) == "warning unlisted-submodule");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "the pinned versions must compile, though newer ones would")
{
    pinned.imports = {"t@2020-01-01"};
    CHECK(faults(pinned) == "schema-does-not-compile");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "an older import-only version that nothing imports is a warning")
{
    pinned.imports = {"t@2020-01-01", "t@2021-01-01"};
    CHECK(faults(pinned) == "warning extraneous-import");
}

TEST_CASE_FIXTURE(CheckingPinnedModules, "a mount path must lead to a mount point")
{
    pinned.more = R"("mount": [{"mount-path": "/m:a"}])";
    CHECK(faults(pinned) == "unknown-mount-point");
}

TEST_CASE_FIXTURE(CheckingPackages, "a pinned revision is compiled even if libyang has a newer one built in")
{
    put("ietf-inet-types.yang",
        with_change(yang_module("ietf-inet-types", "2010-09-24"), "urn:", "urn:ietf:params:xml:ns:yang:"));
    put_module("m", "2020-01-01", "leaf a { type i:uri; }", "import ietf-inet-types { prefix i; }");
    CHECK(faults({.modules = {"m@2020-01-01"}, .imports = {"ietf-inet-types@2010-09-24"}}) ==
          "schema-does-not-compile");
}

} // namespace yangsmith::test::rules
