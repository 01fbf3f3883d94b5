#include "instance/yang_library.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

class LibraryReader {
public:
    LibraryReader(const Source& source, std::string_view datastore)
        : source_{source}
        , datastore_{split_prefix(datastore).name}
    {
    }

    std::optional<YangLibrary> find(const std::vector<RawMember>& members)
    {
        const auto named = [&](std::string_view name) {
            const auto found = std::find_if(members.begin(), members.end(),
                                            [&](const RawMember& member) { return member.name == name; });
            return found == members.end() ? nullptr : &*found;
        };
        // A server may have both, and only one of them filled in.
        const RawMember* found = named("yang-library");
        if (found != nullptr && (found->child("module-set") != nullptr || named("modules-state") == nullptr)) {
            read_yang_library(*found);
        } else if (found = named("modules-state"); found != nullptr) {
            read_modules_state(*found);
        } else if (found = named("hello"); found != nullptr) {
            read_hello(*found);
        } else {
            for (const auto* wrapper : {"rpc-reply", "data", "instance-data-set", "content-data"}) {
                if (const RawMember* inner = named(wrapper)) {
                    return find(inner->children);
                }
            }
            return std::nullopt;
        }
        if (library_.modules.empty()) {
            fail(found->offset, fmt::format("this {} lists no modules", found->name),
                 found->name == "hello" ? "a YANG 1.1 server announces them in its YANG library; fetch that" : "");
        }
        add_deviating_modules();
        return std::move(library_);
    }

private:
    [[noreturn]] void fail(Offset offset, std::string message, std::string hint = {}) const
    {
        throw Error{source_.diagnose_at(offset, code::invalid_yang_library, std::move(message), std::move(hint))};
    }

    ModuleId id_of(const RawMember& entry) const
    {
        if (!is_identifier(entry.child_text("name"))) {
            fail(entry.offset, fmt::format("this {} has no legal name", entry.name));
        }
        return {std::string{entry.child_text("name")}, std::string{entry.child_text("revision")}};
    }

    void add(LibraryModule module)
    {
        for (auto& known : library_.modules) {
            if (known.name == module.name && known.revision == module.revision) {
                // Module sets may overlap.
                known.implemented |= module.implemented;
                known.features.insert(known.features.end(), module.features.begin(), module.features.end());
                known.deviations.insert(known.deviations.end(), module.deviations.begin(), module.deviations.end());
                return;
            }
            if (known.name == module.name && known.implemented && module.implemented) {
                // A hello does not say which revisions are only imported. Of several, it is the older ones.
                if (!is_hello_) {
                    fail(module.offset, fmt::format("both {} and {} are implemented", known.text(), module.text()),
                         "a schema can implement only one revision");
                }
                (known.revision < module.revision ? known : module).implemented = false;
            }
        }
        library_.modules.push_back(std::move(module));
    }

    void read_module(const RawMember& entry, bool implemented)
    {
        if (entry.child_text("name").empty()) {
            library_.warnings.push_back(source_.diagnose_at(entry.offset, code::nameless_module,
                                                            "this module has no name, and is passed over"));
            return;
        }
        LibraryModule module;
        static_cast<ModuleId&>(module) = id_of(entry);
        module.xml_namespace = entry.child_text("namespace");
        module.version = entry.child_text("version");
        module.implemented = implemented;
        module.offset = entry.offset;
        for (const auto& child : entry.children) {
            if (child.name == "feature") {
                module.features.push_back(child.text);
            } else if (child.name == "submodule") {
                module.submodules.push_back(id_of(child));
            } else if (child.name == "location" || child.name == "schema") {
                module.locations.push_back(child.text);
            } else if (child.name == "deviation") {
                deviating_.emplace_back(child.children.empty() ? ModuleId{child.text, ""} : id_of(child), child.offset);
                module.deviations.push_back(deviating_.back().first.name);
            }
        }
        add(std::move(module));
    }

    void read_modules_state(const RawMember& state)
    {
        for (const RawMember* entry : state.all("module")) {
            read_module(*entry, entry->child_text("conformance-type") != "import");
        }
    }

    /// Null if the library has only module sets.
    const RawMember* choose_schema(const RawMember& library) const
    {
        const auto schemas = library.all("schema");
        const auto datastores = library.all("datastore");
        std::vector<std::string> names;
        for (const auto wanted :
             datastore_.empty() ? std::vector<std::string_view>{"operational", "running"} : std::vector{datastore_}) {
            names.clear();
            for (const RawMember* datastore : datastores) {
                if (names.emplace_back(split_prefix(datastore->child_text("name")).name) == wanted) {
                    return &entry_named(library, "schema", *datastore, datastore->child_text("schema"));
                }
            }
        }
        if (schemas.size() > 1) {
            fail(library.offset,
                 fmt::format("the YANG library has {} schemas, and none is for the {} datastore", schemas.size(),
                             datastore_.empty() ? "operational" : datastore_),
                 names.empty() ? "" : "it knows " + list_of(names, "and"));
        }
        return schemas.empty() ? nullptr : schemas[0];
    }

