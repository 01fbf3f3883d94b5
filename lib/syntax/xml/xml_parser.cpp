#include "syntax/xml/xml_parser.hpp"

#include "syntax/xml/xml_plain.hpp"
#include "syntax/xml/xml_syntax.hpp"
#include "util/text.hpp"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <utility>

namespace yangsmith {
namespace {

// The newest expat has successors for these two calls, and warns of the old ones.

template <typename Parser> std::size_t event_begin(Parser parser)
{
    if constexpr (requires { XML_GetCurrentByteIndex64(parser); }) {
        return static_cast<std::size_t>(XML_GetCurrentByteIndex64(parser));
    } else {
        return static_cast<std::size_t>(XML_GetCurrentByteIndex(parser));
    }
}

template <typename Parser> std::size_t event_size(Parser parser)
{
    if constexpr (requires { XML_GetCurrentByteCount64(parser); }) {
        return static_cast<std::size_t>(XML_GetCurrentByteCount64(parser));
    } else {
        return static_cast<std::size_t>(XML_GetCurrentByteCount(parser));
    }
}

/// Has expat parse all that the short cut for plain XML leaves. The content is parsed inside an element of our own,
/// which allows several top-level elements and rules out a DTD.
class XmlParser {
public:
    XmlParser(const Source& source, std::size_t begin, std::size_t end, XmlStorage& storage)
        : source_{source}
        , builder_{source, static_cast<Offset>(begin), storage}
        , expat_{XML_ParserCreate("UTF-8"), XML_ParserFree}
        , fed_{begin}
        , end_{end}
    {
        if (!expat_) {
            throw std::bad_alloc{};
        }
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(
            expat_.get(),
            [](void* self, const char* name, const char** attributes) {
                guarded(self, [&](XmlParser& parser) { parser.start(name, attributes); });
            },
            [](void* self, const char*) { guarded(self, [](XmlParser& parser) { parser.end(); }); });
        XML_SetProcessingInstructionHandler(expat_.get(), [](void* self, const char* target, const char*) {
            guarded(self, [&](const XmlParser& parser) { parser.instruction(target); });
        });
        XML_SetCharacterDataHandler(expat_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlParser& parser) { parser.characters({text, static_cast<std::size_t>(size)}); });
        });
    }

    const XmlElement& parse(XmlRoute route)
    {
        const XmlElement& root = builder_.open_element(0);
        feed_without_events("<_>");
        // The short cut is tried less and less often where it gets nowhere, as each change of hands takes time.
        for (std::size_t stride = 0; fed_ < end_;) {
            const std::size_t before = fed_;
            if (route == XmlRoute::quickest) {
                take_short_cut();
            }
            stride = fed_ - before >= 64 ? 0 : std::min(2 * stride + 8, cached_block);
            feed_through_tag(stride);
        }
        feed("</_>", true);
        return root;
    }

