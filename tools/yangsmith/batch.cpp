#include "batch.hpp"

#include "depfile.hpp"
#include "heap.hpp"

#include <yangsmith/sequence.hpp>

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <sched.h>
#include <thread>

namespace yangsmith::tool {
namespace {

namespace fs = std::filesystem;

std::size_t thread_count(const BatchOptions& options, const SchemaOptions& schema, std::size_t files)
{
    // Each thread reads the files of the schema options for itself, which a pipe does not allow.
    const auto is_pipe = [](const fs::path& file) {
        std::error_code ignored;
        return file == "-" || file.native().starts_with("/dev/") || fs::is_fifo(file, ignored);
    };
    const auto has_pipe = [&](const auto& names) { return std::any_of(names.begin(), names.end(), is_pipe); };
    if (has_pipe(schema.modules) || has_pipe(schema.sid_files) || has_pipe(schema.packages) ||
        is_pipe(schema.yang_library.value_or(""))) {
        return 1;
    }
    cpu_set_t allowed;
    const std::size_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    // Before any work, a thread and its scout take 144 MiB of address space for their stacks and heaps.
    constexpr std::uint64_t room_for_thread = std::uint64_t{384} << 20U;
    const std::size_t wanted = std::min(options.jobs != 0 ? options.jobs : cores, files);
    return std::min<std::uint64_t>(wanted,
                                   std::max<std::uint64_t>(memory_limit().value_or(UINT64_MAX) / room_for_thread, 1));
}

/// What a job has to say, held until it is its turn.
struct Outcome : DiagnosticSink, Output {
    void report(const Diagnostic& diagnostic) override { diagnostics.push_back(diagnostic); }
    void write(std::string_view result) override { bytes = result; }
    bool takes_binary() const override { return is_binary_allowed; }

    bool is_binary_allowed = true;
    std::vector<Diagnostic> diagnostics;
    std::optional<std::string> bytes;
    Status status = Status::success;
};

/// The results for the records of one sequence. A stream gets each at once, and a file all or none.
struct RecordOutput : Output {
    explicit RecordOutput(Output& sequence) : whole{sequence} {}
    void write(std::string_view record) override
    {
        if (!whole.stage(record)) {
            whole.write(record);
        }
    }
    bool takes_binary() const override { return whole.takes_binary(); }

    Output& whole;
};

class BatchRun {
public:
    BatchRun(const std::vector<BatchFile>& files, const std::vector<fs::path>& targets, const BatchOptions& options,
             std::optional<Format> format, Console& console, const BatchJob& job)
        : files_{files}
        , targets_{targets}
        , options_{options}
        , format_{format}
        , console_{console}
        , job_{job}
        , takes_binary_{console.takes_binary()}
    {
    }

    Status run(Toolkit& toolkit, std::size_t threads)
    {
        // Then nothing is held back: a large result goes out in parts, and records as they come.
        if (targets_.empty() && (options_.sequences || files_.size() == 1)) {
            for (const auto& file : files_) {
                count(process(toolkit, file.path, console_, console_));
            }
        } else {
            work_together(toolkit, threads);
        }
        console_.show_summary(delivered_, failed_);
        return status_;
    }

private:
    Status process(Toolkit& toolkit, const fs::path& file, Output& output, DiagnosticSink& sink) const
    {
        if (!options_.sequences) {
            return job_(toolkit, {file}, output, sink);
        }
        RecordOutput records{output};
        const Status status = for_each_record(
            file, format_,
            [&](const Input& record, DiagnosticSink& placing) {
                const Status own = job_(toolkit, record, records, placing);
                if (&sink == &console_) {
                    console_.flush_report();
                }
                return own;
            },
            sink);
        try {
            if (options_.has_results && status == Status::success) {
                output.write("");
            }
        } catch (const Error& error) {
            sink.report(error.diagnostic());
            return Status::failed;
        }
        output.discard();
        return status;
    }

    void count(Status status)
    {
        status_ = std::max(status_, status);
        failed_ += status != Status::success ? 1 : 0;
        console_.show_progress(++delivered_, files_.size());
    }

