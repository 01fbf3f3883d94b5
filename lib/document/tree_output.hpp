#pragma once

#include "codec/coreconf.hpp"
#include "document/environment.hpp"
#include "document/report.hpp"
#include "document/schema_choice.hpp"

namespace yangsmith {

/// Where a tree has come from, and what is to be written around it.
struct TreeOutput {
    Environment& environment;
    const SchemaChoice& schema;
    const Source& source;
    /// Of the input.
    Format format;
    /// See WriteContext.
    bool is_bare = false;
    bool is_edit = false;
    const RawMember* header = nullptr;
    /// If set, its `items` are written in place of the tree.
    std::optional<CoreconfPayload> payload = {};
    const std::vector<CoreconfItem>* items = nullptr;

    /// Writes `tree` if the job has no errors, and has none in writing.
    void write(const Tree& tree, WriteOptions options, Output& output, Report& report) const;
};

} // namespace yangsmith
