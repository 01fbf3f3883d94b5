#pragma once

#include "codec/reader.hpp"
#include "package/package.hpp"

namespace yangsmith {

/// The definitions in a document: that of a package file, or those of a server's `/packages` list, which may be in a
/// reply or an instance data set. Empty if it has none. Throws Errors if one is malformed.
std::vector<Package> read_packages(const std::vector<RawMember>& members, const std::shared_ptr<const Source>& source,
                                   bool is_json);

/// The same from a file in JSON or XML.
std::vector<Package> read_packages(const Input& input);

/// Whether this member of a set's content is a package definition, in any draft's spelling.
bool is_package_member(const RawMember& member);

} // namespace yangsmith
