#pragma once

#include <cstddef>
#include <cstring>

#include <string_view>
#include <utility>

namespace yangsmith {

/// Growable bytes. Unlike std::string it moves large blocks without copying them, so the peak memory of a large input
/// or output is its size. Large blocks are in huge pages where those are quicker to get: in a virtual machine,
/// the wrong size of page can take as long as all the work.
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(std::string_view bytes) { append(bytes); }
    Buffer(Buffer&& other) noexcept { swap(other); }
    Buffer& operator=(Buffer&& other) noexcept
    {
        swap(other);
        return *this;
    }
    ~Buffer();

    char* data() { return data_; }
    std::string_view view() const { return {data_, size_}; }
    std::size_t size() const { return size_; }
    /// How many more bytes fit without growing.
    std::size_t room() const { return capacity_ - size_; }

    /// Room for `count` more bytes; `commit` says how many were used.
    [[gnu::always_inline]] char* spare(std::size_t count)
    {
        if (size_ + count >= ready_) [[unlikely]] {
            make_ready(count);
        }
        return data_ + size_;
    }
    /// Makes room for `count` more bytes, without touching the memory.
    void reserve(std::size_t count);
    void commit(std::size_t count) { size_ += count; }

    void clear() { size_ = 0; }
    void remove_prefix(std::size_t count)
    {
        if (count > 0) {
            size_ -= count;
            std::memmove(data_, data_ + count, size_);
        }
    }

    [[gnu::always_inline]] void push(char byte)
    {
        *spare(1) = byte;
        ++size_;
    }
    void append(std::string_view bytes)
    {
        if (!bytes.empty()) {
            std::memcpy(spare(bytes.size()), bytes.data(), bytes.size());
            size_ += bytes.size();
        }
    }
    void fill(std::size_t count, char byte)
    {
        std::memset(spare(count), byte, count);
        size_ += count;
    }

private:
    void swap(Buffer& other) noexcept
    {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        std::swap(ready_, other.ready_);
    }

    void make_ready(std::size_t count);

    char* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    /// A large buffer is filled in steps up to here, and the pages of each step are mapped at once.
    std::size_t ready_ = 0;
};

} // namespace yangsmith
