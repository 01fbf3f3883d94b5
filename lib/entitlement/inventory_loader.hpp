#pragma once

#include "document/document.hpp"
#include "entitlement/inventory.hpp"

#include <deque>
#include <set>
#include <yangsmith/entitlements.hpp>

namespace yangsmith {

/// Reads the inputs into one inventory. It is more lenient than `validate`, wherever that cannot falsify a report.
class InventoryLoader {
public:
    InventoryLoader(Workspace& workspace, Report& report, const EntitlementOptions& options)
        : workspace_{workspace}
        , report_{report}
        , options_{options}
    {
    }

    Inventory inventory;

    /// False if there are errors. `now` is what a device's "29 days left" counts from. Throws Error.
    bool load(const std::vector<Input>& inputs, std::int64_t now);

private:
    void classify(const Diagnostic& d, Report& kept);
    void read(const Input& input, Report& report);

    Workspace& workspace_;
    Report& report_;
    const EntitlementOptions& options_;
    std::deque<Report> reports_;
    std::deque<Document> documents_;
    std::optional<Diagnostic> first_skipped_;
    std::set<std::string> skipped_;
};

} // namespace yangsmith
