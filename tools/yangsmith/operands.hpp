#pragma once

#include "command.hpp"

// Which files the operands stand for.
namespace yangsmith::tool {

/// Moves the .yang and .yin files among `operands` to the modules, if there is anything else.
std::vector<std::string> take_modules(std::vector<std::string> operands, SchemaOptions& schema);

/// The operands, with each folder replaced by its files of that kind.
std::vector<Input> inputs_of(const std::vector<std::string>& operands, FileKind kind, Console& console);

struct BatchSettings : Batch {
    std::vector<std::string> lists;
};

/// -j, --files-from, --seq, --depfile and --dep-target.
Options batch_options(BatchSettings& target, SchemaOptions& schema);

/// The batch of the operands and the lists. Modules among them go to `schema` if there is anything else. Throws Error.
Batch batch_of(std::vector<std::string> operands, const BatchSettings& settings, SchemaOptions& schema,
               const Console& console);

} // namespace yangsmith::tool
