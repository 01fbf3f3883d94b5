#include "package/package_reader.hpp"

#include "codec/xml_reader.hpp"
#include "io/text_start.hpp"
#include "package/version.hpp"
#include "syntax/json/json_parser.hpp"
#include "syntax/json/json_syntax.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace yangsmith {
namespace {

class DefinitionReader {
public:
    DefinitionReader(Package& package, std::vector<Diagnostic>& errors) : package_{package}, errors_{errors} {}

    void read(const RawMember& definition)
    {
        if (definition.name == "yang-package") {
            old_spelling(definition, "package");
        }
        identify(definition, package_, true);
        Members members{
            {"includes", [&](const RawMember& includes) { read_members(includes, included_members({"package"})); }},
            {"excludes", [&](const RawMember& excludes) { read_excludes(excludes); }},
            {"depends-on",
             [&](const RawMember& list) {
                 read_members(list, {{"package", references(package_.depends_on, true)}});
             }},
            {"mount", [&](const RawMember& entry) { read_mount(entry); }},
            {"complete", [&](const RawMember& leaf) { package_.complete = boolean(leaf); }},
            {"name", skip},
            {"version", skip},
        };
        for (const char* name : {"version-description", "timestamp", "organization", "contact", "description",
                                 "reference", "revision-date", "location"}) {
            members[name] = [&](const RawMember& leaf) {
                if (leaf.name == "revision-date" || leaf.name == "location") {
                    old_spelling(leaf, "");
                }
                package_.metadata[leaf.name] = {leaf.text, leaf.offset};
            };
        }
        // The older drafts have these directly in the package.
        for (const auto& [name, plain] : included_members({"included-package", "imported-packages"})) {
            const std::string now = "includes/" + (contains(name, "package") ? "package" : name);
            members[name] = [this, now, read_plain = plain](const RawMember& member) {
                old_spelling(member, now);
                read_plain(member);
            };
        }
        read_members(definition, members);
        check_keys();
    }

private:
    using Read = std::function<void(const RawMember&)>;
    using Members = std::map<std::string, Read, std::less<>>;

    static void skip(const RawMember&) {}

    void report(Offset offset, const Code& code, std::string message, std::string hint = {})
    {
        errors_.push_back(package_.diagnose_at(offset, code, std::move(message), std::move(hint)));
    }

    void old_spelling(const RawMember& member, std::string_view now)
    {
        package_.origin = package_.origin == Package::Origin::draft_09 ? Package::Origin::draft_07 : package_.origin;
        if (spellings_.insert(member.name).second) {
            package_.warnings.push_back(package_.diagnose_at(
                member.offset, code::old_spelling, fmt::format("{} is from an older draft", quote(member.name)),
                now.empty() ? "it is no longer part of a package" : fmt::format("now it is {}", quote(now))));
        }
    }

    void read_members(const RawMember& parent, const Members& members)
    {
        for (const auto& member : parent.children) {
            if (const auto known = members.find(member.name);
                known != members.end() &&
                (member.qualifier.empty() || contains(member.qualifier, "ietf-yang-package"))) {
                known->second(member);
            } else if (!member.name.starts_with('@') && !member.qualifier.starts_with('@') &&
                       (member.qualifier.empty() || member.qualifier == parent.qualifier)) {
                // One of another module is an augmentation, and no concern of resolution.
                std::vector<std::string> names;
                std::transform(members.begin(), members.end(), std::back_inserter(names),
                               [](const auto& entry) { return entry.first; });
                report(member.offset, code::unknown_member,
                       fmt::format("{} has no member {}", quote(parent.name), quote(member.name)),
                       did_you_mean(member.name, names));
            }
        }
        if (!parent.text.empty()) {
            report(parent.offset, code::wrong_shape,
                   fmt::format("{} must have members, not a value", quote(parent.name)));
        }
    }

    bool boolean(const RawMember& leaf)
    {
        if (leaf.text != "true" && leaf.text != "false") {
            report(leaf.offset, code::invalid_value, fmt::format("{} must be true or false", quote(leaf.name)));
        } else if (leaf.text == "true") {
            package_.explicit_defaults.push_back(leaf.offset);
        }
        return leaf.text != "false";
    }

    std::string name_in(const RawMember& leaf)
    {
        if (!is_identifier(leaf.text)) {
            report(leaf.offset, code::invalid_value, fmt::format("{} is not a legal name", quote(leaf.text)));
        }
        return leaf.text;
    }

    std::string version_in(const RawMember& leaf, bool of_package)
    {
        // The older draft's own example has a space behind a date.
        std::string version{leaf.name == "replaces-revision" ? trim(leaf.text) : leaf.text};
        if (of_package ? !Semver::parse(version) : !is_module_version(version)) {
            report(leaf.offset, code::invalid_version,
                   fmt::format("{} is not a semantic version{}", quote(version), of_package ? "" : " or a date"),
                   "a semantic version is like 1.2.3 or 1.2.3_compatible");
        }
        return version;
    }

