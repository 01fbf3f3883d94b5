#include "sid/sid_table.hpp"
#include "io/hints.hpp"

namespace yangsmith {
namespace {

std::string name_of(const SidTable::Item& item)
{
    return item.node != nullptr ? item.node->schema_path() : "the identity " + item.identity->qualified_name;
}

} // namespace

SidTable::SidTable(const Schema& schema, const std::vector<const Module*>& modules, SidFinder& finder)
    : node_sids_(schema.nodes.size(), none)
    , identity_sids_(schema.identities.size(), none)
{
    for (const Module* module : modules) {
        files_[module] = finder.find(*module);
    }
    for (const auto& node : schema.nodes) {
        const SidFile* file = node.is_in_tree() ? find_or_null(files_, node.module) : nullptr;
        if (const SidItem* item = file != nullptr ? file->find(node) : nullptr) {
            bind(item->sid, {&node, nullptr});
        }
    }
    for (const auto& identity : schema.identities) {
        const SidFile* file = find_or_null(files_, identity.module);
        if (const SidItem* item = file != nullptr ? file->find(ItemNamespace::identity, identity.name) : nullptr) {
            bind(item->sid, {nullptr, &identity});
        }
    }
}

void SidTable::bind(Sid sid, Item item)
{
    const auto slot = [this](const Item& of) -> Sid& {
        return of.node != nullptr ? node_sids_[of.node->index] : identity_sids_[of.identity->index];
    };
    const auto [first, is_new] = items_.emplace(sid, item);
    slot(first->second) = is_new ? sid : none;
    if (!is_new) {
        conflicts_[sid] = {&code::sid_conflict,
                           fmt::format("SID {} stands for both {} and {}", sid, name_of(first->second), name_of(item)),
                           hints::run_sid_check};
    }
}

const SidTable::Item* SidTable::find(Sid sid) const
{
    const auto found = items_.find(sid);
    return found == items_.end() || (!conflicts_.empty() && conflicts_.contains(sid)) ? nullptr : &found->second;
}

void SidTable::add_files_used(FileSet& files) const
{
    for (const auto& [module, file] : files_) {
        if (file != nullptr) {
            files.insert(file->source->name());
        }
    }
}

Problem SidTable::explain_missing(const Module& module, const std::string& what, const SidItem* item) const
{
    if (item != nullptr) {
        return conflicts_.at(item->sid);
    }
    const SidFile* file = find_or_null(files_, &module);
    if (file == nullptr) {
        return {&code::sid_file_not_found, fmt::format("there is no .sid file for module {}", module.name),
                hints::get_sid_file};
    }
    return {&code::missing_sid,
            fmt::format("{} of module {} has no SID in {}", what, module.name, file->source->name()),
            fmt::format(hints::add_with_sid_update,
                        file->module.revision != module.revision
                            ? fmt::format("that file is for {}, not {}; ", file->module.text(), module.text())
                            : "")};
}

Problem SidTable::explain(const SchemaNode& node) const
{
    const SidFile* file = find_or_null(files_, node.module);
    return explain_missing(*node.module, node.path(), file != nullptr ? file->find(node) : nullptr);
}

Problem SidTable::explain(const Identity& identity) const
{
    const SidFile* file = find_or_null(files_, identity.module);
    return explain_missing(*identity.module, "the identity " + identity.qualified_name,
                           file != nullptr ? file->find(ItemNamespace::identity, identity.name) : nullptr);
}

std::optional<Problem> SidTable::explain(Sid sid) const
{
    if (const auto conflict = conflicts_.find(sid); conflict != conflicts_.end()) {
        return conflict->second;
    }
    std::optional<Problem> problem;
    for (const auto& [module, file] : files_) {
        for (std::size_t i = 0; file != nullptr && i < file->items.size(); ++i) {
            const SidItem& item = file->items[i];
            if (item.sid != sid) {
                continue;
            }
            const bool is_usable = item.kind == ItemNamespace::data || item.kind == ItemNamespace::identity;
            Problem own{&code::unknown_sid,
                        fmt::format("SID {} is the {} {}", sid, to_text(item.kind), item.identifier)};
            if (is_usable) {
                own.message = fmt::format("SID {} is {} in {}, which the schema does not have", sid, item.identifier,
                                          file->source->name());
                own.hint = fmt::format("it may need a feature that is not enabled, or another revision than {}",
                                       module->text());
            }
            // The files are in no order, and the message must not depend on it.
            problem = problem && problem->message < own.message ? problem : own;
        }
    }
    return problem;
}

} // namespace yangsmith
