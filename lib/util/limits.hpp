#pragma once

#include <cstddef>
#include <cstdint>

/// What the tool refuses to go beyond. docs/limits.md lists these for users.
namespace yangsmith::limits {

/// Offsets into an input are 32 bits wide.
constexpr std::size_t input_bytes = std::size_t{2} << 30U;
/// What does not tell its size has to be taken in before it can be refused: a pipe, a device, a record of a sequence.
constexpr std::size_t stream_bytes = std::size_t{256} << 20U;
/// A pipe or device is judged by so much of it, before more is read.
constexpr std::size_t stream_start_bytes = std::size_t{256} << 10U;
/// Nested objects, arrays, tags, elements or statements.
constexpr unsigned nesting = 256;
/// Of an XML namespace, which each element may make us look at again.
constexpr std::size_t namespace_bytes = 1024;
/// Modules that import or include each other, one after the other.
constexpr unsigned import_chain = 1000;
/// What a module or grouping comes to with its `uses` expanded; and a typedef, identity or feature with all that it
/// builds on.
constexpr std::size_t expanded_nodes = 2'000'000;
constexpr std::size_t expanded_definitions = 50'000;
/// Schemas that are kept in memory for reuse, and the nodes that they may have together.
constexpr std::size_t kept_schemas = 256;
constexpr std::size_t kept_nodes = 1'000'000;
/// Of the files in the schema cache together. A schema that compiles faster than this is not stored.
constexpr std::size_t cache_bytes = std::size_t{256} << 20U;
constexpr unsigned cached_milliseconds = 25;

/// Readings of one document with other modules, for names that lack theirs.
constexpr std::size_t module_trials = 200;

/// Faulty statements that are set aside one after the other, each with a compilation of its own.
constexpr unsigned compile_rounds = 200;

/// Nodes that the expressions of one document may visit: so many, and so many more for each node that it has.
constexpr std::uint64_t xpath_steps = 200'000'000;
constexpr std::uint64_t xpath_steps_per_node = 1000;
/// Backtracking steps for one value against one pattern.
constexpr std::uint32_t pattern_steps = 10'000'000;
constexpr std::size_t pattern_stack_bytes = std::size_t{256} << 20U;

/// Files in a chain of `same-schema-as-file`, and mount points within each other.
constexpr unsigned schema_chain = 64;
/// Packages that one includes, and mounts that it has, directly or not.
constexpr std::size_t packages = 100'000;
constexpr std::size_t mounts = 10'000;
/// Levels of add-ons that are listed below an entitlement.
constexpr std::size_t add_on_levels = 64;
/// What the parts of a workbook may unpack to, and what its cells may take.
constexpr std::size_t workbook_bytes = std::size_t{256} << 20U;
/// The rows at the top of a sheet among which its header is looked for.
constexpr std::size_t title_rows = 100;
/// The latest records of one product on one device that are tried as the renewal of another.
constexpr std::size_t successors = 64;
/// Of a sample, and of one list in it.
constexpr std::size_t sample_nodes = 1'000'000;
constexpr std::size_t sample_entries = 256;
constexpr std::size_t fetched_bytes = std::size_t{256} << 20U;
constexpr long fetch_seconds = 60;
} // namespace yangsmith::limits
