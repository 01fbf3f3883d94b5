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

} // namespace yangsmith
