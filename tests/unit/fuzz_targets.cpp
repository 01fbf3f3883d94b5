#include "fuzz_targets.hpp"

#include "data/path_parser.hpp"
#include "data/path_resolver.hpp"
#include "data/value_text.hpp"
#include "document/path_inference.hpp"
#include "document/workspace.hpp"
#include "generator.hpp"
#include "package/mount_path.hpp"
#include "package/package_reader.hpp"
#include "package/package_rules.hpp"
#include "package/package_writer.hpp"
#include "package/resolution_text.hpp"
#include "schema/schema_file.hpp"
#include "sid/sid_file.hpp"
#include "support.hpp"
#include "syntax/json/json_lists.hpp"
#include "syntax/json/json_syntax.hpp"
#include "syntax/xml/xml_parser.hpp"
#include "util/calendar.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "xpath/evaluation.hpp"
#include "xpath/schema_paths.hpp"

#include <yangsmith/sid.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::test {
namespace {

void demand(bool holds, std::string_view what, std::string_view detail)
{
    if (!holds) {
        throw std::logic_error{fmt::format("{}\n{}", what, detail)};
    }
}

/// The zoo with SIDs, and a small module to number.
struct Playground {
    Playground()
    {
        FileOutput{scratch.path() / "small.yang"}.write(
            R"(module small { yang-version 1.1; namespace "urn:small"; prefix s;
revision 2020-01-01; feature f; identity i; rpc r { input { leaf a { type int8; } } }
container c { choice h { case k { leaf x { type int8; } } leaf y { type int8; } } } })");
        SchemaOptions options{.search_path = {data_folder, scratch.path()}, .modules = {"zoo", "zoo-extra"}};
        toolkit = Toolkit{options};
        for (const auto& [module, first] : {std::pair{"zoo", 1}, {"zoo-extra", 300}}) {
            FileOutput{scratch.path() / fmt::format("{}.sid", module)}.write(assigned(module, first, {}));
        }
        options.sid_files = {scratch.path()};
        toolkit = Toolkit{options};
    }

    std::string assigned(const std::string& module, std::uint64_t first, SidOptions options)
    {
        options.ranges = {{first, 250}};
        Outcome outcome;
        SidResult result;
        demand(assign_sids(toolkit, module, options, result, outcome) == Status::success, "no SIDs",
               outcome.messages());
        return result.text;
    }

    Scratch scratch;
    Toolkit toolkit{SchemaOptions{}};
};

Playground& playground()
{
    static Playground shared;
    return shared;
}

Outcome recoded(const std::string& input, Format from, Format to, KeyStyle keys = KeyStyle::sid,
                Dialect dialect = Dialect::standard)
{
    Outcome outcome;
    ReadOptions read;
    read.format = from;
    read.dialect = dialect;
    outcome.status =
        convert(playground().toolkit, {"/nowhere/input", input}, read, {to, Dialect::standard, keys}, outcome, outcome);
    demand(outcome.ok() != outcome.bytes.empty(), "the status does not fit the output", outcome.messages());
    return outcome;
}

/// What is written without a warning must read back, and then be written the same.
template <Format From, Dialect Rules = Dialect::standard> bool fuzz_document(const std::string& input)
{
    ReadOptions complete;
    complete.format = From;
    complete.dialect = Rules;
    validated(playground().toolkit, input, complete).messages();
    const Outcome json = recoded(input, From, Format::json, KeyStyle::sid, Rules);
    if (!json.ok() || !json.diagnostics.empty()) {
        return json.ok();
    }
    const Outcome again = recoded(json.bytes, Format::json, Format::json);
    demand(again.bytes == json.bytes, "JSON does not read back", json.bytes + again.bytes + again.messages());
    for (const auto& [format, keys] :
         {std::pair{Format::diag, KeyStyle::sid}, {Format::cbor, KeyStyle::name}, {Format::xml, KeyStyle::name}}) {
        if (const Outcome there = recoded(json.bytes, Format::json, format, keys);
            there.ok() && there.diagnostics.empty()) {
            const Outcome back = recoded(there.bytes, format, format, keys);
            demand(back.bytes == there.bytes, "it does not read back",
                   json.bytes + there.bytes + back.bytes + back.messages());
        }
    }
    return true;
}

