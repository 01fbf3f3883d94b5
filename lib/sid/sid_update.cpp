#include "sid/sid_update.hpp"

#include "io/hints.hpp"
#include "sid/sid_check.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

namespace yangsmith {
namespace {

class Updater {
public:
    Updater(SidUpdate& update, std::vector<Diagnostic>& warnings)
        : update_{update}
        , file_{update.file}
        , document_{update.document}
        , module_{update.module}
        , warnings_{warnings}
        , items_{items_of(update.schema, update.module, update.notation)}
    {
    }

    bool run()
    {
        check_labels();
        add_ranges();
        for (const auto& [from, to] : update_.options.renames) {
            rename(from, to);
        }
        const ItemMatch match = match_items(file_, items_, update_.schema, update_.notation);
        check_renames(match);
        for (std::size_t i = 0; i < file_.items.size(); ++i) {
            if (match.module_item[i] != ItemMatch::none) {
                keep(i, items_[match.module_item[i]]);
            }
        }
        retire_others(match);
        add_new_items(match);
        finish_header();
        return changed_;
    }

private:
    [[noreturn]] void fail(const Code& code, std::string message, std::string hint = {}) const
    {
        throw Error{diagnose_file(code, file_.source != nullptr ? file_.source->name() : "", std::move(message),
                                  std::move(hint))};
    }

    bool is_draft() const { return update_.notation == Notation::draft_2016; }

    void check_labels() const
    {
        std::set<std::string_view> labels;
        for (std::size_t i = 0; is_draft() && i < items_.size(); ++i) {
            if (!labels.insert(items_[i].identifier).second) {
                fail(code::not_convertible, fmt::format("two nodes have the label {}", items_[i].identifier),
                     "the 2016 format has no module names to tell them apart");
            }
        }
    }

    void add_ranges()
    {
        for (const auto& [entry_point, size] : update_.options.ranges) {
            const AssignmentRange range{entry_point, size};
            const Sid largest = is_draft() ? UINT32_MAX : largest_sid;
            if (entry_point == 0 || size == 0 || entry_point > largest || size - 1 > largest - entry_point ||
                (is_draft() && size > UINT16_MAX)) {
                fail(code::usage, fmt::format("{}:{} cannot be a range", entry_point, size),
                     fmt::format("SIDs run from 1 to {}{}", largest,
                                 is_draft() ? ", and a range of the 2016 format has at most 65535" : ""));
            }
            const auto other = std::find_if(file_.ranges.begin(), file_.ranges.end(),
                                            [&](const auto& known) { return overlap(known, range); });
            if (other == file_.ranges.end()) {
                file_.ranges.push_back(range);
                document_.add_range(range);
                changed_ = true;
            } else if (other->entry_point != entry_point || other->size != size) {
                fail(code::overlapping_ranges,
                     fmt::format("the range {}:{} overlaps {}:{}", entry_point, size, other->entry_point, other->size));
            }
        }
    }

    void set_identifier(std::size_t position, const std::string& identifier)
    {
        file_.set_identifier(position, identifier);
        document_.set_identifier(position, file_.items[position], module_.name);
        changed_ = true;
    }

    void set_status(std::size_t position, ItemStatus status)
    {
        if (file_.items[position].status != status && document_.set_status(position, status)) {
            file_.items[position].status = status;
            changed_ = true;
        }
    }

    void rename(const std::string& from, const std::string& to)
    {
        const auto in_module = [&](ItemNamespace kind, const std::string& identifier) {
            return std::any_of(items_.begin(), items_.end(), [&](const ModuleItem& item) {
                return item.kind == kind && item.identifier == identifier;
            });
        };
        const std::size_t before = renamed_.size();
        for (std::size_t i = 0; i < file_.items.size(); ++i) {
            const SidItem& item = file_.items[i];
            const auto renamed = identifier_after_renaming(item, from, to);
            // An identity and a feature can have one name.
            if (renamed && (item.kind == ItemNamespace::data || in_module(item.kind, to))) {
                const std::string& identifier = *renamed;
                const bool is_below = split(item.identifier, "/").size() > split(from, "/").size();
                if (const SidItem* other = file_.find(item.kind, identifier)) {
                    fail(code::sid_conflict,
                         fmt::format("{} cannot be renamed: {} has SID {} already", item.identifier, identifier,
                                     other->sid),
                         hints::redo_renaming);
                }
                if (!is_below && in_module(item.kind, item.identifier)) {
                    fail(code::sid_conflict, fmt::format("{} cannot be renamed: the module still has it", from));
                }
                renamed_.emplace_back(i, !is_below);
                set_identifier(i, identifier);
            }
        }
        if (renamed_.size() == before) {
            fail(code::item_not_found,
                 fmt::format("cannot rename {} to {}: the file must have the first, and the module the second", from,
                             to),
                 "write both as the file writes its identifiers: a node by its whole path, like /m:a/old=/m:a/new");
        }
    }

