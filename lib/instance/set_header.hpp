#pragma once

#include "codec/reader.hpp"
#include "compile/compiler.hpp"

namespace yangsmith {

inline constexpr std::string_view instance_data_module = "ietf-yang-instance-data";
inline constexpr std::string_view instance_data_namespace = "urn:ietf:params:xml:ns:yang:ietf-yang-instance-data";

enum class SetForm {
    rfc9195,
    /// draft-lengyel-netmod-yang-instance-data-02.
    draft_2018,
    /// The same with `revision` a plain date, as the draft's own example has it.
    draft_2018_plain_revision,
};

/// The form of the instance data set that a document is; nothing if it is none.
std::optional<SetForm> find_set_form(Reader& reader, bool is_lenient);

/// The module that defines the header of that form.
ModuleRequest header_module(SetForm form);

/// The header of an instance data set in either form, once it has been read.
class SetHeader {
public:
    explicit SetHeader(const Tree& tree);

    NodeId node() const { return set_; }
    /// The valid node at a path such as "content-schema/module", or `no_node`.
    NodeId find(std::string_view path) const;
    /// The value of a leaf; empty if it is absent or invalid.
    std::string text(std::string_view path) const;
    /// The valid entries of a leaf-list, or the leaf that the 2018 form has in its place.
    std::vector<NodeId> entries(std::string_view path) const;
    /// The dates of the revisions.
    std::vector<NodeId> revisions() const;

    /// `content-data` or `data`; `no_node` if there is none.
    NodeId content() const;
    /// Whether `datastore` names one that holds configuration only.
    bool is_configuration() const;

    /// What the specifications demand or recommend beyond the schema. `file` is empty if the set has no file name.
    void check(const std::filesystem::path& file, Findings& findings) const;

private:
    std::string text_of(NodeId leaf) const;
    void check_revisions(Findings& findings) const;
    void check_file_name(const std::filesystem::path& file, Findings& findings) const;
    std::string newest_revision() const;

    const Tree& tree_;
    NodeId set_;
};

} // namespace yangsmith
