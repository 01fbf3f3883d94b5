#include "base/files.hpp"

#include "base/codes.hpp"

#include <yangsmith/io.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <fcntl.h>
#include <set>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace yangsmith {
namespace {

namespace fs = std::filesystem;

class Descriptor {
public:
    explicit Descriptor(int number) : number_{number} {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    int get() const { return number_; }
    bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

private:
    int number_;
};

[[noreturn]] void cannot_read(const fs::path& path)
{
    throw Error{diagnose_file(code::unreadable_file, path, "cannot read: " + std::generic_category().message(errno))};
}

[[noreturn]] void cannot_write(const fs::path& path)
{
    throw Error{diagnose_file(code::write_failed, path, "cannot write: " + std::generic_category().message(errno))};
}

bool write_all(int descriptor, std::string_view bytes)
{
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/// Where a chain of symbolic links ends, whether or not a file is there. Nothing if it leads to a descriptor that is
/// already open, as /dev/stdout does: replacing the file behind that would lose what else is written to it.
std::optional<fs::path> replaceable_target(fs::path path, int& own_descriptor)
{
    std::error_code error;
    for (int links = 0; links < 40 && fs::is_symlink(path, error); ++links) {
        if (const std::string folder = fs::canonical(path.parent_path(), error); folder.starts_with("/proc/")) {
            const std::string name = path.filename();
            if (folder == fmt::format("/proc/{}/fd", ::getpid())) {
                std::from_chars(name.data(), name.data() + name.size(), own_descriptor);
            }
            return std::nullopt;
        }
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

void collect_files(const fs::path& folder, bool recursive, const std::function<bool(std::string_view)>& wanted,
                   bool with_broken_links, std::set<std::pair<dev_t, ino_t>>& visited, std::vector<fs::path>& files)
{
    struct stat status {};
    if (::stat(folder.c_str(), &status) != 0 || !visited.emplace(status.st_dev, status.st_ino).second) {
        return;
    }
    std::vector<fs::path> folders;
    std::error_code error;
    for (fs::directory_iterator entry{folder, error}; !error && entry != fs::directory_iterator{};
         entry.increment(error)) {
        const std::string_view path = entry->path().native();
        const std::string_view name = path.substr(path.rfind('/') + 1);
        std::error_code ignored;
        if (name.starts_with('.')) {
            continue;
        }
        if (wanted(name) && (entry->is_regular_file(ignored) || (with_broken_links && !entry->exists(ignored)))) {
            files.push_back(entry->path());
        } else if (recursive && entry->is_directory(ignored)) {
            folders.push_back(entry->path());
        }
    }
    std::sort(folders.begin(), folders.end());
    for (const auto& inner : folders) {
        collect_files(inner, recursive, wanted, with_broken_links, visited, files);
    }
}

} // namespace

Output::~Output() = default;

Buffer read_file(const fs::path& path, std::optional<std::size_t> prefix)
{
    const Descriptor file{path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
    struct stat status {};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) {
        cannot_read(path);
    }
    const auto expected = static_cast<std::size_t>(S_ISREG(status.st_mode) ? status.st_size : 0);
    Buffer bytes;
    bytes.reserve(prefix || expected > limits::input_bytes ? 0 : expected);
    while (!prefix || bytes.size() < *prefix) {
        if (!prefix && std::max(expected, bytes.size()) > limits::input_bytes) {
            throw Error{diagnose_file(code::limit_exceeded, path,
                                      fmt::format("the file is larger than {} GiB", limits::input_bytes >> 30U))};
        }
        std::size_t room = bytes.size() < expected ? expected - bytes.size() : expected > 0 ? 128 : 65536;
        room = std::min(room, prefix ? *prefix - bytes.size() : std::size_t{4} << 20U);
        const ssize_t count = ::read(file.get(), bytes.spare(room), room);
        if (count == 0) {
            break;
        }
        if (count > 0) {
            bytes.commit(static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            cannot_read(path);
        }
    }
    return bytes;
}

std::vector<fs::path> list_files(const fs::path& folder, bool recursive,
                                 const std::function<bool(std::string_view)>& wanted, bool with_broken_links)
{
    std::set<std::pair<dev_t, ino_t>> visited;
    std::vector<fs::path> files;
    collect_files(folder, recursive, wanted, with_broken_links, visited, files);
    std::sort(files.begin(), files.end(), [](const auto& a, const auto& b) { return a.native() < b.native(); });
    return files;
}

void write_standard_output(std::string_view bytes)
{
    if (!write_all(STDOUT_FILENO, bytes)) {
        cannot_write("<stdout>");
    }
}

void replace_file(const fs::path& path, std::string_view bytes)
{
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if ((!exists && errno != ENOENT) || (exists && ::access(path.c_str(), W_OK) != 0)) {
        cannot_write(path);
    }
    int own_descriptor = -1;
    const auto target = replaceable_target(path, own_descriptor);
    if (!target || (exists && !S_ISREG(old.st_mode))) {
        Descriptor file{own_descriptor >= 0 ? ::dup(own_descriptor)
                                            : ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)};
        if (file.get() < 0 || !write_all(file.get(), bytes) || !file.close()) {
            cannot_write(path);
        }
        return;
    }

    static std::atomic<unsigned> serial{0};
    fs::path temporary;
    int number = -1;
    do {
        temporary = target->parent_path() / fmt::format(".yangsmith-{}-{}.tmp", ::getpid(), serial++);
        number = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    } while (number < 0 && errno == EEXIST);
    if (number < 0) {
        cannot_write(path);
    }
    Descriptor file{number};
    if (!write_all(file.get(), bytes) || (exists && ::fchmod(file.get(), old.st_mode & 0777U) != 0) || !file.close() ||
        ::rename(temporary.c_str(), target->c_str()) != 0) {
        const int cause = errno;
        ::unlink(temporary.c_str());
        errno = cause;
        cannot_write(path);
    }
}

} // namespace yangsmith
