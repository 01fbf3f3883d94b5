#include "util/buffer.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <sys/mman.h>
#include <unistd.h>

namespace yangsmith {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// From this size on, faulting in a block page by page takes longer than filling it.
constexpr std::size_t large_block = 2 * huge_page;

constexpr std::size_t next_huge_page(std::size_t offset)
{
    return (offset / huge_page + 1) * huge_page;
}

/// It is only advice, so a kernel that does not know it does no harm.
void advise(char* data, std::size_t size, int advice)
{
    const std::size_t lead = reinterpret_cast<std::uintptr_t>(data) % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    madvise(data - lead, lead + size, advice);
}

/// Not from malloc, whose header would leave the start in small pages, and whose heap would keep the block when freed.
char* map_block(char* old, std::size_t old_size, std::size_t size)
{
    void* block = old == nullptr ? mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                 : mremap(old, old_size, size, MREMAP_MAYMOVE);
    if (block == MAP_FAILED) {
        throw std::bad_alloc{};
    }
    advise(static_cast<char*>(block), size, MADV_HUGEPAGE);
    return static_cast<char*>(block);
}

} // namespace

Buffer::~Buffer()
{
    if (capacity_ >= large_block) {
        munmap(data_, capacity_);
    } else {
        std::free(data_);
    }
}

void Buffer::reserve(std::size_t count)
{
    if (data_ != nullptr && count <= room()) {
        return;
    }
    std::size_t capacity = size_ + size_ / 2 + count + 256;
    if (capacity < large_block) {
        void* data = std::realloc(data_, capacity);
        data_ = data != nullptr ? static_cast<char*>(data) : throw std::bad_alloc{};
    } else {
        // Linux aligns a mapping to huge pages if it is a whole number of them.
        capacity = next_huge_page(capacity);
        const bool is_mapped = capacity_ >= large_block;
        char* block = map_block(is_mapped ? data_ : nullptr, capacity_, capacity);
        if (!is_mapped) {
            std::copy_n(data_, size_, block);
            std::free(data_);
        }
        data_ = block;
    }
    capacity_ = capacity;
}

void Buffer::make_ready(std::size_t count)
{
    reserve(count);
    const std::size_t mapped = std::max(ready_, size_);
    ready_ = std::min(capacity_, next_huge_page(size_ + count));
    if (size_ + count >= large_block && ready_ > mapped) {
        advise(data_ + mapped, ready_ - mapped, MADV_POPULATE_WRITE);
    }
}

} // namespace yangsmith
