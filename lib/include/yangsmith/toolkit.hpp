#pragma once

#include <yangsmith/diagnostic.hpp>
#include <yangsmith/io.hpp>
#include <yangsmith/options.hpp>

#include <memory>

namespace yangsmith {

class Workspace;

/// Holds the modules and `.sid` files that jobs have needed, so that each schema is compiled once.
///
/// A job reports every fault to its sink, gives the worst status, and throws nothing but what the sink or the
/// output throws that is no Error.
class YANGSMITH_API Toolkit {
public:
    /// Throws Error if a folder or file that the options name is missing.
    explicit Toolkit(SchemaOptions options);
    Toolkit(Toolkit&&) noexcept;
    Toolkit& operator=(Toolkit&&) noexcept;
    ~Toolkit();

    /// For the library's own use.
    Workspace& workspace() { return *workspace_; }

private:
    std::unique_ptr<Workspace> workspace_;
};

/// Checks data, an instance data set or a module, whichever the input is.
YANGSMITH_API Status validate(Toolkit& toolkit, const Input& input, const ReadOptions& options, DiagnosticSink& sink);

/// Checks data or an instance data set, and writes it in another encoding.
YANGSMITH_API Status convert(Toolkit& toolkit, const Input& input, const ReadOptions& read, const WriteOptions& write,
                             Output& output, DiagnosticSink& sink);

/// The files of a folder and its subfolders that have the extension of something that can be validated, sorted.
YANGSMITH_API std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

YANGSMITH_API std::string version();

} // namespace yangsmith
