#pragma once

#include "document/opened_input.hpp"
#include "document/tree_loader.hpp"

namespace yangsmith {

/// Chooses the modules for each reading of one part of an input: first by a quick look at it, then by what the last
/// reading asked for. The methods that compile throw Error.
class ModuleChooser {
public:
    /// Compiles the first schema, from `start` and the hints.
    ModuleChooser(const OpenedInput& input, Environment& environment, const TreeRequest& request, SchemaChoice start,
                  ModuleGuesses& guesses);

    /// Both may be others after each call below.
    PathInference& inference() { return *inference_; }
    const std::shared_ptr<const Schema>& schema() const { return schema_; }

    /// Compiles again, with the modules that a reading has asked for.
    void add_granted_modules();
    /// Takes back the modules that were loaded on a hint and have no data, such as for a key in an anyxml, and compiles
    /// again. A module that was hinted by name does no harm unless it changes others. False if there are none.
    bool withdraw_idle_modules(const Tree& tree, bool has_errors);
    /// Adds the modules of an exact schema that the data does not name, but that add rules to its nodes, and compiles
    /// again. False if there are none.
    bool add_deferred_augments(const Tree& tree);

    /// See NodesOfModules. The modules are in the versions of the document's schema, and do not become part of it.
    std::shared_ptr<const Schema> nodes_of(std::set<std::string> names);

private:
    void begin_inference(SchemaChoice start);
    void take_hints(Look look);
    void compile_with_hints(Look look);

    const OpenedInput& input_;
    Environment& environment_;
    const TreeRequest& request_;
    ModuleGuesses& guesses_;
    std::optional<PathInference> inference_;
    std::shared_ptr<const Schema> schema_;
    /// The modules that were loaded on a hint, each with whether the hint was part of a name.
    std::map<std::string, bool> hinted_;
    bool has_seen_all_ = false;
    bool has_sid_hints_ = false;
};

} // namespace yangsmith
