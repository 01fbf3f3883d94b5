#include "compile/builtin_modules.hpp"
#include "compile/search_path.hpp"
#include "data/value_text.hpp"
#include "data/xpath_prefixes.hpp"
#include "document/workspace.hpp"
#include "support.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>
#include <span>

namespace yangsmith::test {
namespace {

bool pattern_accepts(const char* expression, std::string_view text)
{
    // The first matches are interpreted, and later ones run as machine code.
    const Pattern pattern{expression, false, ""};
    const auto first = pattern.check(text);
    for (int again = 0; again < 40; ++again) {
        REQUIRE(pattern.check(text) == first);
    }
    return first == Pattern::Verdict::accepted;
}

std::string describe_member(const Member& member)
{
    const Type& type = *member.type;
    std::string text =
        fmt::format("{} {} {} {}", type.name, bounds_text(type), type.fraction_digits, type.require_instance);
    for (const Pattern* pattern : type.patterns) {
        text += fmt::format(" /{}/{}", pattern->expression(), pattern->inverted());
    }
    for (const auto& label : type.labels) {
        text += fmt::format(" {}={}", label.name, label.number);
    }
    for (const Identity* base : type.bases) {
        text += " " + base->qualified_name;
    }
    if (member.leafref != nullptr) {
        text += fmt::format(" -> {} {} {}", member.leafref->target().path(), member.leafref->predicates.size(),
                            member.leafref->require_instance);
    }
    return text;
}

/// A line for each node, identity and feature of a module, with all that bears on data.
std::set<std::string> describe_module(const Schema& schema, const std::string& name)
{
    std::set<std::string> lines{schema.module(name)->xml_namespace + " " + schema.module(name)->revision};
    for (const auto& node : schema.nodes) {
        if (!node.is_in_tree() || node.module->name != name) {
            continue;
        }
        std::string line = fmt::format("{} {} config={} mandatory={} presence={} {}..{} default={}", node.schema_path(),
                                       node.keyword(), node.is_config, node.mandatory, node.presence, node.min_elements,
                                       node.max_elements, fmt::join(node.defaults, ","));
        for (const SchemaNode* key : node.keys) {
            line += " key=" + key->name;
        }
        line += fmt::format(" unique={} must={} when={}", node.uniques.size(), node.musts.size(), node.whens.size());
        for (const Member& member : node.members) {
            line += " | " + describe_member(member);
        }
        lines.insert(line);
    }
    for (const auto& [identity_name, identity] : schema.module(name)->identities) {
        std::set<std::string> bases;
        for (const Identity* base : identity->bases) {
            bases.insert(base->qualified_name);
        }
        lines.insert(fmt::format("identity {} {}", identity_name, fmt::join(bases, " ")));
    }
    for (const auto& feature : schema.module(name)->features) {
        lines.insert("feature " + feature.name);
    }
    return lines;
}

} // namespace

TEST_CASE("patterns follow XML Schema where it differs from PCRE")
{
    CHECK(pattern_accepts("^a$", "^a$"));
    CHECK_FALSE(pattern_accepts("^a$", "a"));
    CHECK_FALSE(pattern_accepts("a|b", "ab"));
    CHECK(pattern_accepts("a|ab", "ab"));
    CHECK_FALSE(pattern_accepts("a", "a\n"));
    CHECK_FALSE(pattern_accepts(".", "\r"));
    CHECK(pattern_accepts(".", "\u20ac"));
    CHECK(pattern_accepts("[a-z-[aeiou]]+", "xyz"));
    CHECK_FALSE(pattern_accepts("[a-z-[aeiou]]+", "xaz"));
    CHECK(pattern_accepts(R"(\i\c*)", "_a-1.b"));
    CHECK_FALSE(pattern_accepts(R"(\i\c*)", "1a"));
    CHECK(pattern_accepts(R"(\p{IsGreek}+)", "\u03b1\u03b2"));
    CHECK_FALSE(pattern_accepts(R"([\P{IsGreek}]+)", "a\u03b2"));
    CHECK_FALSE(pattern_accepts(R"(\s)", "\u00a0"));
    CHECK(pattern_accepts(R"([\d-x]+)", "1-x"));
    CHECK(pattern_accepts("[:alpha:]", ":"));
    CHECK(pattern_accepts("([a-z]|-)*", std::string(500000, 'a')));
}

TEST_CASE("a pattern that would take for ever gives up")
{
    CHECK(Pattern{"(a|aa)*(a|aa)*[^a][^b]", false, ""}.check(std::string(200, 'a')) == Pattern::Verdict::too_hard);
}

TEST_CASE("the prefixes of an XPath are respelled, and nothing else is")
{
    const auto from_xml = [](std::string_view text) {
        return xpath_with_module_names(text, [](std::string_view prefix) {
            return prefix.size() == 1 ? std::optional{"m" + std::string{prefix}} : std::nullopt;
        });
    };
    const auto to_xml = [](std::string_view text) {
        return xpath_with_xml_prefixes(text, [](std::string_view module, bool) {
            return module.size() == 2 ? std::optional{std::string{module.substr(1)}} : std::nullopt;
        });
    };
    for (const auto& [xml, json] :
         {std::pair{"/a:x/a:y[a:k='1 a:z']/b:z", "/ma:x/y[k='1 a:z']/mb:z"},
          {"/a:x[b:p/b:q and a:r > 2 * 3]/a:s | /a:x", "/ma:x[mb:p/q and r > 2 * 3]/s | /ma:x"},
          {"/a:x[derived-from(a:t, 'b:id')]/child::a:y/*", "/ma:x[derived-from(t, 'mb:id')]/child::y/*"}}) {
        CHECK(from_xml(xml) == json);
        CHECK(to_xml(json) == xml);
    }
}

TEST_CASE("each built-in module compiles to the same tree as the published one")
{
    const auto corpus = corpus_folder();
    if (!corpus) {
        return;
    }
    for (const auto& module : builtin_modules()) {
        const std::filesystem::path file = module.file_name;
        const std::string name{parse_file_name(module.file_name).name};
        INFO(file);
        CHECK(module.text.find("restatement") != std::string_view::npos);
        if (file == "ietf-entitlement-inventory@2026-09-02.yang") {
            // The corpus has no copy of it.
            continue;
        }
        SchemaOptions ours;
        ours.modules = {file.stem()};
        SchemaOptions published = ours;
        published.search_path = {*corpus / "modules", *corpus / "draft-modules"};
        // The same types on both sides.
        for (auto* options : {&ours, &published}) {
            options->modules.push_back(*corpus / "modules" / "ietf-yang-types@2025-12-22.yang");
            options->modules.push_back(*corpus / "modules" / "ietf-inet-types@2025-12-22.yang");
        }
        const Scratch scratch;
        for (auto& path : std::span{ours.modules}.subspan(1)) {
            std::filesystem::copy(path, scratch.path());
            path = scratch.path() / std::filesystem::path{path}.filename();
        }
        Toolkit with_ours{ours};
        Toolkit with_published{published};
        const auto restated = describe_module(*schema_of(with_ours), name);
        const auto original = describe_module(*schema_of(with_published), name);
        std::vector<std::string> differences;
        std::set_symmetric_difference(restated.begin(), restated.end(), original.begin(), original.end(),
                                      std::back_inserter(differences));
        if (name == "ietf-yp-notification") {
            // Its augments would need a dozen other modules, and its host name the newest ietf-inet-types.
            std::erase_if(differences, [](const std::string& line) {
                return !line.starts_with("/ietf-yp-notification:envelope") || contains(line, "/hostname ");
            });
        }
        CHECK_MESSAGE(differences.empty(), fmt::format("{}", fmt::join(differences, "\n")));
        CHECK(Workspace::of(with_published)
                  .environment_for("/nowhere/input")
                  .modules()
                  .find(name, parse_file_name(module.file_name).version)
                  ->path.native()
                  .starts_with(corpus->native()));
    }
}

} // namespace yangsmith::test
