#pragma once

#include <functional>
#include <type_traits>
#include <vector>

namespace yangsmith {

/// A vector of what `make`, which may be a pointer to a member, gives for each of `items`.
template <typename Items, typename Make> auto transformed(const Items& items, Make make)
{
    std::vector<std::decay_t<std::invoke_result_t<Make, decltype(*std::begin(items))>>> results;
    if constexpr (requires { items.size(); }) {
        results.reserve(items.size());
    }
    for (const auto& item : items) {
        results.push_back(std::invoke(make, item));
    }
    return results;
}

} // namespace yangsmith
