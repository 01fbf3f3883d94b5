#pragma once

#include "base/any_value.hpp"
#include "base/buffer.hpp"

#include <string_view>

namespace yangsmith {

/// Appends `text` as a JSON string. Control characters are escaped, those above 0x7E too.
void append_json_string(Buffer& out, std::string_view text);

/// Writes JSON piece by piece, placing the commas and the indentation.
class JsonPrinter {
public:
    JsonPrinter(Buffer& out, bool compact) : out_{out}, compact_{compact} {}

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
    void plain_key(std::string_view name)
    {
        plain_string(name);
        after_key();
    }

    void string(std::string_view text)
    {
        separate();
        append_json_string(out_, text);
    }
    void plain_string(std::string_view text)
    {
        separate();
        out_.push('"');
        out_.append(text);
        out_.push('"');
    }
    /// A number, true, false or null.
    void literal(std::string_view text)
    {
        separate();
        out_.append(text);
    }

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

    void new_line()
    {
        if (!compact_) {
            out_.push('\n');
            out_.fill(2 * depth_, ' ');
        }
    }
    void separate()
    {
        if (place_ == Place::later_item) {
            out_.push(',');
        }
        if (place_ != Place::document_or_value) {
            new_line();
        }
        place_ = Place::later_item;
    }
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
        separate();
        out_.push(bracket);
        ++depth_;
        place_ = Place::first_item;
    }
    void close(char bracket)
    {
        --depth_;
        if (place_ != Place::first_item) {
            new_line();
        }
        out_.push(bracket);
        place_ = Place::later_item;
    }

    Buffer& out_;
    bool compact_;
    std::size_t depth_ = 0;
    Place place_ = Place::document_or_value;
};

} // namespace yangsmith
