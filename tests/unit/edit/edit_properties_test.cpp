#include "../generator.hpp"

#include <yangsmith/data.hpp>

#include <doctest/doctest.h>

#include <algorithm>

namespace yangsmith::test {
namespace {

class RandomData {
public:
    RandomData(const std::filesystem::path& folder, std::vector<std::string> modules)
        : toolkit_{SchemaOptions{{folder}, std::move(modules)}}
        , schema_{schema_of(toolkit_)}
    {
    }

    void try_seeds(unsigned count)
    {
        for (unsigned seed = 0; seed < count; ++seed) {
            INFO("seed ", seed);
            random_.seed(seed);
            const AnyValue document = Generator{*schema_, seed, seed % 2 == 0}.document();
            const std::string a = json_text(document);
            if (!converted(toolkit_, a, Format::json).ok()) {
                continue;
            }
            converts_to_the_same(a);
            parts_give_it_back(a);
            for (const std::string& b : {json_text(Generator{*schema_, seed + 1000, seed % 2 == 0}.document()),
                                         json_text(stirred(document))}) {
                if (converted(toolkit_, b, Format::json).ok()) {
                    patch_makes(a, b);
                    patch_makes(b, a);
                }
            }
        }
        CHECK(patched_ > count);
    }

private:
    std::vector<DataTree> read(const std::vector<std::string>& texts)
    {
        std::vector<DataInput> inputs;
        inputs.reserve(texts.size());
        for (const std::string& text : texts) {
            inputs.push_back({{"-", text}});
        }
        inputs.back().options.type = texts.size() == 3 ? std::optional{ContentType::edit} : std::nullopt;
        Outcome outcome;
        auto trees = read_data(toolkit_, inputs, outcome);
        REQUIRE_MESSAGE(!trees.empty(), outcome.messages(), texts.back());
        return trees;
    }

    std::string difference(const DataTree& a, const std::optional<DataTree>& b)
    {
        Outcome outcome;
        return b && write_diff(toolkit_, a, *b, {}, DiffFormat::text, {}, outcome, outcome) != Status::failed
                   ? outcome.bytes
                   : "failed";
    }

    /// Entries change places, and some nodes go.
    AnyValue stirred(AnyValue value)
    {
        if (value.kind == AnyValue::Kind::array) {
            std::shuffle(value.items.begin(), value.items.end(), random_);
        }
        if (value.items.size() > (value.keys.empty() ? 1 : 3) && random_() % 3 == 0) {
            value.items.pop_back();
            value.keys.resize(std::min(value.keys.size(), value.items.size()));
        }
        for (AnyValue& item : value.items) {
            item = stirred(std::move(item));
        }
        return value;
    }

    void converts_to_the_same(const std::string& json)
    {
        for (const Format format : {Format::xml, Format::cbor}) {
            if (const Outcome other = converted(toolkit_, json, format); other.diagnostics.empty()) {
                const auto both = read({json, other.bytes});
                CHECK(difference(both[0], both[1]) == "");
            }
        }
    }

    /// A list whose entries have no identity, or whose order counts, stays in one part.
    void deal(const std::vector<DataNode>& nodes, std::vector<std::vector<DataNode>>& parts)
    {
        std::size_t part = 0;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const SchemaItem item = nodes[i].schema();
            part = i > 0 && item == nodes[i - 1].schema() ? part : random_() % parts.size();
            const bool is_split =
                !nodes[i].children().empty() && (item.keyword() == "container" || !item.keys().empty());
            if (is_split) {
                parts[0].push_back(nodes[i].children()[0].schema().keyword() == "leaf" ? nodes[i].children()[0]
                                                                                       : nodes[i]);
            }
            is_split ? deal(nodes[i].children(), parts) : parts[part].push_back(nodes[i]);
        }
    }

    void parts_give_it_back(const std::string& json)
    {
        const DataTree whole = read({json})[0];
        std::vector<std::vector<DataNode>> dealt(3);
        deal(whole.children(), dealt);
        std::vector<DataTree> parts;
        parts.reserve(dealt.size());
        for (const auto& nodes : dealt) {
            parts.push_back(extract(whole, nodes));
        }
        Outcome outcome;
        CHECK(difference(whole, merge(parts, outcome)) == "");
        CHECK(outcome.messages() == "");
    }

    void patch_makes(const std::string& a, const std::string& b)
    {
        const auto both = read({a, b});
        for (const DiffFormat format : {DiffFormat::json, DiffFormat::xml, DiffFormat::edit}) {
            Outcome edit;
            const Status status = write_diff(toolkit_, both[0], both[1], {}, format, {}, edit, edit);
            std::erase_if(edit.diagnostics, [](const Diagnostic& one) { return one.code == "state-in-config"; });
            // XML says what it cannot keep.
            if (format != DiffFormat::json && !edit.diagnostics.empty()) {
                continue;
            }
            INFO(a, b, edit.bytes, edit.messages());
            REQUIRE(status != Status::failed);
            const auto all = read({a, b, edit.bytes});
            Outcome outcome;
            const auto result = patch(all[0], all[2], CheckLevel::partial, outcome);
            REQUIRE(outcome.messages() == "");
            REQUIRE(difference(all[1], result) == "");
            patched_ += status == Status::invalid ? 1 : 0;
        }
    }

    Toolkit toolkit_;
    std::shared_ptr<const Schema> schema_;
    std::mt19937 random_;
    unsigned patched_ = 0;
};

} // namespace

TEST_CASE("differences, patches and merges agree with each other on every kind of node")
{
    RandomData{data_folder, {"zoo", "zoo-extra"}}.try_seeds(60);
}

TEST_CASE("differences, patches and merges agree with each other on published modules")
{
    RandomData{yuma_folder, {"ietf-ip", "ietf-interfaces", "iana-if-type", "ietf-system", "ietf-netconf-acm"}}
        .try_seeds(15);
    if (const auto corpus = corpus_folder()) {
        RandomData{*corpus / "modules", {"ietf-access-control-list", "ietf-routing-policy", "ietf-syslog"}}.try_seeds(
            30);
        RandomData{*corpus / "vendor/openconfig", {"openconfig-system", "openconfig-acl", "openconfig-routing-policy"}}
            .try_seeds(30);
    }
}

} // namespace yangsmith::test
