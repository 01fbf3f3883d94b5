#include "document/report.hpp"

#include "io/files.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace yangsmith {

void Report::add(Diagnostic diagnostic)
{
    status_ = std::max(status_, diagnostic.status);
    diagnostics_.push_back(std::move(diagnostic));
}

void Report::add(std::vector<Diagnostic> diagnostics)
{
    for (const auto& diagnostic : diagnostics) {
        status_ = std::max(status_, diagnostic.status);
    }
    if (diagnostics_.empty()) {
        diagnostics_ = std::move(diagnostics);
    } else {
        std::move(diagnostics.begin(), diagnostics.end(), std::back_inserter(diagnostics_));
    }
}

void Report::add(Findings& findings, const Tree& tree)
{
    add(findings.take(tree));
    status_ = std::max(status_, findings.status());
    dropped_ += findings.dropped();
}

void Report::add(Report other, const std::string& path)
{
    for (auto& diagnostic : other.diagnostics_) {
        diagnostic.path.insert(0, path);
    }
    add(std::move(other.diagnostics_));
    status_ = std::max(status_, other.status_);
    dropped_ += other.dropped_;
}

void Report::add_new(Report other)
{
    std::erase_if(other.diagnostics_, [this](const Diagnostic& d) {
        return d.path.empty() && std::any_of(diagnostics_.begin(), diagnostics_.end(), [&](const Diagnostic& own) {
                   return own.message == d.message && own.file == d.file && own.line == d.line &&
                          own.column == d.column && own.offset == d.offset;
               });
    });
    add(std::move(other));
}

void Report::ignore(const std::vector<std::string>& codes)
{
    std::vector<std::string> known;
    for (const Code& code : codes.empty() ? std::span<const Code>{} : all_codes()) {
        known.insert(known.end(), code.status == Status::success ? 1 : 0, std::string{code.name});
    }
    for (const std::string& name : codes) {
        if (std::find(known.begin(), known.end(), name) == known.end()) {
            throw usage_error(fmt::format(hints::bad_ignore, quote(name)), did_you_mean(name, known));
        }
    }
    ignored_ = codes;
}

void Report::add_hint(std::string hint)
{
    const auto first = std::find_if(diagnostics_.begin(), diagnostics_.end(),
                                    [](const Diagnostic& d) { return d.severity == Severity::error; });
    if (first != diagnostics_.end()) {
        first->hint = std::move(hint);
    }
}

bool Report::allows_output(bool strict)
{
    if (strict && std::any_of(diagnostics_.begin(), diagnostics_.end(),
                              [](const Diagnostic& d) { return d.severity != Severity::note; })) {
        status_ = std::max(status_, Status::invalid);
    }
    return !has_errors();
}

void Report::deliver(DiagnosticSink& sink)
{
    std::erase_if(diagnostics_, [this](const Diagnostic& d) {
        return d.severity != Severity::error && std::find(ignored_.begin(), ignored_.end(), d.code) != ignored_.end();
    });
    std::map<std::string, std::size_t> file_order;
    for (const auto& diagnostic : diagnostics_) {
        file_order.try_emplace(diagnostic.file, file_order.size());
    }
    const auto place = [&](const Diagnostic& d) {
        return std::tuple{file_order.at(d.file), d.line, d.column, d.offset};
    };
    const auto is_before = [&](const Diagnostic& a, const Diagnostic& b) { return place(a) < place(b); };
    if (!std::is_sorted(diagnostics_.begin(), diagnostics_.end(), is_before)) {
        std::stable_sort(diagnostics_.begin(), diagnostics_.end(), is_before);
    }
    std::size_t counts[2] = {0, 0};
    for (const auto& diagnostic : diagnostics_) {
        if (max_errors_ == 0 || ++counts[diagnostic.severity == Severity::error ? 0 : 1] <= max_errors_) {
            sink.report(diagnostic);
        } else {
            ++dropped_;
        }
    }
    if (dropped_ > 0 && !diagnostics_.empty()) {
        sink.report(diagnose_file(code::too_many_errors, diagnostics_.back().file,
                                  fmt::format("{} more {} not shown", dropped_, dropped_ == 1 ? "is" : "are"),
                                  hints::show_all_errors));
    }
}

Status Report::run(std::size_t max_errors, DiagnosticSink& sink, const std::function<void(Report&)>& job,
                   const std::filesystem::path& input)
{
    Report report{max_errors};
    std::vector<Diagnostic> causes;
    try {
        job(report);
    } catch (const Error& error) {
        causes = causes_of(error);
    } catch (const std::bad_alloc&) {
        causes = {diagnose_file(code::out_of_memory, input_name(input), "out of memory")};
    }
    // Only faults of the input are cut: whoever lacks 300 modules needs all their names.
    if (std::all_of(causes.begin(), causes.end(), [](const Diagnostic& d) { return d.status == Status::invalid; })) {
        report.add(std::exchange(causes, {}));
    }
    report.deliver(sink);
    for (const auto& cause : causes) {
        report.status_ = std::max(report.status_, cause.status);
        sink.report(cause);
    }
    return report.status_;
}

} // namespace yangsmith
