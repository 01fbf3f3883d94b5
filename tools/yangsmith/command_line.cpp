#include "base/text.hpp"
#include "command.hpp"
#include "options.hpp"
#include "output_name.hpp"

#include <yangsmith/toolkit.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <span>

namespace yangsmith::tool {
namespace {

/// What the parser has found for one command.
struct Parsed {
    const Command* command;
    CLI::App* app;
    std::string path;
    std::vector<CLI::Option*> options = {};
    std::vector<std::string> operands = {};
};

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
    for (const auto& word : split(text, " ")) {
        const std::size_t column = row.size() - line_begin;
        if (column + word.size() >= width || (row.size() == term.size() + 2 && column + 2 > margin)) {
            line_begin = (row += '\n').size();
        }
        row.append(row.size() - line_begin < margin ? margin - (row.size() - line_begin) : 1, ' ').append(word);
    }
    return row + '\n';
}

std::string help_text(const Parsed& parsed)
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
        text += help_row(joined(split(option.names, ","), ", ") + (option.value.empty() ? "" : " " + option.value),
                         option.help + (option.choices.empty() ? "" : " (" + joined(option.choices, " | ") + ")"));
    }
    text += help_row("-h, --help", "Show this help");
    text += parsed.app->get_parent() == nullptr ? help_row("--version", "Show the version") : "";
    return text + "\nExit status: 0 success, 1 the input is wrong or a check failed, 2 the job could not be done.\n";
}

void declare(const Command& command, CLI::App& app, const std::string& path, std::span<char*> arguments,
             std::deque<Parsed>& all)
{
    Parsed& parsed = all.emplace_back(Parsed{&command, &app, path});
    app.allow_extras();
    for (const auto& option : command.options) {
        CLI::Option* added =
            option.value.empty() ? app.add_flag(option.names) : app.add_option(option.names)->expected(1);
        parsed.options.push_back(added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
    }
    if (!command.operands.empty()) {
        app.add_option("operands", parsed.operands);
    }
    app.require_subcommand(0, 1);
    for (const auto& subcommand : command.subcommands) {
        // Declaring them all takes longer than checking a small file.
        if (std::find(arguments.begin(), arguments.end(), subcommand.name) != arguments.end()) {
            declare(subcommand, *app.add_subcommand(subcommand.name), path + " " + subcommand.name, arguments, all);
        }
    }
}

/// For what people who come from yanglint or pyang will try. `written` is an option, with its value if that is the
/// fault.
std::string advice_on(std::string_view written)
{
    constexpr std::pair<std::string_view, std::string_view> advice[] = {
        {"--type nc-", "leave -t out: NETCONF envelopes are recognised"},
        {"--format tree", "yangsmith prints no schemas; keep pyang or yanglint for that"},
        {"--format yin", "yangsmith prints no schemas; keep pyang or yanglint for that"},
        {"--format lyb", "the binary encoding is -f cbor"},
        {"-e", "leave it out: modules with no data demand nothing"},
        {"-i", "leave it out: the modules that the data names are implemented"},
        {"-Werror", "--strict makes warnings fail"}};
    const auto* found = std::find_if(std::begin(advice), std::end(advice), [&](const auto& entry) {
        return written == entry.first || (entry.first.ends_with('-') && written.starts_with(entry.first));
    });
    return found != std::end(advice) ? std::string{found->second} : "";
}

void refuse_unknown(const Parsed& parsed)
{
    for (const auto& word : parsed.app->remaining()) {
        if (word == "--") {
            continue;
        }
        const bool is_option = word.starts_with('-');
        std::vector<std::string> known;
        for (const auto& subcommand : parsed.command->subcommands) {
            known.push_back(subcommand.name);
        }
        for (const auto& option : parsed.command->options) {
            known.push_back(option.names.substr(option.names.find("--")));
        }
        known.insert(known.end(), {"--help", parsed.app->get_parent() == nullptr ? "--version" : "--help"});
        std::string nearest =
            did_you_mean(word == "-v" || word == "-V" ? "--version" : word.substr(0, word.find('=')), known);
        nearest = nearest.empty() ? did_you_mean(std::string{"--"}.append(word), known) : nearest;
        nearest = nearest.empty() ? advice_on(word) : nearest;
        for (const auto& group : parsed.command->subcommands) {
            if (nearest.empty() && std::any_of(group.subcommands.begin(), group.subcommands.end(),
                                               [&](const Command& inner) { return inner.name == word; })) {
                nearest = std::string{"did you mean \""}.append(group.name).append(" ").append(word).append("\"?");
            }
        }
        throw usage_error((is_option             ? "unknown option "
                           : parsed.command->run ? "unexpected argument "
                                                 : "unknown command ") +
                              word,
                          !nearest.empty()                    ? nearest
                          : is_option && !parsed.command->run ? "options follow the command"
                                                              : "see " + parsed.path + " --help");
    }
}

/// The parser would take -strict for -s with a value.
void refuse_single_dash(const Parsed& parsed, std::span<char*> arguments)
{
    for (const std::string word :
         std::span{arguments.begin(), std::find(arguments.begin(), arguments.end(), std::string_view{"--"})}) {
        for (const auto& option : parsed.command->options) {
            if (word.starts_with('-') && option.names.substr(option.names.find("--")) == "-" + word) {
                throw usage_error("unknown option " + word, "did you mean " + quote("-" + word) + "?");
            }
        }
    }
}

void apply_options(const Parsed& parsed)
{
    for (std::size_t i = 0; i < parsed.options.size(); ++i) {
        const Option& option = parsed.command->options[i];
        const auto& values = parsed.options[i]->results();
        const std::string name = option.names.substr(option.names.find("--"));
        if (!option.repeatable &&
            std::adjacent_find(values.begin(), values.end(), std::not_equal_to{}) != values.end()) {
            throw usage_error(name + " is given more than once");
        }
        for (const auto& value : values) {
            if (!option.choices.empty() && !option.is_open &&
                std::find(option.choices.begin(), option.choices.end(), value) == option.choices.end()) {
                const std::string advice = advice_on(std::string{name}.append(" ").append(value));
                throw usage_error(std::string{name}.append(" cannot be \"").append(value).append("\""),
                                  advice.empty() ? "expected " + joined(option.choices, ", ") : advice);
            }
            if (option.value.empty() && value != "true" && value != "1") {
                throw usage_error(name + " takes no value");
            }
            option.set(value);
        }
    }
}

/// Unless -f is given.
void take_format_from_name(const Parsed& parsed, const std::filesystem::path& output)
{
    for (std::size_t i = 0; i < parsed.options.size(); ++i) {
        if (const Option& option = parsed.command->options[i];
            option.names == "-f,--format" && parsed.options[i]->empty()) {
            choose_format_by_name(option, output);
        }
    }
}

/// The values of the options that may be files to read.
std::vector<std::string> named_inputs(const Parsed& parsed)
{
    std::vector<std::string> names;
    for (std::size_t i = 0; i < parsed.options.size(); ++i) {
        if (parsed.command->options[i].names_input) {
            names.insert(names.end(), parsed.options[i]->results().begin(), parsed.options[i]->results().end());
        }
    }
    return names;
}

void check_operands(const Parsed& parsed)
{
    const std::string& shape = parsed.command->operands;
    const std::size_t least = split(std::string_view{shape}.substr(0, shape.find('[')), " ").size();
    const bool is_open = shape.find("...") != std::string::npos;
    if (parsed.operands.size() < least || (parsed.operands.size() > least && !is_open)) {
        throw usage_error(parsed.path + " takes " + shape, "see " + parsed.path + " --help");
    }
}

} // namespace

