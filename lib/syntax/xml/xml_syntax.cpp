#include "syntax/xml/xml_syntax.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {

void throw_xml_error(const Source& source, XML_Error error, std::size_t at, std::size_t end, const XmlElement* open)
{
    const auto fault = [&](std::size_t offset, std::string message, std::string hint = {}) {
        return Error{source.diagnose_at(offset, code::xml_syntax, std::move(message), std::move(hint))};
    };
    const std::string_view text = source.bytes();
    const std::size_t tag = text.rfind('<', at);
    if (at >= end || error == XML_ERROR_UNCLOSED_TOKEN || error == XML_ERROR_UNCLOSED_CDATA_SECTION) {
        throw fault(text.find_last_not_of(" \t\r\n", end - 1) + 1,
                    open != nullptr ? fmt::format("the input ends inside <{}> of {}", open->name->local,
                                                  source.describe(open->offset))
                                    : "the input ends inside a tag",
                    "the file is cut off, or an end tag is missing");
    }
    if (tag != std::string_view::npos && at - tag <= 9 && lower_case(text.substr(tag, 9)) == "<!doctype") {
        throw fault(tag, "a document type declaration is not allowed",
                    "remove it; entities are never expanded (RFC 6241 §3.2)");
    }
    if (error == XML_ERROR_TAG_MISMATCH) {
        throw fault(tag, open != nullptr ? fmt::format("this end tag does not close <{}> of {}", open->name->local,
                                                       source.describe(open->offset))
                                         : "this end tag closes nothing");
    }
    if (error == XML_ERROR_MISPLACED_XML_PI || contains(text.substr(at - std::min<std::size_t>(at, 2), 8), "]]>]]>")) {
        throw fault(at, "a second XML document starts here", "put each message in a file of its own");
    }
    throw fault(at,
                fmt::format("the XML is not well-formed: {}",
                            error == XML_ERROR_INVALID_TOKEN ? "unexpected character" : XML_ErrorString(error)),
                "in text, write & as &amp; and < as &lt;; attribute values need plain quotes");
}

} // namespace yangsmith
