#include "util/text_encoding.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <memory>

namespace yangsmith {
namespace {

using namespace std::string_view_literals;

std::string declared_xml_encoding(std::string_view text)
{
    text = text.substr(0, 200);
    const auto attribute = text.substr(0, text.find("?>")).find("encoding");
    if (!text.starts_with("<?xml") || attribute == std::string_view::npos) {
        return {};
    }
    const auto pieces = split(text.substr(attribute), "\"'");
    const std::string name = pieces.size() > 1 && is_identifier(pieces[1]) ? lower_case(pieces[1]) : "";
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says: the file was converted since.
    return name.starts_with("utf") ? "" : name;
}

/// Whether the first bytes are zero exactly where `shape` has a 0, and ASCII text elsewhere.
bool has_zero_pattern(std::string_view bytes, std::string_view shape)
{
    return bytes.size() >= shape.size() &&
           std::equal(shape.begin(), shape.end(), bytes.begin(), [](char wanted, char c) {
               return wanted == '0' ? c == 0 : is_space(c) || (c >= ' ' && c <= '~');
           });
}

} // namespace

AnnouncedEncoding announced_encoding(std::string_view bytes)
{
    constexpr std::pair<std::string_view, std::string_view> marks[] = {{"\xEF\xBB\xBF", ""},
                                                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                       {"\xFF\xFE", "UTF-16LE"},
                                                                       {"\xFE\xFF", "UTF-16BE"}};
    for (const auto& [mark, name] : marks) {
        if (bytes.starts_with(mark)) {
            return {std::string{name}, mark.size()};
        }
    }
    constexpr std::pair<std::string_view, std::string_view> shapes[] = {
        {"x000x000", "UTF-32LE"}, {"000x000x", "UTF-32BE"}, {"x0x0", "UTF-16LE"}, {"0x0x", "UTF-16BE"}};
    for (const auto& [shape, name] : shapes) {
        if (has_zero_pattern(bytes, shape)) {
            return {std::string{name}, 0};
        }
    }
    return {declared_xml_encoding(bytes), 0};
}

Transcoded to_utf8(std::string_view bytes, const std::string& encoding)
{
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        if (errno == ENOMEM) {
            throw std::bad_alloc{};
        }
        return {Transcoded::Outcome::unknown_encoding, {}};
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, iconv_close};
    Transcoded result;
    char* in = const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    while (in_left > 0) {
        char block[16384];
        char* out = block;
        std::size_t out_left = sizeof block;
        const bool stuck = iconv(converter.get(), &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
        result.text.append(block, out);
        if (stuck) {
            result.outcome = Transcoded::Outcome::malformed;
            break;
        }
    }
    return result;
}

} // namespace yangsmith
