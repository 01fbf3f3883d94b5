#include "schema/expression.hpp"

#include "schema/schema.hpp"

#include <algorithm>

namespace yangsmith {

const Module* Prefixes::module_for(std::string_view prefix) const
{
    const auto found = std::find_if(bindings.begin(), bindings.end(), [&](const auto& b) { return b.first == prefix; });
    return found != bindings.end() ? found->second : nullptr;
}

const Module* Prefixes::module_with_identity(std::string_view name) const
{
    const auto found = std::find_if(bindings.begin(), bindings.end(),
                                    [&](const auto& b) { return b.second->identities.contains(name); });
    return is_open && found != bindings.end() ? found->second : nullptr;
}

std::string_view Prefixes::prefix_of(const Module& module) const
{
    const auto found =
        std::find_if(bindings.begin(), bindings.end(), [&](const auto& b) { return b.second == &module; });
    return found != bindings.end() ? found->first : module.name;
}

const xpath::Parsed& Expression::parsed() const
{
    std::call_once(once_, [this] {
        std::string ignored;
        parsed_ = xpath::parse(text, ignored).value_or(xpath::Parsed{{}, 1, {}});
    });
    return parsed_;
}

} // namespace yangsmith
