#include "entitlement/sources/sheet_columns.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"
#include "util/written_values.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

/// For each field, the likeliest first. A "serial number" is none of them, as it may be a licence key.
constexpr std::array<std::string_view, field_names.size()> usual_headers{
    "entitlementid licenseid id entitlement",
    "product productname productid licensename itemname feature featurename licensefeature license software "
    "softwarename "
    "subscriptionname subscription item sku productsku partnumber application name title produkt lizenz description",
    "vendor vendorname manufacturer publisher make maker brand oem hersteller supplier",
    "device devices devicename hostname host hosts neid networkelement node nodename asset assets assetname deviceid "
    "installedon systemname router switch equipment deviceserial deviceserialnumber ger\u00E4t",
    "holder holders company organization organisation virtualaccount owner department licensee licensedto "
    "licensedtoname user",
    "parent parentid parententitlement parententitlementid parentlicense baselicense",
    "state licensestate itemstate status licensestatus",
    "start startdate starts validfrom licensestart licensestartdate subscriptionstart subscriptionstartdate termstart "
    "contractstart contractstartdate effectivedate begin begindate from activationdate activated issued issuedate "
    "issueddate "
    "purchasedate purchased beginn g\u00FCltigab",
    "expiration expirationdate expiry expirydate expires expireson expiresat expire expiredate expdate exp "
    "licenseexpiration "
    "licenseexpirationdate licenseexpiry licenseexpirydate itemexpireddate dateofexpiry enddate end ends endson "
    "licenseend "
    "licenseenddate validuntil validto validthrough validthru validtill subscriptionend subscriptionenddate termend "
    "termenddate endofterm contractend contractenddate renewaldate renewal renewby renewson nextrenewal "
    "terminationdate "
    "supportend supportenddate duedate until ablaufdatum g\u00FCltigbis",
    "quantity qty seats totalseats licenses licensecount liccount numberoflicenses nooflicenses licensed count "
    "entitled "
    "quantitypurchased total controlvalue maxvalue capacity units anzahl menge",
    "used inuse usedlicenses licensesused licensesinuse usedlicensed seatsused usedseats quantityused qtyused consumed "
    "usedvalue currentvalue usage"};

std::string header_word(std::string_view text)
{
    return replaced(bare_word(text.substr(0, 200)), {{"licenc", "licens"}});
}

bool is_called_so(const Cell& cell, const std::string& header)
{
    return lower_case(respaced(cell.text)) == lower_case(respaced(tidied(header)));
}

/// Whether a column has groups of capitals and digits, as licence keys are written.
bool has_keys(const Sheet& sheet, const Columns& columns, const Cell& header)
{
    return std::any_of(sheet.rows.begin() + static_cast<std::ptrdiff_t>(columns.header_row) + 1, sheet.rows.end(),
                       [&](const SheetRow& row) {
                           const Cell* cell = row.at(header.column);
                           const auto groups = split(cell != nullptr ? std::string_view{cell->text} : "", "-");
                           return !groups.empty() && cell->text.size() >= 16 &&
                                  cell->text.find_first_of(" _abcdefghijklmnopqrstuvwxyz") == std::string::npos &&
                                  std::all_of(groups.begin(), groups.end(),
                                              [](auto group) { return group.size() >= 4; });
                       });
}

} // namespace

std::size_t Columns::count() const
{
    return static_cast<std::size_t>(
        std::count_if(headers.begin(), headers.end(), [](const auto& cells) { return !cells.empty(); }));
}

ColumnFinder::ColumnFinder(const std::vector<std::string>& given)
{
    for (const std::string& one : given) {
        const auto [name, header] = cut(one, '=');
        const auto* field = std::find(field_names.begin(), field_names.end(), lower_case(trim(name)));
        if (field == field_names.end() || !contains(one, "=")) {
            throw usage_error(fmt::format(hints::bad_column, quote(one)),
                              "the fields are " +
                                  list_of({field_names.begin(), field_names.end()}, "and", field_names.size()));
        }
        given_.push_back(
            {static_cast<Field>(field - field_names.begin()), std::string{trim(header)}, trim(header).empty()});
    }
}

