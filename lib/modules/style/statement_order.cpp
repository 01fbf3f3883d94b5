#include "modules/style/style_checks.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// The grammar of RFC 7950 §14. Keywords with a comma between them may mix; "*" stands for all that are not named.
constexpr std::pair<std::string_view, std::string_view> canonical_orders[] = {
    {"module submodule",
     "yang-version namespace prefix belongs-to import,include organization contact description reference revision *"},
    {"import include", "prefix revision-date description reference"},
    {"type", "fraction-digits range length pattern path require-instance *"},
    {"deviation", "description reference deviate"},
    {"deviate", "type units must unique default config mandatory min-elements max-elements"},
    {"refine", "if-feature must presence default config mandatory min-elements max-elements description reference"},
    // All others agree with one order.
    {"", "argument modifier error-message error-app-tag when if-feature base value position type units must key unique "
         "presence default config "
         "mandatory min-elements max-elements ordered-by status description reference typedef,grouping refine input  "
         "output *"}};

std::size_t rank_of(std::string_view keyword, const std::vector<std::string_view>& order)
{
    const auto names = [](std::string_view wanted) {
        return [wanted](std::string_view group) {
            return cut(group, ',').first == wanted || cut(group, ',').second == wanted;
        };
    };
    auto found = std::find_if(order.begin(), order.end(), names(keyword));
    found = found != order.end() ? found : std::find_if(order.begin(), order.end(), names("*"));
    return static_cast<std::size_t>(found - order.begin());
}

} // namespace

void check_statement_order(StyleFindings& findings)
{
    for_each_yang_statement(findings.text, [&](const Statement& parent) {
        if (parent.children.size() < 2 || parent.is_extension()) {
            return;
        }
        const auto* rule = std::find_if(std::begin(canonical_orders), std::end(canonical_orders) - 1,
                                        [&](const auto& one) { return is_one_of(parent.keyword, one.first); });
        const auto order = split(rule->second);

        const auto rank = [&](const Statement& child) { return rank_of(child.keyword, order); };
        const Statement* furthest = nullptr;
        for (const Statement& child : parent.children) {
            if (child.is_extension()) {
                continue;
            }
            // Many published modules describe a node below its children, which pyang lets pass.
            const bool is_customary = furthest != nullptr && child.is_prose() && parent.parent != nullptr &&
                                      (furthest->is_node() || furthest->keyword == "uses");
            if (is_customary) {
                continue;
            }
            if (furthest != nullptr && rank(child) < rank(*furthest)) {
                findings.add(child, code::statement_order,
                             fmt::format("{} should come before {} (RFC 8407 §4)", quote(child.keyword),
                                         quote(furthest->keyword)),
                             "the canonical order is that of RFC 7950 §14");
            } else {
                furthest = &child;
            }
        }
    });
}

} // namespace yangsmith
