#pragma once

#include "document/report.hpp"
#include "util/written_values.hpp"
#include <set>

namespace yangsmith {

/// What every source of licence data comes down to. A text is empty if it is not known.
struct LicenceRow {
    /// In the input.
    Offset place = 0;
    /// If it is empty, one is made up.
    std::string id = {};
    std::string product = {};
    std::string vendor = {};
    std::vector<std::string> devices = {};
    std::vector<std::string> organizations = {};
    std::vector<std::string> users = {};
    /// The id or the product of another row.
    std::string parent = {};
    /// One of the draft's four.
    std::string_view state = {};
    std::optional<std::int64_t> start = {};
    std::optional<std::int64_t> expiration = {};
    std::optional<std::uint64_t> quantity = {};
    std::optional<std::uint64_t> used = {};
    std::optional<bool> in_use = {};
    /// Set if the row says only that a device draws on a pool, whose terms are elsewhere: the names of its product.
    std::vector<std::string> pool_names = {};
};

/// The rows of one input.
struct LicenceList {
    /// Fills in the file and the position of a place. It gives no excerpt, which could have a licence key in it.
    std::function<void(Diagnostic&, Offset)> locate;
    std::vector<LicenceRow> rows = {};
    /// Each device that the input comes from, even if it has no licences.
    struct Device {
        Offset place;
        std::string name;
        /// If there is one, it is what the rows call the device.
        std::string serial = {};
    };
    std::vector<Device> devices = {};

    Diagnostic diagnose_at(Offset place, const Code& code, std::string message, std::string hint = {}) const;
};

/// The `locate` of a text.
std::function<void(Diagnostic&, Offset)> places_in(std::shared_ptr<const Source> text);

/// Reads the values of rows, and reports what is wrong with them.
class RowReading {
public:
    RowReading(LicenceList& rows, Report& report) : list{rows}, report_{report} {}

    void report(Offset place, const Code& code, std::string message, std::string hint = {});
    /// Only the first time that it has this message.
    void report_once(Offset place, const Code& code, std::string message, std::string hint = {});

    /// `date` has been read from `text`. Nothing if it is none, or is wrong, which is reported.
    std::optional<std::int64_t> date(const WrittenDate& date, std::string_view text, Offset place,
                                     const std::string& hint = {});
    /// Warns that a device does not hold the licence good.
    void note_refused(const LicenceRow& row, std::string_view verdict);
    std::optional<std::uint64_t> count(std::string_view text, Offset place, const std::string& hint = {});
    std::string_view state(std::string_view text, Offset place);

    /// After the last row: reports those with a character that YANG does not allow.
    void check_texts();

    LicenceList& list;

private:
    Report& report_;
    std::set<std::string> reported_;
};

/// A text of the input for a message: in quotes, unless it could be a licence key.
std::string quote_unless_secret(std::string_view text);

/// The parts that are not empty, with slashes between them.
std::string joined_id(std::initializer_list<std::string_view> parts);

} // namespace yangsmith
