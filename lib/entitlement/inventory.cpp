#include "entitlement/inventory.hpp"

#include "data/value_text.hpp"
#include "util/calendar.hpp"
#include "util/limits.hpp"
#include "util/parallel.hpp"

#include <algorithm>
#include <span>

namespace yangsmith {
namespace {

template <typename Entry> void sort_by_id(Reported<Entry>& entries)
{
    std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.id < b.id; });
}

template <typename Entry> std::vector<Entry*> sorted_by_id(std::vector<Entry*> entries)
{
    // The starts of the ids are copied out as numbers. Comparing them where they lie in the input takes far longer.
    struct Keyed {
        std::uint64_t start[2];
        Entry* entry;
    };
    std::vector<Keyed> keyed(entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const std::string_view id = (keyed[i].entry = entries[i])->id;
        for (std::size_t at = 0; at < 16; ++at) {
            keyed[i].start[at / 8] =
                keyed[i].start[at / 8] << 8U | (at < id.size() ? static_cast<unsigned char>(id[at]) : 0U);
        }
    }
    std::stable_sort(keyed.begin(), keyed.end(), [](const Keyed& a, const Keyed& b) {
        return std::tie(a.start[0], a.start[1], a.entry->id) < std::tie(b.start[0], b.start[1], b.entry->id);
    });
    std::transform(keyed.begin(), keyed.end(), entries.begin(), [](const Keyed& one) { return one.entry; });
    return entries;
}

auto key_of(const Attachment& attachment)
{
    return std::tuple{attachment.element.value, bool{attachment.component}, attachment.component.value};
}

void put_in_order(Entitlement& entitlement)
{
    auto& holders = entitlement.holders;
    std::sort(holders.begin(), holders.end());
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    auto& attached = entitlement.attachments;
    std::sort(attached.begin(), attached.end(), [](const auto& a, const auto& b) { return key_of(a) < key_of(b); });
    attached.erase(std::unique(attached.begin(), attached.end(),
                               [](const auto& a, const auto& b) { return key_of(a) == key_of(b); }),
                   attached.end());
    sort_by_id(entitlement.restrictions);
}

/// An element comes before its components.
void note_installations(const Asset* asset)
{
    for (const auto& use : asset->installed) {
        if (use.entitlement != nullptr) {
            auto& installations = use.entitlement->installations;
            if (!installations.empty() && installations.back() == asset->element) {
                installations.pop_back();
            }
            installations.push_back(asset);
        }
    }
}

void note_capabilities(const Asset* asset)
{
    for (const auto& capability : asset->capabilities) {
        for (const auto& use : capability.supporting) {
            if (use.entitlement != nullptr) {
                use.entitlement->capabilities.push_back(&capability);
            }
        }
    }
}

} // namespace

const EntitlementUse* find_use(const EntitlementUses& uses, std::string_view id)
{
    const auto found =
        std::partition_point(uses.begin(), uses.end(), [&](const EntitlementUse& use) { return use.id < id; });
    return found != uses.end() && found->id == id ? &*found : nullptr;
}

bool counts_installations(const Restriction& restriction)
{
    return is_one_of(lower_case(restriction.units.value), "licenses licences devices");
}

std::string Asset::alias() const
{
    if (!given_name && (element == nullptr || !element->given_name)) {
        return {};
    }
    const auto called = [](const Asset& asset) { return asset.given_name ? asset.given_name.value : asset.id; };
    const std::string text =
        element != nullptr ? fmt::format("{}/{}", called(*element), called(*this)) : std::string{called(*this)};
    return text != name() ? text : "";
}

std::string Asset::label() const
{
    const std::string other = alias();
    return other.empty() ? name() : fmt::format("{} ({})", other, name());
}

const Restriction* Entitlement::seats() const
{
    const auto found = std::find_if(restrictions.begin(), restrictions.end(), counts_installations);
    return found != restrictions.end() ? &*found : nullptr;
}

bool Entitlement::is_share_of_pool() const
{
    return parent != nullptr && product && parent->product.is(product.value) && !parent->expiration &&
           parent->seats() != nullptr;
}

bool Entitlement::is_attached_to(const Asset& asset) const
{
    // An element covers its components, and may list what they have (§3.5).
    auto other = std::partition_point(attachments.begin(), attachments.end(),
                                      [&](const Attachment& a) { return a.element.value < asset.element_id(); });
    for (; other != attachments.end() && other->element.value == asset.element_id(); ++other) {
        if (!other->component || asset.element == nullptr || other->component.value == asset.id) {
            return true;
        }
    }
    return false;
}

