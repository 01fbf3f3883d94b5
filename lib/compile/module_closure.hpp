#pragma once

#include "compile/module_finder.hpp"
#include "compile/schema_request.hpp"

namespace yangsmith {

/// The files that a request can need, found from their headers alone, so that all that are missing can be named.
class ModuleClosure {
public:
    /// By name and by the revision that an import or include states, which may be none.
    using Resolved = std::map<std::pair<std::string, std::string>, const ModuleFile*>;

    /// Throws Error. A lenient request gets a warning for what is missing, and another revision if there is one.
    ModuleClosure(const SchemaRequest& request, ModuleFinder& finder);

    const std::vector<const ModuleFile*>& implemented() const { return implemented_; }
    const std::vector<const ModuleFile*>& on_demand() const { return on_demand_; }
    /// Each once, with imports and includes.
    const std::vector<const ModuleFile*>& files() const { return files_; }
    const Resolved& resolved() const { return resolved_; }
    /// Null if it is missing.
    const ModuleFile* resolved(std::string_view name, std::string_view revision) const;

    /// Names and XML namespaces.
    const std::vector<std::pair<std::string, std::string>>& missing_modules() const { return missing_modules_; }
    const std::vector<Diagnostic>& warnings() const { return warnings_; }

private:
    struct Absence {
        std::string what;
        std::string name;
        std::string revision;
        /// Such as ", which m imports".
        std::string user;
        std::function<void(Diagnostic&)> locate;
        /// The revision that was taken in its place.
        const ModuleFile* substitute = nullptr;
    };

    const ModuleFile* note_absence(Absence absence);
    void report_absences();
    void add_request(const ModuleRequest& request);
    const ModuleFile* resolve(const Dependency& dependency);
    void add_file(const ModuleFile& file, unsigned depth);

    ModuleFinder& finder_;
    bool is_lenient_;
    std::vector<const ModuleFile*> implemented_;
    std::vector<const ModuleFile*> on_demand_;
    std::vector<const ModuleFile*> submodules_;
    std::vector<const ModuleFile*> files_;
    std::set<const ModuleFile*> met_;
    /// What an import gets that names no revision, and whether that is implemented.
    std::map<std::string, std::pair<const ModuleFile*, bool>> pinned_;
    Resolved by_revision_;
    Resolved resolved_;
    std::vector<Absence> absences_;
    std::vector<std::pair<std::string, std::string>> missing_modules_;
    std::vector<Diagnostic> warnings_;
};

} // namespace yangsmith