private:
    static constexpr std::size_t cached_block = 65536;

    /// Afterwards expat is told the start tags that it has missed and that are still open.
    void take_short_cut()
    {
        const std::size_t known = builder_.depth();
        fed_ = read_plain_xml(source_, fed_, end_, known, builder_);
        for (std::size_t level = known + 1; level <= builder_.depth(); ++level) {
            feed_without_events(builder_.written_tag(level));
        }
    }

    /// Feeds at least `stride` bytes, and goes on until expat has just finished a tag.
    void feed_through_tag(std::size_t stride)
    {
        const std::string_view text = source_.bytes().substr(0, end_);
        do {
            const std::size_t until = std::min(text.find('>', fed_ + stride), end_ - 1) + 1;
            has_progress_ = false;
            feed(text.substr(fed_, until - fed_), false);
            // expat reads an unfinished tag or comment again with each block.
            stride = has_progress_ ? std::min(2 * stride + 1, cached_block) : 2 * (until - fed_);
            fed_ = until;
        } while (fed_ < end_ && tag_end_ != fed_);
    }

    void feed_without_events(std::string_view start_tag)
    {
        ++ignored_tags_;
        feed(start_tag, false);
    }

    void feed(std::string_view bytes, bool last)
    {
        origin_ = fed_ - std::exchange(fed_in_all_, fed_in_all_ + bytes.size());
        if (XML_Parse(expat_.get(), bytes.data(), static_cast<int>(bytes.size()), last ? 1 : 0) == XML_STATUS_OK) {
            return;
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        const XML_Error error = XML_GetErrorCode(expat_.get());
        if (error == XML_ERROR_NO_MEMORY) {
            throw std::bad_alloc{};
        }
        source_.require_utf8();
        throw_xml_error(source_, error, position(), end_,
                        builder_.depth() > 0 ? &builder_.open_element(builder_.depth()) : nullptr);
    }

    /// Exceptions must not pass through expat.
    template <typename Action> static void guarded(void* self, Action action)
    {
        auto& parser = *static_cast<XmlParser*>(self);
        parser.has_progress_ = true;
        try {
            if (!parser.failure_) {
                action(parser);
            }
        } catch (...) {
            parser.failure_ = std::current_exception();
            XML_StopParser(parser.expat_.get(), XML_FALSE);
        }
    }

    Offset position() const { return static_cast<Offset>(origin_ + event_begin(expat_.get())); }

    void start(const char* name, const char** attributes)
    {
        if (ignored_tags_ > 0) {
            --ignored_tags_;
            return;
        }
        tag_.name = name;
        tag_.attributes.clear();
        for (; *attributes != nullptr; attributes += 2) {
            tag_.attributes.push_back({attributes[0], attributes[1]});
        }
        tag_.begin = position();
        tag_end_ = tag_.end = tag_.begin + static_cast<Offset>(event_size(expat_.get()));
        builder_.start(text_.view(), tag_);
        text_.clear();
    }

    void characters(std::string_view text)
    {
        if (builder_.depth() == 0 && !trim(text).empty()) {
            throw Error{
                source_.diagnose_at(position() + text.find_first_not_of(" \t\r\n"), code::xml_syntax,
                                    "text stands outside the top-level elements",
                                    "remove it; stray lines are only skipped above an <?xml ...?> declaration")};
        }
        text_.append(text);
    }

    /// Namespaces in XML 1.0 §7.
    void instruction(std::string_view target) const
    {
        if (contains(target, ":")) {
            throw Error{source_.diagnose_at(position(), code::xml_syntax,
                                            "the name of a processing instruction cannot have a colon")};
        }
    }

    void end()
    {
        if (builder_.depth() == 0 && position() < end_) {
            // The input has an end tag with the name of our own element.
            throw_xml_error(source_, XML_ERROR_TAG_MISMATCH, position(), end_, nullptr);
        }
        tag_end_ = position() + event_size(expat_.get());
        builder_.end(text_.view(), position());
        text_.clear();
    }

    const Source& source_;
    XmlBuilder builder_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_;
    std::exception_ptr failure_;
    bool has_progress_ = false;
    /// Offsets in the source: how far it has been read, where the last tag that expat has read ends, and what to add
    /// to expat's own offsets.
    std::size_t fed_;
    std::size_t end_;
    std::size_t tag_end_ = 0;
    std::size_t origin_ = 0;
    std::size_t fed_in_all_ = 0;
    /// Start tags that expat has been fed, and that the builder has already.
    std::size_t ignored_tags_ = 0;
    XmlTag tag_;
    Buffer text_;
};

} // namespace

const XmlElement& parse_xml(const Source& source, std::string_view content, XmlStorage& storage, XmlRoute route)
{
    const auto begin = static_cast<std::size_t>(content.data() - source.bytes().data());
    return XmlParser{source, begin, begin + content.size(), storage}.parse(route);
}

} // namespace yangsmith
