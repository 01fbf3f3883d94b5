#include "entitlement/inventory.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>

namespace yangsmith {

/// Turns the rows of all lists into entitlements and installations. The result does not depend on the order of the
/// rows.
class LicenceMerge {
public:
    LicenceMerge(Inventory& inventory, Report& report) : inventory_{inventory}, report_{report} {}

    void run()
    {
        name_devices();
        find_row_numbers();
        std::vector<Record> records;
        each_list([&](const LicenceList& list) { gather(list, records); });
        for (const Record& record : records) {
            if (!record.row().id.empty() && record.row().pool_names.empty()) {
                merge(record, record.id);
            }
        }
        index_installations();
        for (const Record& record : records) {
            if (record.row().id.empty()) {
                const Entitlement* known = described_by(record);
                merge(record, known != nullptr ? known->id : record.id);
            }
        }
        index_products();
        for (const Record& record : records) {
            if (!record.row().pool_names.empty()) {
                draw_on_pools(record);
            }
        }
        resolve_parents();
        warn_of_unknown_terms();
        warn_of_twin_devices();
    }

private:
    /// The rows of one input that have one id.
    struct Record {
        std::uint32_t input;
        std::string_view id;
        std::vector<const LicenceRow*> rows = {};

        const LicenceRow& row() const { return *rows[0]; }
        Spot spot() const { return {input, row().place + 1}; }
    };

    template <typename Visit> void each_list(const Visit& visit)
    {
        for (input_ = 0; input_ < inventory_.inputs_.size(); ++input_) {
            if (const LicenceList* list = inventory_.inputs_[input_].list) {
                visit(*list);
            }
        }
    }

    void name_devices()
    {
        for (Asset* element : inventory_.elements_.entries()) {
            if (element->given_name) {
                // A name that two devices have is that of neither.
                const auto [known, is_new] = devices_.try_emplace(lower_case(element->given_name.value), element);
                known->second = is_new ? element : nullptr;
            }
        }
        for (Asset* element : inventory_.elements_.entries()) {
            devices_[lower_case(element->id)] = element;
        }
        const auto of_inventories = devices_;
        each_list([&](const LicenceList& list) {
            for (const auto& [place, name, serial] : list.devices) {
                if (serial.empty()) {
                    continue;
                }
                if (Asset* named = find_or_null(of_inventories, lower_case(name))) {
                    devices_.try_emplace(lower_case(serial), named);
                }
                if (Asset& element = device(serial, {input_, place + 1}); !name.empty() && !element.given_name) {
                    element.given_name = {name, {input_, place + 1}};
                    devices_.try_emplace(lower_case(name), &element);
                }
            }
        });
        each_list([&](const LicenceList& list) {
            for (const auto& [place, name, serial] : list.devices) {
                device(serial.empty() ? name : serial, {input_, place + 1});
            }
        });
    }

    Asset& device(std::string_view name, Spot spot)
    {
        Asset* element = inventory_.elements_.find(name);
        if (element == nullptr) {
            Asset*& known = devices_[lower_case(name)];
            element = known = known != nullptr ? known : &inventory_.elements_.find_or_add(Asset{name});
        }
        element->installed.spot = element->installed.is_known() ? element->installed.spot : spot;
        return *element;
    }

    static std::string summary_of(std::vector<std::string> names)
    {
        std::sort(names.begin(), names.end());
        const std::string all = fmt::format("{}", fmt::join(names, "+"));
        return names.size() > 2 ? fmt::format("{}+{:.6}", names[0], digest_of(all)) : all;
    }

    static std::string date_of(const LicenceRow& row) { return row.expiration ? utc_date(*row.expiration) : ""; }

    /// A small number that stands for other products in other files only counts the rows of its sheet.
    bool is_row_number(const LicenceRow& row) const
    {
        const auto found = numbered_.find(row.id);
        return found != numbered_.end() && found->second.second;
    }

    void find_row_numbers()
    {
        each_list([&](const LicenceList& list) {
            for (const LicenceRow& row : list.rows) {
                if (std::uint16_t number = 0; parse_whole(row.id, number) && !row.product.empty()) {
                    auto& [first, is_shared] =
                        numbered_.try_emplace(row.id, std::pair{input_, &row}, false).first->second;
                    is_shared |= first.first != input_ && lower_case(first.second->product) != lower_case(row.product);
                }
            }
        });
    }

