#include "packages.hpp"

namespace yangsmith::test::rules {
namespace {

struct Conforming : Packages {
    Conforming() { define("p@1.0.0", {.modules = {"m@2020-01-01"}, .features = {"m:f"}}); }

    Answer conformance(const std::string& device, const ConformOptions& options = {}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return conform_to_packages(toolkit, {"p"}, {"-", device}, options, ResultFormat::json, out, out);
        });
    }

    /// Each capability is what follows "module=".
    static std::string hello(const Strings& capabilities)
    {
        std::string text = R"(<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><capabilities>)";
        for (const auto& capability : capabilities) {
            text += "<capability><![CDATA[urn:x?module=" + capability + "]]></capability>";
        }
        return text + "</capabilities></hello>";
    }

    /// The verdict, and the names of the lists of differences that are not empty.
    std::string verdict(const Strings& capabilities) const
    {
        const Json result = conformance(hello(capabilities)).json();
        Strings parts{result["conformance"].get<std::string>()};
        for (const auto& member : result.items()) {
            if (member.value().is_array() && !member.value().empty() && member.key() != "unjudged") {
                parts.push_back(member.key());
            }
        }
        return comma_list(parts);
    }

    const std::string wanted = "m&revision=2020-01-01&features=f";
    const std::string another = "d&revision=2020-01-01";
};

} // namespace

TEST_CASE_FIXTURE(Conforming, "a device with the modules and features of a package conforms exactly")
{
    CHECK(verdict({wanted}) == "exact");
    CHECK(conformance(hello({wanted}), {.exact = true}).codes() == "");
}

TEST_CASE_FIXTURE(Conforming, "a device with more modules is compatible, which fails only if exactness is asked for")
{
    CHECK(verdict({wanted, another}) == "backwards-compatible, additional-modules");
    CHECK(comma_list(conformance(hello({wanted, another})).json()["additional-modules"]) == "d@2020-01-01");
    CHECK(conformance(hello({wanted, another})).status == Status::success);
    CHECK(conformance(hello({wanted, another}), {.exact = true}).status == Status::invalid);
}

TEST_CASE_FIXTURE(Conforming, "a device with a newer revision or more features is compatible")
{
    CHECK(verdict({with_change(wanted, "2020", "2021")}) == "backwards-compatible, newer-modules");
    CHECK(verdict({wanted + ",g"}) == "backwards-compatible, additional-features");
}

TEST_CASE_FIXTURE(Conforming, "a device that lacks a module does not conform")
{
    CHECK(verdict({another}) == "not-conforming, additional-modules, missing-features, missing-modules");
    CHECK(conformance(hello({another})).codes() == "not-conforming");
}

TEST_CASE_FIXTURE(Conforming, "a device with an older revision or fewer features does not conform")
{
    CHECK(verdict({with_change(wanted, "2020", "2019")}) == "not-conforming, older-modules");
    CHECK(verdict({"m&revision=2020-01-01"}) == "not-conforming, missing-features");
}

TEST_CASE_FIXTURE(Conforming, "a deviation whose text is unknown counts as incompatible")
{
    CHECK(verdict({wanted + "&deviations=d", another}) == "not-conforming, additional-modules, deviations");
    CHECK(verdict({wanted + "&deviations=d"}) == "not-conforming, deviations");
}

TEST_CASE_FIXTURE(Conforming, "the packages that a device advertises must give its module sets")
{
    Json device = resolution({"p"}, ResolutionFormat::yang_library_json).json();
    Json& library = device["ietf-yang-library:yang-library"];
    library["module-set"][0]["module"][0]["feature"].push_back("g");
    CHECK(conformance(device.dump()).codes() == "binding-mismatch");
    library["schema"][0]["ietf-yl-packages:additional-feature"].push_back("m:g");
    CHECK(conformance(device.dump()).codes() == "");
}

} // namespace yangsmith::test::rules
