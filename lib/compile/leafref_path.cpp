#include "compile/leafref_path.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

class LeafrefPathReader {
public:
    LeafrefPathReader(const Schema& schema, const SchemaNode& leaf, std::string_view path,
                      const std::function<const Module*(std::string_view)>& module_of)
        : schema_{schema}
        , leaf_{leaf}
        , module_of_{module_of}
    {
        std::copy_if(path.begin(), path.end(), std::back_inserter(leafref_.text), [](char c) { return !is_space(c); });
        rest_ = leafref_.text;
    }

    std::optional<Leafref> read()
    {
        if (!path(leafref_.path, true) || !rest_.empty()) {
            return std::nullopt;
        }
        return leafref_;
    }

private:
    bool take(std::string_view token)
    {
        const bool found = rest_.starts_with(token);
        rest_.remove_prefix(found ? token.size() : 0);
        return found;
    }

    const SchemaNode* step(const SchemaNode& from)
    {
        const auto token = rest_.substr(0, rest_.find_first_of("/[]="));
        rest_.remove_prefix(token.size());
        const auto [prefix, name] = split_prefix(token);
        // RFC 7950 §6.4.1: a name without a prefix is in the module of the leaf, wherever the path was written.
        const Module* module = prefix.empty() ? leaf_.module : module_of_(prefix);
        const SchemaNode* parent = &from;
        if (from.is_rpc_or_action()) {
            parent = leaf_.is_within(*from.children[1]) ? from.children[1] : from.children[0];
        }
        return module != nullptr ? parent->child(*module, name) : nullptr;
    }

    bool path(RelativePath& result, bool with_predicates)
    {
        result.absolute = take("/");
        const SchemaNode* node = result.absolute ? &schema_.root() : &leaf_;
        for (; node != nullptr && take("../"); ++result.up) {
            node = node->data_parent();
        }
        do {
            node = node != nullptr ? step(*node) : nullptr;
            if (node == nullptr) {
                return false;
            }
            result.down.push_back(node);
            while (with_predicates && take("[")) {
                Leafref::Predicate predicate{result.down.size() - 1, step(*node), {}};
                if (predicate.key == nullptr || !take("=current()/") || !path(predicate.other, false) || !take("]")) {
                    return false;
                }
                leafref_.predicates.push_back(std::move(predicate));
            }
        } while (take("/"));
        return node->is_leaf_or_leaf_list();
    }

    const Schema& schema_;
    const SchemaNode& leaf_;
    const std::function<const Module*(std::string_view)>& module_of_;
    Leafref leafref_;
    std::string_view rest_;
};

} // namespace

std::optional<Leafref> resolve_leafref_path(const Schema& schema, const SchemaNode& leaf, std::string_view path,
                                            const std::function<const Module*(std::string_view)>& module_of)
{
    return LeafrefPathReader{schema, leaf, path, module_of}.read();
}

} // namespace yangsmith
