#include "command.hpp"

#include <csignal>

int main(int argc, char** argv)
{
    using namespace yangsmith;
    using namespace yangsmith::tool;
    // A closed pipe or a file size limit is then a failed write like any other.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));

    Console console;
    Status status = Status::failed;
    try {
        Command program{"yangsmith", "Validate, convert, number and package YANG models and data"};
        program.examples = {"yangsmith validate -p models config.json",
                            "yangsmith convert -p models -s sids -f cbor -o config.cbor config.json"};
        program.subcommands = {validate_command(console), convert_command(console), yid_command(console),
                               sid_command(console),      pkg_command(console),     entitlements_command(console)};
        status = run_command_line(program, argc, argv);
    } catch (const Error& error) {
        console.report(error.diagnostic());
        status = error.diagnostic().status;
    } catch (const std::exception& error) {
        Diagnostic diagnostic;
        diagnostic.code = "internal-error";
        diagnostic.message = error.what();
        console.report(diagnostic);
    }
    return static_cast<int>(console.finish(status));
}
