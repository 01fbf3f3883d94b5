#include "syntax/xml/xml_names.hpp"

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

const XmlScope* XmlNames::scope(const XmlScope& declared)
{
    key_.assign(reinterpret_cast<const char*>(&declared.outer), sizeof(void*));
    for (const auto& [prefix, uri] : declared.bindings) {
        key_.append(prefix).append(1, '\0').append(uri).append(1, '\0');
    }
    const auto [entry, is_new] = scopes_.try_emplace(key_, declared);
    XmlScope& scope = entry->second;
    if (is_new) {
        for (auto& [prefix, uri] : scope.bindings) {
            prefix = intern(prefix);
            uri = intern(uri);
        }
        std::sort(scope.bindings.begin(), scope.bindings.end());
    }
    return &scope;
}

const XmlName* XmlNames::name(std::string_view uri, std::string_view local)
{
    // Namespaces are interned, so the address stands for the text.
    const auto address = uri.empty() ? 0 : reinterpret_cast<std::uintptr_t>(uri.data());
    const std::string key = std::string{reinterpret_cast<const char*>(&address), sizeof address}.append(local);
    return &names_.try_emplace(key, XmlName{uri, intern(local), names_.size()}).first->second;
}

} // namespace yangsmith
