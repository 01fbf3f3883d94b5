#include "data/value_parser.hpp"

#include "data/path_parser.hpp"
#include "data/xpath_prefixes.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/binary_text.hpp"
#include "util/hash.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

void append_digit(Integer& number, char digit)
{
    number.overflow |= __builtin_mul_overflow(number.magnitude, 10U, &number.magnitude);
    number.overflow |= __builtin_add_overflow(number.magnitude, static_cast<unsigned>(digit - '0'), &number.magnitude);
}

bool all_digits(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// RFC 7950 §9.2.1 and §9.3.1.
bool parse_number(const Type& type, std::string_view text, Value& value, Problem* why)
{
    Integer number;
    number.negative = text.starts_with('-');
    const auto digits = text.substr(number.negative || text.starts_with('+') ? 1 : 0);
    const auto [whole, fraction] = cut(digits, '.');
    const bool is_decimal = type.base == BaseType::decimal64;
    if (!all_digits(whole) || (whole.size() != digits.size() && (!is_decimal || !all_digits(fraction)))) {
        return refuse(why, [&] {
            return Problem{&code::invalid_value,
                           fmt::format("{} is not {}", quote(text), is_decimal ? "a decimal number" : "an integer"),
                           is_decimal ? "write it like -12.5, with a point and no exponent"
                                      : "write it in decimal digits, with no fraction or exponent"};
        });
    }
    if (fraction.find_first_not_of('0', type.fraction_digits) != std::string_view::npos) {
        return refuse(why, [&] {
            return Problem{&code::invalid_value,
                           fmt::format("{} has more than {} fraction digits", quote(text), type.fraction_digits)};
        });
    }
    for (const char digit : whole) {
        append_digit(number, digit);
    }
    for (std::size_t i = 0; i < type.fraction_digits; ++i) {
        append_digit(number, i < fraction.size() ? fraction[i] : '0');
    }
    return make_number(type, number, text, value, why);
}

bool would_drop_space(const Type& type, std::string_view text)
{
    return type.base == BaseType::binary ? std::any_of(text.begin(), text.end(), is_space)
                                         : type.base != BaseType::string && trim(text).size() != text.size();
}

Problem json_form_problem(const Type& type, std::string_view text, Lexical found)
{
    const Lexical wanted = json_form_of(type);
    const auto form = [](Lexical lexical) {
        constexpr std::string_view forms[] = {"a quoted string", "a number", "true or false", "[null]"};
        return forms[static_cast<std::size_t>(lexical)];
    };
    Problem problem{&code::wrong_type, fmt::format("a value of type {} must be {}, not {}", type.name, form(wanted),
                                                   found == Lexical::json_boolean ? text : form(found))};
    if (wanted == Lexical::json_string && found != Lexical::json_empty &&
        (type.wide || type.base == BaseType::string)) {
        problem.hint = fmt::format("write {}{}", quote(text), type.wide ? " (RFC 7951 §6.1)" : "");
    } else if (type.base == BaseType::enumeration) {
        problem.hint = labels_hint(type, text);
    } else if (found == Lexical::json_string &&
               (wanted == Lexical::json_boolean ? text == "true" || text == "false"
                                                : all_digits(text.substr(text.starts_with('-') ? 1 : 0)))) {
        problem.hint = fmt::format("write {} without quotes", text.substr(0, 80));
    }
    return problem;
}

} // namespace

Lexical json_form_of(const Type& type)
{
    if (type.base == BaseType::signed_integer || type.base == BaseType::unsigned_integer) {
        return type.wide ? Lexical::json_string : Lexical::json_number;
    }
    return type.base == BaseType::boolean ? Lexical::json_boolean
           : type.base == BaseType::empty ? Lexical::json_empty
                                          : Lexical::json_string;
}

