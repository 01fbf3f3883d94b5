#pragma once

#include "data/problem.hpp"

namespace yangsmith {

/// A way in which data may break the rules of its encoding, and yet have one sensible reading.
enum class Liberty : std::uint8_t {
    no_module,
    repeated_module,
    prefix,
    no_namespace,
    grouping_module,
    underscores,
    older_name,
    envelope,
    identity,
    path_form,
    value_form,
    empty_form,
    single_entry,
    keyed_list,
    keys_from_target,
    below_target,
    cbor_form,
    anchors,
};

/// The warning for taking it.
Problem warning_for(Liberty liberty);

/// Adds to the hint that a lenient reading would take it.
Problem offering(Liberty liberty, Problem problem);

} // namespace yangsmith
