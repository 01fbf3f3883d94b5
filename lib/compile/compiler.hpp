#pragma once

#include "compile/module_closure.hpp"
#include "schema/schema.hpp"

#include <memory>

namespace yangsmith {

/// Throws Error, naming every module that is missing or the faults of those that do not compile.
/// With a `cache_folder`, it is taken from there if it can be, and else stored there.
std::shared_ptr<const Schema> compile_schema(const SchemaRequest& request, ModuleFinder& finder,
                                             const std::filesystem::path& cache_folder = {});

/// Takes what a check finds wrong in a compiled schema, and puts it at the statement. It ignores what is not in the
/// module that is being validated.
class ModuleFindings {
public:
    virtual ~ModuleFindings() = default;
    /// `keyword` is that of the substatement at fault.
    virtual void add(Severity severity, const SchemaNode& node, std::string_view keyword, std::string message,
                     std::string hint) = 0;
    virtual void add(Severity severity, const Expression& expression, std::string message, std::string hint) = 0;
};

using SchemaCheck = std::function<void(const std::shared_ptr<const Schema>&, ModuleFindings&)>;

/// The faults of the first module of the request, also those that a repair makes up for, and what keeps the others from
/// compiling. `check` is run if there is a schema in the end. Throws Error if a module is missing or cannot be read.
std::vector<Diagnostic> find_module_faults(const SchemaRequest& request, ModuleFinder& finder,
                                           const SchemaCheck& check);

} // namespace yangsmith
