#pragma once

#include <cstdint>
#include <optional>

namespace yangsmith::tool {

/// In bytes, from `ulimit -v` or `-d`.
std::optional<std::uint64_t> memory_limit();

/// Asks for the heap in huge pages. Faulting it in page by page can be a fifth of a small job, and half of a large one.
void prepare_heap();

} // namespace yangsmith::tool
