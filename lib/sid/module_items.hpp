#pragma once

#include "sid/sid_file.hpp"

namespace yangsmith {

/// How a file writes its items.
enum class Notation { standard, pyang, draft_2016 };

/// Something of a module that can have a SID.
struct ModuleItem {
    ItemNamespace kind;
    /// For a node, its path in the notation.
    std::string identifier;
    const SchemaNode* node = nullptr;
    /// A file that lacks it is complete all the same.
    bool is_optional = false;

    /// Its `type` in the 2016 format.
    std::string_view type_2016() const;
};

/// The items of a module, in the order in which they get their SIDs. The schema must have all nodes.
std::vector<ModuleItem> items_of(const Schema& schema, const Module& module, Notation notation);

/// The notation of a file, as far as its paths tell; else the one that its description names.
Notation notation_of(const SidFile& file, const Schema& schema, const Module& module, std::string_view description);

/// Which items of a file stand for which items of its module.
struct ItemMatch {
    static constexpr std::size_t none = ~std::size_t{0};
    /// Positions in the module's items, by position in the file.
    std::vector<std::size_t> module_item;
    /// And the other way.
    std::vector<std::size_t> file_item;
};

/// Pairs items in whatever notation the file has them. What is left is paired, if it can be, across the faults of
/// pyang's paths and across choices and cases that have changed.
ItemMatch match_items(const SidFile& file, const std::vector<ModuleItem>& items, const Schema& schema,
                      Notation notation);

} // namespace yangsmith
