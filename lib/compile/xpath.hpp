#pragma once

#include "schema/schema.hpp"

#include <unordered_map>

struct lyd_node;

namespace yangsmith {

/// A data tree in libyang's form, which exists only to evaluate XPath on.
class XPathTree {
public:
    /// Null stands for the root.
    using Handle = lyd_node*;

    explicit XPathTree(const Schema& schema) : schema_{schema} {}
    XPathTree(const XPathTree&) = delete;
    XPathTree& operator=(const XPathTree&) = delete;
    ~XPathTree();

    /// `values` are the keys of a list entry, or the value of a leaf or leaf-list entry, in their JSON form. Gives
    /// null if libyang refuses them.
    Handle add(Handle parent, const SchemaNode& node, const std::vector<std::string>& values);
    /// Adds the defaults that are in use, and the containers without presence: to all of the tree, or below `top`.
    void add_defaults(Handle top, bool with_state, bool in_reply);

    /// The instance of `node` in `parent` that has `position` others before it, or null.
    Handle find(Handle parent, const SchemaNode& node, std::size_t position = 0) const;

    /// Nothing if libyang fails; `last_error` tells why.
    std::optional<bool> evaluate(const Condition& condition, Handle context);
    /// For a node that is absent, in whose place RFC 7950 §7.21.5 puts a dummy.
    std::optional<bool> evaluate_for_absent(const Condition& condition, Handle parent);
    const std::string& last_error() const { return last_error_; }

private:
    struct Prepared {
        std::string text;
        bool is_context_free = false;
        bool is_unsafe = false;
        std::optional<bool> known_result = {};
    };

    void adopt(Handle node);
    Handle add_dummy(Handle parent, const SchemaNode& node);
    void remove(Handle node);

    const Schema& schema_;
    /// The first top-level node.
    Handle first_ = nullptr;
    /// The one that was added last.
    Handle last_top_ = nullptr;
    std::string last_error_;
    std::unordered_map<const Condition*, Prepared> prepared_;
};

/// The schema nodes that an expression looks at; nothing if that cannot be told.
std::optional<std::vector<const SchemaNode*>> nodes_read_by(const Schema& schema, const Condition& condition);

} // namespace yangsmith
