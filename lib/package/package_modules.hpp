#pragma once

#include "instance/yang_library.hpp"
#include "package/resolution.hpp"

#include <set>

namespace yangsmith {

/// Finds the texts of the modules that packages name: on the search path, or else at their locations.
class PackageModules {
public:
    PackageModules(ModuleFinder& finder, std::optional<FetchLimits> fetching, bool lenient,
                   std::filesystem::path cache_folder)
        : finder_{finder}
        , fetching_{fetching}
        , is_lenient_{lenient}
        , cache_folder_{std::move(cache_folder)}
    {
    }

    ModuleFinder& finder() { return finder_; }
    const std::filesystem::path& cache_folder() const { return cache_folder_; }

    /// Null if it is nowhere.
    const ModuleFile* find(const Reference& module, const Package* origin);
    /// For the newer side of a comparison: of two texts of one revision on the path, the last.
    const ModuleFile* find_last(const Reference& module, const Package* origin);
    /// Whether `find_last` differs from `find`, for the module or a submodule.
    bool has_other_text(const ResolvedEntry& module);
    /// One for each module or submodule of which the path has two texts under the revision that is used.
    std::vector<Diagnostic> warn_of_other_texts(const Resolution& resolution);
    /// After `find`: why its locations did not give it, as the end of a sentence.
    std::string failures(const Reference& module) { return failures_[module.text()]; }

    struct Text {
        ResolvedEntry entry;
        /// Null if it is nowhere.
        const ModuleFile* file;
    };
    /// Every module and submodule of a schema, listed or not, and of its mounts.
    std::vector<Text> texts_of(const Resolution& resolution);

    /// Exactly the resolved schema, without its mounts.
    SchemaRequest request_for(const Resolution& resolution, bool takes_last_texts = false);

    /// The same as a library. Namespaces, deviations and the dates behind semantic versions come from the texts that
    /// are there; the other modules are added to `textless`.
    YangLibrary library_for(const Resolution& resolution, std::vector<std::string>& textless);

    /// Throws Error.
    std::shared_ptr<const Schema> compile(const SchemaRequest& request)
    {
        return compile_schema(request, finder_, cache_folder_);
    }

private:
    /// libyang loads a library in its order, and takes the newest revision for an import that it has not met yet.
    std::vector<ResolvedEntry> imports_first(const Resolution& resolution);
    /// From the first of its locations that has that very module.
    std::optional<ModuleFile> at_locations(const Reference& module, const Package* origin, std::string& failures) const;

    ModuleFinder& finder_;
    std::optional<FetchLimits> fetching_;
    bool is_lenient_;
    std::filesystem::path cache_folder_;
    TextMap<std::optional<ModuleFile>> located_;
    TextMap<std::string> failures_;
};

} // namespace yangsmith
