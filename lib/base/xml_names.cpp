#include "base/xml_names.hpp"

#include <algorithm>

namespace yangsmith {

std::optional<std::string_view> XmlScope::resolve(std::string_view prefix) const
{
    for (const XmlScope* scope = this; scope != nullptr; scope = scope->outer) {
        const auto found = std::partition_point(scope->bindings.begin(), scope->bindings.end(),
                                                [&](const auto& binding) { return binding.first < prefix; });
        if (found != scope->bindings.end() && found->first == prefix) {
            return found->second;
        }
    }
    return std::nullopt;
}

std::string_view XmlNames::intern(std::string_view text)
{
    return *texts_.emplace(text).first;
}

const XmlScope* XmlNames::scope(const std::string& key, XmlScope declared)
{
    const std::lock_guard lock{mutex_};
    for (auto& [prefix, uri] : declared.bindings) {
        prefix = intern(prefix);
        uri = intern(uri);
    }
    std::sort(declared.bindings.begin(), declared.bindings.end());
    return &scopes_.try_emplace(key, std::move(declared)).first->second;
}

const XmlName* XmlNames::name(std::string_view uri, std::string_view local)
{
    // Namespaces are interned, so the address stands for the text.
    const auto address = uri.empty() ? 0 : reinterpret_cast<std::uintptr_t>(uri.data());
    const std::lock_guard lock{mutex_};
    const std::string key = std::string{reinterpret_cast<const char*>(&address), sizeof address}.append(local);
    return &names_.try_emplace(key, XmlName{uri, intern(local), names_.size()}).first->second;
}

} // namespace yangsmith
