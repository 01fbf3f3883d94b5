#pragma once

#include "../sandbox.hpp"

#include <yangsmith/entitlements.hpp>

// Builds inventories in the spellings of the 2026 revision.
namespace yangsmith::test::rules {

using Jsons = std::vector<Json>;
/// True, false or not reported.
using Reported = std::optional<bool>;

inline Json limit_of(std::uint64_t current, std::uint64_t maximum, const std::string& more = "")
{
    Json limit{
        {"restriction-id", "r"}, {"current-value", std::to_string(current)}, {"max-value", std::to_string(maximum)}};
    limit.update(object_of(more));
    return limit;
}

struct Terms {
    /// A date, which stands for its midnight in UTC, or a time.
    std::string expires = {};
    std::string starts = {};
    std::string state = "active";
    std::string parent = {};
    std::string vendor = {};
    Strings holders = {};
    /// Each is ELEMENT or ELEMENT/COMPONENT.
    Strings attached = {};
    Jsons limits = {};
};

inline Json licence(const std::string& id, const Terms& terms = {})
{
    Json entry{{"entitlement-id", id}, {"state", terms.state}};
    const auto set = [&](const char* pointer, const std::string& value) {
        if (!value.empty()) {
            entry[Json::json_pointer{pointer}] = value;
        }
    };
    const auto time_of = [](const std::string& text) { return text.size() == 10 ? text + "T00:00:00Z" : text; };
    set("/renewal-profile/expiration-date", time_of(terms.expires));
    set("/renewal-profile/start-date", time_of(terms.starts));
    set("/parent-entitlement-id", terms.parent);
    set("/vendor", terms.vendor);
    Json& attachment = entry["entitlement-attachment"];
    attachment["holders"]["organization"] = terms.holders;
    for (const auto& asset : terms.attached) {
        if (const auto slash = asset.find('/'); slash == std::string::npos) {
            attachment["assets"]["elements"]["network-elements"].push_back(asset);
        } else {
            attachment["assets"]["components"]["component"].push_back(
                {{"network-element", asset.substr(0, slash)}, {"component-id", asset.substr(slash + 1)}});
        }
    }
    if (!terms.limits.empty()) {
        entry["restrictions"]["restriction"] = terms.limits;
    }
    return entry;
}

struct Ability {
    std::string id = {};
    std::optional<Strings> needs = {};
    Reported allowed = true;
    Reported in_use = true;
    Jsons limits = {};
};

/// A capability that is allowed, and needs these entitlements.
inline Ability needing(const std::string& id, const Strings& needs, Reported in_use = true)
{
    return {.id = id, .needs = needs, .in_use = in_use};
}

/// An element or a component. Until `installs` or `offers` is called, it cannot report that list.
class Box {
public:
    explicit Box(std::string id) : id_{std::move(id)} {}

    Box& installs(const Strings& ids, Reported in_use = {})
    {
        Json& list = members_["ietf-entitlement-inventory:installed-entitlements"]["entitlement"];
        list = list.is_null() ? Json::array() : list;
        for (const auto& id : ids) {
            list.push_back({{"entitlement-id", id}});
            put_flag(list.back(), "in-use", in_use);
        }
        return *this;
    }

    Box& offers(const std::vector<Ability>& abilities)
    {
        Json list = Json::array();
        for (const auto& ability : abilities) {
            list.push_back(capability_json(ability));
        }
        members_["ietf-entitlement-inventory:capabilities"]["capability-class"].push_back(
            {{"capability-class", "ietf-entitlement-inventory:basic-capability"}, {"capability", list}});
        return *this;
    }

    Box& holds(const Box& component)
    {
        Json entry = component.members_;
        entry.update({{"component-id", component.id_}, {"class", "iana-hardware:module"}});
        members_["components"]["component"].push_back(entry);
        return *this;
    }

