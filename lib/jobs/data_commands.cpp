#include "data/path_resolver.hpp"
#include "document/coreconf_input.hpp"
#include "document/tree_output.hpp"
#include "edit/change_forms.hpp"
#include "edit/with_defaults.hpp"
#include "io/hints.hpp"
#include "jobs/handles.hpp"
#include "xpath/query.hpp"

namespace yangsmith {
namespace {

/// Gives what `job` gives, unless there are errors.
template <typename Job> auto run_on(const DataTree& data, DiagnosticSink& sink, Job job)
{
    std::optional<std::invoke_result_t<Job, Report&>> result;
    const Status status =
        Report::run(Handles::of(data)->origin->max_errors, sink, [&](Report& report) { result = job(report); });
    return status == Status::success ? result : std::nullopt;
}

bool counts_state(const HeldData& data)
{
    return yangsmith::counts_state(*data.tree, data.origin->type);
}

Held in_defaults_mode(const Held& data, DefaultsMode mode, bool with_state, const std::set<std::string>& modules)
{
    const auto copy = derived_from(data, data->tree->clone());
    FixedSchema inference;
    ValueParser parser{*copy->tree, inference};
    set_defaults(parser, mode, with_state, modules);
    return copy;
}

TreeOutput output_for(Toolkit& toolkit, const HeldData& data)
{
    Workspace& workspace = Workspace::of(toolkit);
    if (workspace.identity() != data.origin->toolkit) {
        throw usage_error("the data was read with another Toolkit");
    }
    Environment& environment = workspace.environment_for_each(data.origin->inputs);
    environment.adopt(data.tree->shared_schema(), data.origin->schema.request);
    return {environment, data.origin->schema, *data.source, data.origin->format};
}

std::vector<NodeId> ids_of(const std::vector<DataNode>& nodes)
{
    std::vector<NodeId> ids;
    for (const DataNode& node : nodes) {
        if (Handles::of(node) != Handles::of(nodes[0])) {
            throw usage_error("the nodes are of different documents or queries");
        }
        ids.push_back(Handles::id_of(node));
    }
    return ids;
}

/// Defaults among them become nodes of a clone. Containers that are only implied are left out.
std::vector<DataNode> as_nodes(const Held& data, AccessibleTree& accessible, const std::vector<NodeId>& found)
{
    const auto size = static_cast<NodeId>(data->tree->size());
    const auto is_default = [&](NodeId id) { return id >= size && accessible.value_of(id) != nullptr; };
    Held holder = data;
    std::optional<DefaultAdder> adder;
    std::vector<DataNode> nodes;
    if (std::any_of(found.begin(), found.end(), is_default)) {
        const auto copy = derived_from(data, data->tree->clone());
        copy->first_implicit = std::min(size, data->first_implicit);
        adder.emplace(accessible, *copy->tree);
        holder = copy;
    }
    for (const NodeId id : found) {
        if (id == Tree::root) {
            return Handles::tree(data).children();
        }
        if (id < size || (adder && is_default(id))) {
            nodes.push_back(Handles::node(holder, adder ? adder->add(id) : id));
        }
    }
    return nodes;
}

/// Two documents, made ready to be compared.
struct Compared {
    Compared(const DataTree& old_tree, const DataTree& new_tree, const DiffOptions& options, TreeDifference::Use use,
             Report& report)
        : older{Handles::of(old_tree)}
        , newer{Handles::of(new_tree)}
        , both{{older, newer}}
        , scratch{older->tree->shared_schema()}
    {
        const bool config_only = options.config_only || use == TreeDifference::Use::ipatch;
        const bool with_state = !config_only && (counts_state(*older) || counts_state(*newer));
        std::set<std::string> modules;
        for (const Held& data : {older, newer}) {
            for (const NodeId id : data->tree->children(Tree::root)) {
                modules.insert(data->tree->schema_of(id).module->name);
            }
        }
        for (Held* data : {&older, &newer}) {
            if (const Tree& tree = *(*data)->tree; config_only) {
                *data = derived_from(*data, copy_if(tree, [&](NodeId id) { return !tree.schema_of(id).is_state; }));
            }
            if (options.defaults) {
                *data = in_defaults_mode(*data, DefaultsMode::all, with_state, modules);
            }
        }
        Problem problem;
        auto path = resolve_path(options.path, scratch, problem);
        if (!path ||
            std::any_of(path->steps.begin(), path->steps.end(), [](const auto& step) { return step.position != 0; })) {
            throw invalid_path_option(hints::node_path_option, options.path,
                                      path ? "it has a position" : problem.message,
                                      is_folder(options.path) ? hints::path_is_node
                                      : problem.hint.empty()  ? hints::module_without_data
                                                              : problem.hint);
        }
        // A key comes and goes with its entry.
        path->steps.resize(path->steps.size() - (!path->steps.empty() && path->steps.back().node->is_key ? 1 : 0));
        difference = std::make_unique<TreeDifference>(TreeDifference{
            *older->tree, *newer->tree, std::move(*path), options.defaults.has_value(),
            std::max(Handles::of(old_tree)->origin->parent_depth, Handles::of(new_tree)->origin->parent_depth)});
        difference->find(use);
        if (!difference->within.steps.empty() && !difference->is_path_met) {
            report.add(diagnose(code::no_such_node, fmt::format("neither document has {}", quote(options.path, 200))));
        }
        if (options.defaults == DefaultsMode::trim) {
            trim_whole(*older->tree, DataChange::Kind::removed);
            trim_whole(*newer->tree, DataChange::Kind::added);
        }
    }