    void check_renames(const ItemMatch& match) const
    {
        for (const auto& [position, is_named] : renamed_) {
            if (is_named && match.module_item[position] == ItemMatch::none) {
                fail(code::item_not_found, fmt::format("cannot rename to {}: module {} has no such item",
                                                       file_.items[position].identifier, module_.name));
            }
        }
    }

    void keep(std::size_t position, const ModuleItem& item)
    {
        const SidItem& old = file_.items[position];
        // Of the older formats, one has paths with no module name at all.
        const bool is_own_spelling = document_.form() == SidFile::Form::intermediate &&
                                     (!contains(old.identifier, ":") || old.identifier == item.identifier);
        if ((old.identifier != item.identifier || !old.is_well_written) && !is_own_spelling) {
            if (const SidItem* other = file_.find(old.kind, item.identifier); other != nullptr && other != &old) {
                set_aside(static_cast<std::size_t>(other - file_.items.data()));
            }
            set_identifier(position, item.identifier);
        }
        // Its identifier is the item's key, so a node that has come back can only have its old number.
        const bool is_back = old.status == ItemStatus::obsolete && (item.node == nullptr || !item.node->is_obsolete);
        if (is_back || (update_.options.publish && old.status == ItemStatus::unstable)) {
            set_status(position, ItemStatus::stable);
        }
    }

    /// Gives an item that stands for nothing an identifier that is legal and is no other's.
    void set_aside(std::size_t position)
    {
        const SidItem& item = file_.items[position];
        const auto legal = [](std::string_view name) {
            std::string text{name};
            std::replace_if(text.begin(), text.end(), std::not_fn(is_identifier_char), '_');
            return is_identifier(text) ? text : "_" + text;
        };
        std::string identifier = legal(item.identifier);
        if (item.kind == ItemNamespace::data) {
            const std::string path = without_modules(item.identifier);
            std::vector<std::string> steps;
            for (const auto step : split(path, "/")) {
                steps.push_back(legal(step));
            }
            identifier = fmt::format("/{}:{}{}", module_.name, fmt::join(steps, "/"), steps.empty() ? "_" : "");
        }
        const auto is_wanted = [&](const ModuleItem& other) {
            return other.kind == item.kind && other.identifier == identifier;
        };
        const SidItem* holder = file_.find(item.kind, identifier);
        const bool is_taken =
            (holder != nullptr && holder != &item) || std::any_of(items_.begin(), items_.end(), is_wanted);
        set_identifier(position, is_taken ? fmt::format("{}.{}", identifier, item.sid) : identifier);
    }

    void retire_others(const ItemMatch& match)
    {
        for (std::size_t i = 0; i < file_.items.size(); ++i) {
            const SidItem& item = file_.items[i];
            if (match.module_item[i] != ItemMatch::none) {
                continue;
            }
            const bool needs_module =
                item.kind == ItemNamespace::data &&
                !contains(cut(item.identifier.substr(std::min<std::size_t>(1, item.identifier.size())), '/').first,
                          ":");
            if (document_.form() == SidFile::Form::rfc9595 && (!item.is_well_written || needs_module)) {
                set_aside(i);
            }
            if (item.status != ItemStatus::obsolete) {
                update_.obsoleted.push_back(item.identifier);
            }
            // An unstable item might be dropped, but then nothing would keep its number from being given again.
            set_status(i, ItemStatus::obsolete);
        }
    }

