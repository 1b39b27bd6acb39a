find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS iostreams filesystem GLOBAL)
# The shared iostreams brings four libraries of compression, which each start would have to load.
find_library(QUASIBOUND_STATIC_IOSTREAMS libboost_iostreams.a
  PATHS ${Boost_DIR}/../.. NO_DEFAULT_PATH)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET GLOBAL md4c-html)
find_path(QUASIBOUND_GNUPLOT_IOSTREAM_DIR gnuplot-iostream.h REQUIRED)
find_path(QUASIBOUND_KATEX_DIR katex.min.js REQUIRED
  PATHS /usr/share/javascript/katex /usr/local/lib/node_modules/katex/dist
  DOC "The folder of KaTeX's katex.min.js, katex.min.css and fonts/ (Debian: libjs-katex)")

file(GLOB frame CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} document/page.*)
list(TRANSFORM frame REPLACE "(.+)" "\\1=${PROJECT_SOURCE_DIR}/\\1")
set(katex_fonts AMS-Regular Caligraphic-Regular Main-Bold Main-Italic Main-Regular Math-Italic
  Size1-Regular Size2-Regular Size3-Regular Size4-Regular)
list(TRANSFORM katex_fonts REPLACE "(.+)" "fonts/KaTeX_\\1.woff2")
foreach(name IN ITEMS katex.min.js katex.min.css ${katex_fonts})
  list(APPEND frame "katex/${name}=${QUASIBOUND_KATEX_DIR}/${name}")
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(quasibound_report STATIC ${sources})
quasibound_embed(quasibound_report page_files ${frame})
quasibound_configure(quasibound_report)
set_target_properties(quasibound_report PROPERTIES POSITION_INDEPENDENT_CODE ON)
# The time is spent in the solver, so this code is compiled for a quick build.
target_compile_options(quasibound_report PRIVATE -O1)
target_include_directories(quasibound_report SYSTEM PRIVATE ${QUASIBOUND_GNUPLOT_IOSTREAM_DIR})
target_link_libraries(quasibound_report PUBLIC quasibound fmt::fmt
  PRIVATE PkgConfig::MPFR TBB::tbb PkgConfig::MD4C Boost::filesystem
  $<IF:$<BOOL:${QUASIBOUND_STATIC_IOSTREAMS}>,${QUASIBOUND_STATIC_IOSTREAMS},Boost::iostreams>)
