#include "fuzz_targets.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace yangsmith::test {

TEST_CASE("the seeds of the fuzzer, whole and damaged, are refused or survive a round trip")
{
    std::mt19937 random{5};
    for (const FuzzTarget& target : fuzz_targets()) {
        INFO(std::string{target.name});
        const auto seeds = target.seeds();
        CHECK(2 * std::count_if(seeds.begin(), seeds.end(), target.run) > std::ssize(seeds));
        for (std::size_t i = 0; i < 50; ++i) {
            std::string damaged = seeds[i % seeds.size()];
            const char byte = damaged[random() % damaged.size()];
            damaged[random() % damaged.size()] = byte;
            CHECK_NOTHROW(target.run(damaged));
        }
    }
}

} // namespace yangsmith::test
