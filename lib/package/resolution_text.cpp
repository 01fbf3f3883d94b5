#include "package/resolution_text.hpp"

#include "io/hints.hpp"
#include "package/version.hpp"
#include "util/json_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace yangsmith {
namespace {

void append_include_tree(std::string& text, const IncludeGraph& graph, const std::string& margin)
{
    // Deeper levels are not indented further, or a long chain would fill the screen with spaces.
    constexpr std::size_t deepest = 30;
    std::vector<bool> shown(graph.packages().size());
    for (std::vector<std::pair<IncludeGraph::Index, std::size_t>> stack{{0, 0}}; !stack.empty();) {
        const auto [package, depth] = stack.back();
        stack.pop_back();
        const bool is_repeated = shown[package] && !graph.includes(package).empty();
        if (package != 0) {
            text += fmt::format("{}{:{}}{}{}\n", margin, "", 2 * std::min(depth, deepest),
                                graph.packages()[package]->text(), is_repeated ? " (see above)" : "");
        }
        for (auto included = graph.includes(package).rbegin();
             !shown[package] && included != graph.includes(package).rend(); ++included) {
            stack.emplace_back(*included, depth + 1);
        }
        shown[package] = true;
    }
}

void append_entries(std::string& text, const std::string& margin, std::string_view heading,
                    const std::vector<ResolvedEntry>& entries)
{
    text += entries.empty() ? "" : fmt::format("{}{}\n", margin, heading);
    for (const auto& entry : entries) {
        text += fmt::format("{}  {}{}\n", margin, entry.version.empty() ? printable(entry.name) : entry.text(),
                            entry.version.empty() || entry.origin == nullptr ? "" : "  from " + entry.origin->text());
        for (const auto& submodule : entry.submodules) {
            text += fmt::format("{}    submodule {}\n", margin, submodule.text());
        }
    }
}

void append_resolution(std::string& text, const Resolution& resolution, const std::string& margin)
{
    text += margin + "packages\n";
    append_include_tree(text, *resolution.graph, margin);
    append_entries(text, margin, "modules", resolution.modules);
    append_entries(text, margin, "import-only modules", resolution.import_only_modules);
    append_entries(text, margin, "features", resolution.features);
    append_entries(text, margin, "depends on", resolution.unmet_dependencies);
    for (const auto& mount : resolution.mounts) {
        text += fmt::format("{}mount {}\n", margin, printable(mount.place.name));
        append_entries(text, margin + "  ", "parent references", mount.parent_references);
        append_resolution(text, *mount.schema, margin + "  ");
    }
}

Json reference_json(const Reference& entry)
{
    Json json{{"name", entry.name}, {"version", entry.version}, {"location", entry.locations}};
    add_if_any(json, "submodules", json_array(entry.submodules, reference_json));
    return json;
}

Json resolved_json(const Resolution& resolution, Json json = {})
{
    json["packages"] = json_array(resolution.packages, reference_json);
    json["modules"] = json_array(resolution.modules, reference_json);
    json["import-only-modules"] = json_array(resolution.import_only_modules, reference_json);
    json["features"] = json_array(resolution.features, &ResolvedEntry::name);
    json["depends-on"] = json_array(resolution.unmet_dependencies, reference_json);
    json["mounts"] = json_array(resolution.mounts, [](const ResolvedMount& mount) {
        return resolved_json(*mount.schema,
                             {{"path", mount.place.name},
                              {"parent-references", json_array(mount.parent_references, &ResolvedEntry::name)}});
    });
    return json;
}

std::string dot_string(std::string_view text)
{
    std::string quoted = "\"";
    for (const char c : printable(text)) {
        quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return quoted + '"';
}

void append_dot_edges(std::string& text, const Resolution& resolution, std::set<const Package*>& drawn)
{
    for (const Package* package : resolution.graph->packages()) {
        if (package->name.empty() || !drawn.insert(package).second) {
            continue;
        }
        const auto edges = [&](const std::vector<Reference>& targets, const std::string& attributes) {
            for (const auto& target : targets) {
                text +=
                    fmt::format("  {} -> {}{};\n", dot_string(package->text()), dot_string(target.text()), attributes);
            }
        };
        text += fmt::format("  {};\n", dot_string(package->text()));
        edges(package->packages, "");
        edges(package->depends_on, " [style=dotted, label=\"depends on\"]");
        for (const auto& mount : package->mounts) {
            edges(mount.packages, fmt::format(" [style=dashed, label={}]", dot_string(mount.path)));
        }
    }
    for (const auto& mount : resolution.mounts) {
        append_dot_edges(text, *mount.schema, drawn);
    }
}

std::string fate_of(const Reference& entry, const Package& package, bool is_seen, const ResolvedEntry* winner)
{
    if (!is_seen || winner == nullptr) {
        return "hidden: a package that includes this one lists or excludes the module itself (§4)";
    }
    std::string_view rule;
    if (std::is_lt(compare_versions(entry.version, winner->version, &rule))) {
        return "loses: " + std::string{rule};
    }
    return winner->origin == &package         ? "wins"
           : entry.version == winner->version ? "the same version, so its locations are added (§4.1, rule 4)"
                                              : "loses: it compares equal, and comes later";
}

} // namespace

std::string resolution_text(const Resolution& resolution)
{
    std::string text;
    append_resolution(text, resolution, "");
    return text;
}

std::string resolution_json(const Resolution& resolution)
{
    return json_text(resolved_json(resolution));
}

std::string resolution_dot(const Resolution& resolution)
{
    std::string text = "digraph packages {\n  node [shape=box];\n";
    std::set<const Package*> drawn;
    append_dot_edges(text, resolution, drawn);
    return text + "}\n";
}

std::string module_paths(const Resolution& resolution, PackageModules& modules, std::vector<Diagnostic>& faults)
{
    std::string text;
    std::set<std::string> listed;
    for (const auto& wanted : modules.texts_of(resolution)) {
        if (wanted.file == nullptr) {
            faults.push_back(wanted.entry.diagnose_at(code::module_not_found,
                                                      "cannot find module " + wanted.entry.text(),
                                                      modules.finder().explain_missing(wanted.entry.name)));
        } else if (is_web_url(wanted.file->path.native())) {
            faults.push_back(wanted.entry.diagnose_at(
                code::module_not_found, fmt::format("{} is in no file, only on the web", wanted.entry.text()),
                hints::fetch_saves));
        } else if (wanted.file->is_builtin()) {
            faults.push_back(wanted.entry.diagnose_at(
                code::unchecked_modules,
                fmt::format("{} is left out: it is built in, and no file has it", wanted.entry.text())));
        } else if (listed.insert(wanted.file->path).second) {
            text += printable(wanted.file->path.lexically_normal().native()) + "\n";
        }
    }
    return text;
}

std::optional<std::string> explain_module(const Resolution& resolution, const std::string& module)
{
    const auto& packages = resolution.graph->packages();
    const auto entry_in = [&](const Package& package) { return first_named(package.modules, module); };
    const auto excludes = [&](const Package& package) { return has_entry(package.excluded_modules, module); };
    std::vector<IncludeGraph::Index> blockers;
    for (IncludeGraph::Index i = 0; i < packages.size(); ++i) {
        if (entry_in(*packages[i]) != nullptr || excludes(*packages[i])) {
            blockers.push_back(i);
        }
    }
    const auto met = resolution.graph->reach(std::array{&std::as_const(blockers)});
    const ResolvedEntry* winner = resolution.module(module);
    std::string lines;
    for (const auto i : blockers) {
        const Package& package = *packages[i];
        lines += excludes(package) ? fmt::format("  {} excludes it from what it includes\n", package.text())
                                   : fmt::format("  {} lists {}: {}\n", package.text(), entry_in(package)->version,
                                                 fate_of(*entry_in(package), package, (met[i] & 1U) != 0, winner));
    }
    for (const auto& entry : resolution.import_only_modules) {
        lines += entry.name == module ? fmt::format("  {} lists {} as import-only; all such versions are kept\n",
                                                    entry.origin->text(), entry.version)
                                      : "";
    }
    if (lines.empty()) {
        return std::nullopt;
    }
    return (winner != nullptr ? fmt::format("{} is implemented, from {}\n", winner->text(), winner->origin->text())
                              : module + " is not implemented\n") +
           lines;
}

} // namespace yangsmith
