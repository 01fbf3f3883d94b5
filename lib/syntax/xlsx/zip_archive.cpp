#include "syntax/xlsx/zip_archive.hpp"

#include "util/text.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>

namespace yangsmith {

ZipArchive::ZipArchive(const Source& source) : source_{source}, file_{nullptr, unzClose}
{
    zlib_filefunc64_def access{};
    access.opaque = this;
    access.zopen64_file = [](void* self, const void*, int) { return self; };
    access.zread_file = [](void* self, void*, void* target, uLong size) -> uLong {
        auto& archive = *static_cast<ZipArchive*>(self);
        const std::size_t count = archive.source_.bytes().copy(static_cast<char*>(target), size, archive.position_);
        archive.position_ += count;
        return count;
    };
    access.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<ZipArchive*>(self)->position_; };
    access.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
        auto& archive = *static_cast<ZipArchive*>(self);
        const std::size_t size = archive.source_.bytes().size();
        offset += origin == ZLIB_FILEFUNC_SEEK_END ? size : origin == ZLIB_FILEFUNC_SEEK_CUR ? archive.position_ : 0;
        archive.position_ = std::min<std::uint64_t>(offset, size);
        return offset <= size ? 0 : -1;
    };
    access.zclose_file = access.zerror_file = [](void*, void*) { return 0; };
    file_.reset(unzOpen2_64("", &access));
    int state = file_ ? unzGoToFirstFile(file_.get()) : UNZ_BADZIPFILE;
    for (; state == UNZ_OK; state = unzGoToNextFile(file_.get())) {
        char name[512] = {};
        unzGetCurrentFileInfo64(file_.get(), nullptr, name, sizeof name - 1, nullptr, 0, nullptr, 0);
        std::replace(std::begin(name), std::end(name), '\\', '/');
        entries_.emplace(lower_case(name), unzGetOffset64(file_.get()));
    }
    if (state != UNZ_END_OF_LIST_OF_FILE) {
        fail();
    }
}

void ZipArchive::fail() const
{
    throw Error{diagnose_file(code::sheet_syntax, source_.name(), "the workbook is damaged or cut off",
                              "it is a ZIP archive, which cannot be unpacked; save or copy it again")};
}

std::optional<Buffer> ZipArchive::unpack(std::string_view name)
{
    const auto entry = entries_.find(lower_case(name));
    if (entry == entries_.end()) {
        return std::nullopt;
    }
    unz_file_info64 info{};
    if (unzSetOffset64(file_.get(), entry->second) != UNZ_OK ||
        unzGetCurrentFileInfo64(file_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
        unzOpenCurrentFile(file_.get()) != UNZ_OK) {
        fail();
    }
    // minizip gives no more than the size that the archive states.
    if (info.uncompressed_size > limits::workbook_bytes - unpacked_) {
        throw Error{
            diagnose_file(code::limit_exceeded, source_.name(),
                          fmt::format("the workbook unpacks to more than {} MiB", limits::workbook_bytes >> 20U),
                          "save its sheet of licences as CSV")};
    }
    unpacked_ += info.uncompressed_size;
    Buffer bytes;
    constexpr unsigned step = 65536;
    int count = 0;
    while ((count = unzReadCurrentFile(file_.get(), bytes.spare(step), step)) > 0) {
        bytes.commit(static_cast<std::size_t>(count));
    }
    if (unzCloseCurrentFile(file_.get()) != UNZ_OK || count < 0 || bytes.size() != info.uncompressed_size) {
        fail();
    }
    return bytes;
}

} // namespace yangsmith
