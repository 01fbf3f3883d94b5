#include "package/package_check.hpp"

#include "io/hints.hpp"
#include "package/mount_path.hpp"
#include "package/version.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

class ModuleCheck {
public:
    ModuleCheck(const Package& package, const Resolution& resolution, bool complete, bool compiles,
                PackageModules& modules, std::vector<Diagnostic>& found)
        : package_{package}
        , resolution_{resolution}
        , complete_{complete}
        , compiles_{compiles}
        , modules_{modules}
        , found_{found}
    {
    }

    void run()
    {
        for (const auto* list : {&resolution_.modules, &resolution_.import_only_modules}) {
            std::for_each(list->begin(), list->end(), [this](const ResolvedEntry& module) { check_module(module); });
        }
        check_import_versions();
        for (const auto& feature : resolution_.features) {
            if (const auto module = split_prefix(feature.name).prefix;
                complete_ && resolution_.module(module) == nullptr) {
                found_.push_back(feature.diagnose_at(
                    code::unknown_feature,
                    fmt::format("the feature {} is enabled, but {} is not implemented", feature.name, module)));
            }
        }
        if (!textless_.empty() && modules_.finder().has_modules_on_path()) {
            found_.push_back(package_.diagnose_at(
                package_.offset, code::unchecked_modules,
                fmt::format("the schema was not compiled, as {} cannot be found", list_of(textless_, "and", 4)),
                modules_.finder().places() + hints::also_add_their_folder));
        } else if (textless_.empty() && can_compile_ && compiles_) {
            compile();
        }
        for (const auto& mount : resolution_.mounts) {
            ModuleCheck{package_, *mount.schema, complete_, compiles_, modules_, found_}.run();
        }
    }

private:
    const ModuleFile* text_of(const Reference& module, const ResolvedEntry& entry, std::string_view what)
    {
        const ModuleFile* file = modules_.find(module, entry.origin);
        if (file == nullptr && modules_.finder().is_on_path(module.name)) {
            found_.push_back(entry.diagnose_at(code::unknown_version,
                                               fmt::format("there is no {} {}", what, module.text()),
                                               modules_.finder().explain_missing(module.name)));
            can_compile_ = false;
        } else if (file == nullptr) {
            textless_.push_back(module.text());
        }
        return file;
    }

    bool provides(const Dependency& import)
    {
        for (const auto* list : {&resolution_.modules, &resolution_.import_only_modules}) {
            for (const auto& module : *list) {
                const ModuleFile* file = module.name == import.name ? modules_.find(module, module.origin) : nullptr;
                // Without the text, which date a semantic version has is not known.
                if (module.name == import.name && (import.revision.empty() || import.revision == module.version ||
                                                   (file != nullptr ? file->revision == import.revision
                                                                    : Semver::parse(module.version).has_value()))) {
                    return true;
                }
            }
        }
        return false;
    }

    void check_imports(const ModuleFile& file, const ResolvedEntry& entry)
    {
        for (const auto& import : file.dependencies) {
            if (!import.is_include && !import.revision.empty()) {
                imported_revisions_.insert(import.name + "@" + import.revision);
            }
            if (const ModuleId id{import.name, import.revision};
                !import.is_include && complete_ && !provides(import) && unresolved_.insert(id.text()).second) {
                found_.push_back(entry.diagnose_at(
                    code::not_complete, fmt::format("{} imports {}, which is not in the package", file.name, id.text()),
                    "add it as an import-only module, or set \"complete\" to false"));
                can_compile_ = false;
            }
        }
    }

    void check_module(const ResolvedEntry& module)
    {
        const ModuleFile* file = text_of(module, module, "module");
        if (file == nullptr) {
            return;
        }
        if (!file->belongs_to.empty()) {
            found_.push_back(
                module.diagnose_at(code::unknown_submodule, fmt::format("{} is a submodule of {}, not a module",
                                                                        module.name, file->belongs_to)));
            can_compile_ = false;
        }
        check_imports(*file, module);
        for (const auto& submodule : module.submodules) {
            const ModuleFile* part = text_of(submodule, module, "submodule");
            const auto& includes = file->dependencies;
            const auto include = std::find_if(includes.begin(), includes.end(), [&](const Dependency& other) {
                return other.is_include && other.name == submodule.name;
            });
            if ((part != nullptr ? part->belongs_to != module.name : include == includes.end()) ||
                (part != nullptr && include != includes.end() && !include->revision.empty() &&
                 include->revision != part->revision)) {
                found_.push_back(module.diagnose_at(
                    code::unknown_submodule, fmt::format("{} does not include {}", module.text(), submodule.text())));
                can_compile_ = false;
            }
        }
        for (const auto& include : file->dependencies) {
            const Reference* listed = first_named(module.submodules, include.name);
            const ModuleFile* part = !include.is_include ? nullptr
                                     : listed != nullptr ? modules_.find(*listed, module.origin)
                                                         : modules_.finder().find(include.name, include.revision);
            if (part != nullptr) {
                check_imports(*part, module);
            }
            if (include.is_include && listed == nullptr) {
                found_.push_back(module.diagnose_at(
                    code::unlisted_submodule,
                    fmt::format("{} includes {}, which the package does not list", module.text(), include.name)));
            }
        }
    }

