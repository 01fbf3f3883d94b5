#include "compile/compiler.hpp"

#include "compile/compile_messages.hpp"
#include "compile/features.hpp"
#include "compile/flatten.hpp"
#include "compile/libyang.hpp"
#include "compile/module_limits.hpp"
#include "compile/module_text.hpp"
#include "compile/reference_hint.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <utility>

namespace yangsmith {
namespace {

/// A device can name hundreds of modules. Then a line each is enough, and where we looked is said once.
std::vector<Diagnostic> shortened(std::vector<Diagnostic> missing)
{
    for (std::size_t i = 0; missing.size() > 5 && i < missing.size(); ++i) {
        missing[i].excerpt.clear();
        if (i + 1 < missing.size() && !contains(missing[i].hint, "found only")) {
            missing[i].hint.clear();
        }
    }
    return missing;
}

/// The files that a request needs, found before libyang sees any, so that all that are missing can be named.
class ModuleClosure {
public:
    ModuleClosure(const SchemaRequest& request, ModuleFinder& finder) : finder_{finder}
    {
        for (const bool implement : {true, false}) {
            for (const auto& module : request.modules) {
                if (module.implement == implement) {
                    add_request(module);
                }
            }
        }
        for (const ModuleFile* file : implemented_) {
            add_file(*file, 0);
        }
        if (!missing_.empty()) {
            throw Errors{shortened(std::move(missing_))};
        }
        implement_identities_of_conditions();
        for (const ModuleFile* file : submodules_) {
            if (!text_by_file_.contains(file)) {
                throw Error{file->read().diagnose_at(
                    0, code::invalid_module, fmt::format("module {} does not include this submodule", file->belongs_to),
                    "a submodule is only checked as part of its module")};
            }
        }
    }

    const std::vector<const ModuleFile*>& implemented() const { return implemented_; }
    /// By name and by the revision that an import states, which may be none.
    const std::map<std::pair<std::string, std::string>, const ModuleFile*>& imported() const { return imported_; }
    /// libyang's own modules have no text.
    const std::map<const ModuleFile*, const ModuleText*>& text_by_file() const { return text_by_file_; }
    const std::deque<ModuleText>& texts() const { return texts_; }

private:
    void report_missing(std::string_view what, const ModuleId& id, std::string_view user,
                        const std::function<void(Diagnostic&)>& locate)
    {
        if (reported_.insert(id.text()).second) {
            auto& diagnostic = missing_.emplace_back(diagnose(code::module_not_found,
                                                              fmt::format("cannot find {} {}{}", what, id.text(), user),
                                                              finder_.explain_missing(id.name)));
            if (locate) {
                locate(diagnostic);
            }
        }
    }

    void add_request(const ModuleRequest& request)
    {
        const ModuleFile* file = request.file != nullptr ? request.file : finder_.find(request.name, request.version);
        if (file == nullptr) {
            report_missing("module", {request.name, request.version}, "", request.locate);
            return;
        }
        const auto [pin, is_new] = pinned_.emplace(file->name, file);
        if (request.implement && !file->belongs_to.empty()) {
            // A submodule only compiles as part of its module.
            by_revision_.emplace(std::pair{file->name, file->revision}, file);
            if (const ModuleFile* module = finder_.find(file->belongs_to);
                module == nullptr || module->belongs_to.empty()) {
                add_request({file->belongs_to, "", module_including(*file), true,
                             [file](Diagnostic& missing) { missing.file = file->path; }});
            }
            submodules_.push_back(file);
        } else if (!request.implement) {
            by_revision_.emplace(std::pair{file->name, file->revision}, file);
            const bool is_implemented =
                std::find(implemented_.begin(), implemented_.end(), pin->second) != implemented_.end();
            pin->second = !is_implemented && file->revision > pin->second->revision ? file : pin->second;
        } else if (is_new || file->name.empty()) {
            by_revision_.emplace(std::pair{file->name, file->revision}, file);
            implemented_.push_back(file);
        } else if (pin->second->revision != file->revision && (request.file != nullptr || !request.version.empty())) {
            throw Error{diagnose(code::usage,
                                 fmt::format("two revisions of {} are to be implemented: {} and {}", file->name,
                                             pin->second->revision, file->revision),
                                 "a schema can implement only one (RFC 7950 §5.6.5)")};
        }
    }

    /// The revision of its module that is as old as the submodule, if there is one; else the newest is taken.
    const ModuleFile* module_including(const ModuleFile& submodule) const
    {
        return submodule.revision.empty() ? nullptr : finder_.find(submodule.belongs_to, submodule.revision);
    }

    /// libyang cannot evaluate derived-from(., 'm:x') unless m is implemented, and does not see to that itself.
    void implement_identities_of_conditions()
    {
        for (const auto& text : texts_) {
            for (const Statement* import : text.imports_named_in_conditions()) {
                const ModuleFile* file = find_or_null(
                    imported_, std::pair{import->argument, std::string{import->child_argument("revision-date")}});
                const ModuleText* imported = find_or_null(text_by_file_, file);
                const auto same_module = [&](const ModuleFile* other) { return other->name == file->name; };
                if (imported != nullptr && !imported->has_augments_or_deviations() &&
                    std::none_of(implemented_.begin(), implemented_.end(), same_module)) {
                    implemented_.push_back(file);
                }
            }
        }
    }

    const ModuleFile* resolve(const Dependency& dependency)
    {
        const ModuleFile* chosen = dependency.revision.empty()
                                       ? find_or_null(pinned_, dependency.name)
                                       : find_or_null(by_revision_, std::pair{dependency.name, dependency.revision});
        return chosen != nullptr ? chosen : finder_.find(dependency.name, dependency.revision);
    }

