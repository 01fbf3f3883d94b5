#include "generator.hpp"

#include "data/value_parser.hpp"
#include "data/value_text.hpp"
#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace yangsmith::test {
namespace {

using Kind = AnyValue::Kind;

constexpr std::string_view plain_strings[] = {"a", "b", "a", "b", "cd"};
constexpr std::string_view odd_strings[] = {
    "", " lead", "q\"uo'te\\", "<&>]]>", "line\nbreak\ttab\r", "\u00e9\u20ac\U0001F600", "\u0085"};
constexpr std::string_view patterned_strings[] = {"5",
                                                  "12#",
                                                  "192.0.2.1",
                                                  "192.0.2.2",
                                                  "192.0.2.0/24",
                                                  "2001:db8::1",
                                                  "2001:db8::/32",
                                                  "ff02::1",
                                                  "224.0.0.5",
                                                  "0.0.0.1",
                                                  "00:11:22:33:44:55",
                                                  "example.com",
                                                  "2024-02-29T23:59:59Z",
                                                  "1999-12-31T00:00:00.25+05:30",
                                                  "2025-01-01",
                                                  "1.3.6",
                                                  "0:1:2",
                                                  "f81d4fae-7dec-11d0-a765-00a0c91e6bf6",
                                                  "49.0001",
                                                  "0102.0304.0506",
                                                  "$0$x",
                                                  "*",
                                                  "abc",
                                                  "1:2"};

void collect_places(AnyValue& value, std::vector<std::pair<AnyValue*, std::size_t>>& places)
{
    for (std::size_t i = 0; i < value.items.size(); ++i) {
        places.emplace_back(&value, i);
        collect_places(value.items[i], places);
    }
}

void erase_item(AnyValue& holder, std::size_t position)
{
    holder.items.erase(holder.items.begin() + static_cast<std::ptrdiff_t>(position));
    if (holder.kind == Kind::object) {
        holder.keys.erase(holder.keys.begin() + static_cast<std::ptrdiff_t>(position));
    }
}

} // namespace

AnyValue Generator::document()
{
    budget_ = 150;
    AnyValue object = AnyValue::of(Kind::object);
    fill(object, schema_.root(), 0);
    return object;
}

void Generator::fill(AnyValue& object, const SchemaNode& holder, unsigned depth)
{
    std::vector children(holder.schema_children.begin(), holder.schema_children.end());
    std::shuffle(children.begin(), children.end(), random_);
    for (const SchemaNode* node : children) {
        const bool is_needed = node->is_key || node->mandatory || node->min_elements > 0;
        const bool is_wanted = budget_ > 0 && below(10) < (node->children.empty() ? 6 : 8);
        if (node->scope != Scope::datastore || (node->is_state && !with_state_) || node->is_obsolete ||
            node->is_mount_point || node->module->name == "ietf-yang-schema-mount" || (!is_needed && !is_wanted)) {
            continue;
        }
        budget_ -= budget_ > 0 ? 1 : 0;
        if (node->kind == NodeKind::choice && !node->schema_children.empty()) {
            fill(object, *pick(node->schema_children), depth);
        } else if (node->is_multiple()) {
            AnyValue array = AnyValue::of(Kind::array);
            std::set<std::string> seen;
            for (std::size_t count =
                     std::min<std::size_t>(node->min_elements + 1 + below(4), node->max_elements + 1ULL);
                 count > 0; --count) {
                auto entry = instance(*node, depth);
                std::string key = entry ? entry->text : "";
                for (const SchemaNode* leaf : node->keys) {
                    key += entry ? "," + entry->find(leaf->name)->text : "";
                }
                if (entry && seen.insert(key).second) {
                    array.items.push_back(std::move(*entry));
                }
            }
            if (!array.items.empty()) {
                object.add(node->member_name(), std::move(array));
            }
        } else if (auto member = instance(*node, depth)) {
            object.add(node->member_name(), std::move(*member));
        }
    }
}

