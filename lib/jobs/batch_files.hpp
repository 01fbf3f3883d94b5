#pragma once

#include <yangsmith/batch.hpp>
#include <yangsmith/files.hpp>

// Which files a batch reads and writes.
namespace yangsmith {

struct BatchFile {
    std::filesystem::path path;
    /// Its place in a folder that mirrors the inputs.
    std::filesystem::path relative;
    /// Empty if its result gets no file of its own.
    std::filesystem::path target = {};
};

/// The inputs, with each folder replaced by its files of that kind.
std::vector<BatchFile> batch_files(const Batch& batch, FileKind kind, DiagnosticSink& sink);

/// The same for all paths to a file, whether or not it exists.
std::string place_of(const std::filesystem::path& file);

/// Gives each file a target in the output folder. Throws Error if one would take the place of another, or of another
/// input.
void choose_targets(std::vector<BatchFile>& files, const Batch& batch, Format format);

} // namespace yangsmith