std::string element_text(const XmlElement& element)
{
    std::string text =
        fmt::format("<{{{}}}{} {} {} {} {}", element.name->uri, element.name->local, element.offset,
                    element.content_begin, element.content_end, element.scope->resolve("p").value_or("-"));
    for (const auto& attribute : element.attributes != nullptr ? *element.attributes : std::vector<XmlAttribute>{}) {
        text += fmt::format(" {{{}}}{}=[{}]", attribute.uri, attribute.local, attribute.value);
    }
    text += fmt::format(" [{}]", element.text);
    for (const XmlElement* child = element.first_child; child != nullptr; child = child->next) {
        text += element_text(*child);
    }
    return text + ">";
}

/// A JSON text is valid if, and only if, its pieces are: the entries of its lists, and the rest without them.
bool fuzz_lists(const std::string& input)
{
    const auto is_valid = [](std::string_view text) { return !find_json_error(Source{"", Buffer{text}}); };
    const auto lists = find_long_lists(Source{"input", Buffer{input}}, 0, input.size(), 0);
    bool are_valid = true;
    std::string rest;
    std::size_t copied = 0;
    for (const JsonList& list : lists) {
        for (const auto [begin, end] : list.entries) {
            are_valid = are_valid && is_valid(input.substr(begin, end - begin));
        }
        // Where a string had been taken for a list, this would end that string.
        rest.append(input, copied, list.open + 1 - copied).append("\"x\"");
        copied = list.close;
    }
    demand((are_valid && is_valid(rest + input.substr(copied))) == is_valid(input), "the pieces tell otherwise", rest);
    return !lists.empty() && is_valid(input);
}

/// Each puts the same backslashes elsewhere in a block.
std::vector<std::string> list_seeds()
{
    std::vector<std::string> seeds;
    for (std::size_t shift = 0; shift < 64; ++shift) {
        seeds.push_back(
            std::string(shift, ' ') +
            R"({"s": "[{},{}]\\", "l": [ {"a": "\\\"},{\\\\", "b": [{"c": "]"}, {}]} ,{"d": [1, {}]}], "m": [{}, 2]})");
    }
    return seeds;
}

/// expat is the oracle for the short cut through plain XML.
bool fuzz_markup(const std::string& input)
{
    Source source{"input", Buffer{input}};
    const auto parsed = [&](XmlRoute route) {
        try {
            XmlStorage storage;
            return element_text(parse_xml(source, source.bytes(), storage, route));
        } catch (const Error& error) {
            return to_text(error.diagnostic());
        }
    };
    const std::string expected = parsed(XmlRoute::expat_only);
    const std::string quick = parsed(XmlRoute::quickest);
    demand(quick == expected, "the short cut differs from expat", fmt::format("{}\n{}\n{}", input, quick, expected));
    return expected.starts_with('<');
}

std::vector<std::string> markup_seeds()
{
    const std::string plain =
        "<list xmlns='urn:a' xmlns:p=\"urn:b\">\r\n\t<p:entry p:k='1' x=\"'>\" />\n  <entry><v> a b</v><w> </w>\n";
    std::vector<std::string> seeds;
    for (const char* odd :
         {"", "<v>\r\n</v>", "<v>a &amp; b&#xE9;</v>", "<!-- <v> -->", "<v><![CDATA[<a></a>]]></v>", "<?p <v>?>",
          "<v\tx = 'a\tb'></v >", "<\xC3\xA9>\xC3\xA9</\xC3\xA9>", "mixed<v/>text]]", "<_>1</_>"}) {
        seeds.push_back(fmt::format("{0}{1}</entry></list>\n{0}{0}{1}</entry></list>{1}</entry></list>", plain, odd));
    }
    return seeds;
}

template <Format To> std::vector<std::string> document_seeds()
{
    std::vector<std::string> seeds;
    for (unsigned seed = 0; seed < 40; ++seed) {
        const std::string json = json_text(Generator{*schema_of(playground().toolkit), seed, true}.document());
        seeds.push_back(recoded(json, Format::json, To, seed % 4 == 0 ? KeyStyle::name : KeyStyle::sid).bytes);
    }
    seeds.push_back(
        recoded(
            R"({"ietf-yang-instance-data:instance-data-set": {"name": "n", "content-schema": {"module": ["zoo@2026-01-01"]},
"content-data": {"zoo:loose": {"raw": {"a": [1.5, null, "b"]}}}}})",
            Format::json, To, KeyStyle::name)
            .bytes);
    std::erase(seeds, "");
    return seeds;
}

