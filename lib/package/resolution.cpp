// §4 resolves each included package and merges the results, which takes quadratic time when includes are shared.
// The same result comes from asking, for each thing, which entries for it the top can see: an entry is hidden if every
// way to it leads through a package that replaces or excludes the thing.
#include "package/resolution.hpp"

#include "package/mount_path.hpp"
#include "package/version.hpp"
#include "util/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

namespace yangsmith {
namespace {

using Index = IncludeGraph::Index;

/// All entries for one module, import-only module version, feature, package or part of a mount.
struct Contest {
    struct Entry {
        Index package;
        const Reference* reference;
    };

    std::vector<Entry> entries;
    /// Packages that hide what they include, whether or not they have an entry themselves.
    std::vector<Index> blockers;
    /// Whether any of those hides it without putting something in its place.
    bool can_vanish = false;
};
using Contests = std::map<std::string, Contest>;

void merge_locations(std::vector<std::string>& into, const std::vector<std::string>& more)
{
    for (const auto& location : more) {
        if (std::find(into.begin(), into.end(), location) == into.end()) {
            into.push_back(location);
        }
    }
}

class Resolver {
public:
    Resolver(PackageFinder& finder, std::vector<std::string>& enclosing, std::size_t& mounts_left)
        : finder_{finder}
        , enclosing_{enclosing}
        , mounts_left_{mounts_left}
    {
    }

    Resolution run(const std::vector<Reference>& roots, const Package* referrer,
                   const std::vector<ResolvedEntry>& features, bool lists_roots)
    {
        graph_ = result_.graph = std::make_shared<const IncludeGraph>(roots, referrer, finder_);
        result_.missing = graph_->missing();
        for (const Index root : graph_->includes(0)) {
            result_.roots.push_back(graph_->packages()[root]);
        }
        for (Index i = lists_roots ? 0 : 1; i < graph_->packages().size(); ++i) {
            collect(i);
        }
        for (Index i = 1; i < graph_->packages().size(); ++i) {
            collect_exclusions(i);
        }
        result_.packages = decide(packages_);
        result_.modules = decide(modules_);
        result_.import_only_modules = decide(import_only_);
        result_.features = decide(features_);
        for (const auto& feature : features) {
            if (!result_.has_feature(feature.name)) {
                result_.features.insert(
                    std::partition_point(result_.features.begin(), result_.features.end(),
                                         [&](const auto& other) { return other.name < feature.name; }),
                    feature);
            }
        }
        find_unmet_dependencies();
        resolve_mounts(roots);
        return std::move(result_);
    }

private:
    struct MountContests {
        Contests place;
        Contests packages;
        Contests features;
        Contests parent_references;
        /// The packages that set `inherit-packages` to false.
        std::vector<Index> fresh_starts;
    };

    /// With `replaces`, it takes the place of what the package's includes have under that key.
    static void enter(Contests& contests, const std::string& key, Index package, const Reference& reference,
                      bool replaces)
    {
        Contest& contest = contests[key];
        contest.entries.push_back({package, &reference});
        if (replaces) {
            contest.blockers.push_back(package);
        }
    }

    void enter(Contests& contests, Index package, const Located& value)
    {
        enter(contests, value.text, package,
              plain_values_.emplace_back(Reference{value.text, "", {}, {}, value.offset}), false);
    }

    void collect(Index i)
    {
        const Package& package = *graph_->packages()[i];
        result_.warnings.insert(result_.warnings.end(), package.warnings.begin(), package.warnings.end());
        // The top stands for no definition, so it has no locations to put in place of others.
        for (const auto& included : package.packages) {
            enter(packages_, included.name + " " + included.version, i, included,
                  i != 0 || !included.locations.empty());
        }
        for (const auto& module : package.modules) {
            enter(modules_, module.name, i, module, true);
        }
        for (const auto& module : package.import_only_modules) {
            enter(import_only_, module.name + " " + module.version, i, module, true);
        }
        for (const auto& feature : package.features) {
            enter(features_, i, feature);
        }
        for (const auto& entry : package.mounts) {
            MountContests& mount = mounts_[MountPath{entry.path}.xpath()];
            enter(mount.place, i, {entry.path, entry.offset});
            for (const auto& mounted : entry.packages) {
                enter(mount.packages, mounted.text(), i, mounted, true);
            }
            std::for_each(entry.additional_features.begin(), entry.additional_features.end(),
                          [&](const Located& value) { enter(mount.features, i, value); });
            std::for_each(entry.parent_references.begin(), entry.parent_references.end(),
                          [&](const Located& value) { enter(mount.parent_references, i, value); });
            if (!entry.inherit_packages) {
                mount.fresh_starts.push_back(i);
            }
        }
    }

