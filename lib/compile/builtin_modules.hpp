#pragma once

#include <span>
#include <string_view>

namespace yangsmith {

struct BuiltinModule {
    std::string_view file_name;
    std::string_view text;
};

/// The files of yang/, which the build compiles in.
std::span<const BuiltinModule> builtin_modules();

} // namespace yangsmith
