#include "compile/schema_cache.hpp"

#include "util/limits.hpp"

#include <algorithm>
#include <numeric>

namespace yangsmith {

std::shared_ptr<SchemaCache::Slot> SchemaCache::slot_for(const std::string& key)
{
    const std::lock_guard lock{mutex_};
    auto& slot = slots_[key];
    slot = slot != nullptr ? slot : std::make_shared<Slot>();
    slot->last_use = ++uses_;
    return slot;
}

/// Drops the schemas that were used longest ago, until the rest is within the limits.
void SchemaCache::note_size(Slot& slot, std::size_t nodes)
{
    const std::lock_guard lock{mutex_};
    slot.nodes = nodes;
    const auto all_nodes = [this] {
        return std::accumulate(slots_.begin(), slots_.end(), std::size_t{0},
                               [](std::size_t sum, const auto& entry) { return sum + entry.second->nodes; });
    };
    while (slots_.size() > limits::kept_schemas || (slots_.size() > 2 && all_nodes() > limits::kept_nodes)) {
        slots_.erase(std::min_element(slots_.begin(), slots_.end(), [](const auto& a, const auto& b) {
            return a.second->last_use < b.second->last_use;
        }));
    }
}

std::shared_ptr<const Schema> SchemaCache::get(const std::string& path_key, const SchemaRequest& request,
                                               ModuleFinder& finder, const std::filesystem::path& cache_folder)
{
    const auto slot = slot_for(path_key + request.key());
    const std::lock_guard lock{slot->mutex};
    if (!slot->errors.empty()) {
        throw Errors{slot->errors};
    }
    try {
        if (slot->schema == nullptr) {
            slot->schema = compile_schema(request, finder, cache_folder);
            note_size(*slot, slot->schema->nodes.size());
        }
        return slot->schema;
    } catch (const Error& error) {
        note_size(*slot, 0);
        // A missing module is blamed on whoever asks for it, and is quick to miss again.
        if (error.diagnostic().code == code::invalid_module.name) {
            slot->errors = causes_of(error);
        }
        throw;
    }
}

} // namespace yangsmith
