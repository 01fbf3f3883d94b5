#include "base/xml_document.hpp"

#include "base/hash.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>

namespace yangsmith {

std::optional<std::string_view> XmlScope::resolve(std::string_view prefix) const
{
    for (const XmlScope* scope = this; scope != nullptr; scope = scope->outer) {
        for (const auto& [bound, uri] : scope->bindings) {
            if (bound == prefix) {
                return uri;
            }
        }
    }
    return std::nullopt;
}

const XmlElement* XmlElement::child(std::string_view local) const
{
    const XmlElement* element = first_child;
    while (element != nullptr && element->name->local != local) {
        element = element->next;
    }
    return element;
}

std::string_view XmlElement::child_text(std::string_view local) const
{
    const XmlElement* element = child(local);
    return element != nullptr ? trim(element->text) : "";
}

std::optional<std::size_t> find_xml_declaration(std::string_view text)
{
    const std::string_view head = text.substr(0, 4096);
    const std::size_t at = head.find("<?xml");
    if (at == std::string_view::npos || at + 5 >= text.size() || !is_space(text[at + 5])) {
        return std::nullopt;
    }
    const std::size_t before = head.substr(0, at).find_last_not_of(" \t");
    return before == std::string_view::npos || is_space(head[before]) ? std::optional{at} : std::nullopt;
}

/// Fills an XmlDocument from expat's events. The content is parsed inside an element of our own, which allows several
/// top-level elements and rules out a DTD. Namespaces are resolved here, as values need the prefixes too.
class XmlParser {
public:
    XmlParser(const Source& source, XmlDocument& document)
        : source_{source}
        , document_{document}
        , expat_{XML_ParserCreate("UTF-8"), XML_ParserFree}
    {
        if (!expat_) {
            throw std::bad_alloc{};
        }
        document_.scopes_.push_back({nullptr, {{"", ""}, {"xml", "http://www.w3.org/XML/1998/namespace"}}});
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(
            expat_.get(),
            [](void* self, const char* name, const char** attributes) {
                guarded(self, [&](XmlParser& parser) { parser.start(name, attributes); });
            },
            [](void* self, const char*) { guarded(self, [](XmlParser& parser) { parser.end(); }); });
        XML_SetCharacterDataHandler(expat_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlParser& parser) { parser.characters({text, static_cast<std::size_t>(size)}); });
        });
    }

    void parse()
    {
        const std::string_view content = without_framing();
        begin_ = static_cast<std::size_t>(content.data() - source_.bytes().data());
        end_ = begin_ + content.size();
        feed(wrapper, false);
        constexpr std::size_t block = std::size_t{1} << 20U;
        for (std::size_t at = 0; at < content.size(); at += block) {
            feed(content.substr(at, block), false);
        }
        feed("</_>", true);
    }

