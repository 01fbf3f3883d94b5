#include "heap.hpp"

#include "util/descriptor.hpp"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace yangsmith::tool {
namespace {

/// Whether memory that is never touched counts for nothing. It does count under a limit, or with strict overcommit.
[[maybe_unused]] bool is_address_space_free()
{
    const Descriptor policy{::open("/proc/sys/vm/overcommit_memory", O_RDONLY | O_CLOEXEC)};
    char mode = 0;
    return !memory_limit() && ::read(policy.get(), &mode, 1) == 1 && mode != '2';
}

} // namespace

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
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233 && __SIZEOF_POINTER__ == 8
    constexpr int huge_page = 2 << 20;
    // Advice holds only for what the heap has when it is given. So the heap grows once, and is never trimmed.
    constexpr int reserve = 1 << 30;
    if (!is_address_space_free() || mallopt(M_TOP_PAD, reserve) != 1) {
        return;
    }
    // A huge page is only had where no small one is yet. So this block, never used, reaches almost to the next
    // boundary. It is just too large for what the heap has, and is kept from getting a mapping of its own.
    mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
    mallopt(M_TRIM_THRESHOLD, -1);
    auto* const end = static_cast<char*>(sbrk(0));
    const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(end) % huge_page;
    [[maybe_unused]] static void* volatile filler = nullptr;
    filler = std::malloc(gap + mallinfo2().keepcost - 128);
    if (static_cast<char*>(sbrk(0)) - end >= reserve) {
        madvise(end + gap, reserve - huge_page, MADV_HUGEPAGE);
    }
    mallopt(M_TOP_PAD, huge_page);
#endif
}

} // namespace yangsmith::tool
