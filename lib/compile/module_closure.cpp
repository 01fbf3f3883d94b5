#include "compile/module_closure.hpp"

#include "io/hints.hpp"
#include "schema/schema.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {

ModuleClosure::ModuleClosure(const SchemaRequest& request, ModuleFinder& finder)
    : finder_{finder}
    , is_lenient_{request.lenient}
{
    for (const bool implement : {true, false}) {
        for (const auto& module : request.modules) {
            if (module.implement == implement) {
                add_request(module);
            }
        }
    }
    for (const auto* list : {&implemented_, &on_demand_}) {
        for (const ModuleFile* file : *list) {
            add_file(*file, 0);
        }
    }
    report_absences();
    for (const ModuleFile* file : submodules_) {
        if (!met_.contains(file)) {
            throw Error{file->read().diagnose_at(
                0, code::invalid_module, fmt::format("module {} does not include this submodule", file->belongs_to),
                "a submodule is only checked as part of its module")};
        }
    }
}

const ModuleFile* ModuleClosure::resolved(std::string_view name, std::string_view revision) const
{
    return find_or_null(resolved_, std::pair{std::string{name}, std::string{revision}});
}

const ModuleFile* ModuleClosure::note_absence(Absence absence)
{
    if (is_lenient_) {
        absence.substitute = absence.revision.empty() ? nullptr : resolve({absence.name, ""});
    }
    const ModuleFile* substitute = absence.substitute;
    if (std::none_of(absences_.begin(), absences_.end(), [&](const Absence& known) {
            return known.name == absence.name && known.revision == absence.revision;
        })) {
        absences_.push_back(std::move(absence));
    }
    return substitute;
}

void ModuleClosure::report_absences()
{
    std::vector<Diagnostic> errors;
    std::vector<std::string> left_out;
    std::vector<std::string> replaced;
    for (const Absence& absence : absences_) {
        const std::string id = ModuleId{absence.name, absence.revision}.text();
        if (is_lenient_) {
            absence.substitute != nullptr
                ? replaced.push_back(fmt::format("{} for {}", absence.substitute->revision, id))
                : left_out.push_back(id);
            continue;
        }
        Diagnostic& error = errors.emplace_back(
            diagnose(code::module_not_found, fmt::format("cannot find {} {}{}", absence.what, id, absence.user)));
        if (absence.locate) {
            absence.locate(error);
        }
        // A device can name hundreds of modules. Then a line each is enough, and where we looked is said once.
        const bool is_last = &absence == &absences_.back();
        if (absences_.size() <= 5 || is_last || finder_.find(absence.name) != nullptr) {
            error.hint = finder_.explain_missing(absence.name) + error.hint + (is_last ? hints::lenient_goes_on : "");
        }
        error.excerpt.resize(absences_.size() <= 5 ? error.excerpt.size() : 0);
    }
    if (!errors.empty()) {
        throw Errors{std::move(errors)};
    }
    if (!left_out.empty()) {
        std::sort(left_out.begin(), left_out.end());
        warnings_.push_back(diagnose(
            code::set_aside, fmt::format("going on without {}, which cannot be found", list_of(left_out, "and")),
            finder_.places() + "; what they define or deviate is not checked"));
    }
    if (!replaced.empty()) {
        warnings_.push_back(diagnose(code::set_aside,
                                     "using other revisions than are asked for: " + list_of(replaced, "and"),
                                     finder_.places()));
    }
}

void ModuleClosure::add_request(const ModuleRequest& request)
{
    const ModuleFile* file = request.file != nullptr ? request.file : finder_.find(request.name, request.version);
    file = file != nullptr ? file : note_absence({"module", request.name, request.version, "", request.locate});
    if (file == nullptr) {
        missing_modules_.insert(missing_modules_.end(), request.implement ? 1 : 0,
                                {request.name, request.xml_namespace});
        return;
    }
    const auto [entry, is_new] = pinned_.try_emplace(file->name, file, request.implement);
    auto& [pinned, is_implemented] = entry->second;
    by_revision_.emplace(std::pair{file->name, file->revision}, file);
    if (!request.implement) {
        pinned = !is_implemented && file->revision > pinned->revision ? file : pinned;
    } else if (!file->belongs_to.empty()) {
        // A submodule only compiles as part of its module: in the revision that is as old, or else the newest.
        const ModuleFile* module = finder_.find(file->belongs_to);
        if (!request.on_demand && (module == nullptr || module->belongs_to.empty())) {
            add_request({file->belongs_to, "",
                         file->revision.empty() ? nullptr : finder_.find(file->belongs_to, file->revision), true,
                         [file](Diagnostic& missing) { missing.file = file->path; }});
        }
        submodules_.insert(submodules_.end(), request.on_demand ? 0 : 1, file);
    } else if (is_new || file->name.empty()) {
        (request.on_demand ? on_demand_ : implemented_).push_back(file);
    } else if (pinned->revision != file->revision && (request.file != nullptr || !request.version.empty())) {
        throw usage_error(fmt::format("two revisions of {} are to be implemented: {} and {}", file->name,
                                      pinned->revision, file->revision),
                          "a schema can implement only one (RFC 7950 §5.6.5)");
    }
}

const ModuleFile* ModuleClosure::resolve(const Dependency& dependency)
{
    const auto pin = pinned_.find(dependency.name);
    const ModuleFile* chosen = !dependency.revision.empty()
                                   ? find_or_null(by_revision_, std::pair{dependency.name, dependency.revision})
                               : pin != pinned_.end() ? pin->second.first
                                                      : nullptr;
    return chosen != nullptr ? chosen : finder_.find(dependency.name, dependency.revision);
}

void ModuleClosure::add_file(const ModuleFile& file, unsigned depth)
{
    if (!met_.insert(&file).second) {
        return;
    }
    files_.push_back(&file);
    finder_.files_used.insert(file.path);
    if (depth > limits::import_chain) {
        throw Error{file.read().diagnose_at(
            0, code::limit_exceeded,
            fmt::format("this ends a chain of more than {} imports and includes", limits::import_chain))};
    }
    for (const auto& dependency : file.dependencies) {
        const ModuleFile* found = resolved(dependency.name, dependency.revision);
        found = found != nullptr ? found : resolve(dependency);
        if (found == nullptr && is_identifier(dependency.name)) {
            found = note_absence(
                {dependency.is_include ? "submodule" : "module", dependency.name, dependency.revision,
                 fmt::format(", which {} {}", file.name, dependency.is_include ? "includes" : "imports"),
                 [&file, &dependency](Diagnostic& missing) { file.read().locate(missing, dependency.offset); }});
        }
        if (found != nullptr) {
            resolved_[{dependency.name, dependency.revision}] = found;
            add_file(*found, depth + 1);
        }
    }
}

} // namespace yangsmith
