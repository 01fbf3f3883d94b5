#include "instance/set_header.hpp"

#include "data/value_text.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// A restatement of the draft's module, with `sx:structure` for the extension that it used and that was never
/// published.
ModuleFile draft_2018_module(std::string_view revision)
{
    return ModuleFile::inspect({"<built-in>/ietf-yang-instance-data@2018-06-30.yang",
                                fmt::format(R"(module {} {{
  yang-version 1.1;
  namespace "{}";
  prefix yid;
  import ietf-yang-structure-ext {{ prefix sx; }}
  revision 2018-06-30;
  typedef day {{ type string {{ pattern '\d{{4}}-\d{{2}}-\d{{2}}'; }} }}
  sx:structure instance-data-set {{
    leaf name {{ type string; mandatory true; }}
    leaf description {{ type string; }}
    leaf contact {{ type string; }}
    leaf organization {{ type string; }}
    {}
    anydata data {{ mandatory true; }}
  }}
}})",
                                            instance_data_module, instance_data_namespace, revision)});
}

} // namespace

std::optional<SetForm> find_set_form(Reader& reader, bool is_lenient)
{
    if (split_prefix(reader.first_name(reader.whole())).name != "instance-data-set") {
        return std::nullopt;
    }
    RawMember set = reader.raw_members(reader.whole(), false).front();
    if (set.qualifier != instance_data_module && set.qualifier != instance_data_namespace &&
        !(is_lenient && (set.qualifier.empty() || set.qualifier == "yid"))) {
        return std::nullopt;
    }
    set.children = set.region ? reader.raw_members(*set.region, false) : std::vector<RawMember>{};
    const auto is_newer = [&](const char* name) { return set.child(name) != nullptr; };
    if (set.child("data") == nullptr || is_newer("content-data") || is_newer("content-schema") ||
        is_newer("format-version")) {
        return SetForm::rfc9195;
    }
    return set.child_text("revision").empty() ? SetForm::draft_2018 : SetForm::draft_2018_plain_revision;
}

ModuleRequest header_module(SetForm form)
{
    static const ModuleFile listed =
        draft_2018_module("list revision { key date; leaf date { type day; } leaf description { type string; } }");
    static const ModuleFile plain = draft_2018_module("leaf revision { type day; }");
    if (form == SetForm::rfc9195) {
        return {std::string{instance_data_module}, "2022-02-17"};
    }
    return {listed.name, listed.revision, form == SetForm::draft_2018 ? &listed : &plain};
}

SetHeader::SetHeader(const Tree& tree) : tree_{tree}, set_{*tree.children(Tree::root)} {}

NodeId SetHeader::find(std::string_view path) const
{
    NodeId id = set_;
    for (const auto name : split(path, "/")) {
        id = id != no_node ? tree_.find(id, name) : no_node;
    }
    return id != no_node && tree_[id].value.state != Value::State::invalid ? id : no_node;
}

std::string SetHeader::text_of(NodeId leaf) const
{
    return leaf != no_node ? qualified_value_text(tree_.schema_of(leaf), tree_[leaf].value) : "";
}

std::string SetHeader::text(std::string_view path) const
{
    return text_of(find(path));
}

std::vector<NodeId> SetHeader::entries(std::string_view path) const
{
    const NodeId id = find(path);
    if (id == no_node || !tree_.is_inner(id)) {
        return id == no_node ? std::vector<NodeId>{} : std::vector{id};
    }
    std::vector<NodeId> valid;
    for (const NodeId entry : tree_.children(id)) {
        if (tree_[entry].value.valid()) {
            valid.push_back(entry);
        }
    }
    return valid;
}

std::vector<NodeId> SetHeader::revisions() const
{
    std::vector<NodeId> dates;
    for (const NodeId entry : entries("revision")) {
        const NodeId date = tree_.is_inner(entry) ? tree_.find(entry, "date") : entry;
        if (date != no_node && tree_[date].value.valid()) {
            dates.push_back(date);
        }
    }
    return dates;
}

