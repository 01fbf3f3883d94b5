// libxml2 is the oracle for plain XPath 1.0. The generator stays clear of where it departs from the standard: it reads
// and writes exponents, and writes only 15 digits.
#include "evaluation.hpp"

#include <doctest/doctest.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include <cmath>
#include <random>

namespace yangsmith::test {
namespace {

/// Nothing in it is implicit, so the accessible tree is the XML.
constexpr std::string_view plain_schema = R"(container top { presence "";
    list l { key k; leaf k { type string; } leaf n { type uint8; } leaf s { type string; } leaf-list v { type uint8; }
             container c { presence ""; leaf s { type string; } leaf n { type uint8; } } }
    list r { key "n s"; leaf n { type uint8; } leaf s { type string; } leaf k { type string; } }
    leaf-list v { type uint8; } leaf s { type string; } })";

class XpathGenerator {
public:
    explicit XpathGenerator(unsigned seed) : random_{seed} {}

    /// The content of `top`.
    std::string document()
    {
        std::string xml;
        const auto leaf = [](std::string_view name, const auto& value) {
            return fmt::format("<{0}>{1}</{0}>", name, value);
        };
        const auto maybe = [&](const std::string& text) { return below(4) > 0 ? text : ""; };
        const auto values = [&](std::size_t count) {
            std::string all;
            for (std::size_t i = 0, value = below(3); i < count; ++i, value += 1 + below(2)) {
                all += leaf("v", value);
            }
            return all;
        };
        for (std::size_t i = 0, count = 9 + below(10); i < count; ++i) {
            std::string entry = leaf("k", fmt::format("k{}", i));
            entry += maybe(leaf("n", below(4)));
            entry += maybe(leaf("s", word()));
            entry += values(below(8) == 0 ? 9 : below(3));
            if (below(3) == 0) {
                const std::string inner = maybe(leaf("s", word()));
                entry += leaf("c", inner + maybe(leaf("n", below(4))));
            }
            xml += leaf("l", entry);
        }
        for (std::size_t i = 0, count = 8 + below(4); i < count; ++i) {
            xml += leaf("r", leaf("n", i / 3) + leaf("s", std::string(1, "abc"[i % 3])) +
                                 maybe(leaf("k", fmt::format("k{}", below(12)))));
        }
        xml += values(below(12));
        return xml + leaf("s", word());
    }

    /// Replaces each capital letter with one of its productions, of which up to `depth` in a row are nested ones.
    std::string expand(std::string_view pattern, int depth)
    {
        std::string text;
        for (const char c : pattern) {
            const auto rule = grammar().find(c);
            if (rule == grammar().end()) {
                text += c;
                continue;
            }
            const auto& [flat, nested] = rule->second;
            const bool nests = depth > 0 && !nested.empty() && below(4) > 0;
            text += expand(nests ? nested[below(nested.size())] : flat[below(flat.size())], depth - (nests ? 1 : 0));
        }
        return text;
    }

    std::size_t below(std::size_t limit) { return random_() % limit; }

private:
    struct Rule {
        std::vector<std::string_view> flat;
        std::vector<std::string_view> nested = {};
    };

    std::string word() { return expand("W", 0); }

    static const std::map<char, Rule>& grammar()
    {
        static const std::map<char, Rule> rules{
            {'W', {{"a", "b", "c", "", " a  b ", "k3", "2", "1.5", "02", "žluť€"}}},
            {'F', {{"k", "n", "s", "v"}}},
            {'L', {{"l", "l", "r"}}},
            {'T', {{"F", "L", "L", "c", "*", "*", "node()", "text()"}}},
            {'A',
             {{"child", "self", "parent", "ancestor", "ancestor-or-self", "descendant", "descendant-or-self",
               "following-sibling", "following-sibling", "preceding-sibling", "preceding-sibling"}}},
            {'O', {{"=", "=", "=", "!=", "<", "<=", ">", ">="}}},
            // What current() leads to.
            {'C',
             {{"current()", "current()/F", "current()/../F", "current()/../F", "string(current())",
               "current()/../n + 1", "current()/../../L/F"}}},
            // Predicates.
            {'Q',
             {{"[F = C]", "[C = F]", "[F = C][F = C]", "[F = C and F O 'W']", "[F O C]", "[F = 'W']", "[n = 2]", "[1]",
               "[2]", "[last()]", "[F]", "[. = C]", "[position() < 4]", "[F = C][2]", "[3][F = C]"},
              {"[B]", "[N]", "[P]", "[F = C][B]", "[B][last()]", "Q"}}},
            // Node-sets.
            {'P',
             {{".", "..", "F", "../F", "/top/L", "/top/L/F", "../../L/F", "../L/F", "/top/v", "current()", "//F",
               "A::T", "../A::T"},
              {"/top/LQ",
               "/top/LQ/F",
               "/top/L[F != 'W'][n = C]/FQ",
               "../../LQ/F",
               "../LQ",
               "/top/l/vQ",
               "//TQ",
               "A::TQ",
               "../A::TQ",
               "P/A::T",
               "P/A::TQ",
               "P/..",
               "P/F",
               "(P)Q",
               "(P | P)",
               "(P | P)Q",
               "following::T[2]",
               "preceding::T[3]",
               "(following::L)Q",
               "(preceding::F)Q"}}},
            {'N',
             {{"0", "1", "2", "3", "1.5", "position()", "last()", "number(.)", "count(P)"},
              {"count(P)", "sum(P)", "(N + N)", "(N - P)", "(N * N)", "(N div N)", "(N mod N)", "(-N)", "floor(N)",
               "ceiling(N)", "round(N)", "string-length(S)", "number(S)", "number(B)"}}},
            {'S',
             {{"'W'", "string()", "local-name()", "string(P)"},
              {"string(P)", "local-name(P)", "concat(S, 'x', S)", "substring(S, N)", "substring(S, N, N)",
               "substring-before(S, S)", "substring-after(S, S)", "normalize-space(S)", "translate(S, S, 'xž')",
               "string(B)", "string(count(P))"}}},
            {'V', {{"P", "P", "N", "S", "B"}}},
            {'B',
             {{"true()", "false()", "boolean(P)", "(P O P)", "(P O N)", "(P O S)"},
              {"(V O V)", "(P O V)", "(B and B)", "(V or V)", "not(V)", "contains(S, S)", "starts-with(S, S)"}}}};
        return rules;
    }

