#pragma once

#include <yangsmith/toolkit.hpp>

// Entitlement inventories. The inputs of a job are merged into one. The formats are described in docs/entitlements.md.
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
};

enum class EntitlementView { expiring, list, capabilities, usage };

/// Only `expiring` and `list` have `ics`.
enum class EntitlementFormat { text, json, csv, prometheus, ics };

YANGSMITH_API Status show_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                       const EntitlementOptions& options, EntitlementView view,
                                       EntitlementFormat format, Output& output, DiagnosticSink& sink);

/// Reports what is inconsistent.
YANGSMITH_API Status audit_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                        const EntitlementOptions& options, DiagnosticSink& sink);

/// Writes one HTML page.
YANGSMITH_API Status report_entitlements(Toolkit& toolkit, const std::vector<Input>& inputs,
                                         const EntitlementOptions& options, Output& output, DiagnosticSink& sink);

} // namespace yangsmith
