#include "sid/sid_document.hpp"

#include "syntax/json/json_printer.hpp"

#include <algorithm>
#include <map>

namespace yangsmith {
namespace {

using JsonKind = AnyValue::Kind;

void insert_member(AnyValue& object, std::size_t position, std::string_view name, AnyValue value)
{
    object.keys.insert(object.keys.begin() + static_cast<std::ptrdiff_t>(position), AnyValue::string(name));
    object.items.insert(object.items.begin() + static_cast<std::ptrdiff_t>(position), std::move(value));
}

/// Where a member comes in the RFC's order; the lists come last, under any of their names.
std::size_t rank_of(std::string_view name)
{
    constexpr std::string_view order[] = {"module-name",
                                          "module-revision",
                                          "sid-file-version",
                                          "sid-file-status",
                                          "description",
                                          "dependency-revision",
                                          "assig",
                                          "item"};
    return static_cast<std::size_t>(
        std::find_if(std::begin(order), std::end(order), [&](auto start) { return name.starts_with(start); }) -
        std::begin(order));
}

} // namespace

void erase_member(AnyValue& object, std::string_view name)
{
    if (const AnyValue* member = object.find(name)) {
        const auto position = member - object.items.data();
        object.keys.erase(object.keys.begin() + position);
        object.items.erase(object.items.begin() + position);
    }
}

SidDocument::SidDocument(AnyValue json, SidFile::Form form) : json_{std::move(json)}, form_{form}
{
    if (form == SidFile::Form::rfc9595) {
        return;
    }
    const auto& entries = items().items;
    const AnyValue* sample = !entries.empty()          ? entries[0].find("sid")
                             : !ranges().items.empty() ? ranges().items[0].find("size")
                                                       : nullptr;
    quotes_numbers_ = sample != nullptr && sample->kind == JsonKind::string;
    items_have_status_ = std::any_of(entries.begin(), entries.end(),
                                     [](const AnyValue& entry) { return entry.find("status") != nullptr; });
}

SidDocument SidDocument::create(const Module& module, Notation notation)
{
    AnyValue json = AnyValue::of(JsonKind::object);
    const bool is_draft = notation == Notation::draft_2016;
    AnyValue& content = is_draft ? json : json.add("ietf-sid-file:sid-file", AnyValue::of(JsonKind::object));
    if (is_draft) {
        content.add("assignment-ranges", AnyValue::of(JsonKind::array));
    }
    content.add("module-name", AnyValue::string(module.name));
    if (is_draft) {
        content.add("items", AnyValue::of(JsonKind::array));
    }
    return {std::move(json), is_draft ? SidFile::Form::draft_2016 : SidFile::Form::rfc9595};
}

AnyValue& SidDocument::content()
{
    return const_cast<AnyValue&>(sid_file_content(json_));
}

AnyValue& SidDocument::list(std::initializer_list<const char*> names)
{
    for (const char* name : names) {
        if (AnyValue* found = content().find(name)) {
            return *found;
        }
    }
    return set_member(*names.begin(), AnyValue::of(JsonKind::array));
}

AnyValue& SidDocument::set_member(const std::string& name, AnyValue value)
{
    AnyValue& object = content();
    if (AnyValue* existing = object.find(name)) {
        return *existing = std::move(value);
    }
    std::size_t position = object.keys.size();
    while (position > 0 && rank_of(object.keys[position - 1].text) > rank_of(name)) {
        --position;
    }
    insert_member(object, position, name, std::move(value));
    return object.items[position];
}

bool SidDocument::knows(std::string_view member)
{
    return form_ == SidFile::Form::rfc9595 || content().find(member) != nullptr;
}

AnyValue SidDocument::number(std::uint64_t value) const
{
    return AnyValue::of(quotes_numbers_ ? JsonKind::string : JsonKind::number, std::to_string(value));
}

std::string_view SidDocument::description()
{
    const AnyValue* member = content().find("description");
    return member != nullptr ? std::string_view{member->text} : "";
}

std::string SidDocument::text() const
{
    Buffer out;
    JsonPrinter{out, false}.any(json_);
    return std::string{out.view()} + "\n";
}

void SidDocument::make_rfc9595(const SidFile& file)
{
    form_ = SidFile::Form::rfc9595;
    quotes_numbers_ = items_have_status_ = true;
    for (std::size_t i = 0; i < file.ranges.size(); ++i) {
        *ranges().items[i].find("entry-point") = number(file.ranges[i].entry_point);
        *ranges().items[i].find("size") = number(file.ranges[i].size);
    }
    for (std::size_t i = 0; i < file.items.size(); ++i) {
        AnyValue& entry = items().items[i];
        *entry.find("sid") = number(file.items[i].sid);
        if (entry.find("identifier") == nullptr) {
            for (const char* name : {"type", "assigned", "label"}) {
                erase_member(entry, name);
            }
            insert_member(entry, 0, "namespace", AnyValue::string(to_text(file.items[i].kind)));
            insert_member(entry, 1, "identifier", AnyValue::string(file.items[i].identifier));
        }
    }
    AnyValue old = std::move(content());
    json_ = AnyValue::of(JsonKind::object);
    json_.add("ietf-sid-file:sid-file", AnyValue::of(JsonKind::object));
    for (std::size_t i = 0; i < old.keys.size(); ++i) {
        const std::string& name = old.keys[i].text;
        const bool is_ranges = name == "assignment-ranges" || name == "assigment-ranges";
        set_member(is_ranges                          ? "assignment-range"
                   : name == "items"                  ? "item"
                   : name == "dependencies-revisions" ? "dependency-revision"
                                                      : name,
                   std::move(old.items[i]));
    }
    set_revision(file.module.revision);
}

void SidDocument::set_revision(const std::string& revision)
{
    revision.empty() ? erase_member(content(), "module-revision")
                     : void(set_member("module-revision", AnyValue::string(revision)));
}

void SidDocument::set_version(std::uint64_t version)
{
    if (knows("sid-file-version") && (version != 0 || content().find("sid-file-version") != nullptr)) {
        set_member("sid-file-version", AnyValue::of(JsonKind::number, std::to_string(version)));
    }
}

void SidDocument::set_published(bool published)
{
    if (knows("sid-file-status")) {
        set_member("sid-file-status", AnyValue::string(published ? "published" : "unpublished"));
    }
}

void SidDocument::set_description(const std::string& description)
{
    set_member("description", AnyValue::string(description));
}

void SidDocument::set_dependencies(const Module& module)
{
    std::map<std::string, std::string> revisions;
    for (const Module* imported : module.imports) {
        if (!imported->revision.empty()) {
            revisions[imported->name] = std::max(revisions[imported->name], imported->revision);
        }
    }
    AnyValue list = AnyValue::of(JsonKind::array);
    for (const auto& [name, revision] : revisions) {
        AnyValue& entry = list.items.emplace_back(AnyValue::of(JsonKind::object));
        entry.add("module-name", AnyValue::string(name));
        entry.add("module-revision", AnyValue::string(revision));
    }
    if (knows("dependency-revision")) {
        revisions.empty() ? erase_member(content(), "dependency-revision")
                          : void(set_member("dependency-revision", std::move(list)));
    }
}

void SidDocument::add_range(const AssignmentRange& range)
{
    AnyValue& entry = ranges().items.emplace_back(AnyValue::of(JsonKind::object));
    entry.add("entry-point", number(range.entry_point));
    entry.add("size", number(range.size));
}

void SidDocument::set_identifier(std::size_t item, const SidItem& like, const std::string& module)
{
    AnyValue& entry = items().items[item];
    if (AnyValue* member = entry.find("identifier")) {
        member->text = like.identifier;
    } else {
        entry.find("label")->text =
            like.kind == ItemNamespace::identity ? module + ":" + like.identifier : like.identifier;
    }
}

bool SidDocument::set_status(std::size_t item, ItemStatus status)
{
    if (form_ == SidFile::Form::draft_2016) {
        return false;
    }
    AnyValue& entry = items().items[item];
    if (AnyValue* member = entry.find("status")) {
        member->text = to_text(status);
    } else {
        insert_member(entry, static_cast<std::size_t>(entry.find("sid") - entry.items.data()), "status",
                      AnyValue::string(to_text(status)));
    }
    return true;
}

void SidDocument::add_item(const ModuleItem& item, Sid sid, ItemStatus status, const std::string& module,
                           const std::string& time)
{
    AnyValue& entry = items().items.emplace_back(AnyValue::of(JsonKind::object));
    entry.keys.reserve(4);
    entry.items.reserve(4);
    if (form_ == SidFile::Form::draft_2016) {
        entry.add("type", AnyValue::string(item.type_2016()));
        entry.add("assigned", AnyValue::string(time));
        entry.add("label", AnyValue::string(item.node != nullptr ? item.identifier : module + ":" + item.identifier));
    } else {
        entry.add("namespace", AnyValue::string(to_text(item.kind)));
        entry.add("identifier", AnyValue::string(item.identifier));
        if (items_have_status_) {
            entry.add("status", AnyValue::string(to_text(status)));
        }
    }
    entry.add("sid", number(sid));
}

} // namespace yangsmith
