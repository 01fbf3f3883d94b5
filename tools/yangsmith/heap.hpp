#pragma once

namespace yangsmith::tool {

/// Asks for the first part of the heap in huge pages. Faulting it in page by page is a fifth of a small job.
void prepare_heap();

} // namespace yangsmith::tool
