#include "base/buffer.hpp"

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

/// It is only advice, so a kernel that does not know it does no harm.
void advise(char* data, std::size_t size, int advice)
{
    const std::size_t lead = reinterpret_cast<std::uintptr_t>(data) % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    madvise(data - lead, lead + size, advice);
}

} // namespace

Buffer::~Buffer()
{
    std::free(data_);
}

void Buffer::reserve(std::size_t count)
{
    if (data_ != nullptr && count <= room()) {
        return;
    }
    std::size_t capacity = size_ + size_ / 2 + count + 256;
    const bool is_large = capacity >= large_block;
    if (is_large) {
        // Linux aligns a mapping to huge pages if it is a whole number of them, with what malloc adds.
        constexpr std::size_t overhead = 64;
        capacity = ((capacity + overhead) / huge_page + 1) * huge_page - overhead;
    }
    void* data = std::realloc(data_, capacity);
    if (data == nullptr) {
        throw std::bad_alloc{};
    }
    data_ = static_cast<char*>(data);
    capacity_ = capacity;
    if (is_large) {
        advise(data_, capacity, MADV_HUGEPAGE);
    }
}

void Buffer::forget(std::size_t begin, std::size_t count)
{
    const std::size_t lead = huge_page - reinterpret_cast<std::uintptr_t>(data_ + begin) % huge_page;
    if (count > lead) {
        madvise(data_ + begin + lead, (count - lead) / huge_page * huge_page, MADV_DONTNEED);
    }
}

void Buffer::map_pages(std::size_t begin, std::size_t count)
{
    advise(data_ + begin, count, MADV_POPULATE_WRITE);
}

void Buffer::make_ready(std::size_t count)
{
    reserve(count);
    const std::size_t mapped = std::max(ready_, size_);
    ready_ = std::min(capacity_, size_ + std::max(count, huge_page));
    if (size_ + count >= large_block && ready_ > mapped) {
        map_pages(mapped, ready_ - mapped);
    }
}

} // namespace yangsmith