NodeId SetHeader::content() const
{
    return std::max(find("content-data"), find("data"));
}

bool SetHeader::is_configuration() const
{
    const NodeId datastore = find("datastore");
    if (datastore == no_node) {
        return false;
    }
    const Identity& identity = *tree_[datastore].value.identity;
    const auto is_a = [&](const char* name) {
        const Identity* base = tree_.schema().module("ietf-datastores")->identities.at(name);
        return &identity == base || identity.derives_from(*base);
    };
    return is_a("conventional") || is_a("dynamic") || identity.qualified_name == "ietf-factory-default:factory-default";
}

std::string SetHeader::newest_revision() const
{
    std::string newest;
    for (const NodeId date : revisions()) {
        newest = std::max(newest, text_of(date));
    }
    return newest;
}

void SetHeader::check_revisions(Findings& findings) const
{
    std::string previous;
    for (const NodeId id : revisions()) {
        const std::string date = text_of(id);
        if (std::string why; !parse_date(date, &why)) {
            findings.add({&code::invalid_date, fmt::format("{} is not a real date", quote(date)), why},
                         tree_[id].offset, id);
        } else if (!previous.empty() && date > previous) {
            findings.add({&code::revision_order, fmt::format("revision {} follows the older {}", date, previous),
                          "put the newest first"},
                         tree_[id].offset, id);
        }
        previous = date;
    }
    const NodeId timestamp = find("timestamp");
    if (const std::string newest = newest_revision();
        timestamp != no_node && !newest.empty() && !text_of(timestamp).starts_with(newest)) {
        findings.add({&code::timestamp_mismatch,
                      fmt::format("the timestamp is not on {}, the day of the newest revision", newest)},
                     tree_[timestamp].offset, timestamp);
    }
}

/// RFC 9195 §2: NAME, NAME@DATE or NAME@TIMESTAMP, in which colons become underscores.
void SetHeader::check_file_name(const std::filesystem::path& file, Findings& findings) const
{
    const std::string stem = file.stem();
    const std::string name = text("name");
    const std::size_t at = !name.empty() && stem == name ? std::string::npos : stem.rfind('@');
    const std::string version = at == std::string::npos ? "" : stem.substr(at + 1);
    const std::string newest = newest_revision();
    std::string timestamp = text("timestamp");
    std::replace(timestamp.begin(), timestamp.end(), ':', '_');
    const auto warn = [&](NodeId id, const std::string& message) {
        const std::string fitting =
            (name.empty() ? stem.substr(0, at) : name) + (version.empty() || newest.empty() ? "" : "@" + newest);
        findings.add(
            {&code::file_name, message, fmt::format("rename the file to {}{}", fitting, file.extension().string())},
            tree_[id].offset, id);
    };
    if (!name.empty() && stem.substr(0, at) != name) {
        warn(find("name"),
             fmt::format("the set is called {}, but its file {}", quote(name), quote(stem.substr(0, at))));
    }
    if (looks_like_date(version) && !newest.empty() && version != newest) {
        warn(revisions().front(), fmt::format("the newest revision is {}, but the file name has {}", newest, version));
    } else if (version.size() > 10 && !timestamp.empty() && version != timestamp && version != text("timestamp")) {
        warn(find("timestamp"),
             fmt::format("the timestamp is {}, but the file name has {}", text("timestamp"), version));
    }
}

void SetHeader::check(const std::filesystem::path& file, Findings& findings) const
{
    // The module's default names a revision that was never published, so both are in use.
    if (const std::string version = text("format-version");
        !version.empty() && version != "2022-01-20" && version != "2022-02-17") {
        findings.add({&code::format_version, fmt::format("there is no format version {}", version),
                      "RFC 9195 is 2022-01-20 or 2022-02-17"},
                     tree_[find("format-version")].offset, find("format-version"));
    }
    check_revisions(findings);
    if (!file.empty()) {
        check_file_name(file, findings);
    }
}

} // namespace yangsmith
