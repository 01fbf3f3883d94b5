#include "base/xml_parser.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "base/xml_syntax.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <exception>
#include <future>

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

/// Makes elements from expat's events. The content is parsed inside an element of our own, which allows several
/// top-level elements and rules out a DTD. Namespaces are resolved here, as values need the prefixes too.
///
/// A large document is mostly one list. A scout, which is a parser on another thread, starts at what looks like an
/// entry in the middle, and goes on while entries follow. Its elements are taken only if the main parser gets to that
/// place between two entries of that list. A scout reports nothing: where it stops, the main parser goes on.
class XmlParser {
public:
    /// A scout gets the parser that it works for.
    XmlParser(const Source& source, std::size_t begin, std::size_t end, XmlStorage& storage, const XmlParser* main)
        : source_{source}
        , storage_{storage}
        , part_{storage.parts[main != nullptr ? 1 : 0]}
        , expat_{XML_ParserCreate("UTF-8"), XML_ParserFree}
        , is_scout_{main != nullptr}
        , outer_scope_{is_scout_ ? main->open_[main->list_level_].element->scope : &storage.names.outermost()}
        , deepest_{limits::nesting - (is_scout_ ? main->list_level_ : 0)}
        , origin_{begin}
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
        XML_SetCharacterDataHandler(expat_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlParser& parser) { parser.characters({text, static_cast<std::size_t>(size)}); });
        });
    }

    const XmlElement& parse()
    {
        constexpr std::size_t worth_a_scout = std::size_t{1} << 20U;
        feed(wrapper, false);
        const XmlElement& root = *open_.front().element;
        if (end_ - fed_ >= worth_a_scout) {
            feed_until(fed_ + worth_a_scout / 4);
            share_list();
        }
        feed_until(end_);
        feed("</_>", true);
        return root;
    }

