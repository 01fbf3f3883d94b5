#include "compile/search_path.hpp"

#include "io/folders.hpp"

namespace yangsmith {

std::shared_ptr<const Folder> Folder::list(const std::filesystem::path& path, bool recursive)
{
    auto folder = std::make_shared<Folder>();
    folder->path = path;
    folder->is_recursive = recursive;
    const auto wanted = [](std::string_view name) {
        const std::string extension = extension_of(name);
        return extension == ".yang" || extension == ".yin" || extension == ".sid" || extension == ".ypkg";
    };
    for (auto& file : list_files(path, recursive, wanted)) {
        const std::string extension = extension_of(file);
        (extension == ".sid"    ? folder->sid_files
         : extension == ".ypkg" ? folder->packages
                                : folder->modules)
            .push_back(std::move(file));
    }
    return folder;
}

std::vector<std::string> folder_names(const SearchPath& path)
{
    std::vector<std::string> names;
    for (const auto& folder : path) {
        names.push_back(folder->path == "." ? "the current folder" : folder->path.string());
    }
    return names;
}

FileName parse_file_name(std::string_view path)
{
    std::string_view stem = path.substr(path.rfind('/') + 1);
    stem = stem.substr(0, stem.rfind('.'));
    const auto mark = stem.find_first_of("@#");
    return {stem.substr(0, mark), mark == std::string_view::npos ? "" : stem.substr(mark + 1)};
}

} // namespace yangsmith
