#include "codec/gnmic_reader.hpp"

#include "codec/json_reader.hpp"
#include "codec/parsed_json_reader.hpp"
#include "data/entry_keys.hpp"
#include "data/path_resolver.hpp"
#include "data/update_merge.hpp"
#include "io/hints.hpp"
#include "syntax/json/json_cursor.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

using GnmiKind = AnyValue::Kind;

bool is_gnmic_member(std::string_view name)
{
    constexpr std::string_view names[] = {
        "source",    "system-name",  "subscription-name", "timestamp",     "time",         "recv-timestamp",
        "recv-time", "latency-nano", "latency-milli",     "prefix",        "target",       "meta",
        "updates",   "deletes",      "extensions",        "sync-response", "notifications"};
    return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

/// The end of the object or array that starts at `begin`, by its brackets; nothing if the text ends first.
std::optional<std::size_t> end_of_message(std::string_view text, std::size_t begin)
{
    bool in_string = false;
    for (std::size_t at = begin, depth = 0; at < text.size(); ++at) {
        const char c = text[at];
        at += in_string && c == '\\' ? 1 : 0;
        in_string = in_string != (c == '"');
        depth += !in_string && (c == '{' || c == '[') ? 1 : 0;
        if (!in_string && (c == '}' || c == ']') && --depth == 0) {
            return at + 1;
        }
    }
    return std::nullopt;
}

/// gnmic prints a decimal and a leaf-list as Go has them, which leaves out members that are zero or empty.
AnyValue plain_value(const AnyValue& value, const SchemaNode& leaf)
{

    const auto is_among = [&](std::initializer_list<std::string_view> names) {
        return value.kind == GnmiKind::object &&
               std::all_of(value.keys.begin(), value.keys.end(), [&](const AnyValue& key) {
                   return std::find(names.begin(), names.end(), key.text) != names.end();
               });
    };
    if (is_among({"digits", "precision"}) && (!value.keys.empty() || leaf.has_type(BaseType::decimal64))) {
        const auto number = [&](std::string_view name) {
            return value.find(name) != nullptr ? value.find(name)->text : "0";
        };
        return AnyValue::of(GnmiKind::number, fmt::format("{}e-{}", number("digits"), number("precision")),
                            value.offset);
    }
    if (value.keys.size() == 1 && (is_among({"element", "Value"}) || value.keys[0].text.ends_with("Val"))) {
        return plain_value(value.items[0], leaf);
    }
    AnyValue copy = value;
    if (value.kind == GnmiKind::array) {
        std::transform(value.items.begin(), value.items.end(), copy.items.begin(),
                       [&](const AnyValue& item) { return plain_value(item, leaf); });
    }
    return copy;
}

class GnmicReading {
public:
    explicit GnmicReading(TreeBuilder& builder) : builder_{builder}, tree_{builder.tree()} {}

    void message(const AnyValue& message)
    {
        if (message.kind == GnmiKind::array) {
            std::for_each(message.items.begin(), message.items.end(),
                          [this](const AnyValue& item) { this->message(item); });
            return;
        }
        const auto other = std::find_if(message.keys.begin(), message.keys.end(),
                                        [](const AnyValue& key) { return !is_gnmic_member(key.text); });
        if (message.kind != GnmiKind::object || other != message.keys.end()) {
            refuse(other != message.keys.end() ? *other : message, "this is no part of a gNMI notification");
            return;
        }
        if (const AnyValue* device = message.find("source");
            device != nullptr && devices_.insert(device->text).second && devices_.size() == 2) {
            builder_.report({&code::inexact_conversion, "the updates of several devices are merged into one tree",
                             hints::one_tree_each},
                            device->offset, Tree::root);
        }
        const AnyValue* prefix = message.find("prefix");
        log_.messages.push_back(static_cast<NodeId>(tree_.size()));
        // gNMI §3.5.2.3: the deletes of a notification come before its updates.
        for (const AnyValue& path : items_of(message, "deletes")) {
            if (auto resolved = resolve(prefix, path)) {
                remove(std::move(*resolved), path.offset);
            }
        }
        for (const AnyValue& update : items_of(message, "updates")) {
            const AnyValue* path = update.find("Path");
            const AnyValue* values = update.find("values");
            if (path == nullptr || values == nullptr || values->keys.size() != 1) {
                refuse(update, "an update must have a Path, and values with one member");
            } else if (const auto resolved = resolve(prefix, *path)) {
                apply(*resolved, path->offset, &values->items.front());
            }
        }
        for (const AnyValue& inner : items_of(message, "notifications")) {
            this->message(inner);
        }
    }

    void finish()
    {
        const auto idle = merge_updates(tree_, log_);
        if (builder_.options().is_converting && (idle || idle_delete_)) {
            builder_.report({&code::inexact_conversion,
                             "this delete removes nothing that came before it, and is left out",
                             "data cannot say what is gone; others of this kind are not reported"},
                            idle ? *idle : *idle_delete_, Tree::root);
        }
    }

private:
    void refuse(const AnyValue& place, std::string message)
    {
        builder_.report({&code::wrong_shape, std::move(message), "only gnmic's default format is read"}, place.offset,
                        Tree::root);
    }

    std::span<const AnyValue> items_of(const AnyValue& message, std::string_view name)
    {
        const AnyValue* array = message.find(name);
        if (array != nullptr && array->kind != GnmiKind::array && array->kind != GnmiKind::null) {
            refuse(*array, fmt::format("{} must be an array", quote(name)));
        }
        return array != nullptr && array->kind == GnmiKind::array ? array->items : std::span<const AnyValue>{};
    }

    std::optional<InstancePath> resolve(const AnyValue* prefix, const AnyValue& path)
    {
        WrittenPath whole;
        for (const AnyValue* part : {prefix, &path}) {
            std::string why = "it is no string";
            const auto written = part == nullptr                  ? WrittenPath{}
                                 : part->kind == GnmiKind::string ? split_path(part->text, why)
                                                                  : std::nullopt;
            if (!written) {
                builder_.report(
                    {&code::invalid_target, fmt::format("{} is not a valid path: {}", quote(part->text, 200), why)},
                    part->offset, Tree::root);
                return std::nullopt;
            }
            whole.origin = whole.origin.empty() ? written->origin : whole.origin;
            whole.steps.insert(whole.steps.end(), written->steps.begin(), written->steps.end());
        }
        InstancePath resolved;
        PathResolver resolver{builder_.values(), path.offset, true};
        if (resolver.resolve(whole, resolved)) {
            return resolved;
        }
        if (!resolver.unknown_name.empty()) {
            builder_.report_unknown(std::move(resolver.problem), path.offset, Tree::root, resolver.unknown_name);
        } else if (builder_.inference().granted == 0) {
            builder_.report(std::move(resolver.problem), path.offset, Tree::root);
        }
        return std::nullopt;
    }

    void remove(InstancePath path, Offset offset)
    {
        auto& steps = path.steps;
        // Devices that stream leaf by leaf delete an entry by deleting its keys.
        if (!steps.empty() && steps.back().node->is_key) {
            steps.pop_back();
        }
        const auto is_pattern = [&](const InstancePath::Step& step) {
            return step.node->is_multiple() && (step.node->keys.empty() || step.keys.size() < step.node->keys.size()) &&
                   (&step != &steps.back() || !step.keys.empty());
        };
        if (std::none_of(steps.begin(), steps.end(), is_pattern)) {
            apply(path, offset, nullptr);
        } else if (!remove_matches(tree_, Tree::root, steps) && !idle_delete_) {
            idle_delete_ = offset;
        }
    }

    /// Adds the nodes of a path anew, and gives the last its value; null deletes it.
    void apply(const InstancePath& path, Offset offset, const AnyValue* value)
    {
        const NodeId first = log_.updates.emplace_back(static_cast<NodeId>(tree_.size()));
        std::vector<std::pair<NodeId, const InstancePath::Step*>> entries;
        NodeId id = Tree::root;
        for (const InstancePath::Step& step : path.steps) {
            const bool is_last = &step == &path.steps.back();
            if (step.node->is_operation() || (step.node->kind == NodeKind::leaf_list && !step.keys.empty()) ||
                (step.keys.size() != step.node->keys.size() && !(is_last && step.keys.empty()))) {
                builder_.report({&code::invalid_target,
                                 fmt::format("the path does not name one instance of {}", step.node->path())},
                                offset, id);
                return;
            }
            id = tree_.add(id, *step.node, offset);
            if (step.node->kind == NodeKind::list && !(is_last && step.keys.empty())) {
                if (step.node->keys.empty()) {
                    log_.partial_lists.insert(id);
                }
                entries.emplace_back(id = tree_.add_entry(id, offset), &step);
            }
        }
        if (value != nullptr) {
            read_value(*value, id);
        } else if (id == Tree::root) {
            tree_.set_children(id, {});
        } else {
            log_.deleted.insert(id);
            for (NodeId above = first; above < id; ++above) {
                log_.ancestors.insert(above);
            }
        }
        for (const auto& [entry, step] : entries) {
            complete_keys(builder_, entry, step->keys, offset);
        }
    }

    void read_value(const AnyValue& given, NodeId id)
    {
        const SchemaNode& node = tree_.schema_of(id);
        const AnyValue* value = &given;
        // Some servers answer as RESTCONF does, with the node itself around its value.
        if (value->keys.size() == 1 && split_prefix(value->keys[0].text).name == node.name &&
            node.child(node.name) == nullptr) {
            value = &value->items.front();
        }
        if (tree_[id].value.is_entry && value->kind == GnmiKind::array && value->items.size() == 1) {
            value = &value->items.front();
        }
        ParsedJsonReader reader{builder_};
        if (node.kind == NodeKind::leaf_list && value->kind == GnmiKind::object && value->keys.empty()) {
            reader.read(AnyValue::of(GnmiKind::array, "", value->offset), id);
        } else {
            node.is_leaf_or_leaf_list() ? reader.read(plain_value(*value, node), id) : reader.read(*value, id);
        }
    }

    TreeBuilder& builder_;
    Tree& tree_;
    UpdateLog log_;
    std::optional<Offset> idle_delete_;
    std::set<std::string> devices_;
};

class GnmicReader : public Reader {
public:
    explicit GnmicReader(const Source& source) : source_{source} {}

    bool is_gnmi() const override { return true; }
    Region whole() override { return {0, static_cast<Offset>(source_.bytes().size())}; }
    ModuleHints hints(const Region& region, Look look) override
    {
        return make_json_reader(source_)->hints(region, look);
    }

    void read(const Region& /*region*/, NodeId /*parent*/, Skipped /*skipped*/, TreeBuilder& builder) override
    {
        GnmicReading reading{builder};
        for_each_gnmic_message(source_, [&](const AnyValue& message) { reading.message(message); });
        reading.finish();
    }

private:
    const Source& source_;
};

AnyValue parse_message(const Source& source, JsonCursor& cursor, std::size_t begin, std::size_t end)
{
    try {
        auto value = cursor.open(begin, end);
        return cursor.any(value);
    } catch (const Error&) {
        // The search for the fault takes the text for one document, so it gets no further than the first message.
        if (!trim(source.bytes().substr(0, begin)).empty()) {
            throw Error{source.diagnose_at(begin, code::json_syntax, "this message is not well-formed JSON")};
        }
        throw;
    }
}

} // namespace

