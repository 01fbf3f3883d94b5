#include "jobs/batch_files.hpp"

#include "io/codes.hpp"
#include "io/hints.hpp"

#include <map>

namespace yangsmith {

namespace fs = std::filesystem;

std::vector<BatchFile> batch_files(const Batch& batch, FileKind kind, DiagnosticSink& sink)
{
    std::vector<BatchFile> files;
    for (const auto& name : batch.inputs) {
        for (auto& file : files_in(name, batch.sequences ? FileKind::sequence : kind, sink)) {
            const fs::path relative = file == name ? file.lexically_normal() : file.lexically_relative(name);
            files.push_back({std::move(file), relative.is_absolute() || relative.native().starts_with("../")
                                                  ? relative.filename()
                                                  : relative});
        }
    }
    return files;
}

std::string place_of(const fs::path& file)
{
    std::error_code error;
    auto place = fs::weakly_canonical(fs::absolute(file), error);
    // That leaves a link to a file that is not there yet.
    std::error_code ignored;
    for (int links = 0; links < 40 && !error && fs::is_symlink(place, ignored); ++links) {
        place = fs::weakly_canonical(place.parent_path() / fs::read_symlink(place, ignored), error);
    }
    return error ? file : place;
}

void choose_targets(std::vector<BatchFile>& files, const Batch& batch, Format format)
{
    const char* const extensions[] = {batch.sequences ? ".jsonl" : ".json", ".xml", ".cbor", ".diag", ".hex"};
    std::map<std::string, const BatchFile*> inputs;
    for (const auto& file : files) {
        inputs.emplace(place_of(file.path), &file);
    }
    std::map<std::string, const BatchFile*> results;
    for (auto& file : files) {
        if (file.path == "-") {
            throw usage_error(hints::stdin_has_no_name, hints::use_output);
        }
        const auto& target = file.target =
            (batch.output_folder / file.relative).replace_extension(extensions[static_cast<int>(format)]);
        const auto [first, is_new] = results.emplace(place_of(target), &file);
        if (!is_new) {
            throw usage_error(first->second->path.native() + " and " + file.path.native() +
                              " would both be written to " + target.native());
        }
        if (const auto input = inputs.find(first->first); input != inputs.end() && input->second != &file) {
            throw usage_error(file.path.native() + " would be written to " + target.native() +
                              ", which is another input");
        }
    }
    for (const auto& [place, file] : results) {
        if (const auto below = results.lower_bound(place + '/');
            below != results.end() && below->first.starts_with(place + '/')) {
            throw usage_error(file->path.native() + " would be written to where " + below->second->path.native() +
                              " needs a folder");
        }
    }
}

} // namespace yangsmith
