#include "document/tree_loader.hpp"

#include "check/complete_checks.hpp"
#include "check/xpath_values.hpp"
#include "data/entry_keys.hpp"
#include "data/path_resolver.hpp"
#include "data/restrictions.hpp"
#include "document/module_trial.hpp"
#include "document/yang_patch.hpp"
#include "instance/defaults_mode.hpp"
#include "instance/yang_library.hpp"
#include "io/hints.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "xpath/accessible_tree.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool has_child_named(const SchemaNode& parent, std::string_view name)
{
    return std::any_of(parent.children.begin(), parent.children.end(), [&](const SchemaNode* child) {
        return child->name == name || (child->is_input_or_output() && has_child_named(*child, name));
    });
}

class TreeLoader {
public:
    TreeLoader(const OpenedInput& input, Environment& environment, const TreeRequest& request, ModuleGuesses& guesses,
               Report& report)
        : input_{input}
        , environment_{environment}
        , request_{request}
        , guesses_{guesses}
        , report_{report}
        , type_{request.options.type ? request.options.type : request.envelope.type}
        , findings_{*input.source, report.max_errors()}
    {
    }

    LoadedTree run()
    {
        SchemaChoice start = request_.schema;
        if (reports_all_defaults(request_.defaults_mode.value_or("")) && level() == CheckLevel::complete) {
            start.request = start.request.whole();
        }
        begin_inference(std::move(start));
        begin_with_hints(Look::sample);
        read_until_settled();
        if (withdraw_idle_modules()) {
            schema_ = inference_->begin_reading();
            read_until_settled();
        }
        while (demand_deferred_augments()) {
            schema_ = inference_->begin_reading();
            read_until_settled();
        }
        inference_->seal();
        report_.add(schema_->warnings);
        input_.reader->release_memory();
        if (findings_.has_errors()) {
            input_.reader->check_syntax();
        }
        report_.add(inference_->take_warnings());
        if (inference_->is_exact()) {
            read_mounted_data();
        }
        check();
        report_.add(findings_, *tree_);
        return {std::move(tree_), inference_->choice(), type_, level()};
    }

private:
    void begin_inference(SchemaChoice start)
    {
        inference_.emplace(environment_, std::move(start)).guesses = &guesses_;
        inference_->searches_freely =
            environment_.is_lenient() || request_.options.skip_unknown || input_.reader->is_gnmi();
    }

    void read_until_settled()
    {
        try {
            while (!read()) {
                // Looking through all of the input pays only where compiling once more would take longer.
                const bool is_costly = schema_->nodes.size() > input_.source->bytes().size() / 4096;
                if (is_costly && !std::exchange(has_seen_all_, true)) {
                    begin_with_hints(Look::all);
                } else {
                    schema_ = inference_->begin_reading();
                }
            }
        } catch (const PatternTooHard& error) {
            // The value is that of the node that was added last.
            const auto last = static_cast<NodeId>(tree_->size() - 1);
            (*tree_)[last].value.state = last != Tree::root ? Value::State::invalid : Value::State::valid;
            (*tree_)[last].value.set_text("");
            findings_.add({&code::limit_exceeded, error.what(), "the rest of the input is not checked"},
                          (*tree_)[last].offset, last);
            throw Errors{findings_.take(*tree_)};
        }
    }

    /// Takes back the modules that were loaded on a hint and have no data, such as for a key in an anyxml. One that was
    /// hinted by name does no harm unless it changes others. False if there are none.
    bool withdraw_idle_modules()
    {
        std::vector<const Module*> doubtful;
        for (const auto& [name, is_certain] : hinted_) {
            const Module* module = schema_->module(name);
            if (module != nullptr && !inference_->is_exact() && (module->changes_others || has_sid_hints_)) {
                doubtful.push_back(module);
            }
        }
        bool has_opaque = false;
        for (NodeId id = 0; id < tree_->size() && !doubtful.empty(); ++id) {
            const SchemaNode& node = tree_->schema_of(id);
            has_opaque |= node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque;
            std::erase(doubtful, node.module);
            if (!node.members.empty() && !tree_->is_inner(id) && (*tree_)[id].value.valid() &&
                tree_->type_of(id).base == BaseType::identityref) {
                std::erase(doubtful, (*tree_)[id].value.identity->module);
            }
        }
        // Outside content without a schema, a name has no node only for an error, which is not worth compiling again.
        std::erase_if(doubtful, [&](const Module* module) {
            return hinted_.at(module->name) && !has_opaque && findings_.has_errors();
        });
        for (const Module* module : doubtful) {
            inference_->withdraw(module->name);
        }
        return !doubtful.empty();
    }

