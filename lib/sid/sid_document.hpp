#pragma once

#include "sid/module_items.hpp"

namespace yangsmith {

/// Removes the first member of that name, if there is one.
void erase_member(AnyValue& object, std::string_view name);

/// The JSON of a `.sid` file, for changing it in its own format. Members that are not touched stay as they are.
class SidDocument {
public:
    SidDocument(AnyValue json, SidFile::Form form);
    /// With no ranges and no items.
    static SidDocument create(const Module& module, Notation notation);

    SidFile::Form form() const { return form_; }
    std::string_view description();
    std::string text() const;
    /// The object with the members of the file.
    AnyValue& content();

    /// Gives it the wrapper, member names and numbers of RFC 9595. `file` is what has been read from it.
    void make_rfc9595(const SidFile& file);

    void set_revision(const std::string& revision);
    void set_version(std::uint64_t version);
    void set_published(bool published);
    void set_dependencies(const Module& module);
    void set_description(const std::string& description);
    void add_range(const AssignmentRange& range);

    /// Items are counted as in SidFile.
    void set_identifier(std::size_t item, const SidItem& like, const std::string& module);
    /// False if the format has no status.
    bool set_status(std::size_t item, ItemStatus status);
    /// `time` is for the 2016 format.
    void add_item(const ModuleItem& item, Sid sid, ItemStatus status, const std::string& module,
                  const std::string& time);

private:
    /// The list with one of these names; it is added under the first if there is none.
    AnyValue& list(std::initializer_list<const char*> names);
    AnyValue& items() { return list({"item", "items"}); }
    AnyValue& ranges() { return list({"assignment-range", "assignment-ranges", "assigment-ranges"}); }
    /// Sets a member of the header. A new one goes to its place in the RFC's order.
    AnyValue& set_member(const std::string& name, AnyValue value);
    /// Whether the format has the member: RFC 9595 has all, the others those that the file uses.
    bool knows(std::string_view member);
    AnyValue number(std::uint64_t value) const;

    AnyValue json_;
    SidFile::Form form_;
    bool quotes_numbers_ = true;
    bool items_have_status_ = true;
};

} // namespace yangsmith
