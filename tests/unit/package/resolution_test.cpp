#include "packages.hpp"

#include <map>
#include <random>
#include <set>

namespace yangsmith::test::rules {
namespace {

struct Resolving : Packages {
    /// Of two packages that list these versions of a module, in whichever order they are named.
    std::string winner(const std::string& one, const std::string& other) const
    {
        define("a@1.0.0", {.modules = {"m@" + one}});
        define("b@1.0.0", {.modules = {"m@" + other}});
        CHECK(modules_of({"a", "b"}) == modules_of({"b", "a"}));
        return modules_of({"a", "b"});
    }

    Answer explanation(const Strings& names, const std::string& module) const
    {
        return perform(
            [&](Toolkit& toolkit, Answer& out) { return explain_resolution(toolkit, names, module, out, out); });
    }
};

} // namespace

TEST_CASE_FIXTURE(Resolving, "the higher semantic version of a module wins, compared by number")
{
    CHECK(winner("1.9.0", "1.10.0") == "m 1.10.0");
    CHECK(winner("1.2.3", "1.2.4_non_compatible") == "m 1.2.4_non_compatible");
}

TEST_CASE_FIXTURE(Resolving, "the later revision date of a module wins")
{
    CHECK(winner("2019-12-31", "2020-01-01") == "m 2020-01-01");
}

TEST_CASE_FIXTURE(Resolving, "a semantic version wins over any date")
{
    CHECK(winner("2030-01-01", "0.1.0") == "m 0.1.0");
}

TEST_CASE_FIXTURE(Resolving, "the version that a package lists hides a higher one of an included package")
{
    define("base@1.0.0", {.modules = {"m@2.0.0"}});
    define("top@1.0.0", {.packages = {"base@1.0.0"}, .modules = {"m@1.0.0"}});
    CHECK(modules_of({"top"}) == "m 1.0.0");
    CHECK(has_text(explanation({"top"}, "m").bytes, "base@1.0.0 lists 2.0.0: hidden"));
}

TEST_CASE_FIXTURE(Resolving, "an explanation names the losing version and the rule")
{
    CHECK(winner("2020-01-01", "1.0.0") == "m 1.0.0");
    const std::string text = explanation({"a", "b"}, "m").bytes;
    CHECK(has_text(text, "a@1.0.0 lists 2020-01-01: loses"));
    CHECK(has_text(text, "a semantic version wins over a date"));
    CHECK(explanation({"a", "b"}, "other").codes() == "item-not-found");
}

TEST_CASE_FIXTURE(Resolving, "of versions that compare equal the first wins, with a warning")
{
    define("a@1.0.0", {.modules = {"m@1.0.1_compatible"}});
    define("b@1.0.0", {.modules = {"m@1.0.1"}});
    CHECK(resolution({"b", "a"}).codes() == "warning version-tie");
    CHECK(versions_in(resolution({"b", "a"}).json()["modules"]) == "m 1.0.1");
    CHECK(versions_in(resolution({"a", "b"}).json()["modules"]) == "m 1.0.1_compatible");
}

TEST_CASE_FIXTURE(Resolving, "an excluded module takes its features with it")
{
    define("base@1.0.0", {.modules = {"m@1.0.0", "n@1.0.0"}, .features = {"m:f", "n:g"}});
    define("top@1.0.0", {.packages = {"base@1.0.0"}, .more = R"("excludes": {"module": ["m"]})"});
    CHECK(modules_of({"top"}) == "n 1.0.0");
    CHECK(comma_list(resolved({"top"})["features"]) == "n:g");
}

TEST_CASE_FIXTURE(Resolving, "an excluded feature leaves its module and the other features")
{
    define("base@1.0.0", {.modules = {"m@1.0.0"}, .features = {"m:f", "m:g"}});
    define("top@1.0.0", {.packages = {"base@1.0.0"}, .more = R"("excludes": {"feature": ["m:f"]})"});
    CHECK(modules_of({"top"}) == "m 1.0.0");
    CHECK(comma_list(resolved({"top"})["features"]) == "m:g");
}

TEST_CASE_FIXTURE(Resolving, "an exclusion does not reach what a sibling package includes")
{
    define("base@1.0.0", {.modules = {"m@1.0.0"}});
    define("slim@1.0.0", {.packages = {"base@1.0.0"}, .more = R"("excludes": {"module": ["m"]})"});
    CHECK(modules_of({"slim"}) == "");
    CHECK(modules_of({"slim", "base"}) == "m 1.0.0");
}

TEST_CASE_FIXTURE(Resolving, "all versions of an import-only module are kept")
{
    define("a@1.0.0", {.imports = {"t@1.0.0"}});
    define("b@1.0.0", {.imports = {"t@1.0.0", "t@2.0.0"}});
    CHECK(versions_in(resolved({"a", "b"})["import-only-modules"]) == "t 1.0.0, t 2.0.0");
}

TEST_CASE_FIXTURE(Resolving, "an import-only module is excluded in one version or in all")
{
    define("base@1.0.0", {.imports = {"t@1.0.0", "t@2.0.0", "u@1.0.0", "u@2.0.0"}});
    define("top@1.0.0",
           {.packages = {"base@1.0.0"},
            .more = R"("excludes": {"import-only-module": [{"name": "t", "version": ["1.0.0"]}, {"name": "u"}]})"});
    CHECK(versions_in(resolved({"top"})["import-only-modules"]) == "t 2.0.0");
}

TEST_CASE_FIXTURE(Resolving, "the locations of one module version are merged")
{
    define("a@1.0.0", {.modules = {"m@1.0.0 file:///one"}});
    define("b@1.0.0", {.modules = {"m@1.0.0 file:///two"}});
    CHECK(comma_list(resolved({"a", "b"})["modules"][0]["location"]) == "file:///one, file:///two");
}

TEST_CASE_FIXTURE(Resolving, "of two submodule versions for one module the first holds, with a warning")
{
    const std::string entry = R"({"name": "m", "version": "1.0.0", "submodule": [{"name": "s", "version": "2.0.0"}]})";
    define("a@1.0.0", {.modules = {entry}});
    define("b@1.0.0", {.modules = {with_change(entry, "2.0.0", "3.0.0")}});
    const Answer answer = resolution({"a", "b"});
    CHECK(answer.codes() == "warning conflicting-metadata");
    CHECK(versions_in(answer.json()["modules"][0]["submodules"]) == "s 2.0.0");
}

TEST_CASE_FIXTURE(Resolving, "a cycle of includes is shown as its chain")
{
    define("a@1.0.0", {.packages = {"b@1.0.0"}});
    define("b@1.0.0", {.packages = {"a@1.0.0"}});
    const Answer answer = resolution({"a"});
    CHECK(answer.codes() == "package-cycle");
    CHECK(answer.status == Status::invalid);
    CHECK(has_text(answer.messages(), "a@1.0.0 -> b@1.0.0 -> a@1.0.0"));
}

TEST_CASE_FIXTURE(Resolving, "a missing package is reported in the file that includes it")
{
    const std::string file = define("a@1.0.0", {.packages = {"b@1.0.0"}});
    const Answer answer = resolution({"a"});
    CHECK(answer.codes() == "package-not-found");
    CHECK(answer.status == Status::failed);
    CHECK(answer.first().file == file);
    CHECK(has_text(answer.first().message, "cannot find package b@1.0.0"));
}

TEST_CASE_FIXTURE(Resolving, "the name of a package alone means its highest version")
{
    define("p@1.9.0", {.modules = {"old@1.0.0"}});
    define("p@1.10.0", {.modules = {"new@1.0.0"}});
    CHECK(modules_of({"p"}) == "new 1.0.0");
    CHECK(modules_of({"p@1.9.0"}) == "old 1.0.0");
}

TEST_CASE_FIXTURE(Resolving, "a package is found by its content, whatever its file is called")
{
    put("far/any.ypkg", package_set("b@1.0.0", {.modules = {"m@1.0.0"}}).dump());
    define("a@1.0.0", {.packages = {"b@1.0.0"}});
    CHECK(modules_of({"a"}) == "m 1.0.0");
}

TEST_CASE_FIXTURE(Resolving, "a package off the search path is found at its file location")
{
    const std::string file = put("unsearched", package_set("b@1.0.0", {.modules = {"m@1.0.0"}}).dump());
    define("a@1.0.0", {.packages = {"b@1.0.0"}});
    CHECK(resolution({"a"}).codes() == "package-not-found");
    define("a@1.0.0", {.packages = {"b@1.0.0 file://" + file}});
    CHECK(modules_of({"a"}) == "m 1.0.0");
}

TEST_CASE_FIXTURE(Resolving, "a hot fix replaces a module of its base, and alone names what it depends on")
{
    define("base@1.0.0", {.modules = {"m@1.0.0", "n@1.0.0"}});
    define("fix@1.0.0",
           {.modules = {"m@1.0.1"}, .more = R"("depends-on": {"package": [{"name": "base", "version": "1.0.0"}]})"});
    CHECK(modules_of({"base", "fix"}) == "m 1.0.1, n 1.0.0");
    CHECK(resolution({"fix"}).codes() == "warning unmet-dependency");
    CHECK(has_text(resolution({"base", "fix"}, ResolutionFormat::dot).bytes, R"("fix@1.0.0" -> "base@1.0.0")"));
}

TEST_CASE_FIXTURE(Resolving, "random graphs of packages resolve as the recursive rules say")
{
    struct Expected {
        std::map<std::string, unsigned> minor_versions;
        std::set<std::string> features;
    };
    for (unsigned seed = 0; seed < 25; ++seed) {
        CAPTURE(seed);
        std::minstd_rand chance{seed + 1};
        std::vector<Expected> all(8);
        for (std::size_t n = 0; n < all.size(); ++n) {
            PackageParts parts;
            Expected& own = all[n];
            for (std::size_t inner = 0; inner < n; ++inner) {
                if (chance() % 3 == 0) {
                    parts.packages.push_back("p" + std::to_string(inner) + "@1.0.0");
                    own.features.insert(all[inner].features.begin(), all[inner].features.end());
                    for (const auto& [name, version] : all[inner].minor_versions) {
                        own.minor_versions[name] = std::max(own.minor_versions[name], version);
                    }
                }
            }
            Strings excluded;
            for (const std::string name : {"a", "b", "c", "d", "e"}) {
                if (const auto draw = chance() % 10; draw < 3) {
                    own.minor_versions[name] = static_cast<unsigned>(chance() % 5);
                    parts.modules.push_back(name + "@1." + std::to_string(own.minor_versions[name]) + ".0");
                    parts.features.push_back(name + ":f" + std::to_string(n % 2));
                    own.features.insert(parts.features.back());
                } else if (draw == 3) {
                    excluded.push_back(name);
                    own.minor_versions.erase(name);
                    std::erase_if(own.features, [&](const std::string& feature) { return feature.starts_with(name); });
                }
            }
            parts.more = R"("excludes": {"module": )" + Json(excluded).dump() + "}";
            define("p" + std::to_string(n) + "@1.0.0", parts);
        }
        Strings modules;
        for (const auto& [name, version] : all.back().minor_versions) {
            modules.push_back(name + " 1." + std::to_string(version) + ".0");
        }
        const Json result = resolved({"p7"});
        CHECK(versions_in(result["modules"]) == comma_list(modules));
        CHECK(result["features"] == Json(all.back().features));
    }
}

} // namespace yangsmith::test::rules
