#pragma once

#include <map>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include <vector>

struct ly_ctx;

struct lys_module;
struct lysc_node;

// Every call whose spelling or behaviour differs between versions of libyang is behind this header.
namespace yangsmith {

struct LibyangModule {
    std::string_view name;
    std::string_view revision;
};

/// The standard modules that every libyang context starts with.
std::span<const LibyangModule> libyang_own_modules();

struct LibyangMessage {
    bool is_error = true;
    std::string text;
    /// The place, as far as libyang tells it.
    std::size_t line = 0;
    std::string path;
    /// The text that was being parsed, if one was.
    const std::string* parsed_text = nullptr;
};

/// A libyang context that takes module texts from its owner and never looks at the file system.
class Context {
public:
    /// What an import or include gets: by name, and by revision or, for one that names none, by the empty string.
    using Texts = std::map<std::pair<std::string, std::string>, const std::string*>;

    Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    ly_ctx* get() const { return context_; }
    /// The texts must live until `compile` has returned.
    void provide(Texts texts) { texts_ = std::move(texts); }

    /// Makes imports that name no revision take this one, though libyang has another of its own.
    bool prefer(const std::string& name, const std::string& revision);
    /// Implements a module: from `text` unless it is there already. Its features are left alone.
    bool implement(const std::string& name, const std::string& revision, const std::string* text);
    bool compile();

    /// All modules, imported ones too.
    std::vector<lys_module*> modules() const;
    /// The names of those at the top of the newest revision of a module; none if it is not there.
    std::vector<std::string> typedefs_of(const std::string& module) const;
    /// What libyang has said since the last call.
    std::vector<LibyangMessage> take_messages();

private:
    friend struct ImportCallbacks;
    void collect_messages();

    ly_ctx* context_ = nullptr;
    Texts texts_;
    /// The innermost comes last. libyang's own messages often name a module that merely imports the faulty one.
    std::vector<const std::string*> being_parsed_;
    std::vector<LibyangMessage> messages_;
};

/// For its own ends, libyang adds imports to two NETCONF modules, and libyang 3 a container to one. `prefix` is that
/// of an import.
bool is_added_by_libyang(const lys_module& module, std::string_view prefix);
bool is_added_by_libyang(const lysc_node& node);

/// For an LY_ERR. Throws std::bad_alloc if memory ran out, which is no fault of the input.
bool succeeded(int result);

/// The elements of one of libyang's sized arrays.
template <typename T> std::span<T> sized(T* array)
{
    return {array, array == nullptr ? 0 : static_cast<std::size_t>(reinterpret_cast<const std::uint64_t*>(array)[-1])};
}

/// One of libyang's optional strings.
inline std::string text_of(const char* text)
{
    return text == nullptr ? "" : text;
}

} // namespace yangsmith
