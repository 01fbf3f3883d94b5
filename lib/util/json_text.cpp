#include "util/json_text.hpp"

#include <fmt/format.h>

namespace yangsmith {

std::string json_text(const Json& document)
{
    const std::string text = document.dump(2, ' ', false, Json::error_handler_t::replace);
    std::string safe;
    for (std::size_t at = 0; at < text.size(); ++at) {
        // JSON allows DEL and U+0080 to U+009F as they are, but a terminal would act on them.
        const bool is_c1 = text[at] == '\xC2' && static_cast<unsigned char>(text[at + 1]) < 0xA0;
        if (is_c1 || text[at] == '\x7F') {
            at += is_c1 ? 1 : 0;
            safe += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[at]));
        } else {
            safe += text[at];
        }
    }
    return safe += '\n';
}

void add_if_any(Json& object, const std::string& name, Json value)
{
    if (value.is_string() ? !value.get_ref<const std::string&>().empty() : !value.empty()) {
        object[name] = std::move(value);
    }
}

} // namespace yangsmith
