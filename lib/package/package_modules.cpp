#include "package/package_modules.hpp"

#include "compile/outline.hpp"
#include "package/version.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace yangsmith {
namespace {

/// The modules that the deviations of a module aim at.
std::set<std::string> modules_deviated_by(const ModuleFile& file)
{
    std::set<std::string> targets;
    if (file.path.empty()) {
        return targets;
    }
    const Source source = file.read();
    const Outline outline = contains(source.bytes(), "deviation") ? outline_of(source.bytes()) : Outline{};
    const auto& statements = outline.module.children;
    for (const auto& deviation : statements) {
        const auto steps = split(deviation.argument, "/ \t\n");
        for (const auto& import : statements) {
            if (deviation.keyword == "deviation" && import.keyword == "import" && !steps.empty() &&
                import.child_argument("prefix") == split_prefix(steps.back()).prefix) {
                targets.insert(import.argument);
            }
        }
    }
    return targets;
}

/// Those that the package lists, and the others that the text includes.
std::vector<Reference> submodules_of(const Reference& module, const ModuleFile* file)
{
    std::vector<Reference> submodules = module.submodules;
    for (const auto& include : file != nullptr ? file->dependencies : std::vector<Dependency>{}) {
        if (include.is_include && first_named(submodules, include.name) == nullptr) {
            submodules.push_back({include.name, include.revision, {}, {}, module.offset});
        }
    }
    return submodules;
}

} // namespace

std::optional<ModuleFile> PackageModules::at_locations(const Reference& module, const Package* origin,
                                                       std::string& failures) const
{
    for (const auto& location : module.locations) {
        try {
            ModuleFile file = ModuleFile::inspect(open_location(location, origin, fetching_));
            if (file.name == module.name && (file.revision == module.version || file.version == module.version)) {
                return file;
            }
            failures += fmt::format(
                "; {} is {}", location,
                file.name.empty() ? "no module"
                                  : ModuleId{file.name, file.version.empty() ? file.revision : file.version}.text());
        } catch (const Error& error) {
            failures += fmt::format("; {}", error.what());
        }
    }
    return std::nullopt;
}

const ModuleFile* PackageModules::find(const Reference& module, const Package* origin)
{
    const ModuleFile* file = finder_.find(module.name, module.version);
    if ((file != nullptr && !file->is_builtin()) || module.locations.empty()) {
        return file;
    }
    const auto [entry, is_new] = located_.try_emplace(module.text());
    auto& located = entry->second;
    if (is_new) {
        located = at_locations(module, origin, failures_[module.text()]);
    }
    return located ? &*located : file;
}

const ModuleFile* PackageModules::find_last(const Reference& module, const Package* origin)
{
    const ModuleFile* first = find(module, origin);
    const ModuleFile* other = first != nullptr ? finder_.other_text_of(*first) : nullptr;
    return other != nullptr ? other : first;
}

bool PackageModules::has_other_text(const ResolvedEntry& module)
{
    auto parts = submodules_of(module, find(module, module.origin));
    parts.push_back(module);
    return std::any_of(parts.begin(), parts.end(), [&](const Reference& part) {
        return find_last(part, module.origin) != find(part, module.origin);
    });
}

std::vector<Diagnostic> PackageModules::warn_of_other_texts(const Resolution& resolution)
{
    std::vector<Diagnostic> warnings;
    for (const auto& [entry, file] : texts_of(resolution)) {
        if (const ModuleFile* other = file != nullptr ? finder_.other_text_of(*file) : nullptr) {
            warnings.push_back(
                diagnose_file(code::edited_revision, other->path,
                              fmt::format("{} has another text in {}", entry.text(), file->path.native()),
                              "a module that changes needs a new revision (RFC 7950 §11)"));
        }
    }
    return warnings;
}

std::vector<PackageModules::Text> PackageModules::texts_of(const Resolution& resolution)
{
    std::vector<Text> texts;
    for (const auto* list : {&resolution.modules, &resolution.import_only_modules}) {
        for (const auto& module : *list) {
            const ModuleFile* file = texts.emplace_back(Text{module, find(module, module.origin)}).file;
            for (const auto& submodule : submodules_of(module, file)) {
                texts.push_back({{submodule, module.origin}, find(submodule, module.origin)});
            }
        }
    }
    for (const auto& mount : resolution.mounts) {
        const auto inner = texts_of(*mount.schema);
        texts.insert(texts.end(), inner.begin(), inner.end());
    }
    return texts;
}

