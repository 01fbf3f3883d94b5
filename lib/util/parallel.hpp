#pragma once

#include <future>

namespace yangsmith {

/// How many entries of a list take longer than starting a thread.
constexpr std::size_t worth_a_thread = 2000;

/// The same in bytes of input.
constexpr std::size_t bytes_worth_a_thread = std::size_t{128} << 10U;

/// In an entry of more bytes, its own lists are what is worth sharing.
constexpr std::size_t largest_shared_entry = std::size_t{1} << 20U;

/// What two threads change must be so far apart.
constexpr std::size_t cache_line = 64;

/// A scout does a part of a job on a second thread. It throws this at whatever takes state that the threads would
/// share, such as a fault to report, and the first thread then does that part after all.
struct ScoutGivesUp {};

/// Runs two jobs that share nothing that either changes: at once if there are many `items`, and else in turn.
template <typename First, typename Second> void run_both(std::size_t items, First first, Second second)
{
    // With both policies, it is run in turn if no thread is to be had.
    auto other =
        std::async(items < worth_a_thread ? std::launch::deferred : std::launch::async | std::launch::deferred, second);
    first();
    other.get();
}

} // namespace yangsmith
