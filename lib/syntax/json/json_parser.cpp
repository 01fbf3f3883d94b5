#include "syntax/json/json_parser.hpp"

#include "syntax/json/json_cursor.hpp"

#include <algorithm>
#include <numeric>

namespace yangsmith {

static_assert(Source::padding >= simdjson::SIMDJSON_PADDING);

std::string_view JsonCursor::leave_out_long_lists(std::size_t begin, std::size_t end)
{
    left_out_.clear();
    rest_ = {};
    auto lists = find_long_lists(source_, begin, end);
    const std::size_t saved =
        std::accumulate(lists.begin(), lists.end(), std::size_t{0},
                        [](std::size_t sum, const JsonList& list) { return sum + list.close - list.open; });
    // The rest is copied, which must not take more memory than its index would have.
    if (saved <= (end - begin) / 2) {
        return bytes_.substr(begin, end - begin);
    }
    for (JsonList& list : lists) {
        rest_.append(bytes_.substr(begin, list.open + 1 - begin));
        begin = list.close;
        left_out_.push_back({std::move(list), static_cast<Offset>(rest_.size())});
    }
    rest_.append(bytes_.substr(begin, end - begin));
    std::memset(rest_.spare(Source::padding), 0, Source::padding);
    return rest_.view();
}

Offset JsonCursor::offset_from_rest(const char* position) const
{
    const auto at = static_cast<Offset>(position - rest_.view().data());
    const auto after = std::partition_point(left_out_.begin(), left_out_.end(),
                                            [&](const LeftOut& one) { return one.close_in_rest <= at; });
    return after == left_out_.begin() ? static_cast<Offset>(indexed_.first) + at
                                      : std::prev(after)->list.close + (at - std::prev(after)->close_in_rest);
}

const JsonList* JsonCursor::list_at(Offset offset) const
{
    const auto found = std::partition_point(left_out_.begin(), left_out_.end(),
                                            [&](const LeftOut& one) { return one.list.open < offset; });
    return found != left_out_.end() && found->list.open == offset ? &found->list : nullptr;
}

JsonCursor::Value JsonCursor::open(std::size_t begin, std::size_t end)
{
    if (const auto content = trim(bytes_.substr(begin, end - begin));
        !content.starts_with('{') && !content.starts_with('[')) {
        auto error = find_json_error(source_);
        throw Error{error ? std::move(*error)
                          : source_.diagnose_at(static_cast<std::size_t>(content.data() - bytes_.data()),
                                                code::wrong_shape, "the document must be a JSON object")};
    }
    if (indexed_ == std::pair{begin, end}) {
        document_.rewind();
    } else {
        indexed_ = {0, 0};
        const auto text = depth_ == 0 ? leave_out_long_lists(begin, end) : bytes_.substr(begin, end - begin);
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
    } else if (const JsonList* list = type == Type::array ? long_list(value) : nullptr) {
        result.kind = Kind::array;
        JsonCursor inner{source_, depth_ + 1};
        for (const auto [begin, end] : list->entries) {
            auto entry = inner.open(begin, end);
            result.items.push_back(inner.any(entry));
            inner.finish();
        }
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
