#pragma once

#include "data/key_index.hpp"
#include "document/document.hpp"
#include "entitlement/sources/licence_list.hpp"
#include "util/arena.hpp"

#include <deque>
#include <unordered_map>

// The model of draft-ietf-ivy-entitlement-inventory, whichever revision it was read from.
namespace yangsmith {

/// A node of one of the inputs.
struct Spot {
    std::uint32_t input = 0;
    NodeId node = no_node;
};

/// A leaf, which may be absent.
template <typename T> struct Stated {
    T value = {};
    Spot spot = {};

    explicit operator bool() const { return spot.node != no_node; }
    bool is(const T& wanted) const { return spot.node != no_node && value == wanted; }
};
using StatedText = Stated<std::string_view>;

/// The list in a presence container. If that is absent the list cannot be reported, which is never the same as an empty
/// one (§3.6).
template <typename Entry> struct Reported : std::vector<Entry> {
    Spot spot = {};

    bool is_known() const { return spot.node != no_node; }
};

/// Holds both an int32 and a uint64 exactly.
using Amount = long double;

struct Restriction {
    std::string_view id;
    Spot spot;
    StatedText resource = {};
    StatedText units = {};
    Stated<Amount> max = {};
    Stated<Amount> current = {};

    /// A negative maximum, which the older revision allows, limits nothing.
    bool is_measured() const { return max && current && max.value >= 0; }
    bool is_exceeded() const { return is_measured() && current.value > max.value; }
    /// Nothing where there is no share to speak of.
    std::optional<double> percent() const
    {
        return is_measured() && max.value > 0 ? std::optional{static_cast<double>(100 * current.value / max.value)}
                                              : std::nullopt;
    }
};
using Restrictions = Reported<Restriction>;

/// Whether the restriction counts installations: its units are licences or devices.
bool counts_installations(const Restriction& restriction);

struct Entitlement;
struct Asset;

/// An installed or supporting entitlement.
struct EntitlementUse {
    std::string_view id;
    Spot spot;
    Stated<bool> in_use = {};
    /// Null if the catalogue does not have it.
    Entitlement* entitlement = nullptr;
};
using EntitlementUses = Reported<EntitlementUse>;

/// Null if it is not among them. They are ordered by id.
const EntitlementUse* find_use(const EntitlementUses& uses, std::string_view id);

struct Capability {
    std::string_view id;
    Spot spot;
    /// The basic one has no module name.
    std::string_view capability_class = {};
    Stated<bool> allowed = {};
    Stated<bool> in_use = {};
    EntitlementUses supporting = {};
    Restrictions restrictions = {};
    const Asset* asset = nullptr;
};

/// A network element or a component.
struct Asset {
    std::string_view id;
    /// Null for an element.
    Asset* element = nullptr;
    std::vector<Asset*> components = {};
    EntitlementUses installed = {};
    Reported<Capability> capabilities = {};
    /// What people call it.
    StatedText given_name = {};
    /// Of a component; empty if its module is not known.
    std::string_view component_class = {};

    std::string_view element_id() const { return element != nullptr ? element->id : id; }
    /// `ne-id` or `ne-id/component-id`.
    std::string name() const
    {
        return element != nullptr ? std::string{element->id}.append("/").append(id) : std::string{id};
    }
    /// `name` with the given names in place of the ids; empty if that is the same.
    std::string alias() const;
    /// Both, for people: `fw-1 (0001234)`.
    std::string label() const;
};

/// An asset that an entitlement is meant for. `component` is absent for an element.
struct Attachment {
    StatedText element;
    StatedText component;
};

struct Entitlement {
    std::string_view id;
    Spot spot;
    StatedText product = {};
    StatedText sku = {};
    StatedText vendor = {};
    StatedText part_number = {};
    StatedText state = {};
    /// In seconds since 1970.
    Stated<std::int64_t> activation = {};
    Stated<std::int64_t> start = {};
    Stated<std::int64_t> expiration = {};
    StatedText parent_id = {};
    Stated<bool> universal_access = {};
    /// Organisations and users.
    std::vector<std::string_view> holders = {};
    /// Those of the holders that are users.
    std::vector<std::string_view> users = {};
    std::vector<Attachment> attachments = {};
    Restrictions restrictions = {};