    /// §3.1, rule 11. An import that names no revision takes the newest.
    void check_import_versions()
    {
        const auto& imports = resolution_.import_only_modules;
        for (const auto& module : imports) {
            const bool has_newer = std::any_of(imports.begin(), imports.end(), [&](const auto& other) {
                return other.name == module.name && std::is_gt(compare_versions(other.version, module.version));
            });
            const ModuleFile* file = has_newer && textless_.empty() ? modules_.find(module, module.origin) : nullptr;
            if (file != nullptr && !imported_revisions_.contains(module.name + "@" + file->revision)) {
                found_.push_back(module.diagnose_at(
                    code::extraneous_import,
                    fmt::format("nothing imports {}, as the package has a newer version", module.text()),
                    "remove or exclude it"));
            }
        }
    }

    void add_fault(const Diagnostic& cause, bool is_tolerated)
    {
        const bool lacks_modules =
            cause.line == 0 ? cause.code == code::set_aside.name : cause.code == code::module_not_found.name;
        const std::string place =
            cause.line != 0 ? fmt::format("{}:{}:{}", cause.file, cause.line, cause.column) : cause.hint;
        found_.push_back(package_.diagnose_at(
            package_.offset,
            lacks_modules  ? code::unchecked_modules
            : is_tolerated ? code::set_aside
                           : code::schema_does_not_compile,
            fmt::format("the schema {} with the versions that the package pins: {}",
                        lacks_modules ? "is not whole" : "does not compile", cause.message),
            cause.line != 0 ? "see " + place + pinned_import_hint(cause) + (is_tolerated ? "" : hints::lenient_warns)
                            : place));
    }

    void compile()
    {
        // Only a lenient request goes on to find all faults.
        SchemaRequest request = modules_.request_for(resolution_);
        const bool is_lenient = std::exchange(request.lenient, true);
        try {
            const auto schema = modules_.compile(request);
            for (const Diagnostic& warning : schema->warnings) {
                add_fault(warning, is_lenient);
            }
            check_schema(*schema);
        } catch (const Error& error) {
            for (const Diagnostic& cause : causes_of(error)) {
                add_fault(cause, false);
            }
        }
    }

    /// Names the pinned version of the module that lacks a definition.
    std::string pinned_import_hint(const Diagnostic& cause)
    {
        for (auto module = resolution_.import_only_modules.rbegin(); module != resolution_.import_only_modules.rend();
             ++module) {
            if (module->name == cause.module) {
                return fmt::format("; it is looked for in {}, which {} pins", module->text(), module->origin->text());
            }
        }
        return {};
    }

    void check_schema(const Schema& schema)
    {
        for (const auto& feature : resolution_.features) {
            const auto [owner, name] = split_prefix(feature.name);
            std::vector<std::string> defined;
            for (const auto& own :
                 schema.module(owner) != nullptr ? schema.module(owner)->features : std::vector<Feature>{}) {
                defined.push_back(own.name);
            }
            if (resolution_.module(owner) != nullptr &&
                std::find(defined.begin(), defined.end(), name) == defined.end()) {
                found_.push_back(
                    feature.diagnose_at(code::unknown_feature,
                                        fmt::format("{} has no feature {}", schema.module(owner)->text(), quote(name)),
                                        did_you_mean(name, defined)));
            }
        }
        for (const auto& mount : resolution_.mounts) {
            const SchemaNode* node = MountPath{mount.place.name}.node_in(schema);
            if (node != nullptr ? !node->is_mount_point : complete_) {
                found_.push_back(mount.place.diagnose_at(
                    code::unknown_mount_point, fmt::format("{} is {}", mount.place.name,
                                                           node != nullptr ? "no mount point" : "not in the schema")));
            }
            for (const auto& reference : mount.parent_references) {
                if (complete_ && MountPath{reference.name}.node_in(schema) == nullptr) {
                    found_.push_back(reference.diagnose_at(
                        code::unknown_mount_point,
                        fmt::format("the parent-reference {} is not in the schema", reference.name)));
                }
            }
        }
    }

    const Package& package_;
    const Resolution& resolution_;
    bool complete_;
    bool compiles_;
    PackageModules& modules_;
    std::vector<Diagnostic>& found_;
    std::vector<std::string> textless_;
    std::set<std::string> unresolved_;
    std::set<std::string> imported_revisions_;
    bool can_compile_ = true;
};

} // namespace

std::vector<Diagnostic> check_package_modules(const Package& package, const Resolution& resolution,
                                              PackageModules& modules)
{
    std::vector<Diagnostic> found;
    ModuleCheck{package, resolution, package.complete, true, modules, found}.run();
    return found;
}

bool has_all_imports(const Package& package, const Resolution& resolution, PackageModules& modules)
{
    std::vector<Diagnostic> found;
    ModuleCheck{package, resolution, true, false, modules, found}.run();
    return std::none_of(found.begin(), found.end(),
                        [](const Diagnostic& fault) { return fault.code == code::not_complete.name; });
}

} // namespace yangsmith
