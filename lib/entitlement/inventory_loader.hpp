#pragma once

#include "document/document.hpp"
#include "entitlement/inventory.hpp"

#include <deque>
#include <set>

namespace yangsmith {

/// Reads the inputs into one inventory. It is more lenient than `validate`, wherever that cannot falsify a report.
class InventoryLoader {
public:
    InventoryLoader(Workspace& workspace, Report& report, bool skip_unknown)
        : workspace_{workspace}
        , report_{report}
        , skip_unknown_{skip_unknown}
    {
    }

    Inventory inventory;

    /// False if there are errors.
    bool load(const std::vector<Input>& inputs);

private:
    void classify(const Diagnostic& d, Report& kept);
    void read(const Input& input);

    Workspace& workspace_;
    Report& report_;
    bool skip_unknown_;
    std::deque<Report> reports_;
    std::deque<Document> documents_;
    std::optional<Diagnostic> first_skipped_;
    std::set<std::string> skipped_;
};

} // namespace yangsmith
