#pragma once

#include "syntax/any_value.hpp"
#include "syntax/json/json_lists.hpp"
#include "syntax/json/json_syntax.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <simdjson.h>

namespace yangsmith {

/// simdjson's On-Demand parser over a Source, with offsets, and with every failure thrown as a located Error.
/// Long lists are left out of what simdjson gets, and a second cursor opens their entries one by one. So each entry is
/// indexed while it is in the processor's cache, and on the thread that reads it.
/// This header is slow to compile; what only needs a whole value uses syntax/json/json_parser.hpp.
class JsonCursor {
public:
    using Value = simdjson::ondemand::value;
    using Field = simdjson::ondemand::field;
    using Type = simdjson::ondemand::json_type;

    /// `depth` is that of what will be opened, within its document.
    explicit JsonCursor(const Source& source, unsigned depth = 0)
        : source_{source}
        , bytes_{source.bytes()}
        , depth_{depth}
    {
    }

    unsigned depth() const { return depth_; }

    /// The object or array that fills the bytes from `begin` to `end`.
    Value open(std::size_t begin, std::size_t end);
    /// Throws if anything follows the value that was opened and read.
    void finish();

    template <typename T> T take(simdjson::simdjson_result<T> result) const
    {
        if (result.error() != simdjson::SUCCESS) {
            throw_json_error(source_);
        }
        return std::move(result).value_unsafe();
    }

    /// The same without the copy, which stalls the processor on the paths that every node takes.
    template <typename T> T& in_place(simdjson::simdjson_result<T>& result) const
    {
        if (result.error() != simdjson::SUCCESS) {
            throw_json_error(source_);
        }
        return result.value_unsafe();
    }

    Offset offset_of(const char* position) const
    {
        return left_out_.empty() ? static_cast<Offset>(position - bytes_.data()) : offset_from_rest(position);
    }
    Offset offset_of(Value& value) const { return offset_of(value.raw_json_token().data()); }
    Offset offset_of(const Field& field) const { return offset_of(field.key().raw() - 1); }

    /// Whether `text` is a piece of the source. If not, it lasts only until the next `open`.
    bool in_source(std::string_view text) const
    {
        return static_cast<std::size_t>(text.data() - bytes_.data()) < bytes_.size();
    }

    /// Calls `visit(field)` for each member, until it returns false.
    template <typename Visit> [[gnu::always_inline]] void fields(Value& object, Visit visit)
    {
        const Nesting nesting{*this};
        for (auto result : take(object.get_object())) {
            if (!visit(in_place(result))) {
                return;
            }
        }
    }

    /// To be asked once, and after `offset_of`.
    std::string_view name_of(Field& field) const
    {
        const char* begin = field.key().raw();
        const char* end = quote_or_backslash(begin);
        return *end == '"' ? std::string_view{begin, end} : take(field.unescaped_key());
    }

    /// Calls `visit(name, offset of the name, value)` for each member, until it returns false.
    template <typename Visit> void members(Value& object, Visit visit)
    {
        fields(object, [&](Field& field) {
            const Offset offset = offset_of(field);
            return visit(name_of(field), offset, field.value());
        });
    }

    /// What has been left out of this array, or null.
    const JsonList* long_list(Value& array) const { return left_out_.empty() ? nullptr : list_at(offset_of(array)); }

    /// Calls `visit(value)` for each item, until it returns false. Not for a `long_list`.
    template <typename Visit> void items(Value& array, Visit visit)
    {
        const Nesting nesting{*this};
        for (auto result : take(array.get_array())) {
            if (!visit(in_place(result))) {
                return;
            }
        }
    }

    [[gnu::always_inline]] std::string_view string(Value& value)
    {
        const char* begin = value.raw_json_token().data() + 1;
        const char* end = quote_or_backslash(begin);
        if (*end != '"') {
            return take(value.get_string());
        }
        take(value.get_raw_json_string());
        return {begin, end};
    }

    /// The text of a number, true, false or null, as a piece of the source.
    [[gnu::always_inline]] std::string_view literal(Value& value)
    {
        const auto token = trim_token(value);
        if (token != "true" && token != "false" && token != "null" && !is_small_natural(token) &&
            !is_json_number(token)) {
            throw_json_error(source_);
        }
        return {bytes_.data() + offset_of(token.data()), token.size()};
    }

    /// The offset past the object that has just been read.
    Offset end_of_last_value();

    AnyValue any(Value& value);
    /// Passes over an object, and gives the offset of its end. Its syntax is not fully checked.
    Offset skip_object(Value& object);

private:
    class Nesting {
    public:
        explicit Nesting(JsonCursor& cursor) : depth_{cursor.depth_}
        {
            if (++depth_ > limits::nesting) {
                throw_json_error(cursor.source_);
            }
        }
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --depth_; }

    private:
        unsigned& depth_;
    };

    struct LeftOut {
        JsonList list;
        /// Where its closing bracket is in `rest_`.
        Offset close_in_rest;
    };

    /// Gives what is to be indexed, which is followed by padding.
    std::string_view leave_out_long_lists(std::size_t begin, std::size_t end);
    Offset offset_from_rest(const char* position) const;
    const JsonList* list_at(Offset offset) const;

    /// For the inside of a string, which simdjson has found to end. Reads ahead into the padding.
    [[gnu::always_inline]] static const char* quote_or_backslash(const char* text)
    {
        for (;; text += sizeof(Word)) {
            const Word word = load_word(text);
            if (const Word found = bytes_equal(word, '"') | bytes_equal(word, '\\')) {
                return text + first_marked(found);
            }
        }
    }

    static bool is_small_natural(std::string_view token)
    {
        bool fits = !token.empty() && token.size() <= 4 && token[0] != '0';
        for (std::size_t i = 0; fits && i < token.size(); ++i) {
            fits = is_digit(token[i]);
        }
        return fits;
    }

    static std::string_view trim_token(Value& value)
    {
        auto token = value.raw_json_token();
        while (!token.empty() && is_space(token.back())) {
            token.remove_suffix(1);
        }
        return token;
    }

    const Source& source_;
    std::string_view bytes_;
    simdjson::ondemand::parser parser_;
    simdjson::ondemand::document document_;
    std::pair<std::size_t, std::size_t> indexed_{0, 0};
    std::vector<LeftOut> left_out_;
    /// The text without those, if there are any.
    Buffer rest_;
    unsigned depth_;
};

} // namespace yangsmith
