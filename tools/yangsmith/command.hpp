#pragma once

#include "console.hpp"

#include <yangsmith/files.hpp>

#include <functional>
#include <string>
#include <vector>

namespace yangsmith::tool {

struct Option {
    /// Such as "-p,--path".
    std::string names;
    /// Such as "DIR"; empty for a flag.
    std::string value;
    std::string help;
    /// Gets each value in turn; a flag gets an empty one. Throws Error if it is not usable.
    std::function<void(const std::string&)> set;
    bool repeatable = false;
    /// The only values allowed, if there are any.
    std::vector<std::string> choices = {};
    /// Whether other values are allowed after all.
    bool is_open = false;
    /// Whether its value may be a file to read, which the result must not replace.
    bool names_input = false;
};
using Options = std::vector<Option>;

/// A subcommand, described once for the parser and the help.
struct Command {
    std::string name;
    std::string summary;
    /// Such as "FILE..." or "OLD NEW". Each word is required, and a last one with dots may be repeated.
    std::string operands = {};
    /// Command lines.
    std::vector<std::string> examples = {};
    Options options = {};
    std::function<Status(const std::vector<std::string>& operands)> run = {};
    std::vector<Command> subcommands = {};
    /// Whether the result is the input in another form, and so may take its place.
    bool rewrites_input = false;
    /// The kind of file that its result is, if it has one.
    std::optional<FileKind> result_kind = {};

    void add(const Options& more) { options.insert(options.end(), more.begin(), more.end()); }
};

/// Parses the arguments and runs what they name. Throws Error.
Status run_command_line(const Command& program, const std::vector<std::string>& words, Console& console);

Command validate_command(Console& console);
Command convert_command(Console& console);
Command data_command(Console& console);
Command schema_command(Console& console);
Command yid_command(Console& console);
Command sid_command(Console& console);
Command pkg_command(Console& console);
Command entitlements_command(Console& console);

} // namespace yangsmith::tool
