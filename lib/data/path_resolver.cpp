#include "data/path_resolver.hpp"

#include "data/child_hint.hpp"
#include "data/fixed_schema.hpp"
#include "data/loose_names.hpp"

#include <algorithm>

namespace yangsmith {

bool PathResolver::fail(std::string message, std::string hint)
{
    problem = {&code::invalid_target, std::move(message), std::move(hint)};
    return false;
}

bool PathResolver::resolve(const WrittenPath& written, InstancePath& path)
{
    for (const WrittenPath::Step& step : written.steps) {
        const SchemaNode* node =
            find(path.steps.empty() ? values_.tree().schema().root() : *path.steps.back().node, step, written.origin);
        if (node == nullptr || !add_keys(step, path.steps.emplace_back(InstancePath::Step{node}))) {
            return false;
        }
    }
    return true;
}

std::optional<InstancePath> PathResolver::resolve(std::string_view text)
{
    const auto written = split_path(text, problem.message);
    InstancePath path;
    return written && resolve(*written, path) ? std::optional{std::move(path)} : std::nullopt;
}

const SchemaNode* PathResolver::find_in(const SchemaNode& parent, const WrittenPath::Step& step,
                                        std::string_view origin)
{
    const Schema& schema = values_.tree().schema();
    Inference& inference = values_.inference();
    const bool is_first = parent.module == nullptr;
    const std::string_view qualifier = is_first && step.qualifier.empty() ? origin : step.qualifier;
    const Module* module = qualifier.empty() ? parent.module : schema.module(qualifier);
    const bool is_loaded = module != nullptr && module->implemented;
    if (const SchemaNode* child = is_loaded ? parent.child(*module, step.name) : nullptr) {
        return child;
    }
    if (!qualifier.empty() && (is_loaded || inference.want_module(qualifier))) {
        return nullptr;
    }
    ModuleGuess question{step.name, offset_, owners_of(parent, step.qualifier, step.name, inference)};
    // gnmic has printed an origin as if it were a module.
    const bool is_origin =
        is_one_of(step.qualifier, is_gnmi_ ? "openconfig rfc7951 native legacy device" : "openconfig rfc7951");
    if (is_first && question.modules.empty() && is_origin) {
        question.modules = owners_of(parent, "", step.name, inference);
    }
    const std::string family = fmt::format("{}-", qualifier.empty() && is_gnmi_ ? "openconfig" : qualifier);
    const auto others = std::stable_partition(question.modules.begin(), question.modules.end(),
                                              [&](const std::string& name) { return name.starts_with(family); });
    question.has_default = others == question.modules.begin() + (question.modules.empty() ? 0 : 1);
    return question.modules.empty() ? nullptr : guess_child(schema, parent, std::move(question), inference);
}

const SchemaNode* PathResolver::find(const SchemaNode& parent, const WrittenPath::Step& step, std::string_view origin)
{
    const SchemaNode* child = find_in(parent, step, origin);
    for (std::size_t i = 0; child == nullptr && parent.is_rpc_or_action() && i < 2; ++i) {
        child = find_in(*parent.children[values_.tree().is_reply ? 1 - i : i], step, origin);
    }
    Inference& inference = values_.inference();
    if (child != nullptr || inference.granted > 0) {
        return child;
    }
    unknown_name = step.name;
    const Module* module = step.qualifier.empty() ? parent.module : values_.tree().schema().module(step.qualifier);
    if (module != nullptr && module->implemented) {
        problem = {&code::unknown_member,
                   fmt::format("{} has no node {}",
                               parent.module != nullptr ? quote(parent.name) : "module " + module->name,
                               quote(step.name)),
                   unknown_child_hint(parent, *module, step.name, false, inference)};
    } else if (step.qualifier.empty()) {
        problem = {&code::unknown_member, fmt::format("no module has a top-level node {}", quote(step.name)),
                   "write the whole path, like /ietf-system:system/hostname, and have its module on the search path"};
    } else {
        problem = inference.missing_module(step.qualifier);
    }
    return nullptr;
}

bool PathResolver::add_key(std::string_view name, std::string_view text, InstancePath::Step& step)
{
    const SchemaNode* leaf = name == "." ? step.node : step.node->child(name);
    if (leaf == nullptr || (name == "." ? leaf->kind != NodeKind::leaf_list : !leaf->is_key)) {
        return fail(name == "." ? fmt::format("{} is not a leaf-list", quote(step.node->name))
                                : fmt::format("{} is not a key of {}", quote(name), quote(step.node->name)));
    }
    if (std::any_of(step.keys.begin(), step.keys.end(), [&](const auto& known) { return known.leaf == leaf; })) {
        return fail(fmt::format("{} is given twice", quote(leaf->name)));
    }
    const std::string_view kept = values_.tree().keep(text);
    Value& value = step.keys.emplace_back(InstancePath::Key{leaf, {}}).value;
    if (values_.parse(*leaf, kept, Lexical::text, value, nullptr) ||
        values_.parse_loosely(*leaf, kept, Lexical::text, value)) {
        return true;
    }
    return values_.parse(*leaf, kept, Lexical::text, value, &problem);
}

bool PathResolver::add_keys(const WrittenPath::Step& written, InstancePath::Step& step)
{
    const SchemaNode& node = *step.node;
    step.position = written.position;
    if (step.position != 0 && (!written.keys.empty() || !node.is_multiple() || node.is_config)) {
        return fail(fmt::format("{} cannot have a position", quote(node.name)));
    }
    if (const std::size_t wanted = node.kind == NodeKind::leaf_list ? 1 : node.keys.size();
        !written.keys.empty() && written.keys[0].name.empty() && written.keys.size() != wanted) {
        return fail(fmt::format("{} has {} key{}, not {}", quote(node.name), wanted, wanted == 1 ? "" : "s",
                                written.keys.size()),
                    written.keys.size() > wanted && wanted > 0 ? "write a comma in a value as %2C" : "");
    }
    for (std::size_t i = 0; i < written.keys.size(); ++i) {
        const WrittenPath::Key& key = written.keys[i];
        std::string name = !key.name.empty() ? key.name : node.keys.empty() ? "." : node.keys[i]->name;
        std::string_view rest = key.value;
        // Huawei writes [a=1,b=2].
        for (std::size_t comma = rest.find(',');
             key.is_bare && written.keys.size() < node.keys.size() && comma != std::string_view::npos;
             comma = rest.find(',', comma)) {
            const auto [next, after] = cut(rest.substr(++comma), '=');
            if (const SchemaNode* leaf = node.child(next); leaf != nullptr && leaf->is_key) {
                if (!add_key(std::exchange(name, next),
                             std::exchange(rest, after).substr(0, std::exchange(comma, 0) - 1), step)) {
                    return false;
                }
            }
        }
        if (!(key.is_bare && rest == "*") && !add_key(name, rest, step)) {
            return false;
        }
    }
    return true;
}

std::optional<InstancePath> resolve_path(std::string_view text, Tree& scratch, Problem& problem)
{
    FixedSchema inference;
    ValueParser parser{scratch, inference};
    PathResolver resolver{parser, 0};
    auto path = resolver.resolve(text);
    problem = std::move(resolver.problem);
    return path;
}

Error invalid_path_option(std::string_view option, std::string_view text, std::string_view why, std::string hint)
{
    return usage_error(fmt::format("{}: {} is not a valid path: {}", option, quote(text, 200), why), std::move(hint));
}

} // namespace yangsmith