bool fuzz_sid_file(const std::string& input)
{
    const Input file{"/nowhere/input", input};
    Outcome outcome;
    if (list_sids({file}, {}, SidListFormat::c_header, outcome, outcome) != Status::success ||
        !contains(input, "\"small\"")) {
        return false;
    }
    Toolkit& toolkit = playground().toolkit;
    check_sids(toolkit, {file}, {}, outcome);
    SidResult first;
    SidResult second;
    if (update_sids(toolkit, file, "small", {}, first, outcome) != Status::success) {
        return false;
    }
    update_sids(toolkit, {file.path, first.text}, "small", {}, second, outcome);
    demand(second.text == first.text, "a second update changes the file",
           first.text + second.text + outcome.messages());
    const SidFile before = read_sid_file(file);
    const SidFile after = read_sid_file({file.path, first.text});
    for (const SidItem& old : before.items) {
        demand(std::any_of(after.items.begin(), after.items.end(),
                           [&](const SidItem& item) { return item.sid == old.sid && item.kind == old.kind; }),
               "the update loses a SID", first.text);
    }
    return true;
}

std::vector<std::string> sid_file_seeds()
{
    std::vector<SidOptions> forms(3);
    forms[1].style = SidPathStyle::pyang;
    forms[2].dialect = Dialect::draft_2016;
    std::vector<std::string> seeds;
    std::transform(forms.begin(), forms.end(), std::back_inserter(seeds),
                   [](const SidOptions& form) { return playground().assigned("small", 1000, form); });
    return seeds;
}

bool fuzz_package(const std::string& input)
{
    std::vector<Package> packages;
    try {
        packages = read_packages({"/nowhere/input", input});
        PackageFinder finder{{}};
        for (Package package : packages) {
            check_definition(package);
            check_package_file(package, "");
            const Resolution resolution = resolve({{package.name, package.version}}, &finder.add(package), finder);
            resolution_text(resolution);
            resolution_json(resolution);
        }
    } catch (const Error&) {
        return false;
    }
    for (const Package& package : packages) {
        const std::string text = package_file_text(package);
        demand(package_file_text(read_packages({"/nowhere/input", text}).at(0)) == text, "it does not read back", text);
    }
    return !packages.empty();
}

std::vector<std::string> package_seeds()
{
    return {
        R"({"ietf-yang-instance-data:instance-data-set": {"name": "p", "content-data": {"ietf-yang-package-instance:package": {
"name": "p", "version": "1.2.0-a.1+b", "timestamp": "2026-01-01T00:00:00Z", "description": "d", "complete": false,
"includes": {"package": [{"name": "q", "version": "1.0.0_compatible", "location": ["q.ypkg"]}],
"module": [{"name": "m", "version": "2020-01-01", "submodule": [{"name": "s", "version": "1.0.0"}]}],
"import-only-module": [{"name": "t", "version": "2.0.0"}], "feature": ["m:f"]},
"excludes": {"module": ["x"], "feature": ["x:g"], "import-only-module": [{"name": "u", "version": ["1.0.0"]}]},
"mount": [{"mount-path": "/m:a/b[k='1']/c", "package": [{"name": "q", "version": "1.0.0"}], "parent-reference": ["/m:a"]}]}}}})",
        R"(<packages xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-packages"><package><name>p</name><version>1.0.0</version>
<includes><package><name>q</name><version>1.0.0</version></package></includes></package><package><name>q</name>
<version>1.0.0</version><includes><module><name>m</name><version>1.0.0</version></module></includes></package></packages>)"};
}

bool fuzz_path(const std::string& input)
{
    const std::string mount = MountPath{input}.xpath();
    demand(MountPath{mount}.xpath() == mount, "a mount path has no one spelling", mount);

    Toolkit& toolkit = playground().toolkit;
    PathInference inference{Workspace::of(toolkit).environment_for("/nowhere/input"), {}};
    inference.begin_reading();
    inference.seal();
    Tree tree{schema_of(toolkit)};
    ValueParser parser{tree, inference};
    const auto respelled = [&](const std::string& text) -> std::optional<std::string> {
        InstancePath path;
        Problem problem;
        const bool is_path = parse_instance_path(tree.keep(text), parser, path, &problem);
        path.written = {};
        return is_path ? std::optional{instance_path_text(path)} : std::nullopt;
    };
    std::string why;
    if (const auto written = split_path(input, why)) {
        InstancePath path;
        PathResolver{parser, 0}.resolve(*written, path);
        instance_path_text(path);
    }
    const auto text = respelled(input);
    demand(!text || respelled(*text) == text, "it does not read back", text.value_or(""));
    return text.has_value();
}