    void add_file(const ModuleFile& file, unsigned depth)
    {
        if (text_by_file_.contains(&file)) {
            return;
        }
        const ModuleText* text = file.path.empty() ? nullptr : &texts_.emplace_back(file.read());
        text_by_file_[&file] = text;
        if (text == nullptr) {
            return;
        }
        finder_.files_used.insert(file.path);
        if (depth > limits::import_chain) {
            throw Error{text->source().diagnose_at(
                text->module().begin, code::limit_exceeded,
                fmt::format("this ends a chain of more than {} imports and includes", limits::import_chain))};
        }
        if (file.name.empty()) {
            throw Error{text->source().diagnose_at(text->module().begin, code::invalid_module,
                                                   "this file does not start with a module",
                                                   "expected \"module NAME {\" or \"submodule NAME {\"")};
        }
        for (const auto& dependency : file.dependencies) {
            if (const ModuleFile* found = resolve(dependency)) {
                imported_[{dependency.name, dependency.revision}] = found;
                add_file(*found, depth + 1);
            } else if (is_identifier(dependency.name)) {
                report_missing(dependency.is_include ? "submodule" : "module", {dependency.name, dependency.revision},
                               fmt::format(", which {} {}", file.name, dependency.is_include ? "includes" : "imports"),
                               [&](Diagnostic& diagnostic) { text->source().locate(diagnostic, dependency.offset); });
            }
        }
    }

    ModuleFinder& finder_;
    std::vector<const ModuleFile*> implemented_;
    std::vector<const ModuleFile*> submodules_;
    std::map<std::string, const ModuleFile*> pinned_;
    std::map<std::pair<std::string, std::string>, const ModuleFile*> by_revision_;
    std::map<std::pair<std::string, std::string>, const ModuleFile*> imported_;
    std::deque<ModuleText> texts_;
    std::map<const ModuleFile*, const ModuleText*> text_by_file_;
    std::set<std::string> reported_;
    std::vector<Diagnostic> missing_;
};

using Respelled = std::map<const ModuleFile*, std::string>;

Respelled respell(const ModuleClosure& closure, Spelling spelling)
{
    Respelled respelled;
    for (const auto& [file, text] : closure.text_by_file()) {
        if (text != nullptr) {
            respelled[file] = text->for_libyang(spelling);
        }
    }
    return respelled;
}

/// False if libyang refuses; the context has its reasons then.
bool load(Context& context, const ModuleClosure& closure, const SchemaRequest& request, const Respelled& respelled)
{
    const auto text_for = [&](const ModuleFile* file) {
        return respelled.contains(file) ? &respelled.at(file) : nullptr;
    };
    Context::Texts texts;
    for (const auto& [id, file] : closure.imported()) {
        texts[id] = text_for(file);
        texts.emplace(std::pair{file->name, file->revision}, text_for(file));
    }
    context.provide(std::move(texts));

    for (const auto& own : libyang_own_modules()) {
        const ModuleFile* chosen = find_or_null(closure.imported(), std::pair{std::string{own.name}, std::string{}});
        if (chosen != nullptr && chosen->revision != own.revision && !chosen->revision.empty() &&
            !context.prefer(chosen->name, chosen->revision)) {
            return false;
        }
    }
    for (const ModuleFile* file : closure.implemented()) {
        if (!context.implement(file->name, file->revision, text_for(file))) {
            return false;
        }
    }
    enable_features(context, request);
    const bool compiled = context.compile();
    context.provide({});
    return compiled;
}

/// Changes `spelling` if another one could avoid one of these errors.
bool try_other_spelling(Spelling& spelling, const std::vector<LibyangMessage>& messages, const ModuleClosure& closure)
{
    const auto said = [&](std::string_view words) {
        return std::any_of(messages.begin(), messages.end(),
                           [&](const auto& message) { return contains(message.text, words); });
    };
    if (std::none_of(closure.texts().begin(), closure.texts().end(),
                     [](const auto& text) { return text.has_templates(); })) {
        return false;
    }
    return (said("Duplicate identifier") && !std::exchange(spelling.set_apart, true)) ||
           (said("cannot be child of any state data node") && !std::exchange(spelling.as_config, true));
}

} // namespace

std::string SchemaRequest::key() const
{
    std::set<std::string> parts;
    for (const auto& module : modules) {
        const std::string file = module.file == nullptr ? ""
                                                        : fmt::format("{} {}", module.file->path.native(),
                                                                      hash_bytes(module.file->content.value_or("")));
        parts.insert(fmt::format("{}@{} {} {}", module.name, module.version, module.implement, file));
    }
    for (const auto& [module, enabled] : features) {
        parts.insert(fmt::format("{}:{}", module, fmt::join(enabled, ",")));
    }
    return fmt::format("{} {} {} {}", other_features, check_features, all_nodes, fmt::join(parts, "\n"));
}

std::shared_ptr<const Schema> compile_schema(const SchemaRequest& request, ModuleFinder& finder)
{
    const ModuleClosure closure{request, finder};
    check_module_limits(closure.texts());
    Spelling spelling{request.all_nodes};
    while (true) {
        const Respelled respelled = respell(closure, spelling);
        auto context = std::make_unique<Context>();
        const bool compiled = load(*context, closure, request, respelled);
        const auto messages = context->take_messages();
        if (compiled) {
            auto schema = flatten(std::move(context), closure.texts(), spelling);
            schema->warnings = compile_warnings(messages, closure.texts());
            return schema;
        }
        if (!try_other_spelling(spelling, messages, closure)) {
            auto errors = compile_errors(messages, closure.texts());
            for (auto& error : errors) {
                add_reference_hint(error, closure.texts(), *context, finder);
            }
            throw Errors{std::move(errors)};
        }
    }
}

} // namespace yangsmith
