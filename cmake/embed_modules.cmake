# Writes the source file that defines builtin_modules() from the modules in a folder.
function(embed_modules folder output)
    file(GLOB modules CONFIGURE_DEPENDS ${folder}/*.yang)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
    set(entries "")
    foreach(module IN LISTS modules)
        get_filename_component(name ${module} NAME)
        file(READ ${module} text)
        string(APPEND entries "        {\"${name}\", R\"yang(${text})yang\"},\n")
    endforeach()
    file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "compile/builtin_modules.hpp"

std::span<const yangsmith::BuiltinModule> yangsmith::builtin_modules()
{
    static constexpr BuiltinModule modules[] = {
@entries@    };
    return modules;
}
]])
endfunction()
