#pragma once

#include "compile/module_file.hpp"
#include "compile/search_path.hpp"
#include "util/hash.hpp"

#include <deque>

namespace yangsmith {

/// Finds modules and submodules on a search path, and after that among the built-in ones.
///
/// File names only say where to look first; the content decides. All headers are read only when no file of the right
/// name has what is wanted.
class ModuleFinder {
public:
    explicit ModuleFinder(SearchPath path);

    /// `version` is a revision date or a semantic version; without one the newest revision is taken. Of equal
    /// ones the first on the path wins. Null if there is none.
    const ModuleFile* find(std::string_view name, std::string_view version = {});
    /// The newest module with this XML namespace, or null.
    const ModuleFile* find_by_namespace(std::string_view xml_namespace);
    /// The first module whose own prefix this is, or null.
    const ModuleFile* find_by_prefix(std::string_view prefix);
    /// The newest revision of each module and submodule; if `imported` is not empty, of those that import it.
    std::vector<const ModuleFile*> newest_of_each(std::string_view imported);

    /// Whether a file is named after the module. This reads nothing.
    bool has_file_for(std::string_view name) const { return !named_like(name).empty(); }
    /// The last file on the path that has the same revision of the module with another text, or null.
    const ModuleFile* other_text_of(const ModuleFile& file);
    /// Whether the search path has any version of the module; and any module at all.
    bool is_on_path(std::string_view name);
    bool has_modules_on_path() const { return !entries_.front().builtin; }

    /// Where `find` has looked and what it saw, as a hint for the user.
    std::string explain_missing(std::string_view name);
    /// A hint that names a module with a similar name; empty if there is none.
    std::string suggest(std::string_view name);
    std::string places() const;

    /// Those that have been compiled.
    FileSet files_used;
    /// Of the content of files, by their paths, as far as it has been needed.
    TextMap<std::string> digests;

private:
    struct Entry {
        /// That of a folder in `path_`, or the name of a built-in file. Empty for libyang's own modules.
        std::string_view path;
        bool builtin = false;
        std::string_view builtin_text = {};
        std::unique_ptr<ModuleFile> file = {};
    };
    using Entries = std::vector<Entry*>;

    static const ModuleFile& inspect(Entry& entry);
    static const ModuleFile* best_of(const Entries& entries, std::string_view name, std::string_view version);
    const Entries& named_like(std::string_view name) const;
    void read_all_headers();

    SearchPath path_;
    std::deque<Entry> entries_;
    ViewMap<Entries> by_file_name_;
    bool all_headers_read_ = false;
    TextMap<Entries> by_content_;
    std::map<const ModuleFile*, const ModuleFile*> other_texts_;
    TextMap<std::string> names_by_namespace_;
};

/// For a folder that is named in place of a module.
std::string folder_hint(const std::filesystem::path& folder);

} // namespace yangsmith
