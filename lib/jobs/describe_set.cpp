#include "document/document.hpp"
#include "util/json_text.hpp"
#include "util/text.hpp"

#include <yangsmith/instance_data.hpp>

namespace yangsmith {
namespace {

void add_schema_facts(Json& facts, Document& set, const SetHeader& header)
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
    facts["content-schema"] = !package.empty() ? "pkg-schema" : file.empty() ? method : "same-schema-as-file";
    add_if_any(facts, "package", package);
    add_if_any(facts, "same-schema-as-file", file);
    facts["modules"] = modules;
}

/// Each member is a string or an array of strings.
Json facts_of(Document& set)
{
    const Tree& tree = set.tree();
    const SetHeader header{tree};
    const Format format = set.input().format;
    const auto text_of = [&](NodeId leaf) { return tree[leaf].value.text(); };
    Json facts;
    add_if_any(facts, "name", header.text("name"));
    facts["form"] = set.set_form() == SetForm::rfc9195 ? "rfc9195" : "draft-2018";
    facts["encoding"] = format == Format::json ? "json" : format == Format::xml ? "xml" : "cbor";
    facts["description"] = json_array(header.entries("description"), text_of);
    facts["revisions"] = json_array(header.revisions(), text_of);
    for (const auto* name :
         {"format-version", "timestamp", "datastore", "includes-defaults", "contact", "organization"}) {
        add_if_any(facts, name, header.text(name));
    }
    add_schema_facts(facts, set, header);

    std::vector<std::string> members;
    for (const auto& member : header.content() != no_node
                                  ? set.input().reader->raw_members(tree.region(header.content()), false)
                                  : std::vector<RawMember>{}) {
        const ModuleFile* module =
            format == Format::xml ? set.environment().modules().find_by_namespace(member.qualifier) : nullptr;
        const std::string name = module != nullptr ? module->name + ":" + member.name
                                 : format == Format::xml
                                     ? fmt::format("{{{}}}{}", member.qualifier, member.name)
                                     : member.qualifier + (member.qualifier.empty() ? "" : ":") + member.name;
        if (members.empty() || members.back() != name) {
            members.push_back(name);
        }
    }
    facts["content"] = members;
    return facts;
}

std::string facts_text(const Json& facts)
{
    std::string text;
    for (const auto& [name, fact] : facts.items()) {
        const std::vector<std::string> values = fact.is_array() ? fact : Json::array({fact});
        for (std::size_t i = 0; i < values.size(); ++i) {
            text += fmt::format("{:<21}{}\n", i == 0 ? name : "", printable(respaced(values[i])));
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
        const Json facts = facts_of(set);
        output.write(format == ResultFormat::json ? json_text(facts) : facts_text(facts));
    });
}

} // namespace yangsmith
