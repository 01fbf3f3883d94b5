#include "data/path_parser.hpp"

#include "data/child_hint.hpp"
#include "data/loose_names.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <charconv>

namespace yangsmith {
namespace {

class PathParser {
public:
    enum class Mode { strict, loose, loose_trial };

    PathParser(std::string_view text, ValueParser& values, Problem* why, Mode mode = Mode::strict)
        : text_{text}
        , rest_{text}
        , values_{values}
        , why_{why}
        , mode_{mode}
    {
    }

    bool parse(InstancePath& path)
    {
        const SchemaNode* parent = &values_.tree().schema().root();
        do {
            if (!take('/')) {
                return path.steps.empty()
                           ? fail("it must start with \"/\"", "write the whole path, like /ietf-system:system/hostname")
                           : unexpected();
            }
            parent = node(*parent);
            if (parent == nullptr || !predicates(path.steps.emplace_back(InstancePath::Step{parent}))) {
                return false;
            }
        } while (!rest_.empty());
        path.written = values_.uses_xml_prefixes() || mode_ != Mode::strict ? "" : text_;
        return true;
    }

private:
    bool fail(const std::string& reason, const std::string& hint = {})
    {
        return refuse(why_, [&] {
            return Problem{&code::invalid_instance_identifier,
                           fmt::format("{} is not a valid instance-identifier: {}", quote(text_, 200), reason), hint};
        });
    }

    bool unexpected()
    {
        return fail(rest_.empty() ? "it ends too early" : fmt::format("it cannot go on with {}", quote(rest_, 20)));
    }

    /// Passes on what a part of the path was refused for.
    bool fail_with_cause()
    {
        return why_ != nullptr && why_->code != &code::module_not_found &&
               fail(std::string{why_->message}, std::string{why_->hint});
    }

    bool take(char c)
    {
        const bool found = rest_.starts_with(c);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void skip_space() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size())); }

    const SchemaNode* child_of(const SchemaNode& parent, const Module& module, std::string_view name) const
    {
        const SchemaNode* child = parent.child(module, name);
        for (std::size_t i = 0; child == nullptr && parent.is_rpc_or_action() && i < 2; ++i) {
            child = parent.children[values_.tree().is_reply ? 1 - i : i]->child(module, name);
        }
        return child;
    }

    const SchemaNode* loose_child(const SchemaNode& parent, std::string_view prefix, std::string_view name)
    {
        const Schema& schema = values_.tree().schema();
        const Module* module = prefix.empty() ? parent.module : values_.module_for(prefix, nullptr);
        module = module != nullptr ? module : schema.module(prefix);
        const SchemaNode* child = module != nullptr ? child_of(parent, *module, name) : nullptr;
        if (child != nullptr || (module != nullptr && !prefix.empty())) {
            return child;
        }
        const auto owners = owners_of(parent, prefix, name, values_.inference());
        if (owners.size() != 1) {
            return nullptr;
        }
        module = schema.module(owners[0]);
        if (module != nullptr && module->implemented) {
            return parent.child(*module, name);
        }
        if (mode_ == Mode::loose) {
            values_.inference().want_module(owners[0]);
        }
        return nullptr;
    }

    const SchemaNode* node(const SchemaNode& parent)
    {
        const auto token = rest_.substr(0, rest_.find_first_of("/[]= \t"));
        const auto [prefix, name] = split_prefix(token);
        const bool in_xml = values_.uses_xml_prefixes();
        if (!is_node_name(token)) {
            unexpected();
        } else if (mode_ != Mode::strict) {
            rest_.remove_prefix(token.size());
            return loose_child(parent, prefix, name);
        } else if (prefix.empty() && (in_xml || parent.module == nullptr)) {
            fail(fmt::format("{} lacks its {}", quote(name), in_xml ? "prefix" : "module name"));
        } else if (const Module* module = prefix.empty() ? parent.module : values_.module_for(prefix, why_);
                   module == nullptr) {
            fail_with_cause();
        } else if (!in_xml && !prefix.empty() && module == parent.module) {
            fail(fmt::format("{} repeats the module of its parent", quote(token)),
                 fmt::format("write {} (RFC 7951 §6.11)", quote(name)));
        } else if (const SchemaNode* child = child_of(parent, *module, name)) {
            rest_.remove_prefix(token.size());
            return child;
        } else if (why_ != nullptr) {
            fail(fmt::format("{} has no node {}",
                             parent.module != nullptr ? quote(parent.name) : "module " + module->name, quote(name)),
                 unknown_child_hint(parent, *module, name, in_xml, values_.inference()));
        }
        return nullptr;
    }

