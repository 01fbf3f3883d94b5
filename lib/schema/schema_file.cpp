#include "schema/schema_file.hpp"

#include <algorithm>
#include <type_traits>

// The file has numbers, of 7 bits to the byte, and texts. A pointer is the position of its target, counted from 1. Each
// `transfer` lists the members of one type, for the Storer and the Loader alike.
namespace yangsmith {
namespace {

template <typename Io> void transfer(Io& io, ModuleId& id)
{
    io(id.name, id.revision);
}
template <typename Io> void transfer(Io& io, Feature& feature)
{
    io(feature.name, feature.enabled);
}
template <typename Io> void transfer(Io& io, Label& label)
{
    io(label.name, label.number);
}
template <typename Io> void transfer(Io& io, Prefixes& prefixes)
{
    io(prefixes.bindings);
}
template <typename Io> void transfer(Io& io, RelativePath& path)
{
    io(path.absolute, path.up, path.down);
}
template <typename Io> void transfer(Io& io, Leafref::Predicate& test)
{
    io(test.step, test.key, test.other);
}
template <typename Io> void transfer(Io& io, Member& member)
{
    io(member.type, member.leafref);
}
template <typename Io> void transfer(Io& io, Condition& condition)
{
    io(condition.expression, condition.is_on_parent);
}
template <typename Io> void transfer(Io& io, Gap& gap)
{
    io(gap.parent, gap.module, gap.name);
}
template <typename Io, typename A, typename B> void transfer(Io& io, std::pair<A, B>& pair)
{
    io(pair.first, pair.second);
}

template <typename Io> void transfer(Io& io, Module& module)
{
    io(module.name, module.revision, module.xml_namespace, module.prefix, module.implemented, module.changes_others,
       module.features, module.submodules, module.imports, module.deviated_by);
}

template <typename Io> void transfer(Io& io, Identity& identity)
{
    io(identity.module, identity.name, identity.qualified_name, identity.bases, identity.enabled, identity.index);
}

template <typename Io> void transfer(Io& io, Type& type)
{
    io(type.base, type.name, type.wide, type.fraction_digits, type.bounds.intervals, type.bounds.error_message,
       type.patterns, type.string_kind, type.labels, type.bases, type.require_instance);
}

template <typename Io> void transfer(Io& io, Leafref& leafref)
{
    io(leafref.expression, leafref.path, leafref.predicates, leafref.require_instance);
}

/// Without what `Schema::add_node` and `Schema::index_nodes` give it.
template <typename Io> void transfer(Io& io, SchemaNode& node)
{
    io.flags(node.is_config, node.is_state, node.is_key, node.is_union, node.mandatory, node.presence,
             node.is_implicit_case, node.is_mount_point, node.is_obsolete, node.is_deprecated, node.is_ordered_by_user,
             node.is_unchecked, node.is_open);
    io(node.scope, node.min_elements, node.max_elements, node.units, node.mount_label, node.members, node.defaults,
       node.default_case, node.keys, node.uniques, node.musts, node.whens);
}

template <typename Io> void transfer(Io& io, Diagnostic& d)
{
    io(d.severity, d.status, d.code, d.message, d.file, d.line, d.column, d.path, d.hint, d.excerpt, d.caret, d.module);
}

/// All objects exist by now, so that they can point to each other.
template <typename Io> void transfer_contents(Io& io, Schema& schema)
{
    io.each(schema.identities, schema.types, schema.leafrefs, schema.prefixes, schema.nodes);
    io(schema.warnings, schema.deferred_augments, schema.gaps, schema.missing_modules, schema.lacks_nodes);
}

template <typename T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;
template <typename T>
concept Sequence = requires(T& items)
{
    items.emplace_back();
};

class Storer {
public:
    explicit Storer(Schema& schema) : schema_{schema} {}

