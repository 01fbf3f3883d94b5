#pragma once

#include "data/findings.hpp"

#include <filesystem>
#include <functional>

namespace yangsmith {

/// The diagnostics of one job, held back so that they can be put in order and cut to `--max-errors`.
class Report {
public:
    explicit Report(std::size_t max_errors) : max_errors_{max_errors} {}

    std::size_t max_errors() const { return max_errors_; }
    Status status() const { return status_; }
    bool has_errors() const { return status_ != Status::success; }
    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

    void add(Diagnostic diagnostic);
    void add(std::vector<Diagnostic> diagnostics);
    void add(Findings& findings, const Tree& tree);

    /// Takes over all of another, whose data paths continue `path`.
    void add(Report other, const std::string& path = {});

    /// Takes over all of another, except what it has already about a file other than the data, such as a module.
    void add_new(Report other);

    /// From here on, warnings and notes with these codes are dropped. Throws Error if one is that of no warning or
    /// note.
    void ignore(const std::vector<std::string>& codes);

    /// Gives the first error this hint in place of its own.
    void add_hint(std::string hint);

    /// Whether a result may be written. With `strict`, a warning fails the job.
    bool allows_output(bool strict);

    /// Runs `job`, and hands over what it reported and the Error that ended it, if one did. `input` is named if memory
    /// runs out.
    static Status run(std::size_t max_errors, DiagnosticSink& sink, const std::function<void(Report&)>& job,
                      const std::filesystem::path& input = {});

private:
    void deliver(DiagnosticSink& sink);

    std::size_t max_errors_;
    std::vector<Diagnostic> diagnostics_;
    std::size_t dropped_ = 0;
    std::vector<std::string> ignored_;
    Status status_ = Status::success;
};

} // namespace yangsmith
