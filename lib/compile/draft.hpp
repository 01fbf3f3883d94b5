#pragma once

#include "compile/node_outline.hpp"

#include <optional>

namespace yangsmith {

/// What libyang gets a number for, in place of the real thing.
struct StandIn {
    enum class Kind {
        condition,
        pattern,
        leafref_path,
        require_instance,
        /// A type that was set aside.
        any_value,
        /// A statement that defines nodes, and was set aside.
        gap,
    };

    Kind kind;
    Statement* statement;
    /// As the author wrote it. For a gap, the name of the node if it is just one.
    std::string argument;
    bool is_inverted = false;
};

/// Names and texts by which stand-ins are known again in what libyang has compiled.
namespace marker {
inline constexpr std::string_view structure = "--structure";
inline constexpr std::string_view yang_data = "--yang-data";
inline constexpr std::string_view copy = "--copy-";
inline constexpr std::string_view probe = "--probe";
inline constexpr std::string_view gap = "yangsmith--gap-";
/// It matches everything, so its second branch can be a number.
inline constexpr std::string_view pattern = R"([\s\S]*|)";
} // namespace marker

/// The modules of one schema on their way to libyang, and all that is found wrong with them.
class Draft {
public:
    Draft(const SchemaRequest& wanted, const ModuleClosure& closure) : request{wanted}, modules{closure} {}

    /// Made anew after `forget_nodes`, which is for whoever changes the statements that define nodes.
    NodeOutlines& nodes() { return nodes_ ? *nodes_ : nodes_.emplace(modules); }
    void forget_nodes() { nodes_.reset(); }

    /// Gives the number of the new stand-in, as text.
    std::string add_stand_in(StandIn stand_in);
    /// Null unless `number` is that of one.
    const StandIn* stand_in(std::string_view number) const;
    /// Makes a `type` a string whose pattern stands for `stand_in`.
    void replace_type(Statement& type, StandIn stand_in);

    /// Reports what has one sensible meaning, if the statement is in the subject.
    void remark(Severity severity, const Statement& statement, std::string message, std::string hint = {});
    /// Reports what has no sensible meaning. It is an error, unless the request is lenient and it is not in the
    /// subject.
    void report_fault(const Statement& statement, std::string message, std::string hint = {});
    /// Reports it, and sets the statement aside, or the smallest around it that can be. False if there is none.
    bool reject(Statement& statement, std::string message, std::string hint = {});
    /// The same in silence, for what follows from a fault that has been reported.
    bool set_aside(Statement& statement);

    const SchemaRequest& request;
    ModuleSet modules;
    std::vector<Diagnostic> findings;
    /// Whether an error has been found.
    bool has_errors = false;
    /// Whether any was outside the subject, or could not be set aside, so that going on would find nothing of use.
    bool is_hopeless = false;
    bool lacks_nodes = false;

private:
    void add_finding(Diagnostic diagnostic, const Statement& statement);
    bool is_stand_in(const Statement& statement, StandIn::Kind kind) const;
    void note_loss(const Statement& statement, std::size_t first_stand_in);
    bool follows_from_loss(const Statement& statement) const;

    std::optional<NodeOutlines> nodes_;
    std::deque<StandIn> stand_ins_;
    /// The nodes of the subject that were set aside, or those that they were in if their names are not known.
    std::vector<const Statement*> losses_;
    /// By place, as a statement may have been copied.
    std::set<std::tuple<const ModuleText*, std::uint32_t, std::string>> reported_;
};

/// A text of libyang's without the markers in its names.
std::string as_written(std::string text);

} // namespace yangsmith
