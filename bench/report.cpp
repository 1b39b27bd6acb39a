// quasibound_bench_report JSON FOLDER: makes a page from the output of Google Benchmark.

#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "bench/workloads.hpp"
#include "report/document/document.hpp"
#include "report/document/markdown.hpp"
#include "report/document/numbers.hpp"
#include "spectra/request/names.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::report {
namespace {

const Words kernel_names{"avx512", "avx2", "portable"};

/// The quickest repetition of each benchmark. One that was not run gives NaN. The time is that of
/// the processor, unless the benchmark asks for the clock's or measures its own.
class Timings {
 public:
  explicit Timings(const nlohmann::json& all) {
    for (nlohmann::json run : all.at("benchmarks")) {
      std::string name = run.at("run_name");
      if (run.contains("error_occurred"))
        throw std::runtime_error(name + ": " + run.value("error_message", ""));
      if (run.at("run_type") != "iteration") continue;
      run["time"] = run.at(name.ends_with("_time") ? "real_time" : "cpu_time");
      name.erase(std::min(
          {name.find("/real_time"), name.find("/iterations"), name.find("/repeats"), name.size()}));
      if (!runs_.contains(name) || run.at("time") < runs_[name].at("time")) runs_[name] = run;
    }
  }

  double counter(const std::string& name, const char* key) const {
    return runs_.contains(name) ? runs_.at(name).value(key, 1.0) : NAN;
  }
  double seconds(const std::string& name) const { return counter(name, "time") * 1e-9; }
  double per_mode(const std::string& name) const { return seconds(name) / counter(name, "modes"); }
  double speedup(const std::string& fast, const std::string& slow) const {
    return per_mode(slow) / per_mode(fast);
  }
  double in_textbook_roots(double time) const { return time / seconds("textbook_double"); }

  /// Seconds for a mode against the number that follows the prefix.
  std::vector<Point> series(const std::string& prefix) const {
    std::vector<Point> points;
    for (const auto& [name, run] : runs_) {
      if (name.starts_with(prefix))
        points.push_back({std::stod(name.substr(prefix.size())), per_mode(name)});
    }
    std::ranges::sort(points, {}, &Point::x);
    return points;
  }

