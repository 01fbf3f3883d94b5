#include "util/text.hpp"

#include <yangsmith/diagnostic.hpp>

#include <fmt/format.h>

namespace yangsmith {

DiagnosticSink::~DiagnosticSink() = default;

Error::Error(Diagnostic diagnostic)
    : std::runtime_error{diagnostic.message}
    , diagnostic_{std::make_shared<const Diagnostic>(std::move(diagnostic))}
{
}

std::string to_text(const Diagnostic& diagnostic, bool colour)
{
    const auto paint = [colour](std::string_view style, std::string_view text) {
        return colour ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : std::string{text};
    };

    std::string place = diagnostic.file.empty() ? "yangsmith" : printable(diagnostic.file);
    std::string margin;
    if (diagnostic.offset) {
        place += fmt::format(":{}", *diagnostic.offset);
        margin = fmt::format("byte {}", *diagnostic.offset);
    } else if (diagnostic.line != 0) {
        place += fmt::format(":{}:{}", diagnostic.line, diagnostic.column);
        margin = std::to_string(diagnostic.line);
    }

    const bool is_error = diagnostic.severity == Severity::error;
    std::string text = fmt::format("{} {} {} [{}]\n", paint("1", place + ":"),
                                   is_error                                ? paint("1;31", "error:")
                                   : diagnostic.severity == Severity::note ? paint("1;36", "note:")
                                                                           : paint("1;35", "warning:"),
                                   printable(diagnostic.message), diagnostic.code);
    if (!diagnostic.path.empty()) {
        text += fmt::format("  at {}\n", printable(diagnostic.path));
    }
    if (!diagnostic.excerpt.empty()) {
        text += fmt::format("  {} | {}\n  {} | {}{}\n", margin, diagnostic.excerpt, std::string(margin.size(), ' '),
                            std::string(diagnostic.caret, ' '), paint("1;32", "^"));
    }
    if (!diagnostic.hint.empty()) {
        text += fmt::format("  {} {}\n", paint("1;36", "hint:"), printable(diagnostic.hint));
    }
    return text;
}

} // namespace yangsmith
