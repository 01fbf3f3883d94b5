#include "compile/leafref_path.hpp"

#include "compile/typedef_probes.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

class LeafrefResolver {
public:
    LeafrefResolver(const Schema& schema, const SchemaNode& leaf, const Expression& path, PathFault& fault)
        : schema_{schema}
        , leaf_{leaf}
        , fault_{fault}
    {
        leafref_.expression = &path;
    }

    std::optional<Leafref> run()
    {
        const xpath::Expr& root = leafref_.expression->parsed().root;
        if (root.op == xpath::Operator::path && !root.is_absolute && is_probe(leaf_)) {
            fault_.depends_on_use = true;
            return std::nullopt;
        }
        const bool is_resolved = root.operands.empty() ? follow(root, leafref_.path) : fail_syntax();
        return is_resolved ? std::optional{std::move(leafref_)} : std::nullopt;
    }

private:
    bool fail(std::string reason)
    {
        fault_.reason = std::move(reason);
        return false;
    }

    bool fail_syntax()
    {
        return fail("a leafref takes only \"..\", names, and predicates like [key = current()/../leaf]");
    }

    const SchemaNode* child_of(const SchemaNode& from, const xpath::Step& step)
    {
        // RFC 7950 §6.4.1: a name without a prefix is in the module of the leaf, wherever the path was written.
        const Module* module =
            step.prefix.empty() ? leaf_.module : leafref_.expression->prefixes->module_for(step.prefix);
        if (step.axis != xpath::Axis::child || step.test != xpath::Step::Test::name || module == nullptr) {
            fail_syntax();
            return nullptr;
        }
        if (from.is_rpc_or_action() && is_probe(leaf_)) {
            fault_.depends_on_use = true;
            return nullptr;
        }
        const SchemaNode& parent =
            from.is_rpc_or_action() ? *from.children[leaf_.is_within(*from.children[1]) ? 1 : 0] : from;
        // A structure may have the name of a data node.
        for (const SchemaNode* top = &leaf_; parent.module == nullptr && top != nullptr; top = top->parent) {
            if (top->parent == &parent && top->module == module && top->name == step.name) {
                return top;
            }
        }
        const SchemaNode* child = parent.child(*module, step.name);
        if (child == nullptr) {
            fault_ = {fmt::format(
                          "{} has no node {}", parent.module != nullptr ? parent.path() : "module " + module->name,
                          quote(parent.module == nullptr || module == parent.module ? step.name
                                                                                    : module->name + ":" + step.name)),
                      &parent, module, step.name};
            fault_.is_unprefixed = step.prefix.empty();
            fault_.may_be_set_aside = std::any_of(schema_.gaps.begin(), schema_.gaps.end(), [&](const Gap& gap) {
                return gap.parent == &parent && (gap.name.empty() || gap.name == step.name);
            });
        }
        return child;
    }

    bool add_predicate(const xpath::Expr& predicate, const SchemaNode& list, std::size_t step)
    {
        if (predicate.op != xpath::Operator::equal) {
            return fail_syntax();
        }
        const xpath::Expr& own = predicate.operands[0];
        const xpath::Expr& other = predicate.operands[1];
        if (own.op != xpath::Operator::path || own.steps.size() != 1 || !own.operands.empty() ||
            other.operands.size() != 1 || other.operands[0].function != xpath::Function::current) {
            return fail_syntax();
        }
        Leafref::Predicate resolved{step, child_of(list, own.steps[0]), {}};
        if (resolved.key == nullptr || (!is_probe(leaf_) && !follow(other, resolved.other))) {
            return false;
        }
        leafref_.predicates.push_back(std::move(resolved));
        return leafref_.predicates.back().key->kind == NodeKind::leaf ||
               fail(fmt::format("{} is not a leaf", quote(own.steps[0].name)));
    }

    bool follow(const xpath::Expr& path, RelativePath& result)
    {
        result.absolute = path.is_absolute;
        const SchemaNode* node = result.absolute ? &schema_.root() : &leaf_;
        for (const xpath::Step& step : path.steps) {
            if (step.axis == xpath::Axis::parent && result.down.empty() && !result.absolute) {
                ++result.up;
                if ((node = node->data_parent()) == nullptr) {
                    return fail("it goes up beyond the root");
                }
            } else if ((node = child_of(*node, step)) != nullptr) {
                result.down.push_back(node);
            } else {
                return false;
            }
            for (const xpath::Expr& predicate : step.predicates) {
                if (&result != &leafref_.path || result.down.empty()
                        ? !fail_syntax()
                        : !add_predicate(predicate, *node, result.down.size() - 1)) {
                    return false;
                }
            }
        }
        return result.down.empty() ? fail_syntax()
                                   : node->is_leaf_or_leaf_list() ||
                                         fail(fmt::format("it leads to the {} {}", node->keyword(), node->path()));
    }

    const Schema& schema_;
    const SchemaNode& leaf_;
    PathFault& fault_;
    Leafref leafref_;
};

} // namespace

std::optional<Leafref> resolve_leafref_path(const Schema& schema, const SchemaNode& leaf, const Expression& path,
                                            PathFault& fault)
{
    return LeafrefResolver{schema, leaf, path, fault}.run();
}

} // namespace yangsmith
