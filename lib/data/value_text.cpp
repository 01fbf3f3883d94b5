#include "data/value_text.hpp"

#include "util/binary_text.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <arpa/inet.h>
#include <charconv>

namespace yangsmith {
namespace {

/// An address, with its zone or prefix length. With `mask`, the bits beyond that length are cleared (RFC 6991 §4).
bool append_address(std::string& out, std::string_view text, int family, bool mask)
{
    const auto address = text.substr(0, text.find_first_of("%/"));
    unsigned char bytes[16] = {};
    if (inet_pton(family, std::string{address}.c_str(), bytes) != 1) {
        return false;
    }
    std::string suffix{text.substr(address.size())};
    if (suffix.starts_with('/')) {
        unsigned length = 128;
        std::from_chars(suffix.data() + 1, suffix.data() + suffix.size(), length);
        suffix = fmt::format("/{}", length);
        for (unsigned bit = length; mask && bit < 128; ++bit) {
            bytes[bit / 8] &= static_cast<unsigned char>(~(0x80U >> (bit % 8)));
        }
    }
    char canonical[INET6_ADDRSTRLEN];
    out.append(inet_ntop(family, bytes, canonical, sizeof canonical)).append(suffix);
    return true;
}

void append_canonical_string(std::string& out, StringKind kind, std::string_view text)
{
    if (kind == StringKind::caseless) {
        out += lower_case(text);
        return;
    }
    if (kind == StringKind::date_and_time) {
        if (const auto time = parse_timestamp(text); time && time->zone_known) {
            out += fmt::format("{}{}.{}Z", time->seconds, time->leap_second ? "+" : "", time->fraction);
            return;
        }
    }
    const bool is_prefix = kind == StringKind::ipv4_prefix || kind == StringKind::ipv6_prefix;
    if ((!is_prefix && kind != StringKind::ipv6_address) ||
        !append_address(out, text, kind == StringKind::ipv4_prefix ? AF_INET : AF_INET6, is_prefix)) {
        out += text;
    }
}

void append_canonical_path(std::string& out, const InstancePath& path)
{
    for (const auto& step : path.steps) {
        out += fmt::format("/{}[{}]", step.node->index, step.position);
        auto keys = step.keys;
        std::sort(keys.begin(), keys.end(), [](const auto& a, const auto& b) { return a.leaf->index < b.leaf->index; });
        for (const auto& key : keys) {
            append_key_part(out, *key.leaf, key.value);
        }
    }
}

} // namespace

std::string decimal_text(std::int64_t scaled, unsigned fraction_digits)
{
    const std::uint64_t magnitude =
        scaled < 0 ? 0 - static_cast<std::uint64_t>(scaled) : static_cast<std::uint64_t>(scaled);
    std::string text = fmt::format("{:0{}}", magnitude, fraction_digits + 1);
    const std::size_t point = text.size() - fraction_digits;
    text.insert(point, ".");
    text.resize(std::max(text.find_last_not_of('0') + 1, point + 2));
    return scaled < 0 ? "-" + text : text;
}

std::string value_text(const SchemaNode& leaf, const Value& value)
{
    if (!value.valid()) {
        return std::string{value.text()};
    }
    const Type& type = *leaf.members[value.member].type;
    switch (type.base) {
    case BaseType::signed_integer:
        return std::to_string(value.integer);
    case BaseType::unsigned_integer:
        return std::to_string(value.natural);
    case BaseType::decimal64:
        return decimal_text(value.integer, type.fraction_digits);
    case BaseType::boolean:
        return value.natural != 0 ? "true" : "false";
    case BaseType::enumeration:
        return value.label->name;
    case BaseType::binary:
        return to_base64(value.text());
    case BaseType::identityref:
        return value.short_identity ? value.identity->name : value.identity->qualified_name;
    case BaseType::instance_identifier:
        return instance_path_text(*value.path);
    case BaseType::empty:
        return {};
    case BaseType::string:
    case BaseType::bits:
        break;
    }
    return std::string{value.text()};
}

std::string leaf_text(const Tree& tree, NodeId parent, std::string_view name)
{
    const NodeId id = tree.find(parent, name);
    return id != no_node && tree.schema_of(id).kind == NodeKind::leaf ? value_text(tree.schema_of(id), tree[id].value)
                                                                      : "";
}

std::string qualified_value_text(const SchemaNode& leaf, const Value& value)
{
    Value qualified = value;
    qualified.short_identity = false;
    return value_text(leaf, qualified);
}

void append_canonical(std::string& out, const SchemaNode& leaf, const Value& value)
{
    const Type* type = value.valid() ? leaf.members[value.member].type : nullptr;
    if (type == nullptr) {
        out += value.text();
    } else if (type->base == BaseType::string) {
        append_canonical_string(out, type->string_kind, value.text());
    } else if (type->base == BaseType::bits) {
        auto names = split(value.text());
        std::sort(names.begin(), names.end());
        out += fmt::format("{}", fmt::join(names, " "));
    } else if (type->base == BaseType::instance_identifier) {
        append_canonical_path(out, *value.path);
    } else {
        out += qualified_value_text(leaf, value);
    }
}

void append_xpath_value(std::string& out, const SchemaNode& leaf, const Value& value)
{
    const Type& type = *leaf.members[value.member].type;
    if (type.base == BaseType::bits) {
        auto names = split(value.text());
        std::sort(names.begin(), names.end(),
                  [&](auto a, auto b) { return type.label(a)->number < type.label(b)->number; });
        out += fmt::format("{}", fmt::join(names, " "));
    } else if (type.base == BaseType::instance_identifier || type.string_kind == StringKind::date_and_time) {
        out += value_text(leaf, value);
    } else {
        append_canonical(out, leaf, value);
    }
}

bool is_same_value(const SchemaNode& leaf, const Value& one, const Value& other)
{
    std::string first;
    std::string second;
    append_canonical(first, leaf, one);
    append_canonical(second, leaf, other);
    return first == second;
}

void append_key_part(std::string& out, const SchemaNode& leaf, const Value& value)
{
    append_canonical(out, leaf, value);
    // No value has a zero byte: strings cannot, and a binary is in base64 here.
    out += '\0';
    if (leaf.is_union && value.valid()) {
        const Type& type = *leaf.members[value.member].type;
        const bool is_number =
            !type.wide && (type.base == BaseType::signed_integer || type.base == BaseType::unsigned_integer);
        out += is_number ? 'n' : type.base == BaseType::boolean ? 'b' : type.base == BaseType::empty ? 'e' : 's';
    }
}

std::string predicate_text(std::string_view name, std::string_view value, bool* expressible)
{
    const char quote = contains(value, "'") ? '"' : '\'';
    if (expressible != nullptr && contains(value, {&quote, 1})) {
        *expressible = false;
    }
    return fmt::format("[{}={}{}{}]", name, quote, value, quote);
}

std::string instance_path_text(const InstancePath& path, bool* expressible)
{
    if (!path.written.empty()) {
        return std::string{path.written};
    }
    std::string text;
    for (const auto& step : path.steps) {
        text += "/" + step.node->member_name();
        for (const auto& key : step.keys) {
            text += predicate_text(key.leaf == step.node ? "." : key.leaf->name, value_text(*key.leaf, key.value),
                                   expressible);
        }
        if (step.position != 0) {
            text += fmt::format("[{}]", step.position);
        }
    }
    return text;
}

std::string restconf_path_text(const InstancePath& path)
{
    std::string text;
    for (const auto& step : path.steps) {
        text += "/" + step.node->member_name();
        for (const auto& key : step.keys) {
            text += &key == step.keys.data() ? '=' : ',';
            text += percent_encoded(value_text(*key.leaf, key.value),
                                    [](char c) { return !is_identifier_char(c) && c != '~'; });
        }
    }
    return text.empty() ? "/" : text;
}

std::string bounds_text(const Type& type)
{
    const auto number = [&](std::uint64_t bound) {
        if (type.base == BaseType::decimal64) {
            return decimal_text(Bounds::unbiased(bound), type.fraction_digits);
        }
        if (type.base == BaseType::signed_integer) {
            return std::to_string(Bounds::unbiased(bound));
        }
        return type.base != BaseType::unsigned_integer && bound == UINT64_MAX ? "max" : std::to_string(bound);
    };
    std::string text;
    for (const auto& [low, high] : type.bounds.intervals) {
        text += (text.empty() ? "" : " | ") + number(low) + (low == high ? "" : ".." + number(high));
    }
    return text;
}

} // namespace yangsmith
