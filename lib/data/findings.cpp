#include "data/findings.hpp"

#include "data/value_text.hpp"

#include <algorithm>

namespace yangsmith {

std::string PathPrinter::predicates(NodeId entry)
{
    const SchemaNode& list = tree_.schema_of(entry);
    const auto shortened = [&](NodeId leaf) {
        constexpr std::size_t longest = 200;
        if (keys_ == Keys::whole) {
            return qualified_value_text(tree_.schema_of(leaf), tree_[leaf].value);
        }
        const std::string text = value_text(tree_.schema_of(leaf), tree_[leaf].value);
        return text.size() > longest ? text.substr(0, longest) + "..." : text;
    };
    if (list.kind == NodeKind::leaf_list && (tree_[entry].value.valid() || tree_[entry].value.size > 0)) {
        return predicate_text(".", shortened(entry));
    }
    std::string text;
    for (const SchemaNode* key : list.keys) {
        if (const NodeId leaf = tree_.find(entry, *key); leaf != no_node) {
            text += predicate_text(key->name, shortened(leaf));
        }
    }
    if (!text.empty()) {
        return text;
    }
    if (!positions_.contains(entry)) {
        std::size_t position = 0;
        for (const NodeId sibling : tree_.children(tree_[entry].parent)) {
            positions_[sibling] = ++position;
        }
    }
    return fmt::format("[{}]", positions_[entry]);
}

std::string PathPrinter::path(NodeId id)
{
    if (id == Tree::root) {
        return instance_path_text(tree_.parent_path());
    }
    const Node& node = tree_[id];
    if (node.value.is_entry) {
        return path(node.parent) + predicates(id);
    }
    const SchemaNode& schema = tree_.schema_of(id);
    if (schema.kind == NodeKind::opaque) {
        return path(node.parent) + (node.value.valid() ? "/" + node.value.opaque->name : "");
    }
    return path(node.parent) + "/" +
           (schema.module == tree_.schema_of(node.parent).module ? schema.name : schema.qualified_name);
}

void Findings::add(Problem problem, Offset offset, NodeId node, std::string below)
{
    status_ = std::max(status_, problem.code->status);
    findings_.push_back({std::move(problem), offset, node, std::move(below)});
    if (limit_ != 0 && findings_.size() / 4 > limit_) {
        sort_and_trim();
    }
}

void Findings::sort_and_trim()
{
    const auto is_before = [](const Finding& a, const Finding& b) { return a.offset < b.offset; };
    if (!std::is_sorted(findings_.begin(), findings_.end(), is_before)) {
        std::stable_sort(findings_.begin(), findings_.end(), is_before);
    }
    // Warnings must not crowd out errors, so each kind has the limit to itself.
    std::size_t kept[2] = {0, 0};
    dropped_ += std::erase_if(findings_, [&](const Finding& finding) {
        return limit_ != 0 && ++kept[finding.problem.code->status == Status::success ? 0 : 1] > limit_;
    });
}

std::vector<Diagnostic> Findings::take(const Tree& tree)
{
    sort_and_trim();
    PathPrinter printer{tree};
    std::vector<Diagnostic> diagnostics;
    diagnostics.reserve(findings_.size());
    for (auto& [problem, offset, node, below] : findings_) {
        auto& diagnostic = diagnostics.emplace_back(
            source_->diagnose_at(offset, *problem.code, std::move(problem.message), std::move(problem.hint)));
        diagnostic.module = std::move(problem.module);
        diagnostic.path = fmt::format("{}{}{}", printer.path(node), below.empty() ? "" : "/", below.substr(0, 200));
    }
    findings_ = std::vector<Finding>{};
    return diagnostics;
}

} // namespace yangsmith
