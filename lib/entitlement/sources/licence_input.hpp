#pragma once

#include "entitlement/sources/spreadsheet.hpp"

namespace yangsmith {

/// Tells licence data from inventories by their content, and reads it.
class LicenceInputs {
public:
    /// Throws Error if an option is malformed.
    LicenceInputs(const EntitlementOptions& options, std::int64_t now);

    struct Result {
        /// If not, it is YANG data.
        bool is_licence_data = false;
        /// Nothing if it has been passed over.
        std::optional<LicenceList> list = {};
        /// It is YANG data, and may have licence keys in it too.
        bool may_have_keys = false;
    };

    /// A stream can be read only once, so `input` gets its content. Throws Error.
    Result read(Input& input, Report& report);
    /// After the last one. Throws Error.
    void finish() const { sheets_.finish(); }

private:
    Result read_content(const Input& input, const std::shared_ptr<Source>& source, Report& report);

    SpreadsheetReader sheets_;
    std::set<std::filesystem::path> optional_;
    std::int64_t now_;
};

/// Takes the line of the input out of a diagnostic, as it could have a licence key in it.
Diagnostic without_secrets(Diagnostic diagnostic);

} // namespace yangsmith
