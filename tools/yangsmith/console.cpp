#include "console.hpp"

#include "options.hpp"

#include <yangsmith/text.hpp>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <utility>

namespace yangsmith::tool {
namespace {

bool wants_colour(int stream)
{
    const char* no_colour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return isatty(stream) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
           (terminal == nullptr || std::string_view{terminal} != "dumb");
}

/// Content without a schema goes from XML to XML as it is written, and may have controls in it.
std::string for_terminal(std::string_view text)
{
    std::string safe;
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of("\n\r\t", begin), text.size());
        const bool is_lone_return = text.substr(end, 1) == "\r" && text.substr(end + 1, 1) != "\n";
        safe.append(printable(text.substr(begin, end - begin))).append(is_lone_return ? "\\r" : text.substr(end, 1));
    }
    return safe;
}

} // namespace

void Console::print(std::string_view text)
{
    while (!text.empty()) {
        if (const ssize_t count = ::write(STDERR_FILENO, text.data(), text.size()); count >= 0) {
            text.remove_prefix(static_cast<std::size_t>(count));
        } else if (pollfd ready{STDERR_FILENO, POLLOUT, 0}; errno == EAGAIN || errno == EINTR) {
            // Whoever shares a pipe can have made it non-blocking.
            ::poll(&ready, 1, -1);
        } else {
            // There is nowhere left to say so.
            return;
        }
    }
}

void Console::tell(std::string_view line)
{
    print(isatty(STDERR_FILENO) != 0 ? "yangsmith: " + printable(line) + "\n" : "");
}

void Console::clear_progress()
{
    print(std::exchange(has_progress_, false) ? "\r" + std::string(50, ' ') + "\r" : "");
}

void Console::file_done(std::size_t done, std::size_t failed, std::size_t all)
{
    constexpr std::size_t length = 24;
    const auto now = std::chrono::steady_clock::now();
    if (now - last_progress_ > std::chrono::milliseconds{200} && done < all) {
        last_progress_ = now;
        has_progress_ = isatty(STDERR_FILENO) != 0;
        const std::size_t filled = length * done / all;
        print(has_progress_ ? "\r[" + std::string(filled, '#') + std::string(length - filled, '.') + "] " +
                                  std::to_string(done) + " of " + std::to_string(all)
                            : "");
    }
    if (done == all) {
        clear_progress();
        if (all > 1 && (failed > 0 || isatty(STDERR_FILENO) != 0)) {
            print("yangsmith: " + std::to_string(all) + " files, " + std::to_string(failed) + " failed\n");
        }
    }
}

void Console::report(const Diagnostic& diagnostic)
{
    if (hides_notes && diagnostic.severity == Severity::note) {
        return;
    }
    clear_progress();
    status_ = std::max({status_, diagnostic.status,
                        strict && diagnostic.severity != Severity::note ? Status::invalid : Status::success});
    const bool may_recur = diagnostic.status == Status::failed || diagnostic.code.starts_with("sid-") ||
                           diagnostic.code.starts_with("invalid-yang-library") || diagnostic.code == "invalid-module" ||
                           diagnostic.code == "invalid-sid-file" || diagnostic.code == "set-aside" ||
                           diagnostic.code == "edited-revision";
    // The fault of a record has its number, and there is no end to those.
    if (may_recur && diagnostic.record == 0 && !shared_faults_.insert(to_text(diagnostic)).second) {
        return;
    }
    if (report_format || diagnostics_are_result) {
        held_.push_back(diagnostic);
    } else {
        static const bool colour = wants_colour(STDERR_FILENO);
        print(to_text(diagnostic, colour));
    }
}

void Console::write(std::string_view bytes)
{
    clear_progress();
    if (!is_terminal_) {
        is_terminal_ = !takes_binary();
    }
    *is_terminal_ ? file().write(for_terminal(bytes)) : file().write(bytes);
}

bool Console::write_if_clean(Status status, std::string_view bytes)
{
    const bool is_clean = std::max(status, status_) == Status::success;
    if (is_clean) {
        write(bytes);
    }
    return is_clean;
}

void Console::name_result(const std::string& file_name)
{
    std::error_code ignored;
    if (has_output_file() && (std::filesystem::is_directory(output_path, ignored) || !output_path.has_filename())) {
        output_path /= file_name;
        folders_ = FileOutput::Folders::make;
    } else if (has_output_file() && !output_path.has_extension() && !std::filesystem::exists(output_path, ignored)) {
        tell(output_path.native() + " is taken for a file; for a new folder, end its name with /");
    }
}

bool Console::result_takes_colour() const
{
    return !has_output_file() && wants_colour(STDOUT_FILENO);
}

void Console::forget_output_file()
{
    if (has_output_file()) {
        output_path.clear();
        report_format.reset();
        diagnostics_are_result = false;
        for (const auto& diagnostic : std::exchange(held_, {})) {
            print(to_text(diagnostic));
        }
    }
}

std::size_t Console::width() const
{
    if (has_output_file()) {
        return 0;
    }
    const char* columns = std::getenv("COLUMNS");
    winsize size{};
    if (const std::size_t stated = columns != nullptr ? std::strtoul(columns, nullptr, 10) : 0; stated != 0) {
        return stated;
    }
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

void Console::record_done()
{
    if (report_format == ReportFormat::github && !has_output_file() && !held_.empty()) {
        // If the writing fails, that and all else goes to standard error.
        report_format.reset();
        write(to_report(std::exchange(held_, {}), ReportFormat::github));
        report_format = ReportFormat::github;
    }
}

Status Console::finish(Status status)
{
    if (report_format || diagnostics_are_result) {
        std::string text = report_format ? to_report(held_, *report_format) : "";
        for (std::size_t i = 0; !report_format && i < held_.size(); ++i) {
            text += to_text(held_[i]);
        }
        report_format.reset();
        diagnostics_are_result = false;
        try {
            write(text);
        } catch (const Error& error) {
            report(error.diagnostic());
        }
    }
    // If there was no result, the reader of a FIFO would wait for ever.
    if (std::error_code ignored; has_output_file() && std::filesystem::is_fifo(output_path, ignored)) {
        if (const int visit = ::open(output_path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC); visit >= 0) {
            ::close(visit);
        }
    }
    return std::max(status, status_);
}

} // namespace yangsmith::tool