    void identify(const RawMember& entry, Reference& reference, bool is_package)
    {
        const RawMember* name = entry.child("name");
        const RawMember* version = entry.child("version");
        if (version == nullptr && !is_package && (version = entry.child("revision")) != nullptr) {
            old_spelling(*version, "version");
        }
        if (name == nullptr || version == nullptr) {
            report(entry.offset, code::missing_mandatory,
                   fmt::format("this {} has no {}", entry.name, name == nullptr ? "name" : "version"));
        }
        for (const char* leaf : {"name", "version"}) {
            if (const auto all = entry.all(leaf); all.size() > 1) {
                report(all[1]->offset, code::duplicate_member, fmt::format("{} is given twice", quote(leaf)));
            }
        }
        reference.name = name != nullptr ? name_in(*name) : "";
        reference.version = version != nullptr ? version_in(*version, is_package) : "";
        reference.offset = entry.offset;
    }

    Read references(std::vector<Reference>& list, bool are_packages)
    {
        return [this, &list, are_packages](const RawMember& entry) {
            Reference reference;
            identify(entry, reference, are_packages);
            Members members{{"name", skip}, {"version", skip}, {"location", [&](const RawMember& leaf) {
                                                                    reference.locations.push_back(leaf.text);
                                                                }}};
            if (!are_packages) {
                members["revision"] = skip;
                members["submodule"] = references(reference.submodules, false);
                members["replaces-revision"] = [&](const RawMember& leaf) {
                    old_spelling(leaf, "excludes/import-only-module");
                    package_.excluded_import_only_modules.push_back(
                        {reference.name, {version_in(leaf, false)}, leaf.offset, true});
                };
            }
            read_members(entry, members);
            check_unique(reference.submodules, &Reference::name, code::duplicate_key);
            list.push_back(std::move(reference));
        };
    }

    Read features(std::vector<Located>& list)
    {
        return [this, &list](const RawMember& leaf) {
            if (leaf.name == "features") {
                old_spelling(leaf, "feature");
            }
            if (const auto [module, name] = split_prefix(leaf.text); !is_identifier(module) || !is_identifier(name)) {
                report(leaf.offset, code::invalid_value, fmt::format("{} is not MODULE:FEATURE", quote(leaf.text)));
            }
            list.push_back({leaf.text, leaf.offset});
        };
    }

    /// `package_lists` are the names that the list of packages may have.
    Members included_members(std::initializer_list<const char*> package_lists)
    {
        Members members{{"module", references(package_.modules, false)},
                        {"import-only-module", references(package_.import_only_modules, false)},
                        {"feature", features(package_.features)},
                        {"features", features(package_.features)}};
        for (const char* name : package_lists) {
            members[name] = references(package_.packages, true);
        }
        return members;
    }

    void read_excludes(const RawMember& excludes)
    {
        const auto import_only = [this](const RawMember& entry) {
            ExcludedImport excluded{"", {}, entry.offset};
            if (!entry.text.empty()) {
                old_spelling(entry, "a list with entries like {\"name\": ...}");
                excluded.name = name_in(entry);
            } else {
                read_members(entry, {{"name", [&](const RawMember& leaf) { excluded.name = name_in(leaf); }},
                                     {"version", [&](const RawMember& leaf) {
                                          excluded.versions.push_back(version_in(leaf, false));
                                      }}});
            }
            if (excluded.name.empty()) {
                report(entry.offset, code::missing_mandatory, "this import-only-module has no name");
            }
            package_.excluded_import_only_modules.push_back(std::move(excluded));
        };
        read_members(excludes, {{"module",
                                 [this](const RawMember& leaf) {
                                     package_.excluded_modules.push_back({name_in(leaf), leaf.offset});
                                 }},
                                {"import-only-module", import_only},
                                {"feature", features(package_.excluded_features)},
                                {"features", features(package_.excluded_features)}});
    }

    void read_mount(const RawMember& entry)
    {
        MountEntry mount{std::string{entry.child_text("mount-path")}};
        mount.offset = entry.offset;
        if (!mount.path.starts_with('/')) {
            report(entry.offset, code::invalid_value, "a mount needs a mount-path, which starts with \"/\"");
        }
        read_members(entry,
                     {{"mount-path", skip},
                      {"inherit-packages", [&](const RawMember& leaf) { mount.inherit_packages = boolean(leaf); }},
                      {"package", references(mount.packages, true)},
                      {"additional-feature", features(mount.additional_features)},
                      {"parent-reference", [&](const RawMember& leaf) {
                           mount.parent_references.push_back({leaf.text, leaf.offset});
                       }}});
        check_unique(mount.packages, &Reference::text, code::duplicate_key);
        package_.mounts.push_back(std::move(mount));
    }

