#pragma once

#include <yangsmith/toolkit.hpp>

// Entitlement inventories, spreadsheets and the licence data of devices. The inputs of a job are merged into one
// inventory. docs/entitlements.md and docs/licence-data.md describe the formats.
namespace yangsmith {

struct EntitlementOptions {
    /// A date or an RFC 3339 time; empty for now.
    std::string at = {};
    /// A number with h, d, w or y.
    std::string within = "90d";
    /// The share of a limit, in percent, from which its usage is pointed out.
    double threshold = 80;

    /// Only what fits one value of each list that is not empty.
    std::vector<std::string> ids = {};
    std::vector<std::string> vendors = {};
    std::vector<std::string> holders = {};
    std::vector<std::string> assets = {};
    std::vector<std::string> states = {};

    /// Which entitlements are an error. The result is written all the same.
    enum class Gate { none, expired, expiring } fail_on = Gate::none;
    /// The columns that a table may take; 0 for any number.
    std::size_t width = 0;
    /// As in ReadOptions.
    std::size_t max_errors = 100;
    bool skip_unknown = false;
    /// A record that a later one has taken the place of does not fail the gate.
    bool ignore_superseded = false;

    /// For spreadsheets: FIELD=HEADER for each column that has no usual name, or FIELD= if no column is to be taken.
    std::vector<std::string> columns = {};
    enum class DateOrder { by_column, day_first, month_first } date_order = DateOrder::by_column;
    /// Of text that is not in Unicode, as iconv names it.
    std::string encoding = {};
    /// The inputs that nobody has named. A spreadsheet among them that is not about licences is passed over.
    std::vector<std::filesystem::path> found_in_folders = {};
};

enum class EntitlementView { expiring, list, capabilities, usage };

/// Only `expiring` and `list` have `ics`.
enum class EntitlementFormat { text, json, csv, prometheus, ics };

YANGSMITH_API Status show_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                       const EntitlementOptions& options, EntitlementView view,
                                       EntitlementFormat format, Output& output, DiagnosticSink& sink);

/// Whether `show_entitlements` has written the file as CSV. In a folder, it is no input.
YANGSMITH_API bool is_entitlement_table(const std::filesystem::path& file);

/// Reports what is inconsistent.
YANGSMITH_API Status audit_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                        const EntitlementOptions& options, DiagnosticSink& sink);

/// Writes one HTML page.
YANGSMITH_API Status report_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                         const EntitlementOptions& options, Output& output, DiagnosticSink& sink);

/// Writes all that the inputs say about entitlements as one valid inventory; by default in JSON. Filters do not apply.
YANGSMITH_API Status import_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                         const EntitlementOptions& options, const WriteOptions& write, Output& output,
                                         DiagnosticSink& sink);

} // namespace yangsmith
