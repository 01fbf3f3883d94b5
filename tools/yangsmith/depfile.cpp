#include "depfile.hpp"

#include "base/text.hpp"
#include "options.hpp"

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
