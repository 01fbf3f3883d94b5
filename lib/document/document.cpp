#include "document/document.hpp"

#include "check/partial_checks.hpp"
#include "data/fixed_schema.hpp"
#include "document/ambiguous_revisions.hpp"
#include "document/content_schema.hpp"
#include "document/coreconf_input.hpp"
#include "document/revision_trial.hpp"
#include "document/tree_output.hpp"
#include "edit/with_defaults.hpp"
#include "io/fetch.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "util/transformed.hpp"

#include <functional>
#include <utility>

namespace yangsmith {
namespace {

/// The modules of both, in the revisions and with the features of the first that has them. The data may add more.
SchemaChoice united(SchemaChoice first, SchemaChoice second)
{
    auto& modules = first.request.modules;

    first.request.check_features &= second.request.check_features;
    for (ModuleRequest& module : second.request.modules) {
        const auto known = std::find_if(modules.begin(), modules.end(), [&](const ModuleRequest& other) {
            return other.name == module.name &&
                   (other.implement || (!module.implement && other.version == module.version));
        });
        if (known != modules.end()) {
            continue;
        }
        if (const auto features = second.request.features.find(module.name);
            features != second.request.features.end()) {
            first.request.features.insert(*features);
        } else if (!second.request.other_features && module.implement) {
            first.request.features.try_emplace(module.name);
        }
        modules.push_back(std::move(module));
    }
    first.request.features.merge(second.request.features);
    return first;
}

} // namespace

Document::Document(Workspace& workspace, const Input& input, ReadOptions options, Report& report)
    : Document{workspace, workspace.environment_for(is_https_url(input.path.native()) ? "" : input.path), input,
               std::move(options), report}
{
}

Document::Document(Workspace& workspace, Environment& environment, const Input& input, ReadOptions options,
                   Report& report)
    : workspace_{workspace}
    , environment_{environment}
    , path_{input.path}
    , options_{std::move(options)}
    , report_{report}
    , input_{input, options_, environment_, warnings_}
    , form_{input_.kind == InputKind::data && options_.bare.empty() && !options_.coreconf
                ? find_set_form(*input_.reader, environment_.is_lenient())
                : std::nullopt}
{
    report_.add(std::exchange(warnings_, {}));
}

SchemaChoice Document::choose_schema(std::string_view datastore,
                                     const std::function<std::optional<SchemaChoice>()>& own)
{
    auto choice = workspace_.exact_schema(environment_, datastore, warnings_);
    report_.add(std::exchange(warnings_, {}));
    if (!choice) {
        choice = own().value_or(SchemaChoice{});
        const auto is_missing = [this](const ModuleRequest& module) {
            return module.file == nullptr && environment_.modules().find(module.name, module.version) == nullptr;
        };
        if (allows_missing_modules_ && std::erase_if(choice->request.modules, is_missing) > 0) {
            choice->exact_by.clear();
        }
        workspace_.apply_options(choice->request, environment_);
        if (shared_ != nullptr) {
            return united(*shared_, std::move(*choice));
        }
    }
    return shared_ != nullptr && shared_->is_exact() ? *shared_ : *choice;
}

void Document::read_with(SchemaChoice& shared)
{
    shared_ = &shared;
    read(true);
    shared = content_schema_;
}

void Document::read(bool validating)
{
    if (input_.kind == InputKind::module) {
        throw Error{
            diagnose_file(code::usage, input_.source->name(), "this is a module, not data", hints::name_modules)};
    }
    if (form_ || options_.coreconf) {
        form_ ? read_set() : read_payload(validating);
        return;
    }
    const bool prefer_edit = options_.type ? options_.type == ContentType::edit : validating;
    const Envelope envelope = options_.bare.empty() ? open_envelope(input_, prefer_edit, !options_.parent.empty())
                                                    : Envelope{input_.reader->whole()};
    if (envelope.is_ok && shared_ != nullptr) {
        throw Error{input_.source->diagnose_at(envelope.content.begin, code::wrong_content, "this reply has no data")};
    }
    const auto take_liberty = [this](std::optional<Offset> place, Liberty liberty, Problem fault) {
        if (place) {
            const Problem problem =
                environment_.is_lenient() ? warning_for(liberty) : offering(liberty, std::move(fault));
            report_.add(input_.source->diagnose_at(*place, *problem.code, problem.message, problem.hint));
        }
    };
    take_liberty(envelope.unqualified, Liberty::envelope,
                 {&code::member_name, "the envelope lacks its module name", "it is ietf-restconf"});
    take_liberty(envelope.misnamed_time, Liberty::older_name,
                 {&code::missing_mandatory, "the notification has no eventTime", "write that in place of event-time"});
    if (keeps_envelope_) {
        header_ = envelope.header;
    } else if (!validating && envelope.header) {
        report_.add(input_.source->diagnose_at(
            envelope.content.begin, code::inexact_conversion,
            fmt::format("the {}eventTime is no part of the notification's data, and is left out",
                        envelope.skipped.size() > 1 ? "header with the " : ""),
            hints::keep_envelope));
    }
    const auto type = options_.type ? options_.type : envelope.type;
    const bool is_config = is_configuration(type);
    TreeRequest request{envelope, choose_schema(is_config ? "running" : "", [] { return std::nullopt; }), options_,
                        validating ? CheckLevel::complete : CheckLevel::partial};
    request.build.is_converting = !validating;
    request.is_part = shared_ != nullptr;
    if (request.schema.is_exact()) {
        allow_envelope_module(input_, request.schema.request);
    }
    auto loaded = load_in_fitting_revisions(input_, environment_, request, report_);
    tree_ = std::move(loaded.tree);
    content_ = tree_.get();
    type_ = loaded.type;
    level_ = loaded.level;
    default_operation_ = envelope.default_operation;
    content_schema_ = std::move(loaded.schema);
    if (envelope.type == ContentType::edit && !options_.type &&
        environment_.modules().find("ietf-netconf") != nullptr) {
        // The other parameters of the edit, which its <config> was taken out of.
        load_tree(input_, environment_, {open_envelope(input_, false), {}, options_, CheckLevel::complete}, report_);
    }
    if (input_.is_cbor() && report_.status() == Status::invalid) {
        suggest_other_dialect(request);
    }
    warn_of_ambiguous_revisions();
}

void Document::read_payload(bool validating)
{
    TreeRequest request{
        {},
        choose_schema(options_.coreconf == CoreconfPayload::ipatch ? "running" : "", [] { return std::nullopt; }),
        options_,
        validating ? CheckLevel::complete : CheckLevel::partial};
    request.build.is_converting = !validating;
    request.is_part = shared_ != nullptr;
    items_ = load_coreconf(input_, environment_, request, report_);
    content_schema_ = std::move(request.schema);
    tree_ = std::make_unique<Tree>(items_.empty() ? environment_.schema(content_schema_.request)
                                                  : items_.back().tree->shared_schema());
    content_ = tree_.get();
}

void Document::warn_of_ambiguous_revisions()
{
    if (input_.is_cbor() && !report_.has_errors()) {
        Findings findings{*input_.source, report_.max_errors()};
        warn_of_other_readings(*content_, content_schema_, workspace_, environment_, findings);
        report_.add(findings, *content_);
    }
}

void Document::suggest_other_dialect(TreeRequest request)
{
    const bool is_standard = options_.dialect == Dialect::standard;
    request.options.dialect = is_standard ? Dialect::draft_2016 : Dialect::standard;
    request.options.format = Format::cbor;
    request.options.level = CheckLevel::partial;
    const auto reads = [&](const OpenedInput& input) {
        Report trial{1};
        load_tree(input, environment_, request, trial);
        return !trial.has_errors();
    };
    if (reads({{path_, std::string{input_.source->bytes()}}, request.options, environment_, warnings_}) &&
        !reads(input_)) {
        report_.add_hint(is_standard ? hints::older_dialect : hints::standard_dialect);
    }
}

void Document::read_header()
{
    if (!form_) {
        // What makes it no set may be a fault of syntax.
        if (input_.reader != nullptr) {
            input_.reader->check_syntax();
        }
        throw Error{input_.source->diagnose_at(0, code::wrong_content, "this is not an instance data set",
                                               hints::wrap_makes_set)};
    }
    TreeRequest request{{input_.reader->whole()}, {{{header_module(*form_)}}}};
    // As when RFC 9195 was written: the newer types allow no relative URI.
    request.schema.request.modules.push_back({"ietf-inet-types", "2013-07-15", nullptr, false});
    request.default_level = CheckLevel::complete;
    request.options.skip_unknown = options_.skip_unknown;
    request.build.defer_anydata = true;
    request.build.ignore_unknown_attributes = request.build.ignore_unknown_metadata = true;
    request.also_check = [this](const Tree& tree, Findings& findings) {
        // Standard input and pipes have no name that could be wrong.
        SetHeader{tree}.check(is_plain_file(path_) ? path_ : "", findings);
        if (const NodeId second = tree[*tree.children(Tree::root)].next;
            second != no_node && tree[second].schema != tree[*tree.children(Tree::root)].schema) {
            findings.add({&code::wrong_content, "a file with an instance data set can hold nothing else"},
                         tree[second].offset, second);
        }
    };
    tree_ = load_tree(input_, environment_, request, report_).tree;
}

LoadedTree Document::read_anydata(NodeId id, TreeRequest request)
{
    request.envelope = {tree_->region(id)};
    request.build.ignore_unknown_attributes = request.build.ignore_unknown_metadata = true;
    auto loaded = load_in_fitting_revisions(input_, environment_, request, report_);
    content_ = loaded.tree.get();
    tree_->embed(id, std::move(loaded.tree));
    return loaded;
}

void Document::read_other_anydata()
{
    const NodeId content = SetHeader{*tree_}.content();
    for (NodeId id = 1; id < tree_->size(); ++id) {
        if (id != content && (*tree_)[id].value.state == Value::State::deferred) {
            read_anydata(id, {});
        }
    }
}

void Document::read_set()
{
    read_header();
    const SetHeader header{*tree_};
    const NodeId content = header.content();
    const std::string datastore = header.text("datastore");
    bool is_known = true;
    TreeRequest request{
        {},
        choose_schema(datastore, [&] { return content_schema_of(*this, path_, datastore, workspace_, is_known); }),
        options_};
    read_other_anydata();
    if (content == no_node || !is_known) {
        // A set without content still names a schema, which must exist.
        empty_content_ = std::make_unique<Tree>(environment_.schema(request.schema.request));
        content_ = empty_content_.get();
        content_schema_ = request.schema;
        if (shared_ != nullptr && content != no_node) {
            throw Error{input_.source->diagnose_at((*tree_)[content].offset, code::wrong_content,
                                                   "the content cannot be read, as its schema is not known")};
        }
        return;
    }
    if (!request.options.type && header.is_configuration()) {
        request.options.type = ContentType::config;
    }
    request.defaults_mode = header.text("includes-defaults");
    request.is_part = shared_ != nullptr;
    auto loaded = read_anydata(content, std::move(request));
    content_schema_ = std::move(loaded.schema);
    type_ = loaded.type;
    level_ = loaded.level;
    warn_of_ambiguous_revisions();
}

void Document::set_defaults(DefaultsMode mode)
{
    if (options_.coreconf) {
        throw usage_error(hints::coreconf_alone);
    }
    if (report_.has_errors()) {
        return;
    }
    FixedSchema inference;
    ValueParser parser{*content_, inference};
    yangsmith::set_defaults(parser, mode, counts_state(*content_, type_), workspace_.named_modules());

    const NodeId set = *tree_->children(Tree::root);
    if (const SchemaNode* leaf = form_ ? tree_->schema_of(set).child("includes-defaults") : nullptr) {
        auto members = transformed(tree_->children(set), std::identity{});
        NodeId id = tree_->find(set, *leaf);
        if (id == no_node) {
            id = tree_->add(set, *leaf, (*tree_)[set].offset);
            members.insert(std::find(members.begin(), members.end(), SetHeader{*tree_}.content()), id);
            tree_->set_children(set, members);
        }
        (*tree_)[id].value.label = leaf->members[0].type->label(mode == DefaultsMode::trim  ? "trim"
                                                                : mode == DefaultsMode::all ? "report-all"
                                                                                            : "report-all-tagged");
    }
}

void Document::write(const Tree& tree, WriteOptions options, Output& output)
{
    const TreeOutput form{.environment = environment_,
                          .schema = content_schema_,
                          .source = *input_.source,
                          .format = input_.format,
                          .is_bare = !options_.bare.empty(),
                          // A notification that is left out as unknown takes its header with it.
                          .header = header_ && tree[Tree::root].value.size > 0 ? &*header_ : nullptr,
                          .payload = options_.coreconf,
                          .items = &items_};
    form.write(tree, options, output, report_);
}

} // namespace yangsmith
