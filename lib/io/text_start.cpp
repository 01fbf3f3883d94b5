#include "io/text_start.hpp"

#include "util/text.hpp"

#include <functional>

namespace yangsmith {

StartCheck text_start_check(const Input& input, std::function<void(const Source&)> parse)
{
    return [name = input_name(input.path), parse = std::move(parse)](std::string_view start) {
        if (trim(start.substr(start.size() / 2)).empty()) {
            // What stands before the white space may be right only as the end of the text.
            return;
        }
        // No text may have NUL, in any encoding. So a long string that is cut fails at the cut, not where it opens.
        Buffer bytes{start};
        bytes.fill(4, '\0');
        Source text{name, std::move(bytes)};
        try {
            text.decode_text();
            parse(text);
        } catch (const Error& error) {
            const Diagnostic& fault = error.diagnostic();
            Diagnostic middle;
            text.locate(middle, text.bytes().size() / 2);
            if (std::pair{fault.line, fault.column} < std::pair{middle.line, middle.column}) {
                throw;
            }
        }
    };
}

} // namespace yangsmith
