#pragma once

#include <csignal>
#include <memory>
#include <string>

namespace yangsmith {

/// While it lives, `yangsmith::crash_context()` gives this text on this thread, and a signal handler has a stack to run
/// on even if the thread has used up its own.
class CrashContext {
public:
    explicit CrashContext(std::string text);
    CrashContext(const CrashContext&) = delete;
    CrashContext& operator=(const CrashContext&) = delete;
    ~CrashContext();

private:
    std::string text_;
    std::unique_ptr<char[]> stack_;
};

} // namespace yangsmith
