#include "compile/libyang.hpp"

#include "io/codes.hpp"

#include "util/text.hpp"

#include <yangsmith/toolkit.hpp>

#include <fmt/format.h>
#include <libyang/libyang.h>
#include <libyang/version.h>

#include <algorithm>

#include <charconv>
#include <utility>

namespace yangsmith {
namespace {

static_assert(sizeof(LY_ARRAY_COUNT_TYPE) == sizeof(std::uint64_t));

#if LY_VERSION_MAJOR >= 3
LibyangMessage message_of(const ly_err_item& item)
{
    return {item.level == LY_LLERR, text_of(item.msg), item.line,
            text_of(item.schema_path != nullptr ? item.schema_path : item.data_path)};
}
#else
/// The place is a sentence, such as `Schema location "/a:b", line number 3.`, or a bare path.
LibyangMessage message_of(const ly_err_item& item)
{
    LibyangMessage message{item.level == LY_LLERR, text_of(item.msg), 0, text_of(item.path)};
    const std::string place = message.path;
    constexpr std::string_view line_words = "ine number ";
    if (const auto at = place.rfind(line_words); at != std::string::npos) {
        std::from_chars(place.data() + at + line_words.size(), place.data() + place.size(), message.line);
    }
    if (!place.starts_with('/')) {
        message.path = cut(cut(place, '"').second, '"').first;
    }
    return message;
}
#endif

} // namespace

struct ImportCallbacks {
    static LY_ERR begin(const char* module, const char* module_revision, const char* submodule,
                        const char* submodule_revision, void* owner, LYS_INFORMAT* format, const char** text,
                        ly_module_imp_data_free_clb* free_text) noexcept
    {
        Context& context = *static_cast<Context*>(owner);
        const auto found = submodule != nullptr ? context.texts_.find({submodule, text_of(submodule_revision)})
                                                : context.texts_.find({module, text_of(module_revision)});
        if (found == context.texts_.end() || found->second == nullptr) {
            return LY_ENOTFOUND;
        }
        context.collect_messages();
        context.being_parsed_.push_back(found->second);
        *format = LYS_IN_YANG;
        *text = found->second->c_str();
        *free_text = end;
        return LY_SUCCESS;
    }

