#pragma once

#include "document/envelope.hpp"
#include "document/path_inference.hpp"
#include "document/report.hpp"

#include <functional>

namespace yangsmith {

/// What to read, and how far to check it.
struct TreeRequest {
    Envelope envelope;
    SchemaChoice schema;
    /// Its `level` is what was asked for, if anything.
    ReadOptions options = {};
    /// For content of a type that can be complete.
    CheckLevel default_level = CheckLevel::partial;
    BuildOptions build = {};
    /// The `includes-defaults` of the set that this is the content of, if it is that of one; may be empty.
    std::optional<std::string> defaults_mode = {};
    /// Further checks, on a tree that may have errors.
    std::function<void(const Tree&, Findings&)> also_check = {};
    /// How many mount points are around it.
    unsigned mount_depth = 0;
    /// It is one of several that make a document, and the complete checks are left for that. An edit may have state.
    bool is_part = false;
};

struct LoadedTree {
    std::unique_ptr<Tree> tree;
    /// With the modules that the data has added.
    SchemaChoice schema;
    /// What it was checked as.
    std::optional<ContentType> type = {};
    CheckLevel level = CheckLevel::partial;
};

/// Reads a part of `input`, again as often as it names modules that the schema lacks, and checks it. Faults go to
/// `report`; those that leave nothing to check are thrown.
LoadedTree load_tree(const OpenedInput& input, Environment& environment, const TreeRequest& request, Report& report);

} // namespace yangsmith
