#pragma once

#include "support.hpp"

#include <random>

namespace yangsmith::test {

/// Makes random JSON documents for a schema. Values are canonical and legal for their types, so that the partial
/// checks nearly always pass; references and conditions hold by luck, which small pools of values make likely.
class Generator {
public:
    Generator(const Schema& schema, unsigned seed, bool with_state)
        : schema_{schema}
        , random_{seed}
        , with_state_{with_state}
    {
    }

    AnyValue document();

    /// Removes a member, repeats an entry, misspells a name, or puts in a value that may not fit.
    void mutate(AnyValue& document);

private:
    std::size_t below(std::size_t limit) { return random_() % limit; }
    template <typename Items> const auto& pick(const Items& items) { return std::data(items)[below(std::size(items))]; }

    void fill(AnyValue& object, const SchemaNode& holder, unsigned depth);
    std::optional<AnyValue> instance(const SchemaNode& node, unsigned depth);
    std::optional<AnyValue> value(const SchemaNode& leaf);
    std::optional<std::string> text_for(const Type& type);
    std::optional<std::string> string_for(const Type& type);
    std::string number_for(const Type& type);
    std::optional<std::string> path();

    const Schema& schema_;
    std::mt19937_64 random_;
    bool with_state_;
    /// How many more optional nodes the document may get.
    std::size_t budget_ = 0;
};

/// Removes from a document of `json_text` what an error is about. False if there is no such place.
bool remove_faulty_part(AnyValue& document, const Diagnostic& error);

} // namespace yangsmith::test
