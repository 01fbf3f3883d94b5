#include "util/draft_text.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace yangsmith {
namespace {

constexpr std::string_view page_space = " \t\r\n\f";
constexpr std::string_view code_begins = "<CODE BEGINS>";
constexpr std::string_view code_ends = "<CODE ENDS>";
constexpr std::string_view page_label = " [Page ";
/// A longer line is no header, footer or marker.
constexpr std::size_t longest_printed_line = 200;

/// Whole lines that are no part of the document.
struct Insertion {
    enum class Kind { page_break, marker, folding_header };
    Kind kind;
    std::size_t begin;
    std::size_t end;
};

enum class Folding { none, single_backslash, double_backslash };

std::size_t skip_page_space(std::string_view text, std::size_t at)
{
    return std::min(text.find_first_not_of(page_space, at), text.size());
}

/// From `at` to the end of its line; empty if that is too long.
std::string_view printed_line(std::string_view text, std::size_t at)
{
    const auto rest = text.substr(at, longest_printed_line);
    const auto line = rest.substr(0, rest.find_first_of("\r\n\f"));
    return line.size() < longest_printed_line ? line : std::string_view{};
}

/// Where the next line that is not blank starts, after the text that ends at `at`.
std::size_t after_blank_lines(std::string_view text, std::size_t at)
{
    const std::size_t next = skip_page_space(text, at);
    return next == text.size() ? next : text.find_last_of("\r\n\f", next) + 1;
}

/// Where the blank lines start that stand above the line at `line_begin`.
std::size_t before_blank_lines(std::string_view text, std::size_t line_begin)
{
    const std::size_t last = text.substr(0, line_begin).find_last_not_of(" \t\r\n");
    if (last == std::string_view::npos) {
        return 0;
    }
    const std::size_t line_end = text.find_first_of("\r\n", last);
    return line_end + (text.substr(line_end, 2) == "\r\n" ? 2 : 1);
}

/// Such as "Internet-Draft   Title   July 2026" or "RFC 9195   Title   February 2022".
bool is_page_header(std::string_view line)
{
    const std::string start = lower_case(line.substr(0, 14));
    const bool has_series = start == "internet-draft" || start == "internet draft" ||
                            (start.starts_with("rfc ") && start.size() > 4 && is_digit(start[4]));
    const auto words = split(line);
    unsigned year = 0;
    return has_series && words.back().size() == 4 && parse_whole(words.back(), year);
}

/// The page break whose footer has the `page_label` at `label`, with the blank lines around it.
std::optional<Insertion> page_break_at(std::string_view text, std::size_t label)
{
    const auto rest = printed_line(text, label + page_label.size());
    const auto number = trim(rest);
    if (unsigned page = 0; !number.ends_with(']') || !parse_whole(number.substr(0, number.size() - 1), page)) {
        return std::nullopt;
    }
    const std::size_t reach = label - std::min(label, longest_printed_line);
    const std::size_t line_end_above = text.substr(reach, label - reach).find_last_of("\r\n");
    if (line_end_above == std::string_view::npos && reach > 0) {
        return std::nullopt;
    }
    const std::size_t footer_end = label + page_label.size() + rest.size();
    const std::size_t next = skip_page_space(text, footer_end);
    const auto header = printed_line(text, next);
    const bool has_header = is_page_header(header);
    if (!has_header && next < text.size() && !contains(text.substr(footer_end, next - footer_end), "\f")) {
        return std::nullopt;
    }
    return Insertion{Insertion::Kind::page_break, before_blank_lines(text, reach + line_end_above + 1),
                     after_blank_lines(text, has_header ? next + header.size() : footer_end)};
}

/// Where the string or comment of YANG or JSON that starts at `at` ends; `at + 1` if none starts there.
std::size_t after_string_or_comment(std::string_view text, std::size_t at)
{
    if (text[at] == '"') {
        for (++at; at < text.size() && text[at] != '"';) {
            at += text[at] == '\\' ? 2 : 1;
        }
        return at + 1;
    }
    constexpr std::pair<std::string_view, std::string_view> pairs[] = {{"'", "'"}, {"//", "\n"}, {"/*", "*/"}};
    for (const auto& [open, close] : pairs) {
        if (text.substr(at).starts_with(open)) {
            return std::min(text.find(close, at + open.size()), text.size()) + close.size();
        }
    }
    return at + 1;
}

/// In any of the text formats. An apostrophe after a letter is a part of an author's name.
bool may_open_string_or_comment(std::string_view line)
{
    const auto is_opening_quote = [](char before, char c) { return c == '\'' && !is_letter(before); };
    return line.empty() || line[0] == '\'' || line.find_first_of("\"/#") != std::string_view::npos ||
           std::adjacent_find(line.begin(), line.end(), is_opening_quote) != line.end();
}

/// Whether a document from `begin` on cannot be valid with these page breaks in it. No format allows a form feed. But
/// a browser drops that, and what is left of a break may be the text of an XML element, or be in a string of YANG.
bool cannot_be_content(std::string_view text, std::size_t begin, const std::vector<Insertion>& breaks)
{
    const auto has_form_feed = [&](const Insertion& insertion) {
        return contains(text.substr(insertion.begin, insertion.end - insertion.begin), "\f");
    };
    if (std::any_of(breaks.begin(), breaks.end(), has_form_feed)) {
        return true;
    }
    const auto start = trim(text.substr(begin));
    if (start.starts_with('<') || contains(start.substr(0, 4096), "<?xml")) {
        return false;
    }
    // A string of JSON holds no line end, so a break is not a part of it even where it is folded.
    const bool is_json = start.starts_with('{');
    std::size_t at = begin;
    return std::any_of(breaks.begin(), breaks.end(), [&](const Insertion& insertion) {
        while (!is_json && at < insertion.begin) {
            at = after_string_or_comment(text, at);
        }
        return (is_json || at == insertion.begin) &&
               !may_open_string_or_comment(printed_line(text, skip_page_space(text, insertion.begin)));
    });
}

std::vector<Insertion> find_page_breaks(std::string_view text)
{
    std::vector<Insertion> breaks;
    // The first page is short, so a large document is not searched to its end.
    for (std::size_t at = 0;;) {
        const auto rest = text.substr(at, breaks.empty() ? limits::stream_start_bytes - at : text.size());
        const void* found = ::memmem(rest.data(), rest.size(), page_label.data(), page_label.size());
        if (found == nullptr) {
            return breaks;
        }
        const auto label = static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
        auto insertion = page_break_at(text, label);
        at = insertion ? insertion->end : label + 1;
        if (insertion) {
            insertion->begin = std::max(insertion->begin, breaks.empty() ? 0 : breaks.back().end);
            breaks.push_back(*insertion);
        }
    }
}

/// RFC 8792 §7.1.1 and §8.1.1: the header may be padded with other characters, which can make it a comment.
Folding folding_announced(std::string_view line)
{
    if (!contains(line, "' line wrapping ")) {
        return Folding::none;
    }
    const std::string lower = lower_case(line);
    const bool is_doubled = contains(lower, R"(note: '\\' line wrapping )");
    const std::size_t note = lower.find(is_doubled ? R"(note: '\\' line)" : R"(note: '\' line)");
    const bool has_data = line.find_first_of("\"{") != std::string_view::npos ||
                          contains(line.substr(line.starts_with("<!--") ? 4 : 0), "<");
    // The wordings of older drafts, as "per BCP XX (RFC XXXX)", count only on a line that is no comment.
    if (note == std::string::npos || has_data ||
        (!contains(line, "wrapping per RFC 8792") && lower.find_first_not_of("=-[( ") < note)) {
        return Folding::none;
    }
    return is_doubled ? Folding::double_backslash : Folding::single_backslash;
}

/// Empty, or like: file "name.yang"
bool is_file_label(std::string_view text)
{
    const auto words = split(text);
    return words.size() <= 2 && (words.empty() || words[0] == "file") && (words.size() < 2 || words[1].ends_with('"'));
}

/// Finds what is no part of the document in a printed text.
class PrintedText {
public:
    explicit PrintedText(std::string_view text) : text_{text}, breaks_{find_page_breaks(text)}
    {
        read_top();
        std::erase_if(breaks_, [&](const Insertion& insertion) { return insertion.begin < top_end_; });
        if (!breaks_.empty() && cannot_be_content(text_, top_end_, breaks_)) {
            insertions_.insert(insertions_.end(), breaks_.begin(), breaks_.end());
        }
        read_bottom();
    }

