#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

/// Whether every value of one type is one of another.
struct TypeFit {
    enum class Verdict { fits, unknown, narrower };

    Verdict verdict;
    std::string reason = {};
};

/// The first member of `from` that fits no member of `to`.
TypeFit fit_of(const SchemaNode& from, const SchemaNode& to);

} // namespace yangsmith
