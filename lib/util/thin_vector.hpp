#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

namespace yangsmith {

/// A vector that takes the room of one pointer, for a member of very many objects that is mostly empty or short.
template <typename T> class ThinVector {
public:
    using value_type = T;

    ThinVector() = default;
    ThinVector(ThinVector&& other) noexcept : block_{std::exchange(other.block_, nullptr)} {}
    ThinVector& operator=(ThinVector&& other) noexcept
    {
        std::swap(block_, other.block_);
        return *this;
    }
    ~ThinVector()
    {
        std::destroy(begin(), end());
        ::operator delete(block_);
    }

    bool empty() const { return size() == 0; }
    std::size_t size() const { return block_ != nullptr ? block_->size : 0; }
    T* begin() { return block_ != nullptr ? reinterpret_cast<T*>(block_ + 1) : nullptr; }
    T* end() { return begin() + size(); }
    const T* begin() const { return const_cast<ThinVector*>(this)->begin(); }
    const T* data() const { return begin(); }
    const T* end() const { return begin() + size(); }
    const T& operator[](std::size_t position) const { return reinterpret_cast<const T*>(block_ + 1)[position]; }
    bool operator==(const ThinVector& other) const { return std::equal(begin(), end(), other.begin(), other.end()); }
    const T& front() const { return (*this)[0]; }
    const T& back() const { return (*this)[size() - 1]; }

    template <typename... Parts> T& emplace_back(Parts&&... parts)
    {
        if (block_ == nullptr || block_->size == block_->capacity) {
            grow();
        }
        T* added = new (reinterpret_cast<T*>(block_ + 1) + block_->size) T(std::forward<Parts>(parts)...);
        ++block_->size;
        return *added;
    }
    void push_back(T item) { emplace_back(std::move(item)); }

private:
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers.
    static constexpr std::size_t item_bytes = sizeof(T);

    /// The items follow it.
    struct alignas(8) Header {
        std::uint32_t size;
        std::uint32_t capacity;
    };

    void grow()
    {
        const auto count = static_cast<std::uint32_t>(size());
        const std::uint32_t capacity = count + count / 2 + 1;
        ThinVector larger;
        larger.block_ = new (::operator new(sizeof(Header) + capacity * item_bytes)) Header{count, capacity};
        std::uninitialized_move(begin(), end(), larger.begin());
        *this = std::move(larger);
    }

    Header* block_ = nullptr;
};

} // namespace yangsmith
