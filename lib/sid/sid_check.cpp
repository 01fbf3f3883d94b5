#include "sid/sid_check.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace yangsmith {
namespace {

std::string named(ItemNamespace kind, std::string_view identifier)
{
    return kind == ItemNamespace::data ? std::string{identifier} : fmt::format("the {} {}", to_text(kind), identifier);
}

std::string named(const SidItem& item)
{
    return named(item.kind, item.identifier);
}

std::unordered_map<Sid, const SidItem*, NumberHash> items_by_sid(const SidFile& file)
{
    std::unordered_map<Sid, const SidItem*, NumberHash> items;
    for (const auto& item : file.items) {
        items.emplace(item.sid, &item);
    }
    return items;
}

std::string place_in(const SidFile& file, Offset offset)
{
    return fmt::format("{}, {}", file.source->name(), file.source->describe(offset));
}

void check_ranges(const SidFile& file, std::vector<Diagnostic>& found)
{
    // RFC 9595 §6.4.2.
    const std::pair<AssignmentRange, std::string_view> special[] = {
        {{0, 1000}, "reserved for the IESG to assign"},
        {{60'000, 40'000}, "for experiments and private use, so others use them too"},
        {{300'000, 700'000}, "reserved"}};
    auto ranges = file.ranges;
    std::stable_sort(ranges.begin(), ranges.end(),
                     [](const auto& a, const auto& b) { return a.entry_point < b.entry_point; });
    const AssignmentRange* widest = nullptr;
    for (const auto& range : ranges) {
        const auto report = [&](const Code& code, const std::string& fault) {
            found.push_back(file.source->diagnose_at(
                range.offset, code, fmt::format("the range {}:{} {}", range.entry_point, range.size, fault)));
        };
        if (range.size > largest_sid - range.entry_point + 1) {
            report(code::sid_out_of_range, "goes beyond 63 bits");
            continue;
        }
        if (widest != nullptr && overlap(*widest, range)) {
            report(code::overlapping_ranges, fmt::format("overlaps {}:{}", widest->entry_point, widest->size));
        }
        widest =
            widest == nullptr || range.entry_point + range.size > widest->entry_point + widest->size ? &range : widest;
        for (const auto& [block, use] : special) {
            if (overlap(block, range)) {
                report(code::special_range, fmt::format("has SIDs from {} to {}, which are {}", block.entry_point,
                                                        block.entry_point + block.size - 1, use));
            }
        }
    }
}

/// What tells an item from all others, in any notation: the node if it is known, else the names in its path.
class ItemIdentities {
public:
    ItemIdentities(const SidFile& file, const Schema* schema, const std::vector<ModuleItem>& items)
    {
        const auto match = schema != nullptr ? match_items(file, items, *schema, Notation::pyang)
                                             : ItemMatch{std::vector(file.items.size(), ItemMatch::none), {}};
        for (std::size_t i = 0; i < file.items.size(); ++i) {
            const SidItem& item = file.items[i];
            const bool is_known = match.module_item[i] != ItemMatch::none;
            keys.push_back(fmt::format("{} {} {}", to_text(item.kind), is_known,
                                       is_known ? items[match.module_item[i]].identifier : item.identifier));
            by_key.emplace(keys.back(), &item);
        }
    }

    std::vector<std::string> keys;
    TextMap<const SidItem*> by_key;
};

std::string_view last_name(const SidItem& item)
{
    return std::string_view{item.identifier}.substr(item.identifier.find_last_of("/:") + 1);
}

bool same_names(const SidItem& a, const SidItem& b)
{
    return a.kind == b.kind &&
           (a.kind == ItemNamespace::data ? without_modules(a.identifier) == without_modules(b.identifier)
                                          : a.identifier == b.identifier);
}

} // namespace

bool overlap(const AssignmentRange& a, const AssignmentRange& b)
{
    return a.size > 0 && b.size > 0 && (a.contains(b.entry_point) || b.contains(a.entry_point));
}

