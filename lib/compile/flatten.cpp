#include "compile/flatten.hpp"

#include "compile/flatten_types.hpp"
#include "compile/libyang.hpp"
#include "schema/protocol_attributes.hpp"

#include <libyang/libyang.h>
#include <libyang/plugins_exts.h>

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_map>

namespace yangsmith {
namespace {

/// Up to this many children are faster to search than to hash.
constexpr std::size_t few_children = 8;

NodeKind kind_of(const lysc_node& node)
{
    constexpr std::pair<unsigned, NodeKind> kinds[] = {
        {LYS_CONTAINER, NodeKind::container}, {LYS_LIST, NodeKind::list},       {LYS_LEAF, NodeKind::leaf},
        {LYS_LEAFLIST, NodeKind::leaf_list},  {LYS_ANYDATA, NodeKind::anydata}, {LYS_ANYXML, NodeKind::anyxml},
        {LYS_CHOICE, NodeKind::choice},       {LYS_CASE, NodeKind::case_},      {LYS_RPC, NodeKind::rpc},
        {LYS_ACTION, NodeKind::action},       {LYS_INPUT, NodeKind::input},     {LYS_OUTPUT, NodeKind::output}};
    for (const auto& [native, kind] : kinds) {
        if (node.nodetype == native) {
            return kind;
        }
    }
    return NodeKind::notification;
}

bool is_extension(const lysc_ext_instance& instance, std::string_view module, std::string_view name)
{
    return instance.def->name == name && instance.def->module->name == module;
}

template <typename T> const T& as(const lysc_node& node)
{
    return reinterpret_cast<const T&>(node);
}

const SchemaNode* node_of(const lysc_node* native)
{
    return native == nullptr ? nullptr : static_cast<const SchemaNode*>(native->priv);
}

class Flattener {
public:
    Flattener(Schema& schema, const std::deque<ModuleText>& texts, Spelling spelling)
        : schema_{schema}
        , types_{schema}
        , suffix_{spelling.set_apart ? ModuleText::structure_suffix : ""}
    {
        for (const auto& text : texts) {
            for (const auto& name : text.structures()) {
                structures_.emplace(text.module_name(), name + suffix_);
            }
        }
    }

    void run()
    {
        const auto natives = schema_.context->modules();
        for (const lys_module* native : natives) {
            add_module(*native);
        }
        for (auto& module : schema_.modules) {
            link_module(module);
        }
        types_.add_identities();
        for (auto& module : schema_.modules) {
            if (module.implemented && module.native->compiled != nullptr) {
                add_definitions(module);
            }
        }
        for (auto& node : schema_.nodes) {
            finish(node);
        }
        types_.resolve_members();
        add_protocol_attributes(schema_);
        for (const auto& node : schema_.nodes) {
            schema_.nodes_by_index.push_back(&node);
        }
    }

private:
    void add_module(const lys_module& native)
    {
        Module& module = schema_.modules.emplace_back();
        module.name = native.name;
        module.revision = text_of(native.revision);
        module.xml_namespace = native.ns;
        module.prefix = native.prefix;
        module.implemented = native.implemented != 0;
        module.changes_others = native.parsed->augments != nullptr || native.parsed->deviations != nullptr;
        module.native = &native;
        std::uint32_t position = 0;
        for (const lysp_feature* feature = nullptr;
             (feature = lysp_feature_next(feature, native.parsed, &position)) != nullptr;) {
            module.features.push_back({feature->name, (feature->flags & LYS_FENABLED) != 0});
        }
        modules_[&native] = &module;
        const Module* other = schema_.module(module.name);
        if (other == nullptr || module.implemented || (!other->implemented && module.revision > other->revision)) {
            schema_.modules_by_name[module.name] = &module;
            schema_.modules_by_namespace[module.xml_namespace] = &module;
        }
    }

    void link_module(Module& module)
    {
        const auto add_imports = [&](const lysp_import* imports) {
            for (const auto& import : sized(imports)) {
                const Module* imported = modules_.at(import.module);
                if (imported != &module && !is_added_by_libyang(*module.native, import.prefix) &&
                    std::find(module.imports.begin(), module.imports.end(), imported) == module.imports.end()) {
                    module.imports.push_back(imported);
                }
            }
        };
        add_imports(module.native->parsed->imports);
        for (const auto& include : sized(module.native->parsed->includes)) {
            module.submodules.push_back(
                {include.name, include.submodule->revs != nullptr ? include.submodule->revs[0].date : ""});
            add_imports(include.submodule->imports);
        }
        for (const lys_module* deviating : sized(module.native->deviated_by)) {
            module.deviated_by.push_back(modules_.at(deviating));
        }
    }

