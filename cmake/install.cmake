# What `cmake --install` puts under any prefix. The target `installable` builds all of that.
include(CMakePackageConfigHelpers)

add_custom_target(installable)
add_dependencies(installable invbench_static invbench_shared)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/invbench")
install(TARGETS invbench_static invbench_shared EXPORT invbench-targets)
install(DIRECTORY include/invbench TYPE INCLUDE)
install(EXPORT invbench-targets NAMESPACE invbench:: DESTINATION "${package_folder}")
write_basic_package_version_file(invbench-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/invbench-config.cmake "${PROJECT_BINARY_DIR}/invbench-config-version.cmake"
        DESTINATION "${package_folder}")

# The paths in invbench.pc start from its own place, since the prefix is not known yet.
file(RELATIVE_PATH headers_from_libraries "${CMAKE_INSTALL_FULL_LIBDIR}"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(packaging/invbench.pc.in invbench.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/invbench.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(FILES README.md CITATION.cff TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

if(NOT INVBENCH_HARNESS)
  return()
endif()

# Not TYPE DATA: the program looks at ../share/invbench from wherever it is.
get_filename_component(above_program "./${CMAKE_INSTALL_BINDIR}" DIRECTORY)
if(IS_ABSOLUTE "${CMAKE_INSTALL_BINDIR}")
  get_filename_component(above_program "${CMAKE_INSTALL_BINDIR}" DIRECTORY)
endif()
add_dependencies(installable invbench)
install(TARGETS invbench)
get_property(carried GLOBAL PROPERTY invbench_carried)
if(carried)
  install(FILES ${carried} DESTINATION "${above_program}/lib/invbench")
  # One path for the build and the installation: CMake would pad the build's with an empty entry,
  # which makes the loader search the current folder.
  set_property(TARGET invbench APPEND PROPERTY INSTALL_RPATH $ORIGIN/share/invbench/lib
               $ORIGIN/../lib/invbench)
  set_target_properties(invbench PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)
endif()
install(DIRECTORY configs plots DESTINATION "${above_program}/share/invbench")
# What new-plugin copies. A system may leave out the docs, and with them the examples there.
install(DIRECTORY include DESTINATION "${above_program}/share/invbench" PATTERN invbench.h EXCLUDE)
install(DIRECTORY examples/codec examples/partitioner examples/engine
        DESTINATION "${above_program}/share/invbench/examples" PATTERN build EXCLUDE)

# The man page and the completion come from running the program.
if(CMAKE_CROSSCOMPILING)
  return()
endif()
function(derive_from_help output script)
  set(tools "${PROJECT_SOURCE_DIR}/packaging")
  add_custom_command(OUTPUT ${output} VERBATIM DEPENDS invbench "${tools}/from-help" "${tools}/${script}"
                     COMMAND "${tools}/from-help" $<TARGET_FILE:invbench> "${tools}/${script}" ${output})
endfunction()
derive_from_help(invbench.1 manual.awk)
derive_from_help(invbench.bash completion.awk)
add_custom_target(invbench_help ALL DEPENDS invbench.1 invbench.bash)
add_dependencies(installable invbench_help)
install(FILES "${PROJECT_BINARY_DIR}/invbench.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/invbench.bash" RENAME invbench
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
