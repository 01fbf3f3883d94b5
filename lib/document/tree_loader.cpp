#include "document/tree_loader.hpp"

#include "check/complete_checks.hpp"
#include "check/xpath_values.hpp"
#include "data/restrictions.hpp"
#include "document/module_chooser.hpp"
#include "document/module_trial.hpp"
#include "document/mounted_data.hpp"
#include "document/root_place.hpp"
#include "document/yang_patch.hpp"
#include "instance/defaults_mode.hpp"

namespace yangsmith {
namespace {

class TreeLoader {
public:
    TreeLoader(const OpenedInput& input, Environment& environment, const TreeRequest& request, ModuleGuesses& guesses,
               Report& report)
        : input_{input}
        , environment_{environment}
        , request_{request}
        , report_{report}
        , type_{request.options.type ? request.options.type : request.envelope.type}
        , modules_{input, environment, request, first_schema(), guesses}
        , findings_{*input.source, report.max_errors()}
    {
    }

    LoadedTree run()
    {
        read_until_settled();
        if (modules_.withdraw_idle_modules(*tree_, findings_.has_errors())) {
            read_until_settled();
        }
        while (level() == CheckLevel::complete && modules_.add_deferred_augments(*tree_)) {
            read_until_settled();
        }
        PathInference& inference = modules_.inference();
        inference.seal();
        report_.add(modules_.schema()->warnings);
        input_.reader->release_memory();
        if (findings_.has_errors()) {
            input_.reader->check_syntax();
        }
        report_.add(inference.take_warnings());
        if (inference.is_exact()) {
            load_mounted_data(input_, environment_, request_, level(), *tree_, findings_, report_);
        }
        check();
        report_.add(findings_, *tree_);
        return {std::move(tree_), inference.choice(), type_, level()};
    }

private:
    SchemaChoice first_schema() const
    {
        SchemaChoice start = request_.schema;
        if (reports_all_defaults(request_.defaults_mode.value_or("")) && level() == CheckLevel::complete) {
            start.request = start.request.whole();
        }
        return start;
    }

    void read_until_settled()
    {
        try {
            while (!read()) {
                modules_.add_granted_modules();
            }
        } catch (const PatternTooHard& error) {
            // The value is that of the node that was added last.
            const auto last = static_cast<NodeId>(tree_->size() - 1);
            (*tree_)[last].value.state = last != Tree::root ? Value::State::invalid : Value::State::valid;
            (*tree_)[last].value.set_text("");
            findings_.add({&code::limit_exceeded, error.what(), "the rest of the input is not checked"},
                          (*tree_)[last].offset, last);
            throw Errors{findings_.take(*tree_)};
        }
    }

    /// Reads parameters into a node for their operation, which the input does not have.
    void read_parameters(TreeBuilder& builder)
    {
        InstancePath path = tree_->parent_path();
        const SchemaNode* operation = place_.named && request_.envelope.may_be_data ? place_.named->node
                                      : path.steps.empty() ? find_operation(request_.envelope, builder)
                                                           : path.steps.back().node;
        if (operation == nullptr) {
            return;
        }
        if (!operation->is_rpc_or_action()) {
            type_ = request_.options.type;
            input_.reader->read(input_.reader->whole(), Tree::root, {}, builder);
            return;
        }
        if (const RawMember& wrapping = *request_.envelope.parameters;
            request_.envelope.may_be_data && wrapping.qualifier.empty()) {
            builder.excuses(Liberty::envelope, wrapping.offset, Tree::root, [&] {
                return Problem{&code::member_name, "the envelope lacks its module", "it is " + operation->module->name};
            });
        }
        if (path.steps.empty()) {
            path = path_to(*operation);
        }
        path.steps.pop_back();
        tree_->set_parent(std::move(path));
        input_.reader->read(request_.envelope.content,
                            tree_->add(Tree::root, *operation, request_.envelope.parameters->offset),
                            request_.envelope.skipped, builder);
    }