    /// Takes a package's own entries and those of its includes out of each contest whose key starts with `start`.
    template <typename Fits> static void exclude(Contests& contests, const std::string& start, Index package, Fits fits)
    {
        for (auto found = contests.lower_bound(start); found != contests.end() && found->first.starts_with(start);
             ++found) {
            if (Contest& contest = found->second; fits(std::string_view{found->first}.substr(start.size()))) {
                std::erase_if(contest.entries, [&](const Contest::Entry& entry) { return entry.package == package; });
                contest.blockers.push_back(package);
                contest.can_vanish = true;
            }
        }
    }

    void collect_exclusions(Index i)
    {
        const Package& package = *graph_->packages()[i];
        const auto exactly = [](std::string_view rest) { return rest.empty(); };
        for (const auto& module : package.excluded_modules) {
            exclude(modules_, module.text, i, exactly);
            exclude(features_, module.text + ":", i, [](std::string_view) { return true; });
        }
        for (const auto& module : package.excluded_import_only_modules) {
            exclude(import_only_, module.name + " ", i,
                    [&](std::string_view version) { return module.covers(version); });
        }
        for (const auto& feature : package.excluded_features) {
            exclude(features_, feature.text, i, exactly);
        }
    }

    static bool all_alike(const std::vector<Contest::Entry>& entries)
    {
        return std::all_of(entries.begin(), entries.end(), [&](const Contest::Entry& entry) {
            return entry.reference->has_same_content(*entries[0].reference);
        });
    }

    /// Drops the entries that the top cannot see, where that can matter.
    void drop_hidden(Contests& contests) const
    {
        std::vector<Contest*> open;
        for (auto& [key, contest] : contests) {
            if (contest.can_vanish || !all_alike(contest.entries)) {
                open.push_back(&contest);
            }
        }
        for (std::size_t first = 0; first < open.size(); first += 64) {
            std::vector<const std::vector<Index>*> blockers;
            for (std::size_t i = first; i < std::min(first + 64, open.size()); ++i) {
                blockers.push_back(&open[i]->blockers);
            }
            const auto met = graph_->reach(blockers);
            for (std::size_t bit = 0; bit < blockers.size(); ++bit) {
                std::erase_if(open[first + bit]->entries,
                              [&](const Contest::Entry& entry) { return (met[entry.package] >> bit & 1U) == 0; });
            }
        }
    }

    /// Keeps the entries with the highest version, in the order in which the top meets them.
    void keep_best(Contest& contest) const
    {
        auto& entries = contest.entries;
        const auto order = [](const Contest::Entry& a, const Contest::Entry& b) {
            return std::is_lt(compare_versions(a.reference->version, b.reference->version));
        };
        const Contest::Entry best = *std::max_element(entries.begin(), entries.end(), order);
        std::erase_if(entries, [&](const Contest::Entry& entry) { return order(entry, best); });
        const auto has_includes = [this](Index package) { return !graph_->includes(package).empty(); };
        if (!all_alike(entries) && std::any_of(contest.blockers.begin(), contest.blockers.end(), has_includes)) {
            std::vector<std::size_t> rank(graph_->packages().size());
            std::size_t next = 0;
            for (const Index package : graph_->walk(contest.blockers)) {
                rank[package] = next++;
            }
            std::stable_sort(entries.begin(), entries.end(),
                             [&](const auto& a, const auto& b) { return rank[a.package] < rank[b.package]; });
        }
    }

    void merge(ResolvedEntry& winner, const Contest::Entry& entry)
    {
        const Reference& other = *entry.reference;
        const Package& package = *graph_->packages()[entry.package];
        if (other.version != winner.version) {
            result_.warnings.push_back(package.diagnose_at(
                other.offset, code::version_tie,
                fmt::format("{} and {} compare equal; the one that comes first is taken", winner.text(), other.text()),
                "list the one that is meant in the including package"));
            return;
        }
        merge_locations(winner.locations, other.locations);
        for (const auto& submodule : other.submodules) {
            Reference* known = first_named(winner.submodules, submodule.name);
            if (known == nullptr) {
                winner.submodules.push_back(submodule);
            } else if (known->version == submodule.version) {
                merge_locations(known->locations, submodule.locations);
            } else {
                result_.warnings.push_back(
                    package.diagnose_at(submodule.offset, code::conflicting_metadata,
                                        fmt::format("{} has {} here, but {} in {}", winner.text(), submodule.text(),
                                                    known->text(), winner.origin->text())));
            }
        }
    }

    std::vector<ResolvedEntry> decide(Contests& contests)
    {
        drop_hidden(contests);
        std::vector<ResolvedEntry> winners;
        for (auto& [key, contest] : contests) {
            if (!contest.entries.empty()) {
                keep_best(contest);
                const auto& [package, reference] = contest.entries.front();
                ResolvedEntry& winner = winners.emplace_back(ResolvedEntry{*reference, graph_->packages()[package]});
                std::for_each(contest.entries.begin() + 1, contest.entries.end(),
                              [&](const auto& entry) { merge(winner, entry); });
            }
        }
        return winners;
    }

