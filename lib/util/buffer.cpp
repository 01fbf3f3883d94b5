#include "util/buffer.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <span>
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

using Clock = std::chrono::steady_clock;

/// A huge page normally takes a fraction of the time of as many small ones. But some virtual machines hand free huge
/// pages back to their host, and then it takes several times as long. After a slow one, small pages do for a while.
constexpr std::chrono::microseconds slow_huge_page{1500};
constexpr std::chrono::milliseconds pause_after_slow_page{200};
std::atomic<Clock::time_point> small_pages_until;

/// True if it has asked for huge pages.
bool choose_page_size(std::span<char> block)
{
    const bool is_huge = Clock::now() >= small_pages_until.load();
    advise(block.data(), block.size(), is_huge ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
    return is_huge;
}

/// Not from malloc, whose header would leave the start in small pages, and whose heap would keep the block when freed.
char* map_block(char* old, std::size_t old_size, std::size_t size)
{
    void* block = old == nullptr ? mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                 : mremap(old, old_size, size, MREMAP_MAYMOVE);
    if (block == MAP_FAILED) {
        throw std::bad_alloc{};
    }
    choose_page_size({static_cast<char*>(block), size});
    return static_cast<char*>(block);
}

/// Has the kernel map the pages of a block from `begin` to the end of that huge page.
void map_pages(std::span<char> block, std::size_t begin)
{
    const bool is_huge = choose_page_size(block);
    const auto start = Clock::now();
    advise(block.data() + begin, next_huge_page(begin) - begin, MADV_POPULATE_WRITE);
    if (is_huge && Clock::now() - start > slow_huge_page) {
        small_pages_until = start + pause_after_slow_page;
    }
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
    std::size_t mapped = std::max(ready_, size_);
    ready_ = std::min(capacity_, next_huge_page(size_ + count));
    for (; capacity_ >= large_block && mapped < ready_; mapped = next_huge_page(mapped)) {
        map_pages({data_, capacity_}, mapped);
    }
}

} // namespace yangsmith
