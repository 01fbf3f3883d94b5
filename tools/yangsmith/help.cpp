#include "help.hpp"

#include "options.hpp"

#include <fmt/format.h>

namespace yangsmith::tool {
namespace {

template <typename Words> std::string joined(const Words& words, std::string_view separator)
{
    return fmt::format("{}", fmt::join(words, separator));
}

std::string help_row(const std::string& term, const std::string& text)
{
    constexpr std::size_t margin = 30;
    constexpr std::size_t width = 100;
    std::string row = "  " + term;
    std::size_t line_begin = 0;
    for (const auto& word : words_of(text, ' ')) {
        const std::size_t column = row.size() - line_begin;
        if (column + word.size() >= width || (row.size() == term.size() + 2 && column + 2 > margin)) {
            line_begin = (row += '\n').size();
        }
        row.append(row.size() - line_begin < margin ? margin - (row.size() - line_begin) : 1, ' ').append(word);
    }
    return row + '\n';
}

} // namespace

std::string help_text(const Arguments& parsed)
{
    const Command& command = *parsed.command;
    std::string text = command.summary + ".\n";
    std::vector<std::string> examples = command.examples;
    for (std::size_t i = 0; command.examples.empty() && i < command.subcommands.size(); ++i) {
        examples.push_back(command.subcommands[i].examples.front());
    }
    text += "\nExamples:\n  " + joined(examples, "\n  ") + "\n";
    text += "\nUsage: " + parsed.path +
            (command.subcommands.empty() ? " [OPTIONS] " + command.operands : " COMMAND ...") + "\n";
    text += command.subcommands.empty() ? "" : "\nCommands:\n";
    for (const auto& subcommand : command.subcommands) {
        text += help_row(subcommand.name, subcommand.summary);
    }
    text += "\nOptions:\n";
    for (const auto& option : command.options) {
        text += help_row(joined(words_of(option.names, ','), ", ") + (option.value.empty() ? "" : " " + option.value),
                         option.help + (option.choices.empty() ? "" : " (" + joined(option.choices, " | ") + ")"));
    }
    text += help_row("-h, --help", "Show this help");
    text += parsed.is_program ? help_row("--version", "Show the version") : "";
    return text + "\nExit status: 0 success, 1 the input is wrong or a check failed, 2 the job could not be done.\n";
}

} // namespace yangsmith::tool
