#pragma once

#include "entitlement/sources/licence_list.hpp"
#include "entitlement/sources/sheet_columns.hpp"

namespace yangsmith {

/// Adds a licence for each row below the header, or reports why it cannot.
void read_sheet_rows(const Sheet& sheet, const Columns& columns, EntitlementOptions::DateOrder order,
                     RowReading& reading);

} // namespace yangsmith
