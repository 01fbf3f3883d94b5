#pragma once

#include "data/inference.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {

/// For reading with a schema as it is: nothing is granted.
class FixedSchema : public Inference {
public:
    bool want_module(std::string_view /*name*/) override { return false; }
    bool want_namespace(std::string_view /*xml_namespace*/) override { return false; }
    bool want_imported(std::string_view /*name*/, std::string_view /*revision*/) override { return false; }
    bool want_sid(std::uint64_t /*sid*/) override { return false; }
    Problem missing_module(std::string_view name) override
    {
        return {&code::invalid_value, fmt::format("{} names no module that is implemented", quote(name))};
    }
    Problem missing_namespace(std::string_view xml_namespace) override { return missing_module(xml_namespace); }
    Problem missing_sid(std::uint64_t /*sid*/) override { return {&code::unknown_sid}; }
    std::optional<std::string> namespace_of(std::string_view /*name*/) override { return std::nullopt; }
    std::optional<std::string> module_name_of(std::string_view /*xml_namespace*/) override { return std::nullopt; }
    bool is_exact() const override { return true; }
};

} // namespace yangsmith
