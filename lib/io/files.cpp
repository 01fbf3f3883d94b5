#include "io/files.hpp"

#include "io/codes.hpp"
#include "util/descriptor.hpp"
#include "util/parallel.hpp"

#include <yangsmith/io.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace yangsmith {
namespace {

namespace fs = std::filesystem;

constexpr int stream_step = 1 << 20;

[[noreturn]] void cannot_read(const fs::path& path)
{
    throw Error{diagnose_file(code::unreadable_file, input_name(path),
                              "cannot read: " + std::generic_category().message(errno))};
}

[[noreturn]] void refuse_size(const fs::path& path, bool is_stream)
{
    const auto file_limit = limits::input_bytes >> 30U;
    if (!is_stream) {
        throw Error{diagnose_file(code::limit_exceeded, input_name(path),
                                  fmt::format("the file is larger than {} GiB", file_limit))};
    }
    throw Error{diagnose_file(
        code::limit_exceeded, input_name(path),
        fmt::format("more than {} MiB have come from this pipe or device", limits::stream_bytes >> 20U),
        fmt::format("save it to a file, which may have {} GiB; for a stream of records, give --seq", file_limit))};
}

bool read_range(int file, char* data, std::size_t begin, std::size_t end)
{
    for (ssize_t count = 0; begin < end; begin += static_cast<std::size_t>(count)) {
        if ((count = ::pread(file, data + begin, end - begin, static_cast<off_t>(begin))) <= 0) {
            return false;
        }
    }
    return true;
}

/// Into `bytes`, which is empty and has the room. At any trouble it takes nothing, and plain reading meets that again.
void read_halves(int file, std::size_t size, Buffer& bytes)
{
    bool has_first = false;
    bool has_second = false;
    run_both(
        size, [&] { has_first = read_range(file, bytes.data(), 0, size / 2); },
        [&] { has_second = read_range(file, bytes.data(), size / 2, size); });
    if (has_first && has_second && ::lseek(file, static_cast<off_t>(size), SEEK_SET) >= 0) {
        bytes.commit(size);
    }
}

} // namespace

Buffer read_file(const fs::path& path, std::optional<std::size_t> prefix, const StartCheck& check)
{
    const Descriptor file{path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
    struct stat status {};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) {
        cannot_read(path);
    }
    const bool is_stream = !S_ISREG(status.st_mode);
    const auto expected = static_cast<std::size_t>(is_stream ? 0 : status.st_size);
    const std::size_t limit = is_stream ? limits::stream_bytes : limits::input_bytes;
    bool is_start_unseen = is_stream;
    Buffer bytes;
    bytes.reserve(prefix || expected > limit ? 0 : expected);
    if (constexpr std::size_t large = std::size_t{8} << 20U;
        !prefix && path != "-" && expected >= large && expected <= limit) {
        read_halves(file.get(), expected, bytes);
    }
    while (!prefix || bytes.size() < *prefix) {
        if (!prefix && std::max(expected, bytes.size()) > limit) {
            refuse_size(path, is_stream);
        }
        if (bytes.size() >= limits::stream_start_bytes && std::exchange(is_start_unseen, false)) {
            // Fewer turns between the two ends. Whatever is no pipe, or may not grow, stays as it is.
            ::fcntl(file.get(), F_SETPIPE_SZ, stream_step);
            if (check) {
                check(bytes.view().substr(0, limits::stream_start_bytes));
            }
        }
        const std::size_t step = expected > 0 ? 128 : bytes.size() < limits::stream_start_bytes ? 65536 : stream_step;
        std::size_t room = bytes.size() < expected ? expected - bytes.size() : step;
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

} // namespace yangsmith