std::vector<Diagnostic> check_numbers_are_unique(const SidFile& file)
{
    std::vector<Diagnostic> found;
    const auto by_sid = items_by_sid(file);
    for (const auto& item : file.items) {
        const SidItem* same_sid = by_sid.at(item.sid);
        const SidItem* same_name = file.find(item.kind, item.identifier);
        if (same_sid != &item || same_name != &item) {
            const SidItem& other = same_sid != &item ? *same_sid : *same_name;
            found.push_back(file.source->diagnose_at(
                item.offset, code::sid_conflict,
                same_name == &other
                    ? fmt::format("{} is listed twice, with SIDs {} and {}", named(item), other.sid, item.sid)
                    : fmt::format("SID {} stands for both {} and {}", item.sid, named(other), named(item)),
                "the other is at " + file.source->describe(other.offset)));
        }
    }
    return found;
}

std::vector<Diagnostic> check_by_itself(const SidFile& file)
{
    auto found = check_numbers_are_unique(file);
    check_ranges(file, found);
    if (file.form != SidFile::Form::rfc9595) {
        found.push_back(file.source->diagnose_at(
            0, code::sid_file_form,
            fmt::format("this file is in {}",
                        file.form == SidFile::Form::draft_2016 ? "the format of 2016" : "the format of a draft"),
            hints::migrate_sids));
    }
    for (const auto& item : file.items) {
        if (item.sid == 0 || std::none_of(file.ranges.begin(), file.ranges.end(),
                                          [&](const auto& range) { return range.contains(item.sid); })) {
            found.push_back(
                file.source->diagnose_at(item.offset, code::sid_out_of_range,
                                         fmt::format("SID {} of {} is {}", item.sid, named(item),
                                                     item.sid == 0 ? "not a valid one" : "in none of the ranges")));
        }
        if (item.status == ItemStatus::unstable && file.published &&
            (file.states_status || file.form == SidFile::Form::rfc9595)) {
            found.push_back(file.source->diagnose_at(
                item.offset, code::unstable_sid, fmt::format("{} is unstable, but the file is published", named(item)),
                file.states_status ? hints::publish_sids : "a file with no sid-file-status counts as published"));
        }
    }
    return found;
}

std::vector<Diagnostic> check_against_module(const SidFile& file, const Schema& schema, const Module& module,
                                             Notation notation)
{
    std::vector<Diagnostic> found;
    const auto items = items_of(schema, module, notation);
    const ItemMatch match = match_items(file, items, schema, notation);
    for (std::size_t i = 0; i < items.size(); ++i) {
        const SidItem* item = match.file_item[i] != ItemMatch::none ? &file.items[match.file_item[i]] : nullptr;
        // A choice or a case is never a key.
        if (item == nullptr
                ? !items[i].is_optional && (items[i].node == nullptr || !items[i].node->is_choice_or_case())
                : item->status == ItemStatus::obsolete && !(items[i].node != nullptr && items[i].node->is_obsolete)) {
            Diagnostic& missing = found.emplace_back(
                file.source->diagnose_at(item != nullptr ? item->offset : 0, code::missing_sid,
                                         fmt::format("{} has {}", named(items[i].kind, items[i].identifier),
                                                     item != nullptr ? "only an obsolete SID" : "no SID"),
                                         hints::run_sid_update));
            missing.excerpt.clear();
        }
    }
    for (std::size_t i = 0; i < file.items.size(); ++i) {
        const SidItem& item = file.items[i];
        const ModuleItem* own = match.module_item[i] != ItemMatch::none ? &items[match.module_item[i]] : nullptr;
        const bool is_miswritten =
            !item.is_well_written && (file.form == SidFile::Form::rfc9595 || contains(item.identifier, ":/"));
        const bool is_misplaced = own != nullptr && own->node != nullptr && file.find(*own->node) != &item;
        if (is_miswritten || is_misplaced) {
            found.push_back(file.source->diagnose_at(
                item.offset, is_miswritten ? code::illegal_identifier : code::stale_sid,
                fmt::format("{} is not {}", quote(item.identifier, 400),
                            is_miswritten ? "a legal identifier" : "the path of a node"),
                own != nullptr ? fmt::format("it should be {}; {}", own->identifier, hints::run_sid_update)
                               : hints::run_sid_update));
        } else if (own == nullptr && item.status != ItemStatus::obsolete && file.form != SidFile::Form::draft_2016) {
            found.push_back(file.source->diagnose_at(
                item.offset, code::stale_sid, fmt::format("module {} does not have {}", module.text(), named(item)),
                fmt::format(hints::obsolete_or_rename, hints::run_sid_update)));
        } else if (own == nullptr && file.form == SidFile::Form::draft_2016) {
            found.push_back(file.source->diagnose_at(
                item.offset, code::sid_file_form,
                fmt::format("module {} does not have {}, and this format cannot mark it obsolete", module.text(),
                            named(item))));
        }
    }
    return found;
}

