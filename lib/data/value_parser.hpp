#pragma once

#include "data/inference.hpp"
#include "data/liberty.hpp"
#include "data/restrictions.hpp"
#include "util/text.hpp"

namespace yangsmith {

struct XmlScope;

/// What the encoding tells about a value besides its text.
enum class Lexical : std::uint8_t {
    json_string,
    json_number,
    json_boolean,
    /// `[null]`.
    json_empty,
    /// Nothing: XML, predicates and defaults.
    text,
};

/// Makes typed values out of their text.
class ValueParser {
public:
    /// `tree` keeps what the values need.
    ValueParser(Tree& tree, Inference& inference) : tree_{tree}, inference_{inference} {}

    /// With a scope, prefixes are those of XML; with null they are module names.
    void use_prefixes(const XmlScope* scope) { scope_ = scope; }
    bool uses_xml_prefixes() const { return scope_ != nullptr; }

    /// Takes the first member type that accepts `text`, which must outlive the tree. `why` may be null.
    bool parse(const SchemaNode& leaf, std::string_view text, Lexical lexical, Value& value, Problem* why);
    /// The same without a reason, and with the commonest values taken in place.
    [[gnu::always_inline]] bool parse_quickly(const SchemaNode& leaf, std::string_view text, Lexical lexical,
                                              Value& value)
    {
        if (leaf.is_union) {
            return parse(leaf, text, lexical, value, nullptr);
        }
        const Type& type = *leaf.members[0].type;
        const auto is_written_as = [lexical](Lexical form) { return lexical == form || lexical == Lexical::text; };
        if (type.base == BaseType::string && is_written_as(Lexical::json_string) && !type.is_xpath()) {
            return make_string(type, text, value, nullptr);
        }
        if (type.base == BaseType::unsigned_integer &&
            is_written_as(type.wide ? Lexical::json_string : Lexical::json_number)) {
            if (const auto number = short_natural(text); number && type.bounds.allows(*number)) {
                value.natural = *number;
                return true;
            }
        } else if (type.base == BaseType::boolean && lexical == Lexical::json_boolean) {
            value.natural = text == "true" ? 1 : 0;
            return true;
        }
        return parse_as(leaf, type, text, lexical, value, nullptr);
    }
    /// For what `parse` refuses: the liberty by which it is a value all the same, if there is one. With `is_trial`, no
    /// module is asked for, and `value` is of no use.
    std::optional<Liberty> parse_loosely(const SchemaNode& leaf, std::string_view text, Lexical lexical, Value& value,
                                         bool is_trial = false);
    /// `parse` for one member type.
    bool parse_as(const SchemaNode& leaf, const Type& type, std::string_view text, Lexical lexical, Value& value,
                  Problem* why);

    /// The implemented module that a prefix stands for, or null.
    const Module* module_for(std::string_view prefix, Problem* why);

    Tree& tree() { return tree_; }
    Inference& inference() { return inference_; }

private:
    /// Of mere digits, too few to overflow.
    static std::optional<std::uint64_t> short_natural(std::string_view text)
    {
        std::uint64_t number = 0;
        for (const char c : text) {
            if (!is_digit(c)) {
                return std::nullopt;
            }
            number = number * 10 + static_cast<std::uint64_t>(c - '0');
        }
        return !text.empty() && text.size() < 20 ? std::optional{number} : std::nullopt;
    }

    std::optional<Liberty> parse_loosely_as(const SchemaNode& leaf, const Type& type, std::string_view text,
                                            Lexical lexical, Value& value, bool is_trial);
    std::vector<std::string> modules_to_try(std::string_view prefix, std::string_view name);
    bool find_identity(const Type& type, std::string_view text, Value& value, bool is_trial);
    bool parse_string(const Type& type, std::string_view text, Value& value, Problem* why);
    bool parse_binary(const Type& type, std::string_view text, Lexical lexical, Value& value, Problem* why);
    bool parse_identity(const SchemaNode& leaf, const Type& type, std::string_view text, Value& value, Problem* why);
    Problem unknown_identity(const Type& type, const Module& module, std::string_view name) const;

    Tree& tree_;
    Inference& inference_;
    const XmlScope* scope_ = nullptr;
    struct {
        const SchemaNode* leaf = nullptr;
        const Type* type = nullptr;
        const XmlScope* scope = nullptr;
        std::string text;
        Value value;
    } last_identity_;
};

/// Of a string, a number, a boolean or `[null]`.
inline Lexical lexical_of(const AnyValue& value)
{
    using Kind = AnyValue::Kind;
    return value.kind == Kind::string    ? Lexical::json_string
           : value.kind == Kind::number  ? Lexical::json_number
           : value.kind == Kind::boolean ? Lexical::json_boolean
                                         : Lexical::json_empty;
}

/// RFC 7951 §6.
Lexical json_form_of(const Type& type);

} // namespace yangsmith
