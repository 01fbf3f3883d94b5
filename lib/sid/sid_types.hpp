#pragma once

#include "sid/sid_file.hpp"

// `type` and `key-mapping`, which RFC 9595 does not have, but pycoreconf and ccoreconf need. `content` is the JSON that
// `file` was read from, without its wrapper, and the schema must have all nodes.
namespace yangsmith {

/// Corrects what the file has of them, or with `adds` gives it both. Tells whether it has changed anything.
bool update_types(AnyValue& content, const SidFile& file, const Schema& schema, const Module& module, bool adds);

/// Those that are wrong, or missing from a file that has others. The name of a typedef is left alone.
std::vector<Diagnostic> check_types(const AnyValue& content, const SidFile& file, const Schema& schema,
                                    const Module& module);

} // namespace yangsmith
