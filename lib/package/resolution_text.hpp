#pragma once

#include "package/package_modules.hpp"

namespace yangsmith {

/// The tree of includes, and what it resolves to.
std::string resolution_text(const Resolution& resolution);
std::string resolution_json(const Resolution& resolution);
/// The graph of includes, mounts and dependencies, for Graphviz.
std::string resolution_dot(const Resolution& resolution);

/// The files of its modules, one on a line. Those that are in none are added to `faults`.
std::string module_paths(const Resolution& resolution, PackageModules& modules, std::vector<Diagnostic>& faults);

/// Says for each package that lists or excludes the module what became of that, and by which rule. Nothing if none
/// does.
std::optional<std::string> explain_module(const Resolution& resolution, const std::string& module);

} // namespace yangsmith
