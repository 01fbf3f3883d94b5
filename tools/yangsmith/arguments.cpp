#include "arguments.hpp"

#include "options.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <deque>
#include <getopt.h>

namespace yangsmith::tool {
namespace {

/// The options of one command, as getopt_long takes them.
class OptionTable {
public:
    explicit OptionTable(const Arguments& arguments)
    {
        const auto& options = arguments.command->options;
        for (std::size_t i = 0; i < options.size(); ++i) {
            add(options[i].names, !options[i].value.empty(), i);
        }
        add("-h,--help", false, help);
        if (arguments.is_program) {
            add("--version", false, version);
        }
        long_options_.push_back({});
    }

    /// In place of the position of an option.
    static constexpr std::size_t help = SIZE_MAX;
    static constexpr std::size_t version = SIZE_MAX - 1;

    /// What getopt_long gives for a word that is no option.
    static constexpr int operand = 1;

    int next(std::span<char*> words) const
    {
        return getopt_long(static_cast<int>(words.size()), words.data(), letters_.c_str(), long_options_.data(),
                           nullptr);
    }

    /// Nothing for an abbreviation either, which a new option could take from a script.
    std::optional<std::size_t> position_of(std::string_view name) const
    {
        const auto found = std::find(names_.begin(), names_.end(), name);
        return found != names_.end() ? std::optional{positions_[found - names_.begin()]} : std::nullopt;
    }

private:
    void add(std::string_view names, bool has_value, std::size_t position)
    {
        for (const auto name : split(names, ",")) {
            const std::string& kept = names_.emplace_back(name);
            positions_.push_back(position);
            if (name.starts_with("--")) {
                long_options_.push_back({kept.c_str() + 2, has_value ? required_argument : optional_argument, {}, 0});
            } else {
                letters_.append(name.substr(1)).append(has_value ? ":" : "");
            }
        }
    }

    std::deque<std::string> names_;
    std::vector<std::size_t> positions_;
    /// Operands come in their order, and a missing value is told from an unknown option.
    std::string letters_ = "-:";
    std::vector<::option> long_options_;
};

/// `value` is null if there is none.
void take_option(std::size_t position, const std::string& name, const char* value, Arguments& arguments)
{
    const bool is_flag = position >= arguments.values.size() || arguments.command->options[position].value.empty();
    if (is_flag != (value == nullptr)) {
        throw is_flag ? usage_error(name + " takes no value")
                      : usage_error(name + " needs a value", "see " + arguments.path + " --help");
    }
    arguments.wants_help |= position == OptionTable::help;
    arguments.wants_version |= position == OptionTable::version;
    if (position < arguments.values.size()) {
        arguments.values[position].emplace_back(is_flag ? "" : value);
    }
}

/// Gives the words from the first one on that is neither an option nor an operand of the command.
std::span<char*> take_own_words(std::span<char*> words, Arguments& arguments)
{
    const OptionTable table{arguments};
    const bool has_operands = !arguments.command->operands.empty();
    arguments.values.assign(arguments.command->options.size(), {});
    // This has it start afresh, at the second word.
    optind = 0;
    for (int at = 1, found = 0; (found = table.next(words)) != -1; at = optind) {
        const std::string_view word = words[at];
        if (found == OptionTable::operand && has_operands) {
            arguments.operands.emplace_back(word);
            continue;
        }
        const std::string name = word.starts_with("--")
                                     ? std::string{cut(word, '=').first}
                                     : std::string{'-', static_cast<char>(found == ':' ? optopt : found)};
        const auto position = found != OptionTable::operand ? table.position_of(name) : std::nullopt;
        if (!position) {
            return words.subspan(at);
        }
        take_option(*position, name, optarg, arguments);
    }
    // What follows "--".
    const auto rest = words.subspan(optind);
    if (has_operands) {
        arguments.operands.insert(arguments.operands.end(), rest.begin(), rest.end());
    }
    return has_operands ? std::span<char*>{} : rest;
}

} // namespace

Arguments parse_arguments(const Command& program, std::span<char*> words)
{
    Arguments arguments{&program, program.name};
    while (!words.empty() && !(words = take_own_words(words, arguments)).empty()) {
        const auto& inner = arguments.command->subcommands;
        const auto named =
            std::find_if(inner.begin(), inner.end(), [&](const Command& one) { return one.name == words.front(); });
        if (named == inner.end()) {
            arguments.unknown = words.front();
            arguments.wants_help |=
                std::any_of(words.begin(), std::find(words.begin(), words.end(), std::string_view{"--"}),
                            [](std::string_view word) { return word == "-h" || word == "--help"; });
            break;
        }
        arguments.command = &*named;
        arguments.path.append(" ").append(named->name);
        arguments.is_program = false;
    }
    return arguments;
}

} // namespace yangsmith::tool