std::vector<std::string> path_seeds()
{
    return {"/zoo:types/text", "/zoo:park/cage[row='a'][ number = \"1\" ]/number", "/zoo:park/visits/age[2]",
            "/zoo:park/visits/age[.='3']"};
}

bool fuzz_date(const std::string& input)
{
    std::string why;
    if (const auto day = parse_date(input, &why)) {
        demand(utc_text(*day * 86400) == input + "T00:00:00Z", "the day is another one", input);
        return true;
    }
    const auto time = parse_timestamp(input, &why);
    // A zone can move a time out of the years that RFC 3339 has.
    if (time && !input.starts_with("0000-01-01") && !input.starts_with("9999-12-31")) {
        const auto again = parse_timestamp(utc_text(time->seconds));
        demand(again && again->seconds == time->seconds, "it does not read back", utc_text(time->seconds));
    }
    return time.has_value();
}

std::vector<std::string> date_seeds()
{
    return {"2024-02-29", "2016-12-31T23:59:60Z", "1969-07-20T20:17:40.500-00:30", "2026-01-01T00:00:00"};
}

/// An evaluator that has kept results from other contexts must say the same as a new one.
bool fuzz_xpath(const std::string& input)
{
    std::string why;
    const bool is_legal = xpath::parse(input, why).has_value();
    demand(!is_legal || xpath::parse(input, why, xpath::Vocabulary::open), "it is illegal with more functions", why);
    if (!is_legal || find_invalid_utf8(input)) {
        return false;
    }
    static Modules modules{R"(identity kind; identity one { base kind; }
        container c { list l { key k; leaf k { type uint8; } leaf to { type leafref { path ../../l/k; } }
            leaf d { when "../k > 4"; type bits { bit a; bit b; } default "b a"; } }
        leaf at { type instance-identifier; } leaf id { type identityref { base kind; } }
        leaf e { type enumeration { enum x; } default x; } leaf-list s { type string; } anyxml raw; })"};
    static Evaluation evaluation{modules.toolkit(), R"({"m:c": {"l": [{"k": 1, "to": 2}, {"k": 2, "to": 2}, {"k": 3},
        {"k": 4}, {"k": 5}, {"k": 6, "d": "a"}, {"k": 7}, {"k": 8, "to": 1}, {"k": 9}], "at": "/m:c/l[k='8']/to",
        "id": "m:one", "s": ["", " 1.5 ", "€("], "raw": {"a": [1, null]}}})",
                                 "m"};
    const auto start = [&]() -> const Expression& {
        evaluation.restart();
        // A runaway expression is to end early.
        evaluation.spend(limits::xpath_steps);
        return evaluation.expression(input);
    };
    const auto contexts = evaluation.elements();
    try {
        const Expression& expression = start();
        const SchemaNode& owner = evaluation.tree().schema_of(contexts.back());
        follow_in_schema(expression, evaluation.tree().schema(), owner, owner);
        std::vector<std::string> results;
        std::transform(contexts.begin(), contexts.end(), std::back_inserter(results),
                       [&](NodeId id) { return evaluation.at(id, expression); });
        for (std::size_t i = 0; i < contexts.size(); ++i) {
            demand(evaluation.at(contexts[i], start()) == results[i], "a kept result is stale", input);
        }
    } catch (const Error&) {
        return false;
    }
    return true;
}

std::vector<std::string> xpath_seeds()
{
    return {"count(/p:c/l[k = current()/../to][d or to != 1]) + sum(../../l/k) div -.5",
            "concat(deref(/c/at), deref(.)/../d, name(..), substring(/c/s[3], 2, 1), translate(/, '12', 'x'))",
            "derived-from(//id, 'p:kind') and bit-is-set(../d, 'a') or enum-value(/c/e) >= round(. mod 2)",
            "(../preceding-sibling::l[1]/k | following::text() | ancestor::*/@a)[last() - 1]",
            "re-match(., '[0-9]+') = (. = ../../l/to)"};
}

/// The content of a cache file, past the checksum that keeps nearly all damage from getting so far.
bool fuzz_cache(const std::string& input)
{
    const auto schema = load_schema(input);
    if (schema != nullptr) {
        const auto again = load_schema(store_schema(*schema));
        demand(again != nullptr && again->nodes.back().path() == schema->nodes.back().path(),
               "it cannot be stored again", "");
    }
    return schema != nullptr;
}

