#include "support.hpp"

#include "document/workspace.hpp"
#include "syntax/json/json_parser.hpp"
#include "syntax/json/json_printer.hpp"

#include <doctest/doctest.h>

#include <unistd.h>

namespace yangsmith::test {

std::optional<std::filesystem::path> corpus_folder()
{
    const char* folder = std::getenv("YANGSMITH_CORPUS");
    if (folder == nullptr || *folder == '\0') {
        MESSAGE("skipped: YANGSMITH_CORPUS is not set");
        return std::nullopt;
    }
    return folder;
}

Scratch::Scratch()
{
    std::string name = std::filesystem::temp_directory_path() / "yangsmith-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
        throw std::system_error{errno, std::generic_category(), name};
    }
    path_ = name;
}

Scratch::~Scratch()
{
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string Outcome::messages() const
{
    std::string text;
    for (const auto& diagnostic : diagnostics) {
        text += to_text(diagnostic);
    }
    return text;
}

Outcome validated(Toolkit& toolkit, std::string document, const ReadOptions& options)
{
    Outcome outcome;
    outcome.status = validate(toolkit, {"/nowhere/input", std::move(document)}, options, outcome);
    return outcome;
}

Outcome converted(Toolkit& toolkit, std::string document, Format format, std::optional<KeyStyle> keys)
{
    Outcome outcome;
    WriteOptions write;
    write.format = format;
    write.keys = keys;
    outcome.status = convert(toolkit, {"/nowhere/input", std::move(document)}, {}, write, outcome, outcome);
    return outcome;
}

std::shared_ptr<const Schema> schema_of(Toolkit& toolkit)
{
    Environment& environment = Workspace::of(toolkit).environment_for("/nowhere/input");
    SchemaRequest request;
    Workspace::of(toolkit).apply_options(request, environment);
    return environment.schema(request);
}

std::string json_text(const AnyValue& value)
{
    Buffer out;
    JsonPrinter{out, false}.any(value);
    return std::string{out.view()};
}

AnyValue json_value(const std::string& text)
{
    Source source{"", Buffer{text}};
    source.decode_text();
    return parse_json(source);
}

} // namespace yangsmith::test
