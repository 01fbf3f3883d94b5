// Validates a document, and prints it as XML. Its modules are in its own folder.
#include <yangsmith/toolkit.hpp>

#include <iostream>

struct Printer : yangsmith::DiagnosticSink {
    void report(const yangsmith::Diagnostic& diagnostic) override { std::cerr << to_text(diagnostic); }
};

int main(int argc, char** argv)
{
    yangsmith::Toolkit toolkit{yangsmith::SchemaOptions{}};
    const yangsmith::Input input{argc > 1 ? argv[1] : "gateway.json"};
    Printer printer;
    auto status = validate(toolkit, input, {}, printer);
    if (status == yangsmith::Status::success) {
        yangsmith::FileOutput output{"-"};
        status = convert(toolkit, input, {}, {.format = yangsmith::Format::xml}, output, printer);
    }
    return static_cast<int>(status);
}
