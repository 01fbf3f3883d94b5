#pragma once

#include "io/source.hpp"

#include <map>

namespace yangsmith {

/// A ZIP archive in memory. All its files together may unpack to `limits::workbook_bytes`.
class ZipArchive {
public:
    /// `source` must outlive it. Throws Error if it is damaged.
    explicit ZipArchive(const Source& source);
    ZipArchive(const ZipArchive&) = delete;
    ZipArchive& operator=(const ZipArchive&) = delete;

    /// Nothing if it has no file of that name, in any case. Throws Error.
    std::optional<Buffer> unpack(std::string_view name);

private:
    [[noreturn]] void fail() const;

    const Source& source_;
    std::uint64_t position_ = 0;
    std::size_t unpacked_ = 0;
    std::unique_ptr<void, int (*)(void*)> file_;
    /// By name in lower case: where the directory has it.
    std::map<std::string, std::uint64_t> entries_;
};

} // namespace yangsmith
