find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# The package is put together in python/quasibound of the build folder.
set(package ${PROJECT_BINARY_DIR}/python/quasibound)
pybind11_add_module(_core NO_EXTRAS core.cpp)
quasibound_configure(_core)
target_compile_options(_core PRIVATE -O1)
target_link_libraries(_core PRIVATE quasibound_validation)
# core.cpp says why nothing is destroyed at exit.
target_link_options(_core PRIVATE LINKER:--wrap=__cxa_atexit)
# setup.py puts the libraries into libs. The old kind of search path also serves MPFR to find GMP.
target_link_options(_core PRIVATE LINKER:--disable-new-dtags)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} BUILD_RPATH $ORIGIN/libs)
foreach(name IN ITEMS __init__.py _core.pyi _find.py _modes.py _scatter.py _task.py
    _validate.py py.typed)
  configure_file(quasibound/${name} ${package}/${name} COPYONLY)
endforeach()
