#include "io/folders.hpp"

#include "util/text.hpp"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <set>

namespace yangsmith {
namespace {

void collect_files(const std::string& folder, bool recursive, const std::function<bool(std::string_view)>& wanted,
                   bool with_unreadable, std::set<std::pair<dev_t, ino_t>>& visited, std::vector<std::string>& files)
{
    // Not with std::filesystem, whose paths take longer to make than a small document takes to check.
    std::unique_ptr<DIR, int (*)(DIR*)> listing{::opendir(folder.c_str()), ::closedir};
    struct stat status {};
    if (!listing || ::fstat(::dirfd(listing.get()), &status) != 0) {
        if (errno == ENOMEM) {
            throw std::bad_alloc{};
        }
        if (with_unreadable) {
            files.push_back(folder);
        }
        return;
    }
    if (!visited.emplace(status.st_dev, status.st_ino).second) {
        return;
    }
    const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
    std::vector<std::string> folders;
    while (const dirent* entry = ::readdir(listing.get())) {
        const std::string_view name = entry->d_name;
        if (name.starts_with('.') || (!recursive && !wanted(name))) {
            continue;
        }
        mode_t kind = DTTOIF(entry->d_type);
        if (entry->d_type == DT_LNK || entry->d_type == DT_UNKNOWN) {
            kind = ::fstatat(::dirfd(listing.get()), entry->d_name, &status, 0) == 0 ? status.st_mode : 0;
        }
        if ((S_ISREG(kind) || (with_unreadable && kind == 0)) && wanted(name)) {
            files.push_back(prefix + entry->d_name);
        } else if (recursive && S_ISDIR(kind)) {
            folders.push_back(prefix + entry->d_name);
        }
    }
    listing.reset();
    std::sort(folders.begin(), folders.end());
    for (const auto& inner : folders) {
        collect_files(inner, recursive, wanted, with_unreadable, visited, files);
    }
}

} // namespace

bool is_folder(const std::string& path)
{
    struct stat status {};
    return ::stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_plain_file(const std::string& path)
{
    struct stat status {};
    return path != "-" && ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
           !follow_links(path).is_descriptor;
}

bool is_stream_name(const std::string& path)
{
    struct stat status {};
    return path == "-" || (::stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode) && !is_plain_file(path));
}

LinkEnd follow_links(std::filesystem::path path)
{
    std::error_code error;
    for (int links = 0; links < 40 && std::filesystem::is_symlink(path, error); ++links) {
        if (const auto folder = std::filesystem::canonical(path.parent_path(), error);
            folder.native().starts_with("/proc/")) {
            return {folder / path.filename(), true};
        }
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return {std::move(path)};
}

std::string extension_of(std::string_view path)
{
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return lower_case(name.substr(std::min(name.rfind('.'), name.size())));
}

bool is_module_file(std::string_view path)
{
    const std::string extension = extension_of(path);
    return extension == ".yang" || extension == ".yin";
}

std::vector<std::string> list_files(const std::string& folder, bool recursive,
                                    const std::function<bool(std::string_view)>& wanted, bool with_unreadable)
{
    std::set<std::pair<dev_t, ino_t>> visited;
    std::vector<std::string> files;
    collect_files(folder, recursive, wanted, with_unreadable, visited, files);
    std::sort(files.begin(), files.end());
    return files;
}

} // namespace yangsmith
