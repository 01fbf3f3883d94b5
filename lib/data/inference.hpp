#pragma once

#include "data/problem.hpp"
#include "io/source.hpp"

#include <cstdint>
#include <optional>

namespace yangsmith {

struct Module;
struct SchemaNode;

/// A name in the data that several modules have.
struct ModuleGuess {
    std::string name;
    Offset offset = 0;
    std::vector<std::string> modules;
    /// Whether the first module wins if the data fits others equally well.
    bool has_default = false;
    std::size_t chosen = 0;
};

/// What lies beyond the schema that a document is being read with. A reader asks for what the data names and the
/// schema lacks. If it is granted, the reading will be repeated, and the document is read again with a larger schema.
class Inference {
public:
    virtual ~Inference() = default;

    /// Each is true if the next reading will have the module.
    virtual bool want_module(std::string_view name) = 0;
    virtual bool want_namespace(std::string_view xml_namespace) = 0;
    /// For a module that the schema imports, and that a value names.
    virtual bool want_imported(std::string_view name, std::string_view revision) = 0;
    virtual bool want_sid(std::uint64_t sid) = 0;

    /// Why a want was not granted.
    virtual Problem missing_module(std::string_view name) = 0;
    virtual Problem missing_namespace(std::string_view xml_namespace) = 0;
    virtual Problem missing_sid(std::uint64_t sid) = 0;

    /// Between names and namespaces, for any module on the search path. Nothing is loaded for these.
    virtual std::optional<std::string> namespace_of(std::string_view name) = 0;
    virtual std::optional<std::string> module_name_of(std::string_view xml_namespace) = 0;
    /// Modules that the schema may lack, and that seem to give `parent` this child. With a `prefix`, only those that
    /// call themselves so.
    virtual std::vector<std::string> modules_with_child(const SchemaNode& /*parent*/, std::string_view /*prefix*/,
                                                        std::string_view /*name*/)
    {
        return {};
    }
    virtual std::vector<std::string> modules_with_identity(std::string_view /*prefix*/, std::string_view /*name*/)
    {
        return {};
    }
    /// The one of several modules that this reading is to try. The others get readings of their own, and the one that
    /// the data fits best wins. `key` tells the question from others.
    virtual std::string guess(const std::string& /*key*/, ModuleGuess question) { return question.modules.front(); }
    /// The newest revision of a module, if that has added a node of this name.
    virtual std::optional<std::string> revision_that_adds(const Module& /*module*/, std::string_view /*name*/)
    {
        return std::nullopt;
    }

    /// Whether the schema is given exactly, so that nothing is ever granted.
    virtual bool is_exact() const = 0;

    /// How many wants this reading has been granted.
    std::size_t granted = 0;
    /// An operation turned out to hold its output.
    bool wants_reply = false;
};

} // namespace yangsmith