bool ValueParser::parse(const SchemaNode& leaf, std::string_view text, Lexical lexical, Value& value, Problem* why)
{
    // White space is only dropped from the value of a union if no member takes it as it is.
    for (const bool as_written : {true, false}) {
        for (std::size_t i = 0; i < leaf.members.size(); ++i) {
            const Type& type = *leaf.members[i].type;
            const bool is_put_off = leaf.is_union && lexical == Lexical::text && would_drop_space(type, text);
            if (is_put_off != as_written && parse_as(leaf, type, text, lexical, value, nullptr)) {
                value.member = static_cast<std::uint16_t>(i);
                return true;
            }
        }
    }
    return refuse(why, [&] {
        std::vector<Problem> problems(leaf.members.size());
        for (std::size_t i = 0; i < leaf.members.size(); ++i) {
            parse_as(leaf, *leaf.members[i].type, text, lexical, value, &problems[i]);
        }
        const bool is_quoted = lexical == Lexical::json_string || lexical == Lexical::text;
        return union_problem(leaf,
                             is_quoted                        ? quote(text)
                             : lexical == Lexical::json_empty ? "[null]"
                                                              : std::string{text.substr(0, 80)},
                             std::move(problems));
    });
}

bool ValueParser::parse_as(const SchemaNode& leaf, const Type& type, std::string_view text, Lexical lexical,
                           Value& value, Problem* why)
{
    if (lexical != Lexical::text && lexical != json_form_of(type)) {
        return refuse(why, [&] { return json_form_problem(type, text, lexical); });
    }
    if (lexical == Lexical::text && type.base != BaseType::string) {
        text = trim(text);
    }
    value.short_identity = false;
    switch (type.base) {
    case BaseType::signed_integer:
    case BaseType::unsigned_integer:
    case BaseType::decimal64:
        return parse_number(type, text, value, why);
    case BaseType::string:
        return parse_string(type, text, value, why);
    case BaseType::boolean:
        value.natural = text == "true" ? 1 : 0;
        return text == "true" || text == "false" || refuse(why, [&] {
                   return Problem{&code::invalid_value, fmt::format("{} is not a boolean", quote(text)),
                                  "write true or false"};
               });
    case BaseType::enumeration:
        return make_enum(type, text, value, why);
    case BaseType::bits:
        // RFC 7950 §9.7.2: one space is between the names.
        return make_bits(type, respaced(text) == text ? text : tree_.keep(respaced(text)), value, why);
    case BaseType::binary:
        return parse_binary(type, text, lexical, value, why);
    case BaseType::identityref:
        return parse_identity(leaf, type, text, value, why);
    case BaseType::instance_identifier: {
        InstancePath path;
        if (!parse_instance_path(text, *this, path, why)) {
            return false;
        }
        value.path = tree_.keep(std::move(path));
        return true;
    }
    case BaseType::empty:
        break;
    }
    return text.empty() || refuse(why, [&] {
               return Problem{&code::invalid_value,
                              fmt::format("a leaf of type empty has no value, but here it has {}", quote(text))};
           });
}

bool ValueParser::parse_string(const Type& type, std::string_view text, Value& value, Problem* why)
{
    if (type.is_xpath() && scope_ != nullptr) {
        value.unprefixed_step = type.string_kind == StringKind::node_instance_identifier && has_unprefixed_step(text);
        text = tree_.keep(xpath_with_module_names(text, [&](std::string_view prefix) -> std::optional<std::string> {
            const auto uri = scope_->resolve(prefix);
            auto name = uri ? inference_.module_name_of(*uri) : std::nullopt;
            value.unresolved_prefix |= uri && !name;
            return name;
        }));
    }
    return make_string(type, text, value, why);
}

bool ValueParser::parse_binary(const Type& type, std::string_view text, Lexical lexical, Value& value, Problem* why)
{
    // XML has base64 broken into lines, as XML Schema allows.
    const auto bytes = lexical == Lexical::text ? from_base64(respaced(text, "")) : from_base64(text);
    if (!bytes) {
        return refuse(why, [&] {
            return Problem{&code::invalid_value, fmt::format("{} is not base64", quote(text)),
                           "use A-Z, a-z, 0-9, + and /, padded with = to a multiple of four, without line breaks"};
        });
    }
    return make_binary(type, tree_.keep(*bytes), value, why);
}

