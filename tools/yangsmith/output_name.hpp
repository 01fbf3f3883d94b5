#pragma once

#include "command.hpp"

// What follows from the name that -o gives.
namespace yangsmith::tool {

/// Sets `format`, the -f of a command, if the extension stands for one of its choices.
void choose_format_by_name(const Option& format, const std::filesystem::path& output);

/// Throws Error if a result of another kind would replace a module, .sid file, package or set. That may be an input
/// that is found by name, or the first of `-o *.sid`.
void protect_other_kinds(const Command& command, const std::vector<std::string>& operands,
                         const std::filesystem::path& output);

} // namespace yangsmith::tool
