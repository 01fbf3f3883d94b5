#include "codec/json_reader.hpp"

#include "codec/json_annotations.hpp"
#include "codec/json_member_order.hpp"
#include "codec/opaque.hpp"
#include "codec/parsed_json_reader.hpp"
#include "data/parallel_reading.hpp"
#include "syntax/json/json_cursor.hpp"

#include <span>
#include <utility>

namespace yangsmith {
namespace {

using JsonValue = JsonCursor::Value;
using JsonType = JsonCursor::Type;

/// One reading of one region.
class JsonReading {
public:
    JsonReading(JsonCursor& json, TreeBuilder& builder) : json_{json}, builder_{builder}, tree_{builder.tree()} {}

    /// False if it stopped early, as the reading had become void.
    bool run(JsonValue& object, NodeId parent, Skipped skipped)
    {
        members(object, parent, skipped);
        return going_;
    }

    /// The same for an entry of a list or leaf-list.
    [[gnu::always_inline]] bool read_entry(JsonValue& item, NodeId id, const SchemaNode& list)
    {
        if (list.kind == NodeKind::leaf_list) {
            scalar(item, id, list);
        } else if (expect(item, JsonType::object, id)) {
            members(item, id);
        }
        return going_ = going_ && builder_.worth_continuing(tree_[id].offset);
    }

private:
    [[gnu::flatten]] void members(JsonValue& object, NodeId parent, Skipped skipped = {})
    {
        const SchemaNode& content = tree_.content_of(parent);
        const Offset begin = content.is_mount_point ? json_.offset_of(object) : 0;
        // At the top, names are written in another way.
        const SchemaNode* expectant = parent != Tree::root && skipped.empty() ? &content : nullptr;
        MemberOrder::Successor* next = &order_.first_in(content);
        std::vector<JsonAnnotations> annotations;
        json_.fields(object, [&](JsonCursor::Field& field) {
            const SchemaNode* node = next->match(expectant, field.key().raw());
            if (node == nullptr) {
                next = unexpected_member(field, parent, skipped, *next, annotations);
                return going_;
            }
            next = &order_.after(*node);
            const NodeId id = tree_.add(parent, *node, json_.offset_of(field));
            node->kind == NodeKind::leaf ? scalar(field.value(), id, *node) : member(field.value(), id, *node, {});
            return going_;
        });
        if (going_ && (!annotations.empty() || content.is_mount_point)) {
            finish_object(parent, begin, annotations);
        }
    }

    /// Gives what is expected after it.
    [[gnu::noinline]] MemberOrder::Successor* unexpected_member(JsonCursor::Field& field, NodeId parent,
                                                                Skipped skipped, MemberOrder::Successor& expected,
                                                                std::vector<JsonAnnotations>& annotations)
    {
        MemberOrder::Successor* next = &expected;
        const Offset offset = json_.offset_of(field);
        const std::string_view name = json_.name_of(field);
        if (name.starts_with('@')) {
            annotations.push_back({std::string{name.substr(1)}, offset, json_.any(field.value())});
        } else if (is_skipped(skipped, offset)) {
            json_.any(field.value());
        } else if (const NodeId id = builder_.add_member(parent, name, offset); id != no_node) {
            const SchemaNode& node = tree_.schema_of(id);
            if (node.parent == &tree_.content_of(parent) && node.kind != NodeKind::opaque) {
                expected.expect(node);
                next = &order_.after(node);
            }
            member(field.value(), id, node, name);
        }
        going_ = going_ && builder_.worth_continuing(offset);
        return next;
    }

    [[gnu::noinline]] void finish_object(NodeId id, Offset begin, const std::vector<JsonAnnotations>& annotations)
    {
        attach_annotations(annotations, id, builder_);
        if (tree_.schema_of(id).is_mount_point && id != Tree::root) {
            tree_.note_mount_point(id, {begin, json_.end_of_last_value()});
        }
    }

    bool expect(JsonValue& value, JsonType wanted, NodeId id)
    {
        return json_.take(value.type()) == wanted || read_other_shape(value, id);
    }

