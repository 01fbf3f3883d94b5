#include "modules/path_list.hpp"

#include "syntax/json/json_printer.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

using PathStyle = PathListOptions::Style;

std::vector<std::string> key_names(const SchemaNode& node)
{
    std::vector<std::string> names;
    std::transform(node.keys.begin(), node.keys.end(), std::back_inserter(names),
                   [](const SchemaNode* key) { return key->name; });
    return names;
}

std::string step_of(const SchemaNode& node, PathStyle style)
{
    std::string step = "/" + (style == PathStyle::gnmi ? node.name : node.member_name());
    for (const SchemaNode* key : style != PathStyle::yang ? NodeSpan{node.keys} : NodeSpan{}) {
        step += style == PathStyle::gnmi ? fmt::format("[{}=*]", key->name)
                                         : fmt::format("{}{{{}}}", key == node.keys[0] ? '=' : ',', key->name);
    }
    return step;
}

/// The built-in type, through typedefs and leafrefs; of a union, each of its members once.
std::string resolved_type(const SchemaNode& node)
{
    std::vector<std::string_view> names;
    for (const Member& member : node.members) {
        if (!node.is_unchecked && std::find(names.begin(), names.end(), member.type->name) == names.end()) {
            names.push_back(member.type->name);
        }
    }
    return fmt::format("{}", fmt::join(names, "|"));
}

std::string_view access_of(const SchemaNode& node)
{
    const SchemaNode* side = &node;
    while (side->scope == Scope::operation && !side->is_input_or_output() && !side->is_operation()) {
        side = side->parent;
    }
    return node.is_config                   ? "config"
           : node.is_state                  ? "state"
           : node.scope == Scope::structure ? "structure"
                                            : side->keyword();
}

class PathList {
public:
    PathList(WrittenModel& model, const ModelSelection& selection, const PathListOptions& options)
        : model_{model}
        , selection_{selection}
        , options_{options}
        , wanted_{lower_case(respaced(options.find))}
    {
    }

    std::string run()
    {
        if (options_.format == PathListOptions::Format::json) {
            json_.begin_object();
            json_.key("nodes");
            json_.begin_array();
        }
        visit_children(model_.root(), "");
        for (const WrittenNode structure : model_.structures()) {
            structure.compiled->is_in_tree() ? visit(structure, "") : visit_children(structure, "");
        }
        if (options_.format == PathListOptions::Format::json) {
            json_.end_array();
            json_.end_object();
            out_.push('\n');
        }
        return options_.format == PathListOptions::Format::csv ? spreadsheet_csv(table_) : std::string{out_.view()};
    }

    std::size_t count = 0;

private:
    void visit_children(WrittenNode parent, const std::string& path)
    {
        for (const WrittenNode child : model_.children(parent)) {
            visit(child, path);
        }
    }

    void visit(WrittenNode written, const std::string& above)
    {
        const SchemaNode& node = *written.compiled;
        if (!selection_.is_near_focus(node)) {
            return;
        }
        const std::string path = node.is_choice_or_case() ? above : above + step_of(node, options_.style);
        if (!node.is_choice_or_case() && (!node.is_input_or_output() || !node.children.empty()) &&
            (selection_.focus != nullptr ? node.is_within(*selection_.focus) : selection_.has(node))) {
            add(written, path);
        }
        visit_children(written, path);
    }

    void add(WrittenNode written, const std::string& path)
    {
        const SchemaNode& node = *written.compiled;
        const bool is_text = options_.format == PathListOptions::Format::text;
        const std::string description = is_text && wanted_.empty() ? "" : model_.description_of(written);
        if (!contains(lower_case(node.name), wanted_) && !contains(lower_case(respaced(description)), wanted_)) {
            return;
        }
        ++count;
        const Statement* type = WrittenModel::property(written, "type");
        const std::string as_written = type != nullptr ? type->argument : "";
        const std::string units = node.units != nullptr ? *node.units : "";
        if (options_.format == PathListOptions::Format::csv) {
            table_.push_back({path, std::string{node.keyword()}, resolved_type(node), as_written,
                              std::string{access_of(node)}, fmt::format("{}", fmt::join(key_names(node), " ")),
                              fmt::format("{}", fmt::join(node.defaults, "; ")), units, node.module->name,
                              respaced(description)});
        } else if (is_text) {
            add_line(node, path, units);
        } else {
            json_.object([&] {
                member("path", path);
                member("kind", node.keyword());
                member("type", resolved_type(node));
                member("written-type", as_written);
                member("access", access_of(node));
                json_.strings("keys", key_names(node));
                json_.strings("default", node.defaults);
                member("units", units);
                member("module", node.module->name);
                member("description", description);
            });
        }
    }

    void member(std::string_view name, std::string_view text)
    {
        json_.plain_key(name);
        text.empty() ? json_.literal("null") : json_.string(text);
    }

    void add_line(const SchemaNode& node, const std::string& path, const std::string& units)
    {
        std::string line = fmt::format("{}  {}", path, node.keyword());
        const auto append = [&](std::string_view label, std::string_view text) {
            line += text.empty() ? "" : fmt::format(" {}{}", label, text);
        };
        append("", resolved_type(node));
        append("", access_of(node) != node.keyword() ? access_of(node) : "");
        append("keys=", fmt::format("{}", fmt::join(key_names(node), ",")));
        for (const std::string& value : node.defaults) {
            append("default=", split(value).size() == 1 ? value : quote(value));
        }
        append("units=", split(units).size() <= 1 ? units : quote(units));
        append("module=", node.module->name);
        out_.append(printable(line));
        out_.push('\n');
    }

    WrittenModel& model_;
    const ModelSelection& selection_;
    const PathListOptions& options_;
    std::string wanted_;
    Buffer out_;
    JsonPrinter json_{out_, false};
    Table table_{
        {"path", "kind", "type", "written-type", "access", "keys", "default", "units", "module", "description"}};
};

} // namespace

std::string path_list(WrittenModel& model, const ModelSelection& selection, const PathListOptions& options,
                      std::size_t& count)
{
    PathList list{model, selection, options};
    std::string text = list.run();
    count = list.count;
    return text;
}

} // namespace yangsmith
