#include "modules/sample/sample.hpp"

#include "check/complete_checks.hpp"
#include "modules/sample/condition_solver.hpp"

namespace yangsmith {
namespace {

class SampleMaker {
public:
    SampleMaker(const std::shared_ptr<const Schema>& schema, const ModelSelection& selection,
                const SampleOptions& options)
        : sample_{schema, selection, options}
        , selection_{selection}
    {
    }

    Sample run()
    {
        constexpr int most_rounds = 60;
        sample_.fill();
        for (int round = 0;; ++round) {
            // What is selected has the first say in values that others depend on too.
            settle(sample_.root, round > 0, true);
            settle(sample_.root, round > 0, false);
            std::vector<SampleNode*> origins;
            auto tree = sample_.to_tree(origins);
            Findings findings = check(*tree);
            bool has_changed = false;
            for (std::size_t i = 0; round < most_rounds && i < findings.all().size(); ++i) {
                const Findings::Finding& finding = findings.all()[i];
                if (finding.problem.code->status != Status::success && origins[finding.node]->is_in_sample()) {
                    has_changed |= mend(finding, *origins[finding.node]);
                }
            }
            if (!has_changed) {
                auto warnings = warnings_for(findings.take(*tree));
                return {std::move(tree), std::move(warnings), sample_.values.wanted_modules,
                        sample_.values.unmet_bases};
            }
        }
    }

private:
    /// Links and meets what has not been yet. Nodes that are added meanwhile behind the one at hand come next time.
    void settle(SampleNode& parent, bool is_late, bool only_wanted)
    {
        for (SampleNode& node : parent.children) {
            if (node.is_removed) {
                continue;
            }
            sample_.link(node);
            if ((!only_wanted || sample_.is_wanted(*node.schema)) && met_.insert(&node).second) {
                meet(node, is_late);
            }
            settle(node, is_late, only_wanted);
        }
    }

    void meet(SampleNode& node, bool may_remove)
    {
        for (const SchemaNode* guard = node.schema; guard != node.schema->parent; guard = guard->schema_parent) {
            for (const Condition& when : guard->whens) {
                try_to_meet(*when.expression, *node.schema, when.is_on_parent ? *node.parent : node, false, sample_);
            }
        }
        for (const Condition& must : sample_.content_of(node).musts) {
            try_to_meet(*must.expression, *node.schema, node, may_remove, sample_);
        }
    }

    Findings check(Tree& tree)
    {
        FixedSchema inference;
        ValueParser parser{tree, inference};
        Defaults defaults{parser};
        Findings findings{source_, 0};
        const Content content = check_partial(tree, std::nullopt, defaults, findings);
        check_complete(parser, defaults, content, {content.has_state || content.operation.has_value()}, findings);
        return findings;
    }

    /// False if nothing more can be done about it.
    bool mend(const Findings::Finding& finding, SampleNode& nearest)
    {
        const Code* code = finding.problem.code;
        const int attempt = attempts_[{&nearest, finding.below + finding.problem.message}]++;
        SampleNode* node = &nearest;
        for (const auto name : split(finding.below, "/")) {
            const SchemaNode* child = node != nullptr ? sample_.content_of(*node).child(name) : nullptr;
            node = child != nullptr ? sample_.ensure(*node, *child) : nullptr;
        }
        if (node == nullptr || attempt > 3) {
            return give_up(nearest);
        }
        if (code == &code::missing_mandatory && take_cases(*node, sample_.content_of(*node))) {
            return true;
        }
        // It has been added just now, or has not been settled yet.
        if (!finding.below.empty() || (!met_.contains(node) && node->parent != nullptr)) {
            return true;
        }
        if (code == &code::must_violation && attempt < 2) {
            meet(*node, true);
            return true;
        }
        if (code == &code::missing_target && attempt == 0) {
            node->target = nullptr;
            return sample_.link(*node) || give_up(*node);
        }
        if (code == &code::when_violation && !node->schema->is_key && (change_case(*node) || leaves_something(*node))) {
            sample_.remove(*node);
            return true;
        }
        return give_up(*node);
    }

