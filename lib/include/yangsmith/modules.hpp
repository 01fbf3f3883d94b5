#pragma once

#include <yangsmith/toolkit.hpp>

// What is said about modules; see docs/schema-commands.md. Each of `modules` is NAME, NAME@VERSION, a file or a folder.
// With none, a job is about all of the exact schema that the options of the toolkit give.
namespace yangsmith {

struct TreeOptions {
    /// Only this node, in any spelling of `ReadOptions::parent`.
    std::string path = {};
    /// 0 for no limit.
    std::size_t depth = 0;
    std::size_t line_length = 0;
    bool groupings = false;
};

/// Writes a tree diagram (RFC 8340).
YANGSMITH_API Status write_tree(Toolkit& toolkit, const std::vector<std::string>& modules, const TreeOptions& options,
                                Output& output, DiagnosticSink& sink);

struct PathListOptions {
    /// As in TreeOptions.
    std::string path = {};
    /// Only nodes that have this text in their name or description, in any case.
    std::string find = {};
    enum class Style { yang, gnmi, restconf } style = Style::yang;
    enum class Format { text, csv, json } format = Format::text;
};

YANGSMITH_API Status list_paths(Toolkit& toolkit, const std::vector<std::string>& modules,
                                const PathListOptions& options, Output& output, DiagnosticSink& sink);

struct SampleOptions {
    /// As in TreeOptions. It may name an operation, a notification or a structure too.
    std::string path = {};
    /// Only what is demanded.
    bool mandatory = false;
    /// State as well as configuration. That is the default where there is no configuration.
    bool with_state = false;
};

/// Writes a valid document, by default in JSON. It warns of what has to be left out, or is not valid.
YANGSMITH_API Status write_sample(Toolkit& toolkit, const std::vector<std::string>& modules,
                                  const SampleOptions& options, const WriteOptions& write, Output& output,
                                  DiagnosticSink& sink);

/// Compares two module files, or two folders, by RFC 7950 §11. A change that is not backwards-compatible is an error;
/// the result is written all the same.
YANGSMITH_API Status diff_modules(Toolkit& toolkit, const std::filesystem::path& older,
                                  const std::filesystem::path& newer, ResultFormat format, Output& output,
                                  DiagnosticSink& sink);

} // namespace yangsmith
