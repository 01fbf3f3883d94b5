#include "document/content_schema.hpp"

#include "document/package_input.hpp"
#include "io/fetch.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

class ContentSchemaSearch {
public:
    ContentSchemaSearch(Workspace& workspace, std::string_view datastore, bool& is_known)
        : workspace_{workspace}
        , datastore_{datastore}
        , is_known_{is_known}
    {
    }

    std::optional<SchemaChoice> of(Document& set, const std::filesystem::path& path)
    {
        std::error_code ignored;
        visited_.push_back(is_https_url(path.native()) ? path : std::filesystem::weakly_canonical(path, ignored));
        chain_.push_back(path);
        const Tree& tree = set.tree();
        const SetHeader header{tree};
        if (const NodeId modules = header.find("content-schema/module");
            modules != no_node && tree[modules].value.size > 0) {
            return from_modules(set, header, modules);
        }
        if (const NodeId library = header.find("content-schema/inline-yang-library"); library != no_node) {
            return from_library(set, library);
        }
        if (const NodeId uri = header.find("content-schema/same-schema-as-file"); uri != no_node) {
            return from_file(set, path, uri);
        }
        const NodeId choice = set.set_form() == SetForm::rfc9195 && header.node() != no_node
                                  ? tree.find(header.node(), "content-schema")
                                  : no_node;
        for (const NodeId other : choice != no_node ? tree.children(choice) : Tree::Children{&tree, no_node}) {
            if (tree.schema_of(other).qualified_name == "ietf-yang-inst-data-pkg:pkg-schema") {
                return from_package(set, header);
            }
            if (tree.schema_of(other).module->name != instance_data_module) {
                throw fault(
                    set, other,
                    fmt::format("a content-schema given by {} is not supported", tree.schema_of(other).qualified_name),
                    hints::give_schema);
            }
            is_known_ = is_known_ && tree[other].value.state != Value::State::invalid;
        }
        return std::nullopt;
    }

private:
    static Error fault(Document& set, NodeId id, std::string message, std::string hint = {},
                       const Code& code = code::invalid_content_schema)
    {
        Diagnostic diagnostic =
            set.input().source->diagnose_at(set.tree()[id].offset, code, std::move(message), std::move(hint));
        diagnostic.path = PathPrinter{set.tree()}.path(id);
        return Error{std::move(diagnostic)};
    }

    std::optional<SchemaChoice> from_modules(Document& set, const SetHeader& header, NodeId list)
    {
        const Tree& tree = set.tree();
        const auto entries = header.entries("content-schema/module");
        if (entries.size() != tree[list].value.size) {
            is_known_ = false;
            return std::nullopt;
        }
        SchemaChoice choice{{}, "the content-schema", true};
        std::set<std::string_view> names;
        for (const NodeId entry : entries) {
            const auto [name, revision] = cut(tree[entry].value.text(), '@');
            if (!names.insert(name).second) {
                throw fault(set, entry, fmt::format("module {} is listed twice", name),
                            "RFC 9195 allows one revision of each");
            }
            choice.request.modules.push_back({std::string{name}, std::string{revision}, nullptr, true,
                                              [source = set.input().source, offset = tree[entry].offset](
                                                  Diagnostic& missing) { source->locate(missing, offset); }});
        }
        return choice;
    }

    std::optional<SchemaChoice> from_package(Document& set, const SetHeader& header)
    {
        const std::string path = "content-schema/ietf-yang-inst-data-pkg:pkg-schema";
        Reference wanted{header.text(path + "/name"), header.text(path + "/version")};
        if (wanted.name.empty() || wanted.version.empty()) {
            is_known_ = false;
            return std::nullopt;
        }
        wanted.offset = set.tree()[header.find(path)].offset;
        for (const NodeId location : header.entries(path + "/location")) {
            wanted.locations.emplace_back(set.tree()[location].value.text());
        }
        Package referrer;
        referrer.source = set.input().source;
        Environment& environment = set.environment();
        return schema_of_packages(resolve({wanted}, &referrer, environment.packages()), environment);
    }

