#include "inventories.hpp"

namespace yangsmith::test::rules {
namespace {

struct Auditing : Inventories {
    /// Each finding must have its line and path.
    std::string findings(const Jsons& catalogue, const std::vector<Box>& elements = {}) const
    {
        const Answer answer = auditing(Jsons(1, inventory_of(catalogue, elements)));
        for (const auto& diagnostic : answer.diagnostics) {
            CHECK(diagnostic.line > 1);
            CHECK(diagnostic.path.starts_with("/ietf-network-inventory:network-inventory/"));
        }
        return answer.codes();
    }

    /// Where an element says whether it uses an entitlement, and whether it uses each capability that needs it.
    std::string findings_on_use(Reported stated, const std::vector<Reported>& uses) const
    {
        std::vector<Ability> abilities;
        abilities.reserve(uses.size());
        for (const Reported in_use : uses) {
            abilities.push_back(needing("c" + std::to_string(abilities.size()), {"e"}, in_use));
        }
        return findings({licence("e")}, {Box{"r"}.installs({"e"}, stated).offers(abilities)});
    }

    std::string findings_on_attachment(const Strings& attached) const
    {
        return findings({licence("e", {.attached = attached})},
                        {Box{"r"}.holds(Box{"card"}.installs({"e"})).holds(Box{"fan"}), Box{"s"}});
    }

