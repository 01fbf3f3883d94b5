#pragma once

#include "compile/search_path.hpp"
#include "io/fetch.hpp"
#include "package/package.hpp"
#include "util/hash.hpp"

#include <deque>

namespace yangsmith {

/// Finds packages by the name and version inside them: among those that have been added, on the search path, and at
/// their locations.
class PackageFinder {
public:
    explicit PackageFinder(SearchPath path);

    /// Allows web locations.
    std::optional<FetchLimits> fetching;
    /// The files of the packages that have been added or found.
    FileSet files_used;

    /// A definition that is added takes the place of any other of its name and version.
    const Package& add(Package package);

    /// Null if it is nowhere. `referrer`, which may be null, is where relative locations start. Throws Error if the
    /// file that should have it is malformed.
    const Package* find(const Reference& wanted, const Package* referrer);
    /// The one with the highest version, or null.
    const Package* find_newest(const std::string& name);
    /// All definitions on the path with the name and version of `package`.
    std::vector<const Package*> twins_of(const Package& package);

    /// After `find` has failed.
    std::string explain_missing(const Reference& wanted);

private:
    void load(const std::filesystem::path& file, bool needed);
    void load_all();
    void load_lists();
    void load_location(const Reference& wanted, const std::string& location, const Package* referrer);
    const Package* known(const std::string& id) const;
    const Package* noted(const Package* package);

    SearchPath path_;
    std::deque<Package> packages_;
    TextMap<std::vector<const Package*>> by_id_;
    /// By NAME@VERSION as their file names claim.
    TextMap<std::vector<std::filesystem::path>> files_;
    TextMap<bool> loaded_files_;
    bool all_loaded_ = false;
    bool lists_loaded_ = false;
    /// By NAME@VERSION: why its locations did not give it.
    TextMap<std::string> failures_;
};

/// The input at a location in `referrer`, which may be null. A file that was fetched can only refer to the web.
/// Throws Error.
Input open_location(const std::string& location, const Package* referrer, const std::optional<FetchLimits>& fetching);

} // namespace yangsmith