    [[gnu::noinline]] bool read_other_shape(JsonValue& value, NodeId id)
    {
        ParsedJsonReader{builder_}.read(json_.any(value), id);
        return false;
    }

    /// `name` is needed only if it has no schema.
    [[gnu::noinline]] void member(JsonValue& value, NodeId id, const SchemaNode& node, std::string_view name)
    {
        if (node.is_multiple()) {
            entries(value, id, node);
        } else if (node.kind == NodeKind::container) {
            if (expect(value, JsonType::object, id)) {
                members(value, id);
            }
        } else {
            other_member(value, id, node, name);
        }
    }

    [[gnu::noinline]] void other_member(JsonValue& value, NodeId id, const SchemaNode& node, std::string_view name)
    {
        if (node.kind == NodeKind::leaf) {
            scalar(value, id, node);
        } else if (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque) {
            set_opaque(builder_, id,
                       {node.kind == NodeKind::opaque ? std::string{name} : "", json_.any(value), std::nullopt});
        } else if (!expect(value, JsonType::object, id)) {
            return;
        } else if (node.kind == NodeKind::anydata && builder_.defers(id)) {
            const Offset begin = json_.offset_of(value);
            tree_.defer(id, {begin, json_.skip_object(value)});
        } else {
            members(value, id);
        }
    }

    [[gnu::noinline]] void entries(JsonValue& array, NodeId list, const SchemaNode& node)
    {
        if (!expect(array, JsonType::array, list)) {
            return;
        }
        if (const JsonList* left_out = json_.long_list(array)) {
            entries_in_parallel(*left_out, list);
            return;
        }
        json_.items(array, [&](JsonValue& item) {
            return read_entry(item, tree_.add_entry(list, json_.offset_of(item)), node);
        });
    }

    void entries_in_parallel(const JsonList& left_out, NodeId list);

    [[gnu::always_inline]] void scalar(JsonValue& value, NodeId id, const SchemaNode& leaf)
    {
        const Offset offset = json_.offset_of(value);
        const JsonType type = json_.take(value.type());
        if (type == JsonType::string) {
            const auto text = json_.string(value);
            builder_.set_value(id, leaf, json_.in_source(text) ? text : tree_.keep(text), Lexical::json_string, offset);
        } else if (type == JsonType::number || type == JsonType::boolean) {
            builder_.set_value(id, leaf, json_.literal(value),
                               type == JsonType::number ? Lexical::json_number : Lexical::json_boolean, offset);
        } else {
            read_other_shape(value, id);
        }
    }

    JsonCursor& json_;
    TreeBuilder& builder_;
    Tree& tree_;
    MemberOrder order_;
    bool going_ = true;
};

/// Parses each entry of a long list as a document of its own.
class JsonEntries : public EntryReader {
public:
    JsonEntries(TreeBuilder& builder, unsigned depth)
        : tree_{builder.tree()}
        , json_{builder.findings().source(), depth}
        , reading_{json_, builder}
    {
    }

    void read(Entry entry, NodeId id) override
    {
        auto object = json_.open(entry.begin, entry.end);
        if ((is_going_ = reading_.read_entry(object, id, tree_.schema_of(id)))) {
            json_.finish();
        }
    }

    bool is_going() const { return is_going_; }

private:
    Tree& tree_;
    JsonCursor json_;
    JsonReading reading_;
    bool is_going_ = true;
};

void JsonReading::entries_in_parallel(const JsonList& left_out, NodeId list)
{
    const unsigned depth = json_.depth() + 1;
    const auto make_reader = [depth](TreeBuilder& builder) { return std::make_unique<JsonEntries>(builder, depth); };
    const auto own = make_reader(builder_);
    ParallelReading sharing{builder_, list, left_out.open};
    for (std::span rest{left_out.entries}; !rest.empty() && going_;) {
        const auto [begin, end] = rest.front();
        const auto find = [rest, next = rest.begin()]() mutable {
            return next != rest.end() ? std::optional{*next++} : std::nullopt;
        };
        const std::size_t taken = sharing.is_due(begin) ? sharing.run(begin, find, make_reader).count : 0;
        if (taken == 0) {
            own->read({begin, end}, tree_.add_entry(list, begin));
            going_ = own->is_going();
        }
        rest = rest.subspan(std::max<std::size_t>(taken, 1));
    }
}

/// Of the strings that have the form `module:name`.
void add_json_hints(std::string_view text, ModuleHints& modules)
{
    for (auto colon = text.find(':'); colon != std::string_view::npos; colon = text.find(':', colon + 1)) {
        std::size_t begin = colon;
        while (begin > 0 && is_identifier_char(text[begin - 1])) {
            --begin;
        }
        if (const auto module = text.substr(begin, colon - begin);
            begin > 0 && text[begin - 1] == '"' && is_identifier(module)) {
            const auto [name, rest] = cut(text.substr(colon + 1, 200), '"');
            if (is_identifier(name)) {
                modules[std::string{module}] |= trim(rest).starts_with(':');
            }
        }
    }
}

class JsonReader : public Reader {
public:
    explicit JsonReader(const Source& source) : source_{source} {}

