#pragma once

#include <yangsmith/diagnostic.hpp>

#include <filesystem>

// Which files a job reads, and which a result may replace.
namespace yangsmith {

/// Told from the extension, in either case.
enum class FileKind {
    /// JSON, XML, CBOR and `.yid` files.
    data,
    /// Those, and `.jsonl`, `.ndjson` and `.cborseq` files.
    sequence,
    module,
    sid,
    package,
    /// Data, modules, `.sid` files and packages.
    any,
    /// Data, and spreadsheets.
    licences,
};

YANGSMITH_API bool is_file_of_kind(const std::filesystem::path& file, FileKind kind);

/// For a folder, the files of that kind in and below it, sorted, and what cannot be read there; one that has none is
/// reported. Anything else stands for itself.
YANGSMITH_API std::vector<std::filesystem::path> files_in(const std::filesystem::path& path, FileKind kind,
                                                          DiagnosticSink& sink);

/// The names in a file ("-" is standard input): one on a line, or if there is a NUL anywhere, one before each NUL.
/// Throws Error.
YANGSMITH_API std::vector<std::string> read_file_list(const std::filesystem::path& list);

/// Throws Error if writing `output` would replace `input`.
YANGSMITH_API void protect_input(const std::filesystem::path& input, const std::filesystem::path& output);

/// Throws Error if `output` is a module, or a `.sid` file, package or instance data set that a result of another kind
/// would replace. `kind` is that of the result, if it has one. A result of kind `data` has been converted from one of
/// `inputs`.
YANGSMITH_API void protect_other_kinds(const std::filesystem::path& output, std::optional<FileKind> kind,
                                       const std::vector<std::string>& inputs);

} // namespace yangsmith
