# CPack: the target `package` makes a .deb, and `package_source` a tarball of the source.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The invbench authors")
set(CPACK_PACKAGE_VENDOR "${CPACK_PACKAGE_CONTACT}")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Measures the space and speed of codecs and partitioners for posting lists.
Holds the program, the library and its headers.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Written here, since CPack would also offer the libraries in lib/invbench to other packages.
file(WRITE "${PROJECT_BINARY_DIR}/deb/shlibs"
     "libinvbench ${PROJECT_VERSION_MAJOR} invbench (>= ${PROJECT_VERSION})\n")
file(WRITE "${PROJECT_BINARY_DIR}/deb/triggers" "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/deb/shlibs"
                                       "${PROJECT_BINARY_DIR}/deb/triggers")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS valgrind)

# The tarball holds the files that git tracks, so that no run, data or build folder slips in.
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME invbench-${PROJECT_VERSION})
set(CPACK_SOURCE_IGNORE_FILES ".")
set(CPACK_CHECKOUT "${PROJECT_SOURCE_DIR}")
set(CPACK_INSTALL_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/tracked_files.cmake")

include(CPack)
