# The invbench program. All of it but main() is a library, which the tests link too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(HARNESS REQUIRED IMPORTED_TARGET libcjson hwloc libarchive libutf8proc zlib libxml-2.0)
find_library(STEMMER stemmer REQUIRED)

file(GLOB_RECURSE harness_sources CONFIGURE_DEPENDS harness/*.c)
list(FILTER harness_sources EXCLUDE REGEX "/harness/cli/main\\.c$")
add_library(invbench_harness STATIC ${harness_sources})
target_compile_options(invbench_harness PRIVATE ${source_warnings})
target_link_libraries(invbench_harness PUBLIC invbench_static PkgConfig::HARNESS ${STEMMER})

if(INVBENCH_SANITIZE)
  set(build_type Sanitizer)
else()
  set(build_type $<CONFIG>)
endif()
set_source_files_properties(harness/measure/machine.c PROPERTIES
                            COMPILE_DEFINITIONS BUILD_TYPE="${build_type}")

# Without one of these, the program builds and says what it lacks.
include(cmake/optional.cmake)
use_if_found(PAPI papi papi.h pfm)
use_if_found(ROARING roaring roaring/roaring.h)

add_executable(invbench harness/cli/main.c)
target_compile_options(invbench PRIVATE ${source_warnings})
target_link_libraries(invbench PRIVATE invbench_harness)

# The program finds its data at ../share/invbench once installed, and at share/invbench here.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/invbench")
foreach(folder configs examples include plots)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}"
       "${PROJECT_BINARY_DIR}/share/invbench/${folder}" SYMBOLIC)
endforeach()
