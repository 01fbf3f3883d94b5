#include "compile/features.hpp"

#include "compile/libyang.hpp"
#include "util/text.hpp"

#include <fmt/format.h>
#include <libyang/libyang.h>

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

void set_feature(lysp_feature& feature, bool enabled)
{
    feature.flags = static_cast<std::uint16_t>(enabled ? feature.flags | LYS_FENABLED : feature.flags & ~LYS_FENABLED);
}

bool is_enabled(const lysp_feature& feature)
{
    return (feature.flags & LYS_FENABLED) != 0;
}

bool is_possible(const lysp_feature& feature)
{
    const auto conditions = sized(feature.iffeatures_c);
    return std::all_of(conditions.begin(), conditions.end(),
                       [](const auto& c) { return lysc_iffeature_value(&c) == LY_SUCCESS; });
}

void check_names(const std::string& module, const std::set<std::string>& wanted,
                 const std::vector<std::string>& defined)
{
    for (const auto& name : wanted) {
        if (std::find(defined.begin(), defined.end(), name) == defined.end()) {
            const std::string nearest = did_you_mean(name, defined);
            throw usage_error(fmt::format("module {} has no feature {}", module, quote(name)),
                              !nearest.empty()  ? nearest
                              : defined.empty() ? "it has none"
                                                : "it has " + list_of(defined, "and"));
        }
    }
}

} // namespace

void enable_features(const Context& context, const SchemaRequest& request)
{
    std::vector<lysp_feature*> optional;
    std::vector<std::pair<const lys_module*, lysp_feature*>> demanded;
    for (const lys_module* module : context.modules()) {
        const auto named = request.features.find(module->name);
        const bool wants_all = named != request.features.end() && named->second.contains("*");
        const bool is_named = named != request.features.end() && !wants_all;
        std::vector<std::string> defined;
        std::uint32_t position = 0;
        for (lysp_feature* feature = nullptr;
             (feature = lysp_feature_next(feature, module->parsed, &position)) != nullptr;) {
            defined.emplace_back(feature->name);
            set_feature(*feature, is_named && named->second.contains(feature->name));
            if (is_enabled(*feature)) {
                demanded.emplace_back(module, feature);
            } else if (wants_all || (!is_named && request.other_features)) {
                optional.push_back(feature);
            }
        }
        if (is_named && request.check_features) {
            check_names(module->name, named->second, defined);
        }
    }

    // "All features" can be contradictory. YANG allows no cycle among features, so setting each by its conditions
    // settles after at most as many rounds as there are features.
    for (std::size_t round = 0, changes = 1; changes > 0 && round <= optional.size(); ++round) {
        changes = 0;
        for (lysp_feature* feature : optional) {
            changes += is_enabled(*feature) != is_possible(*feature) ? 1 : 0;
            set_feature(*feature, is_possible(*feature));
        }
    }
    for (const auto& [module, feature] : demanded) {
        if (!is_possible(*feature)) {
            std::vector<std::string> conditions;
            for (const auto& condition : sized(feature->iffeatures)) {
                conditions.push_back(quote(condition.str));
            }
            throw usage_error(fmt::format("feature {}:{} cannot be enabled", module->name, feature->name),
                              "it needs " + list_of(conditions, "and"));
        }
    }
}

} // namespace yangsmith