    /// Asks for the modules of an exact schema that the data does not name, but that add rules to its nodes.
    bool demand_deferred_augments()
    {
        if (schema_->deferred_augments.empty() || level() != CheckLevel::complete) {
            return false;
        }
        std::vector<bool> is_present(schema_->nodes.size());
        for (NodeId id = 0; id < tree_->size(); ++id) {
            is_present[(*tree_)[id].schema] = true;
        }
        for (const auto& [module, target] : schema_->deferred_augments) {
            const SchemaNode* node = target;
            while (!is_present[node->index] && (node->is_choice_or_case() || node->is_input_or_output() ||
                                                (node->kind == NodeKind::container && !node->presence))) {
                node = node->schema_parent;
            }
            if (node->is_in_tree() ? is_present[node->index] : has_data_of(*tree_, Tree::root, *target->top().module)) {
                inference_->want_module(module);
            }
        }
        return inference_->granted > 0;
    }

    void take_hints(Look look)
    {
        const auto ask = [this](bool is_certain, const auto& want) {
            const auto before = inference_->newly_granted();
            if (want()) {
                for (const std::string& name : inference_->newly_granted()) {
                    if (!before.contains(name)) {
                        hinted_.emplace(name, is_certain);
                    }
                }
            }
        };
        for (const auto& [name, is_certain] : input_.reader->hints(request_.envelope.content, look)) {
            // Looking for a module that is not there means reading the headers of all.
            const bool is_likely = input_.format == Format::xml
                                       ? !contains(name, ":netconf:notification:")
                                       : is_certain || environment_.modules().has_file_for(name);
            ask(is_certain, [&, &hint = name] {
                return is_likely && (input_.format == Format::xml ? inference_->want_namespace(hint)
                                                                  : inference_->want_module(hint));
            });
        }
        for (const auto sid : request_.options.bare.empty() ? input_.reader->sid_hints(request_.envelope.content, look)
                                                            : std::set<std::uint64_t>{}) {
            ask(false, [&] { return (has_sid_hints_ |= inference_->want_sid(sid)); });
        }
    }

    /// A hint may name a module that is not needed and does not compile, so the start is then made without.
    void begin_with_hints(Look look)
    {
        const SchemaChoice before = inference_->choice();
        if (!request_.build.defer_anydata) {
            take_hints(look);
        }
        try {
            schema_ = inference_->begin_reading();
        } catch (const Error&) {
            if (before.request.key() == inference_->choice().request.key()) {
                throw;
            }
            hinted_.clear();
            has_seen_all_ = true;
            const bool wants_reply = inference_->wants_reply;
            begin_inference(before);
            inference_->wants_reply = wants_reply;
            schema_ = inference_->begin_reading();
        }
    }

    /// Nothing if it names a module that has only now been granted.
    std::optional<InstancePath> option_path(std::string_view option, const std::string& text)
    {
        ValueParser parser{*tree_, *inference_};
        PathResolver resolver{parser, 0};
        const auto written = split_path(text, resolver.problem.message);
        if (InstancePath path; written && resolver.resolve(*written, path)) {
            return path;
        }
        if (inference_->granted > 0) {
            return std::nullopt;
        }
        const Problem& problem = resolver.problem;
        throw Error{
            problem.code == &code::module_not_found
                ? diagnose(code::module_not_found, fmt::format("{}: {}", option, problem.message), problem.hint)
                : diagnose(code::usage,
                           fmt::format("{}: {} is not a valid path: {}", option, quote(text, 200), problem.message),
                           problem.hint)};
    }

