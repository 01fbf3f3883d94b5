#include "compile/schema_request.hpp"

#include "util/hash.hpp"

#include <fmt/format.h>

namespace yangsmith {

SchemaRequest SchemaRequest::whole() const
{
    SchemaRequest request = *this;
    for (auto& module : request.modules) {
        module.on_demand = false;
    }
    return request;
}

std::string SchemaRequest::key() const
{
    std::set<std::string> parts;
    for (const auto& module : modules) {
        const std::string file = module.file == nullptr ? ""
                                                        : fmt::format("{} {}", module.file->path.native(),
                                                                      digest_of(module.file->content.value_or("")));
        parts.insert(fmt::format("{}@{} {} {} {} {}", module.name, module.version, module.implement, module.on_demand,
                                 module.xml_namespace, file));
    }
    for (const auto& [module, enabled] : features) {
        parts.insert(fmt::format("{}:{}", module, fmt::join(enabled, ",")));
    }
    return fmt::format("{} {} {} {} {} {}", other_features, check_features, all_nodes, lenient, ignores_if_feature,
                       fmt::join(parts, "\n"));
}

} // namespace yangsmith
