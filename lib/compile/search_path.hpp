#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace yangsmith {

/// The modules, `.sid` files and packages in one folder, by file name alone.
struct Folder {
    std::filesystem::path path;
    std::vector<std::string> modules;
    std::vector<std::string> sid_files;
    std::vector<std::string> packages;
    bool is_recursive = false;

    static std::shared_ptr<const Folder> list(const std::filesystem::path& path, bool recursive);
    bool empty() const { return modules.empty() && sid_files.empty() && packages.empty(); }
};

using FileSet = std::set<std::filesystem::path>;

/// In order of precedence.
using SearchPath = std::vector<std::shared_ptr<const Folder>>;

/// As a message names them.
std::vector<std::string> folder_names(const SearchPath& path);

/// What a file's name claims: `name.ext`, `name@version.ext` or `name#version.ext`.
struct FileName {
    std::string_view name;
    std::string_view version;
};
/// The result holds views of `path`.
FileName parse_file_name(std::string_view path);

} // namespace yangsmith
