#pragma once

#include "document/document.hpp"

namespace yangsmith {

/// The schema that the `content-schema` of a set gives, following `same-schema-as-file`. The header of `set`, which is
/// at `path`, must have been read.
///
/// Nothing if the schema is to be inferred. Then `is_known` is cleared if that is only because the content-schema
/// has errors, which have been reported. Throws Error.
std::optional<SchemaChoice> content_schema_of(Document& set, const std::filesystem::path& path,
                                              std::string_view datastore, Workspace& workspace, bool& is_known);

} // namespace yangsmith
