#include "document/document.hpp"

#include <yangsmith/toolkit.hpp>

namespace yangsmith {

Status convert(Toolkit& toolkit, const Input& input, const ReadOptions& read, const WriteOptions& write, Output& output,
               DiagnosticSink& sink)
{
    const auto job = [&](Report& report) {
        Document document{Workspace::of(toolkit), input, read, report};
        if (write.keep_envelope) {
            document.keep_envelope();
        }
        document.read(false);
        if (write.defaults) {
            document.set_defaults(*write.defaults);
        }
        document.write(document.tree(), write, output);
    };
    return Report::run(read.max_errors, sink, job, input.path);
}

} // namespace yangsmith