std::optional<AnyValue> Generator::instance(const SchemaNode& node, unsigned depth)
{
    if (node.is_leaf_or_leaf_list()) {
        return value(node);
    }
    if (node.kind != NodeKind::container && node.kind != NodeKind::list) {
        return std::nullopt;
    }
    AnyValue object = AnyValue::of(Kind::object);
    fill(object, node, depth + 1);
    const bool has_keys = std::all_of(node.keys.begin(), node.keys.end(),
                                      [&](const SchemaNode* key) { return object.find(key->name) != nullptr; });
    return has_keys && (node.presence || !object.items.empty()) ? std::optional{std::move(object)} : std::nullopt;
}

std::optional<AnyValue> Generator::value(const SchemaNode& leaf)
{
    const Type& type = *pick(leaf.members).type;
    const auto text = text_for(type);
    const Lexical form = json_form_of(type);
    if (form == Lexical::json_empty) {
        return json_value("[null]");
    }
    const Kind kind = form == Lexical::json_string   ? Kind::string
                      : form == Lexical::json_number ? Kind::number
                                                     : Kind::boolean;
    return text ? std::optional{AnyValue::of(kind, *text)} : std::nullopt;
}

std::string Generator::number_for(const Type& type)
{
    const bool is_signed = type.base != BaseType::unsigned_integer;
    const auto [low, high] = pick(type.bounds.intervals);
    const std::uint64_t small = is_signed ? Bounds::biased(1) + below(2) : 1 + below(2);
    const std::uint64_t anywhere = high - low == UINT64_MAX ? random_() : low + random_() % (high - low + 1);
    const std::uint64_t number =
        type.bounds.allows(small) && below(3) > 0 ? small : pick(std::array{low, high, anywhere});
    return !is_signed                         ? std::to_string(number)
           : type.base == BaseType::decimal64 ? decimal_text(Bounds::unbiased(number), type.fraction_digits)
                                              : std::to_string(Bounds::unbiased(number));
}

std::optional<std::string> Generator::string_for(const Type& type)
{
    if (type.is_xpath()) {
        return std::nullopt;
    }
    for (int attempt = 0; attempt < 200; ++attempt) {
        const auto text = attempt > 1     ? pick(patterned_strings)
                          : below(5) == 0 ? pick(odd_strings)
                                          : pick(plain_strings);
        if (Value ignored; make_string(type, text, ignored, nullptr)) {
            return std::string{text};
        }
    }
    return std::nullopt;
}

std::optional<std::string> Generator::path()
{
    std::string text;
    for (const SchemaNode* node = &schema_.root(); !node->children.empty() && (text.empty() || below(4) > 0);) {
        node = pick(node->children);
        if (!node->is_config || node->kind == NodeKind::leaf_list) {
            break;
        }
        std::string step = "/" + node->member_name();
        for (const SchemaNode* key : node->keys) {
            const auto chosen = value(*key);
            if (!chosen || contains(chosen->text, "\"")) {
                return std::nullopt;
            }
            step += predicate_text(key->name, chosen->text);
        }
        text += step;
    }
    return text.empty() ? std::nullopt : std::optional{text};
}

std::optional<std::string> Generator::text_for(const Type& type)
{
    std::vector<std::string> names;
    switch (type.base) {
    case BaseType::string:
        return string_for(type);
    case BaseType::boolean:
        return below(2) == 0 ? "true" : "false";
    case BaseType::enumeration:
        return type.labels.empty() ? std::nullopt : std::optional{pick(type.labels).name};
    case BaseType::bits:
        for (const auto& bit : type.labels) {
            if (below(2) == 0) {
                names.push_back(bit.name);
            }
        }
        return fmt::format("{}", fmt::join(names, " "));
    case BaseType::binary: {
        const auto [low, high] =
            type.bounds.intervals.empty() ? std::pair<std::uint64_t, std::uint64_t>{0, 9} : type.bounds.intervals[0];
        std::string bytes(std::min(high, low + below(30)), '\0');
        std::generate(bytes.begin(), bytes.end(), [this] { return static_cast<char>(random_()); });
        return to_base64(bytes);
    }
    case BaseType::identityref:
        for (const auto& identity : schema_.identities) {
            if (identity.enabled && identity.module->implemented && fits_bases(type, identity)) {
                names.push_back(identity.qualified_name);
            }
        }
        return names.empty() ? std::nullopt : std::optional{pick(names)};
    case BaseType::instance_identifier:
        return path();
    case BaseType::empty:
        return "";
    default:
        return number_for(type);
    }
}

