# What cmake --install and CPack deliver. The program carries its data inside itself, so an
# installation can be moved.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/quasibound)
install(TARGETS quasibound quasibound_validation EXPORT quasibound-targets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY solver/include/ validation/include/ TYPE INCLUDE)
install(EXPORT quasibound-targets NAMESPACE quasibound:: DESTINATION ${package_folder})
write_basic_package_version_file(quasibound-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/quasibound-config.cmake
  ${PROJECT_BINARY_DIR}/quasibound-config-version.cmake DESTINATION ${package_folder})
install(DIRECTORY reference DESTINATION ${CMAKE_INSTALL_DATADIR}/quasibound)
install(FILES LICENSE CITATION.cff README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN "*.1" EXCLUDE)
if(QUASIBOUND_PROGRAM)
  install(TARGETS quasibound_program)
  install(FILES docs/quasibound.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The quasibound developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The libraries are static, so a program that uses them links these too.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libmpfr-dev, libfmt-dev, libtbb-dev, pkg-config, gnuplot-nox | gnuplot-qt | gnuplot-x11")
get_target_property(has_proofs quasibound QUASIBOUND_HAS_PROOFS)
if(has_proofs)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libflint-arb-dev | libflint-dev (>= 3)")
endif()
include(CPack)
