#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The syntax of XPath 1.0, with the functions of RFC 7950 §10.
namespace yangsmith::xpath {

enum class Axis : std::uint8_t {
    ancestor,
    ancestor_or_self,
    attribute,
    child,
    descendant,
    descendant_or_self,
    following,
    following_sibling,
    namespace_,
    parent,
    preceding,
    preceding_sibling,
    self,
};

enum class Function : std::uint8_t {
#define YANGSMITH_FUNCTION(identifier, ...) identifier,
#include "syntax/xpath/functions.def"
#undef YANGSMITH_FUNCTION
};

/// Without variables, the type of every expression is known before it is evaluated.
enum class Kind : std::uint8_t { nodes, boolean, number, string };

enum class Operator : std::uint8_t {
    or_,
    and_,
    equal,
    unequal,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    add,
    subtract,
    multiply,
    divide,
    modulo,
    negate,
    union_,
    literal,
    number,
    call,
    /// The first operand, with the others as its predicates.
    filter,
    /// Steps from the context node, from the root, or from the nodes of the only operand.
    path,
};

struct Expr;

struct Step {
    enum class Test : std::uint8_t { name, wildcard, node, text, comment_or_instruction };

    Axis axis = Axis::child;
    Test test = Test::node;
    /// Counts the steps and expressions of one Parsed from 0.
    std::uint32_t id = 0;
    std::string prefix = {};
    std::string name = {};
    std::vector<Expr> predicates;
};

struct Expr {
    Operator op = Operator::literal;
    Kind kind = Kind::string;
    Function function = {};
    bool is_absolute = false;
    /// What the value depends on, besides the document.
    bool uses_context = false;
    bool uses_position = false;
    bool uses_current = false;
    std::uint32_t id = 0;
    double number = 0;
    std::string text = {};
    std::vector<Expr> operands = {};
    std::vector<Step> steps = {};

    /// As a predicate: whether it selects by position.
    bool is_positional() const { return uses_position || kind == Kind::number; }
};

struct Parsed {
    Expr root;
    /// The number of ids.
    std::uint32_t size = 0;
    /// Those of the names in steps; none with `Vocabulary::open`.
    std::vector<std::string> prefixes;
};

enum class Vocabulary {
    /// The functions of XPath and YANG, and no variables.
    yang,
    /// Any function and variable, for an expression that others will evaluate. Only its syntax is of use.
    open,
};

/// Nothing if `text` is no legal expression; `why` then gets the reason.
std::optional<Parsed> parse(std::string_view text, std::string& why, Vocabulary vocabulary = Vocabulary::yang);

/// XPath 1.0 §4.4: NaN unless it is a decimal number, perhaps with a minus sign and white space around it.
double to_number(std::string_view text);
/// XPath 1.0 §4.2: as few digits as tell the number from all others, and no exponent.
std::string to_string(double number);

} // namespace yangsmith::xpath
