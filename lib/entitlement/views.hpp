#pragma once

#include "entitlement/audit.hpp"
#include "util/table.hpp"

// The forms in which an Outlook is written. docs/entitlements.md describes each.
namespace yangsmith {

/// Tables for people are brief, and say in words what is not known. A terminal gets the catalogue drawn as a tree.
/// Those for CSV have everything. The others leave some columns empty, and are shown without them.
enum class Audience { people, terminal, spreadsheet };

Table expiring_table(const Outlook& outlook, Audience audience);
Table catalogue_table(const Outlook& outlook, Audience audience);
Table capability_table(const Outlook& outlook, Audience audience);
Table usage_table(const Outlook& outlook, Audience audience);

std::string view_text(const Outlook& outlook, EntitlementView view, std::size_t width);
std::string view_csv(const Outlook& outlook, EntitlementView view);
void write_view_json(const Outlook& outlook, EntitlementView view, Output& output);
std::string view_metrics(const Outlook& outlook, EntitlementView view);
/// An event for each that has an expiration date.
std::string renewal_calendar(const Outlook& outlook, const std::vector<const Entitlement*>& entitlements);
/// `warnings` are those of reading the inputs.
std::string report_page(const Outlook& outlook, const std::vector<Diagnostic>& warnings);

} // namespace yangsmith
