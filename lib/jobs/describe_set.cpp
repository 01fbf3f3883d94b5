#include "document/document.hpp"
#include "util/json_text.hpp"
#include "util/text.hpp"

#include <yangsmith/instance_data.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

/// A fact about a set. One that is `many` is an array in JSON, even with a single value.
struct Fact {
    std::string_view name;
    std::vector<std::string> values;
    bool many = false;
};

std::vector<Fact> schema_facts(Document& set, const SetHeader& header)
{
    const Tree& tree = set.tree();
    std::vector<std::string> modules;
    for (const NodeId entry : header.entries("content-schema/module")) {
        modules.emplace_back(tree[entry].value.text());
    }
    std::string method = modules.empty() ? "none" : "module";
    if (const NodeId id = header.find("content-schema/inline-yang-library"); id != no_node) {
        method = "inline-yang-library";
        const auto library = find_yang_library(set.input().reader->raw_members(tree.region(id), true),
                                               *set.input().source, header.text("datastore"));
        for (const auto& module : library.value_or(YangLibrary{}).modules) {
            if (module.implemented) {
                modules.push_back(module.text());
            }
        }
    }
    const std::string file = header.text("content-schema/same-schema-as-file");
    const std::string path = "content-schema/ietf-yang-inst-data-pkg:pkg-schema/";
    const std::string package = ModuleId{header.text(path + "name"), header.text(path + "version")}.text();
    return {{"content-schema",
             {!package.empty() ? "pkg-schema"
              : file.empty()   ? method
                               : "same-schema-as-file"}},
            {"package", {package}},
            {"same-schema-as-file", {file}},
            {"modules", modules, true}};
}

std::vector<Fact> facts_of(Document& set)
{
    const Tree& tree = set.tree();
    const SetHeader header{tree};
    const auto texts = [&](const std::vector<NodeId>& leaves) {
        std::vector<std::string> values;
        std::transform(leaves.begin(), leaves.end(), std::back_inserter(values),
                       [&](NodeId leaf) { return std::string{tree[leaf].value.text()}; });
        return values;
    };
    std::vector<Fact> facts{{"name", {header.text("name")}},
                            {"form", {set.set_form() == SetForm::rfc9195 ? "rfc9195" : "draft-2018"}},
                            {"encoding",
                             {set.input().format == Format::json  ? "json"
                              : set.input().format == Format::xml ? "xml"
                                                                  : "cbor"}},
                            {"description", texts(header.entries("description")), true},
                            {"revisions", texts(header.revisions()), true}};
    for (const auto* name :
         {"format-version", "timestamp", "datastore", "includes-defaults", "contact", "organization"}) {
        facts.push_back({name, {header.text(name)}});
    }
    const auto schema = schema_facts(set, header);
    facts.insert(facts.end(), schema.begin(), schema.end());

    std::vector<std::string> members;
    for (const auto& member : header.content() != no_node
                                  ? set.input().reader->raw_members(tree.region(header.content()), false)
                                  : std::vector<RawMember>{}) {
        const ModuleFile* module = set.input().format == Format::xml
                                       ? set.environment().modules().find_by_namespace(member.qualifier)
                                       : nullptr;
        const std::string name = module != nullptr ? module->name + ":" + member.name
                                 : set.input().format == Format::xml
                                     ? fmt::format("{{{}}}{}", member.qualifier, member.name)
                                     : member.qualifier + (member.qualifier.empty() ? "" : ":") + member.name;
        if (members.empty() || members.back() != name) {
            members.push_back(name);
        }
    }
    facts.push_back({"content", members, true});
    std::erase_if(facts, [](const Fact& fact) { return !fact.many && fact.values[0].empty(); });
    return facts;
}

std::string facts_json(const std::vector<Fact>& facts)
{
    Json json = Json::object();
    for (const auto& fact : facts) {
        json[std::string{fact.name}] = fact.many ? Json(fact.values) : Json(fact.values[0]);
    }
    return json_text(json);
}

std::string facts_text(const std::vector<Fact>& facts)
{
    std::string text;
    for (const auto& fact : facts) {
        for (std::size_t i = 0; i < fact.values.size(); ++i) {
            text += fmt::format("{:<21}{}\n", i == 0 ? fact.name : "", printable(respaced(fact.values[i])));
        }
    }
    return text;
}

} // namespace

Status describe_set(Toolkit& toolkit, const Input& input, ResultFormat format, Output& output, DiagnosticSink& sink)
{
    return Report::run(ReadOptions{}.max_errors, sink, [&](Report& report) {
        Document set{Workspace::of(toolkit), input, {}, report};
        set.read_header();
        set.input().reader->check_syntax();
        if (report.has_errors()) {
            return;
        }
        const auto facts = facts_of(set);
        output.write(format == ResultFormat::json ? facts_json(facts) : facts_text(facts));
    });
}

} // namespace yangsmith
