#include "compile/repairs/rules.hpp"
#include "compile/statement_selection.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::repair {
namespace {

/// RFC 7950 §7.1: the header, the links, the meta statements, the revisions and the body.
int section_of(const Statement& statement)
{
    const std::string_view keyword = statement.keyword;
    return keyword == "yang-version" || keyword == "namespace" || keyword == "prefix" || keyword == "belongs-to" ? 0
           : keyword == "import" || keyword == "include"                                                         ? 1
           : keyword == "organization" || statement.is_prose()                                                   ? 2
           : keyword == "revision"                                                                               ? 3
                                                                                                                 : 4;
}

const Statement& innermost_at(const Statement& outer, std::size_t offset)
{
    for (const Statement& inner : outer.children) {
        if (inner.begin <= offset && offset < inner.end) {
            return innermost_at(inner, offset);
        }
    }
    return outer;
}

} // namespace

void text_characters(Statement& module, Draft& draft)
{
    const ModuleText& text = draft.modules.text_of(module);
    if (!text.is_subject) {
        return;
    }
    const std::string_view bytes = text.source().bytes();
    for (const std::size_t offset : text.is_yang_1_1() ? text.outline().odd_backslashes : std::vector<std::size_t>{}) {
        draft.remark(Severity::error, innermost_at(module, offset),
                     fmt::format("YANG 1.1 has no escape {}", printable(bytes.substr(offset, 2))),
                     "double the backslash, or use single quotes");
    }
    const auto* control =
        std::find_if(bytes.begin(), bytes.end(), [](char c) { return c >= 0 && c < ' ' && !is_space(c); });
    if (control != bytes.end()) {
        draft.remark(Severity::error, innermost_at(module, static_cast<std::size_t>(control - bytes.begin())),
                     fmt::format("a module cannot hold the character U+{:04X}", static_cast<unsigned>(*control)));
    }
    if (const auto rest = outline_of(bytes.substr(module.end)).module;
        !rest.keyword.empty() || rest.begin + module.end < bytes.size()) {
        draft.remark(Severity::error, module,
                     fmt::format("the text goes on after the end of the module, at {}",
                                 text.source().describe(module.end + rest.begin)));
    }
}

void missing_link(Statement& link, Draft& draft)
{
    const ModuleFile* file = draft.modules.linked_file(link);
    const auto& known = draft.modules.text_of(link).file().dependencies;
    if (file == nullptr && is_identifier(link.argument) &&
        std::any_of(known.begin(), known.end(), [&](const Dependency& one) { return one.offset == link.begin; })) {
        link.is_dropped = true;
        if (link.keyword == "include" && draft.modules.unit_for(link, "")->use == ModuleUnit::Use::implemented) {
            draft.set_aside(link.parent->add("uses", ""));
        }
    }
}

void nested_include(Statement& include, Draft& draft)
{
    ModuleText& module = *draft.modules.unit_for(include, "")->texts.front();
    if (include.parent == &module.module()) {
        return;
    }
    auto& top = module.module().children;
    if (std::none_of(top.begin(), top.end(), [&](const Statement& other) {
            return other.keyword == "include" && other.argument == include.argument;
        })) {
        if (module.is_yang_1_1()) {
            draft.remark(Severity::error, include,
                         fmt::format("module {} does not include {}", module.module_name(), include.argument),
                         "in YANG 1.1, a module includes all its submodules itself (RFC 7950 §5.1)");
        }
        module.module().add_copy(include).begin = module.module().begin;
        const auto first_other = std::find_if(top.begin(), top.end(), [](const Statement& other) {
            return section_of(other) > 1 && !other.is_extension();
        });
        top.splice(first_other, top, std::prev(top.end()));
    }
    include.is_dropped = true;
}

void statement_order(Statement& module, Draft& draft)
{
    const Statement* latest = nullptr;
    for (const Statement& statement : module.children) {
        if (statement.is_extension()) {
            continue;
        }
        if (latest != nullptr && section_of(statement) < section_of(*latest)) {
            draft.remark(Severity::error, statement,
                         fmt::format("{} cannot come after {}", quote(statement.keyword), quote(latest->keyword)),
                         "the order is: header, imports and includes, descriptions, revisions, definitions");
        } else {
            latest = &statement;
        }
    }
    module.children.sort([](const Statement& a, const Statement& b) { return section_of(a) < section_of(b); });
}

void yang_version(Statement& module, Draft& draft)
{
    // The subject is held to its own version.
    if (const ModuleText& text = draft.modules.text_of(module); text.is_subject || text.is_yang_1_1()) {
        return;
    }
    if (Statement* version = module.child("yang-version")) {
        version->is_dropped = true;
    }
    module.add("yang-version", "1.1");
    module.children.splice(module.children.begin(), module.children, std::prev(module.children.end()));
}

void extension(Statement& statement, Draft& draft)
{
    const ModuleText& text = draft.modules.text_of(statement);
    const std::string_view host = statement.parent->keyword;
    if (is_known_extension(text, statement) && host != "anydata" && host != "anyxml") {
        return;
    }
    statement.is_dropped = true;
    const auto prefix = split_prefix(statement.keyword).prefix;
    const ModuleUnit* owner = text.is_subject ? draft.modules.unit_for(statement, prefix) : nullptr;
    const Statement* definition =
        owner != nullptr ? draft.modules.find("extension", statement, statement.keyword) : nullptr;
    if (!text.declares(prefix)) {
        draft.remark(Severity::error, statement, fmt::format("no import has the prefix {}", quote(prefix)));
    } else if (owner != nullptr && !owner->texts.empty() && definition == nullptr) {
        draft.remark(Severity::error, statement,
                     fmt::format("module {} defines no extension {}", owner->file->name,
                                 quote(split_prefix(statement.keyword).name)));
    } else if (definition != nullptr && definition->child("argument") != nullptr && !statement.has_argument) {
        draft.remark(Severity::error, statement, fmt::format("{} needs an argument", quote(statement.keyword)));
    }
}

} // namespace yangsmith::repair
