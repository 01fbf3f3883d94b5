#pragma once

#include <algorithm>
#include <set>
#include <string>

namespace yangsmith {

// Parts of two schemas are compared by their texts, as they are different objects.

template <typename Items, typename Text> std::set<std::string> texts_of(const Items& items, Text text)
{
    std::set<std::string> texts;
    std::transform(items.begin(), items.end(), std::inserter(texts, texts.end()), text);
    return texts;
}

inline bool includes_all(const std::set<std::string>& larger, const std::set<std::string>& smaller)
{
    return std::includes(larger.begin(), larger.end(), smaller.begin(), smaller.end());
}

} // namespace yangsmith