    const Entitlement* parent = nullptr;
    std::vector<const Entitlement*> children = {};
    /// §3.5: without an element whose component lists it too.
    std::vector<const Asset*> installations = {};
    std::vector<const Capability*> capabilities = {};

    bool is_attached_to(const Asset& asset) const;
    /// The restriction that counts its installations, or null.
    const Restriction* seats() const;
    /// Whether it is one purchase of a product, whose parent counts the use of all.
    bool is_share_of_pool() const;
    /// Its product, or else its SKU, or else its id.
    std::string_view title() const { return product ? product.value : sku ? sku.value : id; }
    /// Its children, and theirs.
    std::vector<const Entitlement*> add_ons() const;
};

/// Of two states, the one that matters more to a gate has the higher rank.
inline int rank_of_state(std::string_view state)
{
    return state == "expired" ? 3 : state == "revoked" ? 2 : state == "pending" ? 1 : 0;
}

/// Entries that keep their addresses, and are found by their ids.
template <typename Entry> class Registry {
public:
    /// The entry with the id of `entry`, which is added if there is none.
    Entry& find_or_add(Entry&& entry)
    {
        const NodeId known = positions_.insert(entry.id, static_cast<NodeId>(entries_.size() + 1));
        return known != no_node ? *entries_[known - 1] : *entries_.emplace_back(&storage_.add(std::move(entry)));
    }

    /// Null if there is none.
    Entry* find(std::string_view id) const
    {
        const auto position = positions_.find(id);
        return position ? entries_[*position - 1] : nullptr;
    }

    const std::vector<Entry*>& entries() const { return entries_; }

private:
    Pool<Entry> storage_;
    std::vector<Entry*> entries_;
    /// Counted from 1.
    KeyIndex positions_;
};

/// What all inputs say together. Its texts are views of them.
class Inventory {
public:
    /// Merges in the content of a document that has been read, and must outlive this. False if that has no inventory.
    bool add(const Document& document, Report& report);
    /// The rows are merged in by `link`, once all devices are known.
    void add(LicenceList list);
    /// After the last one: orders everything by id, and resolves the references.
    void link(Report& report);

    /// For reading, linking and listing a large one.
    std::size_t threads = 1;
    bool has_catalogue = false;
    /// Whether any asset reports these.
    bool has_installations = false;
    bool has_capabilities = false;
    /// Whether every element, or a component of it, does.
    bool has_all_installations = true;
    std::vector<const Entitlement*> entitlements;
    /// Each element, followed by its components.
    std::vector<const Asset*> assets;
    /// Those that have an entitlement installed which the catalogue lacks.
    std::vector<const Asset*> with_uncatalogued;

    /// Null if there is none.
    const Asset* asset(const Attachment& attachment) const;

    Diagnostic diagnose_at(Spot spot, const Code& code, std::string message, std::string hint = {}) const;
    /// FILE:LINE.
    std::string describe(Spot spot) const;
    /// A leaf as its input has it.
    std::string text_at(Spot spot) const;
    std::string time_text(const Stated<std::int64_t>& time) const;

private:
    friend class InventoryReader;
    friend class LicenceMerge;

    /// One of the two. The spots in a list are its places plus 1.
    struct Origin {
        const Document* document;
        const LicenceList* list;
    };

    void merge_lists(Report& report);

    void link_catalogue();
    void link_asset(Asset& asset);

    std::vector<Origin> inputs_;
    std::deque<LicenceList> lists_;
    TextArena made_up_;
    Registry<Entitlement> catalogue_;
    Registry<Asset> elements_;
    Pool<Asset> components_;
};

} // namespace yangsmith
