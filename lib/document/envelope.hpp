#pragma once

#include "document/opened_input.hpp"

namespace yangsmith {

/// Where the data is in what NETCONF or RESTCONF has wrapped around it.
struct Envelope {
    Region content;
    /// What the wrapping says about the content.
    std::optional<ContentType> type = {};
    /// The members of the content that belong to the wrapping; see Skipped.
    std::vector<Offset> skipped = {};
    /// Set if the content is the parameters of an operation that it does not name; `type` tells which ones.
    std::optional<RawMember> parameters = {};
    /// The wrapping may be a top-level node of the module of `parameters` just as well.
    bool may_be_data = false;
    /// Of a notification: the wrapping, with only the leaves of its header as children.
    std::optional<RawMember> header = {};
    /// The place of a wrapping in JSON or CBOR that lacks its module.
    std::optional<Offset> unqualified = {};
    /// The place of an `event-time` that stands for `eventTime`.
    std::optional<Offset> misnamed_time = {};
    /// Of an edit, if it has one.
    std::string default_operation = {};
    /// It is a reply that says only `<ok/>`.
    bool is_ok = false;
};

/// The whole document if it is not wrapped. With `prefer_edit`, an `<edit-config>` gives its `<config>`. With
/// `has_parent`, the module of an `input` or `output` is known without being named. Throws Error.
Envelope open_envelope(const OpenedInput& input, bool prefer_edit, bool has_parent = false);

/// A device's module list need not name the module of the YANG-Push envelope or of a YANG Patch, so that is added if
/// the input has one.
void allow_envelope_module(const OpenedInput& input, SchemaRequest& request);

/// The operation that has such parameters. Gives null if `builder` has been granted a module. Throws Error if there
/// is not exactly one.
const SchemaNode* find_operation(const Envelope& envelope, TreeBuilder& builder);

} // namespace yangsmith
