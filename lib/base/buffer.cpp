#include "base/buffer.hpp"

#include <cstdint>
#include <new>
#include <sys/mman.h>
#include <unistd.h>

namespace yangsmith {

void Buffer::grow(std::size_t count)
{
    const std::size_t capacity = size_ + size_ / 2 + count + 256;
    void* data = std::realloc(data_, capacity);
    if (data == nullptr) {
        throw std::bad_alloc{};
    }
    data_ = static_cast<char*>(data);
    capacity_ = capacity;
#ifdef MADV_HUGEPAGE
    // Faulting in a large block page by page takes longer than filling it. The advice covers the block's whole
    // mapping: one that is split cannot be moved without copying.
    if (constexpr std::size_t large = std::size_t{4} << 20U; capacity >= large) {
        const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
        const std::size_t lead = reinterpret_cast<std::uintptr_t>(data_) % page;
        madvise(data_ - lead, lead + capacity + sizeof(std::size_t), MADV_HUGEPAGE);
    }
#endif
}

} // namespace yangsmith
