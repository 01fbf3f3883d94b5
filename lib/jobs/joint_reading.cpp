#include "edit/sameness.hpp"
#include "edit/tree_editor.hpp"
#include "io/hints.hpp"
#include "jobs/held_data.hpp"

#include <algorithm>
#include <numeric>

namespace yangsmith {
namespace {

/// Gives what it reports, as a later reading may take its place.
Report read_once(Document& document, SchemaChoice& shared, Report& report)
{
    Report before = std::exchange(report, Report{report.max_errors()});
    try {
        document.read_with(shared);
    } catch (const Error&) {
        report.add(std::exchange(report, std::move(before)));
        throw;
    }
    return std::exchange(report, std::move(before));
}

Held hold(Workspace& workspace, const std::shared_ptr<Document>& document, HeldData::Origin origin)
{
    origin.format = document->input().format;
    origin.type = document->type();
    origin.is_set = document->set_form().has_value();
    origin.parent_depth = document->content().parent_path().steps.size();
    origin.default_operation = document->default_operation();
    origin.named_modules = workspace.named_modules();
    auto data = std::make_shared<HeldData>(HeldData{{document, &document->content()}, document->input().source});
    data->level = document->level();
    data->items = document->items();
    data->has_xml = origin.format == Format::xml;
    data->origin = std::make_shared<HeldData::Origin>(std::move(origin));
    if (const auto& steps = data->tree->parent_path().steps; !std::all_of(steps.begin(), steps.end(), has_all_keys)) {
        throw usage_error(hints::parent_lacks_keys);
    }
    return data->tree->is_fragment() ? derived_from(data, with_ancestors(*data->tree)) : data;
}

} // namespace

std::vector<Held> read_together(Workspace& workspace, const std::vector<std::shared_ptr<Document>>& documents,
                                Report& report)
{
    // A document is read again if a later one adds modules, so the large ones come last. A set says which revisions.
    std::vector<std::size_t> order(documents.size());
    std::iota(order.begin(), order.end(), 0);
    const auto rank = [&](std::size_t i) {
        return documents[i]->set_form() ? 0 : documents[i]->input().source->bytes().size();
    };
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });

    SchemaChoice shared;
    std::vector<std::optional<Report>> reports(documents.size());
    const Schema* latest = nullptr;
    constexpr int most_rounds = 10;
    for (int round = 0, readings = 1; readings > 0; ++round) {
        if (round == most_rounds) {
            throw usage_error("the inputs fit no one set of revisions", hints::name_modules);
        }
        readings = 0;
        for (const std::size_t i : order) {
            if (!reports[i] || &documents[i]->content().schema() != latest) {
                reports[i] = read_once(*documents[i], shared, report);
                latest = &documents[i]->content().schema();
                ++readings;
            }
        }
    }

    HeldData::Origin origin{shared, {}, workspace.identity()};
    origin.max_errors = report.max_errors();
    for (std::size_t i = 0; i < documents.size(); ++i) {
        report.add_new(std::move(reports[i]).value_or(Report{0}));
        origin.inputs.push_back(documents[i]->path());
    }
    std::vector<Held> all;
    for (std::size_t i = 0; i < documents.size() && !report.has_errors(); ++i) {
        all.push_back(hold(workspace, documents[i], origin));
    }
    return all;
}

std::vector<Held> read_together(Workspace& workspace, const std::vector<std::pair<Input, ReadOptions>>& inputs,
                                Report& report)
{
    std::vector<std::filesystem::path> paths;
    std::transform(inputs.begin(), inputs.end(), std::back_inserter(paths),
                   [](const auto& one) { return one.first.path; });
    if (std::count_if(inputs.begin(), inputs.end(),
                      [](const auto& one) { return one.first.path == "-" && !one.first.content; }) > 1) {
        throw usage_error("standard input can be read only once");
    }
    Environment& environment = workspace.environment_for_each(paths);
    std::vector<std::shared_ptr<Document>> documents;
    documents.reserve(inputs.size());
    for (const auto& [input, options] : inputs) {
        documents.push_back(std::make_shared<Document>(workspace, environment, input, options, report));
    }
    return read_together(workspace, documents, report);
}

} // namespace yangsmith
