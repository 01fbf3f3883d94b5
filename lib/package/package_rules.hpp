#pragma once

#include "package/package_finder.hpp"
#include "package/resolution.hpp"

namespace yangsmith {

/// The rules of §3.1 that the definition alone can break.
std::vector<Diagnostic> check_definition(const Package& package);

/// The errors of that kind in all packages of a schema.
std::vector<Diagnostic> check_definitions(const Resolution& resolution, const Package* except = nullptr);

/// The rules of §5.5, in the draft that it is written to. `file` is empty if it has no file name.
std::vector<Diagnostic> check_package_file(const Package& package, const std::filesystem::path& file);

/// The rules of §3.1 that take other definitions: one content for a name and version, and nothing redundant.
std::vector<Diagnostic> check_among_packages(const Package& package, const Resolution& resolution,
                                             PackageFinder& finder);

} // namespace yangsmith
