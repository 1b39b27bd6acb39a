"""The three ways in which another project gets the library."""

from pathlib import Path

from support import BUILD, SOURCE, build_project, call, check_the_cpp_client, run


def check_the_example(*options):
    build_project(SOURCE / "examples/check_a_method", *options)
    assert "3 of 3 rows are within" in call("ctest", "--test-dir", "outside", "-V")


def test_an_installation_works_after_it_is_moved():
    call("cmake", "--install", BUILD, "--prefix", "first")
    prefix = Path("first").rename("moved").resolve()
    assert (prefix / "share/man/man1/quasibound.1").stat().st_size > 0
    assert (prefix / "share/quasibound/reference/spectra/kerr.csv").exists()
    run("reproduce --chapter table2,figure2", program=prefix / "bin/quasibound")
    assert Path("out/figure2.pdf").exists()
    check_the_example(f"-DCMAKE_PREFIX_PATH={prefix}")


def test_the_debian_package_names_what_it_needs():
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    package = next(Path().glob("*.deb"))
    depends = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("libmpfr6", "libtbb12", "libmpfr-dev", "gnuplot"))
    assert not any(name in depends for name in ("mpi", "benchmark", "test"))
    call("dpkg-deb", "--extract", package, "root")
    check_the_example(f"-DCMAKE_PREFIX_PATH={Path('root/usr').resolve()}")


def test_fetch_content_from_a_git_url_into_a_project_with_fast_math():
    check_the_cpp_client(f"-DQUASIBOUND_GIT_URL={SOURCE.as_uri()}",
                         "-DCMAKE_CXX_FLAGS=-Og -ffast-math", "-DCMAKE_UNITY_BUILD=ON",
                         "-DCMAKE_UNITY_BUILD_BATCH_SIZE=40")
