#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

/// Whether every value of one type is one of another.
struct TypeFit {
    enum class Verdict { fits, unknown, narrower };

    Verdict verdict;
    std::string reason = {};
};

/// The worst fit that a member of `from` has among the members of `to`.
TypeFit fit_of(const SchemaNode& from, const SchemaNode& to);

} // namespace yangsmith
