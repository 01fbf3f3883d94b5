#include "compile/flatten_types.hpp"

#include "compile/leafref_rules.hpp"
#include "compile/libyang.hpp"
#include "util/hash.hpp"
#include "util/limits.hpp"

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
    {"node-instance-identifier", StringKind::node_instance_identifier},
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
}

} // namespace

void TypeFlattener::add_identities(const std::vector<lys_module*>& natives)
{
    for (std::size_t i = 0; i < natives.size(); ++i) {
        Module& module = schema_.modules[i];
        // libyang searches all identities for each answer.
        const auto written = sized(natives[i]->parsed->identities);
        const bool are_all_enabled = natives[i]->parsed->includes == nullptr &&
                                     std::none_of(written.begin(), written.end(), [](const lysp_ident& identity) {
                                         return identity.iffeatures != nullptr;
                                     });
        for (const auto& native : sized(natives[i]->identities)) {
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
        note_string_kinds(*natives[i]);
    }
    for (const lys_module* module : natives) {
        for (const auto& native : sized(module->identities)) {
            for (const lysc_ident* derived : sized(native.derived)) {
                identities_.at(derived)->bases.push_back(identities_.at(&native));
            }
        }
    }
}

/// A compiled type has lost the names of its typedefs, but is their compiled type, or shares its patterns.
void TypeFlattener::note_string_kinds(const lys_module& module)
{
    if (const std::string_view name = module.name;
        name != "ietf-yang-types" && name != "ietf-inet-types" && name != "ietf-netconf-acm") {
        return;
    }
    for (const auto& definition : sized(module.parsed->typedefs)) {
        const lysc_type* compiled = definition.type.compiled;
        for (const auto& [name, kind] : special_typedefs) {
            if (definition.name == name && compiled != nullptr && compiled->basetype == LY_TYPE_STRING) {
                // A typedef that adds nothing may share the type of its base, which must not become stricter by that.
                if (kind == StringKind::node_instance_identifier && string_kinds_.contains(compiled)) {
                    continue;
                }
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
    if (const lysc_type* type = leaf.index < pending_.size() ? std::exchange(pending_[leaf.index], nullptr) : nullptr) {
        resolving_.push_back(&leaf);
        add_members(schema_.nodes[leaf.index], *type);
        resolving_.pop_back();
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
    const StandIn* path = nullptr;
    bool require_instance = true;
    bool is_unchecked = native.basetype == LY_TYPE_LEAFREF;
    for (const lysc_pattern* pattern :
         sized(native.basetype == LY_TYPE_STRING ? as_type<lysc_type_str>(native).patterns : nullptr)) {
        if (const StandIn* stand_in = stand_in_for(*pattern)) {
            path = stand_in->kind == StandIn::Kind::leafref_path ? stand_in : path;
            require_instance =
                stand_in->kind == StandIn::Kind::require_instance ? stand_in->argument == "true" : require_instance;
            is_unchecked |= stand_in->kind == StandIn::Kind::any_value;
        }
    }
    if (is_unchecked) {
        accept_any_value(leaf);
    } else if (path != nullptr) {
        add_leafref(leaf, *path, require_instance);
    } else {
        leaf.members.push_back({type_of(native), nullptr});
    }
}

const StandIn* TypeFlattener::stand_in_for(const lysc_pattern& pattern) const
{
    const std::string_view expression = pattern.expr;
    return expression.starts_with(marker::pattern) ? draft_.stand_in(expression.substr(marker::pattern.size()))
                                                   : nullptr;
}

/// A union of all that the encodings can tell apart. XML has only strings, which come first and so stay as they are.
void TypeFlattener::accept_any_value(SchemaNode& leaf)
{
    constexpr std::string_view names[] = {"string", "int32", "uint32", "boolean", "empty", "int64", "uint64", "binary"};
    for (std::size_t i = any_value_.size(); i < std::size(names); ++i) {
        const auto& builtin = *std::find_if(std::begin(builtin_types), std::end(builtin_types),
                                            [&](const BuiltinType& candidate) { return candidate.name == names[i]; });
        Type& type = schema_.types.emplace_back();
        type.base = builtin.base;
        type.name = builtin.name;
        type.wide = builtin.bits == 64;
        type.bounds = bounds_of(nullptr, type.base == BaseType::signed_integer, builtin.bits);
        any_value_.push_back({&type, nullptr});
    }
    leaf.is_unchecked = leaf.is_union = true;
    std::copy(any_value_.begin(), any_value_.end(), std::back_inserter(leaf.members));
}

void TypeFlattener::add_leafref(SchemaNode& leaf, const StandIn& path, bool require_instance)
{
    PathFault fault;
    auto resolved = resolve_leafref_path(schema_, leaf, stand_ins_.expression(path), fault);
    if (resolved && (std::find(resolving_.begin(), resolving_.end(), &resolved->target()) != resolving_.end() ||
                     resolving_.size() > limits::nesting)) {
        fault.reason =
            resolving_.size() > limits::nesting ? "it is in too long a chain of leafrefs" : "it leads back to itself";
        resolved.reset();
    }
    if (!resolved) {
        report_leafref_fault(leaf, path, fault, draft_);
        accept_any_value(leaf);
        return;
    }
    resolve(resolved->target());
    resolved->require_instance = require_instance;
    check_leafref_target(leaf, path, *resolved, draft_);
    const Leafref& leafref = schema_.leafrefs.emplace_back(std::move(*resolved));
    leaf.is_union = leaf.is_union || leafref.target().is_union;
    leaf.is_unchecked = leaf.is_unchecked || leafref.target().is_unchecked;
    for (const Member& member : leafref.target().members) {
        leaf.members.push_back({member.type, &leafref});
    }
    // Unions of leafrefs to such unions multiply.
    if (leaf.members.size() > limits::expanded_definitions) {
        draft_.report_fault(*path.statement, "the leafrefs of this union come to too many types");
        leaf.members = {};
        accept_any_value(leaf);
    }
}

void TypeFlattener::add_patterns(Type& type, lysc_pattern** patterns)
{
    for (const lysc_pattern* native : sized(patterns)) {
        auto& pattern = patterns_[native];
        if (pattern == nullptr) {
            const StandIn* stand_in = stand_in_for(*native);
            pattern = stand_in != nullptr
                          ? &stand_ins_.pattern(*stand_in)
                          : &schema_.patterns.emplace_back(native->expr, native->inverted != 0, text_of(native->emsg));
        }
        type.patterns.push_back(pattern);
        if (const auto kind = string_kinds_.find(native); kind != string_kinds_.end()) {
            type.string_kind = kind->second;
        }
    }
}

const Type* TypeFlattener::type_of(const lysc_type& native)
{
    // Most are used once, and not worth remembering.
    if (native.refcount <= 1) {
        return convert(native);
    }
    const Type*& known = types_[&native];
    return known != nullptr ? known : known = convert(native);
}

const Type* TypeFlattener::convert(const lysc_type& native)
{
    const auto& builtin =
        *std::find_if(std::begin(builtin_types), std::end(builtin_types) - 1,
                      [&](const BuiltinType& candidate) { return candidate.native == native.basetype; });
    Type type;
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
    if (const auto equal = distinct_types_.find(&type); equal != distinct_types_.end()) {
        return *equal;
    }
    Type& kept = schema_.types.emplace_back(std::move(type));
    kept.index();
    distinct_types_.insert(&kept);
    return &kept;
}

bool TypeFlattener::ByContent::operator()(const Type* a, const Type* b) const
{
    const auto content = [](const Type& type) {
        return std::tie(type.name, type.bounds.intervals, type.fraction_digits, type.patterns, type.string_kind,
                        type.labels, type.bases, type.require_instance, type.bounds.error_message);
    };
    return content(*a) < content(*b);
}

} // namespace yangsmith