    /// Free numbers: first those above all that are used in their range, and only then the gaps, which may be the
    /// numbers of items that another tool has dropped.
    std::vector<Sid> free_numbers(std::size_t wanted)
    {
        std::set<Sid> used{0};
        for (const auto& item : file_.items) {
            used.insert(item.sid);
        }
        std::vector<Sid> numbers;
        for (const bool in_gaps : {false, true}) {
            const std::size_t before = numbers.size();
            for (const auto& range : file_.ranges) {
                const Sid end = range.entry_point + std::min(range.size, largest_sid - range.entry_point + 1);
                const auto above = used.lower_bound(end);
                const Sid highest = above == used.begin() ? 0 : *std::prev(above);
                for (Sid sid = in_gaps ? range.entry_point : std::max(range.entry_point, highest + 1);
                     sid < end && numbers.size() < wanted; ++sid) {
                    if (used.insert(sid).second) {
                        numbers.push_back(sid);
                    }
                }
            }
            if (in_gaps && numbers.size() > before && numbers.size() == wanted) {
                warnings_.push_back(diagnose_file(
                    code::sid_gap, file_.source->name(),
                    fmt::format("{} new items take unused numbers between old ones", numbers.size() - before),
                    hints::add_range_for_gaps));
            }
        }
        return numbers;
    }

    std::string assignment_time() const
    {
        if (const auto& time = update_.options.time) {
            return utc_text(*time);
        }
        return (module_.revision.empty() ? "1970-01-01" : module_.revision) + "T00:00:00Z";
    }

    void add_new_items(const ItemMatch& match)
    {
        std::vector<const ModuleItem*> missing;
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (match.file_item[i] == ItemMatch::none) {
                missing.push_back(&items_[i]);
            }
        }
        if (std::all_of(missing.begin(), missing.end(), [](const ModuleItem* item) { return item->is_optional; })) {
            return;
        }
        const auto numbers = free_numbers(missing.size());
        if (numbers.size() < missing.size()) {
            const std::size_t lacking = missing.size() - numbers.size();
            const std::string message =
                fmt::format("{} items need a SID, but the ranges have room for {}", missing.size(), numbers.size());
            const std::string hint = fmt::format(hints::add_range, lacking, recommended_range_size(lacking));
            if (!update_.may_stay_incomplete) {
                fail(code::range_full, message, hint);
            }
            warnings_.push_back(
                diagnose_file(code::sid_gap, file_.source->name(), message + ", so none of them is added", hint));
            return;
        }
        const std::string time = assignment_time();
        for (std::size_t i = 0; i < missing.size(); ++i) {
            update_.added.push_back(missing[i]->identifier);
            document_.add_item(*missing[i], numbers[i],
                               update_.options.publish ? ItemStatus::stable : ItemStatus::unstable, module_.name, time);
        }
        changed_ = true;
    }

    void finish_header()
    {
        const bool has_unstable = (!update_.added.empty() && !update_.options.publish) ||
                                  std::any_of(file_.items.begin(), file_.items.end(),
                                              [](const SidItem& item) { return item.status == ItemStatus::unstable; });
        const bool published = update_.options.publish || (file_.published && !has_unstable);
        const bool has_status = document_.form() == SidFile::Form::rfc9595 || file_.states_status;
        if (has_status && (published != file_.published || file_.source == nullptr)) {
            document_.set_published(published);
            changed_ = true;
        }
        // RFC 9595 §4: the version counts the files of one revision.
        if (file_.module.revision != module_.revision || file_.source == nullptr) {
            document_.set_revision(module_.revision);
            document_.set_version(0);
            changed_ = true;
        } else if (changed_) {
            document_.set_version(file_.version + 1);
        }
        if (changed_) {
            document_.set_dependencies(module_);
        }
    }

    SidUpdate& update_;
    SidFile& file_;
    SidDocument& document_;
    const Module& module_;
    std::vector<Diagnostic>& warnings_;
    std::vector<ModuleItem> items_;
    /// Positions in the file, and whether the item is the one that was named rather than one below it.
    std::vector<std::pair<std::size_t, bool>> renamed_;
    bool changed_ = false;
};

} // namespace

bool update_sid_document(SidUpdate& update, std::vector<Diagnostic>& warnings)
{
    return Updater{update, warnings}.run();
}

std::uint64_t recommended_range_size(std::uint64_t items)
{
    return std::max<std::uint64_t>((items * 133 + 4999) / 5000, 1) * 50;
}

} // namespace yangsmith
