#include "inventories.hpp"

namespace yangsmith::test::rules {
namespace {

struct Expiry : Inventories {
    /// Empty if the entitlement is not listed.
    std::string status_with(const Terms& terms) const
    {
        return columns(expiring(inventory_of({licence("e", terms)})), {"status"});
    }

    /// Of an entitlement that expires tomorrow: its installations, and whether its impact is known.
    std::string knowledge(const std::vector<Box>& elements, const Strings& attached = {}) const
    {
        const Json document = inventory_of({licence("e", {.expires = "2026-01-02", .attached = attached})}, elements);
        const Json found = expiring(document);
        CHECK(has_text(showing(EntitlementView::expiring, document, EntitlementFormat::text).bytes, "not reported") ==
              (found.at(0).at("impact-known") == false));
        return columns(found, {"installations", "impact-known"});
    }
};

Json add_on_of_expired_base()
{
    return inventory_of({licence("base", {.expires = "2025-06-01"}), licence("middle", {.parent = "base"}),
                         licence("addon", {.expires = "2030-01-01", .parent = "middle"}),
                         licence("other", {.expires = "2030-01-01"})},
                        {Box{"r"}.installs({"addon"}, true).offers({needing("c", {"addon"})})});
}

} // namespace

TEST_CASE_FIXTURE(Expiry, "what expires is listed soonest first, with the days left rounded down")
{
    CHECK(columns(expiring(small_fleet()), {"id", "status", "days-left"}) ==
          "old expired -1, addon expiring 19, base expiring 31");
}

TEST_CASE_FIXTURE(Expiry, "an expiring entitlement names its add-ons, assets, holders and capabilities")
{
    const Json base = expiring(small_fleet()).at(2);
    CHECK(comma_list(base["add-ons"]) == "addon, extra");
    CHECK(comma_list(base["assets"]) == "r1, r2");
    CHECK(comma_list(base["holders"]) == "ops");
    CHECK(columns(base["impact"], {"asset", "capability", "in-use"}) ==
          "r1 bgp true, r1/card ports false, r2 bgp true");
}

TEST_CASE_FIXTURE(Expiry, "an entitlement on an element and its component is one installation, that of the component")
{
    const Json addon = expiring(small_fleet()).at(1);
    CHECK(addon["installations"] == 1);
    CHECK(comma_list(addon["assets"]) == "r1/card");
}

TEST_CASE_FIXTURE(Expiry, "an entitlement has expired at its very second, in whatever zone that is given")
{
    CHECK(status_with({.expires = "2026-01-01T00:00:00Z"}) == "expired");
    CHECK(status_with({.expires = "2026-01-01T00:00:01Z"}) == "expiring");
    CHECK(status_with({.expires = "2026-01-01T00:30:00+01:00"}) == "expired");
}

TEST_CASE_FIXTURE(Expiry, "the window of 90 days includes its last second")
{
    CHECK(status_with({.expires = "2026-04-01T00:00:00Z"}) == "expiring");
    CHECK(status_with({.expires = "2026-04-01T00:00:01Z"}) == "");
}

TEST_CASE_FIXTURE(Expiry, "the window is given in hours, days, weeks or years")
{
    for (const char* span : {"504h", "21d", "3w"}) {
        asked.within = span;
        CHECK(columns(expiring(small_fleet()), {"id"}) == "old, addon");
    }
    asked.within = "5y";
    CHECK(columns(expiring(small_fleet()), {"id"}) == "old, addon, base, far");
    asked.within = "soon";
    CHECK(showing(EntitlementView::expiring, small_fleet()).codes() == "usage");
}

TEST_CASE_FIXTURE(Expiry, "the state expired counts whatever the date says, and being revoked is no expiry")
{
    CHECK(status_with({.expires = "2030-01-01", .state = "expired"}) == "expired");
    CHECK(status_with({.state = "expired"}) == "expired");
    CHECK(status_with({.state = "revoked"}) == "");
    CHECK(status_with({}) == "");
}

TEST_CASE_FIXTURE(Expiry, "a gate fails on what it names, and the result is written all the same")
{
    asked.vendors = {"A"};
    asked.fail_on = EntitlementOptions::Gate::expired;
    CHECK(showing(EntitlementView::expiring, small_fleet()).codes() == "");
    asked.fail_on = EntitlementOptions::Gate::expiring;
    const Answer answer = showing(EntitlementView::expiring, small_fleet());
    CHECK(answer.codes() == "expiry-gate");
    CHECK(columns(answer.json()["entitlements"], {"id"}) == "addon, base");
}

TEST_CASE_FIXTURE(Expiry, "a filter does not hide that an add-on ends with its parent")
{
    asked.fail_on = EntitlementOptions::Gate::expired;
    asked.ids = {"addon"};
    CHECK(showing(EntitlementView::expiring, add_on_of_expired_base()).codes() ==
          "warning parent-expires, expiry-gate");
    asked.ids = {"other"};
    CHECK(showing(EntitlementView::expiring, add_on_of_expired_base()).codes() == "");
}

TEST_CASE_FIXTURE(Expiry, "what an add-on enables is shown with its expiring parent")
{
    const Json base = expiring(add_on_of_expired_base()).at(0);
    CHECK(base["impact"] == Json::array());
    CHECK(columns(base["add-on-impact"], {"add-on", "asset", "capability"}) == "addon r c");
    CHECK(has_text(showing(EntitlementView::expiring, add_on_of_expired_base(), EntitlementFormat::text).bytes,
                   "addon (in use: c)"));
}

TEST_CASE_FIXTURE(Expiry, "installations that cannot be reported are not shown as none")
{
    CHECK(knowledge({Box{"r"}.installs({})}) == "0 true");
    CHECK(knowledge({}) == "null false");
    CHECK(knowledge({Box{"r"}.installs({}), Box{"silent"}}) == "null false");
}

TEST_CASE_FIXTURE(Expiry, "an impact is known only if every asset concerned says what its capabilities need")
{
    CHECK(knowledge({Box{"r"}.installs({"e"}).offers({needing("c", {})})}) == "1 true");
    CHECK(knowledge({Box{"r"}.installs({"e"})}) == "1 false");
    CHECK(knowledge({Box{"r"}.installs({"e"}).offers({{.id = "c"}})}) == "1 false");
    CHECK(knowledge({Box{"r"}.installs({"e"}).holds(Box{"card"}.installs({}).offers({}))}) == "1 false");
    CHECK(knowledge({Box{"r"}.installs({"e"}).offers({}), Box{"silent"}}, {"r", "silent"}) == "1 false");
}

TEST_CASE_FIXTURE(Expiry, "a missing catalogue is told from an empty one")
{
    const Answer missing = showing(EntitlementView::expiring, elements_only({Box{"r"}}), EntitlementFormat::text);
    CHECK(missing.codes() == "warning no-catalogue");
    CHECK(has_text(missing.bytes, "not reported"));
    const Answer empty = showing(EntitlementView::expiring, inventory_of({}), EntitlementFormat::text);
    CHECK(empty.codes() == "");
    CHECK(has_text(empty.bytes, "Nothing has expired"));
}

} // namespace yangsmith::test::rules
