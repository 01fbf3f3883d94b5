#include "modules/sample/sample_tree.hpp"

#include "util/limits.hpp"

namespace yangsmith {

SampleNode* SampleNode::find(const SchemaNode& child)
{
    const auto found = std::find_if(children.begin(), children.end(),
                                    [&](const SampleNode& node) { return node.schema == &child && !node.is_removed; });
    return found != children.end() ? &*found : nullptr;
}

SampleTree::SampleTree(const std::shared_ptr<const Schema>& compiled, const ModelSelection& selection,
                       const SampleOptions& options)
    : schema{compiled}
    , values{compiled}
    , root{&compiled->root()}
    , selection_{selection}
    , options_{options}
    , leads_(compiled->nodes.size())
{
    const auto is_wanted_config = [this](const SchemaNode& node) {
        return node.is_config && node.is_leaf_or_leaf_list() && is_wanted(node);
    };
    const SchemaNode* focus = selection.focus;
    with_state = (focus == nullptr || focus->scope == Scope::datastore) &&
                 (options.with_state || std::none_of(schema->nodes.begin(), schema->nodes.end(), is_wanted_config));
    for (const SchemaNode* node = focus; node != nullptr; node = node->parent) {
        is_reply_ |= node->kind == NodeKind::output;
    }
}

bool SampleTree::is_wanted(const SchemaNode& node) const
{
    const SchemaNode* focus = selection_.focus;
    if (node.is_obsolete || !node.is_in_tree() || (focus != nullptr && !node.is_within(*focus))) {
        return false;
    }
    return &node == focus ||
           (focus != nullptr ? node.scope == focus->scope && (!node.is_deprecated || focus->is_deprecated)
                             : node.scope == Scope::datastore && selection_.has(node));
}

bool SampleTree::is_allowed(const SchemaNode& node) const
{
    const SchemaNode* focus = selection_.focus;
    if (focus == nullptr || focus->scope == Scope::datastore) {
        return node.is_config || (node.is_state && with_state);
    }
    // RFC 7950 §7.15.2: an operation comes with its ancestors and their keys, and nothing else.
    return focus->is_within(node) || (node.scope == focus->scope && node.schema_parent->scope == focus->scope) ||
           node.is_key;
}

bool SampleTree::is_demanded(const SchemaNode& node) const
{
    const auto& inner = node.schema_children;
    return is_allowed(node) &&
           (node.is_key ||
            (!node.is_obsolete && (node.mandatory || node.min_elements > 0 ||
                                   (node.kind == NodeKind::container && !node.presence &&
                                    std::any_of(inner.begin(), inner.end(),
                                                [this](const SchemaNode* child) { return is_demanded(*child); })))));
}

bool SampleTree::is_in_selected_list(const SchemaNode& node) const
{
    return is_wanted(*node.parent) && (node.parent->kind == NodeKind::list || is_in_selected_list(*node.parent));
}

bool SampleTree::leads_to_wanted(const SchemaNode& node)
{
    auto& known = leads_[node.index];
    if (!known) {
        const auto& inner = node.schema_children;
        // With only what is demanded, the outermost lists still have an entry, or there would be nothing to see.
        const bool is_shown = options_.mandatory ? node.kind == NodeKind::list && !is_in_selected_list(node)
                                                 : node.kind != NodeKind::container || node.presence;
        const bool is_enough = is_wanted(node) && !node.is_choice_or_case() && (&node == selection_.focus || is_shown);
        const bool is_optional = options_.mandatory && node.presence && is_wanted(node) && &node != selection_.focus;
        known = is_allowed(node) && !is_optional &&
                (is_enough ||
                 std::any_of(inner.begin(), inner.end(),
                             [this](const SchemaNode* child) { return leads_to_wanted(*child); }) ||
                 (selection_.focus != nullptr && selection_.focus->is_within(node)) ||
                 (is_wanted(node) && node.schema_parent == &schema->root() && is_demanded(node)));
    }
    return known.value_or(false);
}

const SchemaNode& SampleTree::content_of(const SampleNode& node) const
{
    return node.schema->is_rpc_or_action() ? *node.schema->children[is_reply_ ? 1 : 0] : *node.schema;
}

void SampleTree::fill()
{
    for (const SchemaNode* top : schema->root().schema_children) {
        if (leads_to_wanted(*top)) {
            static_cast<void>(top->kind == NodeKind::choice ? take_case(root, *top, true)
                                                            : add(root, *top, true, 0) != nullptr);
        }
    }
}

bool SampleTree::take_case(SampleNode& parent, const SchemaNode& choice, bool is_whole)
{
    std::vector<const SchemaNode*> cases(choice.schema_children.begin(), choice.schema_children.end());
    std::stable_partition(cases.begin(), cases.end(),
                          [&](const SchemaNode* branch) { return branch == choice.default_case; });
    std::stable_partition(cases.begin(), cases.end(),
                          [&](const SchemaNode* branch) { return leads_to_wanted(*branch); });
    // Other modules' cases are what those modules are about.
    std::stable_partition(cases.begin(), cases.end(), [&](const SchemaNode* branch) {
        return branch->module != choice.module && leads_to_wanted(*branch);
    });
    for (const SchemaNode* branch : cases) {
        const auto is_in_case = [&](const SampleNode& node) {
            return !node.is_removed && node.schema->is_within(*branch);
        };
        const auto has_any = [&] { return std::any_of(parent.children.begin(), parent.children.end(), is_in_case); };
        const bool is_complete = add_children(parent, *branch, is_whole);
        for (const SchemaNode* child : content_of(parent).children) {
            if (is_complete && child->is_within(*branch) && !has_any()) {
                ensure(parent, *child);
            }
        }
        if (is_complete && has_any()) {
            return true;
        }
        std::for_each(parent.children.begin(), parent.children.end(),
                      [&](SampleNode& node) { node.is_removed |= is_in_case(node); });
    }
    return false;
}

bool SampleTree::add_children(SampleNode& parent, const SchemaNode& holder, bool is_whole)
{
    for (const SchemaNode* child : holder.schema_children) {
        const bool is_needed = is_demanded(*child);
        if (!is_needed && !(is_whole && leads_to_wanted(*child))) {
            continue;
        }
        const bool is_added = child->kind == NodeKind::choice ? take_case(parent, *child, is_whole)
                                                              : add(parent, *child, is_whole, 0) != nullptr;
        // What has a `when` may not be demanded after all.
        if (!is_added && is_needed && child->whens.empty()) {
            return false;
        }
    }
    return true;
}

/// If no key has a value for each entry, the keys count like the digits of a number.
std::size_t SampleTree::variant_of_key(const SchemaNode& key, std::size_t entry)
{
    const std::size_t entries = std::min<std::size_t>(key.parent->min_elements, limits::sample_entries);
    std::size_t digit = entry;
    std::size_t rest = entry;
    for (const SchemaNode* one : entry > 0 && entry < entries ? NodeSpan{key.parent->keys} : NodeSpan{}) {
        std::size_t& count = value_counts_[one];
        if (count == 0) {
            count = values.value_for(*one, entries - 1) ? entries : 1;
            while (count < entries && values.value_for(*one, count)) {
                ++count;
            }
        }
        if (count == entries) {
            return entry;
        }
        digit = one == &key ? rest % count : digit;
        rest /= count;
    }
    return digit;
}

SampleNode* SampleTree::add(SampleNode& parent, const SchemaNode& node, bool is_whole, std::size_t variant)
{
    if (banned_.contains({&parent, &node}) || !is_allowed(node) || node.max_elements == 0 ||
        ++size_ > limits::sample_nodes) {
        return nullptr;
    }
    SampleNode& added =
        parent.children.emplace_back(SampleNode{&node, &parent, node.is_multiple() ? variant : parent.variant});
    if (node.is_leaf_or_leaf_list()) {
        added.variant = node.is_key ? variant_of_key(node, added.variant) : added.variant;
        auto value = values.value_for(node, added.variant);
        value = value || node.is_multiple() || added.variant == 0 ? value : values.value_for(node);
        added.is_removed = !value;
        added.value = value.value_or("");
    } else {
        added.is_removed = !add_children(added, content_of(added), is_whole);
    }
    if (added.is_removed) {
        remove(added);
        return nullptr;
    }
    for (std::size_t next = 1; variant == 0 && next < std::min<std::size_t>(node.min_elements, limits::sample_entries);
         ++next) {
        add(parent, node, false, next);
    }
    return &added;
}

SampleNode* SampleTree::ensure(SampleNode& parent, const SchemaNode& child)
{
    if (SampleNode* known = parent.find(child)) {
        return known;
    }
    const auto is_rival = [&](const SampleNode& other) { return !other.is_removed && child.excludes(*other.schema); };
    return child.parent != &content_of(parent) || std::any_of(parent.children.begin(), parent.children.end(), is_rival)
               ? nullptr
               : add(parent, child, false, 0);
}

SampleNode* SampleTree::ensure_entry(SampleNode& parent, const SchemaNode& list, std::size_t variant)
{
    if (ensure(parent, list) == nullptr || variant >= list.max_elements) {
        return nullptr;
    }
    const auto found = std::find_if(parent.children.begin(), parent.children.end(), [&](const SampleNode& node) {
        return node.schema == &list && node.variant == variant && !node.is_removed;
    });
    return found != parent.children.end() ? &*found : add(parent, list, false, variant);
}

void SampleTree::remove(SampleNode& node)
{
    node.is_removed = true;
    if (banned_.emplace(node.parent, node.schema).second && is_wanted(*node.schema)) {
        left_out.push_back(node.schema);
    }
}

SampleNode* SampleTree::follow(SampleNode& leaf, const RelativePath& path, const Leafref* leafref, bool may_add)
{
    SampleNode* node = path.absolute ? &root : &leaf;
    for (unsigned i = 0; i < path.up && node != nullptr; ++i) {
        node = node->parent;
    }
    // The entries of a leaf-list must differ, so each needs its own entry in the innermost list on the way.
    const auto list =
        std::find_if(path.down.rbegin(), path.down.rend(), [](const SchemaNode* step) { return step->is_multiple(); });
    const bool needs_own = may_add && leaf.variant > 0 && leaf.schema->is_multiple() && list != path.down.rend();
    for (std::size_t step = 0; step < path.down.size() && node != nullptr; ++step) {
        const SchemaNode& next = *path.down[step];
        node = needs_own && &next == *list ? ensure_entry(*node, next, leaf.variant)
               : may_add                   ? ensure(*node, next)
                                           : node->find(next);
        for (std::size_t i = 0; leafref != nullptr && node != nullptr && may_add && i < leafref->predicates.size();
             ++i) {
            const Leafref::Predicate& predicate = leafref->predicates[i];
            SampleNode* key = predicate.step == step ? ensure(*node, *predicate.key) : nullptr;
            SampleNode* other = key != nullptr ? follow(leaf, predicate.other, nullptr, true) : nullptr;
            if (other != nullptr && &other->source() != &key->source() && !other->source().is_pinned &&
                values.fits(*other->schema, key->source().value)) {
                other->source().target = key;
            }
        }
    }
    return node;
}

bool SampleTree::link(SampleNode& leaf)
{
    const Leafref* leafref = leaf.schema->members.empty() ? nullptr : leaf.schema->members[0].leafref;
    if (leafref == nullptr || (leaf.target != nullptr && leaf.target->is_in_sample())) {
        return true;
    }
    leaf.value = leaf.source().value;
    leaf.target = nullptr;
    SampleNode* target = follow(leaf, leafref->path, leafref, leafref->require_instance);
    if (target != nullptr && &target->source() != &leaf && (leaf.variant == 0 || target->variant == leaf.variant)) {
        if (leaf.is_pinned && !pin(*target, leaf.value)) {
            leaf.is_pinned = false;
        }
        leaf.target = target;
    }
    return target != nullptr || !leafref->require_instance;
}

bool SampleTree::pin(SampleNode& leaf, const std::string& text)
{
    SampleNode& source = leaf.source();
    if (!leaf.schema->is_leaf_or_leaf_list() || (source.is_pinned && source.value != text) ||
        !values.fits(*source.schema, text)) {
        return false;
    }
    source.value = text;
    return source.is_pinned = true;
}

void SampleTree::copy_children(SampleNode& node, NodeId id, ValueParser& parser, std::vector<SampleNode*>& origins)
{
    Tree& tree = parser.tree();
    std::vector<SampleNode*> children;
    for (SampleNode& child : node.children) {
        children.insert(children.end(), child.is_removed ? 0 : 1, &child);
    }
    std::stable_sort(children.begin(), children.end(),
                     [](const SampleNode* a, const SampleNode* b) { return a->schema->index < b->schema->index; });
    NodeId member = no_node;
    for (SampleNode* child : children) {
        const SchemaNode& kind = *child->schema;
        member = member != no_node && tree[member].schema == kind.index ? member : tree.add(id, kind, 0);
        const NodeId added = kind.is_multiple() ? tree.add_entry(member, 0) : member;
        origins.resize(tree.size(), child);
        if (kind.is_leaf_or_leaf_list()) {
            const std::string_view text = tree.keep(child->source().value);
            if (!parser.parse(kind, text, Lexical::text, tree[added].value, nullptr)) {
                parser.parse(kind, tree.keep(child->value), Lexical::text, tree[added].value, nullptr);
            }
        } else if (kind.kind == NodeKind::anyxml) {
            tree[added].value.opaque = tree.keep(Opaque{"", AnyValue::of(AnyValue::Kind::object), std::nullopt});
        } else {
            copy_children(*child, added, parser, origins);
        }
    }
}

std::unique_ptr<Tree> SampleTree::to_tree(std::vector<SampleNode*>& origins)
{
    auto tree = std::make_unique<Tree>(schema);
    tree->is_reply = is_reply_;
    FixedSchema inference;
    ValueParser parser{*tree, inference};
    origins = {&root};
    copy_children(root, Tree::root, parser, origins);
    return tree;
}

} // namespace yangsmith
