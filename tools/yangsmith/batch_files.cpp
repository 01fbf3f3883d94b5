#include "batch_files.hpp"

#include "io/files.hpp"
#include "operands.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <map>
#include <memory>

namespace yangsmith::tool {
namespace {

namespace fs = std::filesystem;

Error list_error(const std::string& list, std::string code, Status status, std::string message)
{
    return Error{Diagnostic{Severity::error, status, std::move(code), std::move(message), input_name(list)}};
}

/// One name on a line, or if there is a NUL anywhere, one before each NUL.
void read_list(const std::string& list, std::vector<std::string>& names)
{
    std::error_code ignored;
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file{list == "-" ? nullptr : std::fopen(list.c_str(), "rbe"),
                                                               std::fclose};
    std::FILE* const stream = list == "-" ? stdin : file.get();
    constexpr std::size_t largest = std::size_t{256} << 20U;
    std::string text;
    for (char block[65536]; stream == nullptr || std::feof(stream) == 0;) {
        if (stream == nullptr || std::ferror(stream) != 0) {
            throw list_error(list, "unreadable-file", Status::failed,
                             "cannot read: " + std::generic_category().message(errno));
        }
        if (text.append(block, std::fread(block, 1, sizeof block, stream)).size() > largest) {
            throw list_error(list, "limit-exceeded", Status::invalid, "the list is larger than 256 MiB");
        }
    }
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        throw usage_error("--files-from: " + list + " is in UTF-16", "save it as UTF-8");
    }
    const bool has_lines = text.find('\0') == std::string::npos;
    const std::string separators = has_lines ? "\r\n" : std::string(1, '\0');
    for (std::size_t begin = text.starts_with("\xEF\xBB\xBF") ? 3 : 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of(separators, begin), text.size());
        std::string name = text.substr(begin, end - begin);
        // Spaces at the end of a line are a slip, unless there is such a file.
        if (has_lines && !name.empty() && (name.back() == ' ' || name.back() == '\t') && !fs::exists(name, ignored)) {
            name.erase(name.find_last_not_of(" \t") + 1);
        }
        if (!name.empty()) {
            names.push_back(std::move(name));
        }
    }
}

} // namespace

std::vector<BatchFile> batch_files(const std::vector<std::string>& operands, const std::vector<std::string>& lists,
                                   Wanted wanted, SchemaOptions& schema, Console& console)
{
    std::vector<std::string> names = operands;
    std::for_each(lists.begin(), lists.end(), [&](const std::string& list) { read_list(list, names); });
    if (operands.empty() && lists.empty()) {
        throw usage_error("this command takes FILE...", "name files or folders, or a list of them with --files-from");
    }
    std::vector<BatchFile> files;
    for (const auto& name : take_modules(names, schema)) {
        for (auto& file : wanted == Wanted::everything ? expand_folders({name}, console)
                                                       : data_files(name, console, wanted == Wanted::sequences)) {
            const fs::path relative = file == name ? file.lexically_normal() : file.lexically_relative(name);
            files.push_back({std::move(file), relative.is_absolute() || relative.native().starts_with("../")
                                                  ? relative.filename()
                                                  : relative});
        }
    }
    return files;
}

std::string place_of(const fs::path& file)
{
    std::error_code error;
    auto place = fs::weakly_canonical(fs::absolute(file), error);
    // That leaves a link to a file that is not there yet.
    std::error_code ignored;
    for (int links = 0; links < 40 && !error && fs::is_symlink(place, ignored); ++links) {
        place = fs::weakly_canonical(place.parent_path() / fs::read_symlink(place, ignored), error);
    }
    return error ? file : place;
}

std::vector<std::filesystem::path> mirrored_targets(const std::vector<BatchFile>& files,
                                                    const std::filesystem::path& folder, Format format,
                                                    bool are_sequences)
{
    const char* const extensions[] = {are_sequences ? ".jsonl" : ".json", ".xml", ".cbor", ".diag", ".hex"};
    std::map<std::string, const BatchFile*> inputs;
    for (const auto& file : files) {
        inputs.emplace(place_of(file.path), &file);
    }
    std::map<std::string, const BatchFile*> results;
    std::vector<std::filesystem::path> targets;
    for (const auto& file : files) {
        if (file.path == "-") {
            throw usage_error("standard input has no name for --out-dir", "use -o");
        }
        const auto& target =
            targets.emplace_back((folder / file.relative).replace_extension(extensions[static_cast<int>(format)]));
        const auto [first, is_new] = results.emplace(place_of(target), &file);
        if (!is_new) {
            throw usage_error(first->second->path.native() + " and " + file.path.native() +
                              " would both be written to " + target.native());
        }
        if (const auto input = inputs.find(first->first); input != inputs.end() && input->second != &file) {
            throw usage_error(file.path.native() + " would be written to " + target.native() +
                              ", which is another input");
        }
    }
    for (const auto& [place, file] : results) {
        if (const auto below = results.lower_bound(place + '/');
            below != results.end() && below->first.starts_with(place + '/')) {
            throw usage_error(file->path.native() + " would be written to where " + below->second->path.native() +
                              " needs a folder");
        }
    }
    return targets;
}

} // namespace yangsmith::tool