    /// If the node is the last one of its case, puts another case of that choice in its place.
    bool change_case(SampleNode& node)
    {
        const SchemaNode& branch = *node.schema->schema_parent;
        const auto is_other_of_case = [&](const SampleNode& other) {
            return &other != &node && !other.is_removed && other.schema->is_within(branch);
        };
        if (branch.kind != NodeKind::case_ || branch.schema_parent->schema_children.size() < 2 ||
            std::any_of(node.parent->children.begin(), node.parent->children.end(), is_other_of_case)) {
            return false;
        }
        sample_.remove(node);
        sample_.take_case(*node.parent, *branch.schema_parent, true);
        return true;
    }

    /// For the mandatory choices that have no case.
    bool take_cases(SampleNode& node, const SchemaNode& holder)
    {
        bool has_taken = false;
        for (const SchemaNode* child : holder.schema_children) {
            const auto is_in = [&](const SampleNode& other) {
                return !other.is_removed && other.schema->is_within(*child);
            };
            if (child->is_choice_or_case()) {
                has_taken |= std::any_of(node.children.begin(), node.children.end(), is_in)
                                 ? take_cases(node, *child)
                                 : child->mandatory && sample_.take_case(node, *child, false);
            }
        }
        return has_taken;
    }

    bool has_wanted(const SampleNode& node, const SampleNode& without) const
    {
        return &node != &without && !node.is_removed &&
               ((node.schema->kind != NodeKind::container && sample_.is_wanted(*node.schema)) ||
                std::any_of(node.children.begin(), node.children.end(),
                            [&](const SampleNode& child) { return has_wanted(child, without); }));
    }

    /// A sample that breaks a rule is of more use than an empty one.
    bool leaves_something(const SampleNode& removed) const
    {
        return has_wanted(sample_.root, removed) &&
               (selection_.focus == nullptr || !selection_.focus->is_within(*removed.schema));
    }

    /// Removes the node, or the nearest around it that can be missed.
    bool give_up(SampleNode& faulty)
    {
        SampleNode* node = &faulty;
        while (node->parent != nullptr &&
               (node->schema->is_key || (node->variant == 0 && node->schema->mandatory &&
                                         node->schema->schema_parent == node->schema->parent))) {
            node = node->parent;
        }
        if (node->parent == nullptr || !leaves_something(*node)) {
            return false;
        }
        sample_.remove(*node);
        return true;
    }

    std::vector<Diagnostic> warnings_for(const std::vector<Diagnostic>& faults) const
    {
        std::vector<Diagnostic> warnings;
        std::vector<std::string> paths;
        const std::set<const SchemaNode*> all{sample_.left_out.begin(), sample_.left_out.end()};
        std::set<const SchemaNode*> named;
        for (const SchemaNode* node : sample_.left_out) {
            if (!all.contains(node->parent) && named.insert(node).second) {
                paths.push_back(node->path());
            }
        }
        if (!paths.empty()) {
            warnings.push_back(
                diagnose(code::incomplete_sample, fmt::format("the sample leaves out {}", list_of(paths, "and", 3)),
                         "no values were found that meet their types and conditions together with those of the rest"));
        }
        for (const Diagnostic& fault : faults) {
            if (fault.severity == Severity::error) {
                warnings.push_back(
                    diagnose(code::incomplete_sample, "the sample is not valid: " + fault.message, fault.hint));
                warnings.back().path = fault.path;
            }
        }
        return warnings;
    }

    SampleTree sample_;
    const ModelSelection& selection_;
    Source source_{"", {}};
    std::set<const SampleNode*> met_;
    std::map<std::pair<const SampleNode*, std::string>, int> attempts_;
};

} // namespace

Sample make_sample(const std::shared_ptr<const Schema>& schema, const ModelSelection& selection,
                   const SampleOptions& options)
{
    return SampleMaker{schema, selection, options}.run();
}

} // namespace yangsmith
