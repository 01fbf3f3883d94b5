#pragma once

#include <yangsmith/toolkit.hpp>

namespace yangsmith {

/// `validate` for files that are one document.
Status validate_merged(Toolkit& toolkit, const std::vector<std::filesystem::path>& files, const ReadOptions& options,
                       DiagnosticSink& sink);

} // namespace yangsmith
