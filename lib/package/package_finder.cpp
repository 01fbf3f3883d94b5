#include "package/package_finder.hpp"

#include "io/files.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "package/package_reader.hpp"
#include "package/version.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {

Input open_location(const std::string& location, const Package* referrer, const std::optional<FetchLimits>& fetching)
{
    const std::string base = referrer != nullptr && referrer->source != nullptr ? referrer->source->name() : "";
    const std::string url = is_web_url(base) ? resolve_url(base, location) : location;
    if (is_web_url(url)) {
        if (!fetching) {
            throw Error{diagnose(code::fetch_failed, fmt::format(hints::only_fetched, url))};
        }
        return fetch(url, *fetching);
    }
    const auto file =
        is_web_url(base) ? std::nullopt : local_path_of(location, std::filesystem::path{base}.parent_path());
    if (std::error_code ignored; !file || !std::filesystem::is_regular_file(*file, ignored)) {
        throw Error{diagnose(code::fetch_failed, file ? fmt::format("there is no file {}", file->string())
                                                      : fmt::format("{} cannot be followed from here", location))};
    }
    return {*file == "-" ? "./-" : *file};
}

PackageFinder::PackageFinder(SearchPath path) : path_{std::move(path)}
{
    for (const auto& folder : path_) {
        for (const auto& file : folder->packages) {
            const auto [name, version] = parse_file_name(file);
            files_[fmt::format("{}@{}", name, version)].push_back(file);
        }
    }
}

const Package& PackageFinder::add(Package package)
{
    const Package& kept = packages_.emplace_back(std::move(package));
    auto& twins = by_id_[kept.text()];
    twins.insert(twins.begin(), &kept);
    return *noted(&kept);
}

const Package* PackageFinder::noted(const Package* package)
{
    if (package != nullptr && package->source != nullptr) {
        files_used.insert(package->source->name());
    }
    return package;
}

void PackageFinder::load(const std::filesystem::path& file, bool needed)
{
    const auto [state, is_new] = loaded_files_.emplace(file, false);
    if (state->second || (!is_new && !needed)) {
        return;
    }
    try {
        for (auto& package : read_packages({file})) {
            const Package& kept = packages_.emplace_back(std::move(package));
            by_id_[kept.text()].push_back(&kept);
        }
        state->second = true;
    } catch (const Error&) {
        if (needed) {
            throw;
        }
    }
}

void PackageFinder::load_all()
{
    for (std::size_t i = 0; !all_loaded_ && i < path_.size(); ++i) {
        std::for_each(path_[i]->packages.begin(), path_[i]->packages.end(),
                      [this](const auto& file) { load(file, false); });
    }
    all_loaded_ = true;
}

/// A server's `/packages` list is saved under any name.
void PackageFinder::load_lists()
{
    const auto is_data = [](std::string_view name) {
        return name.ends_with(".json") || name.ends_with(".xml") || name.ends_with(".yid");
    };
    for (std::size_t i = 0; !lists_loaded_ && i < path_.size(); ++i) {
        for (const auto& file : list_files(path_[i]->path, path_[i]->is_recursive, is_data)) {
            try {
                constexpr std::size_t reach = std::size_t{1} << 20U;
                if (contains(read_file(file, reach).view(), "ietf-yang-package")) {
                    load(file, false);
                }
            } catch (const Error&) {
                continue;
            }
        }
    }
    lists_loaded_ = true;
}

const Package* PackageFinder::known(const std::string& id) const
{
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : found->second.front();
}

void PackageFinder::load_location(const Reference& wanted, const std::string& location, const Package* referrer)
{
    try {
        for (auto& package : read_packages(open_location(location, referrer, fetching))) {
            if (package.text() == wanted.text()) {
                add(std::move(package));
                return;
            }
        }
        failures_[wanted.text()] += fmt::format("; {} is not that package", location);
    } catch (const Error& error) {
        failures_[wanted.text()] +=
            fmt::format("; {}{}", error.diagnostic().file.empty() ? "" : location + ": ", error.what());
    }
}

const Package* PackageFinder::find(const Reference& wanted, const Package* referrer)
{
    const std::string id = wanted.text();
    if (const auto named = files_.find(id); named != files_.end()) {
        for (std::size_t i = 0; known(id) == nullptr && i < named->second.size(); ++i) {
            load(named->second[i], true);
        }
    }
    if (known(id) == nullptr) {
        load_all();
    }
    for (std::size_t i = 0; known(id) == nullptr && i < wanted.locations.size(); ++i) {
        load_location(wanted, wanted.locations[i], referrer);
    }
    if (known(id) == nullptr) {
        load_lists();
    }
    return noted(known(id));
}

const Package* PackageFinder::find_newest(const std::string& name)
{
    load_all();
    const Package* newest = nullptr;
    for (const auto& package : packages_) {
        if (package.name == name &&
            (newest == nullptr || std::is_gt(compare_versions(package.version, newest->version)))) {
            newest = known(package.text());
        }
    }
    return noted(newest);
}

std::vector<const Package*> PackageFinder::twins_of(const Package& package)
{
    load_all();
    const auto found = by_id_.find(package.text());
    return found == by_id_.end() ? std::vector<const Package*>{} : found->second;
}

std::string PackageFinder::explain_missing(const Reference& wanted)
{
    const auto places = folder_names(path_);
    std::set<std::string> versions;
    std::set<std::string> names;
    for (const auto& package : packages_) {
        (package.name == wanted.name ? versions : names)
            .insert(package.name == wanted.name ? package.version : package.name);
    }
    const std::string nearest = versions.empty() ? did_you_mean(wanted.name, {names.begin(), names.end()}) : "";
    return (places.empty() ? hints::add_its_folder : "looked in " + list_of(places, "and")) +
           (versions.empty() ? "" : ", and found only " + list_of({versions.begin(), versions.end()}, "and")) +
           failures_[wanted.text()] + (nearest.empty() ? "" : "; " + nearest);
}

} // namespace yangsmith