    void find_unmet_dependencies()
    {
        std::set<std::string> met;
        for (const Package* package : graph_->packages()) {
            met.insert(package->text());
        }
        for (const Package* package : graph_->packages()) {
            for (const auto& needed : package->depends_on) {
                if (met.insert(needed.text()).second) {
                    result_.unmet_dependencies.push_back({needed, package});
                }
            }
        }
    }

    void resolve_mounts(const std::vector<Reference>& roots)
    {
        std::string own;
        for (const auto& root : roots) {
            own += root.text() + " ";
        }
        // A package may mount itself, as a logical network element does. That goes on for ever, and is shown once.
        if (std::find(enclosing_.begin(), enclosing_.end(), own) != enclosing_.end()) {
            return;
        }
        enclosing_.push_back(own);
        for (auto& [path, contests] : mounts_) {
            result_.mounts.push_back(resolve_mount(contests));
            const Resolution& inner = *result_.mounts.back().schema;
            result_.missing.insert(result_.missing.end(), inner.missing.begin(), inner.missing.end());
            result_.warnings.insert(result_.warnings.end(), inner.warnings.begin(), inner.warnings.end());
        }
        enclosing_.pop_back();
    }

    ResolvedMount resolve_mount(MountContests& contests)
    {
        for (Contests* part : {&contests.packages, &contests.features, &contests.parent_references}) {
            for (auto& [key, contest] : *part) {
                contest.blockers.insert(contest.blockers.end(), contests.fresh_starts.begin(),
                                        contests.fresh_starts.end());
                contest.can_vanish = !contests.fresh_starts.empty();
            }
        }
        ResolvedMount mount{decide(contests.place).front(), decide(contests.packages), decide(contests.features),
                            decide(contests.parent_references), nullptr};
        if (mounts_left_-- == 0 || enclosing_.size() > limits::schema_chain) {
            throw Error{mount.place.diagnose_at(
                code::limit_exceeded, fmt::format("there are more than {} mounts, or more than {} within each other",
                                                  limits::mounts, limits::schema_chain))};
        }
        // Ties are decided by the order of the lists: what is inherited comes first.
        std::map<const Package*, std::size_t> position;
        for (const Index package : graph_->bottom_up()) {
            position.emplace(graph_->packages()[package], position.size());
        }
        std::stable_sort(mount.packages.begin(), mount.packages.end(), [&](const auto& a, const auto& b) {
            return std::pair{position[a.origin], a.offset} < std::pair{position[b.origin], b.offset};
        });
        std::vector<Reference> roots;
        for (const auto& mounted : mount.packages) {
            if (finder_.find(mounted, mounted.origin) != nullptr) {
                roots.push_back(mounted);
            } else {
                result_.missing.push_back(mounted.diagnose_at(code::package_not_found,
                                                              "cannot find package " + mounted.text(),
                                                              finder_.explain_missing(mounted)));
            }
        }
        mount.schema = std::make_shared<const Resolution>(
            Resolver{finder_, enclosing_, mounts_left_}.run(roots, nullptr, mount.additional_features, true));
        return mount;
    }

    PackageFinder& finder_;
    std::vector<std::string>& enclosing_;
    std::size_t& mounts_left_;
    std::shared_ptr<const IncludeGraph> graph_;
    Resolution result_;
    Contests packages_;
    Contests modules_;
    Contests import_only_;
    Contests features_;
    std::map<std::string, MountContests> mounts_;
    std::deque<Reference> plain_values_;
};

const ResolvedEntry* entry_named(const std::vector<ResolvedEntry>& entries, std::string_view name)
{
    const auto found = std::partition_point(entries.begin(), entries.end(),
                                            [&](const ResolvedEntry& entry) { return entry.name < name; });
    return found != entries.end() && found->name == name ? &*found : nullptr;
}

} // namespace

const ResolvedEntry* Resolution::module(std::string_view name) const
{
    return entry_named(modules, name);
}

bool Resolution::has_feature(std::string_view name) const
{
    return entry_named(features, name) != nullptr;
}

std::map<std::string, const Package*> Resolution::definitions() const
{
    std::map<std::string, const Package*> all;
    for (const Package* package : std::span{graph->packages()}.subspan(1)) {
        all.emplace(package->text(), package);
    }
    for (const auto& mount : mounts) {
        all.merge(mount.schema->definitions());
    }
    return all;
}

Resolution resolve(const std::vector<Reference>& roots, const Package* referrer, PackageFinder& finder,
                   const std::vector<ResolvedEntry>& features)
{
    std::vector<std::string> enclosing;
    std::size_t mounts_left = limits::mounts;
    return Resolver{finder, enclosing, mounts_left}.run(roots, referrer, features, roots.size() != 1);
}

} // namespace yangsmith
