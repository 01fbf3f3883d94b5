#pragma once

#include <yangsmith/toolkit.hpp>

// One job over many files, on the threads of `SchemaOptions::threads`. See docs/batch.md.
namespace yangsmith {

struct Batch {
    /// Files and folders; "-" is standard input.
    std::vector<std::filesystem::path> inputs = {};
    /// Each file is JSON Lines or a CBOR sequence.
    bool sequences = false;
    /// A file with a warning has failed.
    bool strict = false;
    /// The file that the caller writes the result or the diagnostics to, if there is one; "-" is standard output.
    std::filesystem::path output_file = {};
    /// For `convert_batch`: each result goes to a file below this folder, in a tree like that of the inputs.
    std::filesystem::path output_folder = {};
    /// After success, this file gets Make rules that name the inputs and what their schemas were made from.
    std::filesystem::path depfile = {};
    /// The target of the rule; by default each converted file.
    std::filesystem::path dep_target = {};
    /// For `validate_batch`: the files are parts of one document, merged in their order.
    bool merge = false;
};

/// Hears of a batch in the order of its files. The calls may come from any thread, but one at a time.
class YANGSMITH_API BatchListener : public DiagnosticSink {
public:
    /// `done` of `all` files are finished, and `failed` of those have failed.
    virtual void file_done(std::size_t /*done*/, std::size_t /*failed*/, std::size_t /*all*/) {}
    /// A record of a sequence is finished, and the next may take long to arrive.
    virtual void record_done() {}
    /// The output for a file that the batch names itself. Unlike the others, this may be called by several threads at
    /// once.
    virtual std::unique_ptr<Output> open(const std::filesystem::path& file);
};

/// Throws Error if the members of `batch` contradict each other.
YANGSMITH_API Status validate_batch(Toolkit& toolkit, const Batch& batch, const ReadOptions& options,
                                    BatchListener& listener);

/// The same. Without an `output_folder`, `output` gets the results in the order of the files. `write` must have a
/// format.
YANGSMITH_API Status convert_batch(Toolkit& toolkit, const Batch& batch, const ReadOptions& read,
                                   const WriteOptions& write, Output& output, BatchListener& listener);

} // namespace yangsmith
