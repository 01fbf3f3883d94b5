#include "entitlement/views.hpp"
#include "io/result_stream.hpp"
#include "syntax/json/json_printer.hpp"
#include "util/calendar.hpp"
#include "util/parallel.hpp"

#include <span>

namespace yangsmith {
namespace {

using Entitlements = std::span<const Entitlement* const>;

/// What is not reported is null.
class JsonView {
public:
    JsonView(const Outlook& outlook, JsonPrinter json) : outlook_{outlook}, inventory_{outlook.inventory}, json_{json}
    {
    }

    /// `out` has the buffer of the printer.
    void write(EntitlementView view, ResultStream& out)
    {
        json_.object([&] {
            text("as-of", utc_text(outlook_.now));
            json_.boolean("catalogue-reported", inventory_.has_catalogue);
            if (view == EntitlementView::capabilities) {
                objects("capabilities", outlook_.capabilities(), out,
                        [this](const Capability* one) { capability(*one); });
                json_.array("not-reported", outlook_.silent_assets(),
                            [this](const Asset* asset) { json_.string(asset->name()); });
            } else if (view == EntitlementView::usage) {
                usage(out);
            } else {
                entitlements(view == EntitlementView::list ? outlook_.entitlements() : outlook_.expiring(), out);
            }
        });
    }

private:
    template <typename Items, typename Fill>
    void objects(std::string_view name, const Items& items, ResultStream& out, Fill fill)
    {
        json_.array(name, items, [&](const auto& item) {
            json_.object([&] { fill(item); });
            out.release();
        });
    }

    class ListWriter;

    void entitlements(Entitlements rest, ResultStream& out);

    void part(Entitlements entries)
    {
        for (const Entitlement* entry : entries) {
            json_.object([&] { entitlement(*entry); });
        }
    }

    void text(std::string_view name, std::string_view value)
    {
        json_.plain_key(name);
        json_.string(value);
    }

    void literal(std::string_view name, bool is_known, std::string_view value = {})
    {
        json_.plain_key(name);
        json_.literal(is_known ? value : "null");
    }

    void leaf(std::string_view name, const StatedText& stated)
    {
        stated ? text(name, stated.value) : literal(name, false);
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
        time ? text(name, inventory_.time_text(time)) : literal(name, false);
    }

    void installations(const Entitlement& entry)
    {
        const bool is_known = !entry.installations.empty() || is_installed_nowhere(outlook_, entry);
        literal("installations", is_known, std::to_string(entry.installations.size()));
        json_.array("assets", outlook_.installations(entry),
                    [this](const Asset* asset) { json_.string(asset->name()); });
        json_.array("asset-names", outlook_.installations(entry), [this](const Asset* asset) { alias(*asset); });
    }

    void alias(const Asset& asset)
    {
        const std::string name = asset.alias();
        name.empty() ? json_.literal("null") : json_.string(name);
    }

    void name_asset(const Asset& own)
    {
        text("asset", own.name());
        json_.plain_key("asset-name");
        alias(own);
    }

    void entitlement(const Entitlement& entry)
    {
        const auto days = outlook_.days_left(entry);
        text("id", entry.id);
        text("status", outlook_.status(entry));
        leaf("state", entry.state);
        leaf("expiration-date", entry.expiration);
        literal("days-left", days.has_value(), std::to_string(days.value_or(0)));
        leaf("vendor", entry.vendor);
        leaf("product-id", entry.product);
        leaf("sku", entry.sku);
        json_.strings("holders", entry.holders);
        leaf("parent", entry.parent_id);
        const Entitlement* successor = outlook_.successor(entry);
        successor != nullptr ? text("superseded-by", successor->id) : literal("superseded-by", false);
        const auto add_ons = entry.add_ons();
        json_.array("add-ons", add_ons, [this](const Entitlement* add_on) { json_.string(add_on->id); });
        installations(entry);
        literal("impact-known", true, outlook_.is_impact_known(entry) ? "true" : "false");
        json_.array("impact", outlook_.impact(entry),
                    [this](const Capability* one) { json_.object([&] { capability_state(*one); }); });
        json_.array("add-on-impact", add_ons, [this](const Entitlement* add_on) {
            for (const Capability* one : outlook_.impact(*add_on)) {
                json_.object([&] {
                    text("add-on", add_on->id);
                    capability_state(*one);
                });
            }
        });
    }

