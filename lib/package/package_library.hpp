#pragma once

#include "package/package_modules.hpp"

namespace yangsmith {

/// A resolved schema as a server would announce it, in JSON: `/yang-library` with its package bindings, `/packages`
/// and `/schema-mounts`. Warns of what is left out for want of module texts. Throws Error.
std::string library_document(const Resolution& resolution, PackageModules& modules, std::vector<Diagnostic>& warnings);

/// The library without the modules that have no revision, whose names are added to `dropped`.
YangLibrary versioned_part(YangLibrary library, std::vector<std::string>& dropped);

/// A device's modules and features, as if a package had given them. Modules with no revision have no version.
Resolution resolution_of(const YangLibrary& library);

/// Adds the modules and features of a library to a definition, except what `inherited` has already.
void add_library(Package& package, const YangLibrary& library, const Resolution& inherited);

} // namespace yangsmith