std::vector<const Entitlement*> Entitlement::add_ons() const
{
    if (children.empty()) {
        return {};
    }
    std::vector<const Entitlement*> found{this};
    for (std::size_t level = 0, next = 0; level < limits::add_on_levels && next < found.size(); ++level) {
        for (const std::size_t end = found.size(); next < end; ++next) {
            const auto& more = found[next]->children;
            std::copy_if(more.begin(), more.end(), std::back_inserter(found),
                         [this](const Entitlement* child) { return child != this; });
        }
    }
    found.erase(found.begin());
    return found;
}

void Inventory::link_catalogue()
{
    const auto catalogue = sorted_by_id(catalogue_.entries());
    entitlements.assign(catalogue.begin(), catalogue.end());
    for (Entitlement* entry : catalogue) {
        put_in_order(*entry);
        if (Entitlement* parent = entry->parent_id ? catalogue_.find(entry->parent_id.value) : nullptr) {
            entry->parent = parent;
            parent->children.push_back(entry);
        }
    }
}

void Inventory::link_asset(Asset& asset)
{
    const auto look_up = [this](EntitlementUses& uses) {
        sort_by_id(uses);
        std::for_each(uses.begin(), uses.end(),
                      [this](EntitlementUse& use) { use.entitlement = catalogue_.find(use.id); });
    };
    assets.push_back(&asset);
    has_installations |= asset.installed.is_known();
    has_capabilities |= asset.capabilities.is_known();
    look_up(asset.installed);
    if (std::any_of(asset.installed.begin(), asset.installed.end(),
                    [](const EntitlementUse& use) { return use.entitlement == nullptr; })) {
        with_uncatalogued.push_back(&asset);
    }
    std::sort(asset.capabilities.begin(), asset.capabilities.end(), [](const auto& a, const auto& b) {
        return std::tie(a.id, a.capability_class) < std::tie(b.id, b.capability_class);
    });
    for (auto& capability : asset.capabilities) {
        capability.asset = &asset;
        sort_by_id(capability.restrictions);
        look_up(capability.supporting);
    }
    std::sort(asset.components.begin(), asset.components.end(),
              [](const Asset* a, const Asset* b) { return a->id < b->id; });
    bool is_known = asset.element != nullptr || asset.installed.is_known();
    for (Asset* component : asset.components) {
        link_asset(*component);
        is_known |= component->installed.is_known();
    }
    has_all_installations &= is_known;
}

void Inventory::add(LicenceList list)
{
    inputs_.push_back({nullptr, &lists_.emplace_back(std::move(list))});
    has_catalogue = true;
}

void Inventory::link(Report& report)
{
    if (!lists_.empty()) {
        merge_lists(report);
    }
    const std::size_t workers = elements_.entries().size() >= entries_worth_a_thread ? threads : 1;
    run_both(
        workers, [this] { link_catalogue(); },
        [this] {
            for (Asset* element : sorted_by_id(elements_.entries())) {
                link_asset(*element);
            }
        });
    run_both(
        workers, [this] { std::for_each(assets.begin(), assets.end(), note_installations); },
        [this] { std::for_each(assets.begin(), assets.end(), note_capabilities); });
}

const Asset* Inventory::asset(const Attachment& attachment) const
{
    const Asset* element = elements_.find(attachment.element.value);
    if (element == nullptr || !attachment.component) {
        return element;
    }
    const auto found = std::partition_point(element->components.begin(), element->components.end(),
                                            [&](const Asset* other) { return other->id < attachment.component.value; });
    return found != element->components.end() && (*found)->id == attachment.component.value ? *found : nullptr;
}

Diagnostic Inventory::diagnose_at(Spot spot, const Code& code, std::string message, std::string hint) const
{
    if (const LicenceList* list = inputs_[spot.input].list) {
        return list->diagnose_at(spot.node - 1, code, std::move(message), std::move(hint));
    }
    const Document& input = *inputs_[spot.input].document;
    Diagnostic diagnostic =
        input.input().source->diagnose_at(input.content()[spot.node].offset, code, std::move(message), std::move(hint));
    diagnostic.path = PathPrinter{input.content()}.path(spot.node);
    return diagnostic;
}

std::string Inventory::describe(Spot spot) const
{
    const Diagnostic place = diagnose_at(spot, code::conflicting_sources, "");
    return place.line != 0 ? fmt::format("{}:{}", place.file, place.line)
                           : fmt::format("{}, byte {}", place.file, place.offset.value_or(0));
}

std::string Inventory::text_at(Spot spot) const
{
    const Tree& tree = inputs_[spot.input].document->content();
    return value_text(tree.schema_of(spot.node), tree[spot.node].value);
}

std::string Inventory::time_text(const Stated<std::int64_t>& time) const
{
    return inputs_[time.spot.input].list != nullptr ? utc_text(time.value) : text_at(time.spot);
}

} // namespace yangsmith