    static void end(void* /*text*/, void* owner) noexcept
    {
        static_cast<Context*>(owner)->collect_messages();
        static_cast<Context*>(owner)->being_parsed_.pop_back();
    }
};

std::span<const LibyangModule> libyang_own_modules()
{
    static constexpr LibyangModule modules[] = {
        {"ietf-inet-types", "2013-07-15"},         {"ietf-yang-types", "2013-07-15"},
        {"ietf-yang-metadata", "2016-08-05"},      {"ietf-yang-schema-mount", "2019-01-14"},
        {"ietf-yang-structure-ext", "2020-06-17"},
    };
    return modules;
}

Context::Context()
{
    // For the whole process: libyang resets the options of a single thread in the middle of its own calls.
    ly_log_options(LY_LOSTORE);
    // Without REF_IMPLEMENTED: libyang can crash when it implements a module in the middle of compiling others.
    // SET_PRIV_PARSED: only by its lack of a parsed node can an implicit case be told.
    constexpr auto options =
        LY_CTX_SET_PRIV_PARSED | LY_CTX_NO_YANGLIBRARY | LY_CTX_DISABLE_SEARCHDIRS | LY_CTX_EXPLICIT_COMPILE;
    if (!succeeded(ly_ctx_new(nullptr, options, &context_))) {
        throw Error{diagnose(code::internal_error, "libyang cannot create a context")};
    }

    ly_ctx_set_module_imp_clb(context_, ImportCallbacks::begin, this);
}

Context::~Context()
{
    ly_ctx_destroy(context_);
}

bool Context::prefer(const std::string& name, const std::string& revision)
{
    // Only an import loads a module without implementing it.
    const std::string importer = fmt::format(
        R"(module yangsmith--{0} {{ namespace "urn:yangsmith:{0}"; prefix y; import {0} {{ prefix i; revision-date {1}; }} }})",
        name, revision);
    if (!succeeded(lys_parse_mem(context_, importer.c_str(), LYS_IN_YANG, nullptr))) {
        return false;
    }
    for (lys_module* module : modules()) {
        if (module->name == name) {
            // An import that names no revision takes the one that is marked as the latest.
            constexpr auto latest =
                LYS_MOD_LATEST_REV | LYS_MOD_LATEST_SEARCHDIRS | LYS_MOD_IMPORTED_REV | LYS_MOD_LATEST_IMPCLB;
            module->latest_revision = text_of(module->revision) == revision ? latest : 0;
        }
    }
    return true;
}

bool Context::implement(const std::string& name, const std::string& revision, const std::string* text)
{
    if (lys_module* module = ly_ctx_get_module(context_, name.c_str(), revision.empty() ? nullptr : revision.c_str())) {
        return succeeded(lys_set_implemented(module, nullptr));
    }
    being_parsed_.push_back(text);
    const bool is_parsed = text != nullptr && succeeded(lys_parse_mem(context_, text->c_str(), LYS_IN_YANG, nullptr));
    ImportCallbacks::end(nullptr, this);
    return is_parsed;
}

bool Context::compile()
{
    // For a node that an augment adds to a top-level choice, libyang looks into the compiled form of the augmenting
    // module, which may not be there yet. It frees this empty one when it makes the real one.
    for (lys_module* module : modules()) {
        const bool may_augment = module->parsed->augments != nullptr || module->parsed->includes != nullptr;
        if (module->implemented != 0 && module->to_compile != 0 && module->compiled == nullptr && may_augment) {
            module->compiled = static_cast<lysc_module*>(std::calloc(1, sizeof(lysc_module)));
            if (module->compiled == nullptr) {
                throw std::bad_alloc{};
            }
            module->compiled->mod = module;
        }
    }
    return succeeded(ly_ctx_compile(context_));
}

std::vector<lys_module*> Context::modules() const
{
    std::vector<lys_module*> all;
    std::uint32_t index = 0;
    while (lys_module* module = ly_ctx_get_module_iter(context_, &index)) {
        if (!std::string_view{module->name}.starts_with("yangsmith--")) {
            all.push_back(module);
        }
    }
    return all;
}

std::vector<std::string> Context::typedefs_of(const std::string& module) const
{
    std::vector<std::string> names;
    if (const lys_module* found = ly_ctx_get_module_latest(context_, module.c_str());
        found != nullptr && found->parsed != nullptr) {
        for (const lysp_tpdf& definition : sized(found->parsed->typedefs)) {
            names.emplace_back(definition.name);
        }
    }
    return names;
}

void Context::collect_messages()
{
    for (const ly_err_item* item = ly_err_first(context_); item != nullptr; item = item->next) {
        messages_.emplace_back(message_of(*item)).parsed_text = being_parsed_.empty() ? nullptr : being_parsed_.back();
    }
    ly_err_clean(context_, nullptr);
}

std::vector<LibyangMessage> Context::take_messages()
{
    collect_messages();
    return std::exchange(messages_, {});
}

bool is_added_by_libyang(const lys_module& module, std::string_view prefix)
{
    return (prefix == "md_" || prefix == "yang_") && std::string_view{module.name}.starts_with("ietf-netconf");
}

bool is_added_by_libyang(const lysc_node& node)
{
    return node.parent == nullptr && std::string_view{node.name} == "rpc-error" &&
           std::string_view{node.module->name} == "ietf-netconf";
}

bool succeeded(int result)
{
    if (result == LY_EMEM) {
        throw std::bad_alloc{};
    }
    return result == LY_SUCCESS;
}

std::string libyang_version()
{
#if LY_VERSION_MAJOR >= 3
    return ly_version_proj_str();
#else
    // libyang 2 cannot be asked, so this is the one that we were built with.
    return YANGSMITH_LIBYANG_VERSION;
#endif
}

} // namespace yangsmith
