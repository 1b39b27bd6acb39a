# It needs no plotting package, so it is built wherever the solver is.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(quasibound_validation STATIC ${sources})
add_library(quasibound::validation ALIAS quasibound_validation)
quasibound_configure(quasibound_validation)
set_target_properties(quasibound_validation PROPERTIES
  POSITION_INDEPENDENT_CODE ON EXPORT_NAME validation)
target_compile_options(quasibound_validation PRIVATE -O1)
target_include_directories(quasibound_validation PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/validation/include>)
target_link_libraries(quasibound_validation PUBLIC quasibound PRIVATE fmt::fmt)

file(GLOB spectra CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/spectra/*.csv)
list(TRANSFORM spectra REPLACE "^(.*/)([^/]*)$" "\\2=\\1\\2")
quasibound_embed(quasibound_validation embedded_spectra ${spectra})

# What only the program needs: the page of scores, and the making of the reference spectra.
if(QUASIBOUND_PROGRAM)
  file(GLOB sources CONFIGURE_DEPENDS page/*.cpp reference/*.cpp)
  add_library(quasibound_validation_tools STATIC ${sources})
  quasibound_configure(quasibound_validation_tools)
  target_compile_options(quasibound_validation_tools PRIVATE -O1)
  target_link_libraries(quasibound_validation_tools PUBLIC quasibound_validation quasibound_report
    PRIVATE PkgConfig::MPFR TBB::tbb)
endif()
