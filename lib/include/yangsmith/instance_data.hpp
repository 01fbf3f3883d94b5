#pragma once

#include <yangsmith/toolkit.hpp>

// Instance data sets (RFC 9195). Where `WriteOptions::format` is not set, these write the encoding that they read.
namespace yangsmith {

/// The header of a new set. What is empty is left out.
struct WrapOptions {
    std::string name = {};
    std::vector<std::string> description = {};
    std::string contact = {};
    std::string organization = {};
    /// An identity; one of ietf-datastores needs no module name.
    std::string datastore = {};
    /// A date.
    std::string revision = {};
    std::string timestamp = {};
    /// By default "explicit", or "report-all-tagged" if the data has default tags.
    std::string includes_defaults = {};
    /// Give the schema as a YANG library even if a list of modules would say as much.
    bool inline_library = false;
};

/// Puts bare data into a set that names its schema.
YANGSMITH_API Status wrap_set(Toolkit& toolkit, const Input& input, const WrapOptions& header, const ReadOptions& read,
                              const WriteOptions& write, Output& output, DiagnosticSink& sink);

/// Writes the content of a set as bare data.
YANGSMITH_API Status unwrap_set(Toolkit& toolkit, const Input& input, const ReadOptions& read,
                                const WriteOptions& write, Output& output, DiagnosticSink& sink);

/// Rewrites a set of the 2018 form as RFC 9195. One that is in that form already stays as it is.
YANGSMITH_API Status upgrade_set(Toolkit& toolkit, const Input& input, const ReadOptions& read,
                                 const WriteOptions& write, Output& output, DiagnosticSink& sink);

/// Summarises the header of a set. The modules of the content are not needed.
YANGSMITH_API Status describe_set(Toolkit& toolkit, const Input& input, ResultFormat format, Output& output,
                                  DiagnosticSink& sink);

} // namespace yangsmith
