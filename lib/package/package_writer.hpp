#pragma once

#include "package/package.hpp"
#include "util/json_text.hpp"

namespace yangsmith {

/// In the order and spelling of -09, without defaults.
Json definition_json(const Package& package);

/// A whole `.ypkg` file.
std::string package_file_text(const Package& package);

} // namespace yangsmith
