#include "operands.hpp"

#include "io/folders.hpp"
#include "options.hpp"

#include <algorithm>
#include <functional>

namespace yangsmith::tool {
namespace {

bool is_data(std::string_view name)
{
    const std::string extension = extension_of(name);
    return extension == ".yid" || extension == ".json" || extension == ".xml" || extension == ".cbor";
}

bool is_sequence(std::string_view name)
{
    const std::string extension = extension_of(name);
    return extension == ".jsonl" || extension == ".ndjson" || extension == ".cborseq" || is_data(name);
}

/// What cannot be read is among them, so that it is reported.
std::vector<std::string> files_of(const std::string& operand, const std::function<bool(std::string_view)>& wanted,
                                  const std::string& what, Console& console)
{
    auto files = is_folder(operand) ? list_files(operand, true, wanted, true) : std::vector{operand};
    if (files.empty()) {
        console.report(usage_error("the folder " + operand + " has no " + what + " to read").diagnostic());
    }
    for (const auto& file : files) {
        console.protect(file);
    }
    return files;
}

} // namespace

std::vector<std::string> take_modules(std::vector<std::string> operands, SchemaOptions& schema)
{
    if (!std::all_of(operands.begin(), operands.end(), is_module_file)) {
        std::copy_if(operands.begin(), operands.end(), std::back_inserter(schema.modules), is_module_file);
        std::erase_if(operands, is_module_file);
    }
    return operands;
}

std::vector<std::filesystem::path> expand_folders(const std::vector<std::string>& operands, Console& console,
                                                  std::string_view extension)
{
    const auto is_wanted = [&](std::string_view name) {
        const std::string own = extension_of(name);
        return !extension.empty() ? own == extension
                                  : is_data(name) || is_module_file(name) || own == ".sid" || own == ".ypkg";
    };
    std::vector<std::filesystem::path> files;
    for (const auto& operand : operands) {
        const auto found = files_of(operand, is_wanted, "files", console);
        files.insert(files.end(), found.begin(), found.end());
    }
    return files;
}

std::vector<std::filesystem::path> data_files(const std::string& operand, Console& console, bool are_sequences)
{
    const auto files = files_of(operand, are_sequences ? is_sequence : is_data, "data", console);
    return {files.begin(), files.end()};
}

} // namespace yangsmith::tool
