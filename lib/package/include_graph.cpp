#include "package/include_graph.hpp"

#include "util/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace yangsmith {
namespace {

struct Visit {
    IncludeGraph::Index package;
    std::size_t next = 0;
};

} // namespace

// Chains of includes can be longer than the stack is deep, so the walks here keep their own.
IncludeGraph::IncludeGraph(const std::vector<Reference>& roots, const Package* referrer, PackageFinder& finder)
    : top_{std::make_shared<Package>()}
    , packages_{top_.get()}
    , includes_(1)
{
    top_->packages = roots;
    top_->source = referrer != nullptr ? referrer->source : nullptr;
    constexpr Index absent = 0;
    TextMap<Index> indexes;
    std::vector<bool> is_open{true};
    std::vector<Visit> stack{{0}};
    while (!stack.empty()) {
        const Index current = stack.back().package;
        const Package& package = *packages_[current];
        if (stack.back().next == package.packages.size()) {
            is_open[current] = false;
            bottom_up_.push_back(current);
            stack.pop_back();
            continue;
        }
        const Reference& wanted = package.packages[stack.back().next++];
        const auto [known, is_new] = indexes.emplace(wanted.text(), absent);
        if (const Package* found = is_new ? finder.find(wanted, &package) : nullptr) {
            if (packages_.size() > limits::packages) {
                throw Error{package.diagnose_at(wanted.offset, code::limit_exceeded,
                                                fmt::format("more than {} packages are included", limits::packages))};
            }
            known->second = static_cast<Index>(packages_.size());
            packages_.push_back(found);
            includes_.emplace_back();
            is_open.push_back(true);
            stack.push_back({known->second});
        } else if (is_new) {
            constexpr std::size_t most_hints = 20;
            missing_.push_back(package.diagnose_at(wanted.offset, code::package_not_found,
                                                   "cannot find package " + wanted.text(),
                                                   missing_.size() < most_hints ? finder.explain_missing(wanted) : ""));
        } else if (known->second != absent && is_open[known->second]) {
            std::vector<std::string> chain;
            for (auto visit = std::find_if(stack.begin(), stack.end(),
                                           [start = known->second](Visit v) { return v.package == start; });
                 visit != stack.end(); ++visit) {
                chain.push_back(packages_[visit->package]->text());
            }
            throw Error{package.diagnose_at(
                wanted.offset, code::package_cycle,
                fmt::format("a package includes itself: {} -> {}", fmt::join(chain, " -> "), wanted.text()))};
        }
        if (known->second != absent) {
            includes_[current].push_back(known->second);
        }
    }
}

std::vector<IncludeGraph::Index> IncludeGraph::walk(const std::vector<Index>& blockers) const
{
    std::vector<bool> is_blocker(packages_.size());
    for (const Index blocker : blockers) {
        is_blocker[blocker] = true;
    }
    std::vector<bool> met(packages_.size());
    std::vector<Index> order;
    for (std::vector<Index> stack{0}; !stack.empty();) {
        const Index package = stack.back();
        stack.pop_back();
        if (!met[package]) {
            met[package] = true;
            order.push_back(package);
            stack.insert(stack.end(), includes_[package].rbegin(),
                         is_blocker[package] ? includes_[package].rbegin() : includes_[package].rend());
        }
    }
    return order;
}

std::vector<std::uint64_t> IncludeGraph::reach(std::span<const std::vector<Index>* const> blockers) const
{
    std::vector<std::uint64_t> blocked(packages_.size());
    for (std::size_t bit = 0; bit < blockers.size(); ++bit) {
        for (const Index blocker : *blockers[bit]) {
            blocked[blocker] |= std::uint64_t{1} << bit;
        }
    }
    std::vector<std::uint64_t> met(packages_.size());
    met[0] = ~std::uint64_t{0};
    for (auto place = bottom_up_.rbegin(); place != bottom_up_.rend(); ++place) {
        const Index package = *place;
        for (const Index included : includes_[package]) {
            met[included] |= met[package] & ~blocked[package];
        }
    }
    return met;
}

} // namespace yangsmith