    const RawMember& entry_named(const RawMember& library, std::string_view list, const RawMember& user,
                                 std::string_view name) const
    {
        for (const RawMember* entry : library.all(list)) {
            if (entry->child_text("name") == name) {
                return *entry;
            }
        }
        fail(user.offset, fmt::format("the YANG library has no {} {}", list, quote(name)));
    }

    void read_yang_library(const RawMember& library)
    {
        std::vector<const RawMember*> sets = library.all("module-set");
        if (const RawMember* schema = choose_schema(library)) {
            sets.clear();
            for (const RawMember* reference : schema->all("module-set")) {
                sets.push_back(&entry_named(library, "module-set", *reference, reference->text));
            }
            for (const RawMember* package : schema->all("package")) {
                LibraryModule& bound = library_.packages.emplace_back();
                bound.name = package->child_text("name");
                bound.version = package->child_text("version");
                bound.offset = package->offset;
                for (const RawMember* location : package->all("location")) {
                    bound.locations.push_back(location->text);
                }
            }
            for (const RawMember* feature : schema->all("additional-feature")) {
                library_.additional_features.push_back(feature->text);
            }
        }
        for (const RawMember* set : sets) {
            for (const auto& entry : set->children) {
                if (entry.name == "module" || entry.name == "import-only-module") {
                    read_module(entry, entry.name == "module");
                }
            }
        }
    }

    /// RFC 6020 §5.6.4. Nothing for a capability that is no module.
    std::optional<LibraryModule> module_of_capability(const RawMember& capability)
    {
        const auto [uri, query] = cut(capability.text, '?');
        LibraryModule module;
        module.xml_namespace = uri;
        module.offset = capability.offset;
        for (const auto parameter : split(query, "& \t\r\n")) {
            // Some devices escape the ampersand twice.
            const auto [key, value] = cut(parameter.substr(parameter.starts_with("amp;") ? 4 : 0), '=');
            const auto items = split(value, ",");
            if (key == "module" || key == "revision") {
                (key == "module" ? module.name : module.revision) = value;
            } else if (key == "features" || key == "deviations") {
                (key == "features" ? module.features : module.deviations).assign(items.begin(), items.end());
            }
        }
        for (const auto& name : module.deviations) {
            deviating_.emplace_back(ModuleId{name, ""}, capability.offset);
        }
        return module.name.empty() ? std::nullopt : std::optional{std::move(module)};
    }

    void read_hello(const RawMember& hello)
    {
        is_hello_ = true;
        std::set<std::string> netconf_features;
        for (const RawMember* capabilities : hello.all("capabilities")) {
            for (const RawMember* capability : capabilities->all("capability")) {
                constexpr std::string_view standard = "urn:ietf:params:netconf:capability:";
                if (auto module = module_of_capability(*capability)) {
                    add(std::move(*module));
                } else if (capability->text.starts_with(standard)) {
                    netconf_features.emplace(
                        cut(std::string_view{capability->text}.substr(standard.size()), ':').first);
                }
            }
        }
        library_.omits_yang_1_1 = netconf_features.contains("yang-library");
        // RFC 6241 §8: these capabilities are the features of ietf-netconf.
        for (auto& module : library_.modules) {
            for (const auto* feature : {"writable-running", "candidate", "confirmed-commit", "rollback-on-error",
                                        "validate", "startup", "url", "xpath"}) {
                if (module.name == "ietf-netconf" && netconf_features.contains(feature) &&
                    std::find(module.features.begin(), module.features.end(), feature) == module.features.end()) {
                    module.features.emplace_back(feature);
                }
            }
        }
    }

    /// A deviation only counts if its module is implemented, whether or not that is listed so.
    void add_deviating_modules()
    {
        for (const auto& [id, offset] : deviating_) {
            const auto has_name = [&name = id.name](const LibraryModule& module) { return module.name == name; };
            const auto& modules = library_.modules;
            if (std::none_of(modules.begin(), modules.end(),
                             [&](const LibraryModule& module) { return has_name(module) && module.implemented; })) {
                const auto listed = std::find_if(modules.begin(), modules.end(), has_name);
                LibraryModule module;
                static_cast<ModuleId&>(module) = listed != modules.end() ? *listed : id;
                module.offset = offset;
                add(std::move(module));
            }
        }
    }

    const Source& source_;
    std::string_view datastore_;
    YangLibrary library_;
    std::vector<std::pair<ModuleId, Offset>> deviating_;
    bool is_hello_ = false;
};

} // namespace

std::optional<YangLibrary> find_yang_library(const std::vector<RawMember>& members, const Source& source,
                                             std::string_view datastore)
{
    return LibraryReader{source, datastore}.find(members);
}

YangLibrary require_library(const std::vector<RawMember>& members, const Source& source, std::string_view datastore)
{
    auto library = find_yang_library(members, source, datastore);
    if (!library) {
        throw Error{
            source.diagnose_at(0, code::invalid_yang_library, "this is no YANG library",
                               "give a yang-library or modules-state, bare or in a reply, or a NETCONF <hello>")};
    }
    return std::move(*library);
}

} // namespace yangsmith