    void gather(const LicenceList& list, std::vector<Record>& records)
    {
        // One name may stand for several licences: a device's feature with two terms, or a contract with two products.
        ViewMap<std::pair<const LicenceRow*, bool>> firsts;
        for (const LicenceRow& row : list.rows) {
            auto& [first, is_shared] = firsts.try_emplace(row.id, &row, false).first->second;
            is_shared |= date_of(*first) != date_of(row) || lower_case(first->product) != lower_case(row.product);
        }
        TextMap<std::size_t> positions;
        for (const LicenceRow& row : list.rows) {
            const std::string id = row.id.empty() || is_row_number(row)
                                       ? joined_id({row.vendor, row.product, summary_of(row.organizations),
                                                    summary_of(row.users), summary_of(row.devices), date_of(row)})
                                   : firsts.at(row.id).second
                                       ? joined_id({row.id, list.devices.empty() ? row.product : "", date_of(row)})
                                       : row.id;
            const auto [position, is_new] = positions.try_emplace(id, records.size());
            if (is_new) {
                records.push_back({input_, inventory_.made_up_.keep(id)});
            }
            records[position->second].rows.push_back(&row);
        }
    }

    /// As between inventories, the worse value is taken.
    template <typename T, typename Show>
    void set(Stated<T>& target, T value, Spot spot, std::string_view name, bool is_worse, const Show& show)
    {
        if (target && show(target.value) != show(value) && target.spot.input != spot.input) {
            report_.add(inventory_.diagnose_at(spot, code::conflicting_sources,
                                               fmt::format("the {} is {} here, but {} in {}", name, show(value),
                                                           show(target.value), inventory_.describe(target.spot)),
                                               fmt::format("{} is taken", show(is_worse ? value : target.value))));
        }
        target = !target || is_worse ? Stated<T>{value, spot} : target;
    }

    void set_terms(Entitlement& own, const LicenceRow& row, Spot spot)
    {
        const auto quoted = [](std::string_view text) { return quote(lower_case(text)); };
        for (const auto& [target, text, name] : {std::tuple{&own.product, std::string_view{row.product}, "product"},
                                                 {&own.vendor, row.vendor, "vendor"},
                                                 {&own.parent_id, row.parent, "parent"}}) {
            if (!text.empty()) {
                set(*target, text, spot, name, false, quoted);
            }
        }
        if (!row.state.empty()) {
            set(own.state, row.state, spot, "state", rank_of_state(row.state) > rank_of_state(own.state.value), quoted);
        }
        for (const auto& [target, time, name] :
             {std::tuple{&own.start, row.start, "start"}, {&own.expiration, row.expiration, "expiration"}}) {
            if (time) {
                set(*target, *time, spot, name, *time < target->value, utc_date);
            }
        }
        own.holders.insert(own.holders.end(), row.organizations.begin(), row.organizations.end());
        own.holders.insert(own.holders.end(), row.users.begin(), row.users.end());
        own.users.insert(own.users.end(), row.users.begin(), row.users.end());
    }

    /// Rows with an id of their own may each repeat the total. Otherwise each has its share.
    static std::optional<Amount> total_of(const Record& record, std::optional<std::uint64_t> LicenceRow::*field,
                                          bool is_of_device)
    {
        std::optional<std::uint64_t> first;
        Amount sum = 0;
        bool is_repeated = !record.row().id.empty();
        for (const LicenceRow* row : record.rows) {
            first = first ? first : row->*field;
            sum += static_cast<Amount>((row->*field).value_or(0));
            is_repeated &= !(row->*field) || row->*field == first;
        }
        if (!first) {
            return std::nullopt;
        }
        return is_repeated && (is_of_device || *first >= record.rows.size()) ? static_cast<Amount>(*first)
                                                                             : std::min<Amount>(sum, UINT64_MAX);
    }

