#pragma once

#include "compile/compiler.hpp"
#include "util/hash.hpp"

#include <mutex>

namespace yangsmith {

/// The schemas that were used last, for all threads. One that is being compiled is waited for.
class SchemaCache {
public:
    /// `path_key` tells the search path of `finder` from others. Throws Error.
    std::shared_ptr<const Schema> get(const std::string& path_key, const SchemaRequest& request, ModuleFinder& finder,
                                      const std::filesystem::path& cache_folder);

private:
    struct Slot {
        std::mutex mutex;
        std::shared_ptr<const Schema> schema;
        std::vector<Diagnostic> errors;
        /// These two are guarded by the mutex of the cache.
        std::size_t last_use = 0;
        std::size_t nodes = 0;
    };

    std::shared_ptr<Slot> slot_for(const std::string& key);

    void note_size(Slot& slot, std::size_t nodes);

    std::mutex mutex_;
    TextMap<std::shared_ptr<Slot>> slots_;
    std::size_t uses_ = 0;
};

} // namespace yangsmith
