#include "data/xpath_prefixes.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <vector>

namespace yangsmith {
namespace {

/// Gets the prefix as written and the one that the step would inherit; both may be empty. Gives the prefix to write.
using RespellStep = std::function<std::string(std::string_view written, std::string_view inherited)>;

std::size_t name_length(std::string_view text)
{
    const bool starts = !text.empty() && (is_letter(text[0]) || text[0] == '_');
    return starts
               ? static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_identifier_char) - text.begin())
               : 0;
}

/// A literal that is one prefixed name, as an identity is.
std::string respell_literal(std::string_view literal, const PrefixMap& respell)
{
    const auto [prefix, name] = split_prefix(literal.substr(1, literal.size() - 2));
    const auto other = is_identifier(prefix) && is_identifier(name) ? respell(prefix) : std::nullopt;
    return other ? literal[0] + *other + std::string{literal.substr(1 + prefix.size())} : std::string{literal};
}

std::string respell_xpath(std::string_view rest, const RespellStep& step, const PrefixMap& literal)
{
    std::string out;
    // For each open bracket, the prefix of the step that it belongs to.
    std::vector<std::string_view> contexts{""};
    std::string_view inherited;
    bool after_operand = false;
    while (!rest.empty()) {
        const char c = rest[0];
        std::size_t length = name_length(rest);
        if (length == 0) {
            const auto close = c == '"' || c == '\'' ? rest.find(c, 1) : std::string_view::npos;
            length = close != std::string_view::npos ? close + 1 : 1;
            out += length > 1 ? respell_literal(rest.substr(0, length), literal) : std::string{c};
            if (c == '[') {
                contexts.push_back(inherited);
            } else if (c == ']' && contexts.size() > 1) {
                inherited = contexts.back();
                contexts.pop_back();
            } else if (contains("|=<>,+(", {&c, 1})) {
                inherited = contexts.back();
            } else if (c == '/' && !after_operand && !out.ends_with("//")) {
                inherited = {};
            }
            after_operand = is_space(c)
                                ? after_operand
                                : length > 1 || is_digit(c) || contains(")].", {&c, 1}) || (c == '*' && !after_operand);
        } else {
            const bool has_prefix = rest.substr(length).starts_with(":*") ||
                                    (rest.substr(length).starts_with(':') && name_length(rest.substr(length + 1)) > 0);
            const auto written = rest.substr(0, has_prefix ? length : 0);
            const auto name =
                has_prefix ? rest.substr(length + 1, std::max<std::size_t>(name_length(rest.substr(length + 1)), 1))
                           : rest.substr(0, length);
            length = has_prefix ? length + 1 + name.size() : length;
            const auto next = trim(rest.substr(length, 16));
            // XPath 1.0 §3.7: anything else is an operator, a function, an axis or a variable.
            const bool is_step =
                !after_operand && !next.starts_with('(') && !next.starts_with("::") && !out.ends_with('$');
            const std::string prefix = is_step ? step(written, name == "*" ? "" : inherited) : std::string{written};
            out += (prefix.empty() ? "" : prefix + ":") + std::string{name};
            inherited = after_operand ? contexts.back() : is_step && has_prefix ? written : inherited;
            after_operand = is_step || (!after_operand && !next.starts_with('(') && !next.starts_with("::"));
        }
        rest.remove_prefix(length);
    }
    return out;
}

} // namespace

std::string xpath_with_module_names(std::string_view expression, const PrefixMap& module_of)
{
    const auto step = [&](std::string_view written, std::string_view inherited) {
        const auto module = written.empty() ? std::nullopt : module_of(written);
        return !module ? std::string{written} : !inherited.empty() && module_of(inherited) == module ? "" : *module;
    };
    return respell_xpath(expression, step, module_of);
}

bool has_unprefixed_step(std::string_view expression)
{
    bool found = false;
    const auto step = [&](std::string_view written, std::string_view inherited) {
        found |= written.empty() && !inherited.empty();
        return std::string{};
    };
    respell_xpath(expression, step, [](std::string_view /*prefix*/) { return std::nullopt; });
    return found;
}

std::string xpath_with_xml_prefixes(std::string_view expression,
                                    const std::function<std::optional<std::string>(std::string_view, bool)>& prefix_of)
{
    const auto step = [&](std::string_view written, std::string_view inherited) {
        const auto module = written.empty() ? inherited : written;
        return (module.empty() ? std::nullopt : prefix_of(module, false)).value_or(std::string{written});
    };
    return respell_xpath(expression, step, [&](std::string_view module) { return prefix_of(module, true); });
}

} // namespace yangsmith