    void set_counts(Entitlement& own, const Record& record)
    {
        const bool is_of_device = !inventory_.inputs_[record.input].list->devices.empty();
        const auto quantity = total_of(record, &LicenceRow::quantity, is_of_device);
        const auto used = total_of(record, &LicenceRow::used, is_of_device);
        if (!quantity && !used) {
            return;
        }
        const Spot spot = record.spot();
        auto& limits = own.restrictions;
        limits.spot = limits.is_known() ? limits.spot : spot;
        const auto known =
            std::find_if(limits.begin(), limits.end(), [](const Restriction& limit) { return limit.id == "quantity"; });
        const bool is_new = known == limits.end();
        Restriction& limit = !is_new ? *known : limits.emplace_back(Restriction{"quantity", spot});
        // What a device counts are tunnels or users, and not installations.
        if (is_new && !is_of_device) {
            limit.units = {"licenses", spot};
        }
        const auto whole = [](Amount amount) { return fmt::format("{:.0f}", amount); };
        if (quantity) {
            set(limit.max, *quantity, spot, "quantity", *quantity < limit.max.value, whole);
        }
        if (used) {
            set(limit.current, *used, spot, "use", *used > limit.current.value, whole);
        }
    }

    void install(const Entitlement& own, const LicenceRow& row, Spot spot)
    {
        for (const std::string& name : row.devices) {
            Asset& element = device(name, spot);
            auto [positions, is_new] = installed_.try_emplace(&element);
            for (std::size_t i = 0; is_new && i < element.installed.size(); ++i) {
                positions->second.emplace(element.installed[i].id, i);
            }
            const auto [position, is_added] = positions->second.try_emplace(own.id, element.installed.size());
            EntitlementUse& use = is_added ? element.installed.emplace_back(EntitlementUse{own.id, spot})
                                           : element.installed[position->second];
            if (row.in_use && (!use.in_use || *row.in_use)) {
                use.in_use = {*row.in_use, spot};
            }
        }
    }

    Entitlement& merge(const Record& record, std::string_view id)
    {
        Entitlement& own = inventory_.catalogue_.find_or_add(Entitlement{id, record.spot()});
        for (const LicenceRow* row : record.rows) {
            set_terms(own, *row, {record.input, row->place + 1});
            install(own, *row, {record.input, row->place + 1});
            if (!row->parent.empty()) {
                add_ons_.emplace_back(&own, row);
            }
        }
        set_counts(own, record);
        return own;
    }

    static std::string key_of(std::string_view element, std::string_view product, std::string_view date)
    {
        return fmt::format("{}\n{}\n{}", element, lower_case(product), date);
    }

    void index_installations()
    {
        for (const Asset* element : inventory_.elements_.entries()) {
            for (const EntitlementUse& use : element->installed) {
                if (const Entitlement* entry = inventory_.catalogue_.find(use.id)) {
                    by_installation_.try_emplace(
                        key_of(element->id, entry->title(), entry->expiration ? utc_date(entry->expiration.value) : ""),
                        entry);
                }
            }
        }
    }

    /// The entitlement that a row with no id is about: its device has that product until that day.
    const Entitlement* described_by(const Record& record)
    {
        const LicenceRow& row = record.row();
        return row.devices.size() == 1 && !by_installation_.empty()
                   ? find_or_null(by_installation_,
                                  key_of(device(row.devices[0], record.spot()).id, row.product, date_of(row)))
                   : nullptr;
    }

    void index_products()
    {
        const auto has_pool_names = [](const LicenceList& list) {
            return std::any_of(list.rows.begin(), list.rows.end(),
                               [](const LicenceRow& row) { return !row.pool_names.empty(); });
        };
        if (add_ons_.empty() && std::none_of(inventory_.lists_.begin(), inventory_.lists_.end(), has_pool_names)) {
            return;
        }
        std::set<std::string_view> placed;
        for (const Asset* element : inventory_.elements_.entries()) {
            for (const EntitlementUse& use : element->installed) {
                if (const Entitlement* entry = inventory_.catalogue_.find(use.id)) {
                    by_product_[key_of(element->id, entry->title(), "")].push_back(entry);
                    placed.insert(entry->id);
                }
            }
        }
        for (const Entitlement* entry : inventory_.catalogue_.entries()) {
            if (!placed.contains(entry->id)) {
                by_product_[key_of("", entry->title(), "")].push_back(entry);
            }
        }
    }

