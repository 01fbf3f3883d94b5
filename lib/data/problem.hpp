#pragma once

#include "io/codes.hpp"

#include <fmt/format.h>

namespace yangsmith {

/// Why a value or name is refused, before it is known where it stands.
struct Problem {
    const Code* code = nullptr;
    std::string message = {};
    std::string hint = {};
    /// As in Diagnostic.
    std::string module = {};
};

/// Returns false, and gives `why` what `explain` returns. Callers that only try a value pass null, and no message is
/// ever built.
template <typename Explain> [[gnu::cold, gnu::noinline]] bool refuse(Problem* why, Explain explain)
{
    if (why != nullptr) {
        *why = explain();
    }
    return false;
}

} // namespace yangsmith
