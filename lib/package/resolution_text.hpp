#pragma once

#include "package/resolution.hpp"

namespace yangsmith {

/// The tree of includes, and what it resolves to.
std::string resolution_text(const Resolution& resolution);
std::string resolution_json(const Resolution& resolution);
/// The graph of includes, mounts and dependencies, for Graphviz.
std::string resolution_dot(const Resolution& resolution);

/// Says for each package that lists or excludes the module what became of that, and by which rule. Nothing if none
/// does.
std::optional<std::string> explain_module(const Resolution& resolution, const std::string& module);

} // namespace yangsmith
