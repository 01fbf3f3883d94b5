#include "sid/sid_finder.hpp"

#include <algorithm>
#include <map>

namespace yangsmith {
namespace {

auto age_of(const SidFile& file)
{
    return std::tie(file.module.revision, file.version);
}

} // namespace

SidFinder::SidFinder(const std::vector<std::filesystem::path>& files, const SearchPath& folders,
                     const SearchPath& search_path)
{
    for (const auto& path : files) {
        read(entries_.emplace_back(Entry{path, named_file}), true);
    }
    for (const Rank rank : {named_folder, on_search_path}) {
        for (const auto& folder : rank == named_folder ? folders : search_path) {
            for (const auto& path : folder->sid_files) {
                entries_.push_back({path, rank});
            }
        }
    }
}

const SidFile* SidFinder::read(Entry& entry, bool needed)
{
    if (!entry.file && (needed || !entry.unreadable)) {
        try {
            entry.file = read_sid_file({entry.path});
        } catch (const Error&) {
            entry.unreadable = true;
            if (needed) {
                throw;
            }
        }
    }
    return entry.file ? &*entry.file : nullptr;
}

const SidFile* SidFinder::best(const ModuleId& module, Rank rank, bool by_file_name)
{
    const auto merit = [&](const SidFile& file) {
        return std::pair{!module.revision.empty() && file.module.revision == module.revision, age_of(file)};
    };
    const SidFile* best = nullptr;
    for (auto& entry : entries_) {
        if (entry.rank == rank && (!by_file_name || parse_file_name(entry.path.native()).name == module.name)) {
            const SidFile* file = read(entry, by_file_name);
            if (file != nullptr && file->module.name == module.name &&
                (best == nullptr || merit(*file) > merit(*best))) {
                best = file;
            }
        }
    }
    return best;
}

const SidFile* SidFinder::find(const ModuleId& module)
{
    const SidFile* file = best(module, named_file, false);
    for (const Rank rank : {named_folder, on_search_path}) {
        for (const bool by_file_name : {true, false}) {
            file = file != nullptr ? file : best(module, rank, by_file_name);
        }
    }
    return file;
}

const SidFile* SidFinder::find_named(const std::string& module)
{
    const SidFile* file = best({module, ""}, named_file, false);
    file = file != nullptr ? file : best({module, ""}, named_folder, true);
    return file != nullptr ? file : best({module, ""}, named_folder, false);
}

std::vector<const SidFile*> SidFinder::candidates_for(const ModuleId& module)
{
    if (const SidFile* named = best(module, named_file, false)) {
        return {named};
    }
    std::vector<const SidFile*> files;
    for (auto& entry : entries_) {
        if (const SidFile* file =
                parse_file_name(entry.path.native()).name == module.name ? read(entry, false) : nullptr;
            file != nullptr && file->module.name == module.name &&
            std::none_of(files.begin(), files.end(),
                         [&](const SidFile* known) { return known->module.revision == file->module.revision; })) {
            files.push_back(file);
        }
    }
    return files;
}

std::vector<const SidFile*> SidFinder::all()
{
    std::vector<const SidFile*> files;
    for (auto& entry : entries_) {
        if (const SidFile* file = read(entry, false)) {
            files.push_back(file);
        }
    }
    return files;
}

std::vector<const SidFile*> SidFinder::find_by_sid(Sid sid)
{
    std::map<std::string_view, const SidFile*> by_module;
    for (int rank = named_file; rank <= on_search_path && by_module.empty(); ++rank) {
        auto& index = by_sid_[rank];
        if (!index) {
            index.emplace();
            for (auto& entry : entries_) {
                const SidFile* file = entry.rank == rank ? read(entry, false) : nullptr;
                for (std::size_t i = 0; file != nullptr && i < file->items.size(); ++i) {
                    index->emplace(file->items[i].sid, &entry);
                }
            }
        }
        for (auto [found, end] = index->equal_range(sid); found != end; ++found) {
            const SidFile& file = *found->second->file;
            auto& kept = by_module[file.module.name];
            kept = kept == nullptr || age_of(file) > age_of(*kept) ? &file : kept;
        }
    }
    std::vector<const SidFile*> files;
    std::transform(by_module.begin(), by_module.end(), std::back_inserter(files),
                   [](const auto& entry) { return entry.second; });
    return files;
}

} // namespace yangsmith
