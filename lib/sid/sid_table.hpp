#pragma once

#include "data/problem.hpp"
#include "sid/sid_finder.hpp"

#include <unordered_map>

namespace yangsmith {

/// Between SIDs and the nodes and identities of one Schema.
class SidTable {
public:
    /// No SID can be this.
    static constexpr Sid none = ~Sid{0};

    /// One of the two is set.
    struct Item {
        const SchemaNode* node = nullptr;
        const Identity* identity = nullptr;
    };

    /// `modules` are the ones that need SIDs. Throws Error if the file of one cannot be read.
    SidTable(const Schema& schema, const std::vector<const Module*>& modules, SidFinder& finder);

    /// `none` if it has no SID, or shares one with another item.
    Sid sid_of(const SchemaNode& node) const { return node_sids_[node.index]; }
    Sid sid_of(const Identity& identity) const { return identity_sids_[identity.index]; }
    /// Null if the SID is unknown or is shared.
    const Item* find(Sid sid) const;

    /// Why there is no SID for it.
    Problem explain(const SchemaNode& node) const;
    Problem explain(const Identity& identity) const;
    /// Why `find` gives null for a SID that one of the files in use has; nothing if none of them has it.
    std::optional<Problem> explain(Sid sid) const;

    void add_files_used(FileSet& files) const;

private:
    void bind(Sid sid, Item item);
    Problem explain_missing(const Module& module, const std::string& what, const SidItem* item) const;

    std::vector<Sid> node_sids_;
    std::vector<Sid> identity_sids_;
    std::unordered_map<Sid, Item, NumberHash> items_;
    std::unordered_map<Sid, Problem, NumberHash> conflicts_;
    std::unordered_map<const Module*, const SidFile*> files_;
};

} // namespace yangsmith