SchemaRequest PackageModules::request_for(const Resolution& resolution, bool takes_last_texts)
{
    SchemaRequest request{{}, {}, false, false, false, is_lenient_};
    const auto add = [&](const Reference& module, const ResolvedEntry& entry, bool implement) {
        const auto source = entry.origin != nullptr ? entry.origin->source : nullptr;
        request.modules.push_back({module.name, module.version,
                                   takes_last_texts ? find_last(module, entry.origin) : find(module, entry.origin),
                                   implement, [source, offset = entry.offset](Diagnostic& missing) {
                                       if (source != nullptr) {
                                           source->locate(missing, offset);
                                       }
                                   }});
    };
    for (const auto* list : {&resolution.modules, &resolution.import_only_modules}) {
        for (const auto& module : *list) {
            add(module, module, list == &resolution.modules);
            for (const Reference& submodule : submodules_of(module, find(module, module.origin))) {
                // One that is not listed only has to be named if there is a choice of texts.
                if (find_last(submodule, module.origin) != find(submodule, module.origin) ||
                    first_named(module.submodules, submodule.name) != nullptr) {
                    add(submodule, module, false);
                }
            }
        }
    }
    for (const auto& feature : resolution.features) {
        const auto [module, name] = split_prefix(feature.name);
        request.features[std::string{module}].emplace(name);
    }
    return request;
}

std::vector<ResolvedEntry> PackageModules::imports_first(const Resolution& resolution)
{
    std::vector<ResolvedEntry> ordered;
    std::set<const ResolvedEntry*> met;
    const std::function<void(const ResolvedEntry*, unsigned)> add = [&](const ResolvedEntry* module, unsigned depth) {
        if (module == nullptr || depth > limits::nesting || !met.insert(module).second) {
            return;
        }
        const ModuleFile* file = find(*module, module->origin);
        for (std::size_t i = 0; file != nullptr && i < file->dependencies.size(); ++i) {
            add(resolution.module(file->dependencies[i].name), depth + 1);
        }
        ordered.push_back(*module);
    };
    std::for_each(resolution.modules.begin(), resolution.modules.end(),
                  [&](const ResolvedEntry& module) { add(&module, 0); });
    return ordered;
}

YangLibrary PackageModules::library_for(const Resolution& resolution, std::vector<std::string>& textless)
{
    YangLibrary library;
    std::map<std::string, std::vector<std::string>> deviations;
    const auto identify = [&](const Reference& module, const ModuleFile* file) {
        return ModuleId{module.name, file != nullptr                   ? file->revision
                                     : looks_like_date(module.version) ? module.version
                                                                       : ""};
    };
    const auto implemented = imports_first(resolution);
    for (const auto* list : {&implemented, &resolution.import_only_modules}) {
        for (const auto& entry : *list) {
            const ModuleFile* file = find(entry, entry.origin);
            LibraryModule& module = library.modules.emplace_back();
            static_cast<ModuleId&>(module) = identify(entry, file);
            module.version = Semver::parse(entry.version) ? entry.version : "";
            module.implemented = list == &implemented;
            module.locations = entry.locations;
            for (const auto& submodule : entry.submodules) {
                module.submodules.push_back(identify(submodule, find(submodule, entry.origin)));
            }
            if (file == nullptr) {
                textless.push_back(entry.text());
                continue;
            }
            module.xml_namespace = file->xml_namespace;
            for (const auto& target : module.implemented ? modules_deviated_by(*file) : std::set<std::string>{}) {
                deviations[target].push_back(entry.name);
            }
        }
    }
    for (auto& module : library.modules) {
        module.deviations = deviations[module.name];
        for (const auto& feature : resolution.features) {
            if (const auto [owner, name] = split_prefix(feature.name); owner == module.name) {
                module.features.emplace_back(name);
            }
        }
    }
    return library;
}

} // namespace yangsmith
