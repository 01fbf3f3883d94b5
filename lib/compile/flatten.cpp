#include "compile/flatten.hpp"

#include "compile/flatten_types.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/text.hpp"

#include <libyang/libyang.h>
#include <libyang/plugins_exts.h>

#include <algorithm>
#include <unordered_map>

namespace yangsmith {
namespace {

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
    Flattener(Schema& schema, const Context& context, Draft& draft, ExpressionOrigins& origins)
        : schema_{schema}
        , context_{context}
        , draft_{draft}
        , stand_ins_{schema, draft, origins}
        , types_{schema, draft, stand_ins_}
    {
    }

    void run()
    {
        const auto natives = context_.modules();
        for (const lys_module* native : natives) {
            add_module(*native);
        }
        for (const lys_module* native : natives) {
            link_module(*modules_.at(native), *native);
        }
        types_.add_identities(natives);
        for (const lys_module* native : natives) {
            if (native->implemented != 0 && native->compiled != nullptr) {
                add_definitions(*modules_.at(native), *native->compiled);
            }
        }
        for (const lysc_node* native : natives_) {
            finish(*static_cast<SchemaNode*>(native->priv), *native);
        }
        add_protocol_attributes(schema_);
        schema_.index_nodes();
        types_.resolve_members();
        for (SchemaNode& node : schema_.nodes) {
            for (std::string& value : node.defaults) {
                value = stand_ins_.qualified_default(node, std::move(value));
            }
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
        for (const ModuleUnit* unit : draft_.modules.units) {
            if (unit->file->name == module.name && unit->file->revision == module.revision) {
                module.implemented &= unit->use != ModuleUnit::Use::deviating;
                module.changes_others = unit->changes_others;
            }
        }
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

    void link_module(Module& module, const lys_module& native)
    {
        const auto add_imports = [&](const lysp_import* imports) {
            for (const auto& import : sized(imports)) {
                const Module* imported = modules_.at(import.module);
                if (imported != &module && !is_added_by_libyang(native, import.prefix) &&
                    std::find(module.imports.begin(), module.imports.end(), imported) == module.imports.end()) {
                    module.imports.push_back(imported);
                }
            }
        };
        add_imports(native.parsed->imports);
        for (const auto& include : sized(native.parsed->includes)) {
            module.submodules.push_back(
                {include.name, include.submodule->revs != nullptr ? include.submodule->revs[0].date : ""});
            add_imports(include.submodule->imports);
        }
        for (const lys_module* deviating : sized(native.deviated_by)) {
            module.deviated_by.push_back(modules_.at(deviating));
        }
    }

    void add_definitions(Module& module, const lysc_module& compiled)
    {
        SchemaNode& root = schema_.nodes[0];
        add_siblings(compiled.data, root, root, Scope::datastore);
        add_siblings(reinterpret_cast<const lysc_node*>(compiled.rpcs), root, root, Scope::operation);
        add_siblings(reinterpret_cast<const lysc_node*>(compiled.notifs), root, root, Scope::operation);
        for (const auto& instance : sized(compiled.exts)) {
            const void* type = nullptr;
            if (is_extension(instance, "ietf-yang-metadata", "annotation") &&
                lyplg_ext_get_storage(&instance, LY_STMT_TYPE, sizeof type, &type) == LY_SUCCESS && type != nullptr) {
                SchemaNode& annotation = schema_.add_node(NodeKind::annotation, module, instance.argument);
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
            const std::string_view name = native->name;
            if (const StandIn* gap =
                    name.starts_with(marker::gap) ? draft_.stand_in(name.substr(marker::gap.size())) : nullptr) {
                parent.is_open = true;
                schema_.gaps.push_back({&parent, modules_.at(native->module), gap->argument});
            } else if (name.ends_with(marker::yang_data) || name.ends_with(marker::structure)) {
                add_siblings(lysc_node_child(native), schema_parent, parent, Scope::structure);
            } else if (!is_added_by_libyang(*native)) {
                add_node(*native, schema_parent, parent, scope);
            }
        }
    }

    void add_node(const lysc_node& native, SchemaNode& schema_parent, SchemaNode& parent, Scope scope)
    {
        const bool is_structure =
            native.parent != nullptr && std::string_view{native.parent->name}.ends_with(marker::structure);
        SchemaNode& node = schema_.add_node(is_structure ? NodeKind::structure : kind_of(native),
                                            *modules_.at(native.module), native.name, &schema_parent);
        node.is_implicit_case = node.kind == NodeKind::case_ && native.priv == nullptr;
        // The parsed node that libyang has put here is needed only for compiling, which is over.
        const_cast<lysc_node&>(native).priv = &node;
        natives_.push_back(&native);
        // The status of a node is carried in its reference, and that of a `uses` or an `augment` in the flags.
        const std::string status = text_of(native.ref);
        node.is_obsolete = schema_parent.is_obsolete || (native.flags & LYS_STATUS_OBSLT) != 0 || status == "obsolete";
        node.is_deprecated = !node.is_obsolete && (schema_parent.is_deprecated ||
                                                   (native.flags & LYS_STATUS_DEPRC) != 0 || status == "deprecated");
        node.scope = is_structure ? Scope::structure : node.is_operation() ? Scope::operation : scope;
        node.is_config = node.scope == Scope::datastore && (native.flags & LYS_CONFIG_W) != 0;
        node.is_state = node.scope == Scope::datastore && !node.is_config;
        for (const auto& instance : sized(native.exts)) {
            if (is_extension(instance, "ietf-yang-schema-mount", "mount-point")) {
                node.is_mount_point = true;
                node.mount_label = &schema_.keep(text_of(instance.argument));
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
            node.defaults.push_back(text_of(lyd_value_get_canonical(context_.get(), value)));
        }
    }

    void add_condition(ThinVector<Condition>& conditions, const char* number)
    {
        if (const StandIn* stand_in = draft_.stand_in(text_of(number))) {
            const Statement& owner = *stand_in->statement->parent;
            const bool is_on_parent = !owner.is_node() || owner.keyword == "choice" || owner.keyword == "case";
            conditions.push_back(
                {&stand_ins_.expression(*stand_in), stand_in->statement->keyword == "when" && is_on_parent});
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
    void finish(SchemaNode& node, const lysc_node& native)
    {
        node.is_ordered_by_user = (native.flags & LYS_CONFIG_W) != 0 && lysc_is_userordered((&native));
        const char* units = native.nodetype == LYS_LEAF ? reinterpret_cast<const lysc_node_leaf&>(native).units
                            : native.nodetype == LYS_LEAFLIST
                                ? reinterpret_cast<const lysc_node_leaflist&>(native).units
                                : nullptr;
        node.units = units != nullptr ? &schema_.keep(units) : nullptr;
        node.is_key = lysc_is_key((&native));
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
            add_condition(node.musts, must.dsc);
        }
        for (const lysc_when* when : sized(lysc_node_when(&native))) {
            add_condition(node.whens, when->dsc);
        }
    }

    Schema& schema_;
    const Context& context_;
    Draft& draft_;
    StandInReader stand_ins_;
    TypeFlattener types_;
    std::unordered_map<const lys_module*, Module*> modules_;
    std::deque<const lysc_node*> natives_;
};

} // namespace

std::shared_ptr<Schema> flatten(const Context& context, Draft& draft, ExpressionOrigins& origins)
{
    auto schema = std::make_shared<Schema>();
    Flattener{*schema, context, draft, origins}.run();
    return schema;
}

} // namespace yangsmith
