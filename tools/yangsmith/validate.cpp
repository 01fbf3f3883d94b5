#include "batch.hpp"

namespace yangsmith::tool {

Command validate_command(Console& console)
{
    struct Settings {
        SchemaOptions schema;
        ReadOptions read;
        BatchOptions batch;
    };
    const auto settings = std::make_shared<Settings>();

    Command command{"validate", "Check data, instance data sets, modules, .sid files and packages", "[FILE...]"};
    command.examples = {"yangsmith validate -p models config.json",
                        "yangsmith validate -p models --strict -f github devices/",
                        "yangsmith validate -p models -Y hello.xml reply.xml"};
    command.add(schema_options(settings->schema));
    command.add(read_options(settings->read));
    command.add(encoding_options(settings->read));
    command.add(report_options(console));
    command.add(batch_options(settings->batch));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const auto files =
            batch_files(operands, settings->batch.lists,
                        settings->batch.sequences ? Wanted::sequences : Wanted::everything, settings->schema, console);
        return run_batch(files, {}, settings->batch, settings->schema, settings->read.format, console,
                         [&](Toolkit& toolkit, const Input& input, Output&, DiagnosticSink& sink) {
                             return validate(toolkit, input, settings->read, sink);
                         });
    };
    return command;
}

} // namespace yangsmith::tool