    void work_together(Toolkit& toolkit, std::size_t threads)
    {
        std::vector<std::jthread> helpers;
        try {
            while (helpers.size() + 1 < threads) {
                helpers.emplace_back([&] { work(toolkit); });
            }
        } catch (const std::system_error&) {
            // The threads that there are will do its share.
        }
        work(toolkit);
        helpers.clear();
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

    void work(Toolkit& toolkit)
    {
        // How far the threads may get ahead of one slow file.
        constexpr std::size_t most_waiting = 256;
        std::unique_lock lock{mutex_};
        try {
            while (!failure_ && next_ < files_.size()) {
                const std::size_t index = next_++;
                turn_.wait(lock, [&] { return failure_ || index < delivered_ + most_waiting; });
                lock.unlock();
                Outcome outcome;
                outcome.is_binary_allowed = takes_binary_;
                std::optional<ResultFile> file;
                Output& output = targets_.empty() ? static_cast<Output&>(outcome) : file.emplace(targets_[index], true);
                outcome.status = process(toolkit, files_[index].path, output, outcome);
                lock.lock();
                waiting_.emplace(index, std::move(outcome));
                deliver();
            }
        } catch (...) {
            lock.owns_lock() ? void() : lock.lock();
            failure_ = std::current_exception();
            turn_.notify_all();
        }
    }

    void deliver()
    {
        for (; !failure_ && !waiting_.empty() && waiting_.begin()->first == delivered_;
             waiting_.erase(waiting_.begin())) {
            Outcome& outcome = waiting_.begin()->second;
            for (const auto& diagnostic : outcome.diagnostics) {
                console_.report(diagnostic);
                outcome.status = std::max(outcome.status, console_.status_of(diagnostic));
            }
            if (outcome.status == Status::success && outcome.bytes) {
                console_.write(*outcome.bytes);
            }
            count(outcome.status);
        }
        turn_.notify_all();
    }

    const std::vector<BatchFile>& files_;
    const std::vector<fs::path>& targets_;
    const BatchOptions& options_;
    std::optional<Format> format_;
    Console& console_;
    const BatchJob& job_;
    bool takes_binary_;

    /// Guards the console and all below.
    std::mutex mutex_;
    std::condition_variable turn_;
    std::map<std::size_t, Outcome> waiting_;
    std::size_t next_ = 0;
    std::size_t delivered_ = 0;
    std::size_t failed_ = 0;
    Status status_ = Status::success;
    /// Ends the run, as a closed pipe does.
    std::exception_ptr failure_;
};

} // namespace

std::vector<Option> batch_options(BatchOptions& target)
{
    return {number("-j,--jobs", "Work on this many files at once; by default one for each core", target.jobs),
            input(texts("--files-from", "FILE",
                        "Read the names of inputs from this file: one on a line, or separated by NUL", target.lists)),
            flag("--seq", "The input and the output are JSON Lines or CBOR sequences", target.sequences),
            text("--depfile", "FILE", "After success, write a Make rule that names the inputs, modules and .sid files",
                 target.depfile),
            text("--dep-target", "FILE", "The target of that rule; by default the converted file", target.dep_target)};
}

Status run_batch(const std::vector<BatchFile>& files, const std::vector<fs::path>& targets, const BatchOptions& options,
                 const SchemaOptions& schema, std::optional<Format> format, Console& console, const BatchJob& job)
{
    if (options.depfile.empty() && !options.dep_target.empty()) {
        throw usage_error("--dep-target goes with --depfile");
    }
    const auto rules = options.depfile.empty() ? std::vector<Rule>{} : rules_for(files, targets, options, console);
    Toolkit& toolkit = start_toolkit(schema);
    const Status status = BatchRun{files, targets, options, format, console, job}.run(
        toolkit, thread_count(options, schema, files.size()));
    if (!options.depfile.empty() && std::max(status, console.status()) == Status::success) {
        ResultFile{options.depfile, true}.write(depfile_text(rules, toolkit.schema_files()));
    }
    return status;
}

} // namespace yangsmith::tool
