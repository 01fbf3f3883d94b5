#pragma once

#include "command.hpp"

#include <optional>

namespace yangsmith::tool {

/// A command line taken apart, and not yet judged.
struct Arguments {
    /// The innermost one that is named, and the words that name it.
    const Command* command;
    std::string path;
    /// Each of its options, with the values that it is given.
    std::vector<std::pair<Option, std::vector<std::string>>> options = {};
    std::vector<std::string> operands = {};
    bool is_program = true;
    bool wants_help = false;
    bool wants_version = false;
    /// The first word that the command does not take.
    std::optional<std::string> unknown = {};
};

/// `words` follow the program's name. Throws Error if an option lacks its value, or a flag has one.
Arguments parse_arguments(const Command& program, std::vector<std::string> words);

} // namespace yangsmith::tool
