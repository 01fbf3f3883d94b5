#pragma once

#include "compile/search_path.hpp"
#include "sid/sid_file.hpp"

#include <deque>

namespace yangsmith {

/// Finds `.sid` files: among those that are named, then in the folders that are named, then on the search path.
/// A file in a folder is read only when its name fits, or when no other file has what is wanted.
class SidFinder {
public:
    /// Throws Error if one of `files` cannot be read.
    SidFinder(const std::vector<std::filesystem::path>& files, const SearchPath& folders,
              const SearchPath& search_path);

    /// The file for that revision, or failing that the newest one for the module; null if there is none.
    const SidFile* find(const ModuleId& module);
    /// The same among the named files and folders alone, which say which revision of a module is meant.
    const SidFile* find_named(const std::string& module);
    /// What data of the module may have been written with: the best of its files that are named, or else the files in
    /// folders that are named after it, one for each revision.
    std::vector<const SidFile*> candidates_for(const ModuleId& module);
    /// The best file of each module that has this SID.
    std::vector<const SidFile*> find_by_sid(Sid sid);

    /// Those that can be read.
    std::vector<const SidFile*> all();

    bool empty() const { return entries_.empty(); }

private:
    enum Rank { named_file, named_folder, on_search_path };

    struct Entry {
        std::filesystem::path path;
        Rank rank;
        std::optional<SidFile> file = {};
        bool unreadable = false;
    };

    const SidFile* best(const ModuleId& module, Rank rank, bool by_file_name);
    /// Null if it cannot be read, unless it is `needed`: then that is thrown.
    static const SidFile* read(Entry& entry, bool needed);

    std::deque<Entry> entries_;
    std::optional<std::unordered_multimap<Sid, const Entry*, NumberHash>> by_sid_[3];
};

} // namespace yangsmith
