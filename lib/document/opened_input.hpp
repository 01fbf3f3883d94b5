#pragma once

#include "codec/reader.hpp"
#include "document/environment.hpp"

namespace yangsmith {

enum class InputKind { data, module, sid_file };

/// An input whose kind and encoding have been told from its content.
struct OpenedInput {
    /// Throws Error if it cannot be read, or is in no known format.
    OpenedInput(const Input& input, const ReadOptions& options, Environment& environment,
                std::vector<Diagnostic>& warnings);

    bool is_cbor() const { return format != Format::json && format != Format::xml; }

    /// All of it as it is written; nothing for a module.
    std::vector<RawMember> raw_members() const
    {
        return reader != nullptr ? reader->raw_members(reader->whole(), true) : std::vector<RawMember>{};
    }

    std::shared_ptr<Source> source;
    InputKind kind = InputKind::data;
    Format format = Format::json;
    /// Null for a module.
    std::unique_ptr<Reader> reader;
};

} // namespace yangsmith
