#include "xpath/query.hpp"

#include "xpath/schema_paths.hpp"

namespace yangsmith {

Query::Query(std::string_view text, const Schema& schema) : schema_{schema}, expression_{std::string{text}, prefixes_}
{
    if (std::string why; !xpath::parse(text, why)) {
        throw usage_error(fmt::format("{} is not XPath: {}", quote(text, 200), why));
    }
    prefixes_.is_open = true;
    for (const Module& module : schema.modules) {
        if (schema.module(module.name) == &module) {
            prefixes_.bindings.emplace_back(module.name, &module);
        }
    }
}

std::vector<std::pair<std::string, std::string>> Query::doubts() const
{
    auto doubts = follow_in_schema(expression_, schema_, schema_.root(), schema_.root()).doubts;
    bool has_unknown_module = false;
    for (const std::string& prefix : expression_.parsed().prefixes) {
        std::vector<std::string> names;
        std::string hint;
        for (const auto& [name, module] : prefixes_.bindings) {
            names.push_back(name);
            hint = module->prefix == prefix ? fmt::format("a prefix is the name of a module, such as {}", name) : hint;
        }
        if (prefixes_.module_for(prefix) == nullptr) {
            // The names below one of that module are unknown as well.
            doubts.resize(std::exchange(has_unknown_module, true) ? doubts.size() : 0);
            doubts.emplace_back(fmt::format("the data has nothing of a module {}", quote(prefix)),
                                hint.empty() ? did_you_mean(prefix, names) : hint);
        }
    }
    std::sort(doubts.begin(), doubts.end());
    doubts.erase(std::unique(doubts.begin(), doubts.end()), doubts.end());
    return doubts;
}

} // namespace yangsmith
