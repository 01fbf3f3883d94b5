#include "generator.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <numeric>

namespace yangsmith::test {
namespace {

/// Numbers the items of each module in a random order, far apart, so that deltas have both signs and all widths.
void write_scattered_sids(const Schema& schema, const std::filesystem::path& folder)
{
    std::mt19937_64 random{7};
    for (const char* name : {"zoo", "zoo-extra"}) {
        std::vector<std::string> items;
        const auto add = [&](std::string_view kind, const std::string& identifier) {
            const std::uint64_t sid = (random() >> (12 + random() % 52)) * 1024 + items.size() * 2 +
                                      (std::string_view{name} == "zoo" ? 2 : 1);
            items.push_back(
                fmt::format(R"({{"namespace": "{}", "identifier": "{}", "sid": "{}"}})", kind, identifier, sid));
        };
        for (const auto& node : schema.nodes) {
            if (node.is_in_tree() && node.module->name == name && !node.is_choice_or_case()) {
                add("data", node.path());
            }
        }
        for (const auto& identity : schema.identities) {
            if (identity.module->name == name) {
                add("identity", identity.name);
            }
        }
        FileOutput{folder / fmt::format("{}.sid", name)}.write(fmt::format(
            R"({{"ietf-sid-file:sid-file": {{"module-name": "{}", "item": [{}]}}}})", name, fmt::join(items, ",")));
    }
}

AnyValue sorted_members(AnyValue value)
{
    std::vector<std::size_t> order(value.items.size());
    std::iota(order.begin(), order.end(), 0);
    if (value.kind == AnyValue::Kind::object) {
        std::sort(order.begin(), order.end(),
                  [&](std::size_t a, std::size_t b) { return value.keys[a].text < value.keys[b].text; });
    }
    AnyValue sorted = AnyValue::of(value.kind, value.text);
    for (const std::size_t i : order) {
        value.kind == AnyValue::Kind::object ? sorted.add(value.keys[i].text, sorted_members(value.items[i]))
                                             : sorted.items.emplace_back(sorted_members(value.items[i]));
    }
    return sorted;
}

struct ZooWithSids {
    ZooWithSids() : toolkit{options({})}
    {
        write_scattered_sids(*schema_of(toolkit), scratch.path());
        toolkit = Toolkit{options({scratch.path()})};
    }

    static SchemaOptions options(std::vector<std::filesystem::path> sids)
    {
        SchemaOptions result;
        result.search_path = {data_folder};
        result.modules = {"zoo", "zoo-extra"};
        result.sid_files = std::move(sids);
        return result;
    }

    /// Generated documents that pass the partial checks.
    std::vector<std::string> documents(unsigned count)
    {
        std::vector<std::string> texts;
        for (unsigned seed = 0; seed < count; ++seed) {
            const std::string json = json_text(Generator{*schema_of(toolkit), seed, true}.document());
            if (converted(toolkit, json, Format::json).ok()) {
                texts.push_back(json);
            }
        }
        REQUIRE(texts.size() > count / 2);
        return texts;
    }

    std::string through(const std::string& json, Format format, std::optional<KeyStyle> keys, bool* exact = nullptr)
    {
        const Outcome there = converted(toolkit, json, format, keys);
        const Outcome back = converted(toolkit, there.bytes, Format::json);
        REQUIRE_MESSAGE(there.ok(), there.messages());
        REQUIRE_MESSAGE((back.ok() || exact != nullptr), back.messages());
        if (exact != nullptr) {
            *exact = there.diagnostics.empty();
        }
        return back.ok() ? json_text(json_value(back.bytes)) : back.messages();
    }

    Scratch scratch;
    Toolkit toolkit;
};

} // namespace

TEST_CASE_FIXTURE(ZooWithSids, "JSON to CBOR to JSON gives the input back")
{
    for (const auto& json : documents(200)) {
        CHECK(through(json, Format::cbor, KeyStyle::sid) == json);
        CHECK(through(json, Format::cbor, KeyStyle::name) == json);
    }
}

TEST_CASE_FIXTURE(ZooWithSids, "a round trip is the same in any time zone and locale")
{
    for (const auto& [zone, locale] : {std::pair{"Asia/Kolkata", "de_DE.UTF-8"}, {"America/St_Johns", "tr_TR.UTF-8"}}) {
        setenv("TZ", zone, 1);
        tzset();
        REQUIRE(std::setlocale(LC_ALL, locale) != nullptr);
        for (const auto& json : documents(200)) {
            CHECK(through(json, Format::cbor, KeyStyle::sid) == json);
            CHECK(through(json, Format::cbor, KeyStyle::name) == json);
        }
    }
    REQUIRE(std::setlocale(LC_ALL, "C") != nullptr);
    unsetenv("TZ");
    tzset();
}

TEST_CASE_FIXTURE(ZooWithSids, "JSON to XML to JSON gives the input back, unless a warning says that it will not")
{
    unsigned warned = 0;
    const auto all = documents(400);
    for (const auto& json : all) {
        bool exact = false;
        const std::string back = through(json, Format::xml, {}, &exact);
        warned += exact ? 0 : 1;
        // XML moves the keys to the front.
        CHECK_MESSAGE(exact == (back.starts_with('{') && json_text(sorted_members(json_value(back))) ==
                                                             json_text(sorted_members(json_value(json)))),
                      json, back);
    }
    CHECK(warned > 0);
    CHECK(warned < all.size() / 4);
}

TEST_CASE_FIXTURE(ZooWithSids, "every truncation of a document is refused at a place")
{
    const std::string json =
        R"({"zoo:types": {"text": "a\"é", "i8": -12, "present": [null], "d2": "1.5"}, "zoo:park": {"cage": [{"row": "a", "number": 1}]}})";
    for (const Format format : {Format::json, Format::cbor, Format::xml}) {
        std::string whole = converted(toolkit, json, format).bytes;
        whole.resize(format == Format::cbor ? whole.size() : whole.size() - 1);
        REQUIRE(whole.size() > 40);
        for (std::size_t size = 0; size < whole.size(); ++size) {
            const std::string part = whole.substr(0, size);
            if (part.ends_with("</types>") || part.ends_with("</types>\n")) {
                continue;
            }
            const Outcome outcome = converted(toolkit, part, Format::json);
            INFO(part);
            REQUIRE(outcome.status == Status::invalid);
            CHECK(outcome.diagnostics.size() == 1);
            CHECK((outcome.diagnostics[0].line > 0 || outcome.diagnostics[0].offset));
            CHECK(outcome.bytes.empty());
        }
    }
}

TEST_CASE_FIXTURE(ZooWithSids, "a damaged document is refused, or converts to one that reads back the same")
{
    std::mt19937 random{3};
    unsigned accepted = 0;
    for (const auto& json : documents(30)) {
        for (const Format format : {Format::json, Format::cbor, Format::xml}) {
            const std::string whole = converted(toolkit, json, format).bytes;
            for (int i = 0; i < 40; ++i) {
                std::string damaged = whole;
                damaged[random() % damaged.size()] =
                    i % 2 == 0 ? static_cast<char>(random()) : whole[random() % whole.size()];
                const Outcome first = converted(toolkit, damaged, Format::json);
                CHECK(first.ok() == !first.bytes.empty());
                if (first.ok()) {
                    ++accepted;
                    CHECK(converted(toolkit, first.bytes, Format::json).bytes == first.bytes);
                }
            }
        }
    }
    CHECK(accepted > 100);
}

} // namespace yangsmith::test
