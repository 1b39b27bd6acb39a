# The chapters, from their list.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS chapters/contents.txt)
file(STRINGS chapters/contents.txt chapters REGEX "^[a-z]")
set(QUASIBOUND_CHAPTERS ${chapters} PARENT_SCOPE)
set(declarations "")
set(entries "")
foreach(name IN LISTS chapters)
  string(APPEND declarations "void ${name}_chapter(Chapter& chapter);\n")
  string(APPEND entries "\n      {\"${name}\", ${name}_chapter},")
endforeach()
configure_file(literate/contents.cpp.in contents.cpp @ONLY)

# What the program carries inside itself, as name=path.
file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  chapters/*.cpp ${PROJECT_SOURCE_DIR}/reference/paper/*.csv)
list(TRANSFORM embedded REPLACE "(.+)" "\\1=${PROJECT_SOURCE_DIR}/\\1")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(quasibound_reproduce STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/contents.cpp)
quasibound_embed(quasibound_reproduce embedded_files ${embedded})
quasibound_configure(quasibound_reproduce)
set_target_properties(quasibound_reproduce PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The time is spent in the solver, so this code is compiled for a quick build.
target_compile_options(quasibound_reproduce PRIVATE -O1)
target_link_libraries(quasibound_reproduce PUBLIC quasibound_validation_tools
  PRIVATE PkgConfig::MPFR TBB::tbb)