bool ColumnFinder::is_waived(Field field) const
{
    return std::any_of(given_.begin(), given_.end(),
                       [&](const Given& one) { return one.field == field && one.header.empty(); });
}

Columns ColumnFinder::columns_of(const SheetRow& row) const
{
    Columns columns;
    std::vector<std::pair<std::string, const Cell*>> others;
    for (const Cell& cell : row.cells) {
        bool is_given = false;
        for (const Given& one : given_) {
            if (auto& cells = columns.headers[static_cast<std::size_t>(one.field)];
                is_called_so(cell, one.header) && (cells.empty() || cells.back() != &cell)) {
                cells.push_back(&cell);
                is_given = true;
            }
        }
        // Words in brackets do not count, except to say that the column has keys.
        const std::string header = lower_case(cell.text.substr(0, 200));
        const auto words = split(header, " ()[]_-");
        if (!is_given &&
            std::none_of(words.begin(), words.end(), [](auto word) { return is_one_of(word, "key keys"); })) {
            others.emplace_back(header_word(cell.text), &cell);
        }
    }
    for (std::size_t i = 0; i < field_names.size(); ++i) {
        auto& cells = columns.headers[i];
        if (!cells.empty() || is_waived(static_cast<Field>(i))) {
            continue;
        }
        for (const std::string_view usual : split(usual_headers[i])) {
            for (const auto& [word, cell] : others) {
                cells.insert(cells.end(), word == usual ? 1 : 0, cell);
            }
            if (!cells.empty() && static_cast<Field>(i) != Field::holder) {
                break;
            }
        }
        for (const auto& [word, cell] : others) {
            const bool is_other_end = static_cast<Field>(i) == Field::expiration && is_one_of(word, usual_headers[i]) &&
                                      std::find(cells.begin(), cells.end(), cell) == cells.end();
            columns.other_ends.insert(columns.other_ends.end(), is_other_end ? 1 : 0, cell);
        }
    }
    return columns;
}

Columns ColumnFinder::find(const Sheet& sheet) const
{
    Columns best;
    for (std::size_t i = 0; i < std::min(sheet.rows.size(), limits::title_rows); ++i) {
        Columns columns = columns_of(sheet.rows[i]);
        columns.header_row = i;
        if (columns.count() > best.count()) {
            best = std::move(columns);
        }
        // What follows a whole header is data, whatever words it has.
        if (best.header(Field::expiration) != nullptr && best.header(Field::product) != nullptr) {
            break;
        }
    }
    // Under "License" may be the keys, and the product under a less likely header.
    if (const Cell* product = best.header(Field::product);
        product != nullptr && header_word(product->text) == "license" && has_keys(sheet, best, *product)) {
        SheetRow without = sheet.rows[best.header_row];
        without.cells[static_cast<std::size_t>(product - sheet.rows[best.header_row].cells.data())].text.clear();
        const Cell* other = columns_of(without).header(Field::product);
        auto& cells = best.headers[static_cast<std::size_t>(Field::product)];
        const bool is_given =
            std::any_of(given_.begin(), given_.end(), [](const Given& one) { return one.field == Field::product; });
        if (!is_given && other != nullptr) {
            cells = {sheet.rows[best.header_row].at(other->column)};
        }
    }
    return best;
}

void ColumnFinder::note_use(const Columns& columns)
{
    for (Given& one : given_) {
        const auto& cells = columns.headers[static_cast<std::size_t>(one.field)];
        one.is_used |=
            std::any_of(cells.begin(), cells.end(), [&](const Cell* cell) { return is_called_so(*cell, one.header); });
    }
}

void ColumnFinder::check_all_used() const
{
    for (const Given& one : given_) {
        if (!one.is_used) {
            throw usage_error(fmt::format(hints::column_unused, quote(one.header)));
        }
    }
}

bool names_users(const Cell& header)
{
    return is_one_of(header_word(header.text), "licensedtoname user");
}

} // namespace yangsmith
