// Merges documents, and prints each uplink with the place that it comes from.
#include <yangsmith/data.hpp>

#include <iostream>

struct Printer : yangsmith::DiagnosticSink {
    void report(const yangsmith::Diagnostic& diagnostic) override { std::cerr << to_text(diagnostic); }
};

int main(int argc, char** argv)
{
    yangsmith::Toolkit toolkit{yangsmith::SchemaOptions{}};
    Printer printer;
    std::vector<yangsmith::DataInput> inputs;
    for (int i = 1; i < argc; ++i) {
        inputs.push_back({{argv[i]}});
    }
    const auto parts = read_data(toolkit, inputs, printer);
    const auto data = parts.empty() ? std::nullopt : merge(parts, printer);
    const auto result = data ? query(*data, "/gateway/uplink/name", printer) : std::nullopt;
    const auto* names = result ? std::get_if<std::vector<yangsmith::DataNode>>(&*result) : nullptr;
    if (names == nullptr) {
        return 1;
    }
    for (const yangsmith::DataNode& name : *names) {
        std::cout << name.text() << " is at line " << name.position().line << " of " << name.position().file << '\n';
    }
}
