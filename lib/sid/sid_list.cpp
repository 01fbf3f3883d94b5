#include "sid/sid_list.hpp"

#include "util/json_text.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace yangsmith {
namespace {

std::string c_name(std::string_view text)
{
    std::string name;
    for (const char c : text) {
        const bool is_plain = is_letter(c) || is_digit(c);
        if (is_plain || !name.ends_with('_')) {
            name += !is_plain ? '_' : c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
        }
    }
    return name;
}

std::string c_header(const std::vector<SidFile>& files, const std::vector<ListedSid>& shown)
{
    // Of items that would share a name, the one that is listed first in its file keeps it: updates add at the end.
    std::unordered_map<const SidItem*, std::string> names;
    TextMap<Sid> taken;
    std::string guard = "SIDS";
    for (const auto& file : files) {
        guard += "_" + file.module.name;
        for (const auto& item : file.items) {
            const std::string own = item.kind == ItemNamespace::data
                                        ? without_modules(item.identifier)
                                        : fmt::format("_{}_{}", to_text(item.kind), item.identifier);
            std::string name =
                c_name("SID_" + file.module.name +
                       (item.kind == ItemNamespace::module && item.identifier == file.module.name ? "" : own));
            while (taken.emplace(name, item.sid).first->second != item.sid) {
                name = c_name(fmt::format("{}_{}", name, item.sid));
            }
            names[&item] = std::move(name);
        }
    }

    std::string text =
        fmt::format("/* Made by yangsmith from .sid files. */\n#ifndef {0}\n#define {0}\n\n", c_name(guard + "_H"));
    for (const auto& [file, item] : shown) {
        if (item->status != ItemStatus::obsolete && taken.erase(names[item]) > 0) {
            text += fmt::format("#define {} {}{}\n", names[item], item->sid, item->sid > INT32_MAX ? "ULL" : "");
        }
    }
    return text + "\n#endif\n";
}

std::string json_list(const std::vector<ListedSid>& shown)
{
    const Json items = json_array(shown, [](const ListedSid& listed) {
        // As in RFC 9595, the SID is a string: it can have 63 bits.
        return Json{{"sid", std::to_string(listed.item->sid)},  {"module", listed.file->module.name},
                    {"revision", listed.file->module.revision}, {"namespace", to_text(listed.item->kind)},
                    {"status", to_text(listed.item->status)},   {"identifier", listed.item->identifier}};
    });
    return json_text({{"items", items}});
}

} // namespace

bool is_wanted(const SidFile& file, const SidItem& item, std::string_view wanted, bool exactly)
{
    if (!wanted.starts_with('/')) {
        return wanted == std::to_string(item.sid) || wanted == item.identifier ||
               wanted == file.module.name + ":" + item.identifier;
    }
    if (exactly || item.kind != ItemNamespace::data) {
        return without_repeated_modules(wanted) == item.identifier;
    }
    const auto names = split(item.identifier, "/");
    const auto steps = split(wanted, "/");
    auto next = names.begin();
    for (const auto step : steps) {
        next = std::find_if(next, names.end(),
                            [&](std::string_view name) { return split_prefix(name).name == split_prefix(step).name; });
        if (next++ == names.end()) {
            return false;
        }
    }
    // Each choice that is left out takes its case with it.
    return !steps.empty() && split_prefix(names.back()).name == split_prefix(steps.back()).name &&
           (names.size() - steps.size()) % 2 == 0;
}

std::string sid_list(const std::vector<SidFile>& files, std::vector<ListedSid> shown, SidListFormat format)
{
    std::stable_sort(shown.begin(), shown.end(),
                     [](const ListedSid& a, const ListedSid& b) { return a.item->sid < b.item->sid; });
    if (format == SidListFormat::c_header || format == SidListFormat::json) {
        return format == SidListFormat::json ? json_list(shown) : c_header(files, shown);
    }
    Table table{{"sid", "module", "namespace", "status", "identifier"}};
    for (const auto& [file, item] : shown) {
        table.push_back({std::to_string(item->sid), file->module.name, std::string{to_text(item->kind)},
                         std::string{to_text(item->status)}, item->identifier});
    }
    return format == SidListFormat::csv ? table_csv(table) : table_text(table);
}

} // namespace yangsmith