private:
    static constexpr std::string_view wrapper = "<_>";

    struct Open {
        XmlElement* element;
        XmlElement* last_child;
        std::string mixed_text;
    };

    /// Exceptions must not pass through expat.
    template <typename Action> static void guarded(void* self, Action action)
    {
        auto& parser = *static_cast<XmlParser*>(self);
        try {
            if (!parser.failure_) {
                action(parser);
            }
        } catch (...) {
            parser.failure_ = std::current_exception();
            XML_StopParser(parser.expat_.get(), XML_FALSE);
        }
    }

    [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {}) const
    {
        throw Error{source_.diagnose_at(offset, code::xml_syntax, std::move(message), std::move(hint))};
    }

    /// The text without the declaration, and without what a terminal or a NETCONF channel left around it.
    std::string_view without_framing()
    {
        std::string_view text = source_.bytes();
        const auto skip = [&](std::string_view stray, std::string message) {
            const auto offset = static_cast<std::size_t>(stray.data() - source_.bytes().data());
            document_.warnings_.push_back(source_.diagnose_at(offset, code::stray_text, std::move(message)));
        };
        if (const auto declaration = find_xml_declaration(text)) {
            const auto above = trim(text.substr(0, *declaration));
            // Markup above a declaration is another document, or has the declaration as its text.
            if (!contains(above, "</") && !contains(above, "/>") && !contains(above, "<![CDATA[") &&
                (!contains(above, "<!--") || above.ends_with("-->"))) {
                if (!above.empty()) {
                    skip(above, "skipped the text above the XML declaration");
                }
                const auto close = text.find("?>", *declaration);
                if (close == std::string_view::npos ||
                    contains(text.substr(*declaration + 1, close - *declaration), "<")) {
                    fail(*declaration, "the XML declaration does not end");
                }
                text.remove_prefix(close + 2);
            }
        }
        constexpr std::string_view delimiter = "]]>]]>";
        if (const auto content = trim(text); content.ends_with(delimiter)) {
            skip(content.substr(content.size() - delimiter.size()), "skipped the NETCONF end-of-message mark");
            text = content.substr(0, content.size() - delimiter.size());
        }
        return text;
    }

    Offset position() const
    {
        const auto index = static_cast<std::size_t>(XML_GetCurrentByteIndex(expat_.get()));
        return static_cast<Offset>(begin_ + std::max(index, wrapper.size()) - wrapper.size());
    }

    void feed(std::string_view bytes, bool last)
    {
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
        explain(error, position());
    }

    [[noreturn]] void explain(XML_Error error, std::size_t at) const
    {
        const std::string_view text = source_.bytes();
        const XmlElement* open = open_.size() > 1 ? open_.back().element : nullptr;
        const std::size_t tag = text.rfind('<', at);
        if (at >= end_ || error == XML_ERROR_UNCLOSED_TOKEN || error == XML_ERROR_UNCLOSED_CDATA_SECTION) {
            fail(text.find_last_not_of(" \t\r\n", end_ - 1) + 1,
                 open != nullptr ? fmt::format("the input ends inside <{}> of {}", open->name->local,
                                               source_.describe(open->offset))
                                 : "the input ends inside a tag",
                 "the file is cut off, or an end tag is missing");
        }
        if (tag != std::string_view::npos && lower_case(text.substr(tag, 9)) == "<!doctype") {
            fail(tag, "a document type declaration is not allowed",
                 "remove it; entities are never expanded (RFC 6241 §3.2)");
        }
        if (error == XML_ERROR_TAG_MISMATCH) {
            fail(tag, open != nullptr ? fmt::format("this end tag does not close <{}> of {}", open->name->local,
                                                    source_.describe(open->offset))
                                      : "this end tag closes nothing");
        }
        if (error == XML_ERROR_MISPLACED_XML_PI ||
            contains(text.substr(at - std::min<std::size_t>(at, 2), 8), "]]>]]>")) {
            fail(at, "a second XML document starts here", "put each message in a file of its own");
        }
        fail(at,
             fmt::format("the XML is not well-formed: {}",
                         error == XML_ERROR_INVALID_TOKEN ? "unexpected character" : XML_ErrorString(error)),
             "in text, write & as &amp; and < as &lt;; attribute values need plain quotes");
    }

    std::string_view intern(std::string_view text)
    {
        auto found = interned_.find(text);
        if (found == interned_.end()) {
            found = interned_.emplace(text, document_.text_.keep(text)).first;
        }
        return found->second;
    }

    std::string_view uri_of(const XmlScope& scope, std::string_view prefix) const
    {
        const auto uri = scope.resolve(prefix);
        if (!uri) {
            fail(position(), fmt::format("the prefix {} is not declared", quote(prefix)),
                 fmt::format("add xmlns:{}=\"...\"", prefix));
        }
        return *uri;
    }

    /// Equal declarations in one outer scope share a scope: every entry of a long list repeats them.
    const XmlScope* scope_for(const XmlScope* outer, const char** attributes)
    {
        XmlScope scope{outer, {}};
        key_.clear();
        for (; *attributes != nullptr; attributes += 2) {
            if (const auto [first, prefix] = cut(attributes[0], ':'); first == "xmlns") {
                scope.bindings.emplace_back(prefix, attributes[1]);
                key_.append(prefix).append(1, '\0').append(attributes[1]).append(1, '\0');
            }
        }
        if (scope.bindings.empty()) {
            return outer;
        }
        key_ += std::to_string(reinterpret_cast<std::uintptr_t>(outer));
        auto& shared = scopes_[key_];
        if (shared == nullptr) {
            for (auto& [prefix, uri] : scope.bindings) {
                prefix = intern(prefix);
                uri = intern(uri);
            }
            shared = &document_.scopes_.emplace_back(std::move(scope));
        }
        return shared;
    }

    const XmlName* name_for(const XmlScope& scope, std::string_view tag)
    {
        const auto [prefix, local] = split_prefix(tag);
        const std::string_view uri = uri_of(scope, prefix);
        // Namespaces are interned, so the address stands for the text.
        const auto address = uri.empty() ? 0 : reinterpret_cast<std::uintptr_t>(uri.data());
        key_.assign(reinterpret_cast<const char*>(&address), sizeof address).append(local);
        auto& name = names_[key_];
        if (name == nullptr) {
            name = &document_.names_.emplace_back(XmlName{uri, intern(local), document_.names_.size()});
        }
        return name;
    }

    void add_attributes(XmlElement& element, const char** attributes)
    {
        std::vector<XmlAttribute> kept;
        for (; *attributes != nullptr; attributes += 2) {
            if (cut(attributes[0], ':').first != "xmlns") {
                const auto [prefix, local] = split_prefix(attributes[0]);
                kept.push_back({prefix.empty() ? "" : uri_of(*element.scope, prefix), intern(local),
                                document_.text_.keep(attributes[1])});
            }
        }
        if (!kept.empty()) {
            element.attributes = &document_.attributes_.emplace_back(std::move(kept));
        }
    }

    void start(const char* tag, const char** attributes)
    {
        if (open_.size() > limits::nesting) {
            throw Error{source_.diagnose_at(position(), code::limit_exceeded,
                                            fmt::format("the input is nested more than {} deep", limits::nesting))};
        }
        XmlElement& element = document_.elements_.push_back({});
        element.offset = position();
        element.content_begin = element.offset + static_cast<Offset>(XML_GetCurrentByteCount(expat_.get()));
        element.scope = open_.empty() ? &document_.scopes_.front() : open_.back().element->scope;
        if (*attributes != nullptr) {
            element.scope = scope_for(element.scope, attributes);
            add_attributes(element, attributes);
        }
        element.name = name_for(*element.scope, open_.empty() ? "" : tag);
        if (!open_.empty()) {
            Open& parent = open_.back();
            keep_mixed_text(parent);
            (parent.last_child != nullptr ? parent.last_child->next : parent.element->first_child) = &element;
            parent.last_child = &element;
        }
        open_.push_back({&element, nullptr, {}});
    }

    void characters(std::string_view text)
    {
        if (open_.size() == 1 && !trim(text).empty()) {
            fail(position() + text.find_first_not_of(" \t\r\n"), "text stands outside the top-level elements",
                 "remove it; stray lines are only skipped above an <?xml ...?> declaration");
        }
        text_ += text;
    }

    void keep_mixed_text(Open& open)
    {
        if (!trim(text_).empty()) {
            open.mixed_text += text_;
        }
        text_.clear();
    }

    void end()
    {
        Open& open = open_.back();
        XmlElement& element = *open.element;
        element.content_end = std::max(position(), element.content_begin);
        if (element.first_child != nullptr) {
            keep_mixed_text(open);
            element.text = document_.text_.keep(open.mixed_text);
        } else {
            const auto written =
                source_.bytes().substr(std::min<std::size_t>(element.content_begin, end_), text_.size());
            element.text = written == text_ ? written : document_.text_.keep(text_);
            text_.clear();
        }
        open_.pop_back();
    }

    const Source& source_;
    XmlDocument& document_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_;
    std::exception_ptr failure_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::vector<Open> open_;
    std::string text_;
    std::string key_;
    TextMap<std::string_view> interned_;
    TextMap<const XmlName*> names_;
    TextMap<const XmlScope*> scopes_;
};

XmlDocument::XmlDocument(const Source& source)
{
    XmlParser{source, *this}.parse();
}

} // namespace yangsmith
