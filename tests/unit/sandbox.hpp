#pragma once

#include "support.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <fstream>

// What the tests of packages, SIDs, entitlements and instance data share. They use only the public interface.
namespace yangsmith::test::rules {

using Json = nlohmann::json;
using Strings = std::vector<std::string>;

inline std::string comma_list(const Strings& parts)
{
    std::string text;
    for (const auto& part : parts) {
        text += text.empty() ? "" : ", ";
        text += part;
    }
    return text;
}

/// The text with the first `from` changed, which it must have.
inline std::string with_change(std::string text, const std::string& from, const std::string& to)
{
    const auto position = text.find(from);
    REQUIRE_MESSAGE(position != std::string::npos, from);
    return text.replace(position, from.size(), to);
}

inline bool has_text(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

/// The object of members that are written without the braces around them.
inline Json object_of(const std::string& members)
{
    return Json::parse("{" + members + "}");
}

/// Some members of each object in an array, as in "a 1, b 2".
inline std::string columns(const Json& rows, const Strings& names)
{
    Strings lines;
    for (const Json& row : rows) {
        std::string line;
        for (const auto& name : names) {
            const Json& cell = row.at(name);
            line += line.empty() ? "" : " ";
            line += cell.is_string() ? cell.get<std::string>() : cell.dump();
        }
        lines.push_back(line);
    }
    return comma_list(lines);
}

/// `linkage` has the imports and includes.
inline std::string yang_module(const std::string& name, const std::string& revision, const std::string& body = "",
                               const std::string& linkage = "")
{
    return "module " + name + " { yang-version 1.1; namespace \"urn:" + name + "\"; prefix " + name + ";\n" + linkage +
           (revision.empty() ? "" : " revision " + revision + ";") + "\n" + body + "\n}\n";
}

inline std::string int8_leaves(const Strings& names)
{
    std::string text;
    for (const auto& name : names) {
        text += "leaf " + name + " { type int8; } ";
    }
    return text;
}

struct Answer : Outcome {
    /// As in "out-of-range, warning file-name, note special-range". A code that stands alone is that of an error.
    std::string codes() const
    {
        Strings found;
        for (const auto& each : diagnostics) {
            const char* severity = each.severity == Severity::note      ? "note "
                                   : each.severity == Severity::warning ? "warning "
                                                                        : "";
            found.push_back(severity + each.code);
        }
        return comma_list(found);
    }

    const Diagnostic& first() const { return diagnostics.at(0); }

    Json json() const
    {
        REQUIRE_MESSAGE(!bytes.empty(), messages());
        return Json::parse(bytes);
    }
};

/// A folder on the search path. Each job gets a new toolkit, so it sees the files as they are then.
class Sandbox {
public:
    Sandbox() { schema.search_path = {scratch_.path()}; }

    std::string path_of(const std::string& name) const { return scratch_.path() / name; }

    /// Gives the path.
    std::string put(const std::string& name, const std::string& text) const
    {
        const std::filesystem::path file = path_of(name);
        std::filesystem::create_directories(file.parent_path());
        std::ofstream{file} << text;
        return file;
    }

    void put_module(const std::string& name, const std::string& revision, const std::string& body = "",
                    const std::string& linkage = "") const
    {
        put(name + (revision.empty() ? "" : "@" + revision) + ".yang", yang_module(name, revision, body, linkage));
    }

    /// `job` takes a toolkit and an Answer, which is its output and its sink. It must fail only with an error.
    template <typename Job> Answer perform(const Job& job) const
    {
        Toolkit toolkit{schema};
        Answer answer;
        answer.status = job(toolkit, answer);
        const auto is_error = [](const Diagnostic& each) { return each.severity == Severity::error; };
        CHECK(answer.ok() == std::none_of(answer.diagnostics.begin(), answer.diagnostics.end(), is_error));
        return answer;
    }

    Answer validation(const std::string& text, const ReadOptions& read = {}) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) { return validate(toolkit, {"-", text}, read, out); });
    }

    Answer conversion(const std::string& text, Format format) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return convert(toolkit, {"-", text}, {}, {.format = format}, out, out);
        });
    }

    SchemaOptions schema;

private:
    Scratch scratch_;
};

} // namespace yangsmith::test::rules