    std::string run()
    {
        number_all(schema_.texts);
        number_all(schema_.attribute_modules, number_all(schema_.modules));
        (*this)(number_all(schema_.identities), number_all(schema_.types), number_all(schema_.leafrefs),
                number_all(schema_.prefixes));
        (*this)(schema_.texts.size(), schema_.modules.size(), schema_.attribute_modules.size());
        each(schema_.texts, schema_.modules, schema_.attribute_modules);
        put(number_all(schema_.patterns));
        for (const Pattern& pattern : schema_.patterns) {
            (*this)(pattern.expression(), pattern.inverted(), pattern.is_posix(), pattern.error_message());
        }
        put(number_all(schema_.expressions));
        for (const Expression& expression : schema_.expressions) {
            (*this)(expression.text, expression.prefixes, expression.error_message);
        }
        put(schema_.nodes.size() - 2);
        for (auto node = schema_.nodes.begin() + 2; node != schema_.nodes.end(); ++node) {
            (*this)(node->kind, node->module, &node->name, node->schema_parent);
        }
        transfer_contents(*this, schema_);
        put(schema_.modules_by_name.size());
        put(schema_.modules_by_namespace.size());
        for (const auto* table : {&schema_.modules_by_name, &schema_.modules_by_namespace}) {
            std::for_each(table->begin(), table->end(), [this](const auto& entry) { put(entry.second); });
        }
        return std::move(bytes_);
    }

    template <typename... Values> void operator()(const Values&... values) { (put(values), ...); }
    template <typename... Lists> void each(const Lists&... lists)
    {
        (std::for_each(lists.begin(), lists.end(), [this](const auto& item) { this->put(item); }), ...);
    }
    template <typename... Bools> void flags(Bools... values)
    {
        unsigned bits = 0;
        unsigned position = 0;
        ((bits |= static_cast<unsigned>(values) << position++), ...);
        put(bits);
    }

private:
    /// Gives the last position.
    template <typename Objects> std::size_t number_all(const Objects& objects, std::size_t position = 0)
    {
        for (const auto& object : objects) {
            positions_[&object] = ++position;
        }
        return position;
    }

    template <typename T> void put(const T& value)
    {
        if constexpr (Number<T>) {
            auto rest = static_cast<std::uint64_t>(value);
            for (; rest >= 0x80; rest >>= 7U) {
                bytes_ += static_cast<char>(rest | 0x80U);
            }
            bytes_ += static_cast<char>(rest);
        } else if constexpr (std::is_same_v<T, const SchemaNode*>) {
            put(value != nullptr ? value->index + 1 : 0);
        } else if constexpr (std::is_pointer_v<T>) {
            put(value != nullptr ? positions_.at(value) : 0);
        } else if constexpr (std::is_convertible_v<T, std::string_view>) {
            put(value.size());
            bytes_ += value;
        } else if constexpr (Sequence<T>) {
            put(value.size());
            each(value);
        } else {
            transfer(*this, const_cast<T&>(value));
        }
    }

    Schema& schema_;
    std::unordered_map<const void*, std::size_t> positions_;
    std::string bytes_;
};

struct Damaged : std::exception {};

class Loader {
public:
    Loader(Schema& schema, std::string_view bytes) : schema_{schema}, rest_{bytes} {}

    /// Throws Damaged.
    void run()
    {
        schema_.identities.resize(count());
        schema_.types.resize(count());
        schema_.leafrefs.resize(count());
        schema_.prefixes.resize(count());
        texts_.resize(count());
        schema_.modules.resize(count());
        schema_.attribute_modules.resize(count());
        std::generate(texts_.begin(), texts_.end(), [this] { return &schema_.keep(text()); });
        each(schema_.modules, schema_.attribute_modules);
        for (std::size_t left = count(); left > 0; --left) {
            std::string expression{text()};
            const bool is_inverted = number() != 0;
            const bool is_posix = number() != 0;
            schema_.patterns.emplace_back(std::move(expression), is_inverted, std::string{text()}, is_posix);
        }
        for (std::size_t left = count(); left > 0; --left) {
            std::string written{text()};
            const auto& prefixes = target<Prefixes>();
            schema_.expressions.emplace_back(std::move(written), prefixes, std::string{text()});
        }
        for (std::size_t left = count(); left > 0; --left) {
            add_node();
        }
        transfer_contents(*this, schema_);
        const std::size_t names = count();
        for (std::size_t i = 0, all = names + count(); i < all; ++i) {
            const auto& module = target<Module>();
            (i < names ? schema_.modules_by_name[module.name] : schema_.modules_by_namespace[module.xml_namespace]) =
                &module;
        }
        require(rest_.empty());
        for (const Identity& identity : schema_.identities) {
            require(identity.module != nullptr);
            const_cast<Module*>(identity.module)->identities[identity.name] = &identity;
        }
        std::for_each(schema_.types.begin(), schema_.types.end(), [](Type& type) { type.index(); });
        schema_.index_nodes();
    }

