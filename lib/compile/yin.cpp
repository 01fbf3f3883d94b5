#include "compile/yin.hpp"

#include "compile/outline.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace yangsmith {
namespace {

class YinTranslator {
public:
    explicit YinTranslator(const Source& source) : source_{source} {}

    std::string run()
    {
        const XmlDocument document{source_};
        const XmlElement* module = document.root().first_child;
        if (module == nullptr || module->name->uri != yin_namespace) {
            throw Error{source_.diagnose_at(module != nullptr ? module->offset : 0, code::invalid_module,
                                            "this XML is not a YIN module",
                                            fmt::format("a YIN module is in the namespace {}", yin_namespace))};
        }
        for (; module != nullptr; module = module->next) {
            statement(*module);
        }
        return std::move(yang_);
    }

private:
    /// The child that holds the argument, for the statements that do not have it in an attribute.
    static const XmlElement* argument_element(const XmlElement& element)
    {
        if (element.name->uri == yin_namespace) {
            const XmlElement* text = element.child(element.name->local == "error-message" ? "value" : "text");
            return text != nullptr && text->name->uri == yin_namespace ? text : nullptr;
        }
        // RFC 7950 §13.1: an extension's argument is its first child, in the extension's namespace.
        const XmlElement* first = element.first_child;
        const bool is_argument = element.attributes == nullptr && first != nullptr &&
                                 first->name->uri == element.name->uri && first->first_child == nullptr &&
                                 first->attributes == nullptr && !first->text.empty();
        return is_argument ? first : nullptr;
    }

    /// The prefix that the element is written with, which YIN makes the same as the module's own for that import.
    std::string_view prefix_of(const XmlElement& element) const
    {
        return split_prefix(element.written_name(source_)).prefix;
    }

    void statement(const XmlElement& element)
    {
        const auto passed = source_.bytes().substr(position_, element.offset - position_);
        yang_.append(static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n')), '\n');
        yang_.append(passed.size() - std::min(passed.rfind('\n') + 1, passed.size()), ' ');
        position_ = element.offset;

        if (element.name->uri != yin_namespace) {
            yang_.append(prefix_of(element)).append(":");
        }
        yang_ += element.name->local;
        const XmlElement* argument = argument_element(element);
        if (argument != nullptr) {
            yang_ += " " + yang_string(argument->text);
        } else if (element.attributes != nullptr) {
            for (const auto& attribute : *element.attributes) {
                yang_ += attribute.uri.empty() ? " " + yang_string(attribute.value) : "";
            }
        }
        bool has_children = false;
        for (const XmlElement* child = element.first_child; child != nullptr; child = child->next) {
            if (child != argument) {
                yang_ += std::exchange(has_children, true) ? "" : " {";
                statement(*child);
            }
        }
        yang_ += has_children ? "}" : ";";
    }

    const Source& source_;
    std::string yang_;
    std::size_t position_ = 0;
};

} // namespace

std::string yin_to_yang(const Source& source)
{
    return YinTranslator{source}.run();
}

} // namespace yangsmith
