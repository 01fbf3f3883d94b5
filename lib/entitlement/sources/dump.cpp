#include "entitlement/sources/dump.hpp"

#include "entitlement/sources/dump_text.hpp"
#include "io/folders.hpp"
#include "util/calendar.hpp"

namespace yangsmith {
namespace {

constexpr bool (*dump_readers[])(Dump&) = {read_cisco_device_licences, read_cisco_portal_licences,
                                           read_openconfig_licences, read_srlinux_licences, read_junos_licences};

void find_below(const RawMember& parent, const std::function<bool(const RawMember&)>& fits,
                std::vector<const RawMember*>& found)
{
    for (const RawMember& child : parent.children) {
        fits(child) ? found.push_back(&child) : find_below(child, fits, found);
    }
}

/// The name of the file, or that of its folder if the file is named only for what it holds. Empty for a stream.
std::string device_of_file(const std::filesystem::path& file)
{
    if (file == input_name("-") || is_stream_name(file)) {
        return {};
    }
    const std::string stem = lower_case(file.stem().native());
    const auto words = split(stem, "-_. ");
    const bool is_general = std::all_of(words.begin(), words.end(), [](std::string_view word) {
        return is_one_of(word, "license licenses licence licences licensing smart show system state usage summary");
    });
    // As in fw2-license.xml.
    const bool has_suffix = words.size() > 1 && words.back().starts_with("licen") &&
                            is_one_of(words.back().substr(5), "se ses ce ces sing");
    const std::string own =
        file.stem().native().substr(0, has_suffix && !is_general ? stem.rfind(words.back()) - 1 : stem.size());
    std::error_code ignored;
    const auto folder = std::filesystem::absolute(file, ignored).lexically_normal().parent_path().filename();
    const std::string name = is_general && file.has_parent_path() && !folder.empty() ? folder.native() : own;
    return printable(name);
}

} // namespace

const RawMember* member_at(const RawMember& parent, std::string_view path)
{
    const RawMember* member = &parent;
    for (const std::string_view name : split(path, "/")) {
        member = member != nullptr ? member->child(name) : nullptr;
    }
    return member;
}

std::string text_in(const RawMember& parent, std::string_view path)
{
    const RawMember* member = member_at(parent, path);
    // Junos puts each value of its JSON into an object.
    member = member != nullptr && member->child("data") != nullptr ? member->child("data") : member;
    return member != nullptr && member->text != "null" ? respaced(member->text) : "";
}

std::vector<const RawMember*> Dump::find(const std::function<bool(const RawMember&)>& fits) const
{
    std::vector<const RawMember*> found;
    find_below(root_, fits, found);
    return found;
}

std::vector<const RawMember*> Dump::find(std::string_view name) const
{
    return find([name](const RawMember& member) { return member.name == name; });
}

std::string Dump::take_device(std::string_view serial)
{
    for (const RawMember* system : find("system")) {
        for (const char* path : {"config/hostname", "state/hostname", "name/host-name"}) {
            device_ = text_in(*system, path).empty() ? device_ : text_in(*system, path);
        }
    }
    if (device_.empty() && serial.empty()) {
        reading.report_once(0, code::licence_guess, "nothing names the device, so it is called \"device\"",
                            "save its reply in a file with its name");
        device_ = "device";
    }
    reading.list.devices.push_back({0, device_, std::string{serial}});
    return device_ = serial.empty() ? device_ : std::string{serial};
}

LicenceRow& Dump::add_row(const RawMember& entry, std::string_view name)
{
    if (name.empty()) {
        reading.report(entry.offset, code::unreadable_row, "this licence has no name");
    }
    return reading.list.rows.emplace_back(
        LicenceRow{entry.offset, joined_id({device_, name}), std::string{name}, "", {device_}});
}

std::optional<std::int64_t> Dump::date(const RawMember& parent, std::string_view path)
{
    const RawMember* member = member_at(parent, path);
    if (member == nullptr) {
        return std::nullopt;
    }
    const std::string text = text_in(*member, "");
    if (text.empty() && member->child("data") == nullptr && !member->children.empty()) {
        reading.report(member->offset, code::unreadable_row, quote(member->name) + " is not a date");
    }
    return reading.date(read_written_date(text), text, member->offset);
}

std::optional<std::uint64_t> Dump::count(const RawMember& parent, std::string_view path)
{
    const RawMember* member = member_at(parent, path);
    return member != nullptr ? reading.count(text_in(*member, ""), member->offset) : std::nullopt;
}

std::optional<bool> Dump::truth(const RawMember& parent, std::string_view path)
{
    const std::string text = lower_case(text_in(parent, path));
    if (!text.empty() && text != "true" && text != "false") {
        reading.report(member_at(parent, path)->offset, code::unreadable_row,
                       quote_unless_secret(text) + " is neither true nor false");
    }
    return text.empty() ? std::nullopt : std::optional{text == "true"};
}

std::optional<LicenceList> read_dump(const std::shared_ptr<Source>& source, Format format, std::int64_t now,
                                     Report& report)
{
    LicenceList list{places_in(source)};
    RowReading reading{list, report};
    bool is_known = false;
    for (const RawMember& root : dump_roots(*source, format)) {
        const std::size_t before = list.rows.size();
        // A device that has several of the models says the same in each.
        for (std::size_t i = 0; i < std::size(dump_readers) && list.rows.size() == before; ++i) {
            Dump dump{root, root.name.empty() ? device_of_file(source->name()) : root.name, now, reading};
            is_known |= dump_readers[i](dump);
        }
    }
    reading.check_texts();
    return is_known ? std::optional{std::move(list)} : std::nullopt;
}

} // namespace yangsmith
