find_package(PkgConfig REQUIRED)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET GLOBAL mpfr>=4.0)
find_package(fmt REQUIRED GLOBAL)
find_package(TBB REQUIRED GLOBAL)
find_package(nlohmann_json 3.9 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "kernel_avx[0-9]+\\.cpp$")
list(FILTER sources EXCLUDE REGEX "/methods/proof/[^/]*$")
add_library(quasibound STATIC ${sources})

option(QUASIBOUND_PROOFS "Build --method proved, if Arb or FLINT 3 is installed" ON)
if(QUASIBOUND_PROOFS)
  include(${PROJECT_SOURCE_DIR}/cmake/Arb.cmake)
endif()
if(QUASIBOUND_PROOFS AND TARGET quasibound_arb)
  file(GLOB sources CONFIGURE_DEPENDS methods/proof/*.cpp)
  list(FILTER sources EXCLUDE REGEX "without_arb\\.cpp$")
  target_sources(quasibound PRIVATE ${sources})
  target_link_libraries(quasibound PRIVATE $<BUILD_INTERFACE:quasibound_arb> ${CMAKE_DL_LIBS})
  set_target_properties(quasibound PROPERTIES QUASIBOUND_HAS_PROOFS ON)
else()
  message(STATUS "quasibound is built without Arb, so --method proved will fail")
  target_sources(quasibound PRIVATE methods/proof/without_arb.cpp)
endif()

# One binary runs anywhere: only these two units use the newer instructions.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Debian's CMake package of xsimd asks for a library, xtl, that it does not need.
  find_path(QUASIBOUND_XSIMD_DIR xsimd/xsimd.hpp REQUIRED)
  set(kernels methods/heun/kernel)
  target_sources(quasibound PRIVATE ${kernels}_avx2.cpp ${kernels}_avx512.cpp)
  target_include_directories(quasibound SYSTEM PRIVATE ${QUASIBOUND_XSIMD_DIR})
  target_compile_definitions(quasibound PRIVATE QUASIBOUND_X86_KERNELS)
  # They hold no double-double, so products may be fused. Each gets a namespace of its own for
  # xsimd, whose scalar helpers the linker would otherwise share between them.
  set(lane_options -O2 -mavx2 -mfma -ffp-contract=fast -fno-strict-aliasing -fno-sanitize=all
    -Wno-uninitialized $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  set_source_files_properties(${kernels}_avx2.cpp PROPERTIES
    COMPILE_OPTIONS "${lane_options};-Dxsimd=xsimd_avx2" SKIP_UNITY_BUILD_INCLUSION ON)
  set_source_files_properties(${kernels}_avx512.cpp PROPERTIES
    COMPILE_OPTIONS "${lane_options};-mavx512f;-mavx512dq;-Dxsimd=xsimd_avx512"
    SKIP_UNITY_BUILD_INCLUSION ON)
endif()

set_source_files_properties(numerics/ode/taylor_step.cpp PROPERTIES
  COMPILE_OPTIONS -ffp-contract=fast SKIP_UNITY_BUILD_INCLUSION ON)

add_library(quasibound::quasibound ALIAS quasibound)
quasibound_configure(quasibound)
set_target_properties(quasibound PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(quasibound PUBLIC cxx_std_20)
target_compile_options(quasibound PRIVATE -fno-semantic-interposition)
target_include_directories(quasibound PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(quasibound PRIVATE PkgConfig::MPFR fmt::fmt TBB::tbb
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
