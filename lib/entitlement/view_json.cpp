#include "base/calendar.hpp"
#include "base/json_printer.hpp"
#include "entitlement/views.hpp"

namespace yangsmith {
namespace {

/// What is not reported is null.
class JsonView {
public:
    JsonView(const Outlook& outlook, Buffer& out) : outlook_{outlook}, inventory_{outlook.inventory}, json_{out, false}
    {
    }

    void write(EntitlementView view)
    {
        json_.object([&] {
            json_.member("as-of", utc_text(outlook_.now));
            json_.boolean("catalogue-reported", inventory_.has_catalogue);
            if (view == EntitlementView::capabilities) {
                objects("capabilities", outlook_.capabilities(), [this](const Capability* one) { capability(*one); });
                json_.array("not-reported", outlook_.silent_assets(),
                            [this](const Asset* asset) { json_.string(asset->name()); });
            } else if (view == EntitlementView::usage) {
                usage();
            } else {
                objects("entitlements", view == EntitlementView::list ? outlook_.entitlements() : outlook_.expiring(),
                        [this](const Entitlement* entry) { entitlement(*entry); });
            }
        });
    }

private:
    template <typename Items, typename Fill> void objects(std::string_view name, const Items& items, Fill fill)
    {
        json_.array(name, items, [&](const auto& item) { json_.object([&] { fill(item); }); });
    }

    void literal(std::string_view name, bool is_known, std::string_view value = {})
    {
        json_.plain_key(name);
        json_.literal(is_known ? value : "null");
    }

    void leaf(std::string_view name, const StatedText& text)
    {
        text ? json_.member(name, text.value) : literal(name, false);
    }
    void leaf(std::string_view name, const Stated<bool>& truth)
    {
        literal(name, bool{truth}, truth.value ? "true" : "false");
    }
    void leaf(std::string_view name, const Stated<Amount>& amount)
    {
        literal(name, bool{amount}, fmt::format("{:.0f}", amount.value));
    }
    void leaf(std::string_view name, const Stated<std::int64_t>& time)
    {
        time ? json_.member(name, inventory_.text_at(time.spot)) : literal(name, false);
    }

    void installations(const Entitlement& entry)
    {
        const bool is_known = !entry.installations.empty() || is_installed_nowhere(outlook_, entry);
        literal("installations", is_known, std::to_string(entry.installations.size()));
        json_.array("assets", outlook_.installations(entry),
                    [this](const Asset* asset) { json_.string(asset->name()); });
    }

    void entitlement(const Entitlement& entry)
    {
        const auto days = outlook_.days_left(entry);
        json_.member("id", entry.id);
        json_.member("status", outlook_.status(entry));
        leaf("state", entry.state);
        leaf("expiration-date", entry.expiration);
        literal("days-left", days.has_value(), std::to_string(days.value_or(0)));
        leaf("vendor", entry.vendor);
        leaf("product-id", entry.product);
        leaf("sku", entry.sku);
        json_.strings("holders", entry.holders);
        leaf("parent", entry.parent_id);
        json_.array("add-ons", entry.add_ons(), [this](const Entitlement* add_on) { json_.string(add_on->id); });
        installations(entry);
        json_.boolean("impact-known", outlook_.is_impact_known(entry));
        objects("impact", outlook_.impact(entry), [this](const Capability* one) { capability_state(*one); });
    }

    void capability_state(const Capability& one)
    {
        json_.member("asset", one.asset->name());
        json_.member("capability", one.id);
        leaf("allowed", one.allowed);
        leaf("in-use", one.in_use);
    }

    void capability(const Capability& one)
    {
        capability_state(one);
        json_.member("class", one.capability_class);
        one.supporting.is_known()
            ? json_.array("entitlements", one.supporting, [this](const EntitlementUse& use) { json_.string(use.id); })
            : literal("entitlements", false);
        const auto [first, is_known, has_lapsed] = outlook_.validity(one);
        literal("lapsed", is_known || has_lapsed, has_lapsed ? "true" : "false");
        leaf("until", first != nullptr ? first->expiration : Stated<std::int64_t>{});
    }

    void restriction(const Usage& usage)
    {
        const Restriction& limit = *usage.restriction;
        json_.member("scope", usage.entitlement != nullptr ? "entitlement" : "capability");
        if (usage.entitlement != nullptr) {
            json_.member("id", usage.entitlement->id);
        } else {
            json_.member("asset", usage.capability->asset->name());
            json_.member("capability", usage.capability->id);
        }
        json_.member("restriction", limit.id);
        leaf("resource-name", limit.resource);
        leaf("units", limit.units);
        leaf("current", limit.current);
        leaf("max", limit.max);
        literal("percent", limit.percent().has_value(), fmt::format("{:.1f}", limit.percent().value_or(0)));
        json_.member("status", outlook_.status(limit));
    }

    void usage()
    {
        auto pools = outlook_.entitlements();
        auto idle = pools;
        std::erase_if(pools, [](const Entitlement* entry) { return !is_pool(*entry); });
        std::erase_if(idle, [this](const Entitlement* entry) { return !is_installed_nowhere(outlook_, *entry); });
        json_.boolean("installations-reported", inventory_.has_installations);
        objects("restrictions", outlook_.usage(), [this](const Usage& one) { restriction(one); });
        objects("pools", pools, [this](const Entitlement* entry) {
            json_.member("id", entry->id);
            installations(*entry);
        });
        json_.array("not-installed", idle, [this](const Entitlement* entry) { json_.string(entry->id); });
        objects("unused", outlook_.unused(), [this](const UnusedInstallation& one) {
            json_.member("id", one.entitlement->id);
            json_.member("asset", one.asset->name());
        });
    }

    const Outlook& outlook_;
    const Inventory& inventory_;
    JsonPrinter json_;
};

} // namespace

Buffer view_json(const Outlook& outlook, EntitlementView view)
{
    Buffer out;
    JsonView{outlook, out}.write(view);
    out.push('\n');
    return out;
}

} // namespace yangsmith
