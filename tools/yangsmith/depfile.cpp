#include "depfile.hpp"

#include "io/folders.hpp"
#include "options.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith::tool {
namespace {

std::string make_word(const std::filesystem::path& file, bool is_target)
{
    const std::string name = file.native().substr(file.native().starts_with("./") && file.native()[2] != '/' ? 2 : 0);
    // These would start a recipe, an assignment or a member of an archive, and Make has no escape for them.
    if (printable(name) != name || name.find_first_of(";=|\\") != std::string::npos || name.ends_with(')')) {
        throw usage_error("--depfile: Make cannot read the file name " + quote(name), "rename the file");
    }
    std::string word = name.starts_with('~') ? "./" : "";
    for (const char c : name) {
        word += c == '$' ? "$" : contains(" #:*?[", {&c, 1}) || (c == '%' && is_target) ? "\\" : "";
        word += c;
    }
    return word;
}

} // namespace

std::vector<Rule> rules_for(const std::vector<BatchFile>& files, const std::vector<std::filesystem::path>& targets,
                            const BatchOptions& options, const Console& console)
{
    std::vector<Rule> rules;
    // A file of diagnostics is no target: it is written after a failure too.
    if (!options.dep_target.empty() || (console.has_output_file() && options.has_results)) {
        rules.push_back({options.dep_target.empty() ? console.output_path.native() : options.dep_target});
        std::transform(files.begin(), files.end(), std::back_inserter(rules[0].inputs),
                       [](const BatchFile& file) { return file.path; });
    } else if (targets.size() == files.size()) {
        std::transform(files.begin(), files.end(), targets.begin(), std::back_inserter(rules),
                       [](const BatchFile& file, const std::filesystem::path& target) {
                           return Rule{target, {file.path}};
                       });
    } else {
        throw usage_error("--depfile needs a target for its rule",
                          options.has_results ? "add -o, --out-dir or --dep-target" : "add --dep-target");
    }
    const auto refuse_if_depfile = [&, depfile = place_of(options.depfile)](const std::filesystem::path& file) {
        if (file != "-" && !file.empty() && place_of(file) == depfile) {
            throw usage_error("--depfile would replace " + file.native());
        }
    };
    refuse_if_depfile(console.output_path);
    if (is_plain_file(options.depfile)) {
        refuse_if_depfile("/dev/stdin");
    }
    for (const auto& [target, inputs] : rules) {
        refuse_if_depfile(target);
        std::for_each(inputs.begin(), inputs.end(), refuse_if_depfile);
    }
    // A name that Make cannot read is refused before anything is written.
    depfile_text(rules, {});
    return rules;
}

std::string depfile_text(const std::vector<Rule>& rules, const std::vector<std::filesystem::path>& schema_files)
{
    std::string shared;
    std::string empty_rules;
    for (const auto& file : schema_files) {
        shared += " \\\n  " + make_word(file, false);
        empty_rules += make_word(file, true) + ":\n";
    }
    std::string text;
    for (const auto& [target, inputs] : rules) {
        text += make_word(target, true) + ":";
        for (const auto& input : inputs) {
            text += input == "-" || input.native().starts_with("/dev/") ? "" : " " + make_word(input, false);
        }
        text += shared + "\n";
    }
    return text + empty_rules;
}

} // namespace yangsmith::tool
