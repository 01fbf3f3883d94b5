#include "compile/schema_cache.hpp"

#include "util/limits.hpp"

#include <algorithm>

namespace yangsmith {

std::shared_ptr<SchemaCache::Slot> SchemaCache::slot_for(const std::string& key)
{
    const std::lock_guard lock{mutex_};
    auto& slot = slots_[key];
    slot = slot != nullptr ? slot : std::make_shared<Slot>();
    slot->last_use = ++uses_;
    if (slots_.size() > limits::kept_schemas) {
        slots_.erase(std::min_element(slots_.begin(), slots_.end(), [](const auto& a, const auto& b) {
            return a.second->last_use < b.second->last_use;
        }));
    }
    return slot;
}

std::shared_ptr<const Schema> SchemaCache::get(const std::string& path_key, const SchemaRequest& request,
                                               ModuleFinder& finder)
{
    const auto slot = slot_for(path_key + request.key());
    const std::lock_guard lock{slot->mutex};
    if (!slot->errors.empty()) {
        throw Errors{slot->errors};
    }
    try {
        return slot->schema != nullptr ? slot->schema : slot->schema = compile_schema(request, finder);
    } catch (const Error& error) {
        // A missing module is blamed on whoever asks for it, and is quick to miss again.
        if (error.diagnostic().code == code::invalid_module.name) {
            slot->errors = causes_of(error);
        }
        throw;
    }
}

} // namespace yangsmith
