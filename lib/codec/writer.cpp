#include "codec/writer.hpp"

#include "data/value_text.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

namespace yangsmith {

void WriteContext::report(const Tree& tree, NodeId id, Problem problem)
{
    if (is_worker) {
        throw WorkerGivesUp{};
    }
    constexpr std::size_t most = 1000;
    const bool is_warning = problem.code->status == Status::success;
    if (diagnostics.size() < (is_warning ? most : 2 * most) && reported_.insert(problem.message).second) {
        diagnostics.push_back(
            source_.diagnose_at(tree[id].offset, *problem.code, std::move(problem.message), std::move(problem.hint)));
        diagnostics.back().path = PathPrinter{tree}.path(id);
    }
}

void WriteContext::report_xml_only(const Tree& tree, NodeId id, const Value& value)
{
    report(tree, id,
           value.valid()
               ? Problem{&code::not_convertible,
                         fmt::format("the XPath {} has a prefix whose module is not on the search path",
                                     quote(value.text())),
                         hints::add_its_folder}
               : Problem{&code::not_convertible, fmt::format("only XML can delete the leaf {} without giving a value",
                                                             quote(tree.schema_of(id).name))});
}

std::string WriteContext::path_text(const Tree& tree, NodeId id, const InstancePath& path)
{
    bool expressible = true;
    std::string text = instance_path_text(path, &expressible);
    if (!expressible) {
        report(tree, id,
               {&code::not_convertible,
                fmt::format("a key in {} has both kinds of quote, which only SIDs can express", quote(text))});
    }
    return text;
}

void WriteContext::report_untyped(const Tree& tree, NodeId id)
{
    const Opaque& opaque = *tree[id].value.opaque;
    const std::string name = quote(opaque.name.empty() ? tree.schema_of(id).name : opaque.name);
    if (!opaque.value_is_whole) {
        report(tree, id,
               {&code::not_convertible,
                fmt::format("the content of {} has no schema, and has XML that no other encoding can hold", name),
                "it has attributes, text between elements, or a namespace whose module is not on the search path"});
    } else if (opaque.xml && (!opaque.name.empty() || opaque.value.kind != AnyValue::Kind::string)) {
        report(
            tree, id,
            {&code::inexact_conversion,
             fmt::format(
                 "the content of {} has no schema, so all its values become strings and only repeated elements arrays",
                 name)});
    }
}

} // namespace yangsmith
