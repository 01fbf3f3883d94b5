#include "document/input_format.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "jobs/sid_module.hpp"
#include "sid/sid_check.hpp"
#include "sid/sid_list.hpp"
#include "sid/sid_types.hpp"
#include "sid/sid_update.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

constexpr std::size_t sid_error_limit = 100;
/// Lets a later update know the style while no path shows it.
constexpr const char* pyang_style_description = "Paths in the style of pyang, with choices and cases.";

Notation notation_for(const SidOptions& options)
{
    return options.dialect == Dialect::draft_2016 ? Notation::draft_2016
           : options.style == SidPathStyle::pyang ? Notation::pyang
                                                  : Notation::standard;
}

/// `near` is the file whose folder is searched, unless the module is a file itself.
SidModule named_module(Workspace& workspace, const std::string& module, const std::filesystem::path& near = {})
{
    const ModuleRequest request = workspace.module_request(module);
    return {workspace, workspace.environment_for(request.file != nullptr ? request.file->path : near), request};
}

/// An existing file, as it is written and as it has been read.
struct OldSidFile {
    OldSidFile(Workspace& workspace, const Input& input, Report& report)
        : bytes{read_input(input, {}).bytes()}
        , document{workspace, {input.path, bytes}, {}, report}
        , json{parse_sid_input(document)}
        , file{read_sid_file(document.input().source, json)}
    {
        if (auto conflicts = check_numbers_are_unique(file); !conflicts.empty()) {
            throw Errors{std::move(conflicts)};
        }
    }

    std::string bytes;
    Document document;
    AnyValue json;
    SidFile file;
};

SidFile renamed(SidFile file, const std::vector<SidRename>& renames)
{
    for (const auto& [from, to] : renames) {
        for (std::size_t i = 0; i < file.items.size(); ++i) {
            if (const auto identifier = identifier_after_renaming(file.items[i], from, to)) {
                file.set_identifier(i, *identifier);
            }
        }
    }
    return file;
}

/// What is worth knowing of ranges that are to be added.
void remark_on_ranges(const SidModule& numbered, const std::vector<SidRange>& ranges, Report& report)
{
    SidFile own;
    own.source = std::make_shared<Source>("", Buffer{});
    own.module = {numbered.module->name, numbered.module->revision};
    for (const SidRange& range : ranges) {
        own.ranges.push_back({range.entry_point, range.size});
    }
    for (const Diagnostic& found : check_by_itself(own)) {
        if (found.code == code::special_range.name) {
            report.add(diagnose(code::special_range, found.message));
        }
    }
    std::set<std::string> said;
    for (const SidFile* other : ranges.empty() ? std::vector<const SidFile*>{} : numbered.found_in->sids().all()) {
        for (const Diagnostic& found : check_against_other(own, *other)) {
            if (said.insert(found.message).second) {
                report.add(diagnose(code::range_in_use, found.message, found.hint));
            }
        }
    }
}

/// `unchanged` is the text to give if there is nothing to change.
SidResult run_update(SidUpdate update, const std::string* unchanged, Report& report)
{
    std::vector<Diagnostic> warnings;
    bool changed = update_sid_document(update, warnings);
    if (update.notation == Notation::draft_2016 && update.options.types) {
        throw usage_error(hints::types_need_rfc);
    }
    if (update.notation != Notation::draft_2016) {
        changed |= update_types(update.document.content(), read_sid_file({"", update.document.text()}), update.schema,
                                update.module, update.options.types);
    }
    report.add(update.schema.warnings);
    if (update.schema.lacks_nodes && !update.obsoleted.empty()) {
        throw Error{diagnose(code::invalid_module,
                             fmt::format("{} would become obsolete, perhaps only because a statement was set aside",
                                         list_of(update.obsoleted, "and", 3)),
                             "a SID that is obsolete is never used again, so mend the module first")};
    }
    if (update.schema.lacks_nodes) {
        report.add(diagnose(code::set_aside, "the nodes of the statements that were set aside get no SIDs",
                            hints::update_when_mended));
    }
    report.add(std::move(warnings));
    return {update.module.text() + ".sid", !changed && unchanged != nullptr ? *unchanged : update.document.text(),
            std::move(update.added), std::move(update.obsoleted)};
}

} // namespace

