#pragma once

#include "package/package.hpp"
#include "syntax/json/json_printer.hpp"

namespace yangsmith {

/// The members of a definition, in the order and spelling of -09, without defaults.
void print_definition(JsonPrinter& json, const Package& package);

/// A whole `.ypkg` file.
std::string package_file_text(const Package& package);

} // namespace yangsmith
