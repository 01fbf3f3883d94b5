#include "data/value_text.hpp"
#include "xpath/evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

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

/// Unlike std::string::find, it takes linear time whatever the texts are.
std::size_t find_part(std::string_view text, std::string_view part)
{
    const void* found = part.empty() ? text.data() : memmem(text.data(), text.size(), part.data(), part.size());
    return found != nullptr ? static_cast<std::size_t>(static_cast<const char*>(found) - text.data())
                            : std::string_view::npos;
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
    const auto [entry, is_new] = patterns_.try_emplace(pattern, pattern, false, "");
    constexpr std::size_t steps_to_compile_a_byte = 100;
    tree_.spend(cost::table_entry + text.size() + (is_new ? steps_to_compile_a_byte * (pattern.size() + 10) : 0));
    const Pattern& compiled = entry->second;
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
        return find_part(text(0), text(1)) != std::string_view::npos;
    case Function::boolean:
    case Function::not_:
        return boolean(call.operands[0], focus) == (call.function == Function::boolean);
    case Function::re_match:
        return matches(text(0), text(1));
    case Function::derived_from:
    case Function::derived_from_or_self: {
        const std::string name = text(1);
        const Identity* base = identity_named(call.operands[1], name);
        const Nodes set = nodes(call.operands[0], focus);
        return base != nullptr && any_node(*set, name, [&](NodeId id) {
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
    // For the functions that take their argument apart.
    const auto characters = [&](std::size_t i, std::size_t steps_each) {
        std::string whole = text(i);
        tree_.spend(cost::allocation + whole.size() * steps_each);
        return whole;
    };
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
        const auto at = find_part(whole, part);
        return at == std::string::npos                       ? ""
               : call.function == Function::substring_before ? whole.substr(0, at)
                                                             : whole.substr(at + part.size());
    }
    case Function::substring: {
        const double first = rounded(number(call.operands[1], focus));
        return substring(characters(0, 2), first,
                         call.operands.size() > 2 ? first + rounded(number(call.operands[2], focus)) : HUGE_VAL);
    }
    case Function::normalize_space:
        return respaced(characters(0, 1));
    case Function::translate:
        return translated(characters(0, 3), characters(1, cost::table_entry), characters(2, 2));
    default:
        return text(0);
    }
}

std::optional<NodeId> Evaluator::find_instance(NodeId parent, const InstancePath::Step& step)
{
    const SchemaNode& node = *step.node;
    const std::tuple list{parent, &node, tree_.view.boundary, tree_.view.sees_state};
    Nodes instances = find_or_null(lists_, list);
    if (instances != nullptr) {
        repeat(instances->lookups->doubts);
    } else {
        instances = keep_if_costly([&] {
            auto found = std::make_shared<NodeSet>();
            tree_.add_instances(parent, node, found->nodes);
            return found;
        });
        if (instances->lookups != nullptr) {
            lists_.emplace(list, instances);
        }
    }
    const auto& entries = instances->nodes;
    if (step.keys.empty()) {
        const std::uint64_t position = std::max<std::uint64_t>(step.position, 1);
        return position <= entries.size() ? std::optional{entries[position - 1]} : std::nullopt;
    }
    const auto leaves =
        node.kind == NodeKind::leaf_list ? std::vector{&node} : std::vector(node.keys.begin(), node.keys.end());
    const auto make_index = [&] {
        auto index = std::make_shared<KeyIndex>();
        for (std::uint32_t i = 0; i < entries.size(); ++i) {
            std::string key;
            for (const SchemaNode* leaf : leaves) {
                std::vector<NodeId> holder{entries[i]};
                if (leaf != &node) {
                    tree_.add_instances(entries[i], *leaf, holder);
                }
                if (const Value* value = tree_.value_of(holder.back())) {
                    append_canonical(key, *leaf, *value);
                    key += '\0';
                }
            }
            tree_.spend(cost::table_entry + key.size() / cost::bytes_per_step);
            index->add(key, i);
        }
        index->finish();
        return index;
    };
    const SharedIndex index =
        instances->lookups != nullptr ? remember(instances->lookups->by_keys, make_index) : make_index();
    std::string wanted;
    for (const SchemaNode* leaf : leaves) {
        for (const InstancePath::Key& key : step.keys) {
            if (key.leaf == leaf) {
                append_canonical(wanted, *leaf, key.value);
                wanted += '\0';
            }
        }
    }
    const auto found = index->find(wanted);
    return found ? std::optional{entries[*found]} : std::nullopt;
}

std::optional<NodeId> Evaluator::follow(const InstancePath& path)
{
    // The lists that are kept are shared with expressions that hide other nodes, so this hides none.
    const Frame frame{*this, *binding_->expression, *binding_->module, current_, tree_.view, {}};
    std::optional<NodeId> node = tree_.view.root;
    for (auto step = path.steps.begin(); node && step != path.steps.end(); ++step) {
        tree_.spend(cost::table_entry);
        node = find_instance(*node, *step);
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
    index_by_canonical_value(*targets)->for_each(
        canonical_value(id), [&](std::uint32_t position) { result->nodes.push_back(targets->nodes[position]); });
    tree_.spend(result->nodes.size());
    // In a union, 5 and "5" are two values.
    const auto has_other_type = [&](NodeId target) {
        const Value* held = tree_.value_of(target);
        return held == nullptr || tree_.schema_of(target).members[held->member].type != member.type;
    };
    if (leaf.is_union && !std::all_of(result->nodes.begin(), result->nodes.end(), has_other_type)) {
        std::erase_if(result->nodes, has_other_type);
    }
    return result;
}

} // namespace yangsmith
