#pragma once

#include "entitlement/inventory.hpp"

namespace yangsmith {

/// Finds the renewals of records. docs/entitlements.md has the rule.
class Succession {
public:
    Succession(const Inventory& inventory, std::int64_t now);

    /// The latest record that takes its place, or null.
    const Entitlement* successor(const Entitlement& old) const;

private:
    struct Candidate {
        /// Stands for a product on an element, or on none.
        std::uint64_t key;
        /// Negative, so that the latest comes first.
        std::int64_t end;
        /// Among the entitlements of the inventory.
        std::size_t position;
        const Entitlement* entry;

        bool operator==(const Candidate&) const = default;
        bool operator<(const Candidate& other) const
        {
            return std::tie(key, end, position) < std::tie(other.key, other.end, other.position);
        }
    };

    void sort_into_buckets();
    std::size_t bucket_of(std::uint64_t key) const { return key & (bucket_starts_.size() - 2); }
    bool replaces(const Entitlement& later, const Entitlement& old) const;

    const Inventory& inventory_;
    std::int64_t now_;
    /// In buckets by their keys, and sorted within each.
    std::vector<Candidate> candidates_;
    /// A power of two of them, and the end of the last.
    std::vector<std::uint32_t> bucket_starts_;
};

} // namespace yangsmith
