#include "base/json_parser.hpp"

#include "base/json_cursor.hpp"

namespace yangsmith {

static_assert(Source::padding >= simdjson::SIMDJSON_PADDING);

JsonCursor::Value JsonCursor::open(std::size_t begin, std::size_t end)
{
    const auto text = source_.bytes().substr(begin, end - begin);
    if (const auto content = trim(text); !content.starts_with('{') && !content.starts_with('[')) {
        auto error = find_json_error(source_);
        throw Error{error ? std::move(*error)
                          : source_.diagnose_at(offset_of(content.data()), code::wrong_shape,
                                                "the document must be a JSON object")};
    }
    if (indexed_ == std::pair{begin, end}) {
        document_.rewind();
    } else {
        indexed_ = {0, 0};
        auto document = parser_.iterate(text, text.size() + Source::padding);
        if (document.error() == simdjson::MEMALLOC) {
            throw std::bad_alloc{};
        }
        document_ = take(std::move(document));
        indexed_ = {begin, end};
    }
    return take(document_.get_value());
}

void JsonCursor::finish()
{
    if (document_.current_location().error() != simdjson::OUT_OF_BOUNDS) {
        throw_json_error(source_);
    }
}

Offset JsonCursor::skip_object(Value& object)
{
    take(take(object.get_object()).raw_json());
    return end_of_last_value();
}

Offset JsonCursor::end_of_last_value()
{
    const char* next = nullptr;
    const std::size_t limit =
        document_.current_location().get(next) == simdjson::SUCCESS ? offset_of(next) : indexed_.second;
    return static_cast<Offset>(source_.bytes().find_last_not_of(" \t\r\n", limit - 1) + 1);
}

AnyValue JsonCursor::any(Value& value)
{
    using Kind = AnyValue::Kind;
    AnyValue result;
    result.offset = offset_of(value);
    const Type type = take(value.type());
    if (type == Type::object) {
        result.kind = Kind::object;
        members(value, [&](std::string_view name, Offset offset, Value& member) {
            result.keys.push_back(AnyValue::of(Kind::string, std::string{name}, offset));
            result.items.push_back(any(member));
            return true;
        });
    } else if (type == Type::array) {
        result.kind = Kind::array;
        items(value, [&](Value& item) {
            result.items.push_back(any(item));
            return true;
        });
    } else if (type == Type::string) {
        result.kind = Kind::string;
        result.text = string(value);
    } else {
        result.kind = type == Type::number ? Kind::number : type == Type::boolean ? Kind::boolean : Kind::null;
        result.text = literal(value);
    }
    return result;
}

AnyValue parse_json(const Source& source)
{
    JsonCursor cursor{source};
    auto root = cursor.open(0, source.bytes().size());
    AnyValue value = cursor.any(root);
    cursor.finish();
    return value;
}

} // namespace yangsmith
