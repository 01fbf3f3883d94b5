#include "data/liberty.hpp"

#include "io/hints.hpp"

namespace yangsmith {

Problem warning_for(Liberty liberty)
{
    constexpr const char* messages[] = {
        "a name lacks its module, which is taken from the schema",
        "a name repeats the module of its parent",
        "a name has a module's prefix in place of the module's name",
        "an element lacks its namespace, which is taken from the schema",
        "a name has the module that defines its grouping, and not the one that uses it",
        "a name has underscores in place of hyphens",
        "a name in an envelope is that of another version of the envelope",
        "an envelope lacks its module",
        "an identity lacks the name or namespace of its module",
        "an instance-identifier does not name its modules or quote its keys as its encoding demands",
        "a number or boolean is written as a string, or the reverse",
        "a leaf of type empty is not written as its encoding demands",
        "a single entry is not in an array",
        "a list is an object with a member for each entry",
        "an entry lacks keys, which are taken from the target of its edit",
        "the value of an edit has the children of its target, and not the target itself",
        "a value is not in the CBOR form that its type has",
        "a value matches its pattern only if ^ and $ are anchors",
    };
    static_assert(std::size(messages) == static_cast<std::size_t>(Liberty::anchors) + 1);
    return {&code::lenient_reading, messages[static_cast<std::size_t>(liberty)],
            "others of this kind are read in the same way, and not reported"};
}

Problem offering(Liberty liberty, Problem problem)
{
    problem.hint.append(problem.hint.empty() ? "" : "; ")
        .append(liberty == Liberty::anchors ? hints::lenient_anchors : hints::lenient_reads);
    return problem;
}

} // namespace yangsmith
