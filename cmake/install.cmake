# Nothing that is installed names the prefix, so that it can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set_target_properties(installed_tool PROPERTIES INSTALL_RPATH $ORIGIN/${bin_to_lib})
install(TARGETS installed_tool)
install(TARGETS yangsmith EXPORT yangsmith INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY lib/include/yangsmith TYPE INCLUDE)
install(DIRECTORY yang DESTINATION ${CMAKE_INSTALL_DATADIR}/yangsmith)
install(DIRECTORY docs examples TYPE DOC PATTERN out EXCLUDE)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/yangsmith)
install(EXPORT yangsmith NAMESPACE yangsmith:: FILE yangsmith-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(yangsmith-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/yangsmith-config-version.cmake DESTINATION ${package_folder})
configure_file(cmake/yangsmith.pc.in yangsmith.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/yangsmith.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The manuals and completions are made from the program's own help, and from docs/.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(reference ${PROJECT_BINARY_DIR}/reference)
file(GLOB reference_sources CONFIGURE_DEPENDS tools/reference/*.py docs/*.md completions/*)
add_custom_command(OUTPUT ${reference}/man1/yangsmith.1
    COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/tools/reference/generate.py $<TARGET_FILE:yangsmith_tool> ${reference}
    DEPENDS yangsmith_tool ${reference_sources}
    COMMENT "Writing the manuals and completions")
add_custom_target(reference_files ALL DEPENDS ${reference}/man1/yangsmith.1)
# `./dev build` makes this target, and leaves all that an installation takes.
add_dependencies(reference_files installed_tool)
install(DIRECTORY ${reference}/man1 TYPE MAN)
install(FILES ${reference}/yangsmith.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME yangsmith)
install(FILES ${reference}/yangsmith.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
set(YANGSMITH_ZSH_FOLDER zsh/site-functions CACHE STRING "Where zsh looks for completions, below the data folder")
install(FILES ${reference}/yangsmith.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/${YANGSMITH_ZSH_FOLDER} RENAME _yangsmith)
