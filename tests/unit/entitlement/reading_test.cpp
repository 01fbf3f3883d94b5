#include "inventories.hpp"

namespace yangsmith::test::rules {
namespace {

struct ReadingInventories : Inventories {
    std::string faults(const Json& document) const
    {
        const Answer answer = showing(EntitlementView::list, document);
        CHECK(answer.ok() == !answer.bytes.empty());
        return answer.codes();
    }
};

} // namespace

TEST_CASE_FIXTURE(ReadingInventories, "a catalogue and the reports of devices are merged by id")
{
    const Json catalogue = inventory_of({licence("e", {.expires = "2026-01-02"})});
    const Answer answer = showing_all(EntitlementView::expiring, {elements_only({Box{"s"}.installs({"e"})}), catalogue,
                                                                  elements_only({Box{"r"}.installs({"e"})})});
    CHECK(answer.codes() == "");
    CHECK(columns(answer.json()["entitlements"], {"id", "assets"}) == R"(e ["r","s"])");
}

TEST_CASE_FIXTURE(ReadingInventories, "sources that disagree are both named, and the earlier date holds")
{
    const Json late = inventory_of({licence("e", {.expires = "2027-01-01"})}, {Box{"r"}.installs({"e"})});
    const Json soon = inventory_of({licence("e", {.expires = "2026-01-02"})}, {Box{"r"}.installs({})});
    for (const Jsons& sources : {Jsons{late, soon}, Jsons{soon, late}}) {
        const Answer answer = showing_all(EntitlementView::expiring, sources);
        CHECK(answer.codes() == "warning conflicting-sources, warning conflicting-sources");
        CHECK(answer.first().file == path_of("1.json"));
        CHECK(has_text(answer.first().message, path_of("0.json")));
        CHECK(columns(answer.json()["entitlements"], {"days-left"}) == "1");
    }
}

TEST_CASE_FIXTURE(ReadingInventories, "one instant in two time zones is no disagreement")
{
    CHECK(showing_all(EntitlementView::list, {inventory_of({licence("e", {.expires = "2027-01-01"})}),
                                              inventory_of({licence("e", {.expires = "2027-01-01T01:00:00+01:00"})})})
              .codes() == "");
}

TEST_CASE_FIXTURE(ReadingInventories, "the lapsed state, higher usage and lower limit hold, whichever is read first")
{
    const Json one = inventory_of({licence("e", {.limits = {limit_of(150, 200)}})});
    const Json other = inventory_of({licence("e", {.state = "expired", .limits = {limit_of(10, 100)}})});
    for (const Jsons& sources : {Jsons{one, other}, Jsons{other, one}}) {
        CHECK(columns(showing_all(EntitlementView::list, sources).json()["entitlements"], {"state"}) == "expired");
        CHECK(columns(showing_all(EntitlementView::usage, sources).json()["restrictions"], {"current", "max"}) ==
              "150 100");
    }
}

TEST_CASE_FIXTURE(ReadingInventories, "a time with no zone is UTC, with a warning")
{
    const Answer answer =
        showing(EntitlementView::list, inventory_of({licence("a", {.expires = "2026-01-01T00:00:00"}),
                                                     licence("b", {.expires = "2026-01-01T00:00:01"})}));
    CHECK(answer.codes() == "warning no-time-zone");
    CHECK(columns(answer.json()["entitlements"], {"id", "status"}) == "a expired, b expiring");
}

TEST_CASE_FIXTURE(ReadingInventories, "the data of unknown modules is skipped with one warning")
{
    Json document = small_fleet();
    for (Json& element : document[inventory_root]["network-elements"]["network-element"]) {
        element.update(object_of(R"("acme:rack": {"row": 1}, "other:x": 1)"));
        element["ietf-entitlement-inventory:capabilities"]["capability-class"][0]["capability-class"] = "acme:class";
        element["components"]["component"].push_back(object_of(R"("component-id": "c", "class": "acme:board")"));
    }
    Json set;
    set["ietf-yang-instance-data:instance-data-set"] = object_of(
        R"("content-schema": {"module": ["ietf-network-inventory", "ietf-entitlement-inventory", "acme@2020-01-01"]})");
    set.front()["content-data"] = document;
    for (const Json& form : Jsons{document, set}) {
        const Answer answer = showing(EntitlementView::expiring, form);
        CHECK(answer.codes() == "warning skipped-modules");
        CHECK(answer.json()["entitlements"] == expiring(small_fleet()));
    }
}

TEST_CASE_FIXTURE(ReadingInventories, "a fault that could falsify a report stops it")
{
    Json misspelled = licence("e");
    misspelled["expiry"] = "2026";
    CHECK(faults(inventory_of({misspelled})) == "unknown-member");
    CHECK(faults(inventory_of({licence("e", {.expires = "2026-02-30"})})) == "invalid-date");
    CHECK(faults(inventory_of({licence("e", {.expires = "T"})})) == "invalid-date");
    CHECK(faults(inventory_of({licence("e", {.state = "lapsed"})})) == "invalid-enum");
    CHECK(faults(inventory_of({licence("e"), licence("e")})) == "duplicate-key");
    CHECK(faults(inventory_of({Json::object()})) == "missing-key");
    CHECK(faults(Json::parse(with_change(inventory_of({}, {Box{"r"}}).dump(), R"("r")", "1"))) == "wrong-type");
    CHECK(faults(Json::object()) == "wrong-content");
}

TEST_CASE_FIXTURE(ReadingInventories, "a wrong value that no report uses is only a warning")
{
    Json document = inventory_of({}, {Box{"r"}});
    document[inventory_root]["network-elements"]["network-element"][0]["uuid"] = "x";
    CHECK(faults(document) == "warning pattern-mismatch");
}

TEST_CASE_FIXTURE(ReadingInventories, "the revisions of the models are told from the types of values alone")
{
    for (const Json& maximum : Json::array({5, "5"})) {
        for (const Json& position : Json::array({1, "first"})) {
            Json entry =
                object_of(R"("entitlement-id": "e", "restrictions": {"restriction": [{"restriction-id": "r"}]})");
            entry["restrictions"]["restriction"][0]["max-value"] = maximum;
            Json document = inventory_of({entry}, {Box{"r"}.holds(Box{"card"})});
            Json& element = document[inventory_root]["network-elements"]["network-element"][0];
            element["components"]["component"][0]["parent-rel-pos"] = position;
            CHECK(columns(shown(EntitlementView::usage, document)["restrictions"], {"max"}) == "5");
        }
    }
}

TEST_CASE_FIXTURE(ReadingInventories, "names tell the revision of the model before mistyped values do")
{
    const Json document = inventory_of(
        {object_of(R"("entitlement-id": "a")"), object_of(R"("entitlement-id": "b", "parent-entitlement-id": "a",
        "restrictions": {"restriction": [{"restriction-id": "r", "max-value": 1, "current-value": 1}]})")});
    CHECK(validation(document.dump()).codes() == "wrong-type, wrong-type");
}

} // namespace yangsmith::test::rules
