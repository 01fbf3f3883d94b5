#pragma once

#include <cstdint>
#include <optional>

namespace yangsmith::tool {

/// In bytes, from `ulimit -v` or `-d`.
std::optional<std::uint64_t> memory_limit();

/// Asks for the first part of the heap in huge pages. Faulting it in page by page is a fifth of a small job.
void prepare_heap();

} // namespace yangsmith::tool
