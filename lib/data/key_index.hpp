#pragma once

#include "data/tree.hpp"
#include "util/hash.hpp"

#include <bit>
#include <span>
#include <utility>

namespace yangsmith {

/// A hash table from byte strings to nodes, in two flat arrays: it takes millions of keys without an allocation for
/// each.
class KeyIndex {
public:
    /// Empties the table, in time proportional to `expected`.
    void reset(std::size_t expected)
    {
        size_ = 0;
        entries_.clear();
        set_slots(std::bit_ceil(expected + expected / 2 + 2));
    }

    /// Adds the key, unless it is there. Gives the node that has had it since before, or `no_node`.
    NodeId insert(std::string_view key, NodeId node) { return place(store(key, node)); }

    std::optional<NodeId> find(std::string_view key) const
    {
        const Slot slot = size_ == 0 ? Slot{} : slots()[slot_of(key, static_cast<std::uint32_t>(hash_bytes(key)))];
        return slot.entry != 0 ? std::optional{entry_of(slot).node} : std::nullopt;
    }

private:
    /// Its key follows it.
    struct Entry {
        std::uint32_t size;
        NodeId node;
    };

    /// With the hash in it, a search rarely has to look at an entry that is another key's.
    struct Slot {
        std::uint32_t hash = 0;
        /// A position in `entries_`, in the size of an Entry and counted from 1.
        std::uint32_t entry = 0;
    };

    Slot* slots() { return reinterpret_cast<Slot*>(slots_.data()); }
    const Slot* slots() const { return reinterpret_cast<const Slot*>(slots_.view().data()); }
    const Entry& entry_of(Slot slot) const
    {
        return reinterpret_cast<const Entry*>(entries_.view().data())[slot.entry - 1];
    }

    static std::string_view key_of(const Entry& entry)
    {
        return {reinterpret_cast<const char*>(&entry + 1), entry.size};
    }

    /// Makes an entry, and gives the content of its slot.
    Slot store(std::string_view key, NodeId node)
    {
        const std::size_t words = 1 + (key.size() + sizeof(Entry) - 1) / sizeof(Entry);
        auto* entry = new (entries_.spare(words * sizeof(Entry))) Entry{static_cast<std::uint32_t>(key.size()), node};
        std::copy(key.begin(), key.end(), reinterpret_cast<char*>(entry + 1));
        const Slot slot{static_cast<std::uint32_t>(hash_bytes(key)),
                        static_cast<std::uint32_t>(entries_.size() / sizeof(Entry) + 1)};
        entries_.commit(words * sizeof(Entry));
        return slot;
    }

    NodeId place(Slot stored)
    {
        if (size_ + size_ / 2 + 2 > slot_count_) {
            grow();
        }
        Slot& slot = slots()[slot_of(key_of(entry_of(stored)), stored.hash)];
        if (slot.entry != 0) {
            return entry_of(slot).node;
        }
        slot = stored;
        ++size_;
        return no_node;
    }

    void set_slots(std::size_t count)
    {
        slots_.clear();
        slots_.fill(count * sizeof(Slot), 0);
        slot_count_ = count;
    }

    std::size_t slot_of(std::string_view key, std::uint32_t hash) const
    {
        std::size_t at = hash & (slot_count_ - 1);
        while (slots()[at].entry != 0 && (slots()[at].hash != hash || key_of(entry_of(slots()[at])) != key)) {
            at = (at + 1) & (slot_count_ - 1);
        }
        return at;
    }

    void grow()
    {
        const Buffer old = std::exchange(slots_, {});
        const std::span taken{reinterpret_cast<const Slot*>(old.view().data()), slot_count_};
        set_slots(std::max<std::size_t>(16, 2 * slot_count_));
        for (const Slot slot : taken) {
            std::size_t at = slot.hash & (slot_count_ - 1);
            while (slot.entry != 0 && slots()[at].entry != 0) {
                at = (at + 1) & (slot_count_ - 1);
            }
            slots()[at] = slot.entry != 0 ? slot : slots()[at];
        }
    }

    Buffer slots_;
    Buffer entries_;
    std::size_t slot_count_ = 0;
    std::size_t size_ = 0;
};

} // namespace yangsmith
