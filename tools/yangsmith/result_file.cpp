#include "result_file.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace yangsmith::tool {
namespace {

std::atomic<int> commits_running{0};
std::atomic<int> signal_waiting{0};

void end_if_signalled()
{
    if (const int number = signal_waiting; number != 0 && commits_running == 0) {
        static_cast<void>(std::signal(number, SIG_DFL));
        kill(getpid(), number);
    }
}

bool catch_signals()
{
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        const auto before = std::signal(number, [](int received) {
            signal_waiting = received;
            end_if_signalled();
        });
        if (before == SIG_IGN) {
            static_cast<void>(std::signal(number, SIG_IGN));
        }
    }
    return true;
}

/// A signal ends the process when the last of these is gone.
class Commit {
public:
    Commit()
    {
        [[maybe_unused]] static const bool is_caught = catch_signals();
        ++commits_running;
        if (signal_waiting != 0) {
            --commits_running;
            end_if_signalled();
            while (true) {
                pause();
            }
        }
    }
    Commit(const Commit&) = delete;
    Commit& operator=(const Commit&) = delete;
    ~Commit()
    {
        --commits_running;
        end_if_signalled();
    }
};

} // namespace

void ResultFile::write(std::string_view bytes)
{
    if (stage(bytes)) {
        const Commit commit;
        file_.write("");
    } else {
        file_.write(bytes);
    }
}

} // namespace yangsmith::tool
