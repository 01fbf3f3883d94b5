#pragma once

#include "jobs/batch_files.hpp"

namespace yangsmith {

struct MakeRule {
    std::filesystem::path target;
    std::vector<std::filesystem::path> inputs = {};
};

/// Before the run. Throws Error if there is no target, if the depfile would replace another file of the run, or if Make
/// cannot read a name.
std::vector<MakeRule> rules_for(const std::vector<BatchFile>& files, const Batch& batch, bool has_results);

/// Each target depends on `schema_files` as well. Those get empty rules, so that Make goes on when one has been
/// removed. Throws Error for a name that Make cannot read.
std::string depfile_text(const std::vector<MakeRule>& rules, const std::vector<std::filesystem::path>& schema_files);

} // namespace yangsmith