    /// Defaults are compared by adding them all. What comes or goes as a whole does not need them.
    void trim_whole(Tree& tree, DataChange::Kind kind) const
    {
        std::vector<NodeId> nodes;
        for (const TreeChange& change : difference->changes) {
            const NodeId id = kind == DataChange::Kind::added ? change.newer : change.older;
            const SchemaNode& node = tree.schema_of(id);
            if (change.kind == kind && tree.is_inner(id) &&
                (node.kind == NodeKind::list ||
                 (node.kind == NodeKind::container && (node.presence || node.schema_parent == node.parent)))) {
                nodes.push_back(id);
            }
        }
        FixedSchema inference;
        ValueParser parser{tree, inference};
        trim_defaults_in(parser, nodes);
    }

    bool changes_state() const
    {
        return std::any_of(difference->changes.begin(), difference->changes.end(), [this](const TreeChange& change) {
            return change.kind == DataChange::Kind::removed
                       ? older->tree->schema_of(change.older).is_state
                       : change.kind != DataChange::Kind::moved && find_state(*newer->tree, change.newer) != no_node;
        });
    }

    Held older;
    Held newer;
    JoinedData both;
    Tree scratch;
    std::unique_ptr<TreeDifference> difference;
};

} // namespace

std::vector<DataTree> read_data(Toolkit& toolkit, const std::vector<DataInput>& inputs, DiagnosticSink& sink)
{
    std::vector<DataTree> trees;
    Report::run(inputs.empty() ? 0 : inputs[0].options.max_errors, sink, [&](Report& report) {
        std::vector<std::pair<Input, ReadOptions>> all;
        all.reserve(inputs.size());
        for (const DataInput& given : inputs) {
            auto& [input, options] = all.emplace_back(given.input, given.options);
            if (given.is_patch && !options.coreconf) {
                const std::string& bytes = input.content.emplace(Source::open(given.input).bytes());
                const bool is_ipatch = options.parent.empty() && looks_like_ipatch(bytes);
                options.coreconf = is_ipatch ? std::optional{CoreconfPayload::ipatch} : std::nullopt;
                options.type = is_ipatch ? std::nullopt : std::optional{ContentType::edit};
            } else if (options.coreconf && (!given.is_patch || options.coreconf != CoreconfPayload::ipatch)) {
                throw usage_error("a CORECONF payload is no document");
            }
        }
        for (Held& data : read_together(Workspace::of(toolkit), all, report)) {
            trees.push_back(Handles::tree(std::move(data)));
        }
    });
    return trees;
}

Status check_data(const DataTree& data, DiagnosticSink& sink)
{
    const HeldData& held = *Handles::of(data);
    return Report::run(held.origin->max_errors, sink,
                       [&](Report& report) { check_held(held, CheckLevel::complete, report); });
}

Status write_data(Toolkit& toolkit, const DataTree& data, const WriteOptions& options, Output& output,
                  DiagnosticSink& sink)
{
    Held held = Handles::of(data);
    return Report::run(held->origin->max_errors, sink, [&](Report& report) {
        held = options.defaults
                   ? in_defaults_mode(held, *options.defaults, counts_state(*held), held->origin->named_modules)
                   : held;
        if (held->origin->is_set) {
            report.add(diagnose_file(code::header_left_out, held->source->name(),
                                     "the result is bare data, without the header of this set", hints::wrap_makes_set));
        }
        output_for(toolkit, *held).write(*held->tree, options, output, report);
    });
}

std::optional<DataTree> with_defaults(const DataTree& data, DefaultsMode mode, DiagnosticSink& sink)
{
    return run_on(data, sink, [&](Report&) {
        const Held& held = Handles::of(data);
        const Held changed = in_defaults_mode(held, mode, counts_state(*held), held->origin->named_modules);
        // XPath takes the order of the nodes from their ids.
        return Handles::tree(derived_from(changed, copy_if(*changed->tree, [](NodeId) { return true; })));
    });
}

std::optional<QueryResult> query(const DataTree& data, std::string_view xpath, DiagnosticSink& sink)
{
    return run_on(data, sink, [&](Report& report) {
        const Held& held = Handles::of(data);
        const Query asked{xpath, held->tree->schema()};
        for (auto& [message, hint] : asked.doubts()) {
            report.add(diagnose(code::no_such_node, std::move(message), std::move(hint)));
        }
        const std::lock_guard lock{*held->mutex};
        FixedSchema inference;
        ValueParser parser{*held->tree, inference};
        Defaults defaults{parser};
        const bool with_state = counts_state(*held);
        Evaluator evaluator{*held->tree, defaults, with_state};
        const auto as_result = [&]<typename Answer>(Answer answer) -> QueryResult {
            if constexpr (std::is_same_v<Answer, std::vector<NodeId>>) {
                return as_nodes(held, evaluator.accessible(), answer);
            } else {
                return answer;
            }
        };
        return std::visit(as_result, evaluator.answer(asked.expression()));
    });
}

std::string to_text(const QueryResult& result)
{
    if (const auto* nodes = std::get_if<std::vector<DataNode>>(&result)) {
        std::string text;
        if (!nodes->empty()) {
            list_values(*Handles::of(nodes->front())->tree, ids_of(*nodes),
                        [&](const std::string& line) { text += line + "\n"; });
        }
        return text;
    }
    const auto* number = std::get_if<double>(&result);
    const auto* truth = std::get_if<bool>(&result);
    return (number != nullptr  ? xpath::to_string(*number)
            : truth != nullptr ? fmt::to_string(*truth)
                               : printable(std::get<std::string>(result))) +
           "\n";
}

DataTree extract(const DataTree& data, const std::vector<DataNode>& nodes)
{
    const Held& held = nodes.empty() ? Handles::of(data) : Handles::of(nodes[0]);
    if (held->source != Handles::of(data)->source) {
        throw usage_error("the nodes are of another document");
    }
    return Handles::tree(derived_from(held, copy_selected(*held->tree, ids_of(nodes))));
}

std::optional<DataTree> merge(const std::vector<DataTree>& parts, DiagnosticSink& sink)
{
    std::vector<Held> all;
    std::transform(parts.begin(), parts.end(), std::back_inserter(all),
                   [](const DataTree& part) { return Handles::of(part); });
    Held merged;
    const Status status = Report::run(all.empty() ? 0 : all[0]->origin->max_errors, sink, [&](Report& report) {
        merged = merge_data(all, report);
        if (all.size() > 1) {
            check_held(*merged, CheckLevel::partial, report);
        }
    });
    return status == Status::success ? std::optional{Handles::tree(merged)} : std::nullopt;
}

std::optional<DataTree> patch(const DataTree& base, const DataTree& edit, CheckLevel level, DiagnosticSink& sink)
{
    return run_on(base, sink, [&](Report& report) {
        return Handles::tree(patch_data(Handles::of(base), Handles::of(edit), level, report));
    });
}

std::optional<std::vector<DataChange>> diff(const DataTree& older, const DataTree& newer, const DiffOptions& options,
                                            DiagnosticSink& sink)
{
    return run_on(older, sink, [&](Report& report) {
        const Compared compared{older, newer, options, TreeDifference::Use::reading, report};
        const auto node = [](const Held& data, NodeId id) {
            return id != no_node ? std::optional{Handles::node(data, id)} : std::nullopt;
        };
        std::vector<DataChange> changes;
        for (const TreeChange& change : compared.difference->changes) {
            changes.push_back({change.kind, node(compared.older, change.older), node(compared.newer, change.newer)});
        }
        return changes;
    });
}

Status write_diff(Toolkit& toolkit, const DataTree& older, const DataTree& newer, const DiffOptions& options,
                  DiffFormat format, const WriteOptions& write, Output& output, DiagnosticSink& sink)
{
    const auto differ = run_on(older, sink, [&](Report& report) {
        const bool is_text = format == DiffFormat::text || format == DiffFormat::coloured_text;
        using Use = TreeDifference::Use;
        Compared compared{older, newer, options,
                          is_text                        ? Use::reading
                          : format == DiffFormat::ipatch ? Use::ipatch
                                                         : Use::edit,
                          report};
        const TreeDifference& difference = *compared.difference;
        if (is_text) {
            output.write(difference_text(difference, format == DiffFormat::coloured_text));
            return !difference.changes.empty();
        }
        if (compared.changes_state()) {
            report.add(
                as_warning(diagnose(code::state_in_config, "this changes state (config false), which no device takes",
                                    hints::leave_state_out)));
        }
        compared.both.tree = compared.older->tree;
        TreeOutput form = output_for(toolkit, compared.both);
        form.is_edit = format == DiffFormat::edit;
        WriteOptions how = write;
        how.format = format == DiffFormat::json ? Format::json : Format::xml;
        const Offset shift = compared.both.trees[1].shift;
        if (format == DiffFormat::ipatch) {
            const auto items = as_ipatch(difference, shift);
            form.payload = CoreconfPayload::ipatch;
            form.items = &items;
            how.format = output.takes_binary() ? Format::cbor : Format::diag;
            form.write(Tree{difference.newer.shared_schema()}, how, output, report);
            return !items.empty();
        }
        form.write(form.is_edit ? *as_netconf_edit(difference, shift)
                                : *as_yang_patch(difference, form.environment.schema({{{"ietf-yang-patch"}}}), shift),
                   how, output, report);
        return !difference.changes.empty();
    });
    return !differ ? Status::failed : *differ ? Status::invalid : Status::success;
}

} // namespace yangsmith
