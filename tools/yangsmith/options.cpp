#include "options.hpp"

#include <yangsmith/toolkit.hpp>

#include <algorithm>
#include <sstream>

namespace yangsmith::tool {
namespace {

std::vector<std::pair<std::string, Format>> formats()
{
    return {{"json", Format::json},
            {"xml", Format::xml},
            {"cbor", Format::cbor},
            {"diag", Format::diag},
            {"hex", Format::hex}};
}

Option level_flag(std::string names, std::string help, CheckLevel level, ReadOptions& target)
{
    return {std::move(names), "", std::move(help), [level, &target](const std::string&) {
                if (target.level.value_or(level) != level) {
                    throw usage_error("--partial and --complete contradict each other");
                }
                target.level = level;
            }};
}

std::string variable(const char* name)
{
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::filesystem::path default_cache_folder()
{
    if (const std::string chosen = variable("YANGSMITH_CACHE"); !chosen.empty()) {
        return chosen == "off" ? "" : chosen;
    }
    // By the XDG Base Directory Specification, a relative path there is ignored.
    const std::filesystem::path base = variable("XDG_CACHE_HOME");
    const std::filesystem::path home = variable("HOME");
    return base.is_absolute() ? base / "yangsmith" : home.is_absolute() ? home / ".cache" / "yangsmith" : "";
}

} // namespace

Error usage_error(std::string message, std::string hint)
{
    Diagnostic diagnostic;
    diagnostic.status = Status::failed;
    diagnostic.code = "usage";
    diagnostic.message = std::move(message);
    diagnostic.hint = std::move(hint);
    return Error{std::move(diagnostic)};
}

std::vector<std::string> words_of(const std::string& text, char separator)
{
    std::vector<std::string> words;
    std::istringstream stream{text};
    for (std::string word; std::getline(stream, word, separator);) {
        words.insert(words.end(), word.empty() ? 0 : 1, word);
    }
    return words;
}

Options all_of(std::initializer_list<Options> groups)
{
    Options options;
    for (const Options& group : groups) {
        options.insert(options.end(), group.begin(), group.end());
    }
    return options;
}

Option input(Option option)
{
    option.names_input = true;
    return option;
}

Option flag(std::string names, std::string help, bool& target)
{
    return {std::move(names), "", std::move(help), [&target](const std::string&) { target = true; }};
}

Option number(std::string names, std::string help, std::size_t& target)
{
    const std::string name = names.substr(names.find("--"));
    return {std::move(names), "N", std::move(help), [&target, name](const std::string& given) {
                if (!read_number(given, target)) {
                    throw usage_error(name + " takes a whole number, not \"" + given + "\"");
                }
            }};
}

Option datastore_option(std::string help, std::string& target)
{
    Option option = text("--datastore", "NAME", std::move(help) + ": MODULE:IDENTITY, or a standard one", target);
    option.choices = {"running", "candidate", "startup", "intended", "operational"};
    option.is_open = true;
    return option;
}

Option json_option(ResultFormat& target)
{
    return choice<ResultFormat>("-f,--format", "FORMAT", "The form of the result",
                                {{"text", ResultFormat::text}, {"json", ResultFormat::json}}, target);
}

Option path_option(SchemaOptions& target)
{
    return texts("-p,--path", "DIR",
                 "Search this folder and those below it; YANG_MODPATH and the input's folder come next",
                 target.search_path);
}

Option search_path_option(SchemaOptions& target)
{
    Option option = path_option(target);
    option.names = "-p,--search-path";
    return option;
}

Option node_path_option(std::string& target)
{
    return text("--path", "PATH", "Only this node: a YANG, RESTCONF or gNMI path, or a URL", target);
}

Option sid_option(SchemaOptions& target)
{
    return input(texts("-s,--sid", "FILE.sid", "Use this .sid file, or those in this folder", target.sid_files));
}

Option fetch_option(SchemaOptions& target)
{
    return flag("--fetch", "Allow fetching the URLs that an input refers to", target.fetch);
}

Options compile_options(SchemaOptions& target)
{
    target.cache_folder = default_cache_folder();
    return {flag("--lenient", "Go on, with a warning, where faulty modules or data have one sensible reading",
                 target.lenient),
            {"--no-cache", "", "Neither read nor write the cache of compiled schemas",
             [&target](const std::string&) { target.cache_folder.clear(); }}};
}

Option defaults_option(std::optional<DefaultsMode>& target)
{
    return choice<DefaultsMode>(
        "--defaults", "MODE", "Add all defaults, leave them all out, or add and mark them (RFC 6243)",
        {{"all", DefaultsMode::all}, {"trim", DefaultsMode::trim}, {"all-tagged", DefaultsMode::all_tagged}}, target);
}

Option coreconf_option(ReadOptions& target)
{
    using Payload = CoreconfPayload;
    return choice<Payload>("--coreconf", "KIND", "The input is this payload of CORECONF, in CBOR or as a JSON array",
                           {{"fetch-request", Payload::fetch_request},
                            {"fetch-reply", Payload::fetch_reply},
                            {"ipatch", Payload::ipatch},
                            {"post-request", Payload::post_request},
                            {"post-reply", Payload::post_reply},
                            {"stream", Payload::stream}},
                           target.coreconf);
}

Option skip_unknown_option(ReadOptions& target)
{
    return flag("--skip-unknown", "Leave out what the schema lacks, with a warning for each name", target.skip_unknown);
}

Option max_errors_option(ReadOptions& target)
{
    return number("--max-errors", "Report at most this many errors for a file (100); 0 for all", target.max_errors);
}

Options module_options(SchemaOptions& target)
{
    return {
        input(texts("-m,--module", "MODULE", "Implement this module: NAME, NAME@VERSION or a file", target.modules)),
        texts("-F,--features", "MODULE:LIST", "Enable only these features of a module; all by default",
              target.features)};
}

Options library_options(SchemaOptions& target)
{
    return {input({"-Y,--yang-library", "FILE", "Take the exact schema from a YANG library or NETCONF hello",
                   [&target](const std::string& file) { target.yang_library = file; }}),
            input(texts("--package", "PKG", "Take the exact schema from a package: NAME@VERSION or a file",
                        target.packages))};
}

Options exact_schema_options(SchemaOptions& target)
{
    return all_of({library_options(target), {fetch_option(target)}, compile_options(target)});
}

Options schema_options(SchemaOptions& target)
{
    return all_of({{path_option(target)}, module_options(target), {sid_option(target)}, exact_schema_options(target)});
}

Option type_option(ReadOptions& target)
{
    return choice<ContentType>("-t,--type", "TYPE", "What the input holds; detected by default",
                               {{"data", ContentType::data},
                                {"config", ContentType::config},
                                {"get", ContentType::get},
                                {"getconfig", ContentType::getconfig},
                                {"edit", ContentType::edit},
                                {"rpc", ContentType::rpc},
                                {"reply", ContentType::reply},
                                {"notif", ContentType::notif}},
                               target.type);
}

Options level_options(ReadOptions& target)
{
    return {
        level_flag("--partial", "Check structure, types, keys, unique, choices and max-elements only",
                   CheckLevel::partial, target),
        level_flag(
            "--complete",
            "Check mandatory, min-elements, references, must and when too; the default only when validating bare data",
            CheckLevel::complete, target)};
}

Options fault_options(ReadOptions& target)
{
    return {flag("--ignore-attributes", "Ignore XML attributes that are not known annotations",
                 target.ignore_unknown_attributes),
            skip_unknown_option(target), max_errors_option(target)};
}

Options read_options(ReadOptions& target)
{
    return all_of({{type_option(target)}, level_options(target), fault_options(target)});
}

Option parent_option(ReadOptions& target)
{
    return text("--parent", "PATH", "The input is a fragment below this node: a YANG, RESTCONF or gNMI path, or a URL",
                target.parent);
}

Options input_format_options(ReadOptions& target)
{
    return {choice<Format>("--from", "FORMAT", "The encoding of the input, if it cannot be detected", formats(),
                           target.format),
            dialect_option("--dialect", "The CBOR dialect of input and output", target.dialect)};
}

Options encoding_options(ReadOptions& target)
{
    return all_of(
        {{parent_option(target), text("--bare", "PATH", "The CBOR is the bare value of this data node", target.bare)},
         input_format_options(target)});
}

Option format_option(WriteOptions& target)
{
    return choice("-f,--format", "FORMAT", "The encoding to write", formats(), target.format);
}

Options layout_options(WriteOptions& target)
{
    return {choice<KeyStyle>("--keys", "KIND", "The keys in CBOR; sid if -s is given, else name",
                             {{"sid", KeyStyle::sid}, {"name", KeyStyle::name}}, target.keys),
            flag("--compact", "Write JSON or XML without indentation", target.compact),
            flag("--drop-annotations", "Leave annotations out, which CBOR has no form for", target.drop_annotations)};
}

Options conversion_options(Conversion& target, Console& console)
{
    return all_of({{format_option(target.write)},
                   layout_options(target.write),
                   output_options(console),
                   schema_options(target.schema),
                   read_options(target.read)});
}

Options output_options(Console& console, std::string help)
{
    return {
        {"-o,--output", "FILE", std::move(help), [&console](const std::string& file) { console.output_path = file; }},
        flag("--strict", "Fail on warnings too", console.strict)};
}

Options report_options(Console& console)
{
    auto options = output_options(console, "Write the diagnostics to this file");
    options[0].set = [&console, set = options[0].set](const std::string& file) {
        set(file);
        console.diagnostics_are_result = true;
    };
    options.push_back(choice<std::optional<ReportFormat>>(
        "-f,--format", "FORMAT", "The form of the diagnostics; all but text go to standard output",
        {{"text", std::nullopt},
         {"json", ReportFormat::json},
         {"sarif", ReportFormat::sarif},
         {"github", ReportFormat::github},
         {"csv", ReportFormat::csv},
         {"prometheus", ReportFormat::prometheus}},
        console.report_format));
    options.push_back(no_notes_option(console));
    return options;
}

Option no_notes_option(Console& console)
{
    return flag("--no-notes", "Leave out notes, which never make a run fail", console.hides_notes);
}

Toolkit& start_toolkit(SchemaOptions options)
{
    // As in yanglint and pyang, one -p may name several folders.
    std::vector<std::filesystem::path> folders;
    const auto is_folder = [](const std::filesystem::path& path) {
        std::error_code ignored;
        return std::filesystem::is_directory(path, ignored);
    };
    const auto add = [&](const std::string& list, bool only_existing) {
        for (const auto& folder : words_of(list, ':')) {
            if (!only_existing || is_folder(folder)) {
                folders.emplace_back(folder);
            }
        }
    };
    for (const auto& folder : options.search_path) {
        folder.empty() || is_folder(folder) ? void(folders.push_back(folder)) : add(folder, false);
    }
    add(variable("YANG_MODPATH"), true);
    options.search_path = std::move(folders);
    // Never freed: the process ends next, and a schema or a large fleet is in a million pieces.
    static auto* const toolkit = new Toolkit{std::move(options)};
    return *toolkit;
}

} // namespace yangsmith::tool
