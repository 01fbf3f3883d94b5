#include "util/arena.hpp"

#include <doctest/doctest.h>

namespace yangsmith::test {

TEST_CASE("a buffer keeps its bytes as it grows to huge pages")
{
    constexpr std::size_t step = 1'000'003;
    Buffer buffer;
    for (char byte = 'a'; byte < 'm'; ++byte) {
        buffer.fill(step, byte);
    }
    const std::string before{buffer.view()};
    for (std::size_t part = 0; part < 12; ++part) {
        CHECK(before.find(static_cast<char>('a' + part)) == part * step);
    }
    buffer.remove_prefix(3 * step);
    CHECK(buffer.view() == std::string_view{before}.substr(3 * step));
}

TEST_CASE("a pool keeps its objects in place, and destroys each once")
{
    const auto counted = std::make_shared<int>();
    {
        Pool<std::shared_ptr<int>> pool;
        std::vector<const std::shared_ptr<int>*> added(100'000);
        std::generate(added.begin(), added.end(), [&] { return &pool.add(counted); });
        CHECK(std::all_of(added.begin(), added.end(), [&](const auto* one) { return *one == counted; }));
    }
    CHECK(counted.use_count() == 1);
}

} // namespace yangsmith::test
