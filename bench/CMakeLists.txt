find_package(benchmark REQUIRED)
find_package(nlohmann_json REQUIRED)

add_compile_definitions(QUASIBOUND_WORKLOADS_PATH="${CMAKE_CURRENT_SOURCE_DIR}/workloads.csv")

add_executable(quasibound_bench find_bench.cpp kernel_bench.cpp methods_bench.cpp
  random_kerr_bench.cpp scan_bench.cpp textbook.cpp workload_bench.cpp)
get_target_property(has_proofs quasibound QUASIBOUND_HAS_PROOFS)
if(has_proofs)
  target_sources(quasibound_bench PRIVATE proof_bench.cpp)
endif()
quasibound_configure(quasibound_bench)
target_compile_definitions(quasibound_bench PRIVATE
  QUASIBOUND_PROGRAM_PATH="$<TARGET_FILE:quasibound_program>")
target_link_libraries(quasibound_bench PRIVATE quasibound_reproduce benchmark::benchmark_main)
add_dependencies(quasibound_bench quasibound_program)

add_executable(quasibound_bench_report report.cpp)
quasibound_configure(quasibound_bench_report)
target_compile_options(quasibound_bench_report PRIVATE -O0)
target_link_libraries(quasibound_bench_report PRIVATE quasibound_reproduce nlohmann_json::nlohmann_json)

set(folder ${PROJECT_SOURCE_DIR}/out/bench)
add_custom_target(bench-report
  COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
  COMMAND quasibound_bench --benchmark_min_time=0.2 --benchmark_repetitions=3
    --benchmark_enable_random_interleaving=true --benchmark_display_aggregates_only=true
    --benchmark_out=${folder}/benchmarks.json --benchmark_out_format=json
  COMMAND quasibound_bench_report ${folder}/benchmarks.json ${folder}
  USES_TERMINAL VERBATIM)

if(QUASIBOUND_TESTS)
  # That the benchmarks run and become a page. Nothing is timed here.
  set(json ${CMAKE_CURRENT_BINARY_DIR}/few.json)
  add_test(NAME bench/run COMMAND quasibound_bench --benchmark_min_time=0.001
    "--benchmark_filter=textbook_double|cold|kernel|method/|workload/l = 0"
    --benchmark_out=${json})
  add_test(NAME bench/report COMMAND quasibound_bench_report ${json} ${CMAKE_CURRENT_BINARY_DIR}/few)
  set_tests_properties(bench/run PROPERTIES FIXTURES_SETUP bench_json)
  set_tests_properties(bench/report PROPERTIES FIXTURES_REQUIRED bench_json)
endif()
