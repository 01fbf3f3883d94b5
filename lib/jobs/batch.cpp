#include "document/workspace.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "jobs/depfile.hpp"
#include "jobs/validate_merged.hpp"

#include <yangsmith/sequence.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

/// Each thread reads the files of the schema options for itself, which a pipe does not allow.
bool names_pipe(const SchemaOptions& schema)
{
    const auto has_pipe = [&](const auto& names) { return std::any_of(names.begin(), names.end(), is_stream_name); };
    return has_pipe(schema.modules) || has_pipe(schema.sid_files) || has_pipe(schema.packages) ||
           is_stream_name(schema.yang_library.value_or(""));
}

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

class BatchRun : public DiagnosticSink {
public:
    /// Gets a file, or a record of one.
    using Job = std::function<Status(const Input&, Output&, DiagnosticSink&)>;

    /// `output` is null for a job with no results.
    BatchRun(const Batch& batch, const ReadOptions& read, Output* output, BatchListener& listener)
        : batch_{batch}
        , read_{read}
        , output_{output}
        , listener_{listener}
    {
    }

    Status run(Toolkit& toolkit, Job job)
    {
        if (read_.coreconf && (batch_.sequences || batch_.merge)) {
            throw usage_error(hints::coreconf_alone);
        }
        if (batch_.depfile.empty() && !batch_.dep_target.empty()) {
            throw usage_error(hints::dep_target_alone);
        }
        const auto rules =
            batch_.depfile.empty() ? std::vector<MakeRule>{} : rules_for(files, batch_, output_ != nullptr);
        job_ = std::move(job);
        StringOutput none;
        if (batch_.merge && output_ == nullptr && !files.empty()) {
            const Status status = job_({}, none, *this);
            status_ = std::max({status_, status, file_status_});
        } else if (batch_.output_folder.empty() && (batch_.sequences || files.size() == 1)) {
            // Nothing is held back: a large result goes out in parts, and records as they come.
            for (const auto& file : files) {
                count(process(file.path, output_ != nullptr ? *output_ : none, *this));
            }
        } else {
            // How far the threads may get ahead of one slow file.
            constexpr std::size_t most_waiting = 256;
            const SchemaOptions& schema = Workspace::of(toolkit).options();
            const bool takes_binary = output_ == nullptr || output_->takes_binary();
            run_in_order(names_pipe(schema) ? 1 : usable_threads(schema.threads), std::min(files.size(), most_waiting),
                         [&] { return std::make_unique<FileWorker>(*this, takes_binary); });
        }
        if (!batch_.depfile.empty() && status_ == Status::success) {
            listener_.open(batch_.depfile)->write(depfile_text(rules, toolkit.schema_files()));
        }
        return status_;
    }

    void report(const Diagnostic& diagnostic) override
    {
        const bool fails = batch_.strict && diagnostic.severity != Severity::note;
        file_status_ = std::max({file_status_, diagnostic.status, fails ? Status::invalid : Status::success});
        listener_.report(diagnostic);
    }

    /// Replaces the folders among the inputs by their files.
    void find_files(FileKind kind)
    {
        files = batch_files(batch_, kind, *this);
        status_ = std::exchange(file_status_, Status::success);
    }

    std::vector<BatchFile> files;

private:
    /// Holds what the job has to say of a file until it is that file's turn.
    class FileWorker : public Worker, DiagnosticSink, Output {
    public:
        FileWorker(BatchRun& run, bool takes_binary) : run_{run}, takes_binary_{takes_binary} {}

        bool claim() override
        {
            file_ = run_.claimed_ < run_.files.size() ? &run_.files[run_.claimed_++] : nullptr;
            return file_ != nullptr;
        }
        void prepare() override
        {
            const auto own = file_->target.empty() ? nullptr : run_.listener_.open(file_->target);
            status_ = run_.process(file_->path, own != nullptr ? *own : static_cast<Output&>(*this), *this);
        }
        void deliver() override
        {
            for (const auto& diagnostic : std::exchange(diagnostics_, {})) {
                run_.report(diagnostic);
            }
            if (const auto result = std::exchange(result_, {});
                result && std::max(status_, run_.file_status_) == Status::success) {
                run_.output_->write(*result);
            }
            run_.count(status_);
        }

