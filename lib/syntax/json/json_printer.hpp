#pragma once

#include "syntax/any_value.hpp"
#include "util/buffer.hpp"
#include "util/words.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

namespace yangsmith {

/// Appends `text` as a JSON string. Control characters are escaped, those above 0x7E too.
void append_json_string(Buffer& out, std::string_view text);

/// Writes JSON piece by piece, placing the commas and the indentation.
class JsonPrinter {
public:
    JsonPrinter(Buffer& out, bool compact) : out_{out}, compact_{compact} {}

    Buffer& out() { return out_; }
    /// One that goes on from here in another buffer.
    JsonPrinter continued_in(Buffer& apart) const
    {
        JsonPrinter printer{apart, compact_};
        printer.depth_ = depth_;
        printer.place_ = place_;
        return printer;
    }

    void begin_object() { open('{'); }
    void end_object() { close('}'); }
    void begin_array() { open('['); }
    void end_array() { close(']'); }

    void key(std::string_view name)
    {
        string(name);
        after_key();
    }
    /// For a name in which nothing needs escaping.
    [[gnu::always_inline]] void plain_key(std::string_view name)
    {
        char* place = start_item(name.size() + 4);
        *place++ = '"';
        place = copy_bytes(name, place);
        std::copy_n("\": ", 3, place);
        end_item(place + (compact_ ? 2 : 3));
        place_ = Place::document_or_value;
    }

    void string(std::string_view text);
    void plain_string(std::string_view text)
    {
        char* place = start_item(text.size() + 2);
        *place++ = '"';
        place = copy_bytes(text, place);
        *place++ = '"';
        end_item(place);
    }
    /// A number, true, false or null.
    void literal(std::string_view text) { end_item(copy_bytes(text, start_item(text.size()))); }

    void member(std::string_view name, std::string_view text)
    {
        key(name);
        string(text);
    }
    void number(std::string_view name, std::uint64_t value)
    {
        key(name);
        literal(std::to_string(value));
    }
    void boolean(std::string_view name, bool value)
    {
        key(name);
        literal(value ? "true" : "false");
    }
    /// A member whose value is an object that `fill` writes the members of.
    template <typename Fill> void object(std::string_view name, Fill fill)
    {
        key(name);
        object(fill);
    }
    template <typename Fill> void object(Fill fill)
    {
        begin_object();
        fill();
        end_object();
    }
    /// A member whose value is an array, with an item that `write` writes for each of `items`.
    template <typename Items, typename Write> void array(std::string_view name, const Items& items, Write write)
    {
        key(name);
        begin_array();
        for (const auto& item : items) {
            write(item);
        }
        end_array();
    }
    template <typename Items> void strings(std::string_view name, const Items& items)
    {
        array(name, items, [this](std::string_view item) { string(item); });
    }

    /// `value` must hold only what JSON has.
    void any(const AnyValue& value);

private:
    enum class Place { document_or_value, first_item, later_item };

    /// Writes what goes before an item, and gives the place for up to `size` bytes of it. One step for all of this is
    /// much faster than one for each byte.
    [[gnu::always_inline]] char* start_item(std::size_t size)
    {
        constexpr std::size_t stride = 16;
        const std::size_t indent = 2 * depth_;
        const Place before = std::exchange(place_, Place::later_item);
        const bool breaks_line = before != Place::document_or_value && !compact_;
        char* place = out_.spare(size + indent + stride + 2);
        *place = ',';
        place += before == Place::later_item ? 1 : 0;
        if (breaks_line) {
            *place++ = '\n';
            for (std::size_t at = 0; at < indent; at += stride) {
                std::memset(place + at, ' ', stride);
            }
            place += indent;
        }
        return place;
    }
    void end_item(const char* end) { out_.commit(static_cast<std::size_t>(end - out_.data()) - out_.size()); }
    void separate() { end_item(start_item(0)); }
    void after_key()
    {
        out_.push(':');
        if (!compact_) {
            out_.push(' ');
        }
        place_ = Place::document_or_value;
    }
    void open(char bracket)
    {
        char* place = start_item(1);
        *place = bracket;
        end_item(place + 1);
        ++depth_;
        place_ = Place::first_item;
    }

    /// The bracket is placed like an item that has no comma before it.
    void close(char bracket)
    {
        --depth_;
        place_ = place_ == Place::first_item ? Place::document_or_value : Place::first_item;
        char* place = start_item(1);
        *place = bracket;
        end_item(place + 1);
    }

    Buffer& out_;
    bool compact_;
    std::size_t depth_ = 0;
    Place place_ = Place::document_or_value;
};

} // namespace yangsmith