void for_each_gnmic_message(const Source& source, const std::function<void(const AnyValue&)>& visit)
{
    constexpr std::string_view spaces = " \t\r\n";
    const std::string_view text = source.bytes();
    JsonCursor cursor{source};
    for (auto begin = text.find_first_not_of(spaces); begin != std::string_view::npos;) {
        const auto end = text[begin] == '{' || text[begin] == '[' ? end_of_message(text, begin) : std::nullopt;
        if (!end) {
            throw Error{source.diagnose_at(begin, code::json_syntax, "no whole message of gnmic starts here",
                                           "the capture may have been cut off, or have lines of a log in it")};
        }
        visit(parse_message(source, cursor, begin, *end));
        begin = text.find_first_not_of(spaces, *end);
    }
}

bool is_gnmic_output(std::string_view text)
{
    const auto [before, rest] = cut(text.substr(0, 4096), '"');
    const std::string brackets = respaced(before, "");
    const auto has = [&start = rest](std::string_view member) { return contains(start, member); };
    return (brackets == "{" || brackets == "[{") && is_gnmic_member(cut(rest, '"').first) &&
           (has("\"Path\"") || has("deletes\"") || has("sync-response\"") || (has("timestamp\"") && has("\"time\"")));
}

std::unique_ptr<Reader> make_gnmic_reader(const Source& source)
{
    return std::make_unique<GnmicReader>(source);
}

} // namespace yangsmith
