#pragma once

#include "codec/coreconf.hpp"
#include "document/tree_loader.hpp"
#include "document/workspace.hpp"
#include "instance/set_header.hpp"

#include <functional>

namespace yangsmith {

/// One input of a job: opened when it is made, and then read as data.
class Document {
public:
    /// Throws Error.
    Document(Workspace& workspace, const Input& input, ReadOptions options, Report& report);
    Document(Workspace& workspace, Environment& environment, const Input& input, ReadOptions options, Report& report);

    const std::filesystem::path& path() const { return path_; }
    const OpenedInput& input() const { return input_; }
    Environment& environment() { return environment_; }
    /// Nothing unless it is an instance data set.
    std::optional<SetForm> set_form() const { return form_; }

    /// Reads and checks it all. With `validating`, bare data is held to be complete unless the options say otherwise.
    void read(bool validating);
    /// Reads it as one of several, with the modules of `shared`, to which it adds its own. It may be read so again.
    void read_with(SchemaChoice& shared);
    /// Before reading: modules of a content-schema that are not on the search path are then left out of it.
    void allow_missing_modules() { allows_missing_modules_ = true; }
    /// Before reading: the header of a notification is then written with it.
    void keep_envelope() { keeps_envelope_ = true; }
    /// Reads and checks the header of a set, and leaves its content. Throws Error if it is no set.
    void read_header();
    /// After the header: reads the anydata in it other than the content.
    void read_other_anydata();

    /// After reading: the whole document, and the data in it, which are the same unless it is a set.
    Tree& tree() { return *tree_; }
    std::unique_ptr<Tree> take_tree() { return std::move(tree_); }
    Tree& content() { return *content_; }
    const Tree& content() const { return *content_; }
    const SchemaChoice& content_schema() const { return content_schema_; }

    /// Of a CORECONF payload, whose content is empty.
    const std::vector<CoreconfItem>& items() const { return items_; }
    /// What the content was checked as.
    std::optional<ContentType> type() const { return type_; }
    CheckLevel level() const { return level_; }
    /// Of an edit; may be empty.
    const std::string& default_operation() const { return default_operation_; }

    /// Adds or trims the defaults of the content, and says so in the header of a set.
    void set_defaults(DefaultsMode mode);
    /// Writes `tree` if the job has no errors, and has none in writing.
    void write(const Tree& tree, WriteOptions options, Output& output);

private:
    /// The schema of the options if they give an exact one, else `own` or one to be inferred, with the options applied.
    SchemaChoice choose_schema(std::string_view datastore, const std::function<std::optional<SchemaChoice>()>& own);
    void read_set();
    void read_payload(bool validating);
    void warn_of_ambiguous_revisions();
    void suggest_other_dialect(TreeRequest request);
    /// Gives all but the tree, which it embeds.
    LoadedTree read_anydata(NodeId id, TreeRequest request);

    Workspace& workspace_;
    Environment& environment_;
    std::filesystem::path path_;
    ReadOptions options_;
    Report& report_;
    std::vector<Diagnostic> warnings_;
    OpenedInput input_;
    std::optional<SetForm> form_;
    std::unique_ptr<Tree> tree_;
    Tree* content_ = nullptr;
    std::optional<ContentType> type_;
    CheckLevel level_ = CheckLevel::partial;
    std::string default_operation_;
    const SchemaChoice* shared_ = nullptr;
    std::unique_ptr<Tree> empty_content_;
    SchemaChoice content_schema_;
    bool allows_missing_modules_ = false;
    bool keeps_envelope_ = false;
    std::optional<RawMember> header_;
    std::vector<CoreconfItem> items_;
};

} // namespace yangsmith