std::vector<Diagnostic> check_against_other(const SidFile& file, const SidFile& other)
{
    std::vector<Diagnostic> found;
    const bool same_module = file.module.name == other.module.name;
    for (const auto& range : file.ranges) {
        for (const auto& theirs : other.ranges) {
            if (!same_module && overlap(range, theirs)) {
                found.push_back(file.source->diagnose_at(range.offset, code::overlapping_ranges,
                                                         fmt::format("the range {}:{} overlaps {}:{} of module {}",
                                                                     range.entry_point, range.size, theirs.entry_point,
                                                                     theirs.size, other.module.name),
                                                         "that is in " + place_in(other, theirs.offset)));
            }
        }
    }
    const auto span_of = [](const SidFile& of) {
        const auto [low, high] = std::minmax_element(of.items.begin(), of.items.end(),
                                                     [](const auto& a, const auto& b) { return a.sid < b.sid; });
        return of.items.empty() ? AssignmentRange{} : AssignmentRange{low->sid, high->sid - low->sid + 1};
    };
    if (!same_module && !overlap(span_of(file), span_of(other))) {
        return found;
    }
    const auto by_sid = items_by_sid(other);
    for (const auto& item : file.items) {
        const SidItem* twin =
            file.module.text() == other.module.text() ? other.find(item.kind, item.identifier) : nullptr;
        const bool is_renumbered = twin != nullptr && twin->sid != item.sid;
        const SidItem* clash = is_renumbered ? twin : find_or_null(by_sid, item.sid);
        // Between the files of one module, a path may have changed its style.
        if (is_renumbered ||
            (clash != nullptr && (!same_module || clash->kind != item.kind || last_name(*clash) != last_name(item)))) {
            found.push_back(file.source->diagnose_at(
                item.offset, code::sid_conflict,
                is_renumbered ? fmt::format("{} has both SID {} and SID {}", named(item), item.sid, clash->sid)
                              : fmt::format("SID {} stands for both {} and {} of module {}", item.sid, named(item),
                                            named(*clash), other.module.name),
                "the other is in " + place_in(other, clash->offset) +
                    (same_module && !is_renumbered ? hints::confirm_renaming : "")));
        }
    }
    return found;
}

std::vector<Diagnostic> check_against_previous(const SidFile& file, const SidFile& previous, const Schema* schema)
{
    std::vector<Diagnostic> found;
    const auto items = schema != nullptr ? items_of(*schema, *schema->module(file.module.name), Notation::pyang)
                                         : std::vector<ModuleItem>{};
    const ItemIdentities now{file, schema, items};
    const ItemIdentities before{previous, schema, items};
    const auto by_sid = items_by_sid(file);
    for (std::size_t i = 0; i < previous.items.size(); ++i) {
        const SidItem& old = previous.items[i];
        const SidItem* same_item = find_or_null(now.by_key, before.keys[i]);
        const SidItem* same_sid = find_or_null(by_sid, old.sid);
        const std::string was = fmt::format("see {}{}", place_in(previous, old.offset),
                                            old.status == ItemStatus::unstable ? ", where it was still unstable" : "");
        if (same_sid != nullptr && (same_sid == same_item || same_names(*same_sid, old) ||
                                    (!old.is_well_written && same_sid->status == ItemStatus::obsolete))) {
            continue;
        }
        if (same_item != nullptr) {
            found.push_back(file.source->diagnose_at(
                same_item->offset, code::sid_moved,
                fmt::format("{} has moved from SID {} to {}", named(*same_item), old.sid, same_item->sid), was));
        }
        if (same_sid != nullptr) {
            found.push_back(file.source->diagnose_at(
                same_sid->offset, code::sid_reused,
                fmt::format("SID {} was {}, and is now {}", old.sid, named(old), named(*same_sid)),
                was + (same_item == nullptr ? hints::confirm_renaming : "")));
        } else if (same_item == nullptr) {
            found.push_back(previous.source->diagnose_at(
                old.offset, code::sid_vanished,
                fmt::format("SID {} of {} is not in {}", old.sid, named(old), file.source->name()),
                "keep it there with the status obsolete"));
        }
    }
    return found;
}

} // namespace yangsmith
