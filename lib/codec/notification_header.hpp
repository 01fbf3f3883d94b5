#pragma once

#include "codec/reader.hpp"
#include <yangsmith/options.hpp>

namespace yangsmith {

/// What is around a notification (RFC 5277 §4, RFC 8040 §6.4), in a form that every writer can use.
struct NotificationHeader {
    struct Leaf {
        /// As a member in JSON and CBOR.
        std::string member;
        /// Empty if it is that of the wrapping.
        std::string xml_namespace;
        AnyValue value;
    };

    /// Of the wrapping, in JSON and CBOR.
    std::string member;
    std::vector<Leaf> leaves;
};

/// `wrapping` has the leaves as its children. Throws Error for a leaf that `to` has no name or form for.
NotificationHeader header_for(const RawMember& wrapping, Format from, Format to, const Source& source,
                              Inference& modules);

} // namespace yangsmith
