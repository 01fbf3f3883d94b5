#include "syntax/cbor/cose.hpp"

#include "syntax/cbor/cbor_cursor.hpp"

namespace yangsmith {

bool starts_like_cose(std::string_view bytes)
{
    bytes.remove_prefix(bytes.starts_with("\xD9\xD9\xF7") ? 3 : 0);
    bytes.remove_prefix(bytes.starts_with('\xD2') ? 1 : 0);
    return bytes.size() > 1 && (bytes[0] == '\x84' || bytes[0] == '\x9F') && (bytes[1] & 0xE0) == 0x40;
}

std::shared_ptr<Source> signed_payload(const std::shared_ptr<const Source>& message)
{
    using Kind = AnyValue::Kind;
    CborCursor cursor{*message, 0};
    const AnyValue whole = cursor.any();
    const AnyValue* array = &whole;
    while (array->kind == Kind::tag) {
        array = array->items.data();
    }
    const auto& parts = array->items;
    if (!cursor.at_end() || parts.size() != 4 || parts[1].kind != Kind::object || parts[3].kind != Kind::bytes) {
        throw Error{message->diagnose_at(array->offset, code::wrong_content,
                                         "the input is CBOR, but is neither YANG data nor one COSE_Sign1")};
    }
    if (parts[2].kind != Kind::bytes || parts[2].text.empty()) {
        throw Error{
            message->diagnose_at(parts[2].offset, code::wrong_content, "this COSE_Sign1 does not have its payload")};
    }
    cursor.seek(parts[2].offset);
    const bool is_in_chunks = cursor.head().indefinite;
    std::vector<std::pair<Offset, Offset>> places;
    for (Offset at = 0; at < (is_in_chunks ? 1 : parts[2].text.size()); ++at) {
        places.emplace_back(at, cursor.position() + at);
    }
    return Source::made_from(message, Buffer{parts[2].text}, std::move(places));
}

} // namespace yangsmith
