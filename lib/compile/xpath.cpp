#include "compile/xpath.hpp"

#include "compile/libyang.hpp"
#include "compile/xpath_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>
#include <libyang/libyang.h>

#include <algorithm>
#include <utility>

namespace yangsmith {

namespace {

std::string at_root(std::string expression)
{
    constexpr std::string_view current = "current()";
    for (auto at = expression.find(current); at != std::string::npos; at = expression.find(current)) {
        expression.replace(at, current.size(), "/self::node()");
    }
    return fmt::format("/self::node()[boolean({})]", expression);
}

/// libyang's deref() takes any leaf that is not a leafref for an instance-identifier.
bool would_crash(const Schema& schema, const Condition& condition)
{
    if (passes_root_to_function(condition.text)) {
        return true;
    }
    if (!contains(condition.text, "deref")) {
        return false;
    }
    bool has_reference = false;
    for (const SchemaNode* node : nodes_read_by(schema, condition).value_or(std::vector<const SchemaNode*>{})) {
        const auto refers = [](const Member& member) {
            return member.leafref != nullptr || member.type->base == BaseType::instance_identifier;
        };
        if (std::any_of(node->members.begin(), node->members.end(), refers)) {
            if (reinterpret_cast<const lysc_node_leaf*>(node->native)->type->basetype == LY_TYPE_UNION) {
                return true;
            }
            has_reference = true;
        }
    }
    return !has_reference;
}

} // namespace

XPathTree::~XPathTree()
{
    lyd_free_all(first_);
    schema_.context->take_messages();
}

void XPathTree::adopt(Handle node)
{
    if (node->parent != nullptr) {
        return;
    }
    if (node->schema == nullptr || last_top_ == nullptr || last_top_->schema != node->schema) {
        lyd_insert_sibling(first_, node, &first_);
    } else {
        // For each entry of a top-level list, libyang would search all before it for its place.
        node->prev = last_top_;
        node->next = std::exchange(last_top_->next, node);
        (node->next != nullptr ? node->next : first_)->prev = node;
    }
    last_top_ = node->schema != nullptr ? node : nullptr;
}

XPathTree::Handle XPathTree::add(Handle parent, const SchemaNode& node, const std::vector<std::string>& values)
{
    Handle added = nullptr;
    if (node.kind == NodeKind::list) {
        added = new_list_entry(parent, *node.native, values);
    } else if (node.is_leaf_or_leaf_list()) {
        added = new_terminal_node(parent, *node.native, values.front());
    } else if (node.kind == NodeKind::anydata || node.kind == NodeKind::anyxml) {
        added = new_any_node(parent, *node.native);
    } else {
        added = new_inner_node(parent, *node.native);
    }
    if (added == nullptr) {
        schema_.context->take_messages();
        return nullptr;
    }
    // libyang gives no defaults to a container that is both new and empty.
    added->flags &= ~static_cast<std::uint32_t>(LYD_NEW);
    adopt(added);
    return added;
}

void XPathTree::add_defaults(Handle top, bool with_state, bool in_reply)
{
    const std::uint32_t options = (with_state ? 0 : LYD_IMPLICIT_NO_STATE) | (in_reply ? LYD_IMPLICIT_OUTPUT : 0);
    // A failure leaves some defaults out, and the expressions that matter will fail on their own.
    succeeded(top != nullptr ? lyd_new_implicit_tree(top, options, nullptr)
                             : lyd_new_implicit_all(&first_, schema_.context->get(), options, nullptr));
    schema_.context->take_messages();
}

XPathTree::Handle XPathTree::find(Handle parent, const SchemaNode& node, std::size_t position) const
{
    Handle found = nullptr;
    Handle siblings = parent != nullptr ? lyd_child(parent) : first_;
    if (siblings == nullptr || lyd_find_sibling_val(siblings, node.native, nullptr, 0, &found) != LY_SUCCESS) {
        return nullptr;
    }
    for (; found != nullptr && position > 0; --position) {
        found = found->next;
    }
    return found != nullptr && found->schema == node.native ? found : nullptr;
}

XPathTree::Handle XPathTree::add_dummy(Handle parent, const SchemaNode& node)
{
    Handle dummy = nullptr;
    lyd_new_opaq(parent, schema_.context->get(), node.name.c_str(), nullptr, nullptr, node.module->name.c_str(),
                 &dummy);
    if (dummy == nullptr) {
        throw std::bad_alloc{};
    }
    adopt(dummy);
    return dummy;
}

void XPathTree::remove(Handle node)
{
    first_ = node == first_ ? node->next : first_;
    lyd_free_tree(node);
}

std::optional<bool> XPathTree::evaluate(const Condition& condition, Handle context)
{
    const auto [entry, is_new] = prepared_.try_emplace(&condition);
    Prepared& prepared = entry->second;
    if (is_new) {
        prepared = {with_safe_mod(condition.text), is_context_free(condition.text), would_crash(schema_, condition)};
    }
    if (prepared.is_unsafe) {
        last_error_ = "libyang cannot apply deref() or enum-value() to such a node";
        return std::nullopt;
    }
    if (prepared.known_result) {
        return prepared.known_result;
    }
    // libyang needs a node to start from, so the root is reached from a top-level one.
    Handle dummy = context == nullptr && first_ == nullptr ? add_dummy(nullptr, *condition.owner) : nullptr;
    const std::string from_root = context == nullptr ? at_root(prepared.text) : "";
    ly_bool result = 0;
    const LY_ERR error =
        lyd_eval_xpath3(context != nullptr ? context : first_, condition.owner->module->native,
                        (context != nullptr ? prepared.text : from_root).c_str(), LY_VALUE_SCHEMA_RESOLVED,
                        const_cast<lysc_prefix*>(condition.native_prefixes), nullptr, &result);
    if (dummy != nullptr) {
        remove(dummy);
    }
    const auto messages = schema_.context->take_messages();
    if (!succeeded(error)) {
        last_error_ = messages.empty() ? "" : messages.back().text;
        return std::nullopt;
    }
    prepared.known_result = prepared.is_context_free ? std::optional{result != 0} : std::nullopt;
    return result != 0;
}

std::optional<bool> XPathTree::evaluate_for_absent(const Condition& condition, Handle parent)
{
    Handle dummy = add_dummy(parent, *condition.owner);
    const auto result = evaluate(condition, dummy);
    remove(dummy);
    return result;
}

std::optional<std::vector<const SchemaNode*>> nodes_read_by(const Schema& schema, const Condition& condition)
{
    const SchemaNode& context =
        condition.context->is_input_or_output() ? *condition.context->parent : *condition.context;
    const bool in_output =
        (condition.owner->native->flags & LYS_IS_OUTPUT) != 0 || condition.owner->kind == NodeKind::output;
    ly_set* atoms = nullptr;
    const LY_ERR error =
        lys_find_expr_atoms(context.native, condition.owner->module->native, condition.native_expression,
                            condition.native_prefixes, in_output ? LYS_FIND_XP_OUTPUT : 0, &atoms);
    schema.context->take_messages();
    if (!succeeded(error)) {
        return std::nullopt;
    }
    std::vector<const SchemaNode*> nodes;
    for (std::uint32_t i = 0; i < atoms->count; ++i) {
        if (const void* node = atoms->snodes[i]->priv) {
            nodes.push_back(static_cast<const SchemaNode*>(node));
        }
    }
    ly_set_free(atoms, nullptr);
    return nodes;
}

} // namespace yangsmith
