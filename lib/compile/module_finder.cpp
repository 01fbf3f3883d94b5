#include "compile/module_finder.hpp"

#include "compile/builtin_modules.hpp"
#include "compile/libyang.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace yangsmith {

ModuleFinder::ModuleFinder(SearchPath path) : path_{std::move(path)}
{
    for (const auto& folder : path_) {
        for (const auto& file : folder->modules) {
            entries_.push_back({file});
        }
    }
    for (const auto& module : builtin_modules()) {
        entries_.push_back({module.file_name, true, module.text});
    }
    for (auto& entry : entries_) {
        by_file_name_[parse_file_name(entry.path).name].push_back(&entry);
    }
    // libyang carries these, and we never hand it their text.
    for (const auto& module : libyang_own_modules()) {
        auto& entry = entries_.emplace_back(Entry{{}, true, {}, std::make_unique<ModuleFile>()});
        entry.file->name = module.name;
        entry.file->revision = module.revision;
        entry.file->prefix = module.name == "ietf-inet-types" ? "inet" : module.name == "ietf-yang-types" ? "yang" : "";
        entry.file->xml_namespace = fmt::format("urn:ietf:params:xml:ns:yang:{}", module.name);
        by_file_name_[entry.file->name].push_back(&entry);
    }
}

const ModuleFile& ModuleFinder::inspect(Entry& entry)
{
    if (!entry.file) {
        entry.file = std::make_unique<ModuleFile>(ModuleFile::inspect(
            entry.builtin ? Input{fmt::format("<built-in>/{}", entry.path), std::string{entry.builtin_text}}
                          : Input{entry.path}));
        if (entry.file->version.empty()) {
            // Only the file name can give the semantic version of a module that does not state it.
            const auto claim = parse_file_name(entry.path);
            entry.file->version = claim.name == entry.file->name && contains(claim.version, ".") ? claim.version : "";
        }
    }
    return *entry.file;
}

const ModuleFinder::Entries& ModuleFinder::named_like(std::string_view name) const
{
    static const Entries none;
    const auto found = by_file_name_.find(name);
    return found == by_file_name_.end() ? none : found->second;
}

const ModuleFile* ModuleFinder::best_of(const Entries& entries, std::string_view name, std::string_view version)
{
    const ModuleFile* best = nullptr;
    for (Entry* entry : entries) {
        // Our restatements yield to any copy on the path; libyang's own modules, which have no path, to one as new.
        if (entry->builtin && !entry->path.empty() && best != nullptr) {
            break;
        }
        const ModuleFile& file = inspect(*entry);
        const bool fits = file.name == name && (version.empty() || file.revision == version || file.version == version);
        if (fits && (best == nullptr || file.revision > best->revision)) {
            best = &file;
        }
    }
    return best;
}

void ModuleFinder::read_all_headers()
{
    if (std::exchange(all_headers_read_, true)) {
        return;
    }
    for (auto& entry : entries_) {
        const ModuleFile& file = inspect(entry);
        by_content_[file.name].push_back(&entry);
        if (!file.xml_namespace.empty()) {
            names_by_namespace_.emplace(file.xml_namespace, file.name);
        }
    }
}

const ModuleFile* ModuleFinder::find(std::string_view name, std::string_view version)
{
    if (!is_identifier(name)) {
        return nullptr;
    }
    if (const ModuleFile* file = best_of(named_like(name), name, version)) {
        return file;
    }
    read_all_headers();
    if (const auto found = by_content_.find(name); found != by_content_.end()) {
        return best_of(found->second, name, version);
    }
    // A file of that name with no readable header: loading it will say what is wrong with it.
    for (Entry* entry : named_like(name)) {
        if (inspect(*entry).name.empty()) {
            return &inspect(*entry);
        }
    }
    return nullptr;
}

const ModuleFile* ModuleFinder::find_by_namespace(std::string_view xml_namespace)
{
    // Most namespaces end in the module's name.
    const auto guess = xml_namespace.substr(xml_namespace.find_last_of(":/") + 1);
    if (const ModuleFile* file = best_of(named_like(guess), guess, {});
        file != nullptr && file->xml_namespace == xml_namespace) {
        return file;
    }
    read_all_headers();
    const auto found = names_by_namespace_.find(xml_namespace);
    return found == names_by_namespace_.end() ? nullptr : find(found->second);
}

const ModuleFile* ModuleFinder::find_by_prefix(std::string_view prefix)
{
    const auto found =
        std::find_if(entries_.begin(), entries_.end(), [&](Entry& entry) { return inspect(entry).prefix == prefix; });
    return found == entries_.end() ? nullptr : &inspect(*found);
}

std::vector<const ModuleFile*> ModuleFinder::newest_of_each(std::string_view imported)
{
    read_all_headers();
    std::vector<const ModuleFile*> files;
    for (auto& entry : entries_) {
        const ModuleFile& file = inspect(entry);
        const auto is_imported = [&](const Dependency& dependency) { return dependency.name == imported; };
        if (!file.path.empty() &&
            (imported.empty() || std::any_of(file.dependencies.begin(), file.dependencies.end(), is_imported)) &&
            find(file.name) == &file) {
            files.push_back(&file);
        }
    }
    return files;
}

const ModuleFile* ModuleFinder::other_text_of(const ModuleFile& file)
{
    const auto [known, is_new] = other_texts_.try_emplace(&file);
    const Entries& entries = named_like(file.name);
    for (auto entry = entries.rbegin(); is_new && entry != entries.rend() && !file.is_builtin(); ++entry) {
        const ModuleFile& other = inspect(**entry);
        // White space and line ends make no difference.
        if (&other != &file && !other.is_builtin() && other.name == file.name && other.revision == file.revision &&
            respaced(other.read().bytes(), "") != respaced(file.read().bytes(), "")) {
            return known->second = &other;
        }
    }
    return known->second;
}

bool ModuleFinder::is_on_path(std::string_view name)
{
    read_all_headers();
    const auto found = by_content_.find(name);
    return found != by_content_.end() && !found->second.front()->builtin;
}

std::string ModuleFinder::places() const
{
    auto places = folder_names(path_);
    places.emplace_back("the built-in modules");
    return "looked in " + list_of(places, "and");
}

std::string ModuleFinder::explain_missing(std::string_view name)
{
    read_all_headers();
    std::set<std::string> seen;
    if (const auto found = by_content_.find(name); found != by_content_.end()) {
        for (Entry* entry : found->second) {
            const ModuleFile& file = inspect(*entry);
            seen.insert((file.revision.empty() ? "one with no revision" : file.revision) +
                        (file.version.empty() ? "" : " (" + file.version + ")"));
        }
        return fmt::format("{}, and found only {}", places(), list_of({seen.begin(), seen.end()}, "and"));
    }
    if (is_folder(std::string{name})) {
        return fmt::format("{} is a folder; {}", name, folder_hint(name));
    }
    const std::string nearest = suggest(name);
    return fmt::format("{}; {}", places(),
                       nearest.empty() ? hints::add_its_folder : nearest + hints::else_add_its_folder);
}

std::string ModuleFinder::suggest(std::string_view name)
{
    read_all_headers();
    std::set<std::string> names;
    for (const auto& [known, entries] : by_content_) {
        names.insert(known);
    }
    return did_you_mean(name, {names.begin(), names.end()});
}

std::string folder_hint(const std::filesystem::path& folder)
{
    return fmt::format(hints::name_modules_of_folder, (folder / "*.yang").native());
}

} // namespace yangsmith
