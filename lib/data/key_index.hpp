#pragma once

#include "data/tree.hpp"
#include "util/hash.hpp"

#include <bit>
#include <span>
#include <utility>

namespace yangsmith {

/// A hash table from byte strings to nodes or other numbers, in flat arrays: it takes millions of keys without an
/// allocation for each. It is filled by `insert`. An empty one can also be filled by `add` and then `finish`, which is
/// faster for a large table and keeps every number of a repeated key.
class KeyIndex {
public:
    /// Empties the table, in time proportional to `expected`.
    void reset(std::size_t expected = 0)
    {
        size_ = 0;
        entries_.clear();
        set_slots(expected);
    }

    /// Adds the key, unless it is there. Gives the node that has had it since before, or `no_node`.
    NodeId insert(std::string_view key, NodeId node)
    {
        if (size_ + size_ / 2 + 2 > slots().size()) {
            grow();
        }
        const Slot stored = store(key, node);
        Slot& slot = slot_for(stored);
        if (slot.entry != 0) {
            return entry_at(slot.entry).node;
        }
        slot = stored;
        ++size_;
        return no_node;
    }

    void add(std::string_view key, NodeId node) { added_.push_back(store(key, node)); }

    /// From the last to the first, so that the entries of a key are chained in the order in which they were added.
    void finish()
    {
        constexpr std::size_t ahead = 16;
        set_slots(added_.size());
        for (std::size_t i = added_.size(); i-- > 0;) {
            // Waiting for one slot at a time would take most of the time.
            __builtin_prefetch(&slots()[added_[i - std::min(i, ahead)].hash & (slots().size() - 1)]);
            place(added_[i]);
        }
        has_repeats_ = size_ < added_.size();
        added_.clear();
    }

    /// How many different keys it has.
    std::size_t size() const { return size_; }
    bool contains(std::string_view key) const { return first_of(key) != 0; }

    std::optional<NodeId> find(std::string_view key) const
    {
        const std::uint32_t first = first_of(key);
        return first != 0 ? std::optional{entry_at(first).node} : std::nullopt;
    }

    template <typename Visit> void for_each(std::string_view key, Visit visit) const
    {
        for (std::uint32_t at = first_of(key); at != 0; at = entry_at(at).next) {
            visit(entry_at(at).node);
        }
    }

    /// Calls `visit(node, first)` for each node whose key was added before, in no particular order.
    template <typename Visit> void for_each_repeat(Visit visit) const
    {
        for (const Slot slot : slots().first(has_repeats_ ? slots().size() : 0)) {
            for (std::uint32_t at = slot.entry; at != 0 && (at = entry_at(at).next) != 0;) {
                visit(entry_at(at).node, entry_at(slot.entry).node);
            }
        }
    }

private:
    /// Its key follows it. Entries are referred to by their position in `entries_`, in words and counted from 1.
    struct Entry {
        std::uint32_t size;
        NodeId node;
        /// The next entry with this key, or 0.
        std::uint32_t next = 0;

        std::string_view key() const { return {reinterpret_cast<const char*>(this + 1), size}; }
    };
    static constexpr std::size_t word = alignof(Entry);

    /// With the hash in it, a search rarely has to look at an entry that is another key's.
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t entry = 0;
    };

    static std::span<const Slot> slots_in(const Buffer& bytes)
    {
        return {reinterpret_cast<const Slot*>(bytes.view().data()), bytes.size() / sizeof(Slot)};
    }
    std::span<const Slot> slots() const { return slots_in(slots_); }
    const Entry& entry_at(std::uint32_t at) const
    {
        return *reinterpret_cast<const Entry*>(entries_.view().data() + (at - 1) * word);
    }

    Slot store(std::string_view key, NodeId node)
    {
        const std::size_t bytes = sizeof(Entry) + (key.size() + word - 1) / word * word;
        auto* entry = new (entries_.spare(bytes)) Entry{static_cast<std::uint32_t>(key.size()), node};
        std::copy(key.begin(), key.end(), reinterpret_cast<char*>(entry + 1));
        entries_.commit(bytes);
        return {static_cast<std::uint32_t>(hash_bytes(key)),
                static_cast<std::uint32_t>((entries_.size() - bytes) / word + 1)};
    }

    /// Puts it in front of the entries with its key.
    void place(Slot stored)
    {
        const Slot earlier = std::exchange(slot_for(stored), stored);
        if (earlier.entry != 0) {
            reinterpret_cast<Entry*>(entries_.data() + (stored.entry - 1) * word)->next = earlier.entry;
        } else {
            ++size_;
        }
    }

    void set_slots(std::size_t keys)
    {
        slots_.clear();
        slots_.fill(std::bit_ceil(keys + keys / 2 + 2) * sizeof(Slot), 0);
    }

    /// The first slot that is free, or has this hash and an entry that `is_it` accepts.
    template <typename Test> std::size_t search(std::uint32_t hash, Test is_it) const
    {
        const auto all = slots();
        std::size_t at = hash & (all.size() - 1);
        while (all[at].entry != 0 && (all[at].hash != hash || !is_it(entry_at(all[at].entry)))) {
            at = (at + 1) & (all.size() - 1);
        }
        return at;
    }

    Slot& slot_for(Slot stored)
    {
        const auto is_it = [&](const Entry& entry) { return entry.key() == entry_at(stored.entry).key(); };
        return reinterpret_cast<Slot*>(slots_.data())[search(stored.hash, is_it)];
    }

    std::uint32_t first_of(std::string_view key) const
    {
        const auto is_it = [&](const Entry& entry) { return entry.key() == key; };
        return size_ == 0 ? 0 : slots()[search(static_cast<std::uint32_t>(hash_bytes(key)), is_it)].entry;
    }

    void grow()
    {
        const Buffer old = std::exchange(slots_, {});
        set_slots(std::exchange(size_, 0) + 8);
        for (const Slot slot : slots_in(old)) {
            if (slot.entry != 0) {
                place(slot);
            }
        }
    }

    Buffer slots_;
    Buffer entries_;
    std::vector<Slot> added_;
    std::size_t size_ = 0;
    bool has_repeats_ = false;
};

} // namespace yangsmith
