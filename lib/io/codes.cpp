#include "io/codes.hpp"

namespace yangsmith {

std::span<const Code> all_codes()
{
    static constexpr Code table[] = {
#define YANGSMITH_CODE(identifier, name, status, summary) code::identifier,
#define YANGSMITH_NOTE(identifier, name, summary) code::identifier,
#include "io/codes.def"
#undef YANGSMITH_CODE
#undef YANGSMITH_NOTE
    };
    return table;
}

Diagnostic diagnose(const Code& code, std::string message, std::string hint)
{
    Diagnostic diagnostic;
    diagnostic.severity = code.is_note                     ? Severity::note
                          : code.status == Status::success ? Severity::warning
                                                           : Severity::error;
    diagnostic.status = code.status;
    diagnostic.code = code.name;
    diagnostic.message = std::move(message);
    diagnostic.hint = std::move(hint);
    return diagnostic;
}

Error usage_error(std::string message, std::string hint)
{
    return Error{diagnose(code::usage, std::move(message), std::move(hint))};
}

Diagnostic as_warning(Diagnostic diagnostic)
{
    diagnostic.severity = Severity::warning;
    diagnostic.status = Status::success;
    return diagnostic;
}

Diagnostic diagnose_file(const Code& code, std::string file, std::string message, std::string hint)
{
    Diagnostic diagnostic = diagnose(code, std::move(message), std::move(hint));
    diagnostic.file = std::move(file);
    return diagnostic;
}

Errors::Errors(std::vector<Diagnostic> all)
    : Error{all.at(0)}
    , all_{std::make_shared<const std::vector<Diagnostic>>(std::move(all))}
{
}

std::vector<Diagnostic> causes_of(const Error& error)
{
    const auto* several = dynamic_cast<const Errors*>(&error);
    return several != nullptr ? several->all() : std::vector{error.diagnostic()};
}

} // namespace yangsmith
