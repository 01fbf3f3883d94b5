#include "package/mount_path.hpp"

#include "data/value_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <set>

namespace yangsmith {

MountPath::MountPath(std::string_view text) : written_{text}
{
    bool is_legal = true;
    while (text.size() > 1 && text[0] == '/') {
        const auto name = text.substr(1, text.find_first_of("/[", 1) - 1);
        Step& step = steps_.emplace_back(Step{std::string{name}, {}});
        is_legal &= is_node_name(name);
        text.remove_prefix(1 + name.size());
        while (text.starts_with('[')) {
            const auto opening = text.find_first_of("'\"]");
            const auto close = opening == std::string_view::npos || text[opening] == ']'
                                   ? opening
                                   : text.find(']', text.find(text[opening], opening + 1));
            const auto [key, written] = cut(text.substr(1, close - 1), '=');
            const auto value = trim(written);
            if (!trim(key).empty()) {
                const bool is_quoted = value.size() > 1 && contains("'\"", value.substr(0, 1));
                const auto content = is_quoted ? value.substr(1, value.size() - 2) : value;
                is_legal &= is_node_name(trim(key)) && !(contains(content, "'") && contains(content, "\""));
                step.keys.emplace_back(split_prefix(trim(key)).name, content);
            }
            text = close == std::string_view::npos ? "?" : text.substr(close + 1);
        }
    }
    if (!is_legal || (!text.empty() && text != "/")) {
        steps_.clear();
    }
}

const SchemaNode* MountPath::node_in(const Schema& schema) const
{
    const SchemaNode* node = steps_.empty() ? nullptr : &schema.root();
    for (std::size_t i = 0; node != nullptr && i < steps_.size(); ++i) {
        const auto [prefix, name] = split_prefix(steps_[i].name);
        const Module* module = prefix.empty() ? node->module : schema.module(prefix);
        node = module != nullptr ? node->child(*module, name) : nullptr;
        for (const auto& key : steps_[i].keys) {
            const SchemaNode* leaf = node != nullptr ? node->child(key.first) : nullptr;
            node = leaf != nullptr && leaf->is_key ? node : nullptr;
        }
    }
    return node;
}

std::string MountPath::xpath(bool with_keys) const
{
    std::string text = steps_.empty() ? written_ : "";
    std::string_view module;
    for (const auto& step : steps_) {
        const auto [prefix, name] = split_prefix(step.name);
        text.append("/").append(prefix == module ? name : step.name);
        module = prefix.empty() ? module : prefix;
        for (const auto& [key, value] : with_keys ? std::set(step.keys.begin(), step.keys.end())
                                                  : std::set<std::pair<std::string, std::string>>{}) {
            text += predicate_text(key, value);
        }
    }
    return text;
}

std::optional<std::size_t> MountPath::fit(const Tree& tree, NodeId id) const
{
    if (node_in(tree.schema()) != &tree.schema_of(id)) {
        return std::nullopt;
    }
    std::size_t bound = 0;
    for (auto step = steps_.rbegin(); step != steps_.rend() && id != Tree::root; ++step, id = tree.data_parent(id)) {
        for (const auto& [name, value] : step->keys) {
            const NodeId leaf = tree.find(id, name);
            if (leaf == no_node || value_text(tree.schema_of(leaf), tree[leaf].value) != value) {
                return std::nullopt;
            }
            ++bound;
        }
    }
    return bound;
}

} // namespace yangsmith
