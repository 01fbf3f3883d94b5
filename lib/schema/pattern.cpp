#include "schema/pattern.hpp"

#include "io/codes.hpp"
#include "schema/xsd_regex.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>
#include <pcre2.h>

namespace yangsmith {
namespace {

/// What PCRE2 needs for matching, of which each thread must have its own.
struct MatchState {
    std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> data{pcre2_match_data_create(1, nullptr),
                                                                        pcre2_match_data_free};
    std::unique_ptr<pcre2_match_context, void (*)(pcre2_match_context*)> context{pcre2_match_context_create(nullptr),
                                                                                 pcre2_match_context_free};
    std::unique_ptr<pcre2_jit_stack, void (*)(pcre2_jit_stack*)> stack{nullptr, pcre2_jit_stack_free};

    MatchState()
    {
        if (!data || !context) {
            throw std::bad_alloc{};
        }
        pcre2_set_match_limit(context.get(), limits::pattern_steps);
        pcre2_set_heap_limit(context.get(), limits::pattern_stack_bytes >> 10U);
    }

    int run(decltype(&pcre2_match) matcher, const pcre2_code* code, std::string_view text) const
    {
        return matcher(code, reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()), text.size(), 0,
                       PCRE2_NO_UTF_CHECK, data.get(), context.get());
    }

    /// The default stack is enough for all but very long values.
    bool enlarge_stack()
    {
        if (stack) {
            return false;
        }
        stack.reset(pcre2_jit_stack_create(std::size_t{1} << 20U, limits::pattern_stack_bytes, nullptr));
        pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
        if (!stack) {
            throw std::bad_alloc{};
        }
        return true;
    }
};

/// Not inlined, or its address is looked up anew for each use.
[[gnu::noinline]] MatchState& match_state()
{
    thread_local MatchState state;
    return state;
}

/// A pattern matches the whole value anyway.
std::string without_anchors(std::string_view expression)
{
    std::string rest;
    bool starts_branch = true;
    for (std::size_t at = 0, classes = 0; at < expression.size(); ++at) {
        const char c = expression[at];
        const bool ends_branch = at + 1 == expression.size() || expression[at + 1] == '|' || expression[at + 1] == ')';
        if (classes == 0 && ((c == '^' && starts_branch) || (c == '$' && ends_branch))) {
            continue;
        }
        starts_branch = classes == 0 && (c == '(' || c == '|');
        classes += c == '[' ? 1 : 0;
        classes -= c == ']' && classes > 0 ? 1 : 0;
        rest += c == '\\' ? expression.substr(at++, 2) : expression.substr(at, 1);
    }
    return rest;
}

std::string whole_text_form(const Pattern& pattern, bool is_compact = false)
{
    return "(?:" +
           xsd_to_pcre(pattern.is_posix() ? without_anchors(pattern.expression()) : pattern.expression(), is_compact) +
           ")\\z";
}

} // namespace

Regex::~Regex()
{
    pcre2_code_free(code_);
}

void Regex::compile() const
{
    for (const bool is_compact : {false, true}) {
        const std::string expression = spell_(is_compact);
        PCRE2_SIZE error_offset = 0;
        code_ = pcre2_compile(reinterpret_cast<PCRE2_SPTR>(expression.data()), expression.size(),
                              (is_utf8_ ? PCRE2_UTF : 0) | PCRE2_UCP | PCRE2_ANCHORED | PCRE2_NO_AUTO_CAPTURE, &error_,
                              &error_offset, nullptr);
        if (code_ != nullptr || (error_ != PCRE2_ERROR_PATTERN_TOO_LARGE && error_ != PCRE2_ERROR_QUANTIFIER_TOO_BIG)) {
            break;
        }
    }
    if (code_ == nullptr && error_ == PCRE2_ERROR_HEAP_FAILED) {
        throw std::bad_alloc{};
    }
}

