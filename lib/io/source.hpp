#pragma once

#include "io/codes.hpp"
#include "io/files.hpp"
#include "util/draft_text.hpp"
#include "util/text_encoding.hpp"

#include <yangsmith/io.hpp>

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace yangsmith {

/// A place in the bytes of a Source.
using Offset = std::uint32_t;

struct Extent {
    Offset begin;
    Offset end;
};

/// An input in memory, which can tell where an offset is in the file as its user sees it.
/// It is binary until `decode_text` is called. Any thread may ask for positions.
class Source {
public:
    /// This many zero bytes follow the content, for parsers that read ahead.
    static constexpr std::size_t padding = 64;

    Source(std::string name, Buffer bytes);
    /// Throws Error if the file cannot be read.
    static Source open(const Input& input, const StartCheck& check = {});

    /// Makes the content UTF-8, without byte-order mark and without the folding, page breaks and code markers of a
    /// draft. Throws Error if it announces an encoding that it does not keep to.
    void decode_text();
    /// About the lines that `decode_text` has skipped.
    const std::vector<Diagnostic>& warnings() const { return warnings_; }
    /// Turns each CR LF and each lone CR of a decoded text into LF. Positions stay those in the file.
    void use_line_feeds();
    /// Throws Error at the first byte that is not UTF-8.
    void require_utf8() const;

    /// For bytes that were made from a text: positions are then those in `text`. `places` has, in ascending order,
    /// an offset in the bytes with the one in the text that it came from.
    static std::shared_ptr<Source> made_from(const std::shared_ptr<const Source>& text, Buffer bytes,
                                             std::vector<std::pair<Offset, Offset>> places);

    /// Several inputs as one, with no bytes of its own: offsets in each part count from its place in `starts`. Throws
    /// Error.
    static std::shared_ptr<Source> joined(std::vector<std::shared_ptr<const Source>> parts,
                                          std::vector<Offset>& starts);

    const std::string& name() const { return name_; }
    std::string_view bytes() const { return bytes_.view().substr(skipped_); }
    /// With all that a draft adds to a text. Another Source that is made of these has the same positions.
    std::string_view printed_bytes() const { return printed_.empty() ? bytes() : printed_; }

    /// Fills in the file, position and excerpt. Offsets that follow each other closely take linear time in all.
    void locate(Diagnostic& diagnostic, std::size_t offset) const;
    Diagnostic diagnose_at(std::size_t offset, const Code& code, std::string message, std::string hint = {}) const;

    /// For what is nested beyond `limits::nesting`.
    Error too_deep(std::size_t offset) const;

    /// "line 12" or "byte 340", for a message that points to a second place.
    std::string describe(std::size_t offset) const;

private:
    struct Line {
        Offset begin;
        Offset indent;
    };

    void assign(Buffer bytes);
    void warn_of_skipped(const std::vector<std::size_t>& lines, std::string_view what);
    std::size_t origin_offset(std::size_t offset) const;
    /// Makes `offset` one in that part.
    const Source& part_at(std::size_t& offset) const;
    std::size_t line_index(std::size_t offset) const;
    void locate_in_text(Diagnostic& diagnostic, std::size_t offset) const;

    std::string name_;
    Buffer bytes_;
    std::size_t skipped_ = 0;
    bool is_text_ = false;
    /// Empty unless it differs from the bytes.
    std::string printed_;
    std::vector<Fold> folds_;
    std::vector<Diagnostic> warnings_;
    std::shared_ptr<const Source> origin_;
    std::vector<std::pair<Offset, Offset>> origin_places_;

    std::vector<std::shared_ptr<const Source>> parts_;
    /// One more than `parts_`: the last is their end.
    std::vector<Offset> part_starts_;

    /// Guards all below.
    std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
    mutable std::vector<Line> lines_;
    /// The last position found, from which the next one on the same line is counted.
    mutable std::size_t counted_offset_ = 0;
    mutable std::size_t counted_characters_ = 0;
};

} // namespace yangsmith
