#pragma once

#include <functional>
#include <memory>

// The one place where threads are started.
namespace yangsmith {

/// Below these sizes, starting a thread takes longer than the work: in entries of a list, and in bytes of input.
constexpr std::size_t entries_worth_a_thread = 2000;
constexpr std::size_t bytes_worth_a_thread = std::size_t{128} << 10U;

/// Does parts of a job, one at a time, and keeps what it needs from one part to the next.
class alignas(64) Worker {
public:
    virtual ~Worker() = default;
    /// Takes the next part, while no other worker does. False if there is none.
    virtual bool claim() = 0;
    /// Works on it, while the others may do anything.
    virtual void prepare() = 0;
    /// Hands over the result, after those of all earlier parts and while no other worker does.
    virtual void deliver() = 0;
};

/// Thrown by `Worker::prepare` at anything that needs state which the threads would share, such as a fault to report.
/// That part and all later ones are then left to the caller.
struct WorkerGivesUp {};

/// `wanted`, or for 0 one for each core; fewer under a limit on memory, and 1 within a Worker of several threads.
std::size_t usable_threads(std::size_t wanted);

/// Runs workers on up to `threads` threads, the calling one among them, until no part is left or one is given up. At
/// most `most_workers` are made, which limits how far the threads get ahead of a slow part. Exceptions are passed on.
void run_in_order(std::size_t threads, std::size_t most_workers, const std::function<std::unique_ptr<Worker>()>& make);

/// For two jobs that share nothing that either changes.
void run_both(std::size_t threads, const std::function<void()>& first, const std::function<void()>& second);

} // namespace yangsmith
