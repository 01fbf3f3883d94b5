#include "document/report.hpp"
#include "io/files.hpp"
#include "io/hints.hpp"
#include "syntax/cbor/cbor_scanner.hpp"
#include "syntax/cbor/text_items.hpp"
#include "util/binary_text.hpp"
#include "util/buffer.hpp"
#include "util/descriptor.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <yangsmith/sequence.hpp>

#include <fmt/format.h>

#include <fcntl.h>
#include <set>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace yangsmith {
namespace {

class SequenceRun : DiagnosticSink {
public:
    SequenceRun(const std::filesystem::path& file, const RecordJob& job, DiagnosticSink& sink)
        : path_{file}
        , file_{file == "-" ? -1 : ::open(file.c_str(), O_RDONLY | O_CLOEXEC)}
        , job_{job}
        , sink_{sink}
    {
        if (file != "-" && !file_.is_open()) {
            fail_to_read();
        }
        // What is appended from now on may be our own output.
        if (struct stat status{};
            ::fstat(descriptor(), &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
            unread_ =
                static_cast<std::size_t>(status.st_size - std::min(status.st_size, ::lseek(descriptor(), 0, SEEK_CUR)));
        }
    }

    Status run(std::optional<Format> format)
    {
        if (format == Format::xml) {
            throw usage_error("a sequence is JSON Lines or CBOR");
        }
        const unsigned first = read_more() ? static_cast<unsigned char>(rest()[0]) : 0;
        const bool is_cbor = format ? format == Format::cbor : (first & 0xE0U) == 0xA0U || first == 0xD9;
        if (!is_cbor && first >= 0xFE) {
            throw Error{diagnose_file(code::text_encoding, path_, "JSON Lines must be in UTF-8, and this is UTF-16")};
        }
        if (const auto notation = is_cbor  ? Format::cbor
                                  : format ? *format
                                           : notation_of_text();
            notation == Format::diag || notation == Format::hex) {
            return run_notation(notation);
        }
        while (!is_stopped_ && (!rest().empty() || read_more())) {
            const std::size_t size = is_cbor ? item_size() : text_size();
            check_size(size);
            // RFC 7464 puts a separator in front of each record.
            const auto record = rest().substr(0, size).substr(!is_cbor && rest().starts_with('\x1E') ? 1 : 0);
            if (is_cbor || !trim(record).empty()) {
                run_job(is_cbor ? record : record.substr(0, record.find_last_not_of("\r\n") + 1));
            }
            lines_before_ += is_cbor ? 1 : static_cast<std::size_t>(std::count(record.begin(), record.end(), '\n'));
            begin_ += size;
            bytes_before_ += size;
        }
        return status_;
    }

private:
    void run_job(std::string_view record)
    {
        ++records_;
        status_ = std::max(status_, job_({path_, std::string{record}}, *this));
    }

    /// 0 beyond the end. A zero byte of the text is given as one that is as wrong there.
    char at(std::size_t position)
    {
        while (position >= rest().size()) {
            if (!read_more()) {
                return 0;
            }
        }
        return rest()[position] != 0 ? rest()[position] : '\x01';
    }

    std::size_t after_space(std::size_t position)
    {
        while (is_space(at(position))) {
            ++position;
        }
        return position;
    }

    Format notation_of_text()
    {
        const std::size_t start = after_space(0);
        const char first = at(start);
        const char key = first == '{' ? at(after_space(start + 1)) : '\0';
        return is_digit(key) || key == '[' || key == '/' ? Format::diag
               : hex_digit(first) >= 0                   ? Format::hex
                                                         : Format::json;
    }

    /// Items may share a line, or have several.
    Status run_notation(Format notation)
    {
        const TextAt text = [this](std::size_t position) { return at(position); };
        const auto pass = [this](std::size_t size) {
            for (const char c : rest().substr(0, size)) {
                lines_before_ += c == '\n' ? 1 : 0;
                columns_before_ = c == '\n' ? 0 : columns_before_ + (is_continuation(c) ? 0 : 1);
            }
            begin_ += size;
        };
        std::size_t line_digits = 0;
        while (!is_stopped_) {
            while (is_space(at(0)) || at(0) == ',') {
                line_digits = at(0) == '\n' ? 0 : line_digits;
                pass(1);
            }
            const std::size_t size = notation == Format::diag ? diag_item_size(text) : hex_item_size(text, line_digits);
            if (size == 0) {
                break;
            }
            run_job(trim(rest().substr(0, size)));
            pass(size);
        }
        return status_;
    }

    [[noreturn]] void fail_to_read() const
    {
        throw Error{
            diagnose_file(code::unreadable_file, path_, "cannot read: " + std::generic_category().message(errno))};
    }

    int descriptor() const { return file_.is_open() ? file_.get() : STDIN_FILENO; }

    std::string_view rest() const { return held_.view().substr(begin_); }

    void check_size(std::size_t size) const
    {
        if (size > limits::stream_bytes) {
            throw Error{diagnose_file(code::limit_exceeded, input_name(path_),
                                      fmt::format("record {} is larger than {} MiB; the rest is not read", records_ + 1,
                                                  limits::stream_bytes >> 20U),
                                      hints::no_sequence)};
        }
    }

    /// Takes what is there, and waits for no more. False at the end.
    bool read_more()
    {
        held_.remove_prefix(std::exchange(begin_, 0));
        check_size(held_.size());
        const std::size_t room = std::min<std::size_t>(65536, unread_);
        const auto count = read_waiting(descriptor(), held_.spare(room), room);
        if (count < 0) {
            fail_to_read();
        }
        unread_ -= static_cast<std::size_t>(count);
        held_.commit(static_cast<std::size_t>(count));
        return count > 0;
    }

    /// One line; or from a line with only an opening bracket, the indented ones that follow and the one that closes it.
    std::size_t text_size()
    {
        std::size_t size = line_end(0);
        const std::string_view first = trim(rest().substr(0, size));
        for (bool is_open = first == "{" || first == "["; is_open && (size < rest().size() || read_more());) {
            const char start = rest()[size];
            is_open = is_space(start);
            size = is_open || start == '}' || start == ']' ? line_end(size) : size;
        }
        return size;
    }

    std::size_t line_end(std::size_t from)
    {
        for (std::size_t searched = from;;) {
            if (const auto end = rest().find('\n', searched); end != std::string_view::npos) {
                return end + 1;
            }
            searched = rest().size();
            if (!read_more()) {
                return searched;
            }
        }
    }

    /// Of an item that is cut off or malformed, all that is there: the job will say what is wrong with it.
    std::size_t item_size()
    {
        CborScanner scanner;
        auto state = scanner.scan(rest());
        while (state == CborScanner::State::needs_more && read_more()) {
            state = scanner.scan(rest());
        }
        is_stopped_ = state != CborScanner::State::complete;
        return is_stopped_ ? rest().size() : scanner.end();
    }

    void report(const Diagnostic& diagnostic) override
    {
        Diagnostic placed = diagnostic;
        is_stopped_ |= placed.code == code::write_failed.name || placed.code == code::usage.name;
        // The records of a stream are alike, so these would come with each.
        constexpr std::size_t most_remembered = 1000;
        if (placed.code == code::lenient_reading.name || placed.code == code::skipped_member.name ||
            placed.code == code::inexact_conversion.name || placed.code == code::set_aside.name ||
            placed.code == code::unchecked_reference.name) {
            if (warned_.contains(placed.message)) {
                return;
            }
            if (warned_.size() < most_remembered) {
                warned_.insert(placed.message);
            }
        }
        if (placed.file == input_name(path_)) {
            placed.message = fmt::format("record {}: {}", records_, placed.message);
            placed.record = records_;
            placed.column += placed.line == 1 ? columns_before_ : 0;
            placed.line += placed.line != 0 ? lines_before_ : 0;
            placed.offset = placed.offset ? std::optional{*placed.offset + bytes_before_} : std::nullopt;
        }
        sink_.report(placed);
    }

    std::filesystem::path path_;
    /// Not open for standard input.
    Descriptor file_;
    const RecordJob& job_;
    DiagnosticSink& sink_;
    std::size_t unread_ = SIZE_MAX;
    Buffer held_;
    std::size_t begin_ = 0;
    std::size_t records_ = 0;
    std::size_t lines_before_ = 0;
    std::size_t columns_before_ = 0;
    std::size_t bytes_before_ = 0;
    Status status_ = Status::success;
    bool is_stopped_ = false;
    std::set<std::string> warned_;
};

} // namespace

Status for_each_record(const std::filesystem::path& file, std::optional<Format> format, const RecordJob& job,
                       DiagnosticSink& sink)
{
    Status worst = Status::success;
    const Status own = Report::run(0, sink, [&](Report&) { worst = SequenceRun{file, job, sink}.run(format); });
    return std::max(worst, own);
}

} // namespace yangsmith
