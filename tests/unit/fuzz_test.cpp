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

TEST_CASE("plain XML reads as it does in expat, wherever a byte of markup is put in or the text is cut")
{
    const FuzzTarget& markup = fuzz_target("markup");
    std::mt19937 random{7};
    const std::string_view bytes{"<>/&'\"= \t\r\n]:_-1!?\x7F\xC3\0", 21};
    for (const std::string& seed : markup.seeds()) {
        CHECK(markup.run(seed));
        for (std::size_t at = 0; at < seed.size(); ++at) {
            CHECK_NOTHROW(markup.run(seed.substr(0, at)));
            CHECK_NOTHROW(markup.run(std::string{seed}.replace(at, random() % 2, 1, bytes[random() % bytes.size()])));
        }
    }
}

TEST_CASE("what the fuzzer has found stays mended")
{
    const auto sid_file = [](const std::string& items) {
        return R"({"ietf-sid-file:sid-file": {"module-name": "small", "assignment-range": [{"entry-point": "1", "size": "99"}], "item": [)" +
               items + "]}}";
    };
    const std::tuple<std::string_view, std::string, bool> findings[] = {
        {"json", R"({"zoo:types": {"mixed": [" q"]}})", true},
        {"path", "/zoo:p//zoo:", false},
        {"sid", sid_file(R"({"namespace": "data", "identifier": "32/small:c/y", "sid": "5"})"), true},
    };
    for (const auto& finding : findings) {
        CHECK_MESSAGE(fuzz_target(std::get<0>(finding)).run(std::get<1>(finding)) == std::get<2>(finding),
                      std::get<1>(finding));
    }
}

} // namespace yangsmith::test
