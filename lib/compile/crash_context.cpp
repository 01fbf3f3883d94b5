#include "compile/crash_context.hpp"

#include <yangsmith/toolkit.hpp>

namespace yangsmith {
namespace {

thread_local const char* current_context = nullptr;

} // namespace

CrashContext::CrashContext(std::string text) : text_{std::move(text)}
{
    current_context = text_.c_str();
    if (stack_t present{}; sigaltstack(nullptr, &present) == 0 && (present.ss_flags & SS_DISABLE) != 0) {
        constexpr std::size_t size = std::size_t{64} << 10U;
        stack_.reset(new char[size]);
        const stack_t own{stack_.get(), 0, size};
        sigaltstack(&own, nullptr);
    }
}

CrashContext::~CrashContext()
{
    current_context = nullptr;
    if (const stack_t none{nullptr, SS_DISABLE, 0}; stack_ != nullptr) {
        sigaltstack(&none, nullptr);
    }
}

const char* crash_context() noexcept
{
    return current_context;
}

} // namespace yangsmith
