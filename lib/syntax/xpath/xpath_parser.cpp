#include "syntax/xpath/xpath_parser.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace yangsmith::xpath {
namespace {

struct Signature {
    std::string_view name;
    Kind result;
    std::size_t fewest;
    std::size_t most;
    bool takes_nodes;
};

constexpr Signature signatures[] = {
#define YANGSMITH_FUNCTION(identifier, name, result, fewest, most, takes_nodes)                                        \
    {name, Kind::result, fewest, most, takes_nodes},
#include "syntax/xpath/functions.def"
#undef YANGSMITH_FUNCTION
};

/// In the order of Axis.
constexpr std::string_view axis_names[] = {
    "ancestor",  "ancestor-or-self",  "attribute", "child",  "descendant", "descendant-or-self",
    "following", "following-sibling", "namespace", "parent", "preceding",  "preceding-sibling",
    "self"};

struct BinaryOperator {
    std::string_view token;
    Operator op;
    int precedence;
    Kind result;
};

constexpr BinaryOperator binary_operators[] = {{"or", Operator::or_, 0, Kind::boolean},
                                               {"and", Operator::and_, 1, Kind::boolean},
                                               {"=", Operator::equal, 2, Kind::boolean},
                                               {"!=", Operator::unequal, 2, Kind::boolean},
                                               {"<=", Operator::less_or_equal, 3, Kind::boolean},
                                               {">=", Operator::greater_or_equal, 3, Kind::boolean},
                                               {"<", Operator::less, 3, Kind::boolean},
                                               {">", Operator::greater, 3, Kind::boolean},
                                               {"+", Operator::add, 4, Kind::number},
                                               {"-", Operator::subtract, 4, Kind::number},
                                               {"*", Operator::multiply, 5, Kind::number},
                                               {"div", Operator::divide, 5, Kind::number},
                                               {"mod", Operator::modulo, 5, Kind::number}};

struct SyntaxFault {
    std::string reason;
};

bool starts_name(char c)
{
    return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

class Parser {
public:
    Parser(std::string_view text, Vocabulary vocabulary) : rest_{trim(text)}, vocabulary_{vocabulary} {}

    Parsed run()
    {
        parsed_.root = binary(0);
        if (!rest_.empty()) {
            unexpected("an operator");
        }
        return std::move(parsed_);
    }

private:
    [[noreturn]] void unexpected(std::string_view wanted) const
    {
        throw SyntaxFault{rest_.empty() ? fmt::format("it ends where {} is expected", wanted)
                                        : fmt::format("expected {} at {}", wanted, quote(respaced(rest_), 30))};
    }

    void skip(std::size_t length) { rest_ = trim(rest_.substr(length)); }

    bool take(std::string_view token)
    {
        const bool found = rest_.starts_with(token);
        skip(found ? token.size() : 0);
        return found;
    }

    void expect(std::string_view token)
    {
        if (!take(token)) {
            unexpected(quote(token));
        }
    }

    /// The name without a colon that starts at `at`; empty if there is none.
    std::string_view name_at(std::size_t at) const
    {
        std::size_t end = at;
        while (end < rest_.size() && (starts_name(rest_[end]) || (end > at && is_identifier_char(rest_[end])))) {
            ++end;
        }
        return rest_.substr(at, end - at);
    }

    std::string_view qualified_name() const
    {
        const auto first = name_at(0);
        const auto second =
            !first.empty() && rest_.substr(first.size()).starts_with(':') ? name_at(first.size() + 1) : "";
        return second.empty() ? first : rest_.substr(0, first.size() + 1 + second.size());
    }

    bool is_followed_by(std::string_view name, std::string_view token) const
    {
        return !name.empty() && trim(rest_.substr(name.size())).starts_with(token);
    }

    void deepen()
    {
        if (++depth_ > limits::nesting) {
            throw SyntaxFault{fmt::format("it is nested more than {} deep", limits::nesting)};
        }
    }

    Expr make(Operator op, Kind kind) { return {.op = op, .kind = kind, .id = parsed_.size++}; }

    static void add_operand(Expr& to, Expr operand)
    {
        to.uses_context |= operand.uses_context;
        to.uses_position |= operand.uses_position;
        to.uses_current |= operand.uses_current;
        to.operands.push_back(std::move(operand));
    }

    Expr wrap(Operator op, Kind kind, Expr operand)
    {
        Expr result = make(op, kind);
        add_operand(result, std::move(operand));
        return result;
    }

    static Expr need_nodes(Expr operand, std::string_view user)
    {
        if (operand.kind != Kind::nodes) {
            throw SyntaxFault{fmt::format("{} needs a node-set", user)};
        }
        return operand;
    }

    const BinaryOperator* take_operator(int lowest)
    {
        for (const auto& candidate : binary_operators) {
            if (is_letter(candidate.token[0]) ? name_at(0) == candidate.token : rest_.starts_with(candidate.token)) {
                return candidate.precedence >= lowest && take(candidate.token) ? &candidate : nullptr;
            }
        }
        return nullptr;
    }

    Expr binary(int lowest)
    {
        const unsigned outer_depth = depth_;
        deepen();
        Expr left = unary();
        while (const BinaryOperator* found = take_operator(lowest)) {
            // A chain of `and` or `or` is one expression, so that its length is not limited.
            if (left.op != found->op || found->precedence > 1) {
                deepen();
                left = wrap(found->op, found->result, std::move(left));
            }
            add_operand(left, binary(found->precedence + 1));
        }
        depth_ = outer_depth;
        return left;
    }

    Expr unary()
    {
        if (take("-")) {
            deepen();
            return wrap(Operator::negate, Kind::number, unary());
        }
        Expr first = path();
        if (!rest_.starts_with('|')) {
            return first;
        }
        Expr all = wrap(Operator::union_, Kind::nodes, need_nodes(std::move(first), "\"|\""));
        while (take("|")) {
            add_operand(all, need_nodes(path(), "\"|\""));
        }
        return all;
    }

    static std::optional<Step::Test> node_type(std::string_view name)
    {
        if (name == "comment" || name == "processing-instruction") {
            return Step::Test::comment_or_instruction;
        }
        return name == "node" ? Step::Test::node : name == "text" ? std::optional{Step::Test::text} : std::nullopt;
    }

    bool starts_number() const
    {
        const auto digits = rest_.substr(rest_.starts_with('.') ? 1 : 0);
        return !digits.empty() && is_digit(digits[0]);
    }

    bool starts_literal() const { return rest_.starts_with('"') || rest_.starts_with('\''); }

    Expr literal()
    {
        const auto close = rest_.find(rest_[0], 1);
        if (close == std::string_view::npos) {
            throw SyntaxFault{fmt::format("the quote at {} is not closed", quote(respaced(rest_), 30))};
        }
        Expr result = make(Operator::literal, Kind::string);
        result.text = rest_.substr(1, close - 1);
        skip(close + 1);
        return result;
    }

    Expr number()
    {
        const auto digits_from = [this](std::size_t at) {
            return std::min(rest_.find_first_not_of("0123456789", at), rest_.size());
        };
        std::size_t length = digits_from(0);
        length = rest_.substr(length).starts_with('.') ? digits_from(length + 1) : length;
        Expr result = make(Operator::number, Kind::number);
        result.number = to_number(rest_.substr(0, length));
        skip(length);
        return result;
    }

    Expr call(std::string_view name)
    {
        skip(name.size());
        expect("(");
        Expr result = make(Operator::call, Kind::nodes);
        if (!take(")")) {
            do {
                add_operand(result, binary(0));
            } while (take(","));
            expect(")");
        }
        const auto* signature = std::find_if(std::begin(signatures), std::end(signatures),
                                             [&](const Signature& known) { return known.name == name; });
        if (signature != std::end(signatures)) {
            apply(*signature, result);
        } else if (vocabulary_ == Vocabulary::yang) {
            const auto names = transformed(signatures, [](const Signature& known) { return std::string{known.name}; });
            const std::string nearest = did_you_mean(name, names);
            throw SyntaxFault{
                fmt::format("there is no function {}{}{}", quote(name), nearest.empty() ? "" : "; ", nearest)};
        }
        return result;
    }

    void apply(const Signature& signature, Expr& call)
    {
        const std::size_t count = call.operands.size();
        if (count < signature.fewest || count > signature.most) {
            throw SyntaxFault{
                fmt::format("{}() cannot take {} argument{}", signature.name, count, count == 1 ? "" : "s")};
        }
        if (count == 0 && signature.most == 1) {
            // The argument that is left out is the context node.
            Expr self = make(Operator::path, Kind::nodes);
            self.uses_context = true;
            add_operand(call, std::move(self));
        }
        if (signature.takes_nodes && call.operands[0].kind != Kind::nodes) {
            throw SyntaxFault{fmt::format("{}() needs a node-set", signature.name)};
        }
        call.function = static_cast<Function>(&signature - signatures);
        call.kind = signature.result;
        call.uses_current |= call.function == Function::current;
        call.uses_position |= call.function == Function::last || call.function == Function::position;
        call.uses_context |= call.uses_position;
    }

    std::optional<Expr> primary()
    {
        if (take("(")) {
            Expr inner = binary(0);
            expect(")");
            return inner;
        }
        if (take("$")) {
            const auto name = qualified_name();
            if (vocabulary_ == Vocabulary::yang || name.empty()) {
                throw SyntaxFault{fmt::format("there is no variable ${}", name.substr(0, 80))};
            }
            skip(name.size());
            return make(Operator::call, Kind::nodes);
        }
        if (const auto name = qualified_name(); is_followed_by(name, "(") && !node_type(name)) {
            return call(name);
        }
        return starts_literal() ? literal() : starts_number() ? std::optional{number()} : std::nullopt;
    }

    void predicates(std::vector<Expr>& list, Expr& owner)
    {
        while (take("[")) {
            owner.uses_current |= list.emplace_back(binary(0)).uses_current;
            expect("]");
        }
    }

    void node_test(Step& step)
    {
        const auto name = qualified_name();
        if (const auto type = node_type(name); type && is_followed_by(name, "(")) {
            skip(name.size());
            expect("(");
            if (name == "processing-instruction" && starts_literal()) {
                literal();
            }
            expect(")");
            step.test = *type;
            return;
        }
        step.test = Step::Test::wildcard;
        if (take("*")) {
            return;
        }
        if (name.empty()) {
            unexpected("a name or a value");
        }
        if (!contains(name, ":") && rest_.substr(name.size()).starts_with(":*")) {
            step.prefix = name;
            skip(name.size() + 2);
        } else {
            step.test = Step::Test::name;
            step.prefix = split_prefix(name).prefix;
            step.name = split_prefix(name).name;
            skip(name.size());
        }
        if (auto& known = parsed_.prefixes; vocabulary_ == Vocabulary::yang && !step.prefix.empty() &&
                                            std::find(known.begin(), known.end(), step.prefix) == known.end()) {
            known.push_back(step.prefix);
        }
    }

    void add_step(Expr& path)
    {
        Step step;
        step.id = parsed_.size++;
        if (rest_.starts_with('.')) {
            step.axis = rest_.starts_with("..") ? Axis::parent : Axis::self;
            skip(step.axis == Axis::parent ? 2 : 1);
        } else {
            if (take("@")) {
                step.axis = Axis::attribute;
            } else if (const auto name = name_at(0); is_followed_by(name, "::")) {
                const auto* axis = std::find(std::begin(axis_names), std::end(axis_names), name);
                if (axis == std::end(axis_names)) {
                    throw SyntaxFault{fmt::format("there is no axis {}", quote(name))};
                }
                step.axis = static_cast<Axis>(axis - axis_names);
                skip(name.size());
                expect("::");
            }
            node_test(step);
        }
        // XPath 1.0 has no predicate after "." and "..", but published modules do.
        predicates(step.predicates, path);
        path.steps.push_back(std::move(step));
    }

    bool take_slash(Expr& path)
    {
        if (!take("//")) {
            return take("/");
        }
        path.steps.push_back({Axis::descendant_or_self, Step::Test::node, parsed_.size++, {}, {}, {}});
        return true;
    }

    Expr path()
    {
        auto start = primary();
        if (start && rest_.starts_with('[')) {
            start = wrap(Operator::filter, Kind::nodes, need_nodes(std::move(*start), "a predicate"));
            predicates(start->operands, *start);
        }
        if (start && !rest_.starts_with('/')) {
            return std::move(*start);
        }
        Expr result = make(Operator::path, Kind::nodes);
        if (start) {
            add_operand(result, need_nodes(std::move(*start), "\"/\""));
        }
        result.is_absolute = take_slash(result) && !start;
        result.uses_context |= !start && !result.is_absolute;
        const bool has_step = !rest_.empty() && (starts_name(rest_[0]) || contains(".@*", rest_.substr(0, 1)));
        if (has_step || !result.is_absolute || !result.steps.empty()) {
            do {
                add_step(result);
            } while (take_slash(result));
        }
        return result;
    }

    std::string_view rest_;
    Vocabulary vocabulary_;
    Parsed parsed_;
    unsigned depth_ = 0;
};

} // namespace

std::optional<Parsed> parse(std::string_view text, std::string& why, Vocabulary vocabulary)
{
    try {
        return Parser{text, vocabulary}.run();
    } catch (const SyntaxFault& fault) {
        why = fault.reason;
        return std::nullopt;
    }
}

double to_number(std::string_view text)
{
    text = trim(text);
    const auto digits = text.substr(text.starts_with('-') ? 1 : 0);
    double number = std::numeric_limits<double>::quiet_NaN();
    if (std::all_of(digits.begin(), digits.end(), [](char c) { return is_digit(c) || c == '.'; }) &&
        std::count(digits.begin(), digits.end(), '.') <= 1 &&
        std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc::result_out_of_range) {
        const bool is_huge = digits.find_first_not_of('0') < digits.find('.');
        number = std::copysign(is_huge ? std::numeric_limits<double>::infinity() : 0.0, digits == text ? 1 : -1);
    }
    return number;
}

std::string to_string(double number)
{
    if (!std::isfinite(number)) {
        return std::isnan(number) ? "NaN" : number > 0 ? "Infinity" : "-Infinity";
    }
    char digits[400];
    return {digits, std::to_chars(digits, std::end(digits), number == 0 ? 0.0 : number, std::chars_format::fixed).ptr};
}

} // namespace yangsmith::xpath
