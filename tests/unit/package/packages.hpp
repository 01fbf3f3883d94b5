#pragma once

#include "../sandbox.hpp"

#include <yangsmith/package.hpp>

namespace yangsmith::test::rules {

/// Entries are NAME@VERSION, perhaps with a space and a location behind it, or JSON objects.
struct PackageParts {
    Strings packages = {};
    Strings modules = {};
    Strings imports = {};
    Strings features = {};
    /// Further members of the package, and those of the set around it, as JSON without the braces.
    std::string more = {};
    std::string header = {};
};

inline Json package_entry(const std::string& text)
{
    if (text.starts_with('{')) {
        return Json::parse(text);
    }
    const auto at = text.find('@');
    const auto space = text.find(' ');
    Json entry{{"name", text.substr(0, at)}, {"version", text.substr(at + 1, space - at - 1)}};
    if (space != std::string::npos) {
        entry["location"].push_back(text.substr(space + 1));
    }
    return entry;
}

inline Json package_definition(const std::string& id, const PackageParts& parts)
{
    Json package = package_entry(id);
    const auto include = [&](const char* list, const Strings& entries) {
        for (const auto& entry : entries) {
            package["includes"][list].push_back(package_entry(entry));
        }
    };
    include("package", parts.packages);
    include("module", parts.modules);
    include("import-only-module", parts.imports);
    if (!parts.features.empty()) {
        package["includes"]["feature"] = parts.features;
    }
    package.update(object_of(parts.more));
    return package;
}

inline Json package_set(const std::string& id, const PackageParts& parts = {})
{
    Json set = object_of(parts.header);
    set["content-data"]["ietf-yang-package-instance:package"] = package_definition(id, parts);
    return {{"ietf-yang-instance-data:instance-data-set", set}};
}

/// As in "a 1.0.0, b 2020-01-01".
inline std::string versions_in(const Json& entries)
{
    return columns(entries, {"name", "version"});
}

struct Packages : Sandbox {
    std::string define(const std::string& id, const PackageParts& parts = {}) const
    {
        return put(id + ".ypkg", package_set(id, parts).dump(1));
    }

    Answer resolution(const Strings& names, ResolutionFormat format = ResolutionFormat::json) const
    {
        return perform(
            [&](Toolkit& toolkit, Answer& out) { return resolve_packages(toolkit, names, format, out, out); });
    }

    /// The result, about which there must be nothing to say.
    Json resolved(const Strings& names) const
    {
        const Answer answer = resolution(names);
        CHECK(answer.messages() == "");
        return answer.json();
    }

    std::string modules_of(const Strings& names) const { return versions_in(resolved(names).at("modules")); }
};

} // namespace yangsmith::test::rules