    private:
        void report(const Diagnostic& diagnostic) override { diagnostics_.push_back(diagnostic); }
        void write(std::string_view bytes) override { result_ = bytes; }
        bool takes_binary() const override { return takes_binary_; }

        BatchRun& run_;
        bool takes_binary_;
        const BatchFile* file_ = nullptr;
        std::vector<Diagnostic> diagnostics_;
        std::optional<std::string> result_;
        Status status_ = Status::success;
    };

    Status process(const std::filesystem::path& file, Output& output, DiagnosticSink& sink) const
    {
        if (!batch_.sequences) {
            return job_({file}, output, sink);
        }
        RecordOutput records{output};
        const auto run_record = [&](const Input& record, DiagnosticSink& placing) {
            const Status own = job_(record, records, placing);
            if (&sink == this) {
                listener_.record_done();
            }
            return own;
        };
        const Status status = for_each_record(file, read_.format, run_record, sink);
        try {
            if (output_ != nullptr && status == Status::success) {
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
        status = std::max(status, std::exchange(file_status_, Status::success));
        status_ = std::max(status_, status);
        failed_ += status != Status::success ? 1 : 0;
        listener_.file_done(++done_, failed_, files.size());
    }

    const Batch& batch_;
    const ReadOptions& read_;
    Output* output_;
    BatchListener& listener_;
    Job job_;
    std::size_t claimed_ = 0;
    std::size_t done_ = 0;
    std::size_t failed_ = 0;
    Status status_ = Status::success;
    /// Of what has been reported since the last file was counted.
    Status file_status_ = Status::success;
};

} // namespace

std::unique_ptr<Output> BatchListener::open(const std::filesystem::path& file)
{
    return std::make_unique<FileOutput>(file, FileOutput::Folders::make);
}

Status validate_batch(Toolkit& toolkit, const Batch& batch, const ReadOptions& options, BatchListener& listener)
{
    BatchRun run{batch, options, nullptr, listener};
    if (batch.merge && batch.sequences) {
        throw usage_error(hints::merge_takes_documents);
    }
    run.find_files(batch.merge ? FileKind::data : FileKind::any);
    std::vector<std::filesystem::path> paths;
    for (const BatchFile& file : run.files) {
        protect_input(paths.emplace_back(file.path), batch.output_file);
    }
    if (!options.operational.empty()) {
        Workspace::of(toolkit).environment_for(options.operational).note_used(options.operational);
    }
    return run.run(toolkit, [&](const Input& input, Output&, DiagnosticSink& sink) {
        return batch.merge ? validate_merged(toolkit, paths, options, sink) : validate(toolkit, input, options, sink);
    });
}

Status convert_batch(Toolkit& toolkit, const Batch& batch, const ReadOptions& read, const WriteOptions& write,
                     Output& output, BatchListener& listener)
{
    if (!write.format || (batch.sequences && write.format == Format::xml)) {
        throw usage_error(write.format ? "XML has no sequences" : "say what to convert to");
    }
    if (!batch.output_file.empty() && !batch.output_folder.empty()) {
        throw usage_error(hints::two_outputs);
    }
    BatchRun run{batch, read, &output, listener};
    run.find_files(FileKind::data);
    if (run.files.size() != 1 && !batch.output_file.empty()) {
        throw usage_error(hints::one_output + std::to_string(run.files.size()), hints::use_output_folder);
    }
    if (!batch.output_folder.empty()) {
        choose_targets(run.files, batch, *write.format);
    }
    WriteOptions each = write;
    each.strict |= batch.strict;
    each.compact |= batch.sequences;
    return run.run(toolkit, [&](const Input& input, Output& result, DiagnosticSink& sink) {
        return convert(toolkit, input, read, each, result, sink);
    });
}

} // namespace yangsmith
