#include "sid/sid_types.hpp"

#include "io/hints.hpp"
#include "sid/sid_document.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace yangsmith {
namespace {

/// The same for equal values, whatever the order of members and the spelling of numbers.
std::string outline_of(const AnyValue& value)
{
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < value.items.size(); ++i) {
        parts.push_back((value.keys.empty() ? "" : value.keys[i].text + ": ") + outline_of(value.items[i]));
    }
    if (value.kind == AnyValue::Kind::object) {
        std::sort(parts.begin(), parts.end());
        return fmt::format("{{{}}}", fmt::join(parts, ", "));
    }
    // The members of a union may be in any order, and repeated. Keys may not.
    if (!value.items.empty() && !is_digit((value.items[0].text + " ")[0])) {
        std::sort(parts.begin(), parts.end());
        parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
    }
    return value.kind == AnyValue::Kind::array ? fmt::format("[{}]", fmt::join(parts, ", ")) : value.text;
}

AnyValue type_member(const SchemaNode& leaf)
{
    AnyValue all = AnyValue::of(AnyValue::Kind::array);
    for (const Member& member : leaf.members) {
        const Type& type = *member.type;
        AnyValue one =
            type.base == BaseType::enumeration ? AnyValue::of(AnyValue::Kind::object) : AnyValue::string(type.name);
        for (std::size_t i = 0; type.base == BaseType::enumeration && i < type.labels.size(); ++i) {
            one.add(std::to_string(type.labels[i].number), AnyValue::string(type.labels[i].name));
        }
        if (std::none_of(all.items.begin(), all.items.end(),
                         [&](const AnyValue& known) { return outline_of(known) == outline_of(one); })) {
            all.items.push_back(std::move(one));
        }
    }
    // As in the files of the pyang fork that began this.
    std::sort(all.items.begin(), all.items.end(),
              [](const AnyValue& a, const AnyValue& b) { return outline_of(a) < outline_of(b); });
    return leaf.is_union ? all : all.items.at(0);
}

bool is_resolved(const AnyValue& type)
{
    return type.kind == AnyValue::Kind::array
               ? std::all_of(type.items.begin(), type.items.end(), is_resolved)
               : type.kind != AnyValue::Kind::string ||
                     is_one_of(type.text, "int8 int16 int32 int64 uint8 uint16 uint32 uint64 decimal64 string boolean "
                                          "bits binary identityref empty instance-identifier");
}

/// What the module says.
struct WantedTypes {
    WantedTypes(const AnyValue& content, const SidFile& file, const Schema& schema, const Module& module)
    {
        std::map<Sid, AnyValue> lists;
        for (const SchemaNode& node : schema.nodes) {
            const SidItem* item = node.is_in_tree() && node.module == &module ? file.find(node) : nullptr;
            if (item != nullptr && node.is_leaf_or_leaf_list() && !node.is_unchecked) {
                types.emplace(item - file.items.data(), type_member(node));
            }
            if (item != nullptr && !node.is_leaf_or_leaf_list()) {
                untyped.push_back(static_cast<std::size_t>(item - file.items.data()));
            }
            for (std::size_t i = 0; item != nullptr && i < node.keys.size(); ++i) {
                if (const SidItem* key = file.find(*node.keys[i])) {
                    lists.try_emplace(item->sid, AnyValue::of(AnyValue::Kind::array))
                        .first->second.items.push_back(AnyValue::of(AnyValue::Kind::number, std::to_string(key->sid)));
                }
            }
        }
        for (auto& [sid, own] : lists) {
            keys.add(std::to_string(sid), std::move(own));
        }
        const AnyValue* items = content.find(items_name = content.find("item") != nullptr ? "item" : "items");
        has_types = file.form != SidFile::Form::draft_2016 && items != nullptr &&
                    std::any_of(items->items.begin(), items->items.end(),
                                [](const AnyValue& one) { return one.find("type") != nullptr; });
    }

    /// By the position of the item.
    std::map<std::size_t, AnyValue> types;
    /// The positions of the other nodes.
    std::vector<std::size_t> untyped;
    AnyValue keys = AnyValue::of(AnyValue::Kind::object);
    const char* items_name;
    bool has_types;
};

bool set_if_other(AnyValue& object, const std::string& name, AnyValue value)
{
    AnyValue* known = object.find(name);
    if (known != nullptr && outline_of(*known) == outline_of(value)) {
        return false;
    }
    known != nullptr ? void(*known = std::move(value)) : void(object.add(name, std::move(value)));
    return true;
}

} // namespace

bool update_types(AnyValue& content, const SidFile& file, const Schema& schema, const Module& module, bool adds)
{
    WantedTypes wanted{content, file, schema, module};
    bool has_changed = false;
    for (auto& [position, type] : wanted.types) {
        has_changed |= (adds || wanted.has_types) &&
                       set_if_other(content.find(wanted.items_name)->items[position], "type", std::move(type));
    }
    for (const std::size_t position : wanted.untyped) {
        AnyValue& item = content.find(wanted.items_name)->items[position];
        if (wanted.has_types && item.find("type") != nullptr) {
            erase_member(item, "type");
            has_changed = true;
        }
    }
    has_changed |= (adds || content.find("key-mapping") != nullptr) &&
                   set_if_other(content, "key-mapping", std::move(wanted.keys));
    return has_changed;
}

std::vector<Diagnostic> check_types(const AnyValue& content, const SidFile& file, const Schema& schema,
                                    const Module& module)
{
    const WantedTypes wanted{content, file, schema, module};
    std::vector<Diagnostic> found;
    const auto compare = [&](const AnyValue* written, const AnyValue* right, Offset around, const std::string& what) {
        const auto text = [](const AnyValue* value) {
            return value != nullptr ? quote(outline_of(*value)) : "nothing";
        };
        if (written == nullptr || right == nullptr || outline_of(*written) != outline_of(*right)) {
            found.push_back(file.source->diagnose_at(
                written != nullptr ? written->offset : around, code::stale_type,
                fmt::format("for {}, the file has {}, but the module has {}", what, text(written), text(right)),
                hints::run_sid_update));
        }
    };
    for (const auto& [position, type] : wanted.types) {
        const AnyValue* written = content.find(wanted.items_name)->items[position].find("type");
        if (wanted.has_types && (written == nullptr || is_resolved(*written))) {
            compare(written, &type, file.items[position].offset, "the type of " + file.items[position].identifier);
        }
    }
    for (const std::size_t position : wanted.untyped) {
        if (const AnyValue* written = content.find(wanted.items_name)->items[position].find("type");
            wanted.has_types && written != nullptr) {
            compare(written, nullptr, 0, "the type of " + file.items[position].identifier);
        }
    }
    const AnyValue* keys = content.find("key-mapping");
    for (std::size_t i = 0; keys != nullptr && i < wanted.keys.keys.size(); ++i) {
        compare(keys->find(wanted.keys.keys[i].text), &wanted.keys.items[i], keys->offset,
                "the keys of SID " + wanted.keys.keys[i].text);
    }
    for (std::size_t i = 0; keys != nullptr && i < keys->keys.size(); ++i) {
        if (wanted.keys.find(keys->keys[i].text) == nullptr && !keys->items[i].items.empty()) {
            compare(&keys->items[i], nullptr, 0, "the keys of SID " + quote(keys->keys[i].text));
        }
    }
    return found;
}

} // namespace yangsmith
