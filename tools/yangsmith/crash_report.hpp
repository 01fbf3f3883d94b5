#pragma once

namespace yangsmith::tool {

/// From now on, a crash inside libyang ends the program with status 2 and a diagnostic that names the modules.
void report_crashes();

} // namespace yangsmith::tool
