#include "compile/libyang.hpp"

#include "io/codes.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <yangsmith/toolkit.hpp>

#include <fmt/format.h>
#include <libyang/libyang.h>
#include <libyang/version.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>

namespace yangsmith {
namespace {

static_assert(sizeof(LY_ARRAY_COUNT_TYPE) == sizeof(std::uint64_t));

LY_ERR provide_text(const char* module, const char* module_revision, const char* submodule,
                    const char* submodule_revision, void* texts, LYS_INFORMAT* format, const char** text,
                    ly_module_imp_data_free_clb* free_text) noexcept
{
    const auto& provided = *static_cast<const Context::Texts*>(texts);
    const auto found = submodule != nullptr ? provided.find({submodule, text_of(submodule_revision)})
                                            : provided.find({module, text_of(module_revision)});
    if (found == provided.end() || found->second == nullptr) {
        return LY_ENOTFOUND;
    }
    *format = LYS_IN_YANG;
    *text = found->second->c_str();
    *free_text = nullptr;
    return LY_SUCCESS;
}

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

std::atomic<std::size_t> live_contexts{0};

/// In libyang 3 this is the option LYD_NEW_VAL_OUTPUT.
ly_bool in_output(const lysc_node& schema)
{
    return (schema.flags & LYS_IS_OUTPUT) != 0 ? 1 : 0;
}

} // namespace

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
    // REF_IMPLEMENTED: a default may name an identity of a module that is only imported.
    // SET_PRIV_PARSED: only by its lack of a parsed node can an implicit case be told.
    constexpr auto options = LY_CTX_SET_PRIV_PARSED | LY_CTX_NO_YANGLIBRARY | LY_CTX_DISABLE_SEARCHDIRS |
                             LY_CTX_EXPLICIT_COMPILE | LY_CTX_REF_IMPLEMENTED;
    if (live_contexts >= limits::live_schemas) {
        throw Error{diagnose(code::limit_exceeded,
                             fmt::format("more than {} different schemas are in use at once", limits::live_schemas))};
    }
    if (!succeeded(ly_ctx_new(nullptr, options, &context_))) {
        throw Error{diagnose(code::internal_error, "libyang cannot create a context")};
    }
    ++live_contexts;
    ly_ctx_set_module_imp_clb(context_, provide_text, &texts_);
}

Context::~Context()
{
    ly_ctx_destroy(context_);
    --live_contexts;
}

std::shared_lock<std::shared_mutex> Context::enter() const
{
    // libyang 3 keeps the messages of each thread in a table that it moves as it grows, while others point into it. So
    // a thread has its first message when it is alone.
    const std::lock_guard lock{entrance_};
    if (threads_.insert(std::this_thread::get_id()).second) {
        const std::lock_guard alone{users_};
        lys_find_path(context_, nullptr, "/", 0);
        take_messages();
    }
    return std::shared_lock{users_};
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
    return text != nullptr && succeeded(lys_parse_mem(context_, text->c_str(), LYS_IN_YANG, nullptr));
}

bool Context::compile()
{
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

std::vector<LibyangMessage> Context::take_messages() const
{
    std::vector<LibyangMessage> messages;
    for (const ly_err_item* item = ly_err_first(context_); item != nullptr; item = item->next) {
        messages.push_back(message_of(*item));
    }
    ly_err_clean(context_, nullptr);
    return messages;
}

lyd_node* new_inner_node(lyd_node* parent, const lysc_node& schema)
{
    lyd_node* node = nullptr;
    return succeeded(lyd_new_inner(parent, schema.module, schema.name, in_output(schema), &node)) ? node : nullptr;
}

lyd_node* new_list_entry(lyd_node* parent, const lysc_node& schema, const std::vector<std::string>& keys)
{
    // The call is variadic, and reads as many arguments as the list has keys.
    std::array<const char*, 32> values{};
    if (keys.size() > values.size()) {
        return nullptr;
    }
    std::transform(keys.begin(), keys.end(), values.begin(), [](const std::string& key) { return key.c_str(); });
    lyd_node* node = nullptr;
    const auto create = [&](auto... key) {
        return lyd_new_list(parent, schema.module, schema.name, in_output(schema), &node, key...);
    };
    return succeeded(std::apply(create, values)) ? node : nullptr;
}

lyd_node* new_terminal_node(lyd_node* parent, const lysc_node& schema, const std::string& value)
{
    lyd_node* node = nullptr;
    return succeeded(lyd_new_term(parent, schema.module, schema.name, value.c_str(), in_output(schema), &node))
               ? node
               : nullptr;
}

lyd_node* new_any_node(lyd_node* parent, const lysc_node& schema)
{
    lyd_node* node = nullptr;
#if LY_VERSION_MAJOR >= 3
    const LY_ERR result = lyd_new_any(parent, schema.module, schema.name, nullptr, LYD_ANYDATA_DATATREE,
                                      in_output(schema) | LYD_NEW_ANY_USE_VALUE, &node);
#else
    const LY_ERR result =
        lyd_new_any(parent, schema.module, schema.name, nullptr, 1, LYD_ANYDATA_DATATREE, in_output(schema), &node);
#endif
    return succeeded(result) ? node : nullptr;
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

void keep_input_order([[maybe_unused]] const lysc_node& schema)
{
#if LY_VERSION_MAJOR >= 3
    const_cast<lysc_node&>(schema).flags &= static_cast<std::uint16_t>(~LYS_ORDBY_SYSTEM);
#endif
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