    void capability_state(const Capability& one)
    {
        name_asset(*one.asset);
        text("capability", one.id);
        leaf("allowed", one.allowed);
        leaf("in-use", one.in_use);
    }

    void capability(const Capability& one)
    {
        capability_state(one);
        text("class", one.capability_class);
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
        text("scope", usage.entitlement != nullptr ? "entitlement" : "capability");
        if (usage.entitlement != nullptr) {
            text("id", usage.entitlement->id);
        } else {
            name_asset(*usage.capability->asset);
            text("capability", usage.capability->id);
        }
        text("restriction", limit.id);
        leaf("resource-name", limit.resource);
        leaf("units", limit.units);
        leaf("current", limit.current);
        leaf("max", limit.max);
        literal("percent", limit.percent().has_value(), fmt::format("{:.1f}", limit.percent().value_or(0)));
        text("status", outlook_.status(limit));
    }

    void usage(ResultStream& out)
    {
        auto pools = outlook_.entitlements();
        auto idle = pools;
        std::erase_if(pools, [](const Entitlement* entry) { return !is_pool(*entry); });
        std::erase_if(idle, [this](const Entitlement* entry) { return !is_installed_nowhere(outlook_, *entry); });
        json_.boolean("installations-reported", inventory_.has_installations);
        objects("restrictions", outlook_.usage(), out, [this](const Usage& one) { restriction(one); });
        objects("pools", pools, out, [this](const Entitlement* entry) {
            text("id", entry->id);
            installations(*entry);
        });
        json_.array("not-installed", idle, [this](const Entitlement* entry) { json_.string(entry->id); });
        objects("unused", outlook_.unused(), out, [this](const UnusedInstallation& one) {
            text("id", one.entitlement->id);
            name_asset(*one.asset);
        });
    }

    const Outlook& outlook_;
    const Inventory& inventory_;
    JsonPrinter json_;
};

class JsonView::ListWriter : public Worker {
public:
    ListWriter(const JsonView& main, Entitlements& rest, ResultStream& out)
        : view_{main.outlook_, main.json_.continued_in(bytes_)}
        , rest_{rest}
        , out_{out}
    {
    }

    bool claim() override
    {
        // What is written for so many stays in the processor's cache.
        taken_ = rest_.first(std::min<std::size_t>(400, rest_.size()));
        rest_ = rest_.subspan(taken_.size());
        return !taken_.empty();
    }
    void prepare() override
    {
        bytes_.clear();
        view_.part(taken_);
    }
    void deliver() override { out_.pass(bytes_.view()); }

private:
    Buffer bytes_;
    JsonView view_;
    Entitlements& rest_;
    ResultStream& out_;
    Entitlements taken_;
};

void JsonView::entitlements(Entitlements rest, ResultStream& out)
{
    json_.key("entitlements");
    json_.begin_array();
    if (rest.size() < entries_worth_a_thread) {
        part(rest);
    } else {
        // After the first entry, all start with a comma.
        part(rest.first(1));
        rest = rest.subspan(1);
        run_in_order(inventory_.threads, 2 * inventory_.threads,
                     [&] { return std::make_unique<ListWriter>(*this, rest, out); });
    }
    json_.end_array();
}

} // namespace

void write_view_json(const Outlook& outlook, EntitlementView view, Output& output)
{
    ResultStream out{output};
    JsonView{outlook, {out.bytes(), false}}.write(view, out);
    out.bytes().push('\n');
    out.finish();
}

} // namespace yangsmith