Status count_sids(Toolkit& toolkit, const std::string& module, const SidOptions& options, SidCount& count,
                  DiagnosticSink& sink)
{
    return Report::run(sid_error_limit, sink, [&](Report& report) {
        const SidModule numbered = named_module(Workspace::of(toolkit), module);
        report.add(numbered.schema->warnings);
        count.items = items_of(*numbered.schema, *numbered.module, notation_for(options)).size();
        count.recommended_size = recommended_range_size(count.items);
    });
}

Status assign_sids(Toolkit& toolkit, const std::string& module, const SidOptions& options, SidResult& result,
                   DiagnosticSink& sink)
{
    return Report::run(sid_error_limit, sink, [&](Report& report) {
        const SidModule numbered = named_module(Workspace::of(toolkit), module);
        const Notation notation = notation_for(options);
        auto document = SidDocument::create(*numbered.module, notation);
        if (notation == Notation::pyang) {
            document.set_description(pyang_style_description);
        }
        result = run_update({{}, std::move(document), *numbered.schema, *numbered.module, notation, options}, nullptr,
                            report);
        remark_on_ranges(numbered, options.ranges, report);
    });
}

Status update_sids(Toolkit& toolkit, const Input& file, const std::string& module, const SidOptions& options,
                   SidResult& result, DiagnosticSink& sink)
{
    return Report::run(sid_error_limit, sink, [&](Report& report) {
        OldSidFile old{Workspace::of(toolkit), file, report};
        const SidModule numbered = named_module(Workspace::of(toolkit), module, file.path);
        const Module& target = *numbered.module;
        if (target.name != old.file.module.name) {
            throw Error{
                diagnose_file(code::usage, file.path,
                              fmt::format("this file is for module {}, not {}", old.file.module.name, target.name))};
        }
        if (!target.revision.empty() && target.revision < old.file.module.revision) {
            throw Error{diagnose_file(
                code::usage, file.path,
                fmt::format("this file is for {}, which is newer than {}", old.file.module.text(), target.text()),
                "going back would mark the newer items obsolete; give the right revision")};
        }
        SidDocument document{std::move(old.json), old.file.form};
        const Notation notation = notation_of(old.file, *numbered.schema, target, document.description());
        result = run_update({std::move(old.file), std::move(document), *numbered.schema, target, notation, options},
                            &old.bytes, report);
    });
}

Status migrate_sids(Toolkit& toolkit, const Input& file, const SidOptions& options, SidResult& result,
                    DiagnosticSink& sink)
{
    return Report::run(sid_error_limit, sink, [&](Report& report) {
        Workspace& workspace = Workspace::of(toolkit);
        OldSidFile old{workspace, file, report};
        const SidModule numbered{workspace, old.document.environment(),
                                 module_of(old.file, workspace, old.document.environment())};
        SidDocument document{std::move(old.json), old.file.form};
        const bool is_current = old.file.form == SidFile::Form::rfc9595;
        if (!is_current) {
            document.make_rfc9595(old.file);
        }
        const Notation notation = options.style == SidPathStyle::pyang ? Notation::pyang : Notation::standard;
        if (notation == Notation::pyang ? document.description().empty()
                                        : document.description() == pyang_style_description) {
            document.set_description(notation == Notation::pyang ? pyang_style_description
                                                                 : "Paths without choices and cases.");
        }
        result = run_update(
            {std::move(old.file), std::move(document), *numbered.schema, *numbered.module, notation, options, true},
            is_current ? &old.bytes : nullptr, report);
    });
}

