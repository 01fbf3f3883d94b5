#include "sid/sid_file.hpp"

#include "io/text_start.hpp"
#include "syntax/json/json_parser.hpp"
#include "syntax/json/json_syntax.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace yangsmith {
namespace {

constexpr std::string_view namespace_names[] = {"module", "identity", "feature", "data"};
constexpr std::string_view status_names[] = {"stable", "unstable", "obsolete"};

bool is_schema_node_path(std::string_view path)
{
    const auto steps = split(path, "/");
    return !steps.empty() && contains(steps[0], ":") && std::all_of(steps.begin(), steps.end(), is_node_name);
}

class SidFileReader {
public:
    explicit SidFileReader(std::shared_ptr<const Source> source) { file_.source = std::move(source); }

    SidFile read(const AnyValue& document)
    {
        const AnyValue& content = sid_file_content(document);
        if (content.find("module-name") == nullptr) {
            throw Error{file_.source->diagnose_at(content.offset, code::invalid_sid_file,
                                                  "this is not a .sid file: it has no \"module-name\"")};
        }
        if (&content == &document || document.keys[0].text != "ietf-sid-file:sid-file") {
            file_.form = SidFile::Form::intermediate;
        }
        file_.module = {text(content, "module-name"),
                        content.find("module-revision") != nullptr ? text(content, "module-revision") : ""};
        // pyang's word for a module with no revision.
        file_.module.revision = file_.module.revision == "unknown" ? "" : file_.module.revision;
        add_dependencies(content.find("dependency-revision"));
        add_dependencies(content.find("dependencies-revisions"));
        file_.version =
            content.find("sid-file-version") != nullptr ? number(content, "sid-file-version", UINT32_MAX) : 0;
        file_.states_status = content.find("sid-file-status") != nullptr;
        file_.published =
            choose(content, "sid-file-status", std::array<std::string_view, 2>{"published", "unpublished"}, 0) == 0;
        for (const AnyValue* range : entries(content, {"assignment-range", "assignment-ranges", "assigment-ranges"})) {
            file_.ranges.push_back(
                {number(*range, "entry-point", largest_sid), number(*range, "size", UINT64_MAX), range->offset});
        }
        for (const AnyValue* entry : entries(content, {"item", "items"})) {
            const SidItem& item = file_.items.emplace_back(
                entry->find("label") != nullptr && entry->find("identifier") == nullptr ? labelled_item(*entry)
                                                                                        : plain_item(*entry));
            // Of two items for one thing, the one in use wins.
            const auto [known, is_new] =
                file_.positions[static_cast<int>(item.kind)].emplace(item.identifier, file_.items.size() - 1);
            known->second =
                file_.items[known->second].status == ItemStatus::obsolete ? file_.items.size() - 1 : known->second;
        }
        if (!errors_.empty()) {
            throw Errors{std::move(errors_)};
        }
        return std::move(file_);
    }

private:
    void report(const AnyValue& place, std::string message, std::string hint = {})
    {
        errors_.push_back(
            file_.source->diagnose_at(place.offset, code::invalid_sid_file, std::move(message), std::move(hint)));
    }

    const AnyValue* required(const AnyValue& object, std::string_view name)
    {
        const AnyValue* member = object.find(name);
        if (member == nullptr) {
            report(object, fmt::format("the member {} is missing", quote(name)));
        } else if (std::count_if(object.keys.begin(), object.keys.end(),
                                 [&](const AnyValue& key) { return key.text == name; }) > 1) {
            report(object, fmt::format("the member {} is given twice", quote(name)));
        }
        return member;
    }

    std::string text(const AnyValue& object, std::string_view name)
    {
        const AnyValue* member = required(object, name);
        if (member != nullptr && (member->kind != AnyValue::Kind::string || member->text.empty())) {
            report(*member, fmt::format("{} must be a string that is not empty", quote(name)));
        }
        return member != nullptr ? member->text : "";
    }

