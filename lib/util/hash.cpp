#include "util/hash.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <xxhash.h>

namespace yangsmith {

std::uint64_t hash_bytes(std::string_view bytes)
{
    static const std::uint64_t seed = [] {
        std::uint64_t random = 0;
        return getentropy(&random, sizeof random) == 0 ? random : static_cast<std::uint64_t>(getpid());
    }();
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

std::string digest_of(std::string_view bytes)
{
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

} // namespace yangsmith
