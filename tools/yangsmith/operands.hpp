#pragma once

#include "console.hpp"

#include <yangsmith/options.hpp>

// Which files the operands stand for. Extensions may be in either case.
namespace yangsmith::tool {

/// Moves the .yang and .yin files among `operands` to the modules, if there is anything else.
std::vector<std::string> take_modules(std::vector<std::string> operands, SchemaOptions& schema);

/// The operands, with each folder replaced by its files, or those with one extension. Reports a folder that has none.
std::vector<std::filesystem::path> expand_folders(const std::vector<std::string>& operands, Console& console,
                                                  std::string_view extension = {});

/// The operand, or for a folder its files other than modules, .sid files and packages. Reports a folder that has none.
std::vector<std::filesystem::path> data_files(const std::string& operand, Console& console, bool are_sequences = false);

} // namespace yangsmith::tool