    const Box user = Box{"r"}.installs({"e"}).offers({needing("c", {"e"})});
};

} // namespace

TEST_CASE_FIXTURE(Auditing, "an entitlement cannot be active from the second that it expires")
{
    CHECK(findings({licence("e", {.expires = "2026-01-01"})}) == "active-past-expiration");
    CHECK(findings({licence("e", {.expires = "2026-01-01T00:00:01Z"})}) == "");
    CHECK(findings({licence("e", {.expires = "2025-01-01", .state = "expired"})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an entitlement cannot start after it expires")
{
    CHECK(findings({licence("e", {.expires = "2027-01-01", .starts = "2027-01-02"})}) == "dates-out-of-order");
    CHECK(findings({licence("e", {.expires = "2027-01-01", .starts = "2027-01-01T01:00:00+01:00"})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an add-on that outlives its parent is a warning")
{
    const Json parent = licence("p", {.expires = "2027-01-01"});
    CHECK(findings({parent, licence("c", {.expires = "2027-01-02", .parent = "p"})}) ==
          "warning addon-outlives-parent");
    CHECK(findings({parent, licence("c", {.expires = "2027-01-01", .parent = "p"})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "a cycle of parents is reported once, however many lead into it")
{
    CHECK(findings({licence("a", {.parent = "a"})}) == "parent-cycle");
    CHECK(findings({licence("a", {.parent = "b"}), licence("b", {.parent = "c"}), licence("c", {.parent = "d"}),
                    licence("d", {.parent = "b"}), licence("e", {.parent = "b"})}) == "parent-cycle");
    CHECK(findings({licence("a"), licence("b", {.parent = "a"}), licence("c", {.parent = "a"})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "a parent that is not in the catalogue is a warning")
{
    CHECK(findings({licence("a", {.parent = "b"})}) == "warning dangling-reference");
}

TEST_CASE_FIXTURE(Auditing, "an attachment dangles only if the inventory has elements")
{
    CHECK(findings({licence("e", {.attached = {"s"}})}, {Box{"r"}}) == "warning dangling-reference");
    CHECK(findings({licence("e", {.attached = {"s"}})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an expired entitlement allows nothing, and is a note where it is installed")
{
    CHECK(findings({licence("e", {.state = "expired"})}, {user}) ==
          "allowed-with-expired-entitlement, note expired-still-installed");
}

TEST_CASE_FIXTURE(Auditing, "a revoked entitlement allows nothing, and use under a pending one is a warning")
{
    CHECK(findings({licence("e", {.state = "revoked"})}, {user}) == "allowed-with-revoked-entitlement");
    CHECK(findings({licence("e", {.state = "pending"})}, {user}) == "warning used-before-start");
}

TEST_CASE_FIXTURE(Auditing, "a capability that does not say it is allowed may need a lapsed entitlement")
{
    const Box silent =
        Box{"r"}.installs({"e"}).offers({{.id = "c", .needs = Strings{"e"}, .allowed = {}, .in_use = {}}});
    CHECK(findings({licence("e", {.state = "revoked"})}, {silent}) == "");
    CHECK(findings({licence("e", {.state = "expired"})}, {silent}) == "note expired-still-installed");
}

TEST_CASE_FIXTURE(Auditing, "an allowed capability needs its entitlements installed and in the catalogue")
{
    const Ability ability = needing("c", {"e"});
    CHECK(findings({licence("e")}, {Box{"r"}.installs({}).offers({ability})}) == "allowed-with-missing-entitlement");
    CHECK(findings({}, {Box{"r"}.offers({ability})}) == "allowed-with-missing-entitlement");
    CHECK(findings({licence("e")}, {Box{"r"}.offers({ability})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "a missing entitlement is only a warning for a capability that is not allowed")
{
    const Ability denied{.id = "c", .needs = Strings{"e"}, .allowed = false, .in_use = false};
    CHECK(findings({}, {Box{"r"}.installs({}).offers({denied})}) == "warning dangling-reference");
}

TEST_CASE_FIXTURE(Auditing, "a capability that is not allowed cannot be in use")
{
    CHECK(findings({}, {Box{"r"}.offers({{.id = "c", .allowed = false}})}) == "in-use-not-allowed");
    CHECK(findings({}, {Box{"r"}.offers({{.id = "c", .allowed = {}}})}) == "");
    CHECK(findings({}, {Box{"r"}.offers({{.id = "c", .allowed = false, .in_use = false}})}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an entitlement is in use exactly if one of its capabilities is")
{
    CHECK(findings_on_use(false, {false, true}) == "in-use-mismatch");
    CHECK(findings_on_use(true, {false}) == "in-use-mismatch");
    CHECK(findings_on_use(true, {false, true}) == "");
    CHECK(findings_on_use(false, {false}) == "");
}

TEST_CASE_FIXTURE(Auditing, "a use that is not reported contradicts nothing")
{
    CHECK(findings_on_use(true, {false, std::nullopt}) == "");
    CHECK(findings_on_use(std::nullopt, {true}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an entitlement that supports no capability may be in use, with a note")
{
    CHECK(findings_on_use(true, {}) == "note installed-supports-no-capability");
}

TEST_CASE_FIXTURE(Auditing, "the capabilities of a component count as use on its element")
{
    const Box card = Box{"card"}.installs({"e"}).offers({needing("c", {"e"})});
    CHECK(findings({licence("e")}, {Box{"r"}.installs({"e"}, false).offers({}).holds(card)}) ==
          "note listed-at-ne-and-component, in-use-mismatch");
    CHECK(findings({licence("e")}, {Box{"r"}.installs({"e"}, true).offers({}).holds(card)}) ==
          "note listed-at-ne-and-component");
}

TEST_CASE_FIXTURE(Auditing, "an installation that the catalogue lacks is reported once for an element and its part")
{
    CHECK(findings({}, {Box{"r"}.installs({"e"}).holds(Box{"card"}.installs({"e"}))}) ==
          "installed-not-in-catalogue, note listed-at-ne-and-component");
}

TEST_CASE_FIXTURE(Auditing, "without a catalogue no entitlement is taken to be missing from it")
{
    CHECK(auditing(Jsons(1, elements_only({user}))).codes() == "warning no-catalogue");
}

TEST_CASE_FIXTURE(Auditing, "an entitlement may be installed on its asset, on a part of it, or anywhere if it has none")
{
    CHECK(findings_on_attachment({"r/card"}) == "");
    CHECK(findings_on_attachment({"r"}) == "");
    CHECK(findings_on_attachment({}) == "");
}

TEST_CASE_FIXTURE(Auditing, "an entitlement cannot be installed on another element or component than its own")
{
    CHECK(findings_on_attachment({"s"}) == "installed-not-attached");
    CHECK(findings_on_attachment({"r/fan"}) == "installed-not-attached");
    CHECK(findings({licence("e", {.attached = {"s"}})}, {user, Box{"s"}}) == "installed-not-attached");
}

TEST_CASE_FIXTURE(Auditing, "a restriction may be reached, but not exceeded")
{
    CHECK(findings({licence("e", {.limits = {limit_of(10, 10)}})}) == "");
    CHECK(findings({licence("e", {.limits = {limit_of(11, 10)}})}) == "restriction-exceeded");
    CHECK(findings({}, {Box{"r"}.offers({{.id = "c", .limits = {limit_of(10, 10)}}})}) == "");
    CHECK(findings({}, {Box{"r"}.offers({{.id = "c", .limits = {limit_of(11, 10)}}})}) == "restriction-exceeded");
}

TEST_CASE_FIXTURE(Auditing, "a pool that miscounts its installations is a note, and an error above its maximum")
{
    const auto installed_twice = [&](std::uint64_t current, std::uint64_t maximum) {
        return findings({licence("e", {.limits = {limit_of(current, maximum, R"("units": "devices")")}})},
                        {Box{"r"}.installs({"e"}), Box{"s"}.installs({"e"})});
    };
    CHECK(installed_twice(2, 2) == "");
    CHECK(installed_twice(1, 2) == "note pool-count-differs-from-installations");
    CHECK(installed_twice(1, 1) == "note pool-count-differs-from-installations, restriction-exceeded");
}

TEST_CASE_FIXTURE(Auditing, "a pool whose usage is not the sum of that of its capabilities is a note")
{
    const auto tunnels = [](std::uint64_t current) { return limit_of(current, 100, R"("resource-name": "tunnels")"); };
    const Ability vpn{.id = "vpn", .needs = Strings{"e"}, .limits = {tunnels(20)}};
    const std::vector<Box> elements{Box{"r"}.offers({vpn}), Box{"s"}.offers({vpn})};
    CHECK(findings({licence("e", {.limits = {tunnels(40)}})}, elements) == "");
    CHECK(findings({licence("e", {.limits = {tunnels(41)}})}, elements) == "note pool-total-differs-from-sum");
}

} // namespace yangsmith::test::rules
