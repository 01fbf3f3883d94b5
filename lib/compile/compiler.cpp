#include "compile/compiler.hpp"

#include "compile/blame.hpp"
#include "compile/crash_context.hpp"
#include "compile/disk_cache.hpp"
#include "compile/features.hpp"
#include "compile/flatten.hpp"
#include "compile/module_limits.hpp"
#include "compile/reference_hint.hpp"
#include "compile/repairs.hpp"
#include "compile/statement_selection.hpp"
#include "compile/typedef_probes.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace yangsmith {
namespace {

std::string activity_of(const ModuleClosure& closure)
{
    std::vector<std::string> names;
    for (const ModuleFile* file : closure.implemented()) {
        names.push_back(printable(file->name));
    }
    return "compiling " + (names.empty() ? "the built-in modules" : list_of(names, "and", 20));
}

/// Has libyang compile a request. Each time that it refuses, a repair is applied or the statement is set aside.
class Compilation : public ModuleFindings {
public:
    Compilation(const SchemaRequest& request, const ModuleClosure& closure, ModuleFinder& finder)
        : crash_context_{activity_of(closure)}
        , draft_{request, closure}
        , finder_{finder}
    {
    }

    Draft& draft() { return draft_; }

    /// Null if the errors leave no schema.
    std::shared_ptr<Schema> run()
    {
        const Selection selection = select_statements(draft_.modules, draft_.request.all_nodes);
        check_module_limits(draft_.modules.texts);
        for (const auto& [statement, name] : selection.dangling) {
            reject_dangling(*statement, name);
        }
        apply_repairs(draft_);
        add_typedef_probes(draft_);
        draft_.forget_nodes();
        for (unsigned round = 0; !draft_.is_hopeless; ++round) {
            Context context;
            const bool is_compiled = load(context);
            const auto messages = context.take_messages();
            if (is_compiled) {
                add_warnings(messages);
                return finish(context, selection);
            }
            answer_refusal(messages, context, round + 1 < limits::compile_rounds);
        }
        return nullptr;
    }

    void add(Severity severity, const SchemaNode& node, std::string_view keyword, std::string message,
             std::string hint) override
    {
        const NodeOutline* outline = outline_of(node, draft_.nodes());
        if (const Statement* property = outline != nullptr ? property_of(*outline, keyword, draft_.modules) : nullptr) {
            // A typedef of another module may be fine until the subject restricts it.
            draft_.remark(severity,
                          draft_.modules.text_of(*property).is_subject || outline->statement == nullptr
                              ? *property
                              : *outline->statement,
                          std::move(message), std::move(hint));
        }
    }

    void add(Severity severity, const Expression& expression, std::string message, std::string hint) override
    {
        draft_.remark(severity, *origins_.at(&expression), std::move(message), std::move(hint));
    }

private:
    void reject_dangling(Statement& statement, const std::string& name)
    {
        const auto prefix = split_prefix(name).prefix;
        const ModuleText& text = draft_.modules.text_of(statement);
        const ModuleUnit* owner = draft_.modules.unit_for(statement, prefix);
        const bool is_target = referred_keyword(statement).empty();
        if (!text.outline().complete || statement.is_dropped) {
            return;
        }
        if (text.declares(prefix) && (owner == nullptr || owner->lacks_submodule)) {
            // The module is missing, which has been said.
            statement.is_dropped = is_target;
            is_target || draft_.set_aside(statement);
            return;
        }
        hint_context_ = hint_context_ != nullptr ? std::move(hint_context_) : std::make_unique<Context>();
        draft_.reject(statement,
                      is_target ? fmt::format("no import has the prefix {}", quote(prefix))
                                : fmt::format("{} {} is not defined",
                                              statement.keyword == "type" ? "type" : referred_keyword(statement),
                                              quote(name)),
                      reference_hint(text, statement, draft_.modules.texts, *hint_context_, finder_));
        statement.is_dropped |= is_target;
    }

