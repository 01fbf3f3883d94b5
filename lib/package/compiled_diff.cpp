#include "package/compiled_diff.hpp"

#include "package/entry_pairs.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

class CompiledComparison {
public:
    CompiledComparison(const Resolution& older, const Resolution& newer, PackageModules& modules)
        : older_{older}
        , newer_{newer}
        , modules_{modules}
    {
    }

    CompiledDiff run()
    {
        pair_by_name(older_.modules, newer_.modules, [this](auto&&... pair) { consider(pair...); });
        pair_by_name(older_.import_only_modules, newer_.import_only_modules,
                     [this](auto&&... pair) { consider(pair...); });
        // A module that not even a lenient request gets through is left out, with those that need it.
        while (has_changes_ && !compare() && leave_out_culprit()) {
        }
        std::erase_if(diff_.changes, [&](const SchemaChange& change) { return left_out_.contains(change.module); });
        return std::move(diff_);
    }

private:
    void consider(const std::string& name, const ResolvedEntry* before, const ResolvedEntry* after)
    {
        const bool has_same_version = before != nullptr && after != nullptr && before->version == after->version;
        if (has_same_version && modules_.has_other_text(*after)) {
            diff_.edited.insert(name);
        }
        has_changes_ |= !has_same_version || diff_.edited.contains(name);
        for (const ResolvedEntry* entry : {before, after}) {
            if (entry != nullptr &&
                (modules_.find(*entry, entry->origin) == nullptr || is_in_doubt(older_, newer_, before, after))) {
                left_out_.insert(name);
            }
        }
    }

    SchemaRequest request_for(const Resolution& side)
    {
        SchemaRequest request = modules_.request_for(side, &side == &newer_);
        request.lenient = true;
        std::erase_if(request.modules, [](const ModuleRequest& module) { return module.file == nullptr; });
        for (auto& module : request.modules) {
            module.implement = module.implement && !left_out_.contains(module.name);
        }
        return request;
    }

    void note(const Diagnostic& fault)
    {
        const std::string text =
            fault.file.empty() ? fault.message
                               : fmt::format("{} does not compile: line {}: {}", fault.file, fault.line, fault.message);
        if (std::find(diff_.shortfalls.begin(), diff_.shortfalls.end(), text) == diff_.shortfalls.end()) {
            diff_.shortfalls.push_back(text);
        }
    }

    bool compare()
    {
        try {
            const auto before = modules_.compile(request_for(older_));
            const auto after = modules_.compile(request_for(newer_));
            diff_.changes = compare_schemas(*before, *after);
            for (const auto& module : after->modules) {
                if (!left_out_.contains(module.name)) {
                    diff_.compiled.insert(module.name);
                }
            }
            for (const Schema* schema : {before.get(), after.get()}) {
                std::for_each(schema->warnings.begin(), schema->warnings.end(),
                              [this](const auto& fault) { note(fault); });
            }
            return true;
        } catch (const Error& error) {
            note(failure_ = error.diagnostic());
            return false;
        }
    }

    bool needs_culprit(const ModuleFile& file, std::set<const ModuleFile*>& met)
    {
        return file.path == failure_.file ||
               (met.insert(&file).second &&
                std::any_of(file.dependencies.begin(), file.dependencies.end(), [&](const Dependency& link) {
                    const ModuleFile* other = modules_.finder().find(link.name, link.revision);
                    return culprits_.contains(link.name) || (other != nullptr && needs_culprit(*other, met));
                }));
    }

    /// False if that leaves out nothing.
    bool leave_out_culprit()
    {
        const std::size_t before = left_out_.size();
        for (const Resolution* side : {&older_, &newer_}) {
            const SchemaRequest request = request_for(*side);
            for (const auto& module : request.modules) {
                if (module.file->path == failure_.file) {
                    culprits_.insert(module.name);
                }
            }
            for (const auto& module : request.modules) {
                if (std::set<const ModuleFile*> met; needs_culprit(*module.file, met)) {
                    left_out_.insert(module.name);
                }
            }
        }
        return left_out_.size() > before;
    }

    const Resolution& older_;
    const Resolution& newer_;
    PackageModules& modules_;
    CompiledDiff diff_;
    bool has_changes_ = older_.features.size() != newer_.features.size();
    /// Modules with no text, or one that does not compile.
    std::set<std::string> left_out_;
    std::set<std::string> culprits_;
    Diagnostic failure_;
};

} // namespace

CompiledDiff compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules)
{
    return CompiledComparison{older, newer, modules}.run();
}

} // namespace yangsmith