    SchemaNode& new_node(NodeKind kind, const Module& module, std::string_view name)
    {
        SchemaNode& node = schema_.nodes.emplace_back();
        node.index = static_cast<std::uint32_t>(schema_.nodes.size() - 1);
        node.kind = kind;
        node.module = &module;
        node.name = name;
        node.qualified_name = module.name + ":" + node.name;
        return node;
    }

    void add_definitions(Module& module)
    {
        const lysc_module& compiled = *module.native->compiled;
        SchemaNode& root = schema_.nodes[0];
        add_siblings(compiled.data, root, root, Scope::datastore);
        add_siblings(reinterpret_cast<const lysc_node*>(compiled.rpcs), root, root, Scope::operation);
        add_siblings(reinterpret_cast<const lysc_node*>(compiled.notifs), root, root, Scope::operation);
        for (const auto& instance : sized(compiled.exts)) {
            const void* type = nullptr;
            if (is_extension(instance, "ietf-yang-metadata", "annotation") &&
                lyplg_ext_get_storage(&instance, LY_STMT_TYPE, sizeof type, &type) == LY_SUCCESS && type != nullptr) {
                SchemaNode& annotation = new_node(NodeKind::annotation, module, instance.argument);
                module.annotations[annotation.name] = &annotation;
                types_.add_leaf(annotation, *static_cast<const lysc_type*>(type));
            }
        }
    }

    void add_siblings(const lysc_node* first, SchemaNode& schema_parent, SchemaNode& parent, Scope scope)
    {
        // The children of all cases of a choice are one chain.
        for (const lysc_node* native = first; native != nullptr && native->parent == first->parent;
             native = native->next) {
            if (std::string_view{native->name}.ends_with(ModuleText::yang_data_suffix)) {
                const_cast<lysc_node*>(native)->priv = &schema_parent;
                add_siblings(lysc_node_child(native), schema_parent, parent, Scope::structure);
            } else if (!is_added_by_libyang(*native)) {
                add_node(*native, schema_parent, parent, scope);
            }
        }
    }

    void add_node(const lysc_node& native, SchemaNode& schema_parent, SchemaNode& parent, Scope scope)
    {
        std::string_view name = native.name;
        const bool is_structure = native.parent == nullptr && structures_.contains({native.module->name, native.name});
        name.remove_suffix(is_structure ? suffix_.size() : 0);
        SchemaNode& node =
            new_node(is_structure ? NodeKind::structure : kind_of(native), *modules_.at(native.module), name);
        node.is_implicit_case = node.kind == NodeKind::case_ && native.priv == nullptr;
        // The parsed node that libyang has put here is needed only for compiling, which is over.
        const_cast<lysc_node&>(native).priv = &node;
        if (node.is_multiple()) {
            keep_input_order(native);
        }
        node.native = &native;
        node.scope = is_structure ? Scope::structure : node.is_operation() ? Scope::operation : scope;
        node.is_config = node.scope == Scope::datastore && (native.flags & LYS_CONFIG_W) != 0;
        node.is_state = node.scope == Scope::datastore && !node.is_config;
        node.schema_parent = &schema_parent;
        node.parent = &parent;
        schema_parent.schema_children.push_back(&node);
        if (!node.is_choice_or_case()) {
            parent.children.push_back(&node);
        }
        for (const auto& instance : sized(native.exts)) {
            if (is_extension(instance, "ietf-yang-schema-mount", "mount-point")) {
                node.is_mount_point = true;
                node.mount_label = instance.argument != nullptr ? instance.argument : "";
            }
        }

        SchemaNode& parent_of_children = node.is_choice_or_case() ? parent : node;
        if (node.is_rpc_or_action()) {
            add_node(as<lysc_node_action>(native).input.node, node, node, node.scope);
            add_node(as<lysc_node_action>(native).output.node, node, node, node.scope);
        } else {
            add_siblings(lysc_node_child(&native), node, parent_of_children, node.scope);
            add_siblings(reinterpret_cast<const lysc_node*>(lysc_node_actions(&native)), node, node, node.scope);
            add_siblings(reinterpret_cast<const lysc_node*>(lysc_node_notifs(&native)), node, node, node.scope);
        }
    }

