#pragma once

#include "data/value_parser.hpp"

namespace yangsmith {

/// Reads an instance-identifier (RFC 7950 §9.13), with the prefixes that `parser` uses. `text` must outlive the path.
/// `why` may be null.
bool parse_instance_path(std::string_view text, ValueParser& parser, InstancePath& path, Problem* why);

/// The same with names that lack their module, repeat it or have its prefix, and keys without quotes. With `is_trial`,
/// no module is asked for.
bool parse_loose_path(std::string_view text, ValueParser& parser, InstancePath& path, bool is_trial);

} // namespace yangsmith