    /// False if libyang refuses; the context has its reasons then.
    bool load(Context& context)
    {
        std::map<const ModuleFile*, const std::string*> printed;
        Context::Texts texts;
        for (ModuleText* text : draft_.modules.texts) {
            follow_substitutes(*text);
            printed[&text->file()] = texts[{text->file().name, text->file().revision}] = &text->print();
        }
        for (const auto& [id, file] : draft_.modules.closure().resolved()) {
            texts[id] = find_or_null(printed, file);
        }
        context.provide(std::move(texts));
        for (const auto& own : libyang_own_modules()) {
            const ModuleFile* chosen = draft_.modules.closure().resolved(own.name, "");
            if (printed.contains(chosen) && chosen->revision != own.revision && !chosen->revision.empty() &&
                !context.prefer(chosen->name, chosen->revision)) {
                return false;
            }
        }
        for (const ModuleUnit* unit : draft_.modules.units) {
            if (unit->use >= ModuleUnit::Use::deviating &&
                !context.implement(unit->file->name, unit->file->revision, find_or_null(printed, unit->file))) {
                return false;
            }
        }
        enable_features(context, draft_.request);
        return context.compile();
    }

    /// A lenient request may have got another revision than an import names.
    void follow_substitutes(ModuleText& text)
    {
        for_each_child(text.module(), [this](Statement& link) {
            Statement* date =
                link.keyword == "import" || link.keyword == "include" ? link.child("revision-date") : nullptr;
            const ModuleFile* file = date != nullptr ? draft_.modules.linked_file(link) : nullptr;
            if (file != nullptr && file->revision != date->argument) {
                date->is_dropped = true;
            }
        });
    }

    void add_warnings(const std::vector<LibyangMessage>& messages)
    {
        const auto& texts = draft_.modules.texts;
        if (std::any_of(texts.begin(), texts.end(), [](const ModuleText* text) { return text->is_subject; })) {
            for (const Blame& warning : blame(messages, false, draft_)) {
                if (warning.statement != nullptr) {
                    draft_.remark(Severity::warning, *warning.statement, warning.message);
                }
            }
        }
    }

    /// libyang stops at the first module with such faults, and there may be hundreds. False if there are none.
    bool reject_missing_targets()
    {
        std::vector<Statement*> aimless;
        for (ModuleText* text : draft_.modules.texts) {
            for_each_child(text->module(), [&](Statement& statement) {
                if ((statement.keyword == "augment" || statement.keyword == "deviation") && text->outline().complete &&
                    draft_.nodes().target_of(statement) == nullptr) {
                    const auto prefixes = prefixes_in(statement.argument);
                    const ModuleUnit* top =
                        prefixes.empty() ? nullptr : draft_.modules.unit_for(statement, prefixes[0]);
                    aimless.insert(aimless.end(), top != nullptr && top->texts.empty() ? 0 : 1, &statement);
                }
            });
        }
        for (Statement* statement : aimless) {
            const std::string written = statement->argument.substr(
                contains(statement->argument, marker::structure) ? statement->argument.find('/', 1) : 0);
            draft_.reject(*statement, fmt::format("the target {} of this {} does not exist",
                                                  quote(respaced(written, ""), 300), statement->keyword));
            statement->is_dropped = true;
        }
        return !aimless.empty();
    }

    void answer_refusal(const std::vector<LibyangMessage>& messages, const Context& context, bool may_go_on)
    {
        const auto is_repaired = [this](const LibyangMessage& message) {
            return message.is_error && apply_triggered_repairs(draft_, message.text, applied_);
        };
        // Targets are only looked for once all modules parse: else they may be missing for that reason.
        const bool is_parsed = std::none_of(messages.begin(), messages.end(), [](const auto& message) {
            return message.is_error && message.parsed_text != nullptr;
        });
        if (may_go_on &&
            (std::any_of(messages.begin(), messages.end(), is_repaired) || (is_parsed && reject_missing_targets()))) {
            return;
        }
        auto errors = blame(messages, true, draft_);
        if (errors.empty()) {
            errors.push_back({messages.empty() ? "the modules do not compile" : messages.back().text});
        }
        for (const Blame& error : errors) {
            if (error.statement != nullptr && may_go_on) {
                draft_.reject(*error.statement, error.message,
                              reference_hint(draft_.modules.text_of(*error.statement), *error.statement,
                                             draft_.modules.texts, context, finder_));
                continue;
            }
            Diagnostic& finding =
                draft_.findings.emplace_back(diagnose(code::invalid_module, as_written(error.message)));
            const ModuleText* text =
                error.statement != nullptr ? &draft_.modules.text_of(*error.statement) : error.text;
            if (text != nullptr) {
                text->source().locate(finding, error.statement != nullptr ? error.statement->begin : error.offset);
            } else if (!draft_.modules.texts.empty()) {
                finding.file = draft_.modules.texts.front()->source().name();
            }
            finding.hint = may_go_on ? "" : fmt::format("no more than {} faults are set aside", limits::compile_rounds);
            draft_.has_errors = draft_.is_hopeless = true;
        }
    }