    void add_default(SchemaNode& node, const lyd_value* value) const
    {
        if (value != nullptr) {
            node.defaults.push_back(text_of(lyd_value_get_canonical(schema_.context->get(), value)));
        }
    }

    static void add_list_rules(SchemaNode& node, const lysc_node_list& list)
    {
        node.min_elements = list.min;
        node.max_elements = list.max;
        // libyang puts the keys first, in the order of the key statement.
        for (const lysc_node* child = list.child; lysc_is_key(child); child = child->next) {
            node.keys.push_back(node_of(child));
        }
        for (auto* const unique : sized(list.uniques)) {
            auto& leaves = node.uniques.emplace_back();
            for (const lysc_node_leaf* leaf : sized(unique)) {
                leaves.push_back(node_of(&leaf->node));
            }
        }
    }

    /// What can only be filled in when all nodes exist.
    void finish(SchemaNode& node)
    {
        if (node.children.size() > few_children) {
            for (const SchemaNode* child : node.children) {
                node.children_by_name.emplace(child->member_name(), child);
            }
        }
        if (node.native == nullptr) {
            return;
        }
        const lysc_node& native = *node.native;
        node.is_obsolete = (native.flags & LYS_STATUS_OBSLT) != 0;
        node.is_deprecated = (native.flags & LYS_STATUS_DEPRC) != 0;
        node.is_ordered_by_user = (native.flags & LYS_CONFIG_W) != 0 && lysc_is_userordered(node.native);
        const char* units = native.nodetype == LYS_LEAF ? reinterpret_cast<const lysc_node_leaf&>(native).units
                            : native.nodetype == LYS_LEAFLIST
                                ? reinterpret_cast<const lysc_node_leaflist&>(native).units
                                : nullptr;
        node.units = units != nullptr ? units : "";
        node.is_key = lysc_is_key(node.native);
        node.presence = native.nodetype == LYS_CONTAINER && ((native.flags & LYS_PRESENCE) != 0);
        node.mandatory =
            (native.nodetype & (LYS_LEAF | LYS_CHOICE | LYS_ANYDATA)) != 0 && (native.flags & LYS_MAND_TRUE) != 0;
        if (node.kind == NodeKind::leaf) {
            types_.add_leaf(node, *as<lysc_node_leaf>(native).type);
            add_default(node, node.is_key || node.mandatory ? nullptr : as<lysc_node_leaf>(native).dflt);
        } else if (node.kind == NodeKind::leaf_list) {
            const auto& leaf_list = as<lysc_node_leaflist>(native);
            types_.add_leaf(node, *leaf_list.type);
            node.min_elements = leaf_list.min;
            node.max_elements = leaf_list.max;
            for (const lyd_value* value : sized(leaf_list.dflts)) {
                add_default(node, value);
            }
        } else if (node.kind == NodeKind::list) {
            add_list_rules(node, as<lysc_node_list>(native));
        } else if (node.kind == NodeKind::choice) {
            node.default_case = node_of(reinterpret_cast<const lysc_node*>(as<lysc_node_choice>(native).dflt));
        }
        for (const auto& must : sized(lysc_node_musts(&native))) {
            node.musts.push_back(
                {lyxp_get_expr(must.cond), text_of(must.emsg), &node, &node, must.cond, must.prefixes});
        }
        for (const lysc_when* when : sized(lysc_node_when(&native))) {
            node.whens.push_back({lyxp_get_expr(when->cond), "", when->context == &native ? &node : node.parent, &node,
                                  when->cond, when->prefixes});
        }
    }

    Schema& schema_;
    TypeFlattener types_;
    std::string suffix_;
    std::set<std::pair<std::string, std::string>> structures_;
    std::unordered_map<const lys_module*, const Module*> modules_;
};

} // namespace

std::shared_ptr<Schema> flatten(std::unique_ptr<Context> context, const std::deque<ModuleText>& texts,
                                Spelling spelling)
{
    auto schema = std::make_shared<Schema>();
    schema->context = std::move(context);
    Flattener{*schema, texts, spelling}.run();
    return schema;
}

} // namespace yangsmith
