#include "compile/module_text.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

void link_children(Statement& parent)
{
    for (Statement& child : parent.children) {
        child.parent = &parent;
        link_children(child);
    }
}

} // namespace

ModuleText::ModuleText(const ModuleFile& file)
    : file_{file}
    , source_{file.read()}
    , outline_{outline_of(source_.bytes())}

{
    if (file.name.empty()) {
        throw Error{source_.diagnose_at(module().begin, code::invalid_module, "this file does not start with a module",
                                        "expected \"module NAME {\" or \"submodule NAME {\"")};
    }
    link_children(module());
    for (Statement& import : module().children) {
        if (import.keyword == "import") {
            imports_.emplace(import.child_argument("prefix"), &import);
        }
    }
    has_posix_patterns_ = std::any_of(module().children.begin(), module().children.end(), [this](const Statement& top) {
        return is_extension(top, "openconfig-extensions", "regexp-posix");
    });
    // libyang would follow such nesting until the stack ends.
    const Statement* deepest = &outline_.module;
    for (unsigned depth = 0; !outline_.complete && !deepest->children.empty(); ++depth) {
        deepest = &deepest->children.back();
        if (depth == limits::nesting) {
            throw Error{source_.diagnose_at(deepest->begin, code::limit_exceeded,
                                            fmt::format("the module is nested more than {} deep", limits::nesting))};
        }
    }
}

std::string_view ModuleText::own_prefix() const
{
    const Statement* owner = file_.belongs_to.empty() ? nullptr : module().child("belongs-to");
    return owner != nullptr ? owner->child_argument("prefix") : file_.prefix;
}

std::string_view ModuleText::module_for(std::string_view prefix) const
{
    const Statement* import = prefix.empty() ? nullptr : find_or_null(imports_, prefix);
    return import != nullptr ? import->argument : module_name();
}

bool ModuleText::declares(std::string_view prefix) const
{
    return prefix.empty() || imports_.contains(prefix) || prefix == own_prefix();
}

bool ModuleText::is_extension(const Statement& statement, std::string_view defining_module, std::string_view name) const
{
    const auto keyword = split_prefix(statement.keyword);
    return !keyword.prefix.empty() && keyword.name == name && module_for(keyword.prefix) == defining_module;
}

void ModuleText::print(Statement& statement)
{
    if (statement.is_prose() && statement.argument.empty() && !is_subject) {
        return;
    }
    printed_.append(statement.keyword).append(" ");
    printed_ += statement.has_argument ? yang_string(statement.argument) : "";
    printed_ += statement.children.empty() ? ";\n" : "{\n";
    lines_.push_back(&statement);
    if (!statement.children.empty()) {
        for_each_child(statement, [this](Statement& child) { print(child); });
        printed_ += "}\n";
        lines_.push_back(&statement);
    }
}

const std::string& ModuleText::print()
{
    printed_.clear();
    lines_.clear();
    outline_.complete ? print(module()) : static_cast<void>(printed_ = source_.bytes());
    return printed_;
}

Statement* ModuleText::statement_at(std::size_t line)
{
    return lines_.empty() ? nullptr : line == 0 || line > lines_.size() ? &module() : lines_[line - 1];
}

std::string_view referred_keyword(const Statement& statement)
{
    return statement.keyword == "type"         ? "typedef"
           : statement.keyword == "uses"       ? "grouping"
           : statement.keyword == "base"       ? "identity"
           : statement.keyword == "if-feature" ? "feature"
                                               : "";
}

std::vector<std::string_view> referred_names(const Statement& statement)
{
    constexpr std::string_view built_in[] = {"string",
                                             "empty",
                                             "uint32",
                                             "uint16",
                                             "uint8",
                                             "enumeration",
                                             "boolean",
                                             "union",
                                             "uint64",
                                             "leafref",
                                             "int32",
                                             "int64",
                                             "int16",
                                             "int8",
                                             "bits",
                                             "identityref",
                                             "binary",
                                             "decimal64",
                                             "instance-identifier"};
    if (statement.keyword == "if-feature") {
        auto words = split(statement.argument, " \t\r\n()");
        std::erase_if(words, [](std::string_view word) { return word == "not" || word == "and" || word == "or"; });
        return words;
    }
    const bool is_built_in = statement.keyword == "type" && std::find(std::begin(built_in), std::end(built_in),
                                                                      statement.argument) != std::end(built_in);
    return is_built_in || referred_keyword(statement).empty() ? std::vector<std::string_view>{}
                                                              : std::vector<std::string_view>{statement.argument};
}

std::vector<std::string> feature_expression_words(std::string_view argument)
{
    std::string spaced;
    for (const char c : argument) {
        spaced += c == '(' || c == ')' ? std::string{' ', c, ' '} : std::string{c};
    }
    const auto words = split(spaced);
    return {words.begin(), words.end()};
}

std::vector<std::string_view> prefixes_in(std::string_view argument)
{
    std::vector<std::string_view> prefixes;
    for (std::size_t at = 0, begin = 0; at < argument.size(); ++at) {
        const char c = argument[at];
        if (c == '"' || c == '\'') {
            at = std::min(argument.find(c, at + 1), argument.size());
        } else if (c == ':' && at > begin && argument.substr(at, 2) != "::") {
            prefixes.push_back(argument.substr(begin, at - begin));
        }
        begin = (at == begin ? is_letter(c) || c == '_' : is_identifier_char(c)) ? begin : at + 1;
    }
    return prefixes;
}

} // namespace yangsmith
