#include "io/codes.hpp"
#include "io/file_access.hpp"
#include "io/folders.hpp"
#include "util/descriptor.hpp"
#include "util/text.hpp"

#include <yangsmith/io.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <utility>

namespace yangsmith {

/// An open stream, or the new content of a file on its way there.
class __attribute__((visibility("hidden"))) FileOutput::Destination {
public:
    explicit Destination(const std::filesystem::path& path) : name_{path == "-" ? "<stdout>" : path}
    {
        if (path == "-") {
            require(file_.reset(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) && file_.is_open());
            return;
        }
        struct stat old {};
        const bool exists = ::stat(path.c_str(), &old) == 0;
        require(exists ? ::access(path.c_str(), W_OK) == 0 : errno == ENOENT);
        const LinkEnd end = follow_links(path);
        // Replacing the file behind an open descriptor, as for /dev/stdout, would lose what else is written to it.
        if (int own = -1; end.is_descriptor && end.path.parent_path() == fmt::format("/proc/{}/fd", ::getpid()) &&
                          parse_whole(end.path.filename().native(), own)) {
            file_.reset(::fcntl(own, F_DUPFD_CLOEXEC, 3));
        } else if (end.is_descriptor || (exists && !S_ISREG(old.st_mode))) {
            file_.reset(::open(path.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC));
        } else {
            target_ = end.path;
            old_ = exists ? std::optional{old} : std::nullopt;
            open_temporary();
        }
        require(file_.is_open());
    }
    Destination(const Destination&) = delete;
    Destination& operator=(const Destination&) = delete;
    ~Destination()
    {
        if (!temporary_.empty()) {
            ::unlink(temporary_.c_str());
        }
    }

    bool is_stream() const { return target_.empty(); }

    void append(std::string_view bytes) const
    {
        while (!bytes.empty()) {
            const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
            require(count >= 0 || errno == EINTR || errno == EAGAIN);
            if (pollfd ready{file_.get(), POLLOUT, 0}; count < 0) {
                // Whoever shares a pipe can have made it non-blocking.
                ::poll(&ready, 1, -1);
            } else {
                bytes.remove_prefix(static_cast<std::size_t>(count));
            }
        }
    }

    /// Before a large part. File systems store a file at once when it replaces another, which is better begun on the
    /// way. And the new content can have the memory that caches the old.
    void make_way()
    {
        if (!old_) {
            return;
        }
        if (!std::exchange(has_made_way_, true)) {
            const Descriptor old{::open(target_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
            ::posix_fadvise(old.get(), 0, 0, POSIX_FADV_DONTNEED);
        }
        ::sync_file_range(file_.get(), 0, 0, SYNC_FILE_RANGE_WRITE);
    }

    void commit()
    {
        require(!old_ || copy_access(target_, *old_, file_.get()));
        // A SID is assigned for good, so a .sid file cannot be made again as other results can.
        const bool must_last = extension_of(name_) == ".sid" || extension_of(target_.native()) == ".sid";
        require(!must_last || ::fsync(file_.get()) == 0 || errno == EINVAL);
        put_in_place();
        if (must_last) {
            // The file is in place whatever happens here, and not every folder can be read.
            const Descriptor folder{::open((target_.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC)};
            ::fsync(folder.get());
        }
    }

private:
    void put_in_place()
    {
        const std::string nameless = fmt::format("/proc/self/fd/{}", file_.get());
        const auto link_as = [&](const char* name) {
            return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        };
        if (temporary_.empty() && link_as(target_.c_str())) {
            return;
        }
        require(!temporary_.empty() || name_temporary(link_as));
        keep_owner();
        require(file_.reset() && ::rename(temporary_.c_str(), target_.c_str()) == 0);
        temporary_.clear();
    }

    void require(bool has_worked) const
    {
        if (!has_worked) {
            const int error = errno;
            throw Error{diagnose_file(code::write_failed, name_,
                                      "cannot write: " + std::generic_category().message(error),
                                      error == ENOENT ? "make its folder first" : "")};
        }
    }

    /// As far as that is allowed: only root can give a file away.
    void keep_owner() const
    {
        if (old_) {
            [[maybe_unused]] const int result = ::fchown(file_.get(), old_->st_uid, static_cast<gid_t>(-1));
        }
    }

    /// One with no name, if the file system has such: that is gone however the process ends.
    void open_temporary()
    {
        const mode_t mode = old_ ? 0600 : 0666;
        static const bool can_name_it_later = ::access("/proc/self/fd", X_OK) == 0;
        if (can_name_it_later) {
            file_.reset(::open((target_.parent_path() / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
        }
        if (!file_.is_open()) {
            name_temporary([&](const char* name) {
                return file_.reset(::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) && file_.is_open();
            });
        }
    }

    /// Tries names until `create` has made a file under one.
    template <typename Create> bool name_temporary(Create create)
    {
        static std::atomic<unsigned> serial{0};
        do {
            auto name = target_.parent_path() / fmt::format(".yangsmith-{}-{}.tmp", ::getpid(), serial++);
            if (create(name.c_str())) {
                temporary_ = std::move(name);
            }
        } while (temporary_.empty() && errno == EEXIST);
        return !temporary_.empty();
    }

    std::string name_;
    /// Empty for a stream.
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    /// Of the file that is replaced.
    std::optional<struct stat> old_;
    bool has_made_way_ = false;
    Descriptor file_;
};

Output::~Output() = default;

void StringOutput::write(std::string_view result)
{
    bytes = result;
}

FileOutput::FileOutput(std::filesystem::path path, Folders folders) : path_{std::move(path)}, folders_{folders} {}

FileOutput::~FileOutput() = default;

FileOutput::Destination& FileOutput::destination()
{
    if (std::error_code ignored; !destination_ && folders_ == Folders::make) {
        std::filesystem::create_directories(path_.parent_path(), ignored);
    }
    return destination_ ? *destination_ : *(destination_ = std::make_unique<Destination>(path_));
}

void FileOutput::write(std::string_view bytes)
{
    if (destination().is_stream()) {
        destination_->append(bytes);
        return;
    }
    const auto finished = std::move(destination_);
    finished->append(bytes);
    finished->commit();
}

bool FileOutput::stage(std::string_view part)
{
    if (!destination().is_stream()) {
        destination_->append(part);
        if (constexpr std::size_t large = std::size_t{256} << 10U; part.size() >= large) {
            destination_->make_way();
        }
    }
    return !destination_->is_stream();
}

void FileOutput::discard() noexcept
{
    if (destination_ && !destination_->is_stream()) {
        destination_.reset();
    }
}

bool FileOutput::takes_binary() const
{
    std::error_code ignored;
    const Descriptor device{path_ != "-" && std::filesystem::is_character_file(path_, ignored)
                                ? ::open(path_.c_str(), O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)
                                : -1};
    return ::isatty(path_ == "-" ? STDOUT_FILENO : device.get()) == 0;
}

} // namespace yangsmith
