#include "document/module_chooser.hpp"

#include "util/text.hpp"
#include "xpath/accessible_tree.hpp"

#include <algorithm>

namespace yangsmith {

ModuleChooser::ModuleChooser(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                             SchemaChoice start, ModuleGuesses& guesses)
    : input_{input}
    , environment_{environment}
    , request_{request}
    , guesses_{guesses}
{
    begin_inference(std::move(start));
    compile_with_hints(Look::sample);
}

void ModuleChooser::begin_inference(SchemaChoice start)
{
    inference_.emplace(environment_, std::move(start)).guesses = &guesses_;
    inference_->searches_freely =
        environment_.is_lenient() || request_.options.skip_unknown || input_.reader->is_gnmi();
}

void ModuleChooser::take_hints(Look look)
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
        const bool is_likely = input_.format == Format::xml ? !contains(name, ":netconf:notification:")
                                                            : is_certain || environment_.modules().has_file_for(name);
        ask(is_certain, [&, &hint = name] {
            return is_likely &&
                   (input_.format == Format::xml ? inference_->want_namespace(hint) : inference_->want_module(hint));
        });
    }
    for (const auto sid : request_.options.bare.empty() ? input_.reader->sid_hints(request_.envelope.content, look)
                                                        : std::set<std::uint64_t>{}) {
        ask(false, [&] { return (has_sid_hints_ |= inference_->want_sid(sid)); });
    }
}

/// A hint may name a module that is not needed and does not compile, so the start is then made without hints.
void ModuleChooser::compile_with_hints(Look look)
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

void ModuleChooser::add_granted_modules()
{
    // Looking through all of the input pays only where compiling once more would take longer.
    const bool is_costly = schema_->nodes.size() > input_.source->bytes().size() / 4096;
    if (is_costly && !std::exchange(has_seen_all_, true)) {
        compile_with_hints(Look::all);
    } else {
        schema_ = inference_->begin_reading();
    }
}

bool ModuleChooser::withdraw_idle_modules(const Tree& tree, bool has_errors)
{
    std::vector<const Module*> doubtful;
    for (const auto& [name, is_certain] : hinted_) {
        const Module* module = schema_->module(name);
        if (module != nullptr && !inference_->is_exact() && (module->changes_others || has_sid_hints_)) {
            doubtful.push_back(module);
        }
    }
    bool has_opaque = false;
    for (NodeId id = 0; id < tree.size() && !doubtful.empty(); ++id) {
        const SchemaNode& node = tree.schema_of(id);
        has_opaque |= node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque;
        std::erase(doubtful, node.module);
        if (!node.members.empty() && !tree.is_inner(id) && tree[id].value.valid() &&
            tree.type_of(id).base == BaseType::identityref) {
            std::erase(doubtful, tree[id].value.identity->module);
        }
    }
    // Outside content without a schema, a name has no node only for an error, which is not worth compiling again.
    std::erase_if(doubtful,
                  [&](const Module* module) { return hinted_.at(module->name) && !has_opaque && has_errors; });
    for (const Module* module : doubtful) {
        inference_->withdraw(module->name);
    }
    if (!doubtful.empty()) {
        schema_ = inference_->begin_reading();
    }
    return !doubtful.empty();
}

bool ModuleChooser::add_deferred_augments(const Tree& tree)
{
    if (schema_->deferred_augments.empty()) {
        return false;
    }
    std::vector<bool> is_present(schema_->nodes.size());
    for (NodeId id = 0; id < tree.size(); ++id) {
        is_present[tree[id].schema] = true;
    }
    for (const auto& [module, target] : schema_->deferred_augments) {
        const SchemaNode* node = target;
        while (!is_present[node->index] && (node->is_choice_or_case() || node->is_input_or_output() ||
                                            (node->kind == NodeKind::container && !node->presence))) {
            node = node->schema_parent;
        }
        if (node->is_in_tree() ? is_present[node->index] : has_data_of(tree, Tree::root, *target->top().module)) {
            inference_->want_module(module);
        }
    }
    if (inference_->granted == 0) {
        return false;
    }
    schema_ = inference_->begin_reading();
    return true;
}

std::shared_ptr<const Schema> ModuleChooser::nodes_of(std::set<std::string> names)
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

} // namespace yangsmith
