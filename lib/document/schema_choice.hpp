#pragma once

#include "compile/compiler.hpp"
#include "package/mount_path.hpp"

namespace yangsmith {

/// The schema to read a document with, or the start of it.
struct SchemaChoice {
    SchemaRequest request;
    /// What gives the schema exactly, such as "the content-schema". Empty if the data may add modules.
    std::string exact_by = {};
    /// A list of modules may leave out those that are imported (RFC 9195 §2.1.2), and values may still name them.
    bool lists_no_imports = false;
    /// What a package mounts where.
    std::shared_ptr<const std::vector<std::pair<MountPath, SchemaChoice>>> mounts = {};
    /// NAME@VERSION, if the schema is that of one package and nothing else.
    std::string package = {};

    /// See YangLibrary.
    bool omits_yang_1_1 = false;

    bool is_exact() const { return !exact_by.empty(); }
};

} // namespace yangsmith
