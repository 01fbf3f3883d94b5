#include "data/key_index.hpp"

#include <doctest/doctest.h>

#include <map>
#include <random>

namespace yangsmith::test {
namespace {

/// Keys of all lengths up to a few words, the empty one too, and many of them repeated.
std::string random_key(std::mt19937& random)
{
    const auto number = random() % 3000;
    return std::string(number % 14, '\0') + (number < 14 ? "" : std::to_string(number));
}

} // namespace

TEST_CASE("a key that is inserted again keeps its first node, however far the table grows")
{
    std::mt19937 random{1};
    KeyIndex index;
    std::map<std::string, NodeId> firsts;
    for (NodeId node = 1; node <= 5000; ++node) {
        const std::string key = random_key(random);
        const auto [first, is_new] = firsts.emplace(key, node);
        REQUIRE(index.insert(key, node) == (is_new ? no_node : first->second));
    }
    CHECK(index.size() == firsts.size());
    CHECK_FALSE(index.contains("absent"));
}

TEST_CASE("keys that are added together keep all their nodes in order, and name the repeated ones")
{
    std::mt19937 random{2};
    KeyIndex index;
    for (const NodeId count : {5000, 0, 1, 40}) {
        index.reset();
        std::map<std::string, std::vector<NodeId>> nodes;
        std::map<NodeId, NodeId> repeats;
        for (NodeId node = 0; node < count; ++node) {
            const std::string key = random_key(random);
            index.add(key, node);
            if (nodes[key].push_back(node); nodes[key].size() > 1) {
                repeats[node] = nodes[key].front();
            }
        }
        index.finish();
        CHECK(index.size() == nodes.size());
        CHECK_FALSE(index.find("absent"));
        for (const auto& [key, expected] : nodes) {
            std::vector<NodeId> found;
            index.for_each(key, [&](NodeId node) { found.push_back(node); });
            REQUIRE(found == expected);
            REQUIRE(index.find(key) == expected.front());
        }
        std::map<NodeId, NodeId> named;
        index.for_each_repeat([&](NodeId node, NodeId first) { named[node] = first; });
        CHECK(named == repeats);
    }
}

} // namespace yangsmith::test
