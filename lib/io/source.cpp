#include "io/source.hpp"

#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace yangsmith {
namespace {

/// How many bytes of a long line an excerpt shows on each side of the fault.
constexpr std::size_t excerpt_reach = 60;

std::string printable_line(std::string_view text)
{
    std::string spaced{text};
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    return printable(spaced);
}

std::size_t character_start(std::string_view text, std::size_t position)
{
    for (int i = 0; i < 3 && position > 0 && position < text.size() && is_continuation(text[position]); ++i) {
        --position;
    }
    return position;
}

} // namespace

Source::Source(std::string name, Buffer bytes) : name_{std::move(name)}
{
    assign(std::move(bytes));
}

Source Source::open(const Input& input, const StartCheck& check)
{
    const std::string name = input_name(input.path);
    try {
        return {name, input.content ? Buffer{*input.content} : read_file(input.path, std::nullopt, check)};
    } catch (const std::bad_alloc&) {
        throw Error{diagnose_file(code::out_of_memory, name, "out of memory: the input is too large to hold")};
    }
}

void Source::assign(Buffer bytes)
{
    if (bytes.size() > limits::input_bytes) {
        throw Error{diagnose_file(code::limit_exceeded, name_,
                                  fmt::format("the input is larger than {} GiB", limits::input_bytes >> 30U))};
    }
    bytes_ = std::move(bytes);
    std::memset(bytes_.spare(padding), 0, padding);
    skipped_ = 0;
    lines_.clear();
    counted_offset_ = counted_characters_ = 0;
}

void Source::decode_text()
{
    if (std::exchange(is_text_, true)) {
        return;
    }
    const auto encoding = announced_encoding(bytes());
    skipped_ = encoding.mark;
    if (!encoding.name.empty()) {
        const auto decoded = to_utf8(bytes(), encoding.name);
        if (decoded.outcome == Transcoded::Outcome::unknown_encoding) {
            throw Error{diagnose_at(0, code::text_encoding,
                                    fmt::format("unknown character encoding {}", quote(encoding.name)),
                                    "save the file as UTF-8")};
        }
        assign(Buffer{decoded.text});
        if (decoded.outcome == Transcoded::Outcome::malformed) {
            throw Error{diagnose_at(
                decoded.text.size(), code::text_encoding,
                fmt::format("the file starts as {}, but is cut off or in another encoding here", encoding.name),
                "save the file as UTF-8")};
        }
    }
    // A tool that adds a mark to a file that has one leaves two.
    while (bytes().starts_with("\xEF\xBB\xBF")) {
        skipped_ += 3;
    }
    if (auto restored = restore_printed(bytes())) {
        printed_ = bytes();
        assign(Buffer{restored->text});
        folds_ = std::move(restored->folds);
        warn_of_skipped(restored->marker_lines, "code marker");
        warn_of_skipped(restored->page_break_lines, "page break");
    }
}

void Source::warn_of_skipped(const std::vector<std::size_t>& lines, std::string_view what)
{
    if (lines.empty()) {
        return;
    }
    const std::string more = lines.size() > 1 ? fmt::format(", and {} more", lines.size() - 1) : "";
    Diagnostic& warning = warnings_.emplace_back(
        diagnose_file(code::stray_text, name_, fmt::format("skipped a {} of a draft or RFC{}", what, more)));
    warning.line = lines.front();
    warning.column = 1;
}

void Source::use_line_feeds()
{
    const std::string_view text = bytes();
    Buffer changed;
    auto fold = folds_.begin();
    for (std::size_t i = 0; i <= text.size(); ++i) {
        for (; fold != folds_.end() && fold->offset == i; ++fold) {
            fold->offset = changed.size();
        }
        if (i < text.size() && text.substr(i, 2) != "\r\n") {
            changed.push(text[i] == '\r' ? '\n' : text[i]);
        }
    }
    assign(std::move(changed));
}

std::shared_ptr<Source> Source::made_from(const std::shared_ptr<const Source>& text, Buffer bytes,
                                          std::vector<std::pair<Offset, Offset>> places)
{
    auto source = std::make_shared<Source>(text->name(), std::move(bytes));
    source->origin_ = text;
    source->origin_places_ = std::move(places);
    return source;
}

std::size_t Source::origin_offset(std::size_t offset) const
{
    const auto after = std::partition_point(origin_places_.begin(), origin_places_.end(),
                                            [&](auto place) { return place.first <= offset; });
    return after == origin_places_.begin() ? 0 : std::prev(after)->second;
}

void Source::require_utf8() const
{
    if (const auto offset = find_invalid_utf8(bytes())) {
        throw Error{diagnose_at(*offset, code::text_encoding,
                                fmt::format("byte 0x{} is not valid UTF-8", to_hex(bytes().substr(*offset, 1))),
                                "the file may be in a legacy code page such as Windows-1252; save it as UTF-8")};
    }
}