const Module* ValueParser::module_for(std::string_view prefix, Problem* why)
{
    const auto uri = scope_ != nullptr ? scope_->resolve(prefix) : std::nullopt;
    if (scope_ != nullptr && (!uri || uri->empty())) {
        refuse(why, [&] {
            return prefix.empty()
                       ? Problem{&code::invalid_value, "the value has no prefix, and no default namespace is declared"}
                       : Problem{&code::invalid_value, fmt::format("the prefix {} is not declared", quote(prefix)),
                                 fmt::format("add xmlns:{}=\"{}\"", prefix,
                                             inference_.namespace_of(prefix).value_or("..."))};
        });
        return nullptr;
    }
    const Module* module = uri ? tree_.schema().module_by_namespace(*uri) : tree_.schema().module(prefix);
    if (module != nullptr && module->implemented) {
        return module;
    }
    const bool granted = module != nullptr ? inference_.want_imported(module->name, module->revision)
                         : uri             ? inference_.want_namespace(*uri)
                                           : inference_.want_module(prefix);
    refuse(why, [&] {
        return granted ? Problem{&code::module_not_found}
               : uri   ? inference_.missing_namespace(*uri)
                       : inference_.missing_module(prefix);
    });
    return nullptr;
}

Problem ValueParser::unknown_identity(const Type& type, const Module& module, std::string_view name) const
{
    Problem problem{&code::invalid_identity, fmt::format("module {} has no identity {}", module.name, quote(name))};
    std::vector<std::string> candidates;
    for (const auto& identity : tree_.schema().identities) {
        if (identity.enabled && fits_bases(type, identity)) {
            candidates.push_back(identity.name);
            if (identity.name == name) {
                problem.hint = scope_ != nullptr
                                   ? fmt::format("it is in the namespace {}", identity.module->xml_namespace)
                                   : fmt::format("write {}", quote(identity.qualified_name));
                return problem;
            }
        }
    }
    problem.hint = did_you_mean(name, candidates);
    if (problem.hint.empty()) {
        problem.hint =
            fmt::format("expected an identity derived from {}; one of another module needs that module's prefix",
                        type.bases.front()->qualified_name);
    }
    return problem;
}

bool ValueParser::parse_identity(const SchemaNode& leaf, const Type& type, std::string_view text, Value& value,
                                 Problem* why)
{
    // The entries of a list tend to have the same identity.
    if (last_identity_.leaf == &leaf && last_identity_.type == &type && last_identity_.scope == scope_ &&
        last_identity_.text == text) {
        value.identity = last_identity_.value.identity;
        value.short_identity = last_identity_.value.short_identity;
        return true;
    }
    const auto [prefix, name] = split_prefix(text);
    const Module* module = prefix.empty() && scope_ == nullptr ? leaf.module : nullptr;
    if (module == nullptr && (prefix.empty() || (is_identifier(prefix) && !contains(name, ":")))) {
        module = module_for(prefix, why);
        if (module == nullptr) {
            if (why != nullptr && why->code != &code::module_not_found) {
                why->code = &code::invalid_identity;
            }
            return false;
        }
    }
    const Identity* identity = module != nullptr ? find_or_null(module->identities, name) : nullptr;
    if (identity == nullptr) {
        return refuse(why, [&, written = module != nullptr ? name : text] {
            return unknown_identity(type, module != nullptr ? *module : *leaf.module, written);
        });
    }
    value.short_identity = prefix.empty() && module == leaf.module;
    if (!make_identity(type, *identity, value, why)) {
        return false;
    }
    last_identity_ = {&leaf, &type, scope_, std::string{text}, value};
    return true;
}

} // namespace yangsmith
