#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

namespace yangsmith {

/// Seeded anew in each process, so that an input cannot be crafted to collide. No output may depend on it.
std::uint64_t hash_bytes(std::string_view bytes);

/// 32 hexadecimal digits that stand for the bytes, and are the same in every process.
std::string digest_of(std::string_view bytes);

struct TextHash {
    using is_transparent = void;
    std::size_t operator()(std::string_view text) const { return hash_bytes(text); }
};

/// For numbers that an input chooses. The standard hash of a number is the number.
struct NumberHash {
    std::size_t operator()(std::uint64_t number) const
    {
        return hash_bytes({reinterpret_cast<const char*>(&number), sizeof number});
    }
};

/// A map from strings that can be searched with a std::string_view.
template <typename T> using TextMap = std::unordered_map<std::string, T, TextHash, std::equal_to<>>;

/// The same for texts that live elsewhere.
template <typename T> using ViewMap = std::unordered_map<std::string_view, T, TextHash>;

/// The pointer that `map` holds for `key`, or null.
template <typename Map, typename Key> typename Map::mapped_type find_or_null(const Map& map, const Key& key)
{
    const auto found = map.find(key);
    return found == map.end() ? nullptr : found->second;
}

} // namespace yangsmith
