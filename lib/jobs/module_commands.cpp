#include "codec/writer.hpp"
#include "document/path_inference.hpp"
#include "io/hints.hpp"
#include "jobs/named_modules.hpp"
#include "modules/path_list.hpp"
#include "modules/sample/sample.hpp"
#include "modules/tree_diagram.hpp"
#include "util/text.hpp"

namespace yangsmith {
namespace {

/// Whether a module derives an identity from `base`, by its text alone.
bool derives_from(const ModuleFile& file, std::string_view base)
{
    const ModuleText text{file};
    return std::any_of(text.module().children.begin(), text.module().children.end(), [&](const Statement& top) {
        return top.keyword == "identity" && split_prefix(top.child_argument("base")).name == base;
    });
}

/// Adds modules that have values for identities, such as iana-if-type for an interface. False if there are none.
bool add_identity_modules(NamedModules& named, const Sample& sample)
{
    const std::size_t before = named.request.modules.size();
    const auto add = [&](const std::string& name, const std::string& revision) {
        const auto is_there = [&](const ModuleRequest& module) { return module.name == name && module.implement; };
        if (std::none_of(named.request.modules.begin(), named.request.modules.end(), is_there)) {
            named.request.modules.push_back({name, revision});
        }
    };
    for (const Module* module : sample.wanted_modules) {
        add(module->name, module->revision);
    }
    for (const Identity* base : sample.unmet_bases) {
        const ModuleFile* best = nullptr;
        for (const ModuleFile* file : named.environment.modules().newest_of_each(base->module->name)) {
            // The one with the fewest imports brings the least else.
            if (file->belongs_to.empty() &&
                (best == nullptr || file->dependencies.size() < best->dependencies.size()) &&
                derives_from(*file, base->name)) {
                best = file;
            }
        }
        if (best != nullptr) {
            add(best->name, best->revision);
        }
    }
    return named.request.modules.size() > before;
}

Sample best_sample(NamedModules& named, const SampleOptions& options)
{
    Sample sample = make_sample(named.schema, named.selection, options);
    for (int round = 0; round < 3 && !named.is_exact; ++round) {
        const SchemaRequest before = named.request;
        try {
            if (!add_identity_modules(named, sample)) {
                break;
            }
            named.compile();
        } catch (const Error&) {
            // Nobody has asked for those modules.
            named.request = before;
            named.compile();
            break;
        }
        sample = make_sample(named.schema, named.selection, options);
    }
    return sample;
}

} // namespace

Status write_tree(Toolkit& toolkit, const std::vector<std::string>& modules, const TreeOptions& options, Output& output,
                  DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        NamedModules named{Workspace::of(toolkit), modules, options.path, report};
        WrittenModel model{named.request, named.environment.modules(), *named.schema};
        const std::string text = tree_diagram(model, named.selection, options);
        if (text.empty() && !options.path.empty()) {
            report.add(diagnose(code::nothing_selected, "the modules have no node at that path",
                                "name the module that defines it"));
        }
        output.write(text);
    });
}

Status list_paths(Toolkit& toolkit, const std::vector<std::string>& modules, const PathListOptions& options,
                  Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        NamedModules named{Workspace::of(toolkit), modules, options.path, report};
        WrittenModel model{named.request, named.environment.modules(), *named.schema};
        std::size_t count = 0;
        output.write(path_list(model, named.selection, options, count));
        if (count == 0 && !options.find.empty()) {
            report.add(
                diagnose(code::nothing_selected, fmt::format("no name or description has {}", quote(options.find))));
        }
    });
}

Status write_sample(Toolkit& toolkit, const std::vector<std::string>& modules, const SampleOptions& options,
                    const WriteOptions& write, Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        if (write.format.value_or(Format::json) != Format::json && write.format != Format::xml) {
            throw usage_error("a sample is JSON or XML");
        }
        NamedModules named{Workspace::of(toolkit), modules, options.path, report};
        const Sample sample = best_sample(named, options);
        report.add(sample.warnings);
        if (sample.tree->size() == 1 && sample.warnings.empty()) {
            report.add(diagnose(code::nothing_selected,
                                options.mandatory ? "the modules demand no data"
                                                  : "the modules have no data nodes that hold a value",
                                hints::sample_of_operation));
        }
        const Source source{"", {}};
        PathInference inference{named.environment, {named.request}};
        inference.begin_reading();
        inference.seal();
        WriteContext context{source, write, inference};
        Buffer bytes;
        (write.format == Format::xml ? write_xml : write_json)(*sample.tree, context, bytes);
        report.add(std::move(context.diagnostics));
        if (report.allows_output(write.strict)) {
            output.write(bytes.view());
        }
    });
}

} // namespace yangsmith