Status check_sids(Toolkit& toolkit, const std::vector<Input>& files, const SidCheckOptions& options,
                  DiagnosticSink& sink)
{
    const std::size_t max_errors = options.max_errors;
    std::vector<SidFile> older;
    Status status = Status::success;
    for (const auto& input : options.previous) {
        status = std::max(status, Report::run(max_errors, sink, [&](Report&) {
                              older.push_back(renamed(read_sid_file(input), options.renames));
                          }));
    }
    std::vector<SidFile> checked;
    for (const auto& input : files) {
        status = std::max(status, Report::run(max_errors, sink, [&](Report& report) {
                              Document document{Workspace::of(toolkit), input, {}, report};
                              auto [file, schema] = check_sid_file(Workspace::of(toolkit), document, report);
                              for (const auto& other : checked) {
                                  const bool may_be_renamed = other.module.name == file.module.name;
                                  report.add(may_be_renamed ? check_against_other(renamed(file, options.renames),
                                                                                  renamed(other, options.renames))
                                                            : check_against_other(file, other));
                              }
                              for (const auto& old : older) {
                                  if (old.module.name == file.module.name) {
                                      report.add(check_against_previous(file, old, schema.get()));
                                  }
                              }
                              checked.push_back(std::move(file));
                          }));
    }
    for (const auto& old : older) {
        if (checked.size() == files.size() && std::none_of(checked.begin(), checked.end(), [&](const SidFile& file) {
                return file.module.name == old.module.name;
            })) {
            sink.report(
                diagnose_file(code::usage, old.source->name(),
                              fmt::format("no file of module {} is given to compare this one with", old.module.name)));
            status = Status::failed;
        }
    }
    return status;
}

void protect_sid_file(const std::filesystem::path& file, const SidResult& result, const std::filesystem::path& source)
{
    if (!is_plain_file(file)) {
        return;
    }
    if (source.empty()) {
        throw Error{diagnose_file(code::file_exists, file, "this file exists, and its numbers may be in use",
                                  hints::update_or_force)};
    }
    std::error_code ignored;
    const std::string name = file.filename();
    if ((name == result.file_name || (contains(name, "@") && name.ends_with(".sid"))) &&
        !std::filesystem::equivalent(file, source, ignored) && !keeps_sids({file}, {file, result.text})) {
        throw Error{diagnose_file(code::file_exists, file,
                                  "this file has numbers that the result from " + source.native() + " would lose",
                                  hints::start_here_or_force)};
    }
}

bool keeps_sids(const Input& older, const Input& newer)
{
    try {
        const SidFile before = read_sid_file(older);
        const SidFile after = read_sid_file(newer);
        return before.module.name == after.module.name && check_against_previous(after, before, nullptr).empty();
    } catch (const Error&) {
        return false;
    }
}

Status list_sids(const std::vector<Input>& files, const std::vector<std::string>& wanted, SidListFormat format,
                 Output& output, DiagnosticSink& sink)
{
    std::vector<SidFile> read;
    Status status = Status::success;
    for (const auto& input : files) {
        status = std::max(status,
                          Report::run(sid_error_limit, sink, [&](Report&) { read.push_back(read_sid_file(input)); }));
    }
    return status != Status::success ? status : Report::run(sid_error_limit, sink, [&](Report& report) {
        std::vector<ListedSid> shown;
        const auto show = [&](const auto& fits) {
            const std::size_t before = shown.size();
            for (const auto& file : read) {
                for (const auto& item : file.items) {
                    if (fits(file, item)) {
                        shown.push_back({&file, &item});
                    }
                }
            }
            return shown.size() > before;
        };
        if (wanted.empty()) {
            show([](const SidFile&, const SidItem&) { return true; });
        }
        for (const auto& query : wanted) {
            const auto find = [&](bool exactly) {
                return show(
                    [&](const SidFile& file, const SidItem& item) { return is_wanted(file, item, query, exactly); });
            };
            if (!find(true) && !find(false)) {
                report.add(diagnose(code::item_not_found,
                                    fmt::format("no item has the number, path or name {}", quote(query, 400))));
            }
        }
        if (!report.has_errors()) {
            output.write(sid_list(read, shown, format));
        }
    });
}

} // namespace yangsmith
