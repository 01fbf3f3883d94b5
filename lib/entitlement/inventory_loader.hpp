#pragma once

#include "document/document.hpp"
#include "entitlement/inventory.hpp"

#include <deque>
#include <set>

namespace yangsmith {

/// Reads the inputs into one inventory. It is more lenient than `validate`, wherever that cannot falsify a report.
class InventoryLoader {
public:
    InventoryLoader(Workspace& workspace, Report& report) : workspace_{workspace}, report_{report} {}

    Inventory inventory;

    /// False if there are errors.
    bool load(const std::vector<Input>& inputs);

private:
    void classify(const Diagnostic& d, Report& kept);
    void read(const Input& input);

    Workspace& workspace_;
    Report& report_;
    std::deque<Report> reports_;
    std::deque<Document> documents_;
    std::optional<Diagnostic> first_skipped_;
    std::set<std::string> skipped_;
};

} // namespace yangsmith
