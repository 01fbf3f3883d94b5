#pragma once

#include "options.hpp"

// Which files a batch reads and writes.
namespace yangsmith::tool {

struct BatchFile {
    std::filesystem::path path;
    /// Its place in a folder that mirrors the inputs.
    std::filesystem::path relative;
};

/// What is taken from a folder.
enum class Wanted { everything, data, sequences };

/// The operands and the files of the lists, with each folder replaced by its files. Modules among the operands go to
/// `schema` if there is anything else. Throws Error.
std::vector<BatchFile> batch_files(const std::vector<std::string>& operands, const std::vector<std::string>& lists,
                                   Wanted wanted, SchemaOptions& schema, Console& console);

/// The same for all paths to a file, whether or not it exists.
std::string place_of(const std::filesystem::path& file);

/// A result for each file, in a tree like theirs. Throws Error if one would take the place of another, or of another
/// input.
std::vector<std::filesystem::path> mirrored_targets(const std::vector<BatchFile>& files,
                                                    const std::filesystem::path& folder, Format format,
                                                    bool are_sequences);

} // namespace yangsmith::tool