    SchemaChoice from_library(Document& set, NodeId id) const
    {
        const OpenedInput& input = set.input();
        const auto library =
            find_yang_library(input.reader->raw_members(set.tree().region(id), true), *input.source, datastore_);
        if (!library) {
            throw fault(set, id, "inline-yang-library holds no YANG library",
                        "it needs ietf-yang-library:yang-library or ietf-yang-library:modules-state");
        }
        return {request_for(*library, input.source), "the inline YANG library"};
    }

    Input locate(Document& set, const std::filesystem::path& path, NodeId id) const
    {
        std::string uri{trim(set.tree()[id].value.text())};
        if (is_https_url(path.native()) && !is_https_url(uri)) {
            uri = resolve_url(path.native(), uri);
            if (!is_https_url(uri)) {
                throw fault(set, id, "a fetched file can only refer to https:// URLs");
            }
        }
        if (is_https_url(uri)) {
            if (!workspace_.options().fetch) {
                throw fault(set, id, fmt::format("the schema is in {}, and nothing is fetched unasked", uri),
                            hints::fetch_or_give_schema, code::fetch_failed);
            }
            return {uri};
        }
        const auto file = local_path_of(uri, path.parent_path());
        if (!file) {
            throw fault(set, id, fmt::format("cannot follow {}", quote(uri, 200)), "file:// and https:// are supported",
                        code::fetch_failed);
        }
        // A device or a pipe might never end.
        if (std::error_code ignored; !std::filesystem::is_regular_file(*file, ignored)) {
            throw fault(set, id, fmt::format("there is no file {}", file->string()), "", code::unreadable_file);
        }
        return {*file == "-" ? "./-" : *file};
    }

    std::optional<SchemaChoice> from_file(Document& set, const std::filesystem::path& path, NodeId id)
    {
        Input input = locate(set, path, id);
        std::error_code ignored;
        const bool is_remote = is_https_url(input.path.native());
        const auto refuse_loop = [&] {
            if (std::find(visited_.begin(), visited_.end(),
                          is_remote ? input.path : std::filesystem::weakly_canonical(input.path, ignored)) !=
                visited_.end()) {
                throw fault(set, id,
                            fmt::format("same-schema-as-file goes in a loop: {} -> {}", fmt::join(chain_, " -> "),
                                        input.path.string()));
            }
        };
        refuse_loop();
        if (chain_.size() >= limits::schema_chain) {
            throw fault(set, id,
                        fmt::format("same-schema-as-file leads through more than {} files", limits::schema_chain), "",
                        code::limit_exceeded);
        }
        try {
            input = is_remote ? fetch(input.path) : input;
        } catch (const Error& error) {
            throw fault(set, id, error.what(), error.diagnostic().hint, code::fetch_failed);
        }
        // A redirect may have led back.
        refuse_loop();

        // Its warnings are its own business; errors in its header are ours too.
        Report report{1};
        Document other{workspace_, input, {}, report};
        if (!other.set_form()) {
            throw fault(set, id, fmt::format("{} is not an instance data set", input.path.string()));
        }
        set.environment().note_used(input.path);
        other.read_header();
        for (const auto& diagnostic : report.diagnostics()) {
            if (diagnostic.severity == Severity::error) {
                throw Error{diagnostic};
            }
        }
        auto choice = of(other, input.path);
        if (!choice) {
            throw fault(set, id, fmt::format("{} has no content-schema", input.path.string()));
        }
        return choice;
    }

    Workspace& workspace_;
    std::string_view datastore_;
    bool& is_known_;
    std::vector<std::filesystem::path> visited_;
    std::vector<std::string> chain_;
};

} // namespace

std::optional<SchemaChoice> content_schema_of(Document& set, const std::filesystem::path& path,
                                              std::string_view datastore, Workspace& workspace, bool& is_known)
{
    return ContentSchemaSearch{workspace, datastore, is_known}.of(set, path);
}

} // namespace yangsmith