    Region whole() override { return {0, static_cast<Offset>(source_.bytes().size())}; }

    std::string first_name(const Region& region) override
    {
        const auto [before, rest] = cut(text_of(region), '"');
        return trim(before) == "{" ? std::string{cut(rest.substr(0, 200), '"').first} : "";
    }

    std::vector<RawMember> raw_members(const Region& region, bool deep) override
    {
        auto object = open(region);
        std::vector<RawMember> members;
        if (deep) {
            members = raw_members_of(cursor_->any(object));
        } else {
            cursor_->members(object, [&](std::string_view written, Offset offset, JsonValue& value) {
                const auto [prefix, name] = split_prefix(written);
                RawMember& member = members.emplace_back(
                    RawMember{std::string{prefix}, std::string{name}, "", offset, std::nullopt, {}});
                if (cursor_->take(value.type()) == JsonType::object) {
                    const Offset begin = cursor_->offset_of(value);
                    member.region = {begin, cursor_->skip_object(value)};
                } else {
                    AnyValue scalar = cursor_->any(value);
                    member.kind = scalar.kind;
                    member.text = std::move(scalar.text);
                }
                return true;
            });
        }
        cursor_->finish();
        return members;
    }

    ModuleHints hints(const Region& region, Look look) override
    {
        constexpr std::size_t samples = 64;
        constexpr std::size_t sample_bytes = 4096;
        const auto text = text_of(region);
        ModuleHints modules;
        if (look == Look::all || text.size() <= 2 * samples * sample_bytes) {
            add_json_hints(text, modules);
            return modules;
        }
        for (std::size_t i = 0; i < samples; ++i) {
            add_json_hints(text.substr((text.size() - sample_bytes) / (samples - 1) * i, sample_bytes), modules);
        }
        return modules;
    }

    void read(const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder) override
    {
        auto object = open(region);
        if (JsonReading{*cursor_, builder}.run(object, parent, skipped)) {
            cursor_->finish();
        }
    }

    void check_syntax() override
    {
        if (auto error = std::exchange(syntax_checked_, true) ? std::nullopt : find_json_error(source_)) {
            throw Error{std::move(*error)};
        }
    }

    void release_memory() override { cursor_.reset(); }

private:
    std::string_view text_of(const Region& region) const
    {
        return source_.bytes().substr(region.begin, region.end - region.begin);
    }

    JsonValue open(const Region& region)
    {
        auto object = (cursor_ ? *cursor_ : cursor_.emplace(source_)).open(region.begin, region.end);
        if (cursor_->take(object.type()) != JsonType::object) {
            check_syntax();
            throw Error{source_.diagnose_at(cursor_->offset_of(object), code::wrong_shape,
                                            "the document must be a JSON object, not an array",
                                            contains(text_of(region).substr(0, 4096), "\"tags\"")
                                                ? "of gnmic's formats, only the default is read, and not events"
                                                : "")};
        }
        return object;
    }

    const Source& source_;
    std::optional<JsonCursor> cursor_;

    bool syntax_checked_ = false;
};

} // namespace

std::unique_ptr<Reader> make_json_reader(const Source& source)
{
    return std::make_unique<JsonReader>(source);
}

} // namespace yangsmith
