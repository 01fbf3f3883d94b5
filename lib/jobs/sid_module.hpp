#pragma once

#include "document/document.hpp"
#include "sid/sid_file.hpp"

namespace yangsmith {

/// A module compiled with all its nodes, for numbering.
struct SidModule {
    /// Throws Error.
    SidModule(Workspace& workspace, Environment& environment, ModuleRequest wanted);

    std::shared_ptr<const Schema> schema;
    const Module* module;
    Environment* found_in;
};

/// The module that a file names, unless -m gives another revision of it.
ModuleRequest module_of(const SidFile& file, Workspace& workspace, Environment& environment);

struct CheckedSidFile {
    SidFile file;
    /// Null if its module could not be compiled.
    std::shared_ptr<const Schema> schema;
};

/// Checks a file by itself, against the schema of RFC 9595, and against its module. Throws Error if it is malformed.
CheckedSidFile check_sid_file(Workspace& workspace, Document& document, Report& report);

/// Opens an input that must be a `.sid` file in JSON, and parses it. Throws Error.
AnyValue parse_sid_input(const Document& document);

} // namespace yangsmith
