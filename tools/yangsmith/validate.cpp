#include "options.hpp"

#include <yangsmith/toolkit.hpp>

namespace yangsmith::tool {

Command validate_command(Console& console)
{
    struct Settings {
        SchemaOptions schema;
        ReadOptions read;
    };
    const auto settings = std::make_shared<Settings>();

    Command command{"validate", "Check data, instance data sets and modules", "FILE..."};
    command.examples = {"yangsmith validate -p models config.json",
                        "yangsmith validate -p models --strict -f github devices/",
                        "yangsmith validate -p models -Y hello.xml reply.xml"};
    command.add(schema_options(settings->schema));
    command.add(read_options(settings->read));
    command.add(encoding_options(settings->read));
    command.add(report_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const auto files = expand_folders(take_modules(operands, settings->schema), console);
        Toolkit toolkit{with_environment(settings->schema)};
        Status status = Status::success;
        for (const auto& file : files) {
            status = std::max(status, validate(toolkit, {file}, settings->read, console));
        }
        return status;
    };
    return command;
}

} // namespace yangsmith::tool
