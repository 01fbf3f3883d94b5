#pragma once

#include "compile/compiler.hpp"

#include <yangsmith/instance_data.hpp>

namespace yangsmith {

/// The implemented modules as RFC 9195 lists them. Nothing if a list would not say all: it means every feature and
/// no deviation.
std::optional<std::vector<std::string>> module_list(const Schema& schema, const SchemaRequest& request);

/// A set in JSON whose content is empty. With a `schema`, which `request` has given, it has a content-schema. `package`
/// is NAME@VERSION if the schema is that of one package.
std::string header_text(const WrapOptions& header, const Schema* schema = nullptr, const SchemaRequest& request = {},
                        std::string_view package = {});

} // namespace yangsmith
