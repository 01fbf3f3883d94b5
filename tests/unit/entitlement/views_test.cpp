#include "inventories.hpp"

namespace yangsmith::test::rules {
namespace {

struct Viewing : Inventories {
    std::string selected(EntitlementOptions filters)
    {
        filters.at = asked.at;
        asked = std::move(filters);
        return columns(shown(EntitlementView::list, small_fleet())["entitlements"], {"id"});
    }

    Json usage_of(const Json& document) const { return shown(EntitlementView::usage, document); }

    Json capabilities_of(const Json& document) const
    {
        return shown(EntitlementView::capabilities, document).at("capabilities");
    }
};

} // namespace

TEST_CASE_FIXTURE(Viewing, "entitlements are selected by vendor, holder or state, in any case of letters")
{
    CHECK(selected({.vendors = {"a"}}) == "addon, base");
    CHECK(selected({.holders = {"OPS"}}) == "base");
    CHECK(selected({.states = {"expired"}}) == "old");
}

TEST_CASE_FIXTURE(Viewing, "an asset selects what is installed on it or needed by it")
{
    CHECK(selected({.assets = {"r2"}}) == "base");
    CHECK(selected({.assets = {"r1/card"}}) == "addon, base");
}

TEST_CASE_FIXTURE(Viewing, "an entitlement must fit every filter, and one value of each")
{
    CHECK(selected({.vendors = {"A", "B"}}) == "addon, base, old");
    CHECK(selected({.vendors = {"B"}, .assets = {"r1"}}) == "");
}

TEST_CASE_FIXTURE(Viewing, "a filter that names nothing gets a warning with a suggestion")
{
    asked.holders = {"opz"};
    const Answer answer = showing(EntitlementView::list, small_fleet());
    CHECK(answer.codes() == "warning unmatched-filter");
    CHECK(has_text(answer.first().hint, R"("ops")"));
}

TEST_CASE_FIXTURE(Viewing, "the capabilities of an entitlement include those of its add-ons")
{
    const Json document = inventory_of({licence("base"), licence("addon", {.parent = "base"}), licence("other")},
                                       {Box{"r"}.offers({needing("c", {"addon"})})});
    asked.ids = {"base"};
    CHECK(columns(capabilities_of(document), {"capability"}) == "c");
    asked.ids = {"other"};
    CHECK(capabilities_of(document) == Json::array());
}

TEST_CASE_FIXTURE(Viewing, "a capability lasts until the first of its entitlements expires")
{
    CHECK(columns(capabilities_of(small_fleet()), {"asset", "until"}) ==
          "r1 2026-02-01T00:00:00Z, r1/card 2026-01-20T00:00:00Z, r2 2026-02-01T00:00:00Z");
}

TEST_CASE_FIXTURE(Viewing, "a capability lasts no longer than the parent of its entitlement")
{
    const Json document = inventory_of(
        {licence("base", {.expires = "2026-10-10"}), licence("more", {.expires = "2028-01-01", .parent = "base"})},
        {Box{"r"}.offers({needing("x", {"more"})})});
    CHECK(columns(capabilities_of(document), {"until"}) == "2026-10-10T00:00:00Z");
}

TEST_CASE_FIXTURE(Viewing, "a capability has no date to come if it has lapsed, or may have")
{
    const Json document = inventory_of(
        {licence("good", {.expires = "2027-01-01"}), licence("gone", {.expires = "2027-01-01", .state = "revoked"})},
        {Box{"r"}.offers({needing("a", {"good", "gone"}), needing("b", {"good"}), needing("c", {"good", "other"})})});
    CHECK(columns(capabilities_of(document), {"lapsed", "until"}) ==
          "true null, false 2027-01-01T00:00:00Z, null null");
    CHECK(columns(shown(EntitlementView::list, document)["entitlements"], {"id", "status"}) ==
          "gone revoked, good valid");
}

TEST_CASE_FIXTURE(Viewing, "assets that cannot report capabilities are named, but not plain components")
{
    const Json document = inventory_of(
        {}, {Box{"r"}, Box{"s"}.installs({}).offers({}).holds(Box{"fan"}).holds(Box{"card"}.installs({"e"}))});
    CHECK(comma_list(shown(EntitlementView::capabilities, document)["not-reported"]) == "r, s/card");
}

TEST_CASE_FIXTURE(Viewing, "usage is near its limit from the threshold on")
{
    CHECK(columns(usage_of(small_fleet())["restrictions"], {"current", "max", "status"}) == "8 10 near-limit, 1 4 ok");
    CHECK(usage_of(small_fleet())["restrictions"][0]["percent"] == 80);
    asked.threshold = 80.5;
    CHECK(columns(usage_of(small_fleet())["restrictions"], {"status"}) == "ok, ok");
}

TEST_CASE_FIXTURE(Viewing, "limits are compared exactly at both ends of 64 bits")
{
    const Json document = inventory_of(
        {licence("a", {.limits = {limit_of(UINT64_MAX, UINT64_MAX - 1)}}), licence("b", {.limits = {limit_of(0, 0)}})});
    CHECK(columns(usage_of(document)["restrictions"], {"current", "status"}) == "18446744073709551615 exceeded, 0 ok");
}

TEST_CASE_FIXTURE(Viewing, "usage names the pools, what is not installed and what is idle")
{
    const Json usage = usage_of(small_fleet());
    CHECK(columns(usage["pools"], {"id", "installations", "assets"}) == R"(base 2 ["r1","r2"])");
    CHECK(comma_list(usage["not-installed"]) == "extra, far, old");
    CHECK(columns(usage["unused"], {"id", "asset"}) == "addon r1/card");
}

TEST_CASE_FIXTURE(Viewing, "nothing is called not installed while an element cannot report")
{
    CHECK(comma_list(usage_of(inventory_of({licence("e")}, {Box{"r"}.installs({})}))["not-installed"]) == "e");
    CHECK(usage_of(inventory_of({licence("e")}, {Box{"r"}.installs({}), Box{"s"}}))["not-installed"] == Json::array());
}

TEST_CASE_FIXTURE(Viewing, "a parent is not idle where its add-on is in use")
{
    const Json document =
        inventory_of({licence("base"), licence("addon", {.parent = "base"})},
                     {Box{"r1"}.installs({"base", "addon"}).offers({needing("vpn", {"addon"}, true)}),
                      Box{"r2"}.installs({"base", "addon"}).offers({needing("vpn", {"addon"}, false)})});
    CHECK(columns(usage_of(document)["unused"], {"id", "asset"}) == "addon r2, base r2");
}

} // namespace yangsmith::test::rules
