#pragma once

#include "entitlement/inventory.hpp"

namespace yangsmith {

/// As JSON in the newest built-in revisions. A parent that is not in the catalogue is left out, with a warning.
std::string inventory_json(const Inventory& inventory, Report& report);

} // namespace yangsmith