private:
    static constexpr std::string_view wrapper = "<_>";

    struct Open {
        XmlElement* element;
        XmlElement* last_child = nullptr;
        std::size_t children = 0;
        std::string mixed_text = {};
    };

    struct RecentName {
        const XmlScope* scope = nullptr;
        std::string tag;
        const XmlName* name = nullptr;
    };

    struct ScoutStops {};

    void feed_until(std::size_t until)
    {
        constexpr std::size_t cached_block = 65536;
        for (std::size_t block = cached_block; fed_ < until;) {
            const auto bytes = source_.bytes().substr(fed_, std::min(block, until - fed_));
            has_progress_ = false;
            feed(bytes, false);
            fed_ += bytes.size();
            // expat reads an unfinished tag or comment again with each block.
            block = has_progress_ ? cached_block : std::min(2 * block, std::size_t{1} << 29U);
        }
    }

    void share_list()
    {
        const auto list =
            std::find_if(open_.begin(), open_.end(), [](const Open& open) { return open.children >= 16; });
        if (list == open_.end()) {
            return;
        }
        const std::string_view text = source_.bytes().substr(0, end_);
        const auto tag = text.substr(list->last_child->offset + 1);
        const std::string end_tag = fmt::format("</{}>", tag.substr(0, tag.find_first_of(" \t\r\n/>")));
        const std::size_t found = text.find(end_tag, fed_ + (end_ - fed_) / 2);
        if (found == std::string_view::npos) {
            return;
        }
        const std::size_t middle = found + end_tag.size();
        const XmlElement* holder = list->element;
        list_level_ = static_cast<std::size_t>(list - open_.begin());
        XmlParser scout{source_, middle, end_, storage_, this};
        auto scouting = std::async([&scout] { return scout.scout_entries(); });
        feed_until(middle);
        const XmlElement* first = scouting.get();
        if (first != nullptr && entry_end_ == middle && open_.back().element == holder) {
            open_.back().last_child->next = first;
            open_.back().last_child = scout.last_entry_;
            origin_ += scout.entry_end_ - middle;
            fed_ = scout.entry_end_;
        }
    }

    /// The first of those that are whole, or null.
    const XmlElement* scout_entries()
    {
        feed(wrapper, false);
        const XmlElement& holder = *open_.front().element;
        try {
            feed_until(end_);
        } catch (const ScoutStops&) {
            // At the end of the list, if not before.
        }
        if (last_entry_ == nullptr) {
            return nullptr;
        }
        last_entry_->next = nullptr;
        return holder.first_child;
    }

    /// Finding a position in the source is for one thread only.
    void stop_if_scout() const
    {
        if (is_scout_) {
            throw ScoutStops{};
        }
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

    [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {},
                           const Code& code = code::xml_syntax) const
    {
        stop_if_scout();
        throw Error{source_.diagnose_at(offset, code, std::move(message), std::move(hint))};
    }

    Offset position() const
    {
        const auto index = event_begin(expat_.get());
        return static_cast<Offset>(origin_ + std::max(index, wrapper.size()) - wrapper.size());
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
        stop_if_scout();
        source_.require_utf8();
        throw_xml_error(source_, error, position(), end_, open_.size() > 1 ? open_.back().element : nullptr);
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

    const XmlScope* scope_for(const XmlScope* outer, const char** attributes)
    {
        declared_.outer = outer;
        declared_.bindings.clear();
        key_.assign(reinterpret_cast<const char*>(&outer), sizeof(void*));
        for (; *attributes != nullptr; attributes += 2) {
            if (const auto [first, prefix] = cut(attributes[0], ':'); first == "xmlns") {
                const auto uri = declared_.bindings.emplace_back(prefix, attributes[1]).second;
                if (uri.size() > limits::namespace_bytes) {
                    fail(position(), fmt::format("a namespace is longer than {} bytes", limits::namespace_bytes), "",
                         code::limit_exceeded);
                }
                key_.append(prefix).append(1, '\0').append(uri).append(1, '\0');
            }
        }
        if (declared_.bindings.empty()) {
            return outer;
        }
        auto& known = scopes_[key_];
        return known != nullptr ? known : known = storage_.names.scope(key_, declared_);
    }

    const XmlName* name_for(const XmlScope& scope, std::string_view tag)
    {
        const auto place = reinterpret_cast<std::uintptr_t>(&scope) / 16 + tag.size() * 31 +
                           static_cast<unsigned char>(tag.back()) * 7U + static_cast<unsigned char>(tag.front());
        RecentName& recent = recent_names_[place % recent_names_.size()];
        if (recent.scope != &scope || !same_bytes(recent.tag, tag)) {
            const auto [prefix, local] = split_prefix(tag);
            recent = {&scope, std::string{tag}, storage_.names.name(uri_of(scope, prefix), local)};
        }
        return recent.name;
    }

    void add_attributes(XmlElement& element, const char** attributes)
    {
        std::vector<XmlAttribute> kept;
        for (; *attributes != nullptr; attributes += 2) {
            if (cut(attributes[0], ':').first != "xmlns") {
                const auto [prefix, local] = split_prefix(attributes[0]);
                kept.push_back({prefix.empty() ? "" : uri_of(*element.scope, prefix), part_.text.keep(local),
                                part_.text.keep(attributes[1])});
            }
        }
        if (!kept.empty()) {
            element.attributes = &part_.attributes.emplace_back(std::move(kept));
        }
    }

    void start(const char* tag, const char** attributes)
    {
        if (open_.size() > deepest_) {
            fail(position(), fmt::format("the input is nested more than {} deep", limits::nesting), "",
                 code::limit_exceeded);
        }
        XmlElement& element = part_.elements.add();
        element.offset = position();
        element.content_begin = element.offset + static_cast<Offset>(event_size(expat_.get()));
        element.scope = open_.empty() ? outer_scope_ : open_.back().element->scope;
        if (*attributes != nullptr) {
            element.scope = scope_for(element.scope, attributes);
            add_attributes(element, attributes);
        }
        element.name = open_.empty() ? storage_.names.name("", "") : name_for(*element.scope, tag);
        if (!open_.empty()) {
            Open& parent = open_.back();
            keep_mixed_text(parent);
            (parent.last_child != nullptr ? parent.last_child->next : parent.element->first_child) = &element;
            parent.last_child = &element;
            ++parent.children;
        }
        open_.push_back({&element});
    }

    void characters(std::string_view text)
    {
        if (open_.size() == 1 && !trim(text).empty()) {
            fail(position() + text.find_first_not_of(" \t\r\n"), "text stands outside the top-level elements",
                 "remove it; stray lines are only skipped above an <?xml ...?> declaration");
        }
        text_.append(text);
    }

    void keep_mixed_text(Open& open)
    {
        if (const auto text = text_.view(); !std::all_of(text.begin(), text.end(), is_space)) {
            open.mixed_text += text;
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
            element.text = part_.text.keep(open.mixed_text);
        } else {
            const auto written =
                source_.bytes().substr(std::min<std::size_t>(element.content_begin, end_), text_.size());
            element.text = same_bytes(written, text_.view()) ? written : part_.text.keep(text_.view());
            text_.clear();
        }
        open_.pop_back();
        if (open_.size() == list_level_ + 1) {
            last_entry_ = &element;
            entry_end_ = element.content_end + event_size(expat_.get());
        }
    }

    const Source& source_;
    XmlStorage& storage_;
    XmlStorage::Part& part_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_;
    std::exception_ptr failure_;
    bool has_progress_ = false;
    bool is_scout_;
    const XmlScope* outer_scope_;
    std::size_t deepest_;
    /// Offsets in the source: the one that expat counts from, and how far it has been fed.
    std::size_t origin_;
    std::size_t fed_;
    std::size_t end_;
    std::vector<Open> open_;
    /// Where in `open_` the element is whose children are the entries, and the last of them that has ended.
    std::size_t list_level_ = 0;
    XmlElement* last_entry_ = nullptr;
    std::size_t entry_end_ = 0;
    Buffer text_;
    std::string key_;
    XmlScope declared_;
    TextMap<const XmlScope*> scopes_;
    std::array<RecentName, 251> recent_names_;
};

} // namespace

const XmlElement& parse_xml(const Source& source, std::string_view content, XmlStorage& storage)
{
    const auto begin = static_cast<std::size_t>(content.data() - source.bytes().data());
    return XmlParser{source, begin, begin + content.size(), storage, nullptr}.parse();
}

} // namespace yangsmith
