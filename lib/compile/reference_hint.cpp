#include "compile/reference_hint.hpp"

#include "util/text.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace yangsmith {
namespace {

using Names = std::vector<std::string>;

void add_definitions(const Statement& statement, std::string_view keyword, bool with_local, Names& names)
{
    for (const auto& child : statement.children) {
        if (child.keyword == keyword) {
            names.push_back(child.argument);
        }
        if (with_local) {
            add_definitions(child, keyword, true, names);
        }
    }
}

class ReferenceHint {
public:
    ReferenceHint(const ModuleText& text, const Statement& reference, const std::vector<ModuleText*>& texts,
                  const Context& context, ModuleFinder& finder)
        : text_{text}
        , texts_{texts}
        , context_{context}
        , finder_{finder}
        , keyword_{referred_keyword(reference)}
        , written_{split_prefix(reference.argument)}
    {
    }

    std::string word() const
    {
        const std::string_view module = text_.module_for(written_.prefix);
        if (!written_.prefix.empty() && module == text_.module_name() && written_.prefix != text_.own_prefix()) {
            const ModuleFile* owner = finder_.find_by_prefix(written_.prefix);
            const std::string imported = in_imports();
            return !imported.empty()
                       ? imported
                       : fmt::format("no import has the prefix {}; add {}", written_.prefix,
                                     import_of(owner != nullptr ? owner->name : "MODULE", written_.prefix));
        }
        Names known = defined_in(module);
        if (keyword_ == "typedef" && written_.prefix.empty()) {
            for (const auto name :
                 split("binary bits boolean decimal64 empty enumeration identityref instance-identifier "
                       "int8 int16 int32 int64 leafref string uint8 uint16 uint32 uint64 union")) {
                known.emplace_back(name);
            }
        }
        if (has_it(known)) {
            return {};
        }
        std::string hint = in_imports();
        hint = hint.empty() ? in_common_types() : hint;
        return hint.empty() ? did_you_mean(written_.name, known) : hint;
    }

private:
    static std::string import_of(std::string_view module, std::string_view prefix)
    {
        return fmt::format("import {} {{ prefix {}; }}", module, prefix);
    }

    bool has_it(const Names& names) const
    {
        return std::find(names.begin(), names.end(), written_.name) != names.end();
    }

    Names defined_in(std::string_view module) const
    {
        Names names;
        bool has_text = false;
        for (const ModuleText* text : texts_) {
            if (text->module_name() == module) {
                add_definitions(text->module(), keyword_, module == text_.module_name(), names);
                has_text = true;
            }
        }
        return has_text || keyword_ != "typedef" ? names : context_.typedefs_of(std::string{module});
    }

    std::string in_imports() const
    {
        for (const auto& child : text_.module().children) {
            if (child.keyword == "import" && has_it(defined_in(child.argument))) {
                return fmt::format("it is in {}; write {}:{}", child.argument, child.child_argument("prefix"),
                                   written_.name);
            }
        }
        return {};
    }

    std::string in_common_types() const
    {
        for (const auto& [module, prefix] : {std::pair{"ietf-inet-types", "inet"}, {"ietf-yang-types", "yang"}}) {
            if (has_it(defined_in(module))) {
                return fmt::format("add {} and write {}:{}", import_of(module, prefix), prefix, written_.name);
            }
        }
        return {};
    }

    const ModuleText& text_;
    const std::vector<ModuleText*>& texts_;
    const Context& context_;
    ModuleFinder& finder_;
    std::string_view keyword_;
    PrefixedName written_;
};

} // namespace

std::string reference_hint(const ModuleText& text, const Statement& reference, const std::vector<ModuleText*>& texts,
                           const Context& context, ModuleFinder& finder)
{
    return referred_keyword(reference).empty() || !is_node_name(reference.argument)
               ? ""
               : ReferenceHint{text, reference, texts, context, finder}.word();
}

} // namespace yangsmith
