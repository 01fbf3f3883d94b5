#include "data/path_parser.hpp"
#include "data/value_parser.hpp"
#include "syntax/xml/xml_names.hpp"

#include <algorithm>
#include <cmath>

namespace yangsmith {
namespace {

/// A decimal that has been through a binary float, such as 3.2899999618530273, as it was before. Empty if it is none.
std::string before_float(std::string_view text, unsigned fraction_digits)
{
    double number = 0;
    double rounded = 0;
    if (!is_json_number(text) || !parse_whole(text, number) || std::abs(number) > 1e19) {
        return {};
    }
    std::string decimal = fmt::format("{:.{}f}", number, fraction_digits);
    parse_whole(decimal, rounded);
    const auto is_near = [&](double other) { return std::abs(other - number) <= 1e-13 * std::abs(number); };
    const bool is_noise =
        (is_near(rounded) && decimal.size() < 12) || (is_near(static_cast<float>(rounded)) && decimal.size() < 10);
    return is_noise ? decimal : "";
}

} // namespace

std::optional<Liberty> ValueParser::parse_loosely(const SchemaNode& leaf, std::string_view text, Lexical lexical,
                                                  Value& value, bool is_trial)
{
    // In a union, a number is a number if it can be, and only else a string.
    for (const bool as_string : {false, true}) {
        for (std::size_t i = 0; i < leaf.members.size(); ++i) {
            const Type& type = *leaf.members[i].type;
            if (const auto liberty = (type.base == BaseType::string) == as_string
                                         ? parse_loosely_as(leaf, type, text, lexical, value, is_trial)
                                         : std::nullopt) {
                value.member = static_cast<std::uint16_t>(i);
                return liberty;
            }
        }
    }
    return std::nullopt;
}

std::optional<Liberty> ValueParser::parse_loosely_as(const SchemaNode& leaf, const Type& type, std::string_view text,
                                                     Lexical lexical, Value& value, bool is_trial)
{
    const auto by = [](bool is_value, Liberty liberty) { return is_value ? std::optional{liberty} : std::nullopt; };
    const auto reads = [&](std::string_view respelled) {
        return lexical != Lexical::json_empty && (lexical != Lexical::text || respelled != text) &&
               parse_as(leaf, type, respelled, json_form_of(type), value, nullptr);
    };
    switch (type.base) {
    case BaseType::signed_integer:
    case BaseType::unsigned_integer:
        return by(reads(lexical == Lexical::json_number ? plain_number(text) : trim(text)), Liberty::value_form);
    case BaseType::decimal64:
        return by((lexical == Lexical::json_number && reads(plain_number(text))) ||
                      reads(before_float(trim(text), type.fraction_digits)),
                  Liberty::value_form);
    case BaseType::boolean:
        return by(reads(text == "True" || text == "False" ? lower_case(text) : text), Liberty::value_form);
    case BaseType::string:
        return reads(text)
                   ? Liberty::value_form
                   : by(lexical != Lexical::json_empty && make_anchored_string(type, text, value), Liberty::anchors);
    case BaseType::enumeration:
        return by(reads(text), Liberty::value_form);
    case BaseType::empty:
        // ygot and pyangbind write true.
        return by(lexical == Lexical::json_boolean ? text == "true" : text.empty(), Liberty::empty_form);
    case BaseType::identityref:
        return by((lexical == Lexical::json_string || lexical == Lexical::text) &&
                      find_identity(type, trim(text), value, is_trial),
                  Liberty::identity);
    case BaseType::instance_identifier: {
        InstancePath path;
        const bool is_path = (lexical == Lexical::json_string || lexical == Lexical::text) &&
                             parse_loose_path(trim(text), *this, path, is_trial);
        value.path = is_path ? tree_.keep(std::move(path)) : nullptr;
        return by(is_path, Liberty::path_form);
    }
    default:
        return std::nullopt;
    }
}

/// The modules on the search path that may have such an identity, and that the schema lacks.
std::vector<std::string> ValueParser::modules_to_try(std::string_view prefix, std::string_view name)
{
    auto modules = inference_.modules_with_identity(prefix, name);
    if (scope_ != nullptr && !prefix.empty() && inference_.namespace_of(prefix)) {
        modules = {std::string{prefix}};
    }
    std::erase_if(modules, [this](const std::string& module) { return tree_.schema().module(module) != nullptr; });
    return modules;
}

/// The one identity of that name which the type allows. In front of the name may stand a module's own prefix, or in XML
/// its name, without having been declared.
bool ValueParser::find_identity(const Type& type, std::string_view text, Value& value, bool is_trial)
{
    const auto [prefix, name] = split_prefix(text);
    if (!is_node_name(text) || (scope_ != nullptr && !prefix.empty() && scope_->resolve(prefix))) {
        return false;
    }
    const auto fits = [&](const Identity& identity) {
        return identity.enabled && fits_bases(type, identity) &&
               tree_.schema().module(identity.module->name) == identity.module;
    };
    std::vector<const Identity*> fitting;
    for (const Module& module : tree_.schema().modules) {
        const Identity* identity = prefix.empty() || module.prefix == prefix || module.name == prefix
                                       ? find_or_null(module.identities, name)
                                       : nullptr;
        if (identity != nullptr && fits(*identity)) {
            fitting.push_back(identity);
        }
    }
    const auto modules = fitting.empty() ? modules_to_try(prefix, name) : std::vector<std::string>{};
    // napalm-yang writes static for STATIC.
    if (fitting.empty() && modules.empty() && prefix.empty()) {
        for (const Identity& identity : tree_.schema().identities) {
            if (identity.name.size() == name.size() && lower_case(identity.name) == lower_case(name) &&
                fits(identity)) {
                fitting.push_back(&identity);
            }
        }
    }
    if (fitting.size() == 1 && !is_trial && !fitting[0]->module->implemented) {
        inference_.want_imported(fitting[0]->module->name, fitting[0]->module->revision);
        return false;
    }
    if (!fitting.empty()) {
        value.short_identity = false;
        value.identity = fitting[0];
        return fitting.size() == 1;
    }
    for (std::size_t i = 0; i < modules.size() && !is_trial; ++i) {
        inference_.want_module(modules[i]);
    }
    return is_trial && !modules.empty();
}

} // namespace yangsmith
