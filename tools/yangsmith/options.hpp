#pragma once

#include "command.hpp"

#include <yangsmith/toolkit.hpp>

#include <charconv>
#include <map>

// The options that several subcommands share. Each refers to its target, which must outlive it.
namespace yangsmith::tool {

Error usage_error(std::string message, std::string hint = {});

/// The pieces of `text` between separators, without the empty ones.
std::vector<std::string> words_of(const std::string& text, char separator);

/// False unless all of `text` is one number that fits.
template <typename Number> bool read_number(std::string_view text, Number& number)
{
    const auto result = std::from_chars(text.begin(), text.end(), number);
    return result.ec == std::errc{} && result.ptr == text.end();
}

Options all_of(std::initializer_list<Options> groups);

/// `option`, for one whose value may be a file to read.
Option input(Option option);
Option flag(std::string names, std::string help, bool& target);

Option number(std::string names, std::string help, std::size_t& target);

template <typename Text> Option text(std::string names, std::string value, std::string help, Text& target)
{
    return {std::move(names), std::move(value), std::move(help),
            [&target](const std::string& given) { target = given; }};
}

template <typename Container> Option texts(std::string names, std::string value, std::string help, Container& target)
{
    return {std::move(names), std::move(value), std::move(help),
            [&target](const std::string& given) { target.emplace_back(given); }, true};
}

template <typename T, typename Target>
Option choice(std::string names, std::string value, std::string help,
              const std::vector<std::pair<std::string, T>>& choices, Target& target)
{
    Option option{std::move(names), std::move(value), std::move(help),
                  [&target, meanings = std::map(choices.begin(), choices.end())](const std::string& given) {
                      target = meanings.at(given);
                  }};
    for (const auto& entry : choices) {
        option.choices.push_back(entry.first);
    }
    return option;
}

/// For CBOR: "rfc9254" or "draft-2016".
template <typename Target> Option dialect_option(std::string names, std::string help, Target& target)
{
    return choice<Dialect>(std::move(names), "NAME", std::move(help),
                           {{"rfc9254", Dialect::standard}, {"draft-2016", Dialect::draft_2016}}, target);
}

Option datastore_option(std::string help, std::string& target);
Option defaults_option(std::optional<DefaultsMode>& target);
Option coreconf_option(ReadOptions& target);
/// -f text or json.
Option json_option(ResultFormat& target);
/// -p alone.
Option path_option(SchemaOptions& target);
/// -p as --search-path, for the commands whose --path is `node_path_option`.
Option search_path_option(SchemaOptions& target);
Option node_path_option(std::string& target);
Option sid_option(SchemaOptions& target);
Option fetch_option(SchemaOptions& target);
/// -m and -F.
Options module_options(SchemaOptions& target);
/// -Y and --package.
Options library_options(SchemaOptions& target);
/// --lenient and --no-cache. Without the latter, `target` has the cache folder of the environment.
Options compile_options(SchemaOptions& target);
/// -Y, --package, --fetch, --lenient and --no-cache.
Options exact_schema_options(SchemaOptions& target);
/// Those, and -p, -m, -F and -s.
Options schema_options(SchemaOptions& target);

Option type_option(ReadOptions& target);
Option parent_option(ReadOptions& target);
Option skip_unknown_option(ReadOptions& target);
Option max_errors_option(ReadOptions& target);
/// --partial and --complete.
Options level_options(ReadOptions& target);
/// --ignore-attributes, --skip-unknown and --max-errors.
Options fault_options(ReadOptions& target);
/// -t, and the two groups above.
Options read_options(ReadOptions& target);
/// --from and --dialect.
Options input_format_options(ReadOptions& target);
/// Those, and --parent and --bare.
Options encoding_options(ReadOptions& target);

/// The -f that names an encoding.
Option format_option(WriteOptions& target);
/// --keys, --compact and --drop-annotations.
Options layout_options(WriteOptions& target);
/// -o, with this help, and --strict.
Options output_options(Console& console, std::string help = "Write to this file, whose extension may stand for -f");
/// The same, and the -f of a checking command.
Options report_options(Console& console);
Option no_notes_option(Console& console);

struct Conversion {
    SchemaOptions schema;
    ReadOptions read;
    WriteOptions write;
    std::optional<Dialect> output_dialect;
};
/// Those of the schema, of reading and of output, and -f, --keys, --compact and --drop-annotations.
Options conversion_options(Conversion& target, Console& console);

/// The one Toolkit of this run, with the folders of YANG_MODPATH that exist. Throws Error.
Toolkit& start_toolkit(SchemaOptions options);

} // namespace yangsmith::tool
