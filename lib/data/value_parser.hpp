#pragma once

#include "data/inference.hpp"
#include "data/restrictions.hpp"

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
    /// The same for one member type.
    bool parse_as(const SchemaNode& leaf, const Type& type, std::string_view text, Lexical lexical, Value& value,
                  Problem* why);

    /// The implemented module that a prefix stands for, or null.
    const Module* module_for(std::string_view prefix, Problem* why);

    Tree& tree() { return tree_; }
    Inference& inference() { return inference_; }

private:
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

/// RFC 7951 §6.
Lexical json_form_of(const Type& type);

} // namespace yangsmith
