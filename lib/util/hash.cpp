#include "util/hash.hpp"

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

} // namespace yangsmith
