# Run by CPack: copies the files that git tracks into the source tarball.
if(NOT CPACK_GENERATOR STREQUAL TGZ OR CPACK_INSTALL_CMAKE_PROJECTS)
  return()
endif()
execute_process(COMMAND git -c core.quotePath=false ls-files WORKING_DIRECTORY "${CPACK_CHECKOUT}"
                OUTPUT_VARIABLE files OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT files)
  message(FATAL_ERROR "${CPACK_CHECKOUT}: the source tarball is made from a git checkout")
endif()
string(REPLACE "\n" ";" files "${files}")
foreach(file ${files})
  get_filename_component(folder "${file}" DIRECTORY)
  file(COPY "${CPACK_CHECKOUT}/${file}" DESTINATION "${CMAKE_INSTALL_PREFIX}/${folder}")
endforeach()
