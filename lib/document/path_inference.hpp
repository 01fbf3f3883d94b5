#pragma once

#include "data/inference.hpp"
#include "document/environment.hpp"
#include "document/schema_choice.hpp"

#include <utility>

namespace yangsmith {

using ModuleGuesses = std::map<std::string, ModuleGuess>;

/// Grants what the search path has, by adding it to a SchemaChoice; or if that is exact, what it lists on demand.
class PathInference : public Inference {
public:
    PathInference(Environment& environment, SchemaChoice choice)
        : environment_{environment}
        , choice_{std::move(choice)}
        , named_{choice_.request.modules.size()}
    {
    }

    const SchemaChoice& choice() const { return choice_; }
    /// About `.sid` files whose revision is not there.
    std::vector<Diagnostic> take_warnings() { return std::exchange(warnings_, {}); }

    /// Starts a reading with the schema of `choice()`, which it gives. Throws Error.
    std::shared_ptr<const Schema> begin_reading();
    /// Takes a module that was granted out of the next schema again.
    void withdraw(std::string_view name);
    /// Those granted since `begin_reading`.
    const std::set<std::string>& newly_granted() const { return newly_granted_; }
    /// From here on nothing is granted.
    void seal() { sealed_ = true; }

    bool want_module(std::string_view name) override;
    bool want_namespace(std::string_view xml_namespace) override;
    bool want_imported(std::string_view name, std::string_view revision) override;
    bool want_sid(std::uint64_t sid) override;
    Problem missing_module(std::string_view name) override;
    Problem missing_namespace(std::string_view xml_namespace) override;
    Problem missing_sid(std::uint64_t sid) override;
    std::optional<std::string> namespace_of(std::string_view name) override;
    std::optional<std::string> module_name_of(std::string_view xml_namespace) override;
    std::vector<std::string> modules_with_child(const SchemaNode& parent, std::string_view prefix,
                                                std::string_view name) override;
    std::vector<std::string> modules_with_identity(std::string_view prefix, std::string_view name) override;
    std::string guess(const std::string& key, ModuleGuess question) override;
    std::optional<std::string> revision_that_adds(const Module& module, std::string_view name) override;
    bool is_exact() const override { return choice_.is_exact(); }

    /// Where questions are noted, and earlier ones have their answers.
    ModuleGuesses* guesses = nullptr;
    /// Whether there is no limit on searching the modules of the path, as more than hints depends on it.
    bool searches_freely = false;

private:
    bool may_search(const std::string& key);
    /// Those of them that may be granted.
    std::vector<std::string> available(std::vector<std::string> modules) const;
    bool grant(const std::string& name, const SidFile* sids);

    void note_granted(const std::string& name);

    Environment& environment_;
    SchemaChoice choice_;
    std::shared_ptr<const Schema> schema_;
    /// So many modules of the request were there from the start.
    std::size_t named_;
    std::set<std::string> newly_granted_;
    bool sealed_ = false;
    std::vector<Diagnostic> warnings_;
    /// Wording one takes a look at every module.
    TextMap<Problem> missing_;
    std::set<std::string> searches_;
};

} // namespace yangsmith