std::size_t Source::line_index(std::size_t offset) const
{
    if (lines_.empty()) {
        const std::string_view text = bytes();
        lines_.push_back({0, 0});
        auto fold = folds_.begin();
        for (std::size_t i = 0; i <= text.size(); ++i) {
            for (; fold != folds_.end() && fold->offset == i; ++fold) {
                lines_.push_back({static_cast<Offset>(i), static_cast<Offset>(fold->indent)});
            }
            if (i < text.size() && (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n"))) {
                lines_.push_back({static_cast<Offset>(i + 1), 0});
            }
        }
    }
    const auto after =
        std::partition_point(lines_.begin(), lines_.end(), [&](Line line) { return line.begin <= offset; });
    return static_cast<std::size_t>(after - lines_.begin()) - 1;
}

void Source::locate_in_text(Diagnostic& diagnostic, std::size_t offset) const
{
    const std::lock_guard lock{*mutex_};
    const std::string_view text = bytes();
    const std::size_t index = line_index(offset);
    const Line line = lines_[index];
    if (counted_offset_ <= line.begin || line_index(counted_offset_) != index) {
        counted_offset_ = line.begin;
        counted_characters_ = 0;
    }
    const auto between = text.substr(std::min(counted_offset_, offset),
                                     std::max(counted_offset_, offset) - std::min(counted_offset_, offset));
    counted_characters_ += offset >= counted_offset_ ? count_characters(between) : 0 - count_characters(between);
    counted_offset_ = offset;
    diagnostic.line = index + 1;
    diagnostic.column = line.indent + counted_characters_ + 1;

    std::size_t line_end = index + 1 < lines_.size() ? lines_[index + 1].begin : text.size();
    while (line_end > offset && is_space(text[line_end - 1])) {
        --line_end;
    }
    const bool whole = line_end - line.begin <= 2 * excerpt_reach;
    const std::size_t begin =
        whole || offset - line.begin <= excerpt_reach ? line.begin : character_start(text, offset - excerpt_reach);
    const std::size_t end =
        whole || line_end - offset <= excerpt_reach ? line_end : character_start(text, offset + excerpt_reach);
    const std::string before = (begin > line.begin ? "..." : "") + printable_line(text.substr(begin, offset - begin));
    diagnostic.caret = count_characters(before);
    diagnostic.excerpt =
        fmt::format("{}{}{}", before, printable_line(text.substr(offset, end - offset)), end < line_end ? "..." : "");
}

std::shared_ptr<Source> Source::joined(std::vector<std::shared_ptr<const Source>> parts, std::vector<Offset>& starts)
{
    auto source = std::make_shared<Source>(parts.at(0)->name(), Buffer{});
    starts = {0};
    for (const auto& part : parts) {
        const std::size_t end =
            starts.back() + (part->parts_.empty() ? part->bytes().size() + 1 : part->part_starts_.back());
        if (end > std::numeric_limits<Offset>::max()) {
            throw Error{diagnose_file(code::limit_exceeded, part->name(), "together, the inputs have more than 4 GiB")};
        }
        starts.push_back(static_cast<Offset>(end));
    }
    source->parts_ = std::move(parts);
    source->part_starts_ = starts;
    return source;
}

const Source& Source::part_at(std::size_t& offset) const
{
    const auto start = std::upper_bound(part_starts_.begin(), part_starts_.end() - 1, offset) - 1;
    offset -= *start;
    return *parts_[static_cast<std::size_t>(start - part_starts_.begin())];
}

void Source::locate(Diagnostic& diagnostic, std::size_t offset) const
{
    if (!parts_.empty()) {
        const Source& part = part_at(offset);
        part.locate(diagnostic, offset);
        return;
    }
    if (origin_ != nullptr) {
        origin_->locate(diagnostic, origin_offset(offset));
        return;
    }
    offset = std::min(offset, bytes().size());
    diagnostic.file = name_;
    if (is_text_) {
        locate_in_text(diagnostic, offset);
        return;
    }
    const std::size_t begin = offset - std::min<std::size_t>(offset, 8);
    diagnostic.offset = offset;
    diagnostic.caret = (offset - begin) * 3;
    for (const char byte : bytes().substr(begin, 20)) {
        diagnostic.excerpt += (diagnostic.excerpt.empty() ? "" : " ") + to_hex({&byte, 1});
    }
}

Diagnostic Source::diagnose_at(std::size_t offset, const Code& code, std::string message, std::string hint) const
{
    Diagnostic diagnostic = diagnose(code, std::move(message), std::move(hint));
    locate(diagnostic, offset);
    return diagnostic;
}

Error Source::too_deep(std::size_t offset) const
{
    return Error{diagnose_at(offset, code::limit_exceeded,
                             fmt::format("the input is nested more than {} deep", limits::nesting))};
}

std::string Source::describe(std::size_t offset) const
{
    if (!parts_.empty()) {
        const Source& part = part_at(offset);
        return part.describe(offset) + (part.parts_.empty() ? " of " + part.name() : "");
    }
    if (origin_ != nullptr) {
        return origin_->describe(origin_offset(offset));
    }
    const std::lock_guard lock{*mutex_};
    return is_text_ ? fmt::format("line {}", line_index(offset) + 1) : fmt::format("byte {}", offset);
}

} // namespace yangsmith