    Json as_element() const
    {
        Json entry = members_;
        entry["ne-id"] = id_;
        return entry;
    }

private:
    static void put_flag(Json& object, const char* name, Reported value)
    {
        if (value.has_value()) {
            object[name] = *value;
        }
    }

    static Json capability_json(const Ability& ability)
    {
        Json entry{{"capability-id", ability.id}, {"entitlement-state", Json::object()}};
        put_flag(entry["entitlement-state"], "allowed", ability.allowed);
        put_flag(entry["entitlement-state"], "in-use", ability.in_use);
        if (ability.needs.has_value()) {
            Json list = Json::array();
            for (const auto& id : *ability.needs) {
                list.push_back({{"entitlement-id", id}});
            }
            entry["supporting-entitlements"]["supporting-entitlement"] = list;
        }
        if (!ability.limits.empty()) {
            entry["capability-restrictions"]["capability-restriction"] = ability.limits;
        }
        return entry;
    }

    std::string id_;
    Json members_ = Json::object();
};

inline constexpr const char* inventory_root = "ietf-network-inventory:network-inventory";

/// As from a device, which has no catalogue.
inline Json elements_only(const std::vector<Box>& elements)
{
    Json document;
    Json& list = document[inventory_root]["network-elements"]["network-element"] = Json::array();
    for (const auto& element : elements) {
        list.push_back(element.as_element());
    }
    return document;
}

inline Json inventory_of(const Jsons& catalogue, const std::vector<Box>& elements = {})
{
    Json document = elements_only(elements);
    document[inventory_root]["ietf-entitlement-inventory:entitlements"]["entitlement"] = catalogue;
    return document;
}

inline Json small_fleet()
{
    return inventory_of(
        {licence("base", {.expires = "2026-02-01",
                          .vendor = "A",
                          .holders = {"ops"},
                          .limits = {limit_of(8, 10, R"("units": "devices")")}}),
         licence("addon", {.expires = "2026-01-20", .parent = "base", .vendor = "A"}),
         licence("extra", {.parent = "addon"}),
         licence("old", {.expires = "2025-12-31T23:00:00Z", .state = "expired", .vendor = "B"}),
         licence("far", {.expires = "2030-01-01"})},
        {Box{"r1"}
             .installs({"base"}, true)
             .installs({"addon"})
             .offers({{.id = "bgp", .needs = Strings{"base"}, .limits = {limit_of(1, 4)}}})
             .holds(Box{"card"}.installs({"addon"}, false).offers({needing("ports", {"addon", "base"}, false)})),
         Box{"r2"}.installs({"base"}, true).offers({needing("bgp", {"base"})})});
}

/// Looks at inventories as of the start of 2026.
struct Inventories : Sandbox {
    /// Each document is a file, from 0.json on.
    std::vector<Input> inputs_of(const Jsons& documents) const
    {
        std::vector<Input> inputs;
        for (const Json& document : documents) {
            inputs.push_back({path_of(std::to_string(inputs.size()) + ".json"), document.dump(1)});
        }
        return inputs;
    }

    Answer showing_all(EntitlementView view, const Jsons& documents,
                       EntitlementFormat format = EntitlementFormat::json) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return show_entitlements(toolkit, inputs_of(documents), asked, view, format, out, out);
        });
    }

    Answer showing(EntitlementView view, const Json& document, EntitlementFormat format = EntitlementFormat::json) const
    {
        return showing_all(view, Jsons(1, document), format);
    }

    /// The result, about which there must be nothing to say.
    Json shown(EntitlementView view, const Json& document) const
    {
        const Answer answer = showing(view, document);
        CHECK(answer.messages() == "");
        return answer.json();
    }

    Json expiring(const Json& document) const { return shown(EntitlementView::expiring, document).at("entitlements"); }

    Answer auditing(const Jsons& documents) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return audit_entitlements(toolkit, inputs_of(documents), asked, out);
        });
    }

    EntitlementOptions asked{.at = "2026-01-01"};
};

} // namespace yangsmith::test::rules