std::optional<Regex::Match> Regex::match_early(std::string_view text) const
{
    // Making machine code takes as long as interpreting dozens of ordinary matches.
    constexpr unsigned most_matches = 32;
    constexpr std::uint32_t most_steps = 1000;
    const std::lock_guard lock{mutex_};
    if (is_final_) {
        return std::nullopt;
    }
    if (code_ == nullptr) {
        compile();
    }
    if (code_ != nullptr && early_matches_++ < most_matches) {
        MatchState& state = match_state();
        pcre2_set_match_limit(state.context.get(), most_steps);
        const int result = state.run(pcre2_match, code_, text);
        pcre2_set_match_limit(state.context.get(), limits::pattern_steps);
        if (result >= 0 || result == PCRE2_ERROR_NOMATCH) {
            return result >= 0 ? Match::yes : Match::no;
        }
    }
    has_machine_code_ = code_ != nullptr && pcre2_jit_compile(code_, PCRE2_JIT_COMPLETE) == 0;
    is_final_.store(true, std::memory_order_release);
    return std::nullopt;
}

std::string Regex::fault() const
{
    const std::lock_guard lock{mutex_};
    if (code_ == nullptr && !is_final_) {
        compile();
    }
    if (code_ != nullptr) {
        return {};
    }
    PCRE2_UCHAR reason[160];
    pcre2_get_error_message(error_, reason, sizeof reason);
    return reinterpret_cast<const char*>(reason);
}

Regex::Match Regex::match(std::string_view text) const
{
    if (const auto early = is_final_.load(std::memory_order_acquire) ? std::nullopt : match_early(text)) {
        return *early;
    }
    if (code_ == nullptr) {
        return Match::illegal;
    }
    MatchState& state = match_state();
    int result = 0;
    do {
        result = state.run(has_machine_code_ ? pcre2_jit_match : pcre2_match, code_, text);
    } while (result == PCRE2_ERROR_JIT_STACKLIMIT && state.enlarge_stack());
    if (result == PCRE2_ERROR_NOMEMORY) {
        throw std::bad_alloc{};
    }
    return result >= 0 ? Match::yes : result == PCRE2_ERROR_NOMATCH ? Match::no : Match::too_hard;
}

Pattern::Pattern(std::string expression, bool inverted, std::string error_message, bool is_posix)
    : expression_{std::move(expression)}
    , inverted_{inverted}
    , error_message_{std::move(error_message)}
    , is_posix_{is_posix}
    , regex_{[this](bool is_compact) { return whole_text_form(*this, is_compact); }, true}
{
    if (!is_posix && without_anchors(expression_).size() != expression_.size()) {
        posix_ = std::make_unique<Pattern>(expression_, inverted_, error_message_, true);
    }
}

Pattern::Verdict Pattern::check(std::string_view text) const
{
    const Regex::Match match = regex_.match(text);
    if (match == Regex::Match::illegal) {
        throw Error{diagnose(code::invalid_module, fmt::format("the pattern {} is not a legal expression: {}",
                                                               quote(expression_), regex_.fault()))};
    }
    return match == Regex::Match::too_hard             ? Verdict::too_hard
           : (match == Regex::Match::yes) != inverted_ ? Verdict::accepted
                                                       : Verdict::refused;
}

std::shared_ptr<const Regex> combined_ascii_regex(std::vector<const Pattern*> patterns)
{
    const auto spell = [all = std::move(patterns)](bool /*is_compact*/) {
        std::string expression;
        for (const Pattern* pattern : all) {
            expression.append(pattern->inverted() ? "(?!" : "(?=").append(whole_text_form(*pattern)).append(")");
        }
        // As bytes, another character would be several, and a quantifier would count only the last. So that is
        // made illegal.
        return count_characters(expression) == expression.size() ? expression : "(";
    };
    return std::make_shared<Regex>(spell, false);
}

} // namespace yangsmith