    /// False if the reading will be repeated.
    bool read()
    {
        const Region& region = request_.envelope.content;
        Inference& inference = modules_.inference();
        tree_ = std::make_unique<Tree>(modules_.schema());
        tree_->reserve_for(request_.build.defer_anydata ? 0 : region.end - region.begin);
        tree_->is_reply = type_ == ContentType::reply || inference.wants_reply;
        (*tree_)[Tree::root].offset = request_.envelope.content.begin;
        findings_ = Findings{*input_.source, report_.max_errors()};
        BuildOptions build = request_.build;
        build.ignore_unknown_attributes |= request_.options.ignore_unknown_attributes;
        build.direction_known |= type_.has_value();
        build.lenient = environment_.is_lenient();
        build.skip_unknown = request_.options.skip_unknown;
        build.is_gnmi = input_.reader->is_gnmi();
        build.threads = input_.source->bytes().size() >= bytes_worth_a_thread ? environment_.threads() : 1;
        auto place = place_root(input_, request_, inference, *tree_, build);
        if (!place) {
            return false;
        }
        place_ = std::move(*place);
        TreeBuilder builder{*tree_, findings_, inference, build};
        if (request_.envelope.parameters) {
            read_parameters(builder);
        } else {
            input_.reader->read(request_.envelope.content, Tree::root, request_.envelope.skipped, builder);
        }
        place_.check_keys(builder);
        if (!build.is_gnmi && !build.defer_anydata) {
            read_patch_values(*input_.reader, place_.patch_base, builder);
        }
        return inference.granted == 0;
    }

    CheckLevel level() const
    {
        const bool is_excerpt =
            type_ == ContentType::get || type_ == ContentType::getconfig || type_ == ContentType::edit;
        return request_.options.level.value_or(is_excerpt ? CheckLevel::partial : request_.default_level);
    }

    void check()
    {
        if (!request_.options.type && (!type_ || type_ == ContentType::config) &&
            tree_->has_annotation("ietf-netconf:operation")) {
            type_ = ContentType::edit;
        }
        place_.check_bare(*tree_, findings_);
        ValueParser parser{*tree_, modules_.inference()};
        Defaults defaults{parser};
        const Content content =
            check_partial(*tree_, type_, defaults, findings_, request_.is_part && type_ == ContentType::edit);
        check_xpath_values(
            parser, [this](const auto& modules) { return modules_.nodes_of(modules); }, findings_);
        if (request_.defaults_mode) {
            check_defaults_mode(*tree_, *request_.defaults_mode, defaults, findings_);
        }
        if (level() == CheckLevel::complete && !request_.is_part) {
            CompleteOptions options{demands_state(type_, content), input_.format != Format::xml,
                                    request_.mount_depth > 0};
            if (reports_all_defaults(request_.defaults_mode.value_or(""))) {
                options.on_default = [this](NodeId nearest, const std::string& path) {
                    findings_.add({&code::includes_defaults,
                                   fmt::format("the default of {} is missing, though includes-defaults is {}",
                                               quote(path), *request_.defaults_mode)},
                                  (*tree_)[nearest].offset, nearest, path);
                };
            }
            check_complete(parser, defaults, content, options, findings_);
        }
        if (request_.also_check) {
            request_.also_check(*tree_, findings_);
        }
    }

    const OpenedInput& input_;
    Environment& environment_;
    const TreeRequest& request_;
    Report& report_;
    std::optional<ContentType> type_;
    ModuleChooser modules_;
    std::unique_ptr<Tree> tree_;
    RootPlace place_;
    Findings findings_;
};

} // namespace

LoadedTree load_tree(const OpenedInput& input, Environment& environment, const TreeRequest& request, Report& report)
{
    return load_with_best_modules(*input.source, report, [&](ModuleGuesses& guesses, Report& trial) {
        return TreeLoader{input, environment, request, guesses, trial}.run();
    });
}

} // namespace yangsmith
