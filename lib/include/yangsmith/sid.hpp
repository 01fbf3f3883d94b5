#pragma once

#include <yangsmith/toolkit.hpp>

#include <cstdint>

// `.sid` files (RFC 9595). A module is given as NAME, NAME@VERSION or a file.
namespace yangsmith {

struct SidRange {
    std::uint64_t entry_point = 0;
    std::uint64_t size = 0;
};

enum class SidPathStyle {
    /// Without choices and cases, as in the RFC.
    standard,
    /// With them, and with SIDs for them.
    pyang,
};

/// The identifier that an item had, and the one that it has now. A path takes those below it along.
struct SidRename {
    std::string from;
    std::string to;
};

struct SidOptions {
    /// Ranges to add.
    std::vector<SidRange> ranges = {};
    /// For a new or migrated file; an update keeps the file's own.
    SidPathStyle style = SidPathStyle::standard;
    /// For a new file.
    Dialect dialect = Dialect::standard;
    /// Make all items stable, and the file published.
    bool publish = false;
    /// For an update.
    std::vector<SidRename> renames = {};
    /// For the 2016 format, in seconds since 1970; by default the day of the module's revision.
    std::optional<std::int64_t> time = {};
    /// Add `type` and `key-mapping`, for pycoreconf and ccoreconf. A file that has them keeps them right without this.
    bool types = false;
};

/// A `.sid` file that has been made.
struct SidResult {
    /// NAME@REVISION.sid.
    std::string file_name = {};
    std::string text = {};
    /// The identifiers of the items that have got a number, and of those that the module no longer has.
    std::vector<std::string> added = {};
    std::vector<std::string> obsoleted = {};
};

struct SidCount {
    std::uint64_t items = 0;
    /// A multiple of 50 with a third to spare (RFC 9595 §6.4.2).
    std::uint64_t recommended_size = 0;
};

YANGSMITH_API Status count_sids(Toolkit& toolkit, const std::string& module, const SidOptions& options, SidCount& count,
                                DiagnosticSink& sink);
YANGSMITH_API Status assign_sids(Toolkit& toolkit, const std::string& module, const SidOptions& options,
                                 SidResult& result, DiagnosticSink& sink);

/// Brings a file up to date with a module. No number is moved or given again. If nothing changes, the text is the
/// file's own.
YANGSMITH_API Status update_sids(Toolkit& toolkit, const Input& file, const std::string& module,
                                 const SidOptions& options, SidResult& result, DiagnosticSink& sink);

/// The same for the module that the file names, and in the format of RFC 9595 whatever the file's is.
YANGSMITH_API Status migrate_sids(Toolkit& toolkit, const Input& file, const SidOptions& options, SidResult& result,
                                  DiagnosticSink& sink);

struct SidCheckOptions {
    /// Each is compared with the file of the same module.
    std::vector<Input> previous = {};
    /// What has been renamed between the files of one module.
    std::vector<SidRename> renames = {};
    /// As in ReadOptions.
    std::size_t max_errors = 100;
};

/// Checks each file against its module, and all against each other.
YANGSMITH_API Status check_sids(Toolkit& toolkit, const std::vector<Input>& files, const SidCheckOptions& options,
                                DiagnosticSink& sink);

/// Whether `newer` is for the same module as `older` and has all of its numbers. False if either cannot be read.
YANGSMITH_API bool keeps_sids(const Input& older, const Input& newer);

/// Throws Error if writing `result` to `file` could lose numbers. `source` is the `.sid` file that the result was made
/// from; without one, no file may be replaced. With one, another NAME@REVISION.sid only if the result has its numbers.
YANGSMITH_API void protect_sid_file(const std::filesystem::path& file, const SidResult& result,
                                    const std::filesystem::path& source = {});

enum class SidListFormat { text, json, csv, c_header };

/// Lists the items of the files: all, or those that one of `wanted` is the number, path or name of.
YANGSMITH_API Status list_sids(const std::vector<Input>& files, const std::vector<std::string>& wanted,
                               SidListFormat format, Output& output, DiagnosticSink& sink);

} // namespace yangsmith
