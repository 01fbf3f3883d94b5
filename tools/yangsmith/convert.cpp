#include "options.hpp"

#include <yangsmith/toolkit.hpp>

namespace yangsmith::tool {

Command convert_command(Console& console)
{
    const auto settings = std::make_shared<Conversion>();

    Command command{"convert", "Convert data between JSON, XML and CBOR", "FILE..."};
    command.examples = {"yangsmith convert -p models -s sids -f cbor -o config.cbor config.json",
                        "yangsmith convert -p models -s sids -f json config.cbor",
                        "yangsmith convert -p models -s sids -f diag config.json"};
    command.add(conversion_options(*settings, console));
    command.add(encoding_options(settings->read));
    command.add(
        {dialect_option("--to-dialect", "The rules of CBOR in the output, if they differ", settings->output_dialect)});
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const auto files = take_modules(operands, settings->schema);
        settings->write.dialect = settings->output_dialect.value_or(settings->read.dialect);
        const WriteOptions write = settle_output(settings->write, console);
        if (!write.format) {
            throw usage_error("say what to convert to", "add -f json, -f xml, -f cbor, -f diag or -f hex");
        }
        if (files.size() > 1 && !console.output_path.empty()) {
            throw usage_error("-o takes the result of one input, and there are " + std::to_string(files.size()));
        }
        Toolkit toolkit{with_environment(settings->schema)};
        Status status = Status::success;
        for (const auto& file : files) {
            status = std::max(status, convert(toolkit, {file}, settings->read, write, console, console));
        }
        return status;
    };
    return command;
}

} // namespace yangsmith::tool
