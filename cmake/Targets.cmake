# A project that fetches this one, or a user's flags, may ask for -ffast-math or one of its parts.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
get_directory_property(flags COMPILE_OPTIONS)
string(APPEND flags " ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
if(flags MATCHES "fast|math" OR CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-fno-fast-math -fno-unsafe-math-optimizations -fno-associative-math
    -fno-reciprocal-math -fno-finite-math-only -fsigned-zeros
    $<$<CXX_COMPILER_ID:GNU>:-fno-cx-limited-range>)
  # Unoptimised, std::isnan is a call, for which the linker may pick the other project's copy.
  if(flags MATCHES "math" AND NOT flags MATCHES "-O[1-3fgs]")
    add_compile_options(-O2)
  endif()
endif()

# The compiler options and the internal include path that every target of this project takes.
function(quasibound_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/solver ${PROJECT_SOURCE_DIR})
  # Double-double arithmetic needs every rounding where it is written, so nothing may be fused.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${QUASIBOUND_WERROR}>:-Werror>)
endfunction()

find_program(QUASIBOUND_CCACHE ccache)
if(QUASIBOUND_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # With relative paths, a copy of the source finds the objects that another has compiled.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${QUASIBOUND_CCACHE})
endif()
