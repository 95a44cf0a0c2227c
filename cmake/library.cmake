# libinvbench: base, codecs, partitioners and index.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     base/*.c codecs/*.c partitioners/*.c index/*.c)
if(NOT INVBENCH_G8IU)
  list(FILTER library_sources EXCLUDE REGEX "/codecs/varint_g8iu")
endif()

add_library(invbench_objects OBJECT ${library_sources})
target_compile_options(invbench_objects PRIVATE ${source_warnings} -fno-semantic-interposition)
set_source_files_properties(base/cpu.c PROPERTIES
                            COMPILE_DEFINITIONS INV_VERSION="${PROJECT_VERSION}")

add_library(invbench_static STATIC $<TARGET_OBJECTS:invbench_objects>)
set_target_properties(invbench_static PROPERTIES OUTPUT_NAME invbench)
target_link_libraries(invbench_static PUBLIC Threads::Threads ${CMAKE_DL_LIBS} m)
