#pragma once

#include "data/fixed_schema.hpp"
#include "document/document.hpp"
#include "edit/tree_copy.hpp"

#include <mutex>

namespace yangsmith {

/// Data that has been read, or made of such, with all that it needs. Its nodes do not change.
struct HeldData {
    /// Never a fragment.
    std::shared_ptr<Tree> tree;
    std::shared_ptr<const Source> source;
    /// What the tree shares texts with.
    std::vector<std::shared_ptr<const void>> originals = {};

    struct Origin {
        SchemaChoice schema;
        /// Their folders are on the search path.
        std::vector<std::filesystem::path> inputs;
        /// Stands for the Toolkit.
        std::shared_ptr<const void> toolkit;
        /// Those that the options name.
        std::set<std::string> named_modules = {};
        Format format = Format::json;
        std::optional<ContentType> type = {};
        std::size_t max_errors = 0;
        std::string default_operation = {};
        bool is_set = false;
        /// Of a fragment: how many ancestors it was given.
        std::size_t parent_depth = 0;
    };
    std::shared_ptr<const Origin> origin = {};
    /// What `validate` would check it at.
    CheckLevel level = CheckLevel::partial;
    bool has_xml = false;
    /// Of an iPATCH, whose tree is empty.
    std::span<const CoreconfItem> items = {};
    /// Nodes from this id on are defaults that a query has added.
    NodeId first_implicit = std::numeric_limits<NodeId>::max();
    /// For a ValueParser, which adds texts to the tree.
    std::shared_ptr<std::mutex> mutex = std::make_shared<std::mutex>();
};
using Held = std::shared_ptr<const HeldData>;

/// Reads documents again until they have one schema, and makes their partial checks. Gives nothing after an error.
std::vector<Held> read_together(Workspace& workspace, const std::vector<std::shared_ptr<Document>>& documents,
                                Report& report);
/// The same, and opens them first.
std::vector<Held> read_together(Workspace& workspace, const std::vector<std::pair<Input, ReadOptions>>& inputs,
                                Report& report);

/// Several as one. Its `tree` is for the caller to set. Throws Error unless they have one schema.
struct JoinedData : HeldData {
    explicit JoinedData(const std::vector<Held>& parts);

    std::vector<Original> trees;
};

/// Another tree, made of the nodes of `data`.
std::shared_ptr<HeldData> derived_from(const Held& data, std::unique_ptr<Tree> tree);

/// The result has not been checked.
Held merge_data(const std::vector<Held>& parts, Report& report);
/// The result has been checked at `level`.
Held patch_data(const Held& base, const Held& edit, CheckLevel level, Report& report);

/// Reports the errors of the partial checks, and with `complete` all of those.
void check_held(const HeldData& data, CheckLevel level, Report& report);
/// Checks an operation or notification in full, with the datastore that it refers to. Other data is checked alone.
void check_with_datastore(const Held& data, const Held& datastore, Report& report);

} // namespace yangsmith