    bool position(InstancePath::Step& step)
    {
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), step.position);
        if (error != std::errc{} || rest_.starts_with('0')) {
            return fail("positions count from 1");
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return (step.keys.empty() && step.node->is_multiple() && !step.node->is_config) ||
               fail(fmt::format("{} cannot have a position", quote(step.node->name)));
    }

    bool key(InstancePath::Step& step)
    {
        const bool is_self = take('.');
        const SchemaNode* leaf = is_self ? step.node : node(*step.node);
        if (leaf == nullptr) {
            return false;
        }
        if (is_self ? leaf->kind != NodeKind::leaf_list : !leaf->is_key) {
            return fail(fmt::format("{} is not a {}", quote(leaf->name), is_self ? "leaf-list" : "key"));
        }
        if (std::any_of(step.keys.begin(), step.keys.end(), [&](const auto& known) { return known.leaf == leaf; })) {
            return fail(fmt::format("{} is given twice", quote(leaf->name)));
        }
        skip_space();
        if (!take('=')) {
            return unexpected();
        }
        skip_space();
        const bool is_quoted = rest_.starts_with('\'') || rest_.starts_with('"');
        const auto close = is_quoted ? rest_.find(rest_[0], 1) : rest_.find(']');
        if (close == std::string_view::npos || (!is_quoted && mode_ == Mode::strict)) {
            return fail(fmt::format("the value of {} must be in quotes", quote(leaf->name)));
        }
        Value value;
        const std::string_view text = rest_.substr(0, close).substr(is_quoted ? 1 : 0);
        if (!values_.parse(*leaf, text, Lexical::text, value, why_) &&
            (mode_ == Mode::strict ||
             !values_.parse_loosely(*leaf, text, Lexical::text, value, mode_ == Mode::loose_trial))) {
            return fail_with_cause();
        }
        rest_.remove_prefix(close + (is_quoted ? 1 : 0));
        step.keys.push_back({leaf, value});
        return true;
    }

    bool predicates(InstancePath::Step& step)
    {
        while (step.position == 0 && take('[')) {
            skip_space();
            if (!(!rest_.empty() && is_digit(rest_[0]) ? position(step) : key(step))) {
                return false;
            }
            skip_space();
            if (!take(']')) {
                return unexpected();
            }
        }
        const SchemaNode& node = *step.node;
        if (!node.is_multiple() || step.position != 0 ||
            step.keys.size() == std::max<std::size_t>(node.keys.size(), 1)) {
            return true;
        }
        std::string example = node.kind == NodeKind::leaf_list ? "[.='...']" : node.keys.empty() ? "[1]" : "";
        for (const SchemaNode* leaf : node.keys) {
            example += fmt::format("[{}='...']", leaf->name);
        }
        return fail(fmt::format("it does not say which entry of {} is meant", quote(node.name)),
                    fmt::format("write {}{}", node.name, example));
    }

    std::string_view text_;
    std::string_view rest_;
    ValueParser& values_;
    Problem* why_;
    Mode mode_;
};

} // namespace

bool parse_instance_path(std::string_view text, ValueParser& parser, InstancePath& path, Problem* why)
{
    return PathParser{text, parser, why}.parse(path);
}

bool parse_loose_path(std::string_view text, ValueParser& parser, InstancePath& path, bool is_trial)
{
    return PathParser{text, parser, nullptr, is_trial ? PathParser::Mode::loose_trial : PathParser::Mode::loose}.parse(
        path);
}

} // namespace yangsmith
