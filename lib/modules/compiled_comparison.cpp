#include "modules/compiled_comparison.hpp"

#include "compile/compiler.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

class CompiledComparison {
public:
    CompiledComparison(ComparedSide& older, ComparedSide& newer, std::set<std::string> left_out,
                       const std::filesystem::path& cache_folder)
        : older_{older}
        , newer_{newer}
        , cache_folder_{cache_folder}
        , left_out_{std::move(left_out)}
    {
    }

    CompiledDiff run()
    {
        // A module that not even a lenient request gets through is left out, with those that need it.
        while (!compare() && leave_out_culprit()) {
        }
        std::erase_if(diff_.changes, [&](const SchemaChange& change) { return left_out_.contains(change.module); });
        return std::move(diff_);
    }

private:
    std::shared_ptr<const Schema> compile(ComparedSide& side)
    {
        side.request.lenient = true;
        for (auto& module : side.request.modules) {
            module.implement = module.implement && !left_out_.contains(module.name);
        }
        return compile_schema(side.request, side.finder, cache_folder_);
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
            const auto before = compile(older_);
            const auto after = compile(newer_);
            older_.schema = before;
            newer_.schema = after;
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

    bool needs_culprit(const ModuleFile& file, ModuleFinder& finder, std::set<const ModuleFile*>& met)
    {
        return file.path == failure_.file ||
               (met.insert(&file).second &&
                std::any_of(file.dependencies.begin(), file.dependencies.end(), [&](const Dependency& link) {
                    const ModuleFile* other = finder.find(link.name, link.revision);
                    return culprits_.contains(link.name) || (other != nullptr && needs_culprit(*other, finder, met));
                }));
    }

    /// False if that leaves out nothing.
    bool leave_out_culprit()
    {
        const std::size_t before = left_out_.size();
        for (const ComparedSide* side : {&older_, &newer_}) {
            const SchemaRequest& request = side->request;
            for (const auto& module : request.modules) {
                if (module.file->path == failure_.file) {
                    culprits_.insert(module.name);
                }
            }
            for (const auto& module : request.modules) {
                if (std::set<const ModuleFile*> met; needs_culprit(*module.file, side->finder, met)) {
                    left_out_.insert(module.name);
                }
            }
        }
        return left_out_.size() > before;
    }

    ComparedSide& older_;
    ComparedSide& newer_;
    const std::filesystem::path& cache_folder_;
    CompiledDiff diff_;
    /// Modules with no text, or one that does not compile.
    std::set<std::string> left_out_;
    std::set<std::string> culprits_;
    Diagnostic failure_;
};

} // namespace

CompiledDiff compare_sides(ComparedSide& older, ComparedSide& newer, std::set<std::string> left_out,
                           const std::filesystem::path& cache_folder)
{
    return CompiledComparison{older, newer, std::move(left_out), cache_folder}.run();
}

} // namespace yangsmith
