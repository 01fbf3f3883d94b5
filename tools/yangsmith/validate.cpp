#include "operands.hpp"
#include "options.hpp"

namespace yangsmith::tool {

Command validate_command(Console& console)
{
    struct Settings {
        SchemaOptions schema;
        ReadOptions read;
        BatchSettings batch;
    };
    const auto settings = std::make_shared<Settings>();

    Command command{"validate", "Check data, instance data sets, modules, .sid files and packages", "[FILE...]"};
    command.examples = {"yangsmith validate -p models config.json",
                        "yangsmith validate -p models --strict -f github devices/",
                        "yangsmith validate -p models -Y hello.xml reply.xml",
                        "yangsmith validate -p models --lint --ignore missing-reference models/my-module.yang"};
    command.add(schema_options(settings->schema));
    command.add(read_options(settings->read));
    command.add(encoding_options(settings->read));
    command.add({coreconf_option(settings->read)});
    command.add({flag("--merge", "The files are one document", settings->batch.merge),
                 input(text("-O,--operational", "FILE", "The datastore that operations and notifications refer to",
                            settings->read.operational))});
    using Style = ReadOptions::Style;
    const auto style = [&read = settings->read](Style wanted) {
        return [&read, wanted](const std::string&) { read.style = std::max(read.style, wanted); };
    };
    command.add(
        {{"--lint", "", "Check the style of a module too, by RFC 8407", style(Style::lint)},
         {"--ietf", "", "Like --lint, with the rules for IETF modules too", style(Style::ietf)},
         texts("--ignore", "CODE", "Leave out the warnings and notes with this code", settings->read.ignored_codes)});
    command.add(report_options(console));
    command.add(batch_options(settings->batch, settings->schema));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const Batch batch = batch_of(operands, settings->batch, settings->schema, console);
        return validate_batch(start_toolkit(settings->schema), batch, settings->read, console);
    };
    return command;
}

} // namespace yangsmith::tool