 private:
  std::map<std::string, nlohmann::json> runs_;
};

std::string figure(double value) { return std::isnan(value) ? "not run" : significant(value, 3); }

Words with_kernels(Words header) {
  header.insert(header.end(), kernel_names.begin(), kernel_names.end());
  return header;
}

Table workload_table(const Timings& t) {
  Table table{with_kernels({"Scan", "Rows", "Budget"})};
  for (const Workload& workload : workloads()) {
    const std::string prefix = "workload/" + workload.name + '/';
    const double rows = t.counter(prefix + "portable", "modes");
    Words row{workload.name, std::isnan(rows) ? "" : fmt::format("{}", rows), workload.budget};
    for (const std::string& kernel : kernel_names) {
      row.push_back(figure(t.in_textbook_roots(t.per_mode(prefix + kernel))));
    }
    table.rows.push_back(row);
  }
  return table;
}

Table random_kerr_table(const Timings& t) {
  Table table{{"Instructions", "Median", "99th percentile", "Worst", "Rows that are not ok"}};
  for (const std::string& kernel : kernel_names) {
    const auto counter = [&](const char* key) { return t.counter("random_kerr/" + kernel, key); };
    if (std::isnan(counter("median"))) continue;
    table.rows.push_back({kernel, figure(t.in_textbook_roots(counter("median"))),
                          figure(t.in_textbook_roots(counter("percentile_99"))),
                          figure(t.in_textbook_roots(counter("worst"))),
                          fmt::format("{}", counter("unanswered"))});
  }
  return table;
}

Table ratio_table(const Timings& t) {
  Table table{{"Work", "Measured"}};
  const auto add = [&](const std::string& work, double value) {
    table.rows.push_back({work, figure(value)});
  };
  add("A textbook root, ms", t.seconds("textbook_double") * 1e3);
  add("`reproduce`, whole: processor time in textbook roots",
      t.in_textbook_roots(t.seconds("reproduce_whole")));
  add("One Kerr mode from cold: times the textbook fraction", t.speedup("cold", "textbook_double"));
  add("`wkb` scan: times its 50-digit MPFR path", t.speedup("wkb_scan/tuned", "wkb_scan/mpfr"));
  add("50 digits at mu = 0.02: times the plain MPFR fraction",
      t.speedup("fifty/2", "textbook_converged/2"));
  add("50 digits at mu = 0.3: times the plain MPFR fraction",
      t.speedup("fifty/30", "textbook_converged/30"));
  add("Two threads: times one", t.speedup("kerr_scan/10/2", "kerr_scan/10/1"));
  add("Ten times the rows: times the time",
      t.seconds("kerr_scan/10/1") / t.seconds("kerr_scan/1/1"));
  add("Memory for 35,100 rows, MB", t.counter("kerr_scan/1/1", "megabytes"));
  add("Memory for 1,400,100 rows, MB", t.counter("kerr_scan/40/1", "megabytes"));
  add("The paper's three tables, in 50-digit textbook roots",
      t.seconds("paper_tables") / t.seconds("textbook_mpfr"));
  add("Memory for those tables, MB", t.counter("reproduce_tables", "megabytes"));
  for (const char* mode :
       {"Kerr level", "Kerr level of width 1e-24", "Schwarzschild ringdown", "star"}) {
    add(fmt::format("Proof at 30 digits, {}: textbook roots", mode),
        t.in_textbook_roots(t.seconds(fmt::format("proof/{}", mode))));
  }
  for (const char* what :
       {"a star", "Schwarzschild's ringdown", "Kerr's ringdown", "Kerr's bound levels"}) {
    const std::string name = fmt::format("find/{}", what);
    add(fmt::format("`find`, {}: textbook roots for 20 modes", what),
        t.in_textbook_roots(20 * t.per_mode(name)));
  }
  for (const char* model : {"reissner-nordstrom", "de-sitter", "wormhole"}) {
    for (const char* method : {"auto", "wkb", "direct"}) {
      const std::string name = fmt::format("{}/{}", model, method);
      add(fmt::format("`{}` typed as a formula, by `{}`: times the built-in's cost", model, method),
          t.speedup("built_in/" + name, "typed/" + name));
    }
  }
  return table;
}

Table kernel_table(const Timings& t) {
  Table table{{"Instructions", "Modes a second", "GFLOP/s", "Peak GFLOP/s", "Share of the peak"}};
  for (const std::string& name : kernel_names) {
    const auto rate = [&](const std::string& kind) {
      return t.counter(kind + name, "operations") / t.seconds(kind + name) * 1e-9;
    };
    if (std::isnan(rate("kernel/"))) continue;
    table.rows.push_back({name, significant(1 / t.per_mode("kernel/" + name)),
                          significant(rate("kernel/")), significant(rate("kernel_peak/")),
                          percent(rate("kernel/") / rate("kernel_peak/"))});
  }
  return table;
}

Document benchmark_page(const nlohmann::json& all) {
  const Timings t(all);
  Table methods{{"Method", "Modes a second", "Digits of Im omega that are right"}};
  Panel trade{.x = {"seconds for a mode", true},
              .y = {typeset("digits of Im $ω$"), false, -1, 16},
              .legend = Legend::top_left};
  const Words& names = method_names();
  for (std::size_t k = 0; k < names.size(); ++k) {
    const Point point{t.per_mode("method/" + names[k]), t.counter("method/" + names[k], "digits")};
    methods.rows.push_back({names[k], significant(1 / point.x), significant(point.y, 2)});
    trade.curves.push_back(
        {names[k], {point}, Colour::automatic, Stroke::none, static_cast<Marker>(1 + k % 5)});
  }
  methods.rows.push_back(
      {"textbook fraction, on Kerr", significant(1 / t.seconds("textbook_double")), ""});
  trade.x.from = 1e-9;
  const Axis cost{"seconds for a mode", true};
  Panel digits{.x = {"digits", true}, .y = cost, .legend = Legend::bottom_right};
  for (const std::string name : {"auto", "frobenius", "direct"}) {
    digits.curves.push_back(
        {.label = name, .points = t.series("digits/" + name + '/'), .marker = Marker::dot});
  }
  const Panel order{.x = {"WKB order", true},
                    .y = cost,
                    .curves = {{.points = t.series("order/wkb/"), .marker = Marker::dot}}};
  Panel rows{.x = {"rows", true}, .y = {"seconds for the scan", true}, .legend = Legend::top_left};
  for (const int threads : {1, 2}) {
    Curve& curve = rows.curves.emplace_back(
        Curve{.label = threads == 1 ? "one thread" : "two threads", .marker = Marker::dot});
    for (const int refinement : {1, 4, 10, 40}) {
      const std::string name = fmt::format("kerr_scan/{}/{}", refinement, threads);
      curve.points.push_back({t.counter(name, "modes"), t.seconds(name)});
    }
  }
  const nlohmann::json& context = all.at("context");
  return {
      "quasibound: benchmarks",
      {Prose{fmt::format(
           "One run on {} cores at {} MHz. Each time is the least of its repetitions. A textbook "
           "root is the time of one Kerr mode by the continued fraction, with 4000 terms in "
           "`std::complex<double>` and secant steps.",
           context.value("num_cpus", 0), context.value("mhz_per_cpu", 0))},
       Heading{"Scans"},
       Prose{"The scans of `bench/workloads.csv`, at ten digits on one thread: the processor time "
             "of the whole process, in textbook roots a row."},
       workload_table(t), Heading{"Random Kerr modes"},
       Prose{"2000 modes with a up to 0.999, l up to 8, any m, n up to 30 and mu up to (l + 1)/2, "
             "each solved by itself, in textbook roots."},
       random_kerr_table(t), Heading{"Other ratios"}, ratio_table(t), Heading{"Methods"},
       Prose{
           "Schwarzschild with mu = 0.3 and l = 1, one mode at a time, with ten digits asked for."},
       methods,
       Illustration{"costs",
                    {{trade, digits, order, rows}},
                    "Accuracy against cost, and cost against digits, order and rows."},
       Heading{"The hot loop"},
       Prose{"The operations of the Kerr kernel are counted on a scalar run, with an elementary "
             "function as twenty. "
             "The peak is a loop of multiply-adds in the same registers."},
       kernel_table(t)}};
}

}  // namespace
}  // namespace quasibound::report

int main(int argc, char** argv) try {
  using namespace quasibound;
  if (argc != 3) throw std::runtime_error("usage: quasibound_bench_report JSON FOLDER");
  const report::Document page = report::benchmark_page(nlohmann::json::parse(read_file(argv[1])));
  report::write_document(page, argv[2]);
  std::cout << report::to_markdown(page) << "\nThe page is " << argv[2] << "/report.html\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