    /// Places the root of the tree by --parent or --bare. False if a module is needed first.
    bool place_root(BuildOptions& build)
    {
        const ReadOptions& options = request_.options;
        if (options.parent.empty() && options.bare.empty()) {
            return true;
        }
        if (build.is_gnmi) {
            throw usage_error(hints::gnmi_has_paths);
        }
        auto path = options.bare.empty() ? option_path(hints::parent_option, options.parent)
                                         : option_path(hints::bare_option, options.bare);
        if (!path) {
            return false;
        }
        auto& steps = path->steps;
        const std::string first = options.bare.empty() ? input_.reader->first_name(request_.envelope.content) : "";
        if (const std::string_view name = split_prefix(first).name;
            !steps.empty() && !has_child_named(*steps.back().node, name)) {
            if (name == "yang-patch") {
                patch_base_ = std::move(*path);
                return true;
            }
            // The reply to a RESTCONF request has the node of its URL, not the children of that.
            if (name == steps.back().node->name) {
                named_ = steps.back();
                steps.pop_back();
            }
        }
        if (!options.bare.empty()) {
            if (steps.empty() || !options.parent.empty()) {
                throw usage_error(hints::bare_or_parent);
            }
            named_ = steps.back();
            bare_ = steps.back().node;
            build.bare = input_.is_cbor() ? bare_ : nullptr;
            build.bare_has_keys = !steps.back().keys.empty();
            steps.pop_back();
        } else if (const SchemaNode* last = steps.empty() ? nullptr : steps.back().node;
                   last != nullptr && (last->is_leaf_or_leaf_list() || last->kind == NodeKind::anyxml)) {
            throw usage_error(fmt::format(hints::parent_is_leaf, last->path(), last->keyword()),
                              "give the path of its parent");
        }
        for (const auto& step : steps) {
            if (step.node->is_input_or_output() || step.node->parent->is_input_or_output()) {
                tree_->is_reply = step.node->kind == NodeKind::output || step.node->parent->kind == NodeKind::output;
                build.direction_known = true;
            }
        }
        std::erase_if(steps, [](const auto& step) { return step.node->is_input_or_output(); });
        tree_->set_parent(std::move(*path));
        return true;
    }

    /// Reads parameters into a node for their operation, which the input does not have.
    void read_parameters(TreeBuilder& builder)
    {
        InstancePath path = tree_->parent_path();
        const SchemaNode* operation =
            path.steps.empty() ? find_operation(request_.envelope, builder) : path.steps.back().node;
        if (operation == nullptr) {
            return;
        }
        if (!operation->is_rpc_or_action()) {
            type_ = request_.options.type;
            input_.reader->read(input_.reader->whole(), Tree::root, {}, builder);
            return;
        }
        for (const SchemaNode* node = path.steps.empty() ? operation : nullptr;
             node != nullptr && node->parent != nullptr; node = node->parent) {
            path.steps.insert(path.steps.begin(), {node});
        }
        path.steps.pop_back();
        tree_->set_parent(std::move(path));
        input_.reader->read(request_.envelope.content,
                            tree_->add(Tree::root, *operation, request_.envelope.parameters->offset),
                            request_.envelope.skipped, builder);
    }

