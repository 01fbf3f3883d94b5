#include "../sandbox.hpp"

#include <yangsmith/data.hpp>

#include <thread>

namespace yangsmith::test::rules {
namespace {

/// Its toolkit is gone when it returns.
DataTree zoo_data(const std::string& text)
{
    Toolkit toolkit{SchemaOptions{{data_folder}}};
    Answer answer;
    const auto trees = read_data(toolkit, {{{"park.json", text}}}, answer);
    REQUIRE_MESSAGE(trees.size() == 1, answer.messages());
    return trees[0];
}

template <typename Handle> Handle there(const std::optional<Handle>& handle)
{
    if (!handle) {
        throw std::logic_error{"it is not there"};
    }
    return *handle;
}

const char* const park_text =
    R"({"zoo:types": {"i8": -3, "u64": "7", "d2": "1.5", "flag": true, "blob": "YWI=", "animal": "cat", "present": [null]},
"zoo:park": {"name": "p", "cage": [{"row": "a", "number": 1}, {"row": "a", "number": 2, "food": ["x", "y"]}]}})";

} // namespace

TEST_CASE("handles give typed values, paths and positions, and outlive their tree and toolkit")
{
    const DataNode types = there(zoo_data(park_text).find("/types"));
    std::vector<TypedValue> values;
    for (const DataNode& node : types.children()) {
        values.push_back(node.value());
    }
    CHECK((values ==
           std::vector<TypedValue>{std::int64_t{-3}, std::uint64_t{7}, Decimal{150, 2}, true, "ab", "zoo:cat", {}}));

    const DataNode food = there(zoo_data(park_text).find("/zoo:park/cage=a,2/food=y"));
    CHECK(food.path() == "/zoo:park/cage[row='a'][number='2']/food[.='y']");
    CHECK(food.position().file == "park.json");
    CHECK(food.position().line == 2);
    CHECK(there(there(food.parent()).child("number")).text() == "2");
    CHECK(there(food.schema().parent()).keys().at(1).types() == Strings{"uint8"});
    CHECK(!zoo_data(park_text).find("/park/cage[row=b][number=1]"));
    CHECK_THROWS_AS(zoo_data(park_text).find("/park/cage"), Error);
    CHECK_THROWS_AS(zoo_data(park_text).find("/park/pond"), Error);
}

TEST_CASE("a schema is walked and searched without data")
{
    Toolkit toolkit{SchemaOptions{{data_folder}}};
    Answer answer;
    const SchemaTree schema = there(load_schema(toolkit, {"zoo"}, answer));
    const SchemaItem size = there(schema.find("/park/size"));
    CHECK(size.defaults() == Strings{"5"});
    CHECK(size.path() == "/zoo:park/size");
    CHECK(there(size.parent()).children().at(0).is_mandatory());
    CHECK(!schema.find("/park/pond"));
    CHECK(!load_schema(toolkit, {"absent"}, answer));
    CHECK(answer.codes() == "module-not-found");
}

TEST_CASE("several threads query one tree, and see its defaults")
{
    const DataTree data = zoo_data(park_text);
    std::string texts[2];
    const auto ask = [&](std::string& text) {
        Answer answer;
        const auto nodes = std::get<std::vector<DataNode>>(there(query(data, "//code", answer)));
        text = nodes.at(1).is_implicit() ? nodes[1].path() + " " + nodes[1].text() : "";
    };
    std::thread other{ask, std::ref(texts[0])};
    ask(texts[1]);
    other.join();
    CHECK(texts[0] == "/zoo:park/cage[row='a'][number='2']/door/code 1");
    CHECK(texts[1] == texts[0]);
}

TEST_CASE("jobs refuse data of another schema or toolkit")
{
    Answer answer;
    Toolkit other{SchemaOptions{}};
    CHECK(!merge({zoo_data(park_text), zoo_data(park_text)}, answer));
    CHECK(write_data(other, zoo_data(park_text), {}, answer, answer) == Status::failed);
    CHECK(answer.codes() == "usage, usage");
    CHECK_THROWS_AS(extract(zoo_data(park_text), zoo_data(park_text).children()), Error);
}

} // namespace yangsmith::test::rules
