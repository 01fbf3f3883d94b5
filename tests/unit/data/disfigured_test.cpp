#include "generator.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <regex>
#include <set>

namespace yangsmith::test {
namespace {

using Plain = nlohmann::json;

/// Writes valid JSON as devices and collectors do.
class Disfigurer {
public:
    explicit Disfigurer(unsigned seed) : random_{seed} {}

    Plain members(const Plain& object, const SchemaNode& parent)
    {
        Plain result = Plain::object();
        for (const auto& [name, value] : object.items()) {
            const SchemaNode* node = parent.child(name);
            if (node == nullptr || node->kind == NodeKind::anydata || node->kind == NodeKind::anyxml) {
                result[name] = value;
            } else {
                result[name_for(*node)] = node->is_multiple() ? entries(value, *node) : single(value, *node);
            }
        }
        return result;
    }

    /// Whether to put in one value that is wrong, and whether that has been done.
    bool spoils = false;
    bool has_spoiled = false;

private:
    bool chance() { return random_() % 3 == 0; }

    std::string name_for(const SchemaNode& node)
    {
        const bool is_ambiguous = std::count_if(node.parent->children.begin(), node.parent->children.end(),
                                                [&](const SchemaNode* other) { return other->name == node.name; }) > 1;
        return is_ambiguous || !chance()         ? node.member_name()
               : chance()                        ? node.module->prefix + ":" + node.name
               : node.member_name() == node.name ? node.qualified_name
                                                 : node.name;
    }

    Plain entries(const Plain& array, const SchemaNode& node)
    {
        Plain list = Plain::array();
        Plain keyed = Plain::object();
        for (const Plain& entry : array) {
            list.push_back(single(entry, node));
            std::string name;
            for (const SchemaNode* key : node.keys) {
                const Plain& value = entry.at(key->name);
                name += (key == node.keys.front() ? "" : " ") +
                        (value.is_string() ? value.get<std::string>() : value.dump());
            }
            if (!node.keys.empty()) {
                keyed[name] = list.back();
                keyed[name]["__yang_order"] = list.size();
            }
        }
        const bool may_be_single = list.size() == 1 && (!list[0].is_object() || !node.keys.empty());
        return may_be_single && chance()                                       ? list[0]
               : keyed.size() == list.size() && !node.keys.empty() && chance() ? keyed
                                                                               : list;
    }

    Plain single(const Plain& value, const SchemaNode& node)
    {
        if (!node.is_leaf_or_leaf_list()) {
            return members(value, node);
        }
        // In a union, another form can be another value.
        const Type& type = *node.members[0].type;
        if (!node.is_union && !node.is_key && type.base == BaseType::unsigned_integer && spoils && !has_spoiled) {
            has_spoiled = true;
            return chance() ? Plain("-1") : Plain(1.5);
        }
        if (node.is_union || !chance()) {
            return value;
        }
        if (type.base == BaseType::identityref) {
            const std::string text = value;
            return text.substr(text.find(':') + 1);
        }
        const bool is_short_number = type.wide && value.get<std::string>().size() < 12;
        return type.base == BaseType::empty ? Plain{}
               : is_short_number            ? Plain::parse(value.get<std::string>())
               : value.is_string()          ? value
                                            : Plain(value.dump());
    }

    std::mt19937 random_;
};

struct LenientZoo {
    /// JSON as it comes back from XML, which writes each identity in one way.
    Plain meaning_of(const std::string& json)
    {
        const std::string text = converted(strict, json, Format::json).bytes;
        return Plain::parse(std::regex_replace(text, std::regex{R"x(": "zoo(-extra)?:([a-z]+)")x"}, "\": \"$2\""));
    }

    Toolkit strict{{.search_path = {data_folder}, .modules = {"zoo", "zoo-extra"}}};
    Toolkit lenient{{.search_path = {data_folder}, .lenient = true}};
    std::shared_ptr<const Schema> schema = schema_of(strict);
};

} // namespace

TEST_CASE_FIXTURE(LenientZoo, "disfigured JSON converts leniently to the original, and wrong values are still refused")
{
    std::set<std::string> liberties;
    unsigned spoiled = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        const std::string json = json_text(Generator{*schema, seed, true}.document());
        if (!converted(strict, json, Format::json).ok()) {
            continue;
        }
        Disfigurer disfigurer{seed};
        disfigurer.spoils = seed % 4 == 0;
        const std::string loose = disfigurer.members(Plain::parse(json), schema->root()).dump();
        INFO(loose);
        const Outcome result = converted(lenient, loose, Format::json);
        REQUIRE_MESSAGE(result.ok() == !disfigurer.has_spoiled, result.messages());
        spoiled += disfigurer.has_spoiled ? 1 : 0;
        if (result.ok()) {
            CHECK(converted(strict, result.bytes, Format::json).ok());
            CHECK(meaning_of(result.bytes) == meaning_of(json));
            std::size_t taken = 0;
            for (const Diagnostic& warning : result.diagnostics) {
                taken += warning.code == "lenient-reading" ? 1 : 0;
                liberties.insert(warning.code == "lenient-reading" ? warning.message : "");
            }
            const Outcome refused = converted(strict, loose, Format::json);
            CHECK(refused.ok() == (taken == 0));
            for (const Diagnostic& error : refused.diagnostics) {
                // These follow from a member that was not understood.
                const bool is_consequence = error.code == "missing-key" || error.code == "not-unique";
                CHECK_MESSAGE((error.severity != Severity::error || is_consequence ||
                               error.hint.find("--lenient") != std::string::npos),
                              to_text(error));
            }
        }
    }
    CHECK(spoiled > 10);
    CHECK(liberties.size() >= 8);
}

TEST_CASE_FIXTURE(LenientZoo,
                  "XML without its namespaces and CBOR with the forms of JSON convert leniently to the original")
{
    unsigned tried = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        Plain document = Plain::parse(json_text(Generator{*schema, seed, true}.document()));
        // Content without a schema has no sensible reading, and the forms of a union can be taken for each other.
        document.erase("zoo:loose");
        for (const char* name : {"mixed", "like-mixed"}) {
            document["zoo:types"].is_object() ? document["zoo:types"].erase(name) : document.erase("zoo:types");
        }
        const std::string json = document.dump();
        const Outcome xml = converted(strict, json, Format::xml);
        if (!xml.ok() || document.empty() || !xml.diagnostics.empty()) {
            continue;
        }
        ++tried;
        const auto cbor = Plain::to_cbor(document);
        for (const std::string& loose : {std::regex_replace(xml.bytes, std::regex{R"( xmlns="[^"]*")"}, ""),
                                         std::string(cbor.begin(), cbor.end())}) {
            const Outcome result = converted(lenient, loose, Format::json);
            REQUIRE_MESSAGE(result.ok(), result.messages());
            CHECK(meaning_of(result.bytes) ==
                  meaning_of(loose[0] == '<' ? converted(strict, xml.bytes, Format::json).bytes : json));
        }
    }
    CHECK(tried > 50);
}

} // namespace yangsmith::test
