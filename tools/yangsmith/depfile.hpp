#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace yangsmith::tool {

struct Rule {
    std::filesystem::path target;
    std::vector<std::filesystem::path> inputs = {};
};

/// Rules for Make, in which each target depends on `schema_files` as well. Those get empty rules, so that
/// Make goes on when one has been removed. Throws Error for a name that Make cannot read.
std::string depfile_text(const std::vector<Rule>& rules, const std::vector<std::filesystem::path>& schema_files);

} // namespace yangsmith::tool