    std::optional<RestoredText> restored() const
    {
        if (insertions_.empty()) {
            return std::nullopt;
        }
        RestoredText result;
        result.text.reserve(text_.size());
        std::size_t line = 1;
        auto insertion = insertions_.begin();
        const auto skip_insertions = [&](std::size_t at) {
            for (; insertion != insertions_.end() && insertion->begin <= at; at = std::max(at, (insertion++)->end)) {
                skip(*insertion, line, result);
            }
            return at;
        };
        for (std::size_t at = skip_insertions(0); at < text_.size(); at = skip_insertions(at)) {
            const std::size_t next_line = after_fold(at);
            if (next_line == at) {
                line += ends_line(at) ? 1 : 0;
                result.text += text_[at++];
                continue;
            }
            // The continuation may be on the next page.
            std::size_t resumed = next_line;
            for (auto ahead = insertion; ahead != insertions_.end() && ahead->begin == resumed; ++ahead) {
                resumed = ahead->end;
            }
            const std::size_t content = std::min(text_.find_first_not_of(' ', resumed), text_.size());
            if (folding_ == Folding::double_backslash && !text_.substr(content).starts_with('\\')) {
                result.text += text_[at++];
                continue;
            }
            ++line;
            result.folds.push_back({result.text.size(), 0});
            skip_insertions(next_line);
            at = content + (folding_ == Folding::double_backslash ? 1 : 0);
            result.folds.back().indent = at - resumed;
        }
        return result;
    }

private:
    bool ends_line(std::size_t at) const
    {
        return text_[at] == '\n' || (text_[at] == '\r' && text_.substr(at + 1, 1) != "\n");
    }

