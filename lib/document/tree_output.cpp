#include "document/tree_output.hpp"

#include "codec/notification_header.hpp"
#include "codec/writer.hpp"
#include "document/path_inference.hpp"
#include "instance/set_header.hpp"
#include "io/hints.hpp"

namespace yangsmith {

void TreeOutput::write(const Tree& tree, WriteOptions options, Output& output, Report& report) const
{
    if (!report.allows_output(options.strict)) {
        return;
    }
    options.format = options.format.value_or(format);
    if (options.format == Format::cbor && !output.takes_binary()) {
        throw usage_error("CBOR is binary, and is not written to a terminal", hints::binary_on_terminal);
    }
    if (payload && (options.format == Format::xml || options.dialect != Dialect::standard)) {
        throw usage_error("CORECONF has neither XML nor the 2016 dialect");
    }
    if (options.dialect == Dialect::draft_2016 && options.keys == KeyStyle::name) {
        throw usage_error("the 2016 dialect has no names as keys");
    }
    // A set is keyed by name unless SIDs are asked for: its header has no published ones.
    const bool is_set = tree[Tree::root].value.size == 1 &&
                        tree.schema_of(*tree.children(Tree::root)).qualified_name.starts_with(instance_data_module);
    options.keys = options.keys.value_or((environment.has_named_sids() && !is_set) || payload ||
                                                 options.dialect == Dialect::draft_2016
                                             ? KeyStyle::sid
                                             : KeyStyle::name);

    PathInference modules{environment, schema};
    modules.begin_reading();
    modules.seal();
    WriteContext context{source, options, modules};
    context.sids = [this](const Tree& part) -> const SidTable& { return environment.sid_table(part.schema()); };
    context.threads = tree.size() >= entries_worth_a_thread ? environment.threads() : 1;
    context.bare = is_bare;
    context.is_edit = is_edit;
    const auto written_header =
        header != nullptr ? std::optional{header_for(*header, format, *options.format, source, modules)} : std::nullopt;
    if (written_header && options.dialect == Dialect::draft_2016) {
        throw usage_error("the 2016 dialect has no names as keys, which the header of a notification needs");
    }
    context.header = written_header ? &*written_header : nullptr;
    ResultStream stream{output};
    context.stream = &stream;
    if (payload) {
        write_coreconf(*items, *payload, context, stream.bytes());
    } else {
        (options.format == Format::json  ? write_json
         : options.format == Format::xml ? write_xml
                                         : write_cbor)(tree, context, stream.bytes());
    }
    report.add(std::move(context.diagnostics));
    if (report.allows_output(options.strict)) {
        stream.finish();
    }
}

} // namespace yangsmith
