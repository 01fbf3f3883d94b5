#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

// Values of type yang:xpath1.0 have XML prefixes in XML, and elsewhere module names that a step inherits from the one
// before it. These respell the names and leave all else as it is.
namespace yangsmith {

using PrefixMap = std::function<std::optional<std::string>(std::string_view)>;

/// `module_of` gives the module of an XML prefix. A prefix for which it gives nothing is left.
std::string xpath_with_module_names(std::string_view expression, const PrefixMap& module_of);

/// `prefix_of` gives the XML prefix of a module, and is told whether the name is only part of a literal.
std::string
xpath_with_xml_prefixes(std::string_view expression,
                        const std::function<std::optional<std::string>(std::string_view, bool in_literal)>& prefix_of);

/// Whether a name with no prefix follows one that has one. In JSON it would inherit the module, but in XML it has none.
bool has_unprefixed_step(std::string_view expression);

} // namespace yangsmith
