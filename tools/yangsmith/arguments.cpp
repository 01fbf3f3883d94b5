#include "arguments.hpp"

#include "options.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>

namespace yangsmith::tool {
namespace {

/// CLI11 would split `[a,b]`, give `--name=` the next word, read `--strict=no` as a truth value and end a command at
/// `++`. A NUL at the end, which no argument can have, keeps it from all that.
std::string guarded(const std::string& word)
{
    const bool is_special = word.empty() || word == "++" || word.ends_with(']') ||
                            (word.starts_with("--") && word.find('=') != std::string::npos);
    return is_special ? word + '\0' : word;
}

std::vector<std::string> unguarded(std::vector<std::string> words)
{
    for (std::string& word : words) {
        std::erase(word, '\0');
    }
    return words;
}

std::vector<std::string> values_of(const CLI::Option& option)
{
    const bool is_flag = option.get_expected_max() == 0;
    if (is_flag && unguarded(option.results()) != option.results()) {
        throw usage_error(option.get_name() + " takes no value");
    }
    return is_flag ? std::vector<std::string>(option.count()) : unguarded(option.results());
}

/// Gives the words that are neither options nor operands of the command: a subcommand with its words, or unknown ones.
std::vector<std::string> take_own_words(const std::vector<std::string>& words, Arguments& arguments)
{
    const Command& command = *arguments.command;
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras()->prefix_command(command.operands.empty());
    std::vector<const CLI::Option*> options;
    for (const Option& option : command.options) {
        options.push_back(option.value.empty() ? parser.add_flag(option.names)
                                               : parser.add_option(option.names)->take_all());
    }
    const CLI::Option* help = parser.add_flag("-h,--help");
    const CLI::Option* version = arguments.is_program ? parser.add_flag("--version") : nullptr;
    const CLI::Option* operands = command.operands.empty()
                                      ? nullptr
                                      : parser.add_option("operands")->expected(0, -1)->allow_extra_args()->take_all();

    std::vector<std::string> reversed;
    std::transform(words.rbegin(), words.rend(), std::back_inserter(reversed), guarded);
    try {
        parser.parse(reversed);
    } catch (const CLI::ArgumentMismatch&) {
        throw usage_error(words.back() + " needs a value", "see " + arguments.path + " --help");
    }
    arguments.options.clear();
    for (std::size_t i = 0; i < options.size(); ++i) {
        arguments.options.emplace_back(command.options[i], values_of(*options[i]));
    }
    arguments.wants_help |= !values_of(*help).empty();
    arguments.wants_version |= version != nullptr && !values_of(*version).empty();
    arguments.operands = operands != nullptr ? values_of(*operands) : std::vector<std::string>{};
    auto rest = unguarded(parser.remaining());
    if (!rest.empty() && rest.front() == "--") {
        rest.erase(rest.begin());
    }
    return rest;
}

} // namespace

Arguments parse_arguments(const Command& program, std::vector<std::string> words)
{
    Arguments arguments{&program, program.name};
    while (!(words = take_own_words(words, arguments)).empty()) {
        const auto& inner = arguments.command->subcommands;
        const auto named =
            std::find_if(inner.begin(), inner.end(), [&](const Command& one) { return one.name == words.front(); });
        if (named == inner.end()) {
            arguments.unknown = words.front();
            arguments.wants_help |=
                std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"),
                            [](const std::string& word) { return word == "-h" || word == "--help"; });
            break;
        }
        arguments.command = &*named;
        arguments.path.append(" ").append(named->name);
        arguments.is_program = false;
        words.erase(words.begin());
    }
    return arguments;
}

} // namespace yangsmith::tool
