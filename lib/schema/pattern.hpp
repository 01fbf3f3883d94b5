#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <string_view>

struct pcre2_real_code_8;

namespace yangsmith {

/// A YANG `pattern`. It is compiled to machine code when first used, from any thread.
class Pattern {
public:
    enum class Verdict { accepted, refused, too_hard };

    Pattern(std::string expression, bool inverted, std::string error_message);
    Pattern(const Pattern&) = delete;
    Pattern& operator=(const Pattern&) = delete;
    ~Pattern();

    /// `text` must be valid UTF-8. Throws Error if the expression is not legal.
    Verdict check(std::string_view text) const;

    const std::string& expression() const { return expression_; }
    bool inverted() const { return inverted_; }
    const std::string& error_message() const { return error_message_; }

private:
    void compile() const;

    std::string expression_;
    bool inverted_;
    std::string error_message_;
    mutable std::once_flag compiled_;
    /// Much quicker to ask than `compiled_`.
    mutable std::atomic<bool> is_compiled_ = false;
    mutable pcre2_real_code_8* code_ = nullptr;
    mutable bool has_machine_code_ = false;
};

} // namespace yangsmith
