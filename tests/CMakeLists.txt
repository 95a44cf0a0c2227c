# Each C file in library/ and harness/ is a cmocka program; each script in cli/ drives the
# invbench program. A test that exits with 77 lacks outside data, and is reported as skipped.
find_library(CMOCKA cmocka REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC invbench_static ${CMOCKA})

function(add_test_programs folder library)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  foreach(source ${sources})
    get_filename_component(name "${source}" NAME_WE)
    add_executable(${folder}_${name} "${source}")
    target_link_libraries(${folder}_${name} PRIVATE ${library} test_support)
    add_test(NAME ${folder}/${name} COMMAND ${folder}_${name})
    set_tests_properties(${folder}/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
  endforeach()
endfunction()

add_test_programs(library invbench_static)
if(NOT INVBENCH_HARNESS)
  return()
endif()
add_test_programs(harness invbench_harness)
add_subdirectory(fuzz)

file(GLOB plugin_sources CONFIGURE_DEPENDS plugins/*.c)
foreach(source ${plugin_sources})
  get_filename_component(name "${source}" NAME_WE)
  add_library(plugin_${name} MODULE "${source}")
  set_target_properties(plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY plugins)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS cli/*.sh)
foreach(script ${scripts})
  get_filename_component(name "${script}" NAME_WE)
  add_test(NAME cli/${name} COMMAND bash "${script}" "${PROJECT_BINARY_DIR}")
  set_tests_properties(cli/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
