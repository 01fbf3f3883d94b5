#pragma once

#include "document/tree_loader.hpp"

namespace yangsmith {

using GuessingLoad = std::function<LoadedTree(ModuleGuesses&, Report&)>;

/// Calls `load`, and again for each other module that a name in the input may be of. Keeps the reading that has the
/// most valid nodes. Throws Error if the data does not decide.
LoadedTree load_with_best_modules(const Source& source, Report& report, const GuessingLoad& load);

} // namespace yangsmith
