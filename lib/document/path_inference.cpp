#include "document/path_inference.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>

namespace yangsmith {

std::shared_ptr<const Schema> PathInference::begin_reading()
{
    schema_ = environment_.schema(choice_.request);
    newly_granted_.clear();
    granted = 0;
    return schema_;
}

bool PathInference::grant(const std::string& name, const SidFile* sids)
{
    auto& modules = choice_.request.modules;
    const auto known = std::find_if(modules.begin(), modules.end(), [&](const ModuleRequest& module) {
        return module.name == name && module.implement;
    });
    if (known != modules.end()) {
        if (known->on_demand && (known->file != nullptr || environment_.modules().find(name) != nullptr)) {
            known->on_demand = false;
            note_granted(name);
        }
        return newly_granted_.contains(name);
    }
    const ModuleFile* file = is_exact() && !choice_.omits_yang_1_1 ? nullptr : environment_.modules().find(name);
    if (file == nullptr || !file->belongs_to.empty() || (is_exact() && !file->is_yang_1_1)) {
        return false;
    }
    if (const SidFile* named = environment_.has_named_sids() ? environment_.sids().find_named(name) : nullptr;
        sids == nullptr) {
        sids = named;
    }
    std::string revision = sids != nullptr ? sids->module.revision : "";
    if (!revision.empty() && environment_.modules().find(name, revision) == nullptr) {
        warnings_.push_back(diagnose_file(code::sid_revision, sids->source->name(),
                                          fmt::format("this file is for {}, which is not on the search path; using {}",
                                                      sids->module.text(), ModuleId{name, file->revision}.text())));
        revision.clear();
    }
    modules.push_back({name, revision});
    note_granted(name);
    return true;
}

void PathInference::note_granted(const std::string& name)
{
    newly_granted_.insert(name);
    ++granted;
}

void PathInference::withdraw(std::string_view name)
{
    std::erase_if(choice_.request.modules,
                  [&](const ModuleRequest& module) { return module.name == name && module.implement; });
}

bool PathInference::want_module(std::string_view name)
{
    return !sealed_ && grant(std::string{name}, nullptr);
}

bool PathInference::want_namespace(std::string_view xml_namespace)
{
    const auto name = sealed_ ? std::nullopt : module_name_of(xml_namespace);
    return name && grant(*name, nullptr);
}

bool PathInference::want_imported(std::string_view name, std::string_view revision)
{
    if (!is_exact() || sealed_ || !choice_.lists_no_imports) {
        return want_module(name);
    }
    auto& modules = choice_.request.modules;
    if (std::none_of(modules.begin(), modules.end(),
                     [&](const ModuleRequest& module) { return module.name == name && module.implement; })) {
        modules.push_back({std::string{name}, std::string{revision}});
        ++granted;
    }
    return granted > 0;
}

bool PathInference::want_sid(std::uint64_t sid)
{
    auto files = sealed_ ? std::vector<const SidFile*>{} : environment_.sids().find_by_sid(sid);
    if (is_exact()) {
        return std::any_of(files.begin(), files.end(),
                           [this](const SidFile* file) { return grant(file->module.name, file); });
    }
    return files.size() == 1 && grant(files[0]->module.name, files[0]);
}

Problem PathInference::missing_module(std::string_view name)
{
    if (const auto known = missing_.find(name); known != missing_.end()) {
        return known->second;
    }
    Problem problem{&code::module_not_found, fmt::format("cannot find module {}", name.substr(0, 200)), "",
                    std::string{name.substr(0, 200)}};
    const ModuleFile* file = environment_.modules().find(name);
    if (file != nullptr && !file->belongs_to.empty()) {
        problem = {&code::member_name, fmt::format("{} is a submodule", name),
                   fmt::format("data names its module, {}", file->belongs_to)};
    } else if (is_exact()) {
        const auto names = transformed(choice_.request.modules,
                                       [](const auto& module) { return module.implement ? module.name : ""; });
        const bool is_listed = std::any_of(choice_.request.modules.begin(), choice_.request.modules.end(),
                                           [&](const auto& module) { return module.name == name; });
        const std::string nearest = file == nullptr ? did_you_mean(name, names) : "";
        problem = {&code::unknown_member,
                   fmt::format("module {} is {} {}", name.substr(0, 200),
                               is_listed || schema_->module(name) != nullptr ? "only imported in" : "not in",
                               choice_.exact_by),
                   nearest.empty() ? "add it there as an implemented module" : nearest};
    } else {
        constexpr std::size_t most_suggestions = 200;
        problem.hint = missing_.size() < most_suggestions ? environment_.modules().explain_missing(name) : "";
        if (const ModuleFile* owner =
                missing_.size() < most_suggestions ? environment_.modules().find_by_prefix(name) : nullptr) {
            problem.hint =
                fmt::format("{} is the prefix of {}; JSON and CBOR take the module's name", name, owner->name);
        }
    }
    return missing_.emplace(name, std::move(problem)).first->second;
}

Problem PathInference::missing_namespace(std::string_view xml_namespace)
{
    if (const auto name = module_name_of(xml_namespace)) {
        return missing_module(*name);
    }
    if (is_exact()) {
        return {&code::unknown_member,
                fmt::format("no module in {} has the namespace {}", choice_.exact_by, quote(xml_namespace, 200))};
    }
    return {&code::module_not_found,
            fmt::format("cannot find a module with the namespace {}", quote(xml_namespace, 200)),
            environment_.modules().places() + hints::also_add_its_folder, std::string{xml_namespace.substr(0, 200)}};
}

Problem PathInference::missing_sid(std::uint64_t sid)
{
    if (environment_.sids().empty()) {
        return {&code::sid_file_not_found, "the input has SIDs, but there is no .sid file", hints::name_sid_files};
    }
    const auto files = environment_.sids().find_by_sid(sid);
    const auto names = transformed(files, [](const SidFile* file) { return file->source->name(); });
    if (files.size() > 1) {
        return {&code::sid_conflict, fmt::format("SID {} is in {}", sid, list_of(names, "and")),
                hints::name_right_sid_file};
    }
    if (files.empty()) {
        return {&code::unknown_sid, fmt::format("SID {} is in none of the .sid files", sid), hints::add_sid_file};
    }
    const Module* module = schema_->module(files[0]->module.name);
    if (module != nullptr && module->implemented) {
        return {&code::unknown_sid,
                fmt::format("SID {} is in {}, which is not the file in use for {}", sid, names[0], module->text()),
                hints::name_that_sid_file};
    }
    return missing_module(files[0]->module.name);
}

std::optional<std::string> PathInference::namespace_of(std::string_view name)
{
    if (const Module* module = schema_ != nullptr ? schema_->module(name) : nullptr) {
        return module->xml_namespace;
    }
    const ModuleFile* file = environment_.modules().find(name);
    return file != nullptr && !file->xml_namespace.empty() ? std::optional{file->xml_namespace} : std::nullopt;
}

std::optional<std::string> PathInference::module_name_of(std::string_view xml_namespace)
{
    if (const Module* module = schema_ != nullptr ? schema_->module_by_namespace(xml_namespace) : nullptr) {
        return module->name;
    }
    for (const auto& listed : choice_.request.modules) {
        if (!xml_namespace.empty() && listed.xml_namespace == xml_namespace) {
            return listed.name;
        }
    }
    const ModuleFile* file = environment_.modules().find_by_namespace(xml_namespace);
    return file != nullptr ? std::optional{file->name} : std::nullopt;
}

bool PathInference::may_search(const std::string& key)
{
    // Each search for a hint reads modules.
    constexpr std::size_t most_for_hints = 40;
    return searches_freely || searches_.contains(key) ||
           (searches_.size() < most_for_hints && searches_.insert(key).second);
}

std::vector<std::string> PathInference::available(std::vector<std::string> modules) const
{
    const auto& listed = choice_.request.modules;
    std::erase_if(modules, [&](const std::string& name) {
        const ModuleFile* file = environment_.modules().find(name);
        return file == nullptr || (is_exact() && !(choice_.omits_yang_1_1 && file->is_yang_1_1) &&
                                   std::none_of(listed.begin(), listed.end(),
                                                [&](const auto& one) { return one.name == name && one.implement; }));
    });
    return modules;
}

std::vector<std::string> PathInference::modules_with_child(const SchemaNode& parent, std::string_view prefix,
                                                           std::string_view name)
{
    // What the user has named comes before all else.
    std::vector<std::string> modules;
    for (std::size_t i = 0; i < std::min(named_, choice_.request.modules.size()) && !is_exact(); ++i) {
        const Module* module = schema_->module(choice_.request.modules[i].name);
        if (module != nullptr && parent.child(*module, name) != nullptr &&
            (prefix.empty() || module->prefix == prefix)) {
            modules.push_back(module->name);
        }
    }
    return !modules.empty() || !may_search(fmt::format("{} {}:{}", parent.index, prefix, name))
               ? modules
               : available(environment_.node_search().modules_with_child(parent, prefix, name));
}

std::vector<std::string> PathInference::modules_with_identity(std::string_view prefix, std::string_view name)
{
    return may_search(fmt::format("{}:{}", prefix, name))
               ? available(environment_.node_search().modules_with_identity(prefix, name))
               : std::vector<std::string>{};
}

std::string PathInference::guess(const std::string& key, ModuleGuess question)
{
    const ModuleGuess& known = guesses != nullptr ? guesses->try_emplace(key, question).first->second : question;
    return known.modules[known.chosen];
}

std::optional<std::string> PathInference::revision_that_adds(const Module& module, std::string_view name)
{
    const ModuleFile* file = may_search(fmt::format("{} {}", module.name, name))
                                 ? environment_.node_search().newer_with_node(module, name)
                                 : nullptr;
    return file != nullptr ? std::optional{file->revision} : std::nullopt;
}

} // namespace yangsmith
