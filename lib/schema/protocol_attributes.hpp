#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

inline constexpr std::string_view netconf_namespace = "urn:ietf:params:xml:ns:netconf:base:1.0";
inline constexpr std::string_view notification_namespace = "urn:ietf:params:xml:ns:netconf:notification:1.0";

/// Defines as annotations the attributes that the protocols define in prose, so that they need no module:
/// `operation`, `type` and `select` of RFC 6241, `default` of RFC 6243 §6, and `insert`, `key` and `value` of RFC 7950
/// §7.8.6.
void add_protocol_attributes(Schema& schema);

/// The attributes of a NETCONF `<filter>` have no namespace.
inline bool is_filter_attribute(const SchemaNode& element, std::string_view attribute)
{
    return element.kind == NodeKind::anyxml && element.name == "filter" &&
           (attribute == "type" || attribute == "select");
}

/// The stand-in module with this name or XML namespace, or null.
const Module* attribute_module(const Schema& schema, std::string_view name_or_namespace);

} // namespace yangsmith
