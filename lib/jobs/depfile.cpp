#include "jobs/depfile.hpp"

#include "io/codes.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::string make_word(const std::filesystem::path& file, bool is_target)
{
    const std::string name = file.native().substr(file.native().starts_with("./") && file.native()[2] != '/' ? 2 : 0);
    // These would start a recipe, an assignment or a member of an archive, and Make has no escape for them.
    if (printable(name) != name || name.find_first_of(";=|\\") != std::string::npos || name.ends_with(')')) {
        throw usage_error("Make cannot read the file name " + quote(name) + " in a depfile", "rename the file");
    }
    std::string word = name.starts_with('~') ? "./" : "";
    for (const char c : name) {
        word += c == '$' ? "$" : contains(" #:*?[", {&c, 1}) || (c == '%' && is_target) ? "\\" : "";
        word += c;
    }
    return word;
}

} // namespace

std::vector<MakeRule> rules_for(const std::vector<BatchFile>& files, const Batch& batch, bool has_results)
{
    std::vector<MakeRule> rules;
    // A file of diagnostics is no target: it is written after a failure too.
    const bool has_one_rule =
        !batch.dep_target.empty() || (has_results && !batch.output_file.empty() && batch.output_file != "-");
    if (has_one_rule) {
        rules.push_back({batch.dep_target.empty() ? batch.output_file : batch.dep_target});
    } else if (batch.output_folder.empty() && !files.empty()) {
        throw usage_error(hints::depfile_needs_target, has_results ? hints::add_any_target : hints::add_dep_target);
    }
    for (const BatchFile& file : files) {
        (has_one_rule ? rules[0] : rules.emplace_back(MakeRule{file.target})).inputs.push_back(file.path);
    }
    const auto refuse_if_depfile = [&, depfile = place_of(batch.depfile)](const std::filesystem::path& file) {
        if (file != "-" && !file.empty() && place_of(file) == depfile) {
            throw usage_error(hints::depfile_would_replace + file.native());
        }
    };
    refuse_if_depfile(batch.output_file);
    if (is_plain_file(batch.depfile)) {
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

std::string depfile_text(const std::vector<MakeRule>& rules, const std::vector<std::filesystem::path>& schema_files)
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
            text += is_stream_name(input) ? "" : " " + make_word(input, false);
        }
        text += shared + "\n";
    }
    return text + empty_rules;
}

} // namespace yangsmith
