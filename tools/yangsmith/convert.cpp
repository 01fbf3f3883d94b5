#include "batch.hpp"

namespace yangsmith::tool {
Command convert_command(Console& console)
{
    struct Settings : Conversion {
        BatchOptions batch;
        std::string folder;
    };
    const auto settings = std::make_shared<Settings>();

    Command command{"convert", "Convert data between JSON, XML and CBOR", "[FILE...]"};
    command.examples = {"yangsmith convert -p models -s sids -f cbor -o config.cbor config.json",
                        "yangsmith convert -p models -s sids -f json config.cbor",
                        "yangsmith convert -p models -s sids -f diag config.json",
                        "yangsmith convert -p models -f xml --out-dir converted devices/"};
    command.add(conversion_options(*settings, console));
    command.add(encoding_options(settings->read));
    command.add(
        {dialect_option("--to-dialect", "The rules of CBOR in the output, if they differ", settings->output_dialect),
         text("--out-dir", "DIR", "Write a file for each input, in a tree like theirs", settings->folder)});
    command.add(batch_options(settings->batch));
    command.rewrites_input = true;
    settings->batch.has_results = true;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        const auto files =
            batch_files(operands, settings->batch.lists, settings->batch.sequences ? Wanted::sequences : Wanted::data,
                        settings->schema, console);
        settings->write.dialect = settings->output_dialect.value_or(settings->read.dialect);
        WriteOptions write = settings->write;
        write.strict = console.strict;
        write.compact |= settings->batch.sequences;
        if (!write.format) {
            const bool seems_output = operands.size() == 2 && console.output_path.empty() && settings->folder.empty();
            throw usage_error(
                "say what to convert to",
                "add -f json, -f xml, -f cbor, -f diag or -f hex" +
                    (seems_output ? "; if " + operands[1] + " is to be the result, put -o before it" : ""));
        }
        if (settings->batch.sequences && write.format == Format::xml) {
            throw usage_error("XML has no sequences");
        }
        if (!console.output_path.empty() && !settings->folder.empty()) {
            throw usage_error("-o and --out-dir contradict each other");
        }
        if (files.size() != 1 && !console.output_path.empty()) {
            throw usage_error("-o takes the result of one input, and there are " + std::to_string(files.size()),
                              "use --out-dir");
        }
        const auto targets = settings->folder.empty()
                                 ? std::vector<std::filesystem::path>{}
                                 : mirrored_targets(files, settings->folder, *write.format, settings->batch.sequences);
        return run_batch(files, targets, settings->batch, settings->schema, settings->read.format, console,
                         [&](Toolkit& toolkit, const Input& input, Output& output, DiagnosticSink& sink) {
                             return convert(toolkit, input, settings->read, write, output, sink);
                         });
    };
    return command;
}

} // namespace yangsmith::tool
