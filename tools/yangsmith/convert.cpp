#include "operands.hpp"
#include "options.hpp"

namespace yangsmith::tool {
Command convert_command(Console& console)
{
    struct Settings : Conversion {
        BatchSettings batch;
    };
    const auto settings = std::make_shared<Settings>();

    Command command{"convert", "Convert data between JSON, XML and CBOR", "[FILE...]"};
    command.examples = {"yangsmith convert -p models -s sids -f cbor -o config.cbor config.json",
                        "yangsmith convert -p models -s sids -f json config.cbor",
                        "yangsmith convert -p models -s sids -f diag config.json",
                        "yangsmith convert -p models -f xml --out-dir converted devices/"};
    command.add(conversion_options(*settings, console));
    command.add(encoding_options(settings->read));
    command.add({coreconf_option(settings->read)});
    command.add(
        {dialect_option("--to-dialect", "The CBOR dialect of the output, if it differs", settings->output_dialect),
         flag("--keep-envelope", "Keep the header of a notification, with its time", settings->write.keep_envelope),
         defaults_option(settings->write.defaults),
         text("--out-dir", "DIR", "Write one file for each input into this folder, keeping subfolders",
              settings->batch.output_folder)});
    command.add(batch_options(settings->batch, settings->schema));
    command.rewrites_input = true;
    command.result_kind = FileKind::data;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const Batch batch = batch_of(operands, settings->batch, settings->schema, console);
        settings->write.dialect = settings->output_dialect.value_or(settings->read.dialect);
        if (!settings->write.format) {
            const bool seems_output =
                operands.size() == 2 && console.output_path.empty() && batch.output_folder.empty();
            throw usage_error(
                "say what to convert to",
                "add -f json, -f xml, -f cbor, -f diag or -f hex" +
                    (seems_output ? "; if " + operands[1] + " is to be the result, put -o before it" : ""));
        }
        return convert_batch(start_toolkit(settings->schema), batch, settings->read, settings->write, console, console);
    };
    return command;
}

} // namespace yangsmith::tool
