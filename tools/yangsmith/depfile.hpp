#pragma once

#include "batch.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace yangsmith::tool {

struct Rule {
    std::filesystem::path target;
    std::vector<std::filesystem::path> inputs = {};
};

/// Before the run. Throws Error if there is no target, if the depfile would replace another file of the run, or if Make
/// cannot read a name.
std::vector<Rule> rules_for(const std::vector<BatchFile>& files, const std::vector<std::filesystem::path>& targets,
                            const BatchOptions& options, const Console& console);

/// Rules for Make, in which each target depends on `schema_files` as well. Those get empty rules, so that
/// Make goes on when one has been removed. Throws Error for a name that Make cannot read.
std::string depfile_text(const std::vector<Rule>& rules, const std::vector<std::filesystem::path>& schema_files);

} // namespace yangsmith::tool
