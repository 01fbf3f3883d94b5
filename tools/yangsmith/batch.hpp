#pragma once

#include "batch_files.hpp"

#include <yangsmith/toolkit.hpp>

#include <functional>

// Runs one job over many inputs.
namespace yangsmith::tool {

struct BatchOptions {
    /// 0 for one on each core.
    std::size_t jobs = 0;
    std::vector<std::string> lists;
    bool sequences = false;
    /// Whether the job writes one.
    bool has_results = false;
    std::string depfile;
    std::string dep_target;
};

/// -j, --files-from, --seq, --depfile and --dep-target.
std::vector<Option> batch_options(BatchOptions& target);

/// Gets a file, or a record of one.
using BatchJob = std::function<Status(Toolkit&, const Input&, Output&, DiagnosticSink&)>;

/// Results and diagnostics reach the console in the order of the files. With `targets`, each result goes to its own
/// file instead. Throws Error if the schema options are wrong.
Status run_batch(const std::vector<BatchFile>& files, const std::vector<std::filesystem::path>& targets,
                 const BatchOptions& options, const SchemaOptions& schema, std::optional<Format> format,
                 Console& console, const BatchJob& job);

} // namespace yangsmith::tool
