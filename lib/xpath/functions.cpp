#include "data/value_text.hpp"
#include "xpath/evaluator.hpp"

#include <algorithm>
#include <cmath>

// XPath 1.0 §4 and RFC 7950 §10.
namespace yangsmith {
namespace {

using xpath::Function;

/// A half goes up, and what is rounded up to zero keeps its sign.
double rounded(double number)
{
    const double below = std::floor(number);
    return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

std::vector<std::string_view> characters_of(std::string_view text)
{
    std::vector<std::string_view> characters;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t begin = at;
        next_character(text, at);
        characters.push_back(text.substr(begin, at - begin));
    }
    return characters;
}

/// The characters whose positions, counted from 1, are at least `first` and below `end`.
std::string substring(std::string_view text, double first, double end)
{
    std::string result;
    double position = 0;
    for (const auto character : characters_of(text)) {
        ++position;
        result += position >= first && position < end ? character : "";
    }
    return result;
}

std::string translated(std::string_view text, std::string_view from, std::string_view to)
{
    ViewMap<std::string_view> replacements;
    const auto old_characters = characters_of(from);
    const auto new_characters = characters_of(to);
    for (std::size_t i = 0; i < old_characters.size(); ++i) {
        replacements.emplace(old_characters[i], i < new_characters.size() ? new_characters[i] : "");
    }
    std::string result;
    for (const auto character : characters_of(text)) {
        const auto found = replacements.find(character);
        result += found != replacements.end() ? found->second : character;
    }
    return result;
}

bool same_value(const SchemaNode& leaf, const Value& a, const Value& b)
{
    std::string first;
    std::string second;
    append_canonical(first, leaf, a);
    append_canonical(second, leaf, b);
    return first == second;
}

} // namespace

/// Of the first node of the argument, if that is of this type.
const Value* Evaluator::first_value(const Expr& argument, const Focus& focus, BaseType base)
{
    const Nodes set = nodes(argument, focus);
    const Value* value = set->nodes.empty() ? nullptr : tree_.value_of(set->nodes[0]);
    return value != nullptr && tree_.schema_of(set->nodes[0]).members[value->member].type->base == base ? value
                                                                                                        : nullptr;
}

bool Evaluator::matches(std::string_view text, const std::string& pattern)
{
    // Patterns can come from the data, and then there is no end of them.
    if (patterns_.size() > 1000) {
        patterns_.clear();
    }
    const Pattern& compiled = patterns_.try_emplace(pattern, pattern, false, "").first->second;
    if (const std::string fault = compiled.fault(); !fault.empty()) {
        throw Error{diagnose(code::unchecked_condition,
                             fmt::format("the pattern {} is not a legal expression: {}", quote(pattern), fault))};
    }
    const auto verdict = compiled.check(text);
    if (verdict == Pattern::Verdict::too_hard) {
        throw Error{
            diagnose(code::limit_exceeded, fmt::format("matching {} against the pattern {} takes too many steps",
                                                       quote(text), quote(pattern, 160)))};
    }
    return verdict == Pattern::Verdict::accepted;
}

bool Evaluator::boolean_function(const Expr& call, const Focus& focus)
{
    const auto text = [&](std::size_t i) { return string(call.operands[i], focus); };
    switch (call.function) {
    case Function::starts_with:
        return text(0).starts_with(text(1));
    case Function::contains:
        return contains(text(0), text(1));
    case Function::boolean:
    case Function::not_:
        return boolean(call.operands[0], focus) == (call.function == Function::boolean);
    case Function::re_match:
        return matches(text(0), text(1));
    case Function::derived_from:
    case Function::derived_from_or_self: {
        const Identity* base = identity_named(call.operands[1], text(1));
        const Nodes set = nodes(call.operands[0], focus);
        return base != nullptr && std::any_of(set->nodes.begin(), set->nodes.end(), [&](NodeId id) {
                   tree_.spend(1);
                   const Identity* held = identity_at(id);
                   return held == base ? call.function == Function::derived_from_or_self
                                       : held != nullptr && held->derives_from(*base);
               });
    }
    case Function::bit_is_set: {
        const Value* bits = first_value(call.operands[0], focus, BaseType::bits);
        const auto names = split(bits != nullptr ? bits->text() : "");
        return std::find(names.begin(), names.end(), text(1)) != names.end();
    }
    default:
        // No node has a language.
        return call.function == Function::true_;
    }
}

double Evaluator::number_function(const Expr& call, const Focus& focus)
{
    switch (call.function) {
    case Function::last:
        return static_cast<double>(focus.size);
    case Function::position:
        return static_cast<double>(focus.position);
    case Function::count:
        return static_cast<double>(nodes(call.operands[0], focus)->nodes.size());
    case Function::string_length:
        return static_cast<double>(count_characters(string(call.operands[0], focus)));
    case Function::sum:
        return numbers_of(*nodes(call.operands[0], focus)).sum;
    case Function::floor:
        return std::floor(number(call.operands[0], focus));
    case Function::ceiling:
        return std::ceil(number(call.operands[0], focus));
    case Function::round:
        return rounded(number(call.operands[0], focus));
    case Function::enum_value: {
        const Value* value = first_value(call.operands[0], focus, BaseType::enumeration);
        return value != nullptr ? static_cast<double>(value->label->number) : std::nan("");
    }
    default:
        return number(call.operands[0], focus);
    }
}

std::string Evaluator::string_function(const Expr& call, const Focus& focus)
{
    const auto text = [&](std::size_t i) { return string(call.operands[i], focus); };
    switch (call.function) {
    case Function::local_name:
    case Function::namespace_uri:
    case Function::name: {
        const Nodes set = nodes(call.operands[0], focus);
        if (set->nodes.empty() || !tree_.is_element(set->nodes[0])) {
            return {};
        }
        const SchemaNode& node = tree_.schema_of(set->nodes[0]);
        return call.function == Function::local_name ? node.name
               : call.function == Function::name
                   ? fmt::format("{}:{}", binding_->expression->prefixes->prefix_of(*node.module), node.name)
                   : node.module->xml_namespace;
    }
    case Function::concat: {
        std::string all;
        for (const Expr& operand : call.operands) {
            all += string(operand, focus);
        }
        return all;
    }
    case Function::substring_before:
    case Function::substring_after: {
        const std::string whole = text(0);
        const std::string part = text(1);
        const auto at = whole.find(part);
        return at == std::string::npos                       ? ""
               : call.function == Function::substring_before ? whole.substr(0, at)
                                                             : whole.substr(at + part.size());
    }
    case Function::substring: {
        const double first = rounded(number(call.operands[1], focus));
        return substring(text(0), first,
                         call.operands.size() > 2 ? first + rounded(number(call.operands[2], focus)) : HUGE_VAL);
    }
    case Function::normalize_space:
        return respaced(text(0));
    case Function::translate:
        return translated(text(0), text(1), text(2));
    default:
        return text(0);
    }
}

std::optional<NodeId> Evaluator::follow(const InstancePath& path)
{
    NodeId node = tree_.view.root;
    for (const auto& step : path.steps) {
        std::vector<NodeId> instances;
        tree_.add_instances(node, *step.node, instances);
        const auto has_keys = [&](NodeId entry) {
            return std::all_of(step.keys.begin(), step.keys.end(), [&](const InstancePath::Key& key) {
                std::vector<NodeId> leaves{entry};
                if (key.leaf != step.node) {
                    tree_.add_instances(entry, *key.leaf, leaves);
                }
                const Value* value = tree_.value_of(leaves.back());
                return value != nullptr && same_value(*key.leaf, *value, key.value);
            });
        };
        const auto skipped = std::min<std::size_t>(std::max<std::uint64_t>(step.position, 1) - 1, instances.size());
        const auto found =
            std::find_if(instances.begin() + static_cast<std::ptrdiff_t>(skipped), instances.end(), has_keys);
        if (found == instances.end()) {
            return std::nullopt;
        }
        node = *found;
    }
    return node;
}

/// RFC 7950 §10.3.1.
Evaluator::Nodes Evaluator::dereference(NodeId id)
{
    auto result = std::make_shared<NodeSet>();
    const SchemaNode& leaf = tree_.schema_of(id);
    const Value* value = tree_.value_of(id);
    tree_.is_unknown |= leaf.is_unchecked;
    if (value == nullptr) {
        return result;
    }
    const Member& member = leaf.members[value->member];
    if (member.leafref == nullptr) {
        if (const auto target =
                member.type->base == BaseType::instance_identifier ? follow(*value->path) : std::nullopt) {
            result->nodes = {*target};
        }
        return result;
    }
    // The results that a path keeps are shared with expressions that hide other nodes, so it hides none.
    const Frame frame{*this, *member.leafref->expression, *leaf.module, id, tree_.view, {}};
    const Nodes targets = nodes(member.leafref->expression->parsed().root, {id});
    const Index& index = index_by_string(*targets);
    if (const auto found = index.find(string_value(id)); found != index.end()) {
        std::transform(found->second.begin(), found->second.end(), std::back_inserter(result->nodes),
                       [&](std::uint32_t i) { return targets->nodes[i]; });
    }
    return result;
}

} // namespace yangsmith
