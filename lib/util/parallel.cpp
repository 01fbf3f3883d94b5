#include "util/parallel.hpp"

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <sched.h>
#include <sys/resource.h>
#include <thread>
#include <utility>

namespace yangsmith {
namespace {

thread_local bool is_one_of_several = false;

class OrderedRun {
public:
    OrderedRun(std::size_t most_workers, const std::function<std::unique_ptr<Worker>()>& make)
        : unmade_{most_workers}
        , make_{make}
    {
    }

    void work(bool has_company)
    {
        const bool had_company = std::exchange(is_one_of_several, is_one_of_several || has_company);
        std::unique_lock lock{mutex_};
        try {
            while (do_part(lock)) {
            }
        } catch (...) {
            lock.owns_lock() ? void() : lock.lock();
            failure = std::current_exception();
            stop_at(0);
        }
        is_one_of_several = had_company;
    }

    std::exception_ptr failure;

private:
    void stop_at(std::size_t part)
    {
        end_ = std::min(end_, part);
        changed_.notify_all();
    }

    bool do_part(std::unique_lock<std::mutex>& lock)
    {
        changed_.wait(lock, [this] { return claimed_ >= end_ || !idle_.empty() || unmade_ > 0; });
        if (claimed_ >= end_) {
            return false;
        }
        if (idle_.empty()) {
            --unmade_;
            idle_.push_back(make_());
        }
        auto worker = std::move(idle_.back());
        idle_.pop_back();
        const std::size_t part = claimed_++;
        bool is_prepared = worker->claim();
        if (is_prepared) {
            lock.unlock();
            try {
                worker->prepare();
            } catch (const WorkerGivesUp&) {
                is_prepared = false;
            }
            lock.lock();
        }
        is_prepared ? static_cast<void>(prepared_.emplace(part, std::move(worker))) : stop_at(part);
        // While one is being delivered it is out of the map, so no other thread delivers.
        for (auto next = prepared_.extract(delivered_); next && delivered_ < end_;
             next = prepared_.extract(++delivered_)) {
            lock.unlock();
            next.mapped()->deliver();
            lock.lock();
            idle_.push_back(std::move(next.mapped()));
            changed_.notify_all();
        }
        return true;
    }

    /// Guards all below, and `failure`.
    std::mutex mutex_;
    std::condition_variable changed_;
    std::size_t unmade_;
    const std::function<std::unique_ptr<Worker>()>& make_;
    std::vector<std::unique_ptr<Worker>> idle_;
    std::map<std::size_t, std::unique_ptr<Worker>> prepared_;
    std::size_t claimed_ = 0;
    std::size_t delivered_ = 0;
    std::size_t end_ = SIZE_MAX;
};

} // namespace

std::size_t usable_threads(std::size_t wanted)
{
    if (cpu_set_t allowed; wanted == 0) {
        wanted = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    }
    // Before any work, a thread takes 72 MiB of address space for its stack and heap.
    constexpr rlim_t room_for_thread = rlim_t{256} << 20U;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) {
            wanted = std::min<rlim_t>(wanted, limit.rlim_cur / room_for_thread);
        }
    }
    return is_one_of_several ? 1 : std::max<std::size_t>(wanted, 1);
}

void run_in_order(std::size_t threads, std::size_t most_workers, const std::function<std::unique_ptr<Worker>()>& make)
{
    OrderedRun run{std::max<std::size_t>(most_workers, 1), make};
    std::vector<std::jthread> others;
    try {
        while (others.size() + 1 < std::min(threads, most_workers)) {
            others.emplace_back([&run] { run.work(true); });
        }
    } catch (const std::system_error&) {
        // The threads that there are will do its share.
    }
    run.work(!others.empty());
    others.clear();
    if (run.failure) {
        std::rethrow_exception(run.failure);
    }
}

void run_both(std::size_t threads, const std::function<void()>& first, const std::function<void()>& second)
{
    using Jobs = std::vector<const std::function<void()>*>;
    struct JobWorker : Worker {
        explicit JobWorker(Jobs& unclaimed) : rest{unclaimed} {}
        bool claim() override
        {
            job = rest.empty() ? nullptr : rest.back();
            rest.resize(rest.size() - (job != nullptr ? 1 : 0));
            return job != nullptr;
        }
        void prepare() override { (*job)(); }
        void deliver() override {}

        Jobs& rest;
        const std::function<void()>* job = nullptr;
    };
    Jobs rest{&second, &first};
    run_in_order(threads, 2, [&] { return std::make_unique<JobWorker>(rest); });
}

} // namespace yangsmith
