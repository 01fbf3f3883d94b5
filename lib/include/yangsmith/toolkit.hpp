#pragma once

#include <yangsmith/diagnostic.hpp>
#include <yangsmith/io.hpp>
#include <yangsmith/options.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace yangsmith {

/// Holds the modules and `.sid` files that jobs have needed, so that each schema is compiled once. It does not notice
/// later changes to them.
///
/// A job is a function that takes a Toolkit and a sink. It reports every fault to the sink, on the calling thread, and
/// gives the worst status. Error and running out of memory are such faults; other exceptions of the sink or the output
/// pass through it.
///
/// Jobs may run on several threads at once. They share the compiled schemas, but each thread reads the files of the
/// options, which then cannot be pipes, and keeps what it has found as long as the Toolkit lives.
class YANGSMITH_API Toolkit {
public:
    /// Throws Error if a folder or file that the options name is missing.
    explicit Toolkit(SchemaOptions options);
    Toolkit(Toolkit&&) noexcept;
    Toolkit& operator=(Toolkit&&) noexcept;
    ~Toolkit();

    /// The modules, `.sid` files, packages and libraries that the documents so far have taken their schemas from,
    /// sorted. No job may be running.
    std::vector<std::filesystem::path> schema_files() const;

private:
    /// No part of the interface.
    friend class Workspace;
    struct State;
    std::unique_ptr<State> state_;
};

/// Checks data, an instance data set, a module, a `.sid` file or a package, whichever the input is.
YANGSMITH_API Status validate(Toolkit& toolkit, const Input& input, const ReadOptions& options, DiagnosticSink& sink);

/// Checks data or an instance data set, and writes it in another encoding.
YANGSMITH_API Status convert(Toolkit& toolkit, const Input& input, const ReadOptions& read, const WriteOptions& write,
                             Output& output, DiagnosticSink& sink);

/// What the calling thread is having libyang do, such as "compiling a and b"; else null. It is safe to call in a signal
/// handler, so that a program can say what it was doing when it crashed.
YANGSMITH_API const char* crash_context() noexcept;

/// Each is like "1.2.3".
YANGSMITH_API std::string version();
YANGSMITH_API std::string libyang_version();

} // namespace yangsmith
