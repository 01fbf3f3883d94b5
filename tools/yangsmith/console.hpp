#pragma once

#include "result_file.hpp"

#include <yangsmith/batch.hpp>

#include <chrono>
#include <set>

namespace yangsmith::tool {

/// Where the results and diagnostics of a run go, and what its exit status is.
class Console : public BatchListener, public Output {
public:
    /// The -o option; empty for standard output.
    std::filesystem::path output_path;
    /// The -f option of a checking command: diagnostics are then the result.
    std::optional<ReportFormat> report_format;
    /// For a checking command with -o and no other format.
    bool diagnostics_are_result = false;
    bool strict = false;
    bool hides_notes = false;

    void report(const Diagnostic& diagnostic) override;
    void write(std::string_view bytes) override;
    /// For the result of a job that has ended with `status`, if --strict allows it too. Gives whether it was written.
    bool write_if_clean(Status status, std::string_view bytes);
    bool stage(std::string_view part) override { return file().stage(part); }
    void discard() noexcept override
    {
        if (file_) {
            file_->discard();
        }
    }
    bool takes_binary() const override { return FileOutput{has_output_file() ? output_path : "-"}.takes_binary(); }
    bool result_takes_colour() const;
    bool has_output_file() const { return !output_path.empty() && output_path != "-"; }

    /// For a result with a name of its own: if -o is a folder or ends in a slash, the result goes into that.
    void name_result(const std::string& file_name);

    /// After wrong usage: -o may name anything, so nothing goes there.
    void forget_output_file();

    /// The columns that a table may take; 0 for any number.
    std::size_t width() const;

    /// Shows a bar if standard error is a terminal and the run is taking a while, and a summary after several files.
    void file_done(std::size_t done, std::size_t failed, std::size_t all) override;
    /// Writes what has been held back so far, if the form of the report and its place allow that. Throws Error.
    void record_done() override;
    std::unique_ptr<Output> open(const std::filesystem::path& file) override
    {
        return std::make_unique<ResultFile>(file, FileOutput::Folders::make);
    }

    /// The worst of all that has been reported.
    Status status() const { return status_; }
    /// Writes what has been held back. Gives the worst of `status` and all that was reported.
    Status finish(Status status);

    /// A line for a person: it is left out unless standard error is a terminal.
    static void tell(std::string_view line);
    /// To standard error.
    static void print(std::string_view text);

private:
    void clear_progress();
    ResultFile& file() { return file_ ? *file_ : file_.emplace(has_output_file() ? output_path : "-", folders_); }

    std::optional<ResultFile> file_;
    std::optional<bool> is_terminal_;
    std::chrono::steady_clock::time_point last_progress_ = std::chrono::steady_clock::now();
    bool has_progress_ = false;
    FileOutput::Folders folders_ = FileOutput::Folders::must_exist;
    Status status_ = Status::success;
    std::vector<Diagnostic> held_;
    /// A fault in the schema is met again by every input.
    std::set<std::string> shared_faults_;
};

} // namespace yangsmith::tool
