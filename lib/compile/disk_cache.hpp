#pragma once

#include "compile/module_closure.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// The file in which the schema of one request is kept between runs. Its name is a hash of all that the schema is made
/// from, so it is never out of date. Nothing that goes wrong with it is an error.
class DiskCacheEntry {
public:
    /// With an empty `folder`, nothing is ever stored. `digests` are those of ModuleFinder.
    DiskCacheEntry(const std::filesystem::path& folder, const SchemaRequest& request, const ModuleClosure& closure,
                   TextMap<std::string>& digests);

    /// Null unless the file is there and whole.
    std::shared_ptr<Schema> load() const;
    /// Removes the files that were used longest ago, if the folder has grown too large.
    void store(const Schema& schema) const;

private:
    /// Empty if a module cannot be read.
    std::string file_name(TextMap<std::string>& digests) const;

    const SchemaRequest& request_;
    const ModuleClosure& closure_;
    std::filesystem::path path_;
};

} // namespace yangsmith
