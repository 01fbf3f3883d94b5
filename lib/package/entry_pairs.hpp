#pragma once

#include "package/resolution.hpp"
#include "package/version.hpp"

#include <algorithm>
#include <map>

namespace yangsmith {

// Sets the entries of two resolutions side by side.

/// The highest version of each name.
template <typename Entry> std::map<std::string, const Entry*> newest_by_name(const std::vector<Entry>& entries)
{
    std::map<std::string, const Entry*> newest;
    for (const auto& entry : entries) {
        const Entry*& kept = newest[entry.name];
        kept = kept == nullptr || std::is_gt(compare_versions(entry.version, kept->version)) ? &entry : kept;
    }
    return newest;
}

/// Calls `visit(name, older, newer)` for each name, with null for the side that lacks it.
template <typename Entry, typename Visit>
void pair_by_name(const std::vector<Entry>& older, const std::vector<Entry>& newer, Visit visit)
{
    auto before = newest_by_name(older);
    auto after = newest_by_name(newer);
    for (const auto& [name, entry] : after) {
        before.try_emplace(name);
    }
    for (const auto& [name, entry] : before) {
        visit(name, entry, after[name]);
    }
}

/// Whether an inherited entry may be on one side only because a package is missing on the other.
inline bool is_in_doubt(const Resolution& older, const Resolution& newer, const ResolvedEntry* before,
                        const ResolvedEntry* after)
{
    const auto is_inherited = [](const ResolvedEntry& entry, const Resolution& side) {
        return std::find(side.roots.begin(), side.roots.end(), entry.origin) == side.roots.end();
    };
    return (after == nullptr && !newer.missing.empty() && is_inherited(*before, older)) ||
           (before == nullptr && !older.missing.empty() && is_inherited(*after, newer));
}

} // namespace yangsmith
