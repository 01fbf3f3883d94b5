#pragma once

#include "data/value_parser.hpp"
#include "syntax/written_path.hpp"

namespace yangsmith {

/// Finds the nodes of a written path. A name may lack its module, or have its prefix, and keys may be left out.
class PathResolver {
public:
    /// `offset` is where the path is in the input. In gNMI, a path with no origin is one of OpenConfig, if it can be.
    PathResolver(ValueParser& values, Offset offset, bool is_gnmi = false)
        : values_{values}
        , offset_{offset}
        , is_gnmi_{is_gnmi}
    {
    }

    /// Appends to `path`. False if it has a fault, or if a module has only now been granted.
    bool resolve(const WrittenPath& written, InstancePath& path);
    /// The same for the text of a whole path.
    std::optional<InstancePath> resolve(std::string_view text);

    /// After a failure.
    Problem problem;
    /// Set if that is a step which names no node.
    std::string unknown_name;

private:
    const SchemaNode* find(const SchemaNode& parent, const WrittenPath::Step& step, std::string_view origin);
    const SchemaNode* find_in(const SchemaNode& parent, const WrittenPath::Step& step, std::string_view origin);
    bool add_keys(const WrittenPath::Step& written, InstancePath::Step& step);
    bool add_key(std::string_view name, std::string_view text, InstancePath::Step& step);
    bool fail(std::string message, std::string hint = {});

    ValueParser& values_;
    Offset offset_;
    bool is_gnmi_;
};

/// In the schema of `scratch`, which keeps the values of the keys. Nothing if it names no node; `problem` then says
/// why.
std::optional<InstancePath> resolve_path(std::string_view text, Tree& scratch, Problem& problem);

/// The usage error for an option whose value is such a path.
Error invalid_path_option(std::string_view option, std::string_view text, std::string_view why, std::string hint);

} // namespace yangsmith
