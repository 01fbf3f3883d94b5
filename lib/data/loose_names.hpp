#pragma once

#include "data/inference.hpp"
#include "schema/schema.hpp"

// Finds the node for a name that lacks its module, or has the module's prefix in place of its name.
namespace yangsmith {

/// The modules that give `parent` a child of this name, as far as can be told without compiling them.
std::vector<std::string> owners_of(const SchemaNode& parent, std::string_view prefix, std::string_view name,
                                   Inference& inference);

/// The child that one of `question.modules` gives `parent`. Null if it gives none, or has only now been granted.
const SchemaNode* guess_child(const Schema& schema, const SchemaNode& parent, ModuleGuess question,
                              Inference& inference);

} // namespace yangsmith
