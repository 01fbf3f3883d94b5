#pragma once

#include "entitlement/sources/licence_list.hpp"
#include "entitlement/sources/sheet_columns.hpp"

namespace yangsmith {

/// Whether the text starts like the CSV of one of our views.
bool is_own_table(std::string_view text);

/// Reads licences from CSV files and workbooks. Its methods throw Error.
class SpreadsheetReader {
public:
    explicit SpreadsheetReader(const EntitlementOptions& options);

    /// With `is_optional`, a file that is not about licences gives nothing, and no error.
    std::optional<LicenceList> read_text(std::shared_ptr<Source> source, bool is_optional, Report& report);
    std::optional<LicenceList> read_xlsx(const Source& source, bool is_optional, Report& report);
    /// After the last file.
    void finish() const { finder_.check_all_used(); }

private:
    std::shared_ptr<Source> decoded(std::shared_ptr<Source> source) const;
    char separator_of(const Source& source) const;
    /// Nothing if the columns will do.
    std::optional<Diagnostic> fault_in(const Sheet& sheet, const Columns& columns, const LicenceList& list) const;
    /// False if none has been read.
    bool read_sheets(const std::vector<Sheet>& sheets, bool is_optional, LicenceList& list, Report& report);

    const EntitlementOptions& options_;
    ColumnFinder finder_;
};

} // namespace yangsmith