    std::mt19937 random_;
};

class Libxml2 {
public:
    explicit Libxml2(const std::string& xml)
        : document_{xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, "UTF-8", 0), xmlFreeDoc}
        , context_{xmlXPathNewContext(document_.get()), xmlXPathFreeContext}
    {
        xmlXPathRegisterFunc(context_.get(), chars("current"), [](xmlXPathParserContext* parser, int /*count*/) {
            valuePush(parser, xmlXPathNewNodeSet(static_cast<xmlNode*>(parser->context->userData)));
        });
        add_elements(xmlDocGetRootElement(document_.get()));
    }

    std::size_t size() const { return elements_.size(); }

    /// What string() gives, but with numbers in full.
    std::string at(std::size_t element, const std::string& expression)
    {
        context_->userData = context_->node = elements_.at(element);
        context_->contextSize = context_->proximityPosition = 1;
        const std::unique_ptr<xmlXPathObject, void (*)(xmlXPathObject*)> result{
            xmlXPathEval(chars(expression.c_str()), context_.get()), xmlXPathFreeObject};
        if (result == nullptr || result->type == XPATH_NUMBER) {
            return result == nullptr ? "refused" : xpath::to_string(result->floatval);
        }
        const std::unique_ptr<xmlChar, void (*)(void*)> text{xmlXPathCastToString(result.get()), xmlFree};
        return reinterpret_cast<const char*>(text.get());
    }

private:
    static const xmlChar* chars(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

    void add_elements(xmlNode* element)
    {
        for (; element != nullptr; element = xmlNextElementSibling(element)) {
            elements_.push_back(element);
            add_elements(xmlFirstElementChild(element));
        }
    }

    std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_;
    std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext*)> context_;
    std::vector<xmlNode*> elements_;
};

/// A node-set is told by its size and by where some of its nodes are.
std::string fingerprint(const std::string& nodes)
{
    return fmt::format("concat(count({0}), '|', {0}, '|', local-name(({0})[2]), '|', ({0})[last()], '|', "
                       "({0})[last()]/ancestor-or-self::*/k)",
                       nodes);
}

} // namespace

TEST_CASE("libxml2 agrees on generated expressions and documents")
{
    Modules modules{plain_schema};
    const char* effort = std::getenv("YANGSMITH_EFFORT");
    std::size_t compared = 0;
    std::size_t not_empty = 0;
    for (unsigned seed = 1; seed <= 8 * (effort != nullptr ? std::stoul(effort) : 1); ++seed) {
        XpathGenerator generator{seed};
        const std::string content = generator.document();
        Evaluation ours{modules.toolkit(), R"(<top xmlns="urn:m">)" + content + "</top>", "m"};
        Libxml2 theirs{"<top>" + content + "</top>"};
        const auto elements = ours.elements();
        REQUIRE(!ours.has_errors());
        REQUIRE(elements.size() == theirs.size());
        for (int i = 0; i < 80; ++i) {
            const bool is_nodes = i % 2 == 0;
            const std::string plain = generator.expand(is_nodes ? "P" : "V", 2);
            const std::string text = is_nodes ? fingerprint(plain) : plain;
            ours.restart();
            const Expression& expression = ours.expression(text);
            // One evaluator for many contexts, so that what it keeps for one is used for the next.
            for (int context = 0; context < 12; ++context) {
                const std::size_t element = generator.below(elements.size());
                const std::string expected = theirs.at(element, text);
                const std::string found = ours.at(elements[element], expression);
                ++compared;
                not_empty += is_nodes && !expected.starts_with('0') ? 1 : 0;
                if (found != expected) {
                    FAIL_CHECK(fmt::format("seed {}, element {}: {}\nwe say: {}\nlibxml2 says: {}", seed, element,
                                           plain, found, expected));
                    break;
                }
            }
        }
    }
    MESSAGE(fmt::format("{} evaluations, {} of node-sets that are not empty", compared, not_empty));
    CHECK(8 * not_empty > compared);
}

} // namespace yangsmith::test
