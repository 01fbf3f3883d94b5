#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct pcre2_real_code_8;

namespace yangsmith {

/// An expression in PCRE2's syntax. It is compiled when first used, from any thread, and to machine code when that
/// starts to pay.
class Regex {
public:
    enum class Match { yes, no, too_hard, illegal };

    /// `spell` gives the expression when it is needed, and is asked for a compact one if that is too large.
    /// Without `is_utf8`, it is for bytes.
    Regex(std::function<std::string(bool is_compact)> spell, bool is_utf8) : spell_{std::move(spell)}, is_utf8_{is_utf8}
    {
    }
    Regex(const Regex&) = delete;
    Regex& operator=(const Regex&) = delete;
    ~Regex();

    /// From the start of `text`.
    Match match(std::string_view text) const;
    /// Why the expression is not legal; empty if it is.
    std::string fault() const;

private:
    void compile() const;
    /// Nothing if it is time for machine code, which is then there.
    std::optional<Match> match_early(std::string_view text) const;

    std::function<std::string(bool)> spell_;
    bool is_utf8_;
    /// Guards all below until `is_final_`.
    mutable std::mutex mutex_;
    mutable std::atomic<bool> is_final_ = false;
    mutable unsigned early_matches_ = 0;
    mutable pcre2_real_code_8* code_ = nullptr;
    mutable int error_ = 0;
    mutable bool has_machine_code_ = false;
};

/// A YANG `pattern`.
class Pattern {
public:
    enum class Verdict { accepted, refused, too_hard };

    /// With `is_posix`, a ^ or $ at an end of the expression or of one of its branches is an anchor.
    Pattern(std::string expression, bool inverted, std::string error_message, bool is_posix = false);

    /// `text` must be valid UTF-8. Throws Error if the expression is not legal.
    Verdict check(std::string_view text) const;

    /// The same pattern with its ^ and $ as anchors; null if that makes no difference.
    const Pattern* as_posix() const { return posix_.get(); }

    std::string fault() const { return regex_.fault(); }
    bool is_posix() const { return is_posix_; }
    const std::string& expression() const { return expression_; }
    bool inverted() const { return inverted_; }
    const std::string& error_message() const { return error_message_; }

private:
    std::string expression_;
    bool inverted_;
    std::string error_message_;
    bool is_posix_;
    Regex regex_;
    std::unique_ptr<const Pattern> posix_;
};

/// One expression that matches an ASCII text if all `patterns` accept it, which is quicker than asking each. It is
/// illegal if they cannot be put so. They must outlive it.
std::shared_ptr<const Regex> combined_ascii_regex(std::vector<const Pattern*> patterns);

} // namespace yangsmith
