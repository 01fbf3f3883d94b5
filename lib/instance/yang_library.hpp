#pragma once

#include "codec/reader.hpp"
#include "compile/compiler.hpp"
#include <nlohmann/json_fwd.hpp>

namespace yangsmith {

struct LibraryModule : ModuleId {
    std::string xml_namespace;
    /// Its semantic version, if the library states one.
    std::string version;
    bool implemented = true;
    std::vector<std::string> features;
    std::vector<std::string> deviations;
    std::vector<ModuleId> submodules;
    std::vector<std::string> locations;
    Offset offset = 0;
};

/// The modules of one schema, whichever way a server has announced them.
struct YangLibrary {
    std::vector<LibraryModule> modules;
    /// The packages that the schema is said to consist of, and the features that it has besides theirs.
    std::vector<LibraryModule> packages;
    std::vector<std::string> additional_features;
    /// It is a `<hello>` that announces a YANG library, and so need not list YANG 1.1 modules (RFC 7950 §5.6.4).
    bool omits_yang_1_1 = false;
    /// About entries that were passed over.
    std::vector<Diagnostic> warnings;
};

/// Finds a `yang-library` (RFC 8525), `modules-state` (RFC 7895) or NETCONF `hello` among `members`, or in a reply or
/// instance data set there. Devices are careless with these, so no more is demanded than what gives the schema.
///
/// `datastore` picks one of several schemas; without it, that of the operational datastore is taken. Nothing if there
/// is no library. Throws Error if there is one that cannot be used.
std::optional<YangLibrary> find_yang_library(const std::vector<RawMember>& members, const Source& source,
                                             std::string_view datastore);

/// The same for a file that must have one.
YangLibrary require_library(const std::vector<RawMember>& members, const Source& source, std::string_view datastore);

/// Exactly that schema, with every module on demand. `source` is where the library was read.
SchemaRequest request_for(const YangLibrary& library, const std::shared_ptr<const Source>& source);

/// What a compiled schema consists of, without what libyang adds of its own accord.
YangLibrary library_of(const Schema& schema, const SchemaRequest& request);

/// The value of `ietf-yang-library:yang-library`, with one module set and schema of this name for all datastores.
nlohmann::ordered_json library_json(const YangLibrary& library, const std::string& name);

} // namespace yangsmith
