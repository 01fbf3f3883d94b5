#pragma once

#include "package/package_modules.hpp"

namespace yangsmith {

/// That the modules are what the package says, as far as their texts are there.
std::vector<Diagnostic> check_package_modules(const Package& package, const Resolution& resolution,
                                              PackageModules& modules);

/// Whether the package has every module that its modules import, as far as their texts are there.
bool has_all_imports(const Package& package, const Resolution& resolution, PackageModules& modules);

} // namespace yangsmith
