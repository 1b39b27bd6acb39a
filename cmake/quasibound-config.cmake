# find_package(quasibound) gives quasibound::quasibound and quasibound::validation.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(TBB)
find_dependency(PkgConfig)
pkg_check_modules(MPFR REQUIRED QUIET IMPORTED_TARGET mpfr>=4.0)
include(${CMAKE_CURRENT_LIST_DIR}/quasibound-targets.cmake)
