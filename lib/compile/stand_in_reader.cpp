#include "compile/stand_in_reader.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

const Prefixes& StandInReader::prefixes_of(const ModuleText& text)
{
    const Prefixes*& known = prefixes_[&text];
    if (known == nullptr) {
        Prefixes& prefixes = schema_.prefixes.emplace_back();
        for (const auto& [prefix, import] : text.imports()) {
            if (const Module* module = schema_.module(import->argument)) {
                prefixes.bindings.emplace_back(prefix, module);
            }
        }
        std::sort(prefixes.bindings.begin(), prefixes.bindings.end(),
                  [](const auto& a, const auto& b) { return a.first < b.first; });
        prefixes.bindings.emplace(prefixes.bindings.begin(), text.own_prefix(), schema_.module(text.module_name()));
        known = &prefixes;
    }
    return *known;
}

const Expression& StandInReader::expression(const StandIn& stand_in)
{
    const Expression*& known = expressions_[&stand_in];
    if (known == nullptr) {
        known = &schema_.expressions.emplace_back(stand_in.argument,
                                                  prefixes_of(draft_.modules.text_of(*stand_in.statement)),
                                                  std::string{stand_in.statement->child_argument("error-message")});
        origins_[known] = stand_in.statement;
    }
    return *known;
}

const Pattern& StandInReader::pattern(const StandIn& stand_in)
{
    const std::string_view message = stand_in.statement->child_argument("error-message");
    const bool is_posix = draft_.modules.text_of(*stand_in.statement).has_posix_patterns();
    const Pattern*& known = patterns_[{stand_in.argument, stand_in.is_inverted, is_posix, message}];
    return *(known = known != nullptr ? known
                                      : &schema_.patterns.emplace_back(stand_in.argument, stand_in.is_inverted,
                                                                       std::string{message}, is_posix));
}

std::string StandInReader::qualified_default(const SchemaNode& leaf, std::string written)
{
    // libyang has seen to it, unless it took the identityref for the string that stands in for a pattern or leafref.
    if (std::none_of(leaf.members.begin(), leaf.members.end(), [&](const Member& member) {
            return member.type->base == BaseType::identityref && (leaf.is_union || member.leafref != nullptr);
        })) {
        return written;
    }
    if (!defaults_) {
        auto& all = defaults_.emplace();
        for (const ModuleText* text : draft_.modules.texts) {
            for_each_statement(text->module(), [&](const Statement& statement) {
                if (statement.keyword == "default") {
                    all.emplace(statement.argument, text);
                }
            });
        }
    }
    const auto [prefix, name] = split_prefix(written);
    const Identity* meant = nullptr;
    for (auto [entry, end] = defaults_->equal_range(written); entry != end; ++entry) {
        const Module* module = schema_.module(entry->second->module_for(prefix));
        const Identity* identity = module != nullptr ? find_or_null(module->identities, name) : nullptr;
        meant = identity != nullptr && (meant == nullptr || entry->second->module_name() == leaf.module->name)
                    ? identity
                    : meant;
    }
    return meant != nullptr ? meant->qualified_name : written;
}

NodeOutline* outline_of(const SchemaNode& node, NodeOutlines& outlines)
{
    if (node.schema_parent == nullptr) {
        return node.kind == NodeKind::root ? &outlines.root() : nullptr;
    }
    NodeOutline* parent = outline_of(*node.schema_parent, outlines);
    if (parent == &outlines.root() && node.scope == Scope::structure) {
        for (NodeOutline* wrapper : outlines.children(*parent)) {
            if (wrapper->name != as_written(std::string{wrapper->name}) &&
                outlines.child(*wrapper, node.module->name, node.name) != nullptr) {
                parent = wrapper;
            }
        }
    }
    return parent != nullptr ? outlines.child(*parent, node.module->name, node.name) : nullptr;
}

} // namespace yangsmith
