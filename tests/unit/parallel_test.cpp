#include "util/parallel.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

namespace yangsmith::test {
namespace {

struct Counting {
    int claimed = 0;
    std::vector<int> delivered;
    std::set<std::thread::id> threads;
    std::size_t nested_threads = 0;

    void run(std::size_t thread_count, const std::function<void(int)>& work)
    {
        struct Counter : Worker {
            Counter(Counting& all, const std::function<void(int)>& job) : shared{all}, work{job} {}
            bool claim() override
            {
                shared.threads.insert(std::this_thread::get_id());
                shared.nested_threads = std::max(shared.nested_threads, usable_threads(2));
                return (number = shared.claimed++) < 200;
            }
            void prepare() override { work(number); }
            void deliver() override { shared.delivered.push_back(number); }

            Counting& shared;
            const std::function<void(int)>& work;
            int number = 0;
        };
        run_in_order(thread_count, 6, [&] { return std::make_unique<Counter>(*this, work); });
    }
};

} // namespace

TEST_CASE("workers deliver in order, and exactly what is before a part that is given up")
{
    for (const int last : {0, 1, 57, 199, 200}) {
        Counting counting;
        counting.run(3, [&](int number) { number == last ? throw WorkerGivesUp{} : std::this_thread::yield(); });
        std::vector<int> expected(last);
        std::iota(expected.begin(), expected.end(), 0);
        CHECK(counting.delivered == expected);
        CHECK(counting.nested_threads == 1);
    }
}

TEST_CASE("one thread means the calling one, whose workers may start others")
{
    Counting counting;
    counting.run(1, [](int) {});
    CHECK(counting.threads == std::set{std::this_thread::get_id()});
    CHECK(counting.nested_threads == 2);
}

TEST_CASE("a failure on any thread ends the run and reaches the caller")
{
    Counting counting;
    CHECK_THROWS_AS(counting.run(3, [](int number) { number == 20 ? throw std::runtime_error{"no"} : void(); }),
                    std::runtime_error);
    CHECK(counting.delivered.size() <= 20);
}

} // namespace yangsmith::test
