#include "heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace yangsmith::tool {

std::optional<std::uint64_t> memory_limit()
{
    rlim_t lowest = RLIM_INFINITY;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) {
            lowest = std::min(lowest, limit.rlim_cur);
        }
    }
    return lowest != RLIM_INFINITY ? std::optional<std::uint64_t>{lowest} : std::nullopt;
}

void prepare_heap()
{
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
    constexpr int huge_page = 2 << 20;
    constexpr int step = 16 * huge_page;
    // The heap will grow by whole steps or not at all, which under a limit would fail too early.
    if (memory_limit()) {
        return;
    }
    // Blocks that are large enough for huge pages of their own stay out of the heap, where they could not be moved.
    if (mallopt(M_TOP_PAD, step) != 1 || mallopt(M_MMAP_THRESHOLD, 2 * huge_page) != 1) {
        return;
    }
    // A huge page is only had where no small one is yet. So this block, never used, reaches almost to the next
    // boundary, and has the heap grow.
    auto* const end = static_cast<char*>(sbrk(0));
    const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(end) % huge_page;
    [[maybe_unused]] static void* volatile filler = nullptr;
    filler = std::malloc(gap + mallinfo2().keepcost - 128);
    if (static_cast<char*>(sbrk(0)) - end >= step) {
        madvise(end + gap, step - huge_page, MADV_HUGEPAGE);
    }
#endif
}

} // namespace yangsmith::tool
