#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace yangsmith {

bool is_folder(const std::string& path);

/// Whether the path is the name of a regular file, and not that of standard input, a pipe or a device.
bool is_plain_file(const std::string& path);

/// Whether the path names standard input, a pipe, a device or a descriptor that is already open.
bool is_stream_name(const std::string& path);

/// Where a chain of symbolic links ends, whether or not a file is there.
struct LinkEnd {
    std::filesystem::path path;
    /// It is an open descriptor in /proc, as for /dev/stdout. The folder of `path` is canonical then.
    bool is_descriptor = false;
};
LinkEnd follow_links(std::filesystem::path path);

/// In lower case, with its dot; empty if there is none.
std::string extension_of(std::string_view path);

/// By its extension.
bool is_module_file(std::string_view path);

/// The files in `folder` whose names `wanted` accepts, sorted. Links are followed, each folder is visited once, and
/// hidden ones are passed over. With `with_unreadable`, broken links and folders that cannot be read are among them.
std::vector<std::string> list_files(const std::string& folder, bool recursive,
                                    const std::function<bool(std::string_view name)>& wanted,
                                    bool with_unreadable = false);

} // namespace yangsmith