    std::shared_ptr<Schema> finish(const Context& context, const Selection& selection)
    {
        auto schema = flatten(context, draft_, origins_);
        for (const Statement* augment : selection.deferred_augments) {
            const ModuleText& text = draft_.modules.text_of(*augment);
            const SchemaNode* target = &schema->root();
            for (const auto step : split(augment->argument, "/ \t\n")) {
                const auto [prefix, name] = split_prefix(step);
                target = target != nullptr ? target->schema_child(text.module_for(prefix), name) : nullptr;
            }
            if (target != nullptr) {
                schema->deferred_augments.emplace_back(text.module_name(), target);
            }
        }
        schema->missing_modules = draft_.modules.closure().missing_modules();
        schema->lacks_nodes = draft_.lacks_nodes;
        return schema;
    }

    CrashContext crash_context_;
    Draft draft_;
    ModuleFinder& finder_;
    std::set<const Repair*> applied_;
    ExpressionOrigins origins_;
    /// Knows the types of libyang's own modules.
    std::unique_ptr<Context> hint_context_;
};

std::shared_ptr<Schema> compile_closure(const SchemaRequest& request, const ModuleClosure& closure,
                                        ModuleFinder& finder)
{
    Compilation compilation{request, closure, finder};
    auto schema = compilation.run();
    auto& findings = compilation.draft().findings;
    if (compilation.draft().has_errors) {
        std::erase_if(findings, [](const Diagnostic& finding) { return finding.severity != Severity::error; });
        throw Errors{std::move(findings)};
    }
    schema->warnings = std::move(findings);
    return schema;
}

} // namespace

std::shared_ptr<const Schema> compile_schema(const SchemaRequest& request, ModuleFinder& finder,
                                             const std::filesystem::path& cache_folder)
{
    const ModuleClosure closure{request, finder};
    const DiskCacheEntry entry{cache_folder, request, closure, finder.digests};
    std::shared_ptr<Schema> schema = entry.load();
    if (schema == nullptr) {
        const auto start = std::chrono::steady_clock::now();
        schema = compile_closure(request, closure, finder);
        if (std::chrono::steady_clock::now() - start >= std::chrono::milliseconds{limits::cached_milliseconds}) {
            entry.store(*schema);
        }
    }
    // These say where modules were looked for, which may differ from run to run.
    schema->warnings.insert(schema->warnings.begin(), closure.warnings().begin(), closure.warnings().end());
    return schema;
}

std::vector<Diagnostic> find_module_faults(const SchemaRequest& request, ModuleFinder& finder, const SchemaCheck& check)
{
    const ModuleClosure closure{request, finder};
    Compilation compilation{request, closure, finder};
    Draft& draft = compilation.draft();
    for (ModuleText* text : closure.implemented().empty()
                                ? std::vector<ModuleText*>{}
                                : draft.modules.unit_of(*closure.implemented().front()).texts) {
        text->is_subject = true;
    }
    if (const auto schema = compilation.run()) {
        check(schema, compilation);
    }
    draft.findings.insert(draft.findings.begin(), closure.warnings().begin(), closure.warnings().end());
    return std::move(draft.findings);
}

} // namespace yangsmith
