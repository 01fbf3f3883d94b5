#include "util/parallel.hpp"
#include "util/relay.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <stdexcept>
#include <thread>
#include <vector>

namespace yangsmith::test {
namespace {

struct Course {
    int length;
    int given_up_at = -1;
    int fails_at = -1;
    int next = 0;
    std::vector<int> delivered = {};
};

class Counter : public Runner {
public:
    explicit Counter(Course& course) : course_{course} {}

    bool claim() override { return (own_ = course_.next++) < course_.length; }
    void prepare() override
    {
        // So that the threads overtake each other.
        std::this_thread::sleep_for(std::chrono::microseconds{own_ % 3 * 20});
        if (own_ == course_.given_up_at) {
            throw ScoutGivesUp{};
        }
    }
    void deliver() override
    {
        if (own_ == course_.fails_at) {
            throw std::length_error{"full"};
        }
        course_.delivered.push_back(own_);
    }

private:
    Course& course_;
    int own_ = 0;
};

void run_course(Course& course)
{
    Counter one{course};
    Counter other{course};
    run_relay(one, other);
}

std::vector<int> numbers_below(int end)
{
    std::vector<int> numbers(end);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

} // namespace

TEST_CASE("a relay delivers in order, and exactly what is before a stretch that is given up")
{
    for (int end = 0; end <= 30; ++end) {
        Course course{30, end};
        run_course(course);
        CHECK(course.delivered == numbers_below(end));
    }
}

TEST_CASE("a failure on either thread ends a relay")
{
    for (int end = 0; end < 30; ++end) {
        Course course{30, -1, end};
        CHECK_THROWS_AS(run_course(course), std::length_error);
        CHECK(course.delivered == numbers_below(end));
    }
}

} // namespace yangsmith::test
