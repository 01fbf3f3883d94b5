#pragma once

#include "modules/selection.hpp"
#include "modules/written_model.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith {

/// A line or an object for each selected node. `count` gets their number.
std::string path_list(WrittenModel& model, const ModelSelection& selection, const PathListOptions& options,
                      std::size_t& count);

} // namespace yangsmith
