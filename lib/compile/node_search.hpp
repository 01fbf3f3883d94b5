#pragma once

#include "compile/module_finder.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// A module that seems to add a child of this name to `parent`, or null. It goes by names and compiles nothing, so it
/// is good for a hint only.
const ModuleFile* find_augmenting_module(const SchemaNode& parent, std::string_view name, ModuleFinder& finder);

/// The newest revision of `module`, if that has more nodes called `name`; else null.
const ModuleFile* find_newer_with_node(const Module& module, std::string_view name, ModuleFinder& finder);

} // namespace yangsmith
