#include "syntax/cbor/diag_printer.hpp"

#include "syntax/json/json_printer.hpp"
#include "util/binary_text.hpp"

#include <fmt/format.h>

#include <utility>

namespace yangsmith {
namespace {

class DiagPrinter {
public:
    DiagPrinter(const DiagComments& comments, Buffer& out) : comments_{comments}, out_{out} {}

    void item(const AnyValue& value)
    {
        using Kind = AnyValue::Kind;
        if (const auto comment = comments_.find(value.offset); comment != comments_.end()) {
            pending_.append(pending_.empty() ? "" : " ").append(comment->second);
        }
        if (value.kind == Kind::array || value.kind == Kind::object) {
            container(value);
        } else if (value.kind == Kind::string) {
            append_json_string(out_, value.text);
        } else if (value.kind == Kind::bytes) {
            out_.append(fmt::format("h'{}'", to_hex(value.text)));
        } else if (value.kind == Kind::tag) {
            out_.append(fmt::format("{}(", value.number));
            item(value.items[0]);
            out_.push(')');
        } else if (value.kind == Kind::simple) {
            out_.append(value.number == 23 ? "undefined" : fmt::format("simple({})", value.number));
        } else {
            out_.append(value.kind == Kind::null ? "null" : value.text);
        }
    }

    void end_line()
    {
        if (!pending_.empty()) {
            constexpr std::size_t comment_column = 40;
            out_.fill(comment_column - std::min(out_.size() - line_begin_, comment_column - 2), ' ');
            out_.append(fmt::format("/ {} /", std::exchange(pending_, "")));
        }
        out_.push('\n');
        line_begin_ = out_.size();
        out_.fill(2 * depth_, ' ');
    }

private:
    void container(const AnyValue& value)
    {
        const bool is_map = value.kind == AnyValue::Kind::object;
        const bool on_lines = !value.items.empty() && (is_map || value.items[0].kind == AnyValue::Kind::object);
        out_.push(is_map ? '{' : '[');
        ++depth_;
        for (std::size_t i = 0; i < value.items.size(); ++i) {
            out_.append(i == 0 ? "" : on_lines ? "," : ", ");
            if (on_lines) {
                end_line();
            }
            if (is_map) {
                item(value.keys[i]);
                out_.append(": ");
            }
            item(value.items[i]);
        }
        --depth_;
        if (on_lines) {
            end_line();
        }
        out_.push(is_map ? '}' : ']');
    }

    const DiagComments& comments_;
    Buffer& out_;
    std::size_t depth_ = 0;
    std::size_t line_begin_ = 0;
    std::string pending_;
};

} // namespace

void print_diag(const AnyValue& value, const DiagComments& comments, Buffer& out, bool has_next)
{
    DiagPrinter printer{comments, out};
    printer.item(value);
    out.append(has_next ? "," : "");
    printer.end_line();
}

} // namespace yangsmith