    std::uint64_t number(const AnyValue& object, std::string_view name, std::uint64_t largest)
    {
        std::uint64_t result = 0;
        if (const AnyValue* member = required(object, name)) {
            if (member->kind == AnyValue::Kind::number && largest > UINT32_MAX) {
                file_.form = std::max(file_.form, SidFile::Form::intermediate);
            }
            if (!parse_whole(member->text, result) || result > largest) {
                report(*member, fmt::format("{} must be a whole number from 0 to {}", quote(name), largest));
            }
        }
        return result;
    }

    /// The position of the member's value in `names`.
    std::size_t choose(const AnyValue& object, std::string_view name, std::span<const std::string_view> names,
                       std::optional<std::size_t> fallback)
    {
        if (fallback && object.find(name) == nullptr) {
            return *fallback;
        }
        const std::string written = text(object, name);
        const auto found = std::find(names.begin(), names.end(), written);
        if (found == names.end() && !written.empty()) {
            report(*object.find(name), fmt::format("{} is not a {}", quote(written), name),
                   "expected " + list_of({names.begin(), names.end()}, "or"));
        }
        return found == names.end() ? 0 : static_cast<std::size_t>(found - names.begin());
    }

    /// The entries of the list that has one of these names, of which the first is the RFC's.
    std::vector<const AnyValue*> entries(const AnyValue& content, std::initializer_list<std::string_view> names)
    {
        std::vector<const AnyValue*> result;
        bool seen = false;
        for (std::size_t i = 0; i < content.keys.size(); ++i) {
            const std::string& name = content.keys[i].text;
            if (std::find(names.begin(), names.end(), name) == names.end()) {
                continue;
            }
            file_.form = name != *names.begin() ? std::max(file_.form, SidFile::Form::intermediate) : file_.form;
            const AnyValue& list = content.items[i];
            const auto is_object = [](const AnyValue& entry) { return entry.kind == AnyValue::Kind::object; };
            if (std::exchange(seen, true)) {
                report(content.keys[i], fmt::format("the list {} is given twice", quote(*names.begin())));
            } else if (list.kind != AnyValue::Kind::array ||
                       !std::all_of(list.items.begin(), list.items.end(), is_object)) {
                report(list, fmt::format("{} must be an array of objects", quote(name)));
            } else {
                std::transform(list.items.begin(), list.items.end(), std::back_inserter(result),
                               [](const AnyValue& entry) { return &entry; });
            }
        }
        return result;
    }

    /// No number depends on them, so a faulty one is passed over.
    void add_dependencies(const AnyValue* list)
    {
        for (std::size_t i = 0; list != nullptr && i < list->items.size(); ++i) {
            const AnyValue* name = list->items[i].find("module-name");
            if (const AnyValue* revision = list->items[i].find("module-revision");
                name != nullptr && revision != nullptr) {
                file_.dependencies.push_back({name->text, revision->text});
            }
        }
    }

    SidItem item_of(const AnyValue& entry, ItemNamespace kind, std::string_view identifier)
    {
        // Names have been written as "/name", "/base/name" and "module:name".
        return {kind,
                kind == ItemNamespace::data ? without_repeated_modules(identifier)
                                            : std::string{identifier.substr(identifier.find_last_of("/:") + 1)},
                number(entry, "sid", largest_sid), static_cast<ItemStatus>(choose(entry, "status", status_names, 0)),
                entry.offset};
    }

    SidItem plain_item(const AnyValue& entry)
    {
        const auto kind = static_cast<ItemNamespace>(choose(entry, "namespace", namespace_names, std::nullopt));
        const std::string written = text(entry, "identifier");
        SidItem item = item_of(entry, kind, written);
        item.is_well_written = item.identifier == written &&
                               (kind == ItemNamespace::data ? is_schema_node_path(written) : is_identifier(written));
        return item;
    }

