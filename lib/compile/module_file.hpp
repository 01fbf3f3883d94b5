#pragma once

#include "io/source.hpp"

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace yangsmith {

/// An `import` or `include`.
struct Dependency {
    std::string name;
    std::string revision;
    bool is_include = false;
    /// In the module's YANG text.
    std::size_t offset = 0;
};

/// A module or submodule, as far as its header tells.
struct ModuleFile {
    std::filesystem::path path;
    /// Set for what is not read from `path`: built-in modules and standard input.
    std::optional<std::string> content;

    /// Empty if the file does not start like a module.
    std::string name;
    /// The newest revision date and its semantic version; either may be empty.
    std::string revision;
    std::string version;
    std::string xml_namespace;
    std::string prefix;
    /// Empty unless it is a submodule.
    std::string belongs_to;
    bool is_yang_1_1 = false;
    std::vector<Dependency> dependencies;
    /// The dates of the revisions that are marked as not backwards-compatible.
    std::vector<std::string> breaking_revisions;

    /// Whether it is one of ours or of libyang's, and so not the published text.
    bool is_builtin() const { return path.empty() || path.native().starts_with("<built-in>/"); }

    /// Reads no more of the file than its header. A file that cannot be read as a module gives an empty name.
    static ModuleFile inspect(const Input& input);

    /// The whole text as YANG in UTF-8, with LF line ends. Throws Error.
    Source read() const;
};

/// For the decoded text of a module.
bool is_yin(std::string_view text);

/// Whether a decoded text starts like a module or submodule in YANG or YIN.
bool looks_like_module(std::string_view text);

} // namespace yangsmith
