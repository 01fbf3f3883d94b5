#pragma once

#include "schema/schema.hpp"
#include "syntax/any_value.hpp"

#include <yangsmith/toolkit.hpp>

namespace yangsmith::test {

inline const std::filesystem::path data_folder = YANGSMITH_TEST_DATA;
/// Published modules, from Debian's libyuma-base.
inline const std::filesystem::path yuma_folder = "/usr/share/yuma/modules/ietf";

/// Nothing if YANGSMITH_CORPUS is not set, which is said.
std::optional<std::filesystem::path> corpus_folder();

/// A folder that is removed with all that is in it.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// All that one job gave.
struct Outcome : DiagnosticSink, Output {
    void report(const Diagnostic& diagnostic) override { diagnostics.push_back(diagnostic); }
    void write(std::string_view written) override { bytes = written; }

    bool ok() const { return status == Status::success; }
    std::string messages() const;

    Status status = Status::success;
    std::vector<Diagnostic> diagnostics;
    std::string bytes;
};

Outcome validated(Toolkit& toolkit, std::string document, const ReadOptions& options = {});
Outcome converted(Toolkit& toolkit, std::string document, Format format, std::optional<KeyStyle> keys = {});

/// The schema of the toolkit's -m options.
std::shared_ptr<const Schema> schema_of(Toolkit& toolkit);

/// With each member and entry on a line of its own.
std::string json_text(const AnyValue& value);
AnyValue json_value(const std::string& text);

} // namespace yangsmith::test
