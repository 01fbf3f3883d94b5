#include "operands.hpp"

#include "options.hpp"

#include <algorithm>

namespace yangsmith::tool {

std::vector<std::string> take_modules(std::vector<std::string> operands, SchemaOptions& schema)
{
    const auto is_module = [](const std::string& operand) { return is_file_of_kind(operand, FileKind::module); };
    if (!std::all_of(operands.begin(), operands.end(), is_module)) {
        std::copy_if(operands.begin(), operands.end(), std::back_inserter(schema.modules), is_module);
        std::erase_if(operands, is_module);
    }
    return operands;
}

std::vector<Input> inputs_of(const std::vector<std::string>& operands, FileKind kind, Console& console)
{
    std::vector<Input> inputs;
    for (const auto& operand : operands) {
        for (const auto& file : files_in(operand, kind, console)) {
            protect_input(file, console.output_path);
            inputs.push_back({file});
        }
    }
    return inputs;
}

Options batch_options(BatchSettings& target, SchemaOptions& schema)
{
    return {number("-j,--jobs", "Use at most this many threads; by default one for each core", schema.threads),
            input(texts("--files-from", "FILE",
                        "Read the names of inputs from this file: one on a line, or separated by NUL", target.lists)),
            flag("--seq", "The input and the output are JSON Lines or CBOR sequences", target.sequences),
            text("--depfile", "FILE", "After success, write a Make rule that names the inputs, modules and .sid files",
                 target.depfile),
            text("--dep-target", "FILE", "The target of that rule; by default the converted file", target.dep_target)};
}

Batch batch_of(std::vector<std::string> operands, const BatchSettings& settings, SchemaOptions& schema,
               const Console& console)
{
    if (operands.empty() && settings.lists.empty()) {
        throw usage_error("this command takes FILE...", "name files or folders, or a list of them with --files-from");
    }
    for (const auto& list : settings.lists) {
        const auto names = read_file_list(list);
        operands.insert(operands.end(), names.begin(), names.end());
    }
    operands = take_modules(std::move(operands), schema);
    Batch batch = static_cast<const Batch&>(settings);
    batch.inputs.assign(operands.begin(), operands.end());
    batch.strict = console.strict;
    batch.output_file = console.output_path;
    return batch;
}

} // namespace yangsmith::tool