    template <typename Entry, typename Key>
    void check_unique(const std::vector<Entry>& list, Key key_of, const Code& code)
    {
        std::set<std::string> seen;
        for (const auto& entry : list) {
            if (const std::string key = std::invoke(key_of, entry); !key.empty() && !seen.insert(key).second) {
                report(entry.offset, code, fmt::format("{} is listed twice", key),
                       &code == &code::module_twice ? "a package implements one version of a module" : "");
            }
        }
    }

    void check_keys()
    {
        check_unique(package_.modules, &Reference::name, code::module_twice);
        for (const auto* list : {&package_.packages, &package_.import_only_modules, &package_.depends_on}) {
            check_unique(*list, &Reference::text, code::duplicate_key);
        }
        for (const auto* list : {&package_.features, &package_.excluded_features, &package_.excluded_modules}) {
            check_unique(*list, &Located::text, code::duplicate_value);
        }
        check_unique(package_.mounts, &MountEntry::path, code::duplicate_key);
        check_unique(
            package_.excluded_import_only_modules,
            [](const ExcludedImport& entry) { return entry.is_replacement ? "" : entry.name; }, code::duplicate_key);
    }

    Package& package_;
    std::vector<Diagnostic>& errors_;
    std::set<std::string> spellings_;
};

struct FoundDefinition {
    const RawMember* definition;
    /// The set whose content it is; null in a list.
    const RawMember* set;
    bool is_listed;
};

void find_definitions(const std::vector<RawMember>& members, const RawMember* set, std::vector<FoundDefinition>& found)
{
    for (const auto& member : members) {
        if (is_package_member(member)) {
            found.push_back({&member, set, false});
        } else if (member.name == "packages" && contains(member.qualifier, "ietf-yang-packages")) {
            for (const RawMember* entry : member.all("package")) {
                found.push_back({entry, nullptr, true});
            }
        } else if (member.name == "instance-data-set" || member.name == "content-data" || member.name == "rpc-reply" ||
                   member.name == "data") {
            find_definitions(member.children, member.name == "instance-data-set" ? &member : set, found);
        }
    }
}

bool uses_newer_members(const Package& package)
{
    return !package.depends_on.empty() || package.metadata.contains("version-description") ||
           std::any_of(package.mounts.begin(), package.mounts.end(),
                       [](const MountEntry& mount) { return !mount.additional_features.empty(); });
}

} // namespace

bool is_package_member(const RawMember& member)
{
    return (member.name == "package" || member.name == "yang-package") &&
           (member.qualifier.ends_with("ietf-yang-package-instance") ||
            member.qualifier.ends_with("ietf-yang-package"));
}

std::vector<Package> read_packages(const std::vector<RawMember>& members, const std::shared_ptr<const Source>& source,
                                   bool is_json)
{
    std::vector<FoundDefinition> found;
    find_definitions(members, nullptr, found);
    std::vector<Package> packages;
    std::vector<Diagnostic> errors;
    for (const auto& [definition, set, is_listed] : found) {
        Package& package = packages.emplace_back();
        package.source = source;
        package.is_json = is_json;
        package.origin = is_listed ? Package::Origin::server_list : Package::Origin::draft_09;
        for (std::size_t i = 0; set != nullptr && i < set->children.size(); ++i) {
            const RawMember& member = set->children[i];
            package.header.emplace(member.name, Located{member.text, member.offset});
        }
        DefinitionReader{package, errors}.read(*definition);
        // -07 demands a name in the header, and -09 forbids it.
        if (package.header.contains("name") && !uses_newer_members(package)) {
            package.origin = Package::Origin::draft_07;
        }
    }
    if (!errors.empty()) {
        std::stable_sort(errors.begin(), errors.end(),
                         [](const Diagnostic& a, const Diagnostic& b) { return a.line < b.line; });
        throw Errors{std::move(errors)};
    }
    return packages;
}

std::vector<Package> read_packages(const Input& input)
{
    const auto is_json = [](const Source& text) {
        return !trim(text.bytes()).starts_with('<') && !find_xml_declaration(text.bytes());
    };
    const auto parse = [&](const Source& start) {
        is_json(start) ? throw_json_error(start) : void(XmlDocument{start});
    };
    const auto source = std::make_shared<Source>(Source::open(input, text_start_check(input, parse)));
    source->decode_text();
    if (is_json(*source)) {
        return read_packages(raw_members_of(parse_json(*source)), source, true);
    }
    std::vector<Diagnostic> ignored;
    const auto reader = make_xml_reader(*source, ignored);
    return read_packages(reader->raw_members(reader->whole(), true), source, false);
}

} // namespace yangsmith
