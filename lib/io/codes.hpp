#pragma once

#include <yangsmith/diagnostic.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace yangsmith {

/// One kind of diagnostic. Scripts match on the name, so it never changes.
struct Code {
    std::string_view name;
    /// `Status::success` makes it a warning.
    Status status;
    std::string_view summary;
    bool is_note = false;
};

namespace code {
#define YANGSMITH_CODE(identifier, name, status, summary)                                                              \
    inline constexpr Code identifier{name, Status::status, summary};
#define YANGSMITH_NOTE(identifier, name, summary)                                                                      \
    inline constexpr Code identifier{name, Status::success, summary, true};
#include "io/codes.def"
#undef YANGSMITH_CODE
#undef YANGSMITH_NOTE
} // namespace code

std::span<const Code> all_codes();

/// A diagnostic with no location yet.
Diagnostic diagnose(const Code& code, std::string message, std::string hint = {});

/// A diagnostic about a file as a whole.
Diagnostic diagnose_file(const Code& code, std::string file, std::string message, std::string hint = {});

Error usage_error(std::string message, std::string hint = {});

Diagnostic as_warning(Diagnostic diagnostic);

/// An Error with several independent causes. `diagnostic()` is the first.
class Errors : public Error {
public:
    explicit Errors(std::vector<Diagnostic> all);
    const std::vector<Diagnostic>& all() const { return *all_; }

private:
    std::shared_ptr<const std::vector<Diagnostic>> all_;
};

/// Every cause of `error`.
std::vector<Diagnostic> causes_of(const Error& error);

} // namespace yangsmith
