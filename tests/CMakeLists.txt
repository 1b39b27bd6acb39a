find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

add_library(test_support OBJECT support/main.cpp support/plain_integrator.cpp)
quasibound_configure(test_support)
target_link_libraries(test_support PUBLIC quasibound Boost::unit_test_framework)
target_compile_definitions(test_support PUBLIC QUASIBOUND_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_custom_target(unit-tests)

# One program, test_FOLDER, for the files FOLDER/NAME_test.cpp. Each file holds the suite
# NAME_test and becomes the ctest test FOLDER/NAME. Further arguments are libraries to link.
function(quasibound_unit_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*_test.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  quasibound_configure(test_${folder})
  add_dependencies(unit-tests test_${folder})
  # The tests' own code is not hot, and compiles three times faster unoptimised.
  target_compile_options(test_${folder} PRIVATE -O0)
  target_link_libraries(test_${folder} PRIVATE test_support ${ARGN})
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM suite)
    string(REGEX REPLACE "_test$" "" name ${suite})
    add_test(NAME ${folder}/${name} COMMAND test_${folder} --run_test=${suite})
    set_tests_properties(${folder}/${name} PROPERTIES LABELS unit)
  endforeach()
endfunction()

foreach(folder IN ITEMS numerics models methods spectra)
  quasibound_unit_tests(${folder})
endforeach()

quasibound_unit_tests(validation quasibound_validation)

# A folder whose tests need more than that brings its own CMakeLists.txt.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
