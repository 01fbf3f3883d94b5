#include "data/loose_names.hpp"

namespace yangsmith {

std::vector<std::string> owners_of(const SchemaNode& parent, std::string_view prefix, std::string_view name,
                                   Inference& inference)
{
    if (prefix.empty() && parent.module != nullptr && parent.child(name) != nullptr) {
        return {parent.module->name};
    }
    // Which modules are loaded says little about a top-level name, as others bring them along.
    std::vector<std::string> modules =
        parent.module == nullptr ? inference.modules_with_child(parent, prefix, name) : std::vector<std::string>{};
    const bool is_found = !modules.empty();
    for (const SchemaNode* child : parent.children) {
        if (!is_found && child->name == name && (prefix.empty() || child->module->prefix == prefix)) {
            modules.push_back(child->module->name);
        }
    }
    return modules.empty() && parent.module != nullptr ? inference.modules_with_child(parent, prefix, name) : modules;
}

const SchemaNode* guess_child(const Schema& schema, const SchemaNode& parent, ModuleGuess question,
                              Inference& inference)
{
    const std::string name = question.name;
    const std::string key =
        question.modules.size() > 1 ? fmt::format("{}/{} {}", parent.path(), name, question.has_default) : "";
    const std::string owner = key.empty() ? question.modules.at(0) : inference.guess(key, std::move(question));
    const Module* module = schema.module(owner);
    if (module != nullptr && module->implemented) {
        return parent.child(*module, name);
    }
    inference.want_module(owner);
    return nullptr;
}

} // namespace yangsmith
