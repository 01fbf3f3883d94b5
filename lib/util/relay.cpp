#include "util/relay.hpp"

#include "util/parallel.hpp"

#include <condition_variable>
#include <mutex>
#include <optional>

namespace yangsmith {
namespace {

class Relay {
public:
    void run(Runner& runner)
    {
        while (const auto number = claim(runner)) {
            try {
                runner.prepare();
                if (!wait_for_turn(*number)) {
                    return;
                }
                runner.deliver();
            } catch (const ScoutGivesUp&) {
                stop();
                return;
            } catch (...) {
                stop();
                throw;
            }
            pass_turn();
            runner.tidy_up();
        }
    }

private:
    std::optional<std::size_t> claim(Runner& runner)
    {
        const std::lock_guard lock{claiming_};
        has_more_ = has_more_ && runner.claim();
        return has_more_ ? std::optional{claimed_++} : std::nullopt;
    }

    bool wait_for_turn(std::size_t number)
    {
        std::unique_lock lock{mutex_};
        turn_.wait(lock, [&] { return delivered_ == number || has_stopped_; });
        return delivered_ == number;
    }

    void pass_turn()
    {
        const std::lock_guard lock{mutex_};
        ++delivered_;
        turn_.notify_all();
    }

    void stop()
    {
        const std::scoped_lock lock{claiming_, mutex_};
        has_more_ = false;
        has_stopped_ = true;
        turn_.notify_all();
    }

    /// Guards the two below.
    std::mutex claiming_;
    std::size_t claimed_ = 0;
    bool has_more_ = true;

    /// Guards all below.
    std::mutex mutex_;
    std::condition_variable turn_;
    std::size_t delivered_ = 0;
    bool has_stopped_ = false;
};

} // namespace

void run_relay(Runner& first, Runner& second)
{
    Relay relay;
    run_both(
        worth_a_thread, [&] { relay.run(first); }, [&] { relay.run(second); });
}

} // namespace yangsmith
