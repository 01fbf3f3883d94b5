#include "help.hpp"
#include "options.hpp"

#include <yangsmith/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace yangsmith::tool {
namespace {

std::string long_name(const Option& option)
{
    return words_of(option.names.substr(option.names.find("--")), ',').front();
}

/// For what people who come from yanglint or pyang will try. `written` is an option, with its value if that is the
/// fault.
std::string advice_on(std::string_view written)
{
    constexpr std::pair<std::string_view, std::string_view> advice[] = {
        {"--type nc-", "leave -t out: NETCONF envelopes are recognised"},
        {"--format tree", "use \"yangsmith schema tree\""},
        {"--format yin", "yangsmith writes no YIN; keep pyang or yanglint for that"},
        {"--format lyb", "the binary encoding is -f cbor"},
        {"-e", "leave it out: modules with no data demand nothing"},
        {"-i", "leave it out: the modules that the data names are implemented"},
        {"-n", "--skip-unknown leaves out what the schema lacks"},
        {"-d", "--defaults of \"yangsmith convert\" adds or trims defaults"},
        {"-Werror", "--strict makes warnings fail"}};
    const auto* found = std::find_if(std::begin(advice), std::end(advice), [&](const auto& entry) {
        return written == entry.first || (entry.first.ends_with('-') && written.starts_with(entry.first));
    });
    return found != std::end(advice) ? std::string{found->second} : "";
}

/// Empty if there is nothing to suggest.
std::string suggestion_for(const Arguments& parsed, const std::string& word)
{
    std::vector<std::string> known;
    for (const auto& subcommand : parsed.command->subcommands) {
        known.push_back(subcommand.name);
    }
    for (const auto& option : parsed.command->options) {
        known.push_back(long_name(option));
    }
    known.emplace_back("--help");
    if (parsed.is_program) {
        known.emplace_back("--version");
    }
    const std::string written = word.substr(0, word.find('='));
    std::string nearest = did_you_mean(word == "-v" || word == "-V" ? "--version" : written, known);
    const auto is_abbreviated = [&](const std::string& name) { return name.starts_with(written); };
    if (std::count_if(known.begin(), known.end(), is_abbreviated) == 1) {
        nearest = fmt::format("did you mean \"{}\"?", *std::find_if(known.begin(), known.end(), is_abbreviated));
    }
    nearest = nearest.empty() ? did_you_mean(std::string{"--"}.append(word), known) : nearest;
    nearest = nearest.empty() ? advice_on(word) : nearest;
    for (const auto& group : parsed.command->subcommands) {
        if (nearest.empty() && std::any_of(group.subcommands.begin(), group.subcommands.end(),
                                           [&](const Command& inner) { return inner.name == word; })) {
            nearest = std::string{"did you mean \""}.append(group.name).append(" ").append(word).append("\"?");
        }
    }
    return nearest;
}

[[noreturn]] void refuse_unknown(const Arguments& parsed, const std::string& word)
{
    const bool is_option = word.starts_with('-');
    const std::string nearest = suggestion_for(parsed, word);
    throw usage_error((is_option             ? "unknown option "
                       : parsed.command->run ? "unexpected argument "
                                             : "unknown command ") +
                          word,
                      !nearest.empty()                    ? nearest
                      : is_option && !parsed.command->run ? "options follow the command"
                                                          : "see " + parsed.path + " --help");
}

/// The parser would take -strict for -s with a value.
void refuse_single_dash(const Arguments& parsed, const std::vector<std::string>& words)
{
    for (const std::string& word : std::span{words.begin(), std::find(words.begin(), words.end(), "--")}) {
        for (const auto& option : parsed.command->options) {
            if (word.starts_with('-') && long_name(option) == "-" + word) {
                throw usage_error("unknown option " + word, fmt::format("did you mean \"-{}\"?", word));
            }
        }
    }
}

void apply_options(const Arguments& parsed)
{
    for (const auto& [option, values] : parsed.options) {
        const std::string name = long_name(option);
        if (!option.repeatable &&
            std::adjacent_find(values.begin(), values.end(), std::not_equal_to{}) != values.end()) {
            throw usage_error(name + " is given more than once");
        }
        for (const auto& value : values) {
            // Such as from a variable that is not set.
            if (value.empty() && !option.value.empty() && option.value != "TEXT") {
                throw usage_error(name + " is given an empty value");
            }
            if (!option.choices.empty() && !option.is_open &&
                std::find(option.choices.begin(), option.choices.end(), value) == option.choices.end()) {
                const std::string advice = advice_on(std::string{name}.append(" ").append(value));
                throw usage_error(std::string{name}.append(" cannot be \"").append(value).append("\""),
                                  advice.empty() ? fmt::format("expected {}", fmt::join(option.choices, ", "))
                                                 : advice);
            }
            option.set(value);
        }
    }
}

/// Sets `format`, the -f of a command, if the extension of the output stands for one of its choices.
void choose_format_by_name(const Option& format, const std::filesystem::path& output)
{
    std::string name = output.filename().native().substr(
        std::min(output.filename().native().rfind('.'), output.filename().native().size()));
    std::transform(name.begin(), name.end(), name.begin(), [](unsigned char c) { return std::tolower(c); });
    name = name == ".h" ? "c" : name == ".jsonl" ? "json" : name == ".prom" ? "prometheus" : name.erase(0, 1);
    const auto well_known = words_of("csv html ics json pdf xlsx xml yaml", ' ');
    if (std::find(format.choices.begin(), format.choices.end(), name) != format.choices.end()) {
        format.set(name);
    } else if (std::find(well_known.begin(), well_known.end(), name) != well_known.end()) {
        Console::tell(fmt::format("{} will not be {}: the formats of -f are {}", output.native(), name,
                                  fmt::join(format.choices, ", ")));
    }
}

/// Unless -f is given.
void take_format_from_name(const Arguments& parsed, const std::filesystem::path& output)
{
    for (const auto& [option, values] : parsed.options) {
        if (option.names == "-f,--format" && values.empty()) {
            choose_format_by_name(option, output);
        }
    }
}

void protect_inputs(const Arguments& parsed, const std::filesystem::path& output)
{
    for (const auto& [option, values] : parsed.options) {
        for (const auto& file : option.names_input ? values : std::vector<std::string>{}) {
            protect_input(file, output);
        }
    }
    for (const auto& operand : parsed.operands) {
        if (!parsed.command->rewrites_input || is_file_of_kind(operand, FileKind::module)) {
            protect_input(operand, output);
        }
    }
    protect_other_kinds(output, parsed.command->result_kind, parsed.operands);
}

void check_operands(const Arguments& parsed)
{
    const std::string& shape = parsed.command->operands;
    const std::size_t least = words_of(shape.substr(0, shape.find('[')), ' ').size();
    const bool is_open = shape.find("...") != std::string::npos;
    if (parsed.operands.size() < least || (parsed.operands.size() > least && !is_open)) {
        throw usage_error(parsed.path + " takes " + shape, "see " + parsed.path + " --help");
    }
}

} // namespace

Status run_command_line(const Command& program, const std::vector<std::string>& words, Console& console)
{
    const Arguments chosen = parse_arguments(program, words);
    if (chosen.unknown && !chosen.wants_help) {
        refuse_unknown(chosen, *chosen.unknown);
    }
    if (chosen.wants_help || chosen.wants_version) {
        FileOutput{"-"}.write(chosen.wants_help ? help_text(chosen)
                                                : "yangsmith " + version() + "\nlibyang " + libyang_version() + "\n");
        return Status::success;
    }
    if (!chosen.command->run) {
        Console::print(help_text(chosen));
        return Status::failed;
    }
    refuse_single_dash(chosen, words);
    apply_options(chosen);
    take_format_from_name(chosen, console.output_path);
    check_operands(chosen);
    protect_inputs(chosen, console.output_path);
    return chosen.command->run(chosen.operands);
}

} // namespace yangsmith::tool