    /// Those of the row's device, or else those that are on no device.
    std::vector<const Entitlement*> with_product(const LicenceRow& row, const std::vector<std::string>& names,
                                                 Spot spot)
    {
        for (const std::string_view element :
             {row.devices.empty() ? "" : device(row.devices[0], spot).id, std::string_view{}}) {
            for (const std::string& name : names) {
                if (const auto found = by_product_.find(key_of(element, name, ""));
                    !name.empty() && found != by_product_.end()) {
                    return found->second;
                }
            }
        }
        return {};
    }

    void draw_on_pools(const Record& record)
    {
        const LicenceRow& row = record.row();
        auto pools = with_product(row, row.pool_names, record.spot());
        const auto is_of_other_holder = [&](const Entitlement* pool) {
            return std::find_first_of(pool->holders.begin(), pool->holders.end(), row.organizations.begin(),
                                      row.organizations.end()) == pool->holders.end();
        };
        if (!std::all_of(pools.begin(), pools.end(), is_of_other_holder)) {
            std::erase_if(pools, is_of_other_holder);
        }
        for (const Entitlement* pool : pools) {
            install(*pool, row, record.spot());
        }
        if (pools.empty()) {
            merge(record, record.id);
            without_terms_.try_emplace(quote(row.product), record.spot());
        }
    }

    void resolve_parents()
    {
        const auto ends_earlier = [](const Entitlement* a, const Entitlement* b) {
            return std::tuple{!a->expiration, a->expiration.value, a->id} <
                   std::tuple{!b->expiration, b->expiration.value, b->id};
        };
        for (const auto& [own, row] : add_ons_) {
            if (inventory_.catalogue_.find(own->parent_id.value) == nullptr) {
                auto parents = with_product(*row, {row->parent}, own->spot);
                std::erase(parents, own);
                own->parent_id.value = parents.empty()
                                           ? own->parent_id.value
                                           : (*std::max_element(parents.begin(), parents.end(), ends_earlier))->id;
            }
        }
    }

    void warn_of_unknown_terms()
    {
        const auto names = transformed(without_terms_, [](const auto& entry) { return entry.first; });
        if (!names.empty()) {
            report_.add(inventory_.diagnose_at(
                without_terms_.begin()->second, code::no_catalogue,
                fmt::format("the expiry of {} is not known: a device says only that it is in use",
                            list_of(names, "and", 4)),
                "add the JSON of the licence portal, or a sheet with a row for that product"));
        }
    }

    void warn_of_twin_devices()
    {
        for (const Asset* element : inventory_.elements_.entries()) {
            const auto [host, domain] = cut(element->id, '.');
            if (const Asset* twin =
                    domain.empty() || is_digit(domain[0]) ? nullptr : find_or_null(devices_, lower_case(host));
                twin != nullptr && twin != element && element->installed.is_known()) {
                report_.add(inventory_.diagnose_at(
                    element->installed.spot, code::licence_guess,
                    fmt::format("{} and {} are taken for two devices", quote(element->id), quote(twin->id)),
                    "if they are one, give it one name in all files"));
            }
        }
    }

    Inventory& inventory_;
    Report& report_;
    std::uint32_t input_ = 0;
    /// By id, serial number and name, in lower case.
    TextMap<Asset*> devices_;
    /// For each id that is a small number: the input and row that had it first, and whether another has it otherwise.
    ViewMap<std::pair<std::pair<std::uint32_t, const LicenceRow*>, bool>> numbered_;
    std::unordered_map<const Asset*, ViewMap<std::size_t>> installed_;
    TextMap<const Entitlement*> by_installation_;
    TextMap<std::vector<const Entitlement*>> by_product_;
    std::vector<std::pair<Entitlement*, const LicenceRow*>> add_ons_;
    std::map<std::string, Spot> without_terms_;
};

void Inventory::merge_lists(Report& report)
{
    LicenceMerge{*this, report}.run();
}

} // namespace yangsmith
