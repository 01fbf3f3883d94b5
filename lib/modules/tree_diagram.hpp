#pragma once

#include "modules/selection.hpp"
#include "modules/written_model.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith {

/// RFC 8340, laid out as pyang does. `options.path` is not looked at: it is the focus of `selection`.
std::string tree_diagram(WrittenModel& model, const ModelSelection& selection, const TreeOptions& options);

} // namespace yangsmith
