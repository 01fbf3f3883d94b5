#include "schema/protocol_attributes.hpp"

namespace yangsmith {
namespace {

Module& add_attribute_module(Schema& schema, std::string name, std::string prefix, std::string_view xml_namespace)
{
    Module& module = schema.attribute_modules.emplace_back();
    module.name = std::move(name);
    module.prefix = std::move(prefix);
    module.xml_namespace = xml_namespace;
    return module;
}

void add_attribute(Schema& schema, Module& module, std::string_view name, BaseType base,
                   std::initializer_list<const char*> labels = {})
{
    Type& type = schema.types.emplace_back();
    type.base = base;
    type.name = base == BaseType::enumeration ? "enumeration" : base == BaseType::boolean ? "boolean" : "string";
    // `select`, `key` and `value` name nodes and identities by their XML prefixes.
    type.string_kind = base == BaseType::string ? StringKind::xpath : StringKind::plain;
    for (const char* label : labels) {
        type.labels.push_back({label, static_cast<std::int64_t>(type.labels.size())});
    }
    type.index();
    SchemaNode& node = schema.add_node(NodeKind::annotation, module, name);
    node.members.push_back({&type, nullptr});
    module.annotations[node.name] = &node;
}

} // namespace

void add_protocol_attributes(Schema& schema)
{
    Module& netconf = add_attribute_module(schema, "ietf-netconf", "nc", netconf_namespace);
    add_attribute(schema, netconf, "operation", BaseType::enumeration,
                  {"merge", "replace", "create", "delete", "remove"});

    add_attribute(schema, netconf, "type", BaseType::enumeration, {"subtree", "xpath"});
    add_attribute(schema, netconf, "select", BaseType::string);

    Module& defaults =
        add_attribute_module(schema, "ietf-netconf-with-defaults", "wd", "urn:ietf:params:xml:ns:netconf:default:1.0");
    add_attribute(schema, defaults, "default", BaseType::boolean);

    Module& yang = add_attribute_module(schema, "yang", "yang", "urn:ietf:params:xml:ns:yang:1");
    add_attribute(schema, yang, "insert", BaseType::enumeration, {"first", "last", "before", "after"});
    add_attribute(schema, yang, "key", BaseType::string);
    add_attribute(schema, yang, "value", BaseType::string);
}

const Module* attribute_module(const Schema& schema, std::string_view name_or_namespace)
{
    // libyang writes `default` in the namespace of the module, which RFC 6243 does not.
    if (name_or_namespace == "urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults") {
        name_or_namespace = "ietf-netconf-with-defaults";
    }
    for (const auto& module : schema.attribute_modules) {
        if (module.name == name_or_namespace || module.xml_namespace == name_or_namespace) {
            return &module;
        }
    }
    return nullptr;
}

} // namespace yangsmith
