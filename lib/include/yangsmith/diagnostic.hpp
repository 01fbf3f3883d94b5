#pragma once

#include <yangsmith/export.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace yangsmith {

/// How a job ended. The values are the exit statuses of the commands; a larger one is worse.
enum class Status {
    success = 0, ///< Warnings are allowed.
    invalid = 1, ///< The input is wrong, or does not pass a check.
    failed = 2,  ///< The job could not be done.
};

/// A note is worth knowing, but is no fault even to a strict check.
enum class Severity { note, warning, error };

/// One thing that is wrong, and where.
struct Diagnostic {
    Severity severity = Severity::error;
    /// What this diagnostic alone makes of its job.
    Status status = Status::invalid;
    /// A stable name for the kind of fault; see docs/diagnostics.md.
    std::string code = {};
    std::string message = {};
    /// Empty when no file is to blame.
    std::string file = {};
    /// Counted from 1, the column in characters; 0 when unknown or when the file is binary.
    std::size_t line = 0;
    std::size_t column = 0;
    /// The byte offset in a binary file.
    std::optional<std::size_t> offset = {};
    /// The data path, with keys.
    std::string path = {};
    std::string hint = {};
    /// The source around the fault, safe to print, and how many of its columns precede the fault.
    std::string excerpt = {};
    std::size_t caret = 0;
    /// The name or XML namespace of a module that is missing, or that lacks a definition which another refers to.
    std::string module = {};
    /// The record of a sequence, counted from 1; else 0.
    std::size_t record = 0;
};

/// Receives diagnostics. The library never prints.
class YANGSMITH_API DiagnosticSink {
public:
    virtual ~DiagnosticSink();
    virtual void report(const Diagnostic& diagnostic) = 0;
};

/// A fault that ends the job.
class YANGSMITH_API Error : public std::runtime_error {
public:
    explicit Error(Diagnostic diagnostic);
    const Diagnostic& diagnostic() const noexcept { return *diagnostic_; }

private:
    std::shared_ptr<const Diagnostic> diagnostic_;
};

/// The compiler-style form, ending in a newline. Control characters of the input are escaped.
YANGSMITH_API std::string to_text(const Diagnostic& diagnostic, bool colour = false);

/// The forms that other programs read.
enum class ReportFormat {
    /// `{"diagnostics": [...]}`; see docs/diagnostics.md.
    json,
    /// SARIF 2.1.0.
    sarif,
    /// Workflow commands of GitHub Actions.
    github,
    /// A row for each diagnostic.
    csv,
    /// A gauge of how many there are of each code.
    prometheus,
};

YANGSMITH_API std::string to_report(const std::vector<Diagnostic>& diagnostics, ReportFormat format);

} // namespace yangsmith