std::vector<std::string> cache_seeds()
{
    ModuleFinder finder{{Folder::list(data_folder, false)}};
    return {store_schema(*compile_schema({}, finder)),
            store_schema(*compile_schema({{{"zoo"}, {"zoo-extra"}}}, finder))};
}

bool fuzz_coreconf(const std::string& input)
{
    bool is_accepted = false;
    for (int kind = 0; kind <= static_cast<int>(CoreconfPayload::stream); ++kind) {
        const auto recode = [&](const std::string& payload, std::optional<Format> from, Format to) {
            Outcome outcome;
            outcome.status = convert(playground().toolkit, {"-", payload},
                                     {.format = from, .coreconf = static_cast<CoreconfPayload>(kind)}, {.format = to},
                                     outcome, outcome);
            return outcome;
        };
        if (const Outcome first = recode(input, {}, Format::cbor); first.ok() && first.diagnostics.empty()) {
            const Outcome again = recode(first.bytes, Format::cbor, Format::cbor);
            demand(again.bytes == first.bytes, "the payload does not read back", again.messages());
            recode(first.bytes, Format::cbor, Format::json);
            is_accepted = true;
        }
    }
    return is_accepted;
}

std::vector<std::string> coreconf_seeds()
{
    std::vector<std::string> seeds;
    for (
        const auto& [kind, json] :
        {std::pair{CoreconfPayload::fetch_request, R"(["/zoo:park/cage[row='a'][number='1']/food", "/zoo:types"])"},
         {CoreconfPayload::ipatch,
          R"([{"/zoo:park/cage": {"row": "a", "number": 1}}, {"/zoo:types/mixed": [1, "all"]}, {"/zoo:park/name": null}])"},
         {CoreconfPayload::post_request,
          R"([{"/zoo:park/cage[row='a'][number='1']/clean": {"input": {"soap": "s"}}}])"},
         {CoreconfPayload::stream, R"([{"/zoo:park/cage[row='a'][number='1']/escaped": {"where": "w"}}])"}}) {
        for (const Format format : {Format::json, Format::cbor, Format::diag}) {
            Outcome outcome;
            demand(convert(playground().toolkit, {"-", json}, {.coreconf = kind}, {.format = format}, outcome,
                           outcome) == Status::success,
                   "no seed", outcome.messages());
            seeds.push_back(outcome.bytes);
        }
    }
    return seeds;
}

constexpr FuzzTarget targets[] = {
    {"coreconf", fuzz_coreconf, coreconf_seeds},
    {"json", fuzz_document<Format::json>, document_seeds<Format::json>},
    {"lists", fuzz_lists, list_seeds},
    {"xml", fuzz_document<Format::xml>, document_seeds<Format::xml>},
    {"markup", fuzz_markup, markup_seeds},
    {"cbor",
     [](const std::string& input) {
         fuzz_document<Format::cbor, Dialect::draft_2016>(input);
         return fuzz_document<Format::cbor>(input);
     },
     document_seeds<Format::cbor>},
    {"diag",
     [](const std::string& input) {
         fuzz_document<Format::hex>(input);
         return fuzz_document<Format::diag>(input);
     },
     [] {
         auto seeds = document_seeds<Format::diag>();
         seeds.insert(seeds.end(), {"a1 01 a0 # c", "00000000: a101 a0  ...",
                                    "{_ 1: {\"a\": h'00', 2: b64'AA==', 3: 4([-1, 1.5e0])}}"});
         return seeds;
     }},
    {"sid", fuzz_sid_file, sid_file_seeds},
    {"ypkg", fuzz_package, package_seeds},
    {"path", fuzz_path, path_seeds},
    {"date", fuzz_date, date_seeds},
    {"xpath", fuzz_xpath, xpath_seeds},
    {"cache", fuzz_cache, cache_seeds},
};

} // namespace

std::span<const FuzzTarget> fuzz_targets()
{
    static const auto all = [] {
        auto found = licence_fuzz_targets();
        found.insert(found.begin(), std::begin(targets), std::end(targets));
        return found;
    }();
    return all;
}

const FuzzTarget& fuzz_target(std::string_view name)
{
    const auto all = fuzz_targets();
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const FuzzTarget& target) { return target.name == name; });
    if (found == all.end()) {
        throw std::invalid_argument{fmt::format("there is no fuzz target \"{}\"", name)};
    }
    return *found;
}

} // namespace yangsmith::test
