#pragma once

#include "base/hash.hpp"
#include "data/tree.hpp"

#include <bit>

namespace yangsmith {

/// A hash table from byte strings to nodes, in three flat arrays: it takes millions of keys without an allocation for
/// each.
class KeyIndex {
public:
    /// Empties the table, in time proportional to `expected`.
    void reset(std::size_t expected)
    {
        entries_.clear();
        bytes_.clear();
        slots_.assign(std::bit_ceil(2 * expected + 2), 0);
    }

    /// Adds the key, unless it is there. Gives the node that has had it since before, or `no_node`.
    NodeId insert(std::string_view key, NodeId node)
    {
        if (2 * entries_.size() + 2 > slots_.size()) {
            grow();
        }
        const auto hash = static_cast<std::uint32_t>(hash_bytes(key));
        std::uint32_t& slot = slots_[slot_of(key, hash)];
        if (slot != 0) {
            return entries_[slot - 1].node;
        }
        entries_.push_back({bytes_.size(), key.size(), hash, node});
        bytes_ += key;
        slot = static_cast<std::uint32_t>(entries_.size());
        return no_node;
    }

    std::optional<NodeId> find(std::string_view key) const
    {
        const std::uint32_t slot =
            slots_.empty() ? 0 : slots_[slot_of(key, static_cast<std::uint32_t>(hash_bytes(key)))];
        return slot != 0 ? std::optional{entries_[slot - 1].node} : std::nullopt;
    }

private:
    struct Entry {
        std::size_t begin;
        std::size_t size;
        std::uint32_t hash;
        NodeId node;
    };

    std::size_t slot_of(std::string_view key, std::uint32_t hash) const
    {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        for (; slots_[at] != 0; at = (at + 1) & mask) {
            const Entry& entry = entries_[slots_[at] - 1];
            if (entry.hash == hash && std::string_view{bytes_}.substr(entry.begin, entry.size) == key) {
                break;
            }
        }
        return at;
    }

    void grow()
    {
        slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), 0);
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            std::size_t at = entries_[i].hash & mask;
            while (slots_[at] != 0) {
                at = (at + 1) & mask;
            }
            slots_[at] = static_cast<std::uint32_t>(i + 1);
        }
    }

    /// Positions in `entries_`, counted from 1.
    std::vector<std::uint32_t> slots_;
    std::vector<Entry> entries_;
    std::string bytes_;
};

} // namespace yangsmith
