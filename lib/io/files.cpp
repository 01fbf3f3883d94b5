#include "io/files.hpp"

#include "io/codes.hpp"
#include "io/hints.hpp"
#include "util/descriptor.hpp"

#include <yangsmith/io.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <poll.h>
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
    throw Error{
        diagnose_file(code::limit_exceeded, input_name(path),
                      fmt::format("more than {} MiB have come from this pipe or device", limits::stream_bytes >> 20U),
                      fmt::format(hints::long_stream, file_limit))};
}

} // namespace

std::ptrdiff_t read_waiting(int descriptor, char* bytes, std::size_t room)
{
    while (true) {
        const ssize_t count = ::read(descriptor, bytes, room);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN)) {
            return count;
        }
        // Whoever shares a pipe or a terminal can have made it non-blocking, and may count on its staying so.
        pollfd ready{descriptor, POLLIN, 0};
        ::poll(&ready, 1, -1);
    }
}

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
        const auto count = read_waiting(file.get(), bytes.spare(room), room);
        if (count == 0) {
            break;
        }
        if (count < 0) {
            cannot_read(path);
        }
        bytes.commit(static_cast<std::size_t>(count));
    }
    return bytes;
}

} // namespace yangsmith