Status run_command_line(const Command& program, int argc, char** argv, Console& console)
{
    CLI::App app;
    std::deque<Parsed> all;
    const std::span arguments{argv, static_cast<std::size_t>(argc)};
    declare(program, app, program.name, arguments, all);
    const CLI::Option* version_flag = app.add_flag("--version");
    bool wants_help = false;
    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        wants_help = true;
    } catch (const CLI::ParseError& error) {
        throw usage_error(error.what());
    }

    const Parsed* chosen = &all.front();
    for (const Parsed& parsed : all) {
        if (parsed.app->parsed()) {
            chosen = &parsed;
            if (!wants_help) {
                refuse_unknown(parsed);
            }
        }
    }
    if (wants_help || version_flag->count() > 0) {
        FileOutput{"-"}.write(wants_help ? help_text(*chosen)
                                         : "yangsmith " + version() + "\nlibyang " + libyang_version() + "\n");
        return Status::success;
    }
    if (!chosen->command->run) {
        Console::print(help_text(*chosen));
        return Status::failed;
    }
    refuse_single_dash(*chosen, arguments);
    apply_options(*chosen);
    take_format_from_name(*chosen, console.output_path);
    check_operands(*chosen);
    for (const auto& file : named_inputs(*chosen)) {
        console.protect(file);
    }
    console.rewrites_input = chosen->command->rewrites_input;
    for (const auto& operand : chosen->operands) {
        console.protect(operand);
    }
    protect_other_kinds(*chosen->command, chosen->operands, console.output_path);
    return chosen->command->run(chosen->operands);
}

} // namespace yangsmith::tool
