#include "compile/disk_cache.hpp"

#include "io/files.hpp"
#include "io/folders.hpp"
#include "schema/schema_file.hpp"
#include "util/limits.hpp"

#include <yangsmith/toolkit.hpp>

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <libyang/libyang.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace yangsmith {
namespace {

constexpr std::size_t digest_size = 32;
constexpr std::string_view cache_extension = ".schema";

/// Tells builds apart that have the same version, such as before and after a distribution's patch.
std::string build_with(const void* code)
{
    Dl_info library{};
    struct stat status {};
    if (dladdr(code, &library) == 0 || ::stat(library.dli_fname, &status) != 0) {
        ::stat("/proc/self/exe", &status);
    }
    return fmt::format("{} {}.{}", status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

/// It covers the name too, so that a file is of no use under another.
std::string checksum_of(const std::filesystem::path& file, std::string_view content)
{
    return digest_of(file.filename().native() + digest_of(content));
}

void trim_cache(const std::filesystem::path& folder)
{
    const auto is_ours = [](std::string_view name) {
        return name.find_first_not_of("0123456789abcdef") == digest_size && name.substr(digest_size) == cache_extension;
    };
    std::vector<std::tuple<std::filesystem::file_time_type, std::uintmax_t, std::string>> files;
    std::error_code error;
    for (const std::string& file : list_files(folder, false, is_ours)) {
        const std::uintmax_t size = std::filesystem::file_size(file, error);
        files.emplace_back(std::filesystem::last_write_time(file, error), error ? 0 : size, file);
    }
    std::sort(files.rbegin(), files.rend());
    std::uintmax_t total = 0;
    for (const auto& [time, size, file] : files) {
        if ((total += size) > limits::cache_bytes) {
            std::filesystem::remove(file, error);
            total -= size;
        }
    }
}

} // namespace

DiskCacheEntry::DiskCacheEntry(const std::filesystem::path& folder, const SchemaRequest& request,
                               const ModuleClosure& closure, TextMap<std::string>& digests)
    : request_{request}
    , closure_{closure}
{
    if (const std::string name = folder.empty() ? "" : file_name(digests); !name.empty()) {
        path_ = folder / name;
    }
}

std::string DiskCacheEntry::file_name(TextMap<std::string>& digests) const
{
    static const std::string builds =
        fmt::format("{} {} {} {}", YANGSMITH_VERSION, build_with(&digest_size), libyang_version(),
                    build_with(reinterpret_cast<const void*>(&ly_ctx_new)));
    std::string key = builds + request_.key();
    // The files are in the order of the request, which gives the order of the nodes.
    for (const ModuleFile* file : closure_.files()) {
        try {
            const bool is_on_disk = !file->content && !file->path.empty();
            if (is_on_disk && !digests.contains(file->path.native())) {
                digests.emplace(file->path, digest_of(read_file(file->path).view()));
            }
            key += fmt::format("\n{} {}@{} {}", file->path.native(), file->name, file->revision,
                               is_on_disk ? digests.at(file->path) : digest_of(file->content.value_or("")));
        } catch (const Error&) {
            return {};
        }
    }
    for (const auto& [import, file] : closure_.resolved()) {
        key += fmt::format("\n{}@{} {}", import.first, import.second, file->path.native());
    }
    for (const ModuleFile* file : closure_.implemented()) {
        key += "\n" + file->path.native();
    }
    return digest_of(key).append(cache_extension);
}

std::shared_ptr<Schema> DiskCacheEntry::load() const
{
    // Whoever can write a schema decides what is valid, so the files of other users are not trusted.
    struct stat status {};
    if (::stat(path_.c_str(), &status) != 0 || !S_ISREG(status.st_mode) ||
        (status.st_uid != ::geteuid() && status.st_uid != 0) ||
        static_cast<std::uintmax_t>(status.st_size) > limits::cache_bytes) {
        return nullptr;
    }
    try {
        const Buffer file = read_file(path_);
        const std::string_view content = file.view().substr(std::min(digest_size, file.size()));
        if (file.view().substr(0, digest_size) != checksum_of(path_, content)) {
            return nullptr;
        }
        ::utimensat(AT_FDCWD, path_.c_str(), nullptr, 0);
        return load_schema(content);
    } catch (const Error&) {
        return nullptr;
    }
}

void DiskCacheEntry::store(const Schema& schema) const
{
    // A module may have been edited while it was being compiled.
    if (TextMap<std::string> afresh; path_.empty() || path_.filename() != file_name(afresh)) {
        return;
    }
    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path().parent_path(), ignored);
    ::mkdir(path_.parent_path().c_str(), 0700);
    // What has this name is damaged, or no plain file, and must not be written through.
    ::unlink(path_.c_str());
    try {
        const std::string content = store_schema(schema);
        FileOutput file{path_};
        if (file.stage(checksum_of(path_, content))) {
            file.write(content);
        }
    } catch (const Error&) {
        return;
    } catch (const std::bad_alloc&) {
        return;
    }
    trim_cache(path_.parent_path());
}

} // namespace yangsmith
