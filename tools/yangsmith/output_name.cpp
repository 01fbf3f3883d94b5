#include "output_name.hpp"

#include "io/folders.hpp"
#include "options.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::tool {

void choose_format_by_name(const Option& format, const std::filesystem::path& output)
{
    const std::string extension = extension_of(output.native());
    const std::string name = extension == ".h"       ? "c"
                             : extension == ".jsonl" ? "json"
                             : extension == ".prom"  ? "prometheus"
                                                     : extension.substr(extension.empty() ? 0 : 1);
    if (std::find(format.choices.begin(), format.choices.end(), name) != format.choices.end()) {
        format.set(name);
    } else if (contains(" csv html ics json pdf xlsx xml yaml ", " " + name + " ")) {
        Console::tell(fmt::format("{} will not be {}: the formats of -f are {}", output.native(), name,
                                  list_of(format.choices, "and")));
    }
}

void protect_other_kinds(const Command& command, const std::vector<std::string>& operands,
                         const std::filesystem::path& output)
{
    const std::string extension = extension_of(output.native());
    const auto is_alike = [&](const std::filesystem::path& operand) {
        return extension_of(operand.native()) == extension || operand.stem() == output.stem();
    };
    // A converted document may be of any of these kinds, so only NAME@VERSION is kept from it.
    const bool may_be_converted = command.rewrites_input && command.result_extension.empty() &&
                                  (extension == ".yid" || !contains(output.filename().native(), "@") ||
                                   std::any_of(operands.begin(), operands.end(), is_alike));
    const bool is_of_its_kind = extension == command.result_extension || may_be_converted;
    if (is_plain_file(output) &&
        (is_module_file(output.native()) ||
         (!is_of_its_kind && (extension == ".sid" || extension == ".ypkg" || extension == ".yid")))) {
        throw usage_error(fmt::format("the result is no {} file, and would replace {}", extension, output.native()),
                          "give -o another file");
    }
}

} // namespace yangsmith::tool