void Generator::mutate(AnyValue& document)
{
    constexpr std::string_view wild_values[] = {"0",
                                                "1",
                                                "-1",
                                                "127",
                                                "128",
                                                "255",
                                                "256",
                                                "65536",
                                                "-2147483649",
                                                "4294967296",
                                                "true",
                                                "[null]",
                                                "{}",
                                                R"("")",
                                                R"("1")",
                                                R"("-0")",
                                                R"("+1")",
                                                R"("1.005")",
                                                R"("1.50")",
                                                R"("1.")",
                                                R"("9223372036854775808")",
                                                R"("18446744073709551616")",
                                                R"("true")",
                                                R"("a")",
                                                R"("xa")",
                                                R"("a a")",
                                                R"("b a")",
                                                R"("abcd")",
                                                R"("é€é")",
                                                R"("YQ==")",
                                                R"("YQ=")",
                                                R"("zoo:cat")",
                                                R"("wolf")",
                                                R"("animal")",
                                                R"("/zoo:park")",
                                                R"("/zoo:park/cage")",
                                                R"("/zoo:nothing")",
                                                R"("256.1.1.1")",
                                                R"("2001:DB8:0::1")",
                                                R"("1::2::3")",
                                                R"("2024-01-01")",
                                                R"("red")",
                                                R"("nobody")"};
    std::vector<std::pair<AnyValue*, std::size_t>> places;
    collect_places(document, places);
    if (places.empty()) {
        return;
    }
    const auto [holder, position] = pick(places);
    AnyValue& item = holder->items[position];
    const std::size_t way = below(8);
    if (item.kind == Kind::null) {
        return;
    }
    if (way < 3 && (holder->items.size() > 1 || holder == &document)) {
        erase_item(*holder, position);
    } else if (way == 3 && holder->kind == Kind::array) {
        holder->items.push_back(item.kind == Kind::number ? AnyValue::of(Kind::number, std::to_string(below(100)))
                                                          : item);
    } else if (way == 3) {
        holder->keys[position].text += "x";
    } else if (item.kind != Kind::object && item.kind != Kind::array) {
        item = json_value(fmt::format("[{}]", pick(wild_values))).items[0];
    }
}

bool remove_faulty_part(AnyValue& document, const Diagnostic& error)
{
    const std::string text = json_text(document);
    std::size_t begin = 0;
    for (std::size_t line = 1; line < error.line; ++line) {
        begin = text.find('\n', begin) + 1;
    }
    document = json_value(text);
    std::vector<std::pair<AnyValue*, std::size_t>> places;
    collect_places(document, places);
    const auto found = std::find_if(places.begin(), places.end(), [&](const auto& place) {
        return place.first->items[place.second].offset >= begin;
    });
    if (found == places.end() || error.line <= 1) {
        return false;
    }
    // What is left empty goes too.
    for (auto place = *found; true;) {
        AnyValue* holder = place.first;
        if (holder->items.size() > 1 || holder == &document) {
            erase_item(*holder, place.second);
            return true;
        }
        place = *std::find_if(places.begin(), places.end(),
                              [&](const auto& other) { return &other.first->items[other.second] == holder; });
    }
}

} // namespace yangsmith::test
