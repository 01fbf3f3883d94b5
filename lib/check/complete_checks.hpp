#pragma once

#include "check/partial_checks.hpp"

#include <functional>

namespace yangsmith {

struct CompleteOptions {
    /// Whether state belongs to the document, so that its mandatory nodes are demanded.
    bool with_state = false;
    /// False for XML; see References.
    bool typed_input = true;
    /// The tree is what a mount point holds, and may refer to data outside it (RFC 8528 §4).
    bool is_mounted = false;
    /// Gets each leaf that is absent while its default is in use, if set.
    std::function<void(NodeId nearest, std::string path)> on_default = {};
};

/// The checks that need a whole data set: `mandatory`, `min-elements`, the targets of references, `must` and `when`.
///
/// Top-level nodes of modules with no data are not demanded. In an operation, a structure or a fragment,
/// what looks beyond it is not checked.
void check_complete(ValueParser& parser, Defaults& defaults, const Content& content, const CompleteOptions& options,
                    Findings& findings);

} // namespace yangsmith
