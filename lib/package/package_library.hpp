#pragma once

#include "package/package_modules.hpp"

namespace yangsmith {

/// A resolved schema as a server would announce it, in JSON: `/yang-library` with its package bindings, `/packages`
/// and `/schema-mounts`. Warns of what is left out for want of module texts. Throws Error.
std::string library_document(const Resolution& resolution, PackageModules& modules, std::vector<Diagnostic>& warnings);

/// Adds the modules and features of a library to a definition, except what `inherited` has already.
void add_library(Package& package, const YangLibrary& library, const Resolution& inherited);

} // namespace yangsmith