    /// False if the reading will be repeated.
    bool read()
    {
        const Region& region = request_.envelope.content;
        tree_ = std::make_unique<Tree>(schema_);
        tree_->reserve_for(request_.build.defer_anydata ? 0 : region.end - region.begin);
        tree_->is_reply = type_ == ContentType::reply || inference_->wants_reply;
        (*tree_)[Tree::root].offset = request_.envelope.content.begin;
        findings_ = Findings{*input_.source, report_.max_errors()};
        BuildOptions build = request_.build;
        build.ignore_unknown_attributes |= request_.options.ignore_unknown_attributes;
        build.direction_known |= type_.has_value();
        build.lenient = environment_.is_lenient();
        build.skip_unknown = request_.options.skip_unknown;
        build.is_gnmi = input_.reader->is_gnmi();
        build.threads = input_.source->bytes().size() >= bytes_worth_a_thread ? environment_.threads() : 1;
        named_.reset();
        if (!place_root(build)) {
            return false;
        }
        TreeBuilder builder{*tree_, findings_, *inference_, build};
        if (request_.envelope.parameters) {
            read_parameters(builder);
        } else {
            input_.reader->read(request_.envelope.content, Tree::root, request_.envelope.skipped, builder);
        }
        if (const NodeId list = named_ && !named_->keys.empty() ? tree_->find(Tree::root, *named_->node) : no_node;
            list != no_node) {
            for (const NodeId entry : tree_->children(list)) {
                compare_keys(builder, entry, named_->keys, std::nullopt);
            }
        }
        if (!build.is_gnmi && !build.defer_anydata) {
            read_patch_values(*input_.reader, patch_base_, builder);
        }
        return inference_->granted == 0;
    }

    /// That of the package's mount that binds the most keys, or else the YANG library that is mounted there (RFC 8528
    /// §3.3).
    std::optional<SchemaChoice> mounted_schema(NodeId id, const Region& region) const
    {
        std::optional<std::size_t> best;
        const SchemaChoice* chosen = nullptr;
        for (std::size_t i = 0; request_.schema.mounts != nullptr && i < request_.schema.mounts->size(); ++i) {
            const auto& [path, schema] = (*request_.schema.mounts)[i];
            if (const auto keys = path.fit(*tree_, id); keys > best) {
                best = keys;
                chosen = &schema;
            }
        }
        if (chosen != nullptr) {
            return *chosen;
        }
        const auto library = find_yang_library(input_.reader->raw_members(region, true), *input_.source, {});
        if (!library) {
            return std::nullopt;
        }
        SchemaChoice choice{request_for(*library, input_.source), "the YANG library of the mount point"};
        if (std::none_of(library->modules.begin(), library->modules.end(),
                         [](const auto& module) { return module.name == "ietf-yang-library"; })) {
            choice.request.modules.push_back({"ietf-yang-library"});
        }
        return choice;
    }

    void read_mounted_data()
    {
        const auto is_unread = [this](NodeId id) { return tree_->schema_of(id).kind == NodeKind::opaque; };
        for (const auto& [id, region] : tree_->mount_points()) {
            NodeId first = *tree_->children(id);
            while (first != no_node && !is_unread(first)) {
                first = (*tree_)[first].next;
            }
            if (first == no_node) {
                continue;
            }
            const Offset offset = (*tree_)[first].offset;
            const auto schema = request_.mount_depth < limits::schema_chain ? mounted_schema(id, region) : std::nullopt;
            if (!schema) {
                findings_.add({&code::unchecked_content,
                               "the data below this mount point was not checked: its schema is not known",
                               "it is known if the mounted data includes its YANG library, or a package mounts one"},
                              offset, id);
                continue;
            }
            TreeRequest mounted{{region}, *schema};
            mounted.options.level = level();
            mounted.options.skip_unknown = request_.options.skip_unknown;
            mounted.build = request_.build;
            mounted.build.mount_point = &tree_->schema_of(id);
            mounted.mount_depth = request_.mount_depth + 1;
            tree_->remove_children(id, is_unread);
            Report inner{report_.max_errors()};
            tree_->embed(tree_->add(id, schema_->opaque(), offset),
                         load_tree(input_, environment_, mounted, inner).tree);
            report_.add(std::move(inner), PathPrinter{*tree_}.path(id));
        }
    }

    CheckLevel level() const
    {
        const bool is_excerpt =
            type_ == ContentType::get || type_ == ContentType::getconfig || type_ == ContentType::edit;
        return request_.options.level.value_or(is_excerpt ? CheckLevel::partial : request_.default_level);
    }