    /// The start of the next line if this one is folded at `at`, or else `at`.
    std::size_t after_fold(std::size_t at) const
    {
        const auto rest = folding_ == Folding::none ? "" : text_.substr(at, 3);
        return at + (rest.starts_with("\\\n") ? 2 : rest == "\\\r\n" ? 3 : 0);
    }

    void skip(const Insertion& insertion, std::size_t& line, RestoredText& result) const
    {
        const std::size_t first = skip_page_space(text_, insertion.begin);
        for (std::size_t at = insertion.begin; at < insertion.end; ++at) {
            if (at == first && insertion.kind != Insertion::Kind::folding_header) {
                (insertion.kind == Insertion::Kind::marker ? result.marker_lines : result.page_break_lines)
                    .push_back(line);
            }
            if (ends_line(at)) {
                ++line;
                result.folds.push_back({result.text.size(), 0});
            }
        }
    }

    /// No document starts with any of these, so they need no further proof.
    void read_top()
    {
        const auto take = [&](Insertion::Kind kind, std::size_t end) {
            insertions_.push_back({kind, std::exchange(top_end_, end), end});
        };
        for (auto page_break = breaks_.begin();;) {
            const std::size_t at = skip_page_space(text_, top_end_);
            const auto line = printed_line(text_, at);
            const std::size_t end = after_blank_lines(text_, at + line.size());
            if (page_break != breaks_.end() && page_break->begin <= top_end_ && !may_open_string_or_comment(line) &&
                line.find_first_of("{<") == std::string_view::npos) {
                take(Insertion::Kind::page_break, (page_break++)->end);
            } else if (insertions_.empty() && is_page_header(line)) {
                take(Insertion::Kind::page_break, end);
            } else if (!has_begin_marker_ && line.starts_with(code_begins) &&
                       is_file_label(line.substr(code_begins.size()))) {
                // A long file name is on the next line.
                const std::size_t next = skip_page_space(text_, end);
                const auto name = printed_line(text_, next);
                const bool has_name_below =
                    contains(name, "\"") &&
                    is_file_label(std::string{line.substr(code_begins.size())} + " " + std::string{name});
                take(Insertion::Kind::marker, has_name_below ? after_blank_lines(text_, next + name.size()) : end);
                has_begin_marker_ = true;
            } else if (folding_ == Folding::none && folding_announced(line) != Folding::none) {
                folding_ = folding_announced(line);
                take(Insertion::Kind::folding_header, end);
            } else {
                return;
            }
        }
    }

    /// The end marker is the last line, but for page breaks.
    void read_bottom()
    {
        auto place = insertions_.end();
        std::size_t end = text_.size();
        while (place != insertions_.begin() && std::prev(place)->end == end) {
            end = (--place)->begin;
        }
        const auto body = text_.substr(0, text_.substr(0, end).find_last_not_of(page_space) + 1);
        if (!body.ends_with(code_ends)) {
            return;
        }
        const std::size_t above = body.substr(0, body.size() - code_ends.size()).find_last_not_of(" \t");
        if (above != std::string_view::npos && (body[above] == '\n' || body[above] == '\r')) {
            insertions_.insert(place, {Insertion::Kind::marker, above + 1, end});
        }
    }

    std::string_view text_;
    /// All that look like one.
    std::vector<Insertion> breaks_;
    /// In ascending order.
    std::vector<Insertion> insertions_;
    std::size_t top_end_ = 0;
    bool has_begin_marker_ = false;
    Folding folding_ = Folding::none;
};

} // namespace

std::optional<RestoredText> restore_printed(std::string_view text)
{
    return text.empty() ? std::nullopt : PrintedText{text}.restored();
}

} // namespace yangsmith