    SidItem labelled_item(const AnyValue& entry)
    {
        // The first four are in the order of ItemNamespace. "Module", "Submodule" and "feature" are of later drafts.
        constexpr std::string_view types[] = {"Module",       "identity", "feature", "node",
                                              "notification", "rpc",      "action",  "Submodule"};
        file_.form = SidFile::Form::draft_2016;
        const std::size_t type = choose(entry, "type", types, std::nullopt);
        return item_of(entry,
                       static_cast<ItemNamespace>(types[type] == "Submodule" ? 0 : std::min<std::size_t>(type, 3)),
                       text(entry, "label"));
    }

    SidFile file_;
    std::vector<Diagnostic> errors_;
};

} // namespace

std::string_view to_text(ItemNamespace kind)
{
    return namespace_names[static_cast<int>(kind)];
}

std::string_view to_text(ItemStatus status)
{
    return status_names[static_cast<int>(status)];
}

std::string without_repeated_modules(std::string_view path)
{
    std::string result;
    std::string_view module;
    for (const auto step : split(path, "/")) {
        const auto [prefix, name] = split_prefix(step);
        // pyang writes steps that are only a prefix. They are kept, to be seen as the faults that they are.
        result.append("/").append(prefix == module && !name.empty() ? name : step);
        module = prefix.empty() ? module : prefix;
    }
    return result;
}

std::string without_modules(std::string_view path)
{
    std::string result;
    for (const auto step : split(path, "/")) {
        const auto name = split_prefix(step).name;
        result.append(name.empty() ? "" : "/").append(name);
    }
    return result;
}

const SidItem* SidFile::find(ItemNamespace kind, std::string_view identifier) const
{
    const auto& known = positions[static_cast<int>(kind)];
    const auto found = known.find(identifier);
    return found == known.end() ? nullptr : &items[found->second];
}

const SidItem* SidFile::find(const SchemaNode& node) const
{
    const std::string full = node.schema_path();
    const std::string plain = node.is_choice_or_case() ? full : node.path();
    const SidItem* best = nullptr;
    for (int style = 0; style < 4 && (best == nullptr || best->status == ItemStatus::obsolete); ++style) {
        const std::string& path = style % 2 == 0 ? plain : full;
        const SidItem* item = find(ItemNamespace::data, style < 2 ? path : without_modules(path));
        best = item != nullptr ? item : best;
    }
    return best;
}

void SidFile::set_identifier(std::size_t position, const std::string& identifier)
{
    SidItem& item = items[position];
    if (find(item.kind, item.identifier) == &item) {
        positions[static_cast<int>(item.kind)].erase(item.identifier);
    }
    positions[static_cast<int>(item.kind)][identifier] = position;
    item.identifier = identifier;
    item.is_well_written = true;
}

std::optional<std::string> identifier_after_renaming(const SidItem& item, const std::string& from,
                                                     const std::string& to)
{
    if (item.kind != ItemNamespace::data) {
        return item.identifier == from ? std::optional{to} : std::nullopt;
    }
    const auto spelled = contains(item.identifier, ":") ? without_repeated_modules : without_modules;
    const std::string path = from.starts_with('/') ? spelled(from) : from;
    if (item.identifier != path && !item.identifier.starts_with(path + "/")) {
        return std::nullopt;
    }
    return spelled(to + item.identifier.substr(path.size()));
}

const AnyValue& sid_file_content(const AnyValue& document)
{
    const bool is_wrapped = !document.keys.empty() && split_prefix(document.keys[0].text).name == "sid-file";
    return is_wrapped ? document.items[0] : document;
}

SidFile read_sid_file(std::shared_ptr<const Source> source, const AnyValue& document)
{
    return SidFileReader{std::move(source)}.read(document);
}

SidFile read_sid_file(const Input& input)
{
    auto source = std::make_shared<Source>(Source::open(input, text_start_check(input, throw_json_error)));
    source->decode_text();
    return read_sid_file(source, parse_json(*source));
}

} // namespace yangsmith
