#pragma once

#include "base/buffer.hpp"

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

/// Keeps objects at fixed addresses, in blocks that grow.
template <typename T> class Pool {
public:
    static_assert(std::is_trivially_destructible_v<T>);

    T& add()
    {
        if (left_ == 0) {
            left_ = std::size_t{256} << std::min<std::size_t>(3 * blocks_.size(), 9);
            blocks_.emplace_back().reserve(left_ * sizeof(T));
            blocks_.back().map_pages(0, left_ * sizeof(T));
            next_ = reinterpret_cast<T*>(blocks_.back().data());
        }
        --left_;
        return *new (next_++) T{};
    }

private:
    std::vector<Buffer> blocks_;
    T* next_ = nullptr;
    std::size_t left_ = 0;
};

} // namespace yangsmith