    template <typename... Values> void operator()(Values&... values) { (get(values), ...); }
    template <typename... Lists> void each(Lists&... lists)
    {
        (std::for_each(lists.begin(), lists.end(), [this](auto& item) { this->get(item); }), ...);
    }
    template <typename... Bools> void flags(Bools&... values)
    {
        std::uint64_t bits = number();
        ((values = (bits & 1U) != 0, bits >>= 1U), ...);
    }

private:
    static void require(bool holds)
    {
        if (!holds) {
            throw Damaged{};
        }
    }

    std::uint64_t number()
    {
        for (std::uint64_t value = 0, shift = 0;; shift += 7) {
            require(!rest_.empty() && shift < 64);
            const std::uint64_t byte = static_cast<unsigned char>(rest_.front());
            rest_.remove_prefix(1);
            value |= (byte & 0x7FU) << shift;
            if (byte < 0x80) {
                return value;
            }
        }
    }
    /// Of things that each take a byte at least.
    std::size_t count()
    {
        const std::uint64_t value = number();
        require(value <= rest_.size());
        return value;
    }
    std::string_view text()
    {
        const std::size_t size = count();
        return std::exchange(rest_, rest_.substr(size)).substr(0, size);
    }

    template <typename Objects> static auto& at(const Objects& objects, std::uint64_t position)
    {
        require(position <= objects.size());
        return objects[position - 1];
    }
    template <typename T> const T* pointer(std::uint64_t position) const
    {
        if constexpr (std::is_same_v<T, std::string>) {
            return at(texts_, position);
        } else if constexpr (std::is_same_v<T, Module>) {
            const std::size_t own = schema_.modules.size();
            return position <= own ? &at(schema_.modules, position) : &at(schema_.attribute_modules, position - own);
        } else {
            const auto lists = std::tie(schema_.nodes, schema_.identities, schema_.types, schema_.patterns,
                                        schema_.leafrefs, schema_.prefixes, schema_.expressions);
            return &at(std::get<std::deque<T>&>(lists), position);
        }
    }
    /// For a pointer that cannot be null.
    template <typename T> const T& target()
    {
        const std::uint64_t position = number();
        require(position != 0);
        return *pointer<T>(position);
    }

    template <typename T> void get(T& value)
    {
        if constexpr (Number<T>) {
            value = static_cast<T>(number());
        } else if constexpr (std::is_pointer_v<T>) {
            const std::uint64_t position = number();
            value = position != 0 ? pointer<std::remove_const_t<std::remove_pointer_t<T>>>(position) : nullptr;
        } else if constexpr (std::is_same_v<T, std::string_view>) {
            value = schema_.keep(text());
        } else if constexpr (std::is_same_v<T, std::string>) {
            value = text();
        } else if constexpr (Sequence<T>) {
            for (std::size_t left = count(); left > 0; --left) {
                get(value.emplace_back());
            }
        } else {
            transfer(*this, value);
        }
    }

    void add_node()
    {
        const std::uint64_t kind = number();
        require(kind <= static_cast<std::uint64_t>(NodeKind::annotation));
        const auto& module = target<Module>();
        const auto& name = target<std::string>();
        const SchemaNode* parent = nullptr;
        get(parent);
        require(parent == nullptr || !parent->is_choice_or_case() || parent->parent != nullptr);
        const SchemaNode& node =
            schema_.add_node(static_cast<NodeKind>(kind), module, name, const_cast<SchemaNode*>(parent));
        if (node.kind == NodeKind::annotation) {
            const_cast<Module&>(module).annotations[node.name] = &node;
        }
    }

    Schema& schema_;
    std::string_view rest_;
    std::vector<const std::string*> texts_;
};

} // namespace

std::string store_schema(const Schema& schema)
{
    // It is not changed: `transfer` serves for loading too.
    return Storer{const_cast<Schema&>(schema)}.run();
}

std::shared_ptr<Schema> load_schema(std::string_view bytes)
{
    auto schema = std::make_shared<Schema>();
    try {
        Loader{*schema, bytes}.run();
    } catch (const Damaged&) {
        return nullptr;
    }
    return schema;
}

} // namespace yangsmith
