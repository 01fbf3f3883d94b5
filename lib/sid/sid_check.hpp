#pragma once

#include "sid/module_items.hpp"

namespace yangsmith {

bool overlap(const AssignmentRange& a, const AssignmentRange& b);

/// A number with two items, or an item with two numbers. No change can be trusted to a file that has such.
std::vector<Diagnostic> check_numbers_are_unique(const SidFile& file);

/// That, and the ranges and statuses. The module is not needed.
std::vector<Diagnostic> check_by_itself(const SidFile& file);

/// Missing, stale and miswritten items. The schema must have all nodes.
std::vector<Diagnostic> check_against_module(const SidFile& file, const Schema& schema, const Module& module,
                                             Notation notation);

/// Numbers and ranges that `file` shares with an `other` of another module; of the same module, numbers that mean
/// something else.
std::vector<Diagnostic> check_against_other(const SidFile& file, const SidFile& other);

/// SIDs that have moved, vanished or been given to something else. `schema`, which may be null, lets a path be
/// recognised in another notation.
std::vector<Diagnostic> check_against_previous(const SidFile& file, const SidFile& previous, const Schema* schema);

} // namespace yangsmith
