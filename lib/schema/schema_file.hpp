#pragma once

#include "schema/schema.hpp"

// A Schema as bytes, for the cache. Only the build that wrote them can read them.
namespace yangsmith {

std::string store_schema(const Schema& schema);

/// Null if `bytes` do not have that form.
std::shared_ptr<Schema> load_schema(std::string_view bytes);

} // namespace yangsmith
