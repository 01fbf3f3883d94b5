#pragma once

#include "entitlement/outlook.hpp"

namespace yangsmith {

struct AuditFinding {
    Spot spot;
    const Code* code;
    std::string message;
};

/// What is inconsistent (§5.1, §3.6.4), in the order of the inputs. What cannot be reported is never a fault.
std::vector<AuditFinding> audit(const Outlook& outlook);

} // namespace yangsmith
