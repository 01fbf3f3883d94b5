#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <string_view>
#include <vector>

namespace yangsmith {

/// Keeps strings at fixed addresses until it is destroyed.
class TextArena {
public:
    std::string_view keep(std::string_view text)
    {
        if (text.empty()) {
            return "";
        }
        if (text.size() > left_) {
            left_ = std::max(text.size(), block_size);
            next_ = blocks_.emplace_back(new char[left_]).get();
        }
        std::memcpy(next_, text.data(), text.size());
        const std::string_view kept{next_, text.size()};
        next_ += text.size();
        left_ -= text.size();
        return kept;
    }

private:
    static constexpr std::size_t block_size = std::size_t{32} << 10U;
    std::vector<std::unique_ptr<char[]>> blocks_;
    char* next_ = nullptr;
    std::size_t left_ = 0;
};

/// An array that grows without moving its elements, and so without doubling its memory.
template <typename T> class StableArray {
public:
    T& operator[](std::size_t index) { return blocks_[index / block_size][index % block_size]; }
    const T& operator[](std::size_t index) const { return blocks_[index / block_size][index % block_size]; }
    std::size_t size() const { return size_; }

    T& push_back(const T& element)
    {
        if (size_++ % block_size == 0) {
            blocks_.emplace_back().reserve(block_size);
        }
        return blocks_.back().emplace_back(element);
    }

private:
    static constexpr std::size_t block_size = 2048;
    std::vector<std::vector<T>> blocks_;
    std::size_t size_ = 0;
};

} // namespace yangsmith
