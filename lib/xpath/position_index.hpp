#pragma once

#include "data/key_index.hpp"

#include <vector>

namespace yangsmith {

/// Tells at which positions of a node-set a text is found.
class PositionIndex {
public:
    explicit PositionIndex(std::size_t expected)
    {
        firsts_.reset(expected);
        links_.reserve(expected + 1);
    }

    /// For each text, positions must be added in ascending order.
    void add(std::string_view text, std::uint32_t position)
    {
        const auto added = static_cast<std::uint32_t>(links_.size());
        links_.push_back({position, 0, added});
        if (const std::uint32_t first = firsts_.insert(text, added); first != 0) {
            links_[std::exchange(links_[first].last, added)].next = added;
        } else {
            ++size_;
        }
    }

    /// How many different texts it has.
    std::size_t size() const { return size_; }
    bool contains(std::string_view text) const { return firsts_.find(text).has_value(); }

    std::optional<std::uint32_t> first(std::string_view text) const
    {
        const auto link = firsts_.find(text);
        return link ? std::optional{links_[*link].position} : std::nullopt;
    }

    template <typename Visit> void for_each(std::string_view text, Visit visit) const
    {
        for (std::uint32_t link = firsts_.find(text).value_or(0); link != 0; link = links_[link].next) {
            visit(links_[link].position);
        }
    }

private:
    /// The positions of one text are a chain, whose first link knows the last. Link 0 ends a chain.
    struct Link {
        std::uint32_t position = 0;
        std::uint32_t next = 0;
        std::uint32_t last = 0;
    };

    KeyIndex firsts_;
    std::vector<Link> links_{Link{}};
    std::size_t size_ = 0;
};

} // namespace yangsmith
