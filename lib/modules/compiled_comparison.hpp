#pragma once

#include "compile/module_finder.hpp"
#include "compile/schema_request.hpp"
#include "modules/schema_comparison.hpp"

namespace yangsmith {

/// One side of a comparison. Each module of its request has a file.
struct ComparedSide {
    SchemaRequest request;
    ModuleFinder& finder;
    /// After `compare_sides`, which has made the request the one that gave it. Null if nothing compiles.
    std::shared_ptr<const Schema> schema = {};
    /// Only what one device has of the modules is of interest, and not what they offer to others.
    bool is_device = false;
};

struct CompiledDiff {
    std::vector<SchemaChange> changes;
    /// The modules whose effect on nodes has been compared.
    std::set<std::string> compiled;
    /// What does not compile, and so was not compared.
    std::vector<std::string> shortfalls;
};

/// Compiles both sides as far as they compile, without the modules that are `left_out`, and compares the nodes.
CompiledDiff compare_sides(ComparedSide& older, ComparedSide& newer, std::set<std::string> left_out,
                           const std::filesystem::path& cache_folder);

} // namespace yangsmith
