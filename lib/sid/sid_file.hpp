#pragma once

#include "schema/schema.hpp"
#include "syntax/any_value.hpp"
#include "util/hash.hpp"

#include <memory>
#include <optional>

namespace yangsmith {

using Sid = std::uint64_t;
inline constexpr Sid largest_sid = 0x7FFF'FFFF'FFFF'FFFF;

/// In the order in which SIDs are assigned.
enum class ItemNamespace { module, identity, feature, data };
enum class ItemStatus { stable, unstable, obsolete };

std::string_view to_text(ItemNamespace kind);
std::string_view to_text(ItemStatus status);

struct SidItem {
    ItemNamespace kind = ItemNamespace::data;
    /// A plain name, or a path without repeated module names. A label of the 2016 format has no module names at all.
    std::string identifier;
    Sid sid = 0;
    ItemStatus status = ItemStatus::stable;
    Offset offset = 0;
    /// Whether the file has the identifier in a form that RFC 9595 allows, and that is as short as it can be.
    bool is_well_written = true;
};

struct AssignmentRange {
    Sid entry_point = 0;
    std::uint64_t size = 0;
    Offset offset = 0;

    bool contains(Sid sid) const { return sid >= entry_point && sid - entry_point < size; }
};

/// A `.sid` file in any of the formats in use.
struct SidFile {
    enum class Form {
        rfc9595,
        /// Items as in RFC 9595, but with no wrapper, or with the member names or numbers of a draft.
        intermediate,
        draft_2016,
    };

    std::shared_ptr<const Source> source;
    Form form = Form::rfc9595;
    ModuleId module;
    /// What the module imported when the file was made.
    std::vector<ModuleId> dependencies;
    std::uint64_t version = 0;
    bool published = true;
    bool states_status = false;
    std::vector<AssignmentRange> ranges;
    /// In the order of the file.
    std::vector<SidItem> items;

    /// Null if there is none.
    const SidItem* find(ItemNamespace kind, std::string_view identifier) const;
    /// The same, whichever style its path is in.
    const SidItem* find(const SchemaNode& node) const;

    void set_identifier(std::size_t position, const std::string& identifier);

    /// Positions in `items`, by namespace and identifier.
    TextMap<std::size_t> positions[4];
};

/// Interprets the JSON of a `.sid` file. Members that it does not know are passed over. Throws Errors.
SidFile read_sid_file(std::shared_ptr<const Source> source, const AnyValue& document);
SidFile read_sid_file(const Input& input);

/// The object of `document` that has the members of the file: what is in the wrapper, if there is one.
const AnyValue& sid_file_content(const AnyValue& document);

/// Nothing unless the item is `from`, or is a node below it.
std::optional<std::string> identifier_after_renaming(const SidItem& item, const std::string& from,
                                                     const std::string& to);

/// A path with a module name only where it changes.
std::string without_repeated_modules(std::string_view path);
/// A path without any of its module names, as the 2016 format has it.
std::string without_modules(std::string_view path);

} // namespace yangsmith
