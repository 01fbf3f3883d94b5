#pragma once

#include "document/opened_input.hpp"
#include "document/tree_loader.hpp"

namespace yangsmith {

/// What the path of `ReadOptions::parent` or `ReadOptions::bare` says about an input, besides the parent of its tree.
struct RootPlace {
    /// The one node that the input may have.
    const SchemaNode* bare = nullptr;
    /// The last step of the path, if the input has that node itself.
    std::optional<InstancePath::Step> named;
    /// What the targets of a YANG Patch are relative to.
    InstancePath patch_base;

    /// After reading: holds the entries of the named list to the keys in the path.
    void check_keys(TreeBuilder& builder) const;
    /// After reading: reports other nodes than the bare one, or its absence.
    void check_bare(const Tree& tree, Findings& findings) const;
};

/// Gives the empty `tree` its parent, and tells `build` what follows from the path. Nothing if the path names a module
/// that has only now been granted. Throws Error for a wrong path.
std::optional<RootPlace> place_root(const OpenedInput& input, const TreeRequest& request, Inference& inference,
                                    Tree& tree, BuildOptions& build);

} // namespace yangsmith
