#pragma once

#include <yangsmith/toolkit.hpp>

// YANG packages. A package is given as NAME@VERSION, as NAME for its highest version, or as a file. Several are
// resolved as if one package included them all. The formats are described in docs/pkg.md.
namespace yangsmith {

enum class ResolutionFormat { text, json, dot, module_paths, yang_library_json, yang_library_xml };

YANGSMITH_API Status resolve_packages(Toolkit& toolkit, const std::vector<std::string>& packages,
                                      ResolutionFormat format, Output& output, DiagnosticSink& sink);

/// Says in words which version of a module the packages resolve to, and by which rule.
YANGSMITH_API Status explain_resolution(Toolkit& toolkit, const std::vector<std::string>& packages,
                                        const std::string& module, Output& output, DiagnosticSink& sink);

struct PackageCheckOptions {
    /// As in ReadOptions.
    std::size_t max_errors = 100;
};

/// Checks the rules for definitions and files, and the modules as far as they can be found.
YANGSMITH_API Status check_package(Toolkit& toolkit, const std::string& package, const PackageCheckOptions& options,
                                   DiagnosticSink& sink);

/// Classifies the changes. The result is written even if the newer version number is wrong, which is an error.
YANGSMITH_API Status diff_packages(Toolkit& toolkit, const std::string& older, const std::string& newer,
                                   ResultFormat format, Output& output, DiagnosticSink& sink);

struct ConformOptions {
    /// Picks one of several schemas; by default that of the operational datastore.
    std::string datastore = {};
    /// A schema that is only backwards-compatible is an error too.
    bool exact = false;
};

/// `device` is a YANG library or NETCONF hello. The result is written even if it does not conform, which is an error.
YANGSMITH_API Status conform_to_packages(Toolkit& toolkit, const std::vector<std::string>& packages,
                                         const Input& device, const ConformOptions& options, ResultFormat format,
                                         Output& output, DiagnosticSink& sink);

/// What is empty is left out.
struct PackageCreateOptions {
    std::string name = {};
    std::string version = {};
    std::string description = {};
    std::string organization = {};
    std::string contact = {};
    std::string reference = {};
    std::string timestamp = {};
    /// Besides the modules of the options, the newest revision of each in these folders and those below them.
    std::vector<std::filesystem::path> folders = {};
};

/// Writes a `.ypkg` file for the schema of the toolkit's options. Their packages become included ones.
YANGSMITH_API Status create_package(Toolkit& toolkit, const PackageCreateOptions& options, Output& output,
                                    DiagnosticSink& sink);

/// A name and a version stand for one definition, for good. Throws Error if `file` is the NAME@VERSION.ypkg of another
/// package, and reports a warning if it has another definition than `text`, which `create_package` has made.
YANGSMITH_API void protect_package_file(const std::filesystem::path& file, const PackageCreateOptions& options,
                                        std::string_view text, DiagnosticSink& sink);

struct FetchOptions {
    /// For each file; 0 for the limits in docs/limits.md.
    std::size_t max_bytes = 0;
    std::size_t max_seconds = 0;
    /// Replace files that have other content.
    bool replace = false;
};

/// Copies packages, which may be URLs too, with all their packages and modules into a folder, which is made if it is
/// missing. Nothing is written if one of them cannot be had.
YANGSMITH_API Status fetch_packages(Toolkit& toolkit, const std::vector<std::string>& packages,
                                    const std::filesystem::path& folder, const FetchOptions& options,
                                    DiagnosticSink& sink);

} // namespace yangsmith
