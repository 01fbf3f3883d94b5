#include "io/codes.hpp"
#include "io/files.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <yangsmith/files.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

bool has_extension_of(std::string_view name, FileKind kind)
{
    constexpr std::string_view extensions[] = {".yid .json .xml .cbor",
                                               ".yid .json .xml .cbor .jsonl .ndjson .cborseq",
                                               ".yang .yin",
                                               ".sid",
                                               ".ypkg",
                                               ".yid .json .xml .cbor .yang .yin .sid .ypkg",
                                               ".yid .json .xml .cbor .csv .tsv .xlsx .xlsm .xls .ods"};
    // Excel keeps such a file beside a workbook that is open.
    const bool is_lock = kind == FileKind::licences && name.substr(name.rfind('/') + 1).starts_with("~$");
    return !is_lock && is_one_of(extension_of(name), extensions[static_cast<int>(kind)]);
}

} // namespace

bool is_file_of_kind(const std::filesystem::path& file, FileKind kind)
{
    return has_extension_of(file.native(), kind);
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& path, FileKind kind, DiagnosticSink& sink)
{
    if (!is_folder(path)) {
        return {path};
    }
    const auto files = list_files(
        path, true, [kind](std::string_view name) { return has_extension_of(name, kind); }, true);
    if (files.empty()) {
        sink.report(diagnose(code::usage,
                             fmt::format("the folder {} has no {} to read", path.native(),
                                         kind <= FileKind::sequence || kind == FileKind::licences ? "data" : "files")));
    }
    return {files.begin(), files.end()};
}

std::vector<std::string> read_file_list(const std::filesystem::path& list)
{
    const Buffer bytes = read_file(list);
    const std::string_view text = bytes.view();
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        throw usage_error("the list of files " + input_name(list) + " is in UTF-16", "save it as UTF-8");
    }
    const bool has_lines = text.find('\0') == std::string::npos;
    std::vector<std::string> names;
    for (auto name :
         split(text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0), has_lines ? "\r\n" : std::string_view{"\0", 1})) {
        // Spaces at the end of a line are a slip, unless there is such a file.
        if (std::error_code ignored; has_lines && is_space(name.back()) && !std::filesystem::exists(name, ignored)) {
            name = name.substr(0, name.find_last_not_of(" \t") + 1);
        }
        if (!name.empty()) {
            names.emplace_back(name);
        }
    }
    return names;
}

void protect_input(const std::filesystem::path& input, const std::filesystem::path& output)
{
    if (std::error_code ignored;
        is_plain_file(output) && std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, output, ignored)) {
        throw usage_error("the result would replace the input " + input.native(), hints::other_output);
    }
}

void protect_other_kinds(const std::filesystem::path& output, std::optional<FileKind> kind,
                         const std::vector<std::string>& inputs)
{
    const std::string extension = extension_of(output.native());
    const auto is_alike = [&](const std::filesystem::path& input) {
        return extension_of(input.native()) == extension || input.stem() == output.stem();
    };
    // A converted document may be of any of these kinds, so only NAME@VERSION is kept from it.
    const bool is_of_its_kind = kind == FileKind::data
                                    ? !contains(output.filename().native(), "@") || extension == ".yid" ||
                                          std::any_of(inputs.begin(), inputs.end(), is_alike)
                                    : kind && is_file_of_kind(output, *kind);
    if (is_plain_file(output) &&
        (is_module_file(output.native()) ||
         (!is_of_its_kind && (extension == ".sid" || extension == ".ypkg" || extension == ".yid")))) {
        throw usage_error(fmt::format("the result is no {} file, and would replace {}", extension, output.native()),
                          hints::other_output);
    }
}

} // namespace yangsmith
