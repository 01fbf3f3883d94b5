#pragma once

#include "data/value_parser.hpp"

namespace yangsmith {

enum class PathUse {
    /// An instance-identifier: every list and leaf-list needs its predicates.
    value,
    /// A path on the command line: predicates may be left out, and a module may be repeated.
    option,
};

/// Reads RFC 7950 §9.13, with the prefixes that `parser` uses. `text` must outlive the path. `why` may be null.
bool parse_instance_path(std::string_view text, PathUse use, ValueParser& parser, InstancePath& path, Problem* why);

} // namespace yangsmith
