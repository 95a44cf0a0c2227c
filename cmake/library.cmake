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

# Users know these two as invbench::static and invbench::invbench, installed or not.
function(add_variant target kind public_name)
  add_library(${target} ${kind} $<TARGET_OBJECTS:invbench_objects>)
  add_library(invbench::${public_name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME invbench EXPORT_NAME ${public_name})
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()
set(system_libraries Threads::Threads ${CMAKE_DL_LIBS} m)
if(INVBENCH_COVERAGE)
  target_compile_options(invbench_objects PRIVATE --coverage)
  list(APPEND system_libraries --coverage)
endif()

add_variant(invbench_static STATIC static)
target_link_libraries(invbench_static PUBLIC ${system_libraries})

add_variant(invbench_shared SHARED invbench)
target_link_libraries(invbench_shared PRIVATE ${system_libraries})
set_target_properties(invbench_shared PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
