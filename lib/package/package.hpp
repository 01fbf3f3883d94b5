#pragma once

#include "io/source.hpp"

#include <algorithm>
#include <map>
#include <memory>

namespace yangsmith {

/// A package, module or submodule at one version.
struct Reference {
    std::string name;
    std::string version;
    std::vector<std::string> locations = {};
    /// Of a module.
    std::vector<Reference> submodules = {};
    Offset offset = 0;

    std::string text() const { return version.empty() ? name : name + "@" + version; }
    bool has_same_content(const Reference& other) const
    {
        return version == other.version && locations == other.locations &&
               std::equal(
                   submodules.begin(), submodules.end(), other.submodules.begin(), other.submodules.end(),
                   [](const Reference& a, const Reference& b) { return a.name == b.name && a.has_same_content(b); });
    }
};

/// A value of a leaf or leaf-list, with its place.
struct Located {
    std::string text;
    Offset offset = 0;
};

/// The first of `entries` with this name, or null.
template <typename Entries> auto* first_named(Entries& entries, std::string_view name)
{
    const auto found =
        std::find_if(entries.begin(), entries.end(), [&](const auto& entry) { return entry.name == name; });
    return found != entries.end() ? &*found : nullptr;
}

template <typename Entries> bool has_entry(const Entries& entries, std::string_view name, std::string_view version)
{
    return std::any_of(entries.begin(), entries.end(),
                       [&](const Reference& entry) { return entry.name == name && entry.version == version; });
}

inline bool has_entry(const std::vector<Located>& values, std::string_view text)
{
    return std::any_of(values.begin(), values.end(), [&](const Located& value) { return value.text == text; });
}

struct ExcludedImport {
    std::string name;
    /// Empty for all.
    std::vector<std::string> versions;
    Offset offset = 0;
    /// It stands for a `replaces-revision` of an older draft.
    bool is_replacement = false;

    bool covers(std::string_view version) const
    {
        return versions.empty() || std::find(versions.begin(), versions.end(), version) != versions.end();
    }
};

struct MountEntry {
    std::string path;
    bool inherit_packages = true;
    std::vector<Reference> packages = {};
    std::vector<Located> additional_features = {};
    std::vector<Located> parent_references = {};
    Offset offset = 0;
};

/// A package definition, whichever draft it is written to.
struct Package : Reference {
    /// The file rules that it is held to.
    enum class Origin { draft_07, draft_09, server_list };

    /// Null for one that was not read.
    std::shared_ptr<const Source> source;
    Origin origin = Origin::draft_09;
    bool is_json = true;
    /// The members of the instance data set around it.
    std::map<std::string, Located> header;
    /// `description`, `timestamp` and the like.
    std::map<std::string, Located> metadata;
    bool complete = true;
    /// Of the leaves that spell out their default.
    std::vector<Offset> explicit_defaults;

    std::vector<Reference> packages;
    std::vector<Reference> modules;
    std::vector<Reference> import_only_modules;
    std::vector<Located> features;
    std::vector<Located> excluded_modules;
    std::vector<ExcludedImport> excluded_import_only_modules;
    std::vector<Located> excluded_features;
    std::vector<Reference> depends_on;
    std::vector<MountEntry> mounts;

    /// About older spellings.
    std::vector<Diagnostic> warnings;

    Diagnostic diagnose_at(Offset place, const Code& code, std::string message, std::string hint = {}) const
    {
        return source != nullptr ? source->diagnose_at(place, code, std::move(message), std::move(hint))
                                 : diagnose(code, std::move(message), std::move(hint));
    }
};

} // namespace yangsmith