    void check_bare()
    {
        for (const NodeId id : tree_->children(Tree::root)) {
            if (&tree_->schema_of(id) != bare_) {
                findings_.add({&code::wrong_content, fmt::format(hints::bare_has_more, bare_->path())},
                              (*tree_)[id].offset, id);
            }
        }
        if ((*tree_)[Tree::root].value.size == 0 && !findings_.has_errors()) {
            findings_.add({&code::wrong_content, fmt::format(hints::bare_is_absent, bare_->path())}, 0, Tree::root);
        }
    }

    /// See NodesOfModules. The modules are in the versions of the document's schema, and do not become part of that.
    std::shared_ptr<const Schema> nodes_of(std::set<std::string> names)
    {
        SchemaRequest request{inference_->choice().request.modules};
        request.all_nodes = true;
        const auto is_found = [this](const ModuleRequest& module) {
            const ModuleFile* file =
                module.file != nullptr ? module.file : environment_.modules().find(module.name, module.version);
            return file != nullptr && file->belongs_to.empty();
        };
        try {
            for (ModuleRequest& module : request.modules) {
                module.implement = module.implement && names.erase(module.name) > 0 && is_found(module);
                module.on_demand = false;
            }
            for (const std::string& name : names) {
                if (is_found({name})) {
                    request.modules.push_back({name});
                }
            }
            return environment_.schema(std::move(request));
        } catch (const Error&) {
            return nullptr;
        }
    }

    void check()
    {
        if (!request_.options.type && (!type_ || type_ == ContentType::config) &&
            tree_->has_annotation("ietf-netconf:operation")) {
            type_ = ContentType::edit;
        }
        if (bare_ != nullptr) {
            check_bare();
        }
        ValueParser parser{*tree_, *inference_};
        Defaults defaults{parser};
        const Content content =
            check_partial(*tree_, type_, defaults, findings_, request_.is_part && type_ == ContentType::edit);
        check_xpath_values(
            parser, [this](const auto& modules) { return nodes_of(modules); }, findings_);
        if (request_.defaults_mode) {
            check_defaults_mode(*tree_, *request_.defaults_mode, defaults, findings_);
        }
        if (level() == CheckLevel::complete && !request_.is_part) {
            CompleteOptions options{demands_state(type_, content), input_.format != Format::xml,
                                    request_.mount_depth > 0};
            if (reports_all_defaults(request_.defaults_mode.value_or(""))) {
                options.on_default = [this](NodeId nearest, const std::string& path) {
                    findings_.add({&code::includes_defaults,
                                   fmt::format("the default of {} is missing, though includes-defaults is {}",
                                               quote(path), *request_.defaults_mode)},
                                  (*tree_)[nearest].offset, nearest, path);
                };
            }
            check_complete(parser, defaults, content, options, findings_);
        }
        if (request_.also_check) {
            request_.also_check(*tree_, findings_);
        }
    }

    const OpenedInput& input_;
    Environment& environment_;
    const TreeRequest& request_;
    ModuleGuesses& guesses_;
    Report& report_;
    std::optional<ContentType> type_;
    std::optional<PathInference> inference_;
    std::shared_ptr<const Schema> schema_;
    std::unique_ptr<Tree> tree_;
    const SchemaNode* bare_ = nullptr;
    /// The last step of the path of an option, if the input has that node itself.
    std::optional<InstancePath::Step> named_;
    InstancePath patch_base_;
    /// The modules that were loaded on a hint, each with whether that was in a name.
    std::map<std::string, bool> hinted_;
    bool has_seen_all_ = false;
    bool has_sid_hints_ = false;
    Findings findings_;
};

} // namespace

LoadedTree load_tree(const OpenedInput& input, Environment& environment, const TreeRequest& request, Report& report)
{
    return load_with_best_modules(*input.source, report, [&](ModuleGuesses& guesses, Report& trial) {
        return TreeLoader{input, environment, request, guesses, trial}.run();
    });
}

} // namespace yangsmith
