#include "compile/repairs/rules.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::repair {
namespace {

/// The substatements that a node has, as refinements and deviations change them.
class Properties {
public:
    explicit Properties(const NodeOutline& node) : is_leaf_list_{node.keyword == "leaf-list"}
    {
        if (node.statement != nullptr && node.statement->keyword == node.keyword) {
            add_all(*node.statement);
        }
    }

    /// Whether a node can have it only once.
    bool is_single(std::string_view keyword) const
    {
        return keyword == "units" || (keyword == "default" && !is_leaf_list_) || has_implicit_value(keyword);
    }

    static bool has_implicit_value(std::string_view keyword)
    {
        return keyword == "config" || keyword == "mandatory" || keyword == "min-elements" || keyword == "max-elements";
    }

    bool has(std::string_view keyword) const
    {
        return std::any_of(all_.begin(), all_.end(), [&](const Statement* one) { return one->keyword == keyword; });
    }

    void add(const Statement& property)
    {
        std::erase_if(
            all_, [&](const Statement* one) { return one->keyword == property.keyword && is_single(one->keyword); });
        all_.push_back(&property);
    }

    void add_all(const Statement& holder)
    {
        for_each_child(holder, [this](const Statement& property) { add(property); });
    }

    /// False if it is not there.
    bool remove(const Statement& property)
    {
        return std::erase_if(all_, [&](const Statement* one) {
                   return one->keyword == property.keyword &&
                          respaced(one->argument, "") == respaced(property.argument, "");
               }) > 0;
    }

private:
    bool is_leaf_list_;
    std::vector<const Statement*> all_;
};

bool removes_node(const Statement& deviation)
{
    return std::any_of(deviation.children.begin(), deviation.children.end(), [](const Statement& deviate) {
        return !deviate.is_dropped && deviate.keyword == "deviate" && deviate.argument == "not-supported";
    });
}

/// Gives each property that has the wrong verb a `deviate` of its own, behind this one.
void mend(std::list<Statement>::iterator deviate, Properties& properties, Draft& draft)
{
    const std::string_view verb = deviate->argument;
    for_each_child(*deviate, [&](Statement& property) {
        const std::string_view keyword = property.keyword;
        if (verb == "delete") {
            if (!Properties::has_implicit_value(keyword) && keyword != "type" && !properties.remove(property)) {
                draft.remark(Severity::error, property, fmt::format("the target has no such {} to delete", keyword));
                property.is_dropped = true;
            }
            return;
        }
        const std::string_view fitting = properties.has(keyword) ? "replace" : "add";
        if (!properties.is_single(keyword) || verb == fitting) {
            properties.add(property);
            return;
        }
        // Whether a property "exists" when it has its default or inherited value is disputed.
        const bool is_disputed = Properties::has_implicit_value(keyword) && (fitting == "add" || keyword == "config");
        draft.remark(is_disputed ? Severity::warning : Severity::error, property,
                     fmt::format("the target has {} {} statement", fitting == "add" ? "no" : "its own", keyword),
                     fmt::format("write \"deviate {}\"", fitting));
        auto& siblings = deviate->parent->children;
        deviate->parent->add("deviate", std::string{fitting}).add_copy(property);
        siblings.splice(std::next(deviate), siblings, std::prev(siblings.end()));
        property.is_dropped = true;
    });
}

} // namespace

void deviation(Statement& statement, Draft& draft)
{
    const NodeOutline* target = draft.nodes().target_of(statement);
    if (target == nullptr) {
        return;
    }
    // Nothing else matters of a node that is removed, itself or with an ancestor.
    for (const NodeOutline* node = target; node != nullptr; node = node->parent) {
        for (const auto& other : node->amendments) {
            if (other.statement != &statement && !other.statement->is_dropped && removes_node(*other.statement)) {
                statement.is_dropped = true;
                return;
            }
        }
    }
    Properties properties{*target};
    for (const auto& earlier : target->amendments) {
        if (earlier.statement->keyword == "refine") {
            properties.add_all(*earlier.statement);
        }
        auto& deviates = earlier.statement->children;
        for (auto deviate = deviates.begin(); earlier.statement->keyword == "deviation" && deviate != deviates.end();
             ++deviate) {
            if (deviate->keyword == "deviate" && !deviate->is_dropped && !earlier.statement->is_dropped) {
                mend(deviate, properties, draft);
            }
        }
        if (earlier.statement == &statement) {
            break;
        }
    }
}

} // namespace yangsmith::repair
