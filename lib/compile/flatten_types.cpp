#include "compile/flatten_types.hpp"

#include "compile/leafref_path.hpp"
#include "compile/libyang.hpp"
#include "compile/module_text.hpp"
#include "util/hash.hpp"

#include <libyang/libyang.h>

#include <algorithm>

namespace yangsmith {
namespace {

struct BuiltinType {
    std::string_view name;
    LY_DATA_TYPE native;
    BaseType base;
    /// The width of a number.
    unsigned bits = 0;
};

constexpr BuiltinType builtin_types[] = {
    {"int8", LY_TYPE_INT8, BaseType::signed_integer, 8},
    {"int16", LY_TYPE_INT16, BaseType::signed_integer, 16},
    {"int32", LY_TYPE_INT32, BaseType::signed_integer, 32},
    {"int64", LY_TYPE_INT64, BaseType::signed_integer, 64},
    {"uint8", LY_TYPE_UINT8, BaseType::unsigned_integer, 8},
    {"uint16", LY_TYPE_UINT16, BaseType::unsigned_integer, 16},
    {"uint32", LY_TYPE_UINT32, BaseType::unsigned_integer, 32},
    {"uint64", LY_TYPE_UINT64, BaseType::unsigned_integer, 64},
    {"decimal64", LY_TYPE_DEC64, BaseType::decimal64, 64},
    {"string", LY_TYPE_STRING, BaseType::string},
    {"boolean", LY_TYPE_BOOL, BaseType::boolean},
    {"enumeration", LY_TYPE_ENUM, BaseType::enumeration},
    {"bits", LY_TYPE_BITS, BaseType::bits},
    {"binary", LY_TYPE_BINARY, BaseType::binary},
    {"identityref", LY_TYPE_IDENT, BaseType::identityref},
    {"empty", LY_TYPE_EMPTY, BaseType::empty},
    {"instance-identifier", LY_TYPE_INST, BaseType::instance_identifier},
};

/// By their names in ietf-yang-types, ietf-inet-types and ietf-netconf-acm.
constexpr std::pair<std::string_view, StringKind> special_typedefs[] = {
    {"date-and-time", StringKind::date_and_time},
    {"date", StringKind::date},
    {"ipv6-address", StringKind::ipv6_address},
    {"ipv6-address-and-prefix", StringKind::ipv6_address},
    {"ipv4-prefix", StringKind::ipv4_prefix},
    {"ipv6-prefix", StringKind::ipv6_prefix},
    {"phys-address", StringKind::caseless},
    {"mac-address", StringKind::caseless},
    {"hex-string", StringKind::caseless},
    {"uuid", StringKind::caseless},
    {"domain-name", StringKind::caseless},
    {"uri", StringKind::uri},
    {"xpath1.0", StringKind::xpath},
    {"node-instance-identifier", StringKind::xpath},
};

template <typename T> const T& as_type(const lysc_type& type)
{
    return reinterpret_cast<const T&>(type);
}

Bounds bounds_of(const lysc_range* range, bool is_signed, unsigned bits = 0)
{
    Bounds bounds;
    if (range != nullptr) {
        bounds.error_message = text_of(range->emsg);
        for (const auto& part : sized(range->parts)) {
            bounds.intervals.emplace_back(is_signed ? Bounds::biased(part.min_64) : part.min_u64,
                                          is_signed ? Bounds::biased(part.max_64) : part.max_u64);
        }
    } else if (bits != 0) {
        const std::uint64_t largest = ~std::uint64_t{0} >> (64 - bits + (is_signed ? 1 : 0));
        const auto signed_largest = static_cast<std::int64_t>(largest);
        bounds.intervals.emplace_back(is_signed ? Bounds::biased(-signed_largest - 1) : 0,
                                      is_signed ? Bounds::biased(signed_largest) : largest);
    }
    return bounds;
}

void add_labels(Type& type, const lysc_type_bitenum_item* items)
{
    for (const auto& item : sized(items)) {
        type.labels.push_back({item.name, type.base == BaseType::bits ? std::int64_t{item.position} : item.value});
    }
    std::sort(type.labels.begin(), type.labels.end(),
              [](const Label& a, const Label& b) { return a.number < b.number; });
    for (const auto& label : type.labels) {
        type.labels_by_name[label.name] = &label;
    }
}

} // namespace

void TypeFlattener::add_identities()
{
    for (auto& module : schema_.modules) {
        // libyang searches all identities for each answer.
        const auto written = sized(module.native->parsed->identities);
        const bool are_all_enabled = module.native->parsed->includes == nullptr &&
                                     std::none_of(written.begin(), written.end(), [](const lysp_ident& identity) {
                                         return identity.iffeatures != nullptr;
                                     });
        for (const auto& native : sized(module.native->identities)) {
            const auto index = static_cast<std::uint32_t>(schema_.identities.size());
            auto& identity = schema_.identities.emplace_back(
                Identity{&module,
                         native.name,
                         module.name + ":" + native.name,
                         {},
                         are_all_enabled || lys_identity_iffeature_value(&native) == LY_SUCCESS,
                         index});
            module.identities[identity.name] = &identity;
            identities_[&native] = &identity;
        }
        note_string_kinds(module);
    }
    for (const auto& module : schema_.modules) {
        for (const auto& native : sized(module.native->identities)) {
            for (const lysc_ident* derived : sized(native.derived)) {
                identities_.at(derived)->bases.push_back(identities_.at(&native));
            }
        }
    }
}

/// A compiled type has lost the names of its typedefs, but is their compiled type, or shares its patterns.
void TypeFlattener::note_string_kinds(const Module& module)
{
    if (module.name != "ietf-yang-types" && module.name != "ietf-inet-types" && module.name != "ietf-netconf-acm") {
        return;
    }
    for (const auto& definition : sized(module.native->parsed->typedefs)) {
        const lysc_type* compiled = definition.type.compiled;
        for (const auto& [name, kind] : special_typedefs) {
            if (definition.name == name && compiled != nullptr && compiled->basetype == LY_TYPE_STRING) {
                string_kinds_[compiled] = kind;
                for (const lysc_pattern* pattern : sized(as_type<lysc_type_str>(*compiled).patterns)) {
                    string_kinds_[pattern] = kind;
                }
            }
        }
    }
}

void TypeFlattener::resolve_members()
{
    for (const auto& node : schema_.nodes) {
        resolve(node);
    }
}

void TypeFlattener::resolve(const SchemaNode& leaf)
{
    if (const auto entry = pending_.extract(&leaf)) {
        add_members(schema_.nodes[leaf.index], *entry.mapped());
    }
}

void TypeFlattener::add_members(SchemaNode& leaf, const lysc_type& native)
{
    if (native.basetype == LY_TYPE_UNION) {
        leaf.is_union = true;
        for (const lysc_type* member : sized(as_type<lysc_type_union>(native).types)) {
            add_members(leaf, *member);
        }
        return;
    }
    if (native.basetype != LY_TYPE_LEAFREF) {
        leaf.members.push_back({type_of(native), nullptr});
        return;
    }

    const auto& reference = as_type<lysc_type_leafref>(native);
    auto resolved = resolve_leafref_path(schema_, leaf, lyxp_get_expr(reference.path),
                                         [&](std::string_view prefix) -> const Module* {
                                             for (const auto& entry : sized(reference.prefixes)) {
                                                 if (entry.prefix != nullptr && entry.prefix == prefix) {
                                                     return schema_.module(entry.mod->name);
                                                 }
                                             }
                                             return nullptr;
                                         });
    if (resolved) {
        resolve(resolved->target());
    }
    if (!resolved || resolved->target().members.empty() || &resolved->target() == &leaf) {
        // libyang has accepted a path that leads nowhere in a data tree, as in an annotation. The type still holds.
        if (reference.realtype != nullptr && !(reference.realtype->basetype == LY_TYPE_UNION && leaf.is_union)) {
            add_members(leaf, *reference.realtype);
        }
        return;
    }
    resolved->require_instance = reference.require_instance != 0;
    const Leafref& leafref = schema_.leafrefs.emplace_back(std::move(*resolved));
    leaf.is_union = leaf.is_union || leafref.target().is_union;
    for (const Member& member : leafref.target().members) {
        leaf.members.push_back({member.type, &leafref});
    }
}

void TypeFlattener::add_patterns(Type& type, lysc_pattern** patterns)
{
    for (const lysc_pattern* native : sized(patterns)) {
        auto& pattern = patterns_[native];
        if (pattern == nullptr) {
            auto [expression, inverted] =
                ModuleText::carried_pattern(native->expr).value_or(std::pair{native->expr, native->inverted != 0});
            pattern = &schema_.patterns.emplace_back(std::move(expression), inverted, text_of(native->emsg));
        }
        type.patterns.push_back(pattern);
        if (const auto kind = string_kinds_.find(native); kind != string_kinds_.end()) {
            type.string_kind = kind->second;
        }
    }
    type.sieve = type.patterns.empty() ? nullptr : ascii_sieve(type.patterns);
}

const Type* TypeFlattener::type_of(const lysc_type& native)
{
    if (const Type* known = find_or_null(types_, &native)) {
        return known;
    }
    const auto& builtin =
        *std::find_if(std::begin(builtin_types), std::end(builtin_types) - 1,
                      [&](const BuiltinType& candidate) { return candidate.native == native.basetype; });
    Type& type = schema_.types.emplace_back();
    types_[&native] = &type;
    type.base = builtin.base;
    type.name = builtin.name;
    type.wide = builtin.bits == 64;
    switch (type.base) {
    case BaseType::signed_integer:
    case BaseType::unsigned_integer:
        type.bounds =
            bounds_of(as_type<lysc_type_num>(native).range, type.base == BaseType::signed_integer, builtin.bits);
        break;
    case BaseType::decimal64:
        type.fraction_digits = as_type<lysc_type_dec>(native).fraction_digits;
        type.bounds = bounds_of(as_type<lysc_type_dec>(native).range, true, builtin.bits);
        break;
    case BaseType::string:
        type.bounds = bounds_of(as_type<lysc_type_str>(native).length, false);
        type.string_kind = string_kinds_.contains(&native) ? string_kinds_[&native] : StringKind::plain;
        add_patterns(type, as_type<lysc_type_str>(native).patterns);
        break;
    case BaseType::binary:
        type.bounds = bounds_of(as_type<lysc_type_bin>(native).length, false);
        break;
    case BaseType::enumeration:
        add_labels(type, as_type<lysc_type_enum>(native).enums);
        break;
    case BaseType::bits:
        add_labels(type, as_type<lysc_type_bits>(native).bits);
        break;
    case BaseType::identityref:
        for (const lysc_ident* base : sized(as_type<lysc_type_identityref>(native).bases)) {
            type.bases.push_back(identities_.at(base));
        }
        break;
    case BaseType::instance_identifier:
        type.require_instance = as_type<lysc_type_instanceid>(native).require_instance != 0;
        break;
    case BaseType::boolean:
    case BaseType::empty:
        break;
    }
    return &type;
}

} // namespace yangsmith
