#include "crash_report.hpp"

#include <yangsmith/toolkit.hpp>

#include <csignal>
#include <cstring>
#include <unistd.h>

namespace yangsmith::tool {
namespace {

constexpr int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
struct sigaction earlier_actions[NSIG];

/// It may call only what is safe in a signal handler.
extern "C" void report_crash(int signal)
{
    const char* context = crash_context();
    if (context == nullptr) {
        // It is our own bug, of which a core dump or a sanitizer can tell more.
        sigaction(signal, &earlier_actions[signal], nullptr);
        static_cast<void>(raise(signal));
        return;
    }
    for (const char* part : {"yangsmith: error: libyang crashed while ", context, " [internal-error]\n",
                             "  hint: validate these modules one by one to find the cause, and please report it\n"}) {
        if (write(STDERR_FILENO, part, std::strlen(part)) < 0) {
            break;
        }
    }
    _exit(static_cast<int>(Status::failed));
}

} // namespace

void report_crashes()
{
    struct sigaction action {};
    action.sa_handler = report_crash;
    action.sa_flags = SA_ONSTACK;
    for (const int signal : crash_signals) {
        sigaction(signal, &action, &earlier_actions[signal]);
    }
}

} // namespace yangsmith::tool
