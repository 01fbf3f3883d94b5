#pragma once

#include "package/package_finder.hpp"

#include <span>

namespace yangsmith {

/// Some packages and all that they include, each once. Node 0 is a package of our own that includes the first ones.
class IncludeGraph {
public:
    using Index = std::uint32_t;

    /// Throws Error on a cycle. Packages that are missing are left out.
    IncludeGraph(const std::vector<Reference>& roots, const Package* referrer, PackageFinder& finder);

    /// In the order of a depth-first walk.
    const std::vector<const Package*>& packages() const { return packages_; }
    const std::vector<Index>& includes(Index package) const { return includes_[package]; }
    const std::vector<Diagnostic>& missing() const { return missing_; }
    /// Each package comes after all that it includes.
    const std::vector<Index>& bottom_up() const { return bottom_up_; }

    /// The packages that a depth-first walk from the top meets, if it goes into none of `blockers`.
    std::vector<Index> walk(const std::vector<Index>& blockers) const;

    /// For up to 64 sets of blockers at once: for each package, a bit for each set that lets the walk meet it.
    std::vector<std::uint64_t> reach(std::span<const std::vector<Index>* const> blockers) const;

private:
    std::shared_ptr<Package> top_;
    std::vector<const Package*> packages_;
    std::vector<std::vector<Index>> includes_;
    std::vector<Index> bottom_up_;
    std::vector<Diagnostic> missing_;
};

} // namespace yangsmith
