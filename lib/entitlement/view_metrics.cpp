#include "entitlement/views.hpp"
#include "util/text.hpp"

#include <unordered_map>
#include <utility>

namespace yangsmith {
namespace {

using MetricLabels = std::vector<std::pair<std::string_view, std::string_view>>;

/// The format has escapes for these three. Other control characters are spelled out, as in all other results.
std::string label_text(std::string_view label)
{
    std::string escaped = replaced(label, {{"\\", "\\\\"}, {"\"", "\\\""}, {"\n", "\\n"}});
    if (printable(escaped) == escaped) {
        return escaped;
    }
    return replaced(printable(label), {{"\\", "\\\\"}, {"\"", "\\\""}});
}

/// One family in Prometheus's text format. What is not reported has no sample.
class Gauge {
public:
    Gauge(std::string_view name, std::string_view help)
        : name_{fmt::format("yangsmith_{}", name)}
        , text_{fmt::format("# HELP {0} {1}\n# TYPE {0} gauge\n", name_, help)}
    {
    }

    void add(const MetricLabels& labels, Amount value) { text_ += fmt::format("{} {:.0f}\n", series(labels), value); }

    template <typename T> void add(const MetricLabels& labels, const Stated<T>& stated)
    {
        if (stated) {
            add(labels, static_cast<Amount>(stated.value));
        } else {
            // It is counted all the same, so that a thing has the same labels in every family.
            series(labels);
        }
    }

    const std::string& text() const { return text_; }

private:
    /// A series that occurs twice spoils a whole scrape, so a label tells things apart that have the same ids.
    std::string series(const MetricLabels& labels)
    {
        std::string text;
        for (const auto& [name, label] : labels) {
            text += fmt::format("{}{}=\"{}\"", text.empty() ? "" : ",", name, label_text(label));
        }
        if (const std::size_t count = ++occurrences_[text]; count > 1) {
            text += fmt::format(",occurrence=\"{}\"", count);
        }
        return text.empty() ? name_ : fmt::format("{}{{{}}}", name_, text);
    }

    std::string name_;
    std::string text_;
    std::unordered_map<std::string, std::size_t> occurrences_;
};

MetricLabels labels_of(const Capability& capability)
{
    const Asset& asset = *capability.asset;
    return {{"element", asset.element_id()},
            {"component", asset.element != nullptr ? asset.id : ""},
            {"class", capability.capability_class},
            {"capability", capability.id}};
}

std::string entitlement_metrics(const Outlook& outlook, const std::vector<const Entitlement*>& entitlements)
{
    Gauge expiry{"entitlement_expiration_timestamp_seconds", "When the entitlement expires."};
    Gauge expired{"entitlement_expired", "Whether it has expired, by date or by state."};
    Gauge installed{"entitlement_installations", "On how many assets it is installed."};
    Gauge superseded{"entitlement_superseded", "Whether a later record has taken its place."};
    for (const Entitlement* entry : entitlements) {
        const MetricLabels labels{
            {"id", entry->id}, {"vendor", entry->vendor.value}, {"product", entry->product.value}};
        expiry.add(labels, entry->expiration);
        superseded.add(labels, outlook.successor(*entry) != nullptr ? 1 : 0);
        expired.add(labels, outlook.has_expired(*entry) ? 1 : 0);
        if (!entry->installations.empty() || is_installed_nowhere(outlook, *entry)) {
            installed.add(labels, entry->installations.size());
        }
    }
    return expiry.text() + expired.text() + installed.text() + superseded.text();
}

/// To be joined with the others by `element`.
std::string name_metrics(const Outlook& outlook)
{
    Gauge names{"element_info", "The name of a network element."};
    bool has_any = false;
    for (const Asset* asset : outlook.inventory.assets) {
        if (asset->element == nullptr && asset->given_name && outlook.selects(*asset)) {
            names.add({{"element", asset->id}, {"name", asset->given_name.value}}, 1);
            has_any = true;
        }
    }
    return has_any ? names.text() : "";
}

std::string capability_metrics(const Outlook& outlook)
{
    Gauge allowed{"capability_allowed", "Whether the capability is allowed."};
    Gauge in_use{"capability_in_use", "Whether the capability is in use."};
    for (const Capability* capability : outlook.capabilities()) {
        allowed.add(labels_of(*capability), capability->allowed);
        in_use.add(labels_of(*capability), capability->in_use);
    }
    return allowed.text() + in_use.text();
}

std::string usage_metrics(const Outlook& outlook)
{
    Gauge used{"restriction_used", "The current value of a restriction."};
    Gauge maximum{"restriction_maximum", "The highest value that a restriction allows."};
    for (const auto& [limit, entitlement, capability] : outlook.usage()) {
        MetricLabels labels = entitlement != nullptr ? MetricLabels{{"id", entitlement->id}} : labels_of(*capability);
        labels.insert(labels.end(), {{"restriction", limit->id}, {"units", limit->units.value}});
        used.add(labels, limit->current);
        maximum.add(labels, limit->max.value >= 0 ? limit->max : Stated<Amount>{});
    }
    Gauge pools{"pool_installations", "On how many assets an entitlement that is a pool is installed."};
    for (const Entitlement* entry : outlook.entitlements()) {
        if (is_pool(*entry) && outlook.inventory.has_installations) {
            pools.add({{"id", entry->id}}, entry->installations.size());
        }
    }
    return used.text() + maximum.text() + pools.text();
}

} // namespace

std::string view_metrics(const Outlook& outlook, EntitlementView view)
{
    Gauge reported{"catalogue_reported", "Whether any input has the catalogue of entitlements."};
    reported.add({}, outlook.inventory.has_catalogue ? 1 : 0);
    return reported.text() + name_metrics(outlook) +
           (view == EntitlementView::usage ? usage_metrics(outlook)
            : view == EntitlementView::capabilities
                ? capability_metrics(outlook)
                : entitlement_metrics(outlook,
                                      view == EntitlementView::list ? outlook.entitlements() : outlook.expiring()));
}

} // namespace yangsmith
