#include "syntax/xml/xml_plain.hpp"

#include "util/text.hpp"
#include "util/words.hpp"

#include <algorithm>
#include <array>

namespace yangsmith {
namespace {

/// By the byte: 2 for what can start a name, 1 for what can only continue one.
constexpr auto xml_name_bytes = [] {
    std::array<std::uint8_t, 256> kinds{};
    for (const char c : std::string_view{"-.0123456789"}) {
        kinds[c] = 1;
    }
    for (char c = 'a'; c <= 'z'; ++c) {
        kinds[c] = kinds[c - 'a' + 'A'] = 2;
    }
    kinds['_'] = kinds[':'] = 2;
    return kinds;
}();

/// Every scan ends at the zero bytes behind the source, if not before.
class PlainXml {
public:
    PlainXml(const Source& source, std::size_t end, std::size_t floor, XmlBuilder& builder)
        : base_{source.bytes().data()}
        , end_{base_ + end}
        , floor_{floor}
        , builder_{builder}
    {
    }

    std::size_t read_from(std::size_t offset)
    {
        const char* done = base_ + offset;
        while (const char* next = text_and_tag(done)) {
            done = next;
        }
        return offset_of(done);
    }

private:
    Offset offset_of(const char* at) const { return static_cast<Offset>(at - base_); }

    static const char* after_space(const char* at)
    {
        while (is_space(*at)) {
            ++at;
        }
        return at;
    }

    static const char* after_indentation(const char* at)
    {
        for (at += *at == '\r' ? 1 : 0; *at == '\n' || *at == ' ';) {
            at += 1 + first_marked(load_word(at + 1) ^ (each_byte * ' '));
        }
        return after_space(at);
    }

    static const char* after_name(const char* at)
    {
        const auto kind = [](char c) { return xml_name_bytes[static_cast<unsigned char>(c)]; };
        for (const bool is_name = kind(*at) == 2; is_name && kind(*at) != 0;) {
            ++at;
        }
        return at;
    }

    /// Up to `stop`, or anything that has a meaning in text or in a value.
    static const char* after_characters(const char* at, char stop)
    {
        for (;; at += sizeof(Word)) {
            const Word word = load_word(at);
            if (const Word found = bytes_unprintable(word) | bytes_equal(word, '<') | bytes_equal(word, '&') |
                                   bytes_equal(word, stop)) {
                return at + first_marked(found);
            }
        }
    }

    /// Gives the place behind the tag, or null.
    const char* text_and_tag(const char* begin)
    {
        const char* tag = after_indentation(begin);
        const bool is_blank = *tag == '<';
        tag = is_blank ? tag : after_characters(begin, '>');
        if (*tag != '<' || (!is_blank && builder_.depth() == 0)) {
            return nullptr;
        }
        if (tag[1] != '/') {
            return start_tag(is_blank ? "" : std::string_view{begin, tag}, tag);
        }
        // White space is kept only in an element without children, where line ends would have to be normalised.
        const bool has_children = builder_.open_element(builder_.depth()).first_child != nullptr;
        const auto text = is_blank && has_children ? "" : std::string_view{begin, tag};
        return is_blank && contains(text, "\r") ? nullptr : end_tag(text, tag);
    }

    const char* start_tag(std::string_view text, const char* begin)
    {
        tag_.name = {begin + 1, after_name(begin + 1)};
        tag_.attributes.clear();
        const char* at = begin + 1 + tag_.name.size();
        while (at != nullptr && is_space(*at)) {
            at = after_space(at);
            at = *at == '>' || *at == '/' ? at : attribute(at);
        }
        const bool is_empty = at != nullptr && *at == '/';
        at += is_empty ? 1 : 0;
        if (tag_.name.empty() || at == nullptr || *at != '>' || ++at > end_) {
            return nullptr;
        }
        tag_.begin = offset_of(begin);
        tag_.end = offset_of(at);
        builder_.start(text, tag_);
        if (is_empty) {
            builder_.end("", tag_.end);
        }
        return at;
    }

    const char* attribute(const char* begin)
    {
        // Each is compared with those before it.
        constexpr std::size_t most = 16;
        const char* equals = after_name(begin);
        const std::string_view name{begin, equals};
        const auto is_same = [&](const XmlTag::Attribute& other) { return other.name == name; };
        if (name.empty() || *equals != '=' || (equals[1] != '"' && equals[1] != '\'') ||
            tag_.attributes.size() == most || std::any_of(tag_.attributes.begin(), tag_.attributes.end(), is_same)) {
            return nullptr;
        }
        const char* close = after_characters(equals + 2, equals[1]);
        tag_.attributes.push_back({name, {equals + 2, close}});
        return *close == equals[1] ? close + 1 : nullptr;
    }

    const char* end_tag(std::string_view text, const char* begin)
    {
        const std::string_view name = builder_.innermost_name();
        if (builder_.depth() <= floor_ || end_ - begin < std::ssize(name) + 3 || begin[name.size() + 2] != '>' ||
            !same_bytes({begin + 2, name.size()}, name)) {
            return nullptr;
        }
        builder_.end(text, offset_of(begin));
        return begin + name.size() + 3;
    }

    const char* base_;
    const char* end_;
    std::size_t floor_;
    XmlBuilder& builder_;
    XmlTag tag_;
};

} // namespace

std::size_t read_plain_xml(const Source& source, std::size_t at, std::size_t end, std::size_t floor,
                           XmlBuilder& builder)
{
    return PlainXml{source, end, floor, builder}.read_from(at);
}

} // namespace yangsmith
