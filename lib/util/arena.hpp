#pragma once

#include "util/buffer.hpp"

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

    /// Takes over what `other` has kept.
    void take_from(TextArena& other)
    {
        std::move(other.blocks_.begin(), other.blocks_.end(), std::back_inserter(blocks_));
        other = {};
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
    Pool() = default;
    Pool(const Pool&) = delete;
    Pool& operator=(const Pool&) = delete;
    ~Pool()
    {
        for (Buffer& block : blocks_) {
            std::destroy_n(reinterpret_cast<T*>(block.data()), block.size() / sizeof(T));
        }
    }

    template <typename... Parts> T& add(Parts&&... parts)
    {
        if (blocks_.empty() || blocks_.back().room() < sizeof(T)) [[unlikely]] {
            add_block();
        }
        Buffer& block = blocks_.back();
        T* added = new (block.data() + block.size()) T{std::forward<Parts>(parts)...};
        block.commit(sizeof(T));
        return *added;
    }

private:
    void add_block()
    {
        const std::size_t bytes = std::size_t{16384} << std::min<std::size_t>(3 * blocks_.size(), 8);
        blocks_.emplace_back().spare(std::max(bytes, sizeof(T)));
    }

    std::vector<Buffer> blocks_;
};

} // namespace yangsmith
