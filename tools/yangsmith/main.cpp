#include "command.hpp"
#include "crash_report.hpp"

#include <csignal>

int main(int argc, char** argv)
{
    using namespace yangsmith;
    using namespace yangsmith::tool;

    report_crashes();
    // A closed pipe or a file size limit is then a failed write like any other.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));

    Console console;
    Status status = Status::failed;
    try {
        Command program{"yangsmith", "Validate, convert, number and package YANG models and data"};
        program.examples = {"yangsmith validate -p models config.json",
                            "yangsmith convert -p models -s sids -f cbor -o config.cbor config.json"};
        for (const auto make : {validate_command, convert_command, data_command, schema_command, yid_command,
                                sid_command, pkg_command, entitlements_command}) {
            program.subcommands.push_back(make(console));
        }
        status = run_command_line(program, {argv + std::min(argc, 1), argv + argc}, console);
    } catch (const Error& error) {
        if (error.diagnostic().code == "usage") {
            console.forget_output_file();
        }
        console.report(error.diagnostic());
        status = error.diagnostic().status;
    } catch (const std::bad_alloc&) {
        console.report({.code = "out-of-memory", .message = "out of memory"});
    } catch (const std::exception& error) {
        console.report({.code = "internal-error", .message = error.what()});
    }
    return static_cast<int>(console.finish(status));
}
