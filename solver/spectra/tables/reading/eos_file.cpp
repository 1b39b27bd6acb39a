// The tables of four programs, told apart by their content. rho is the energy density over c^2.
//
//   RNS       the number of rows; then rho in g/cm^3, p in dyn/cm^2, enthalpy, baryon density
//   LORENE    the number of rows; then an index, n_B in fm^-3, rho in g/cm^3, p in dyn/cm^2
//   LALSuite  p and rho, both in m^-2 with G = c = 1; or nine columns, of which four are LORENE's
//   CompOSE   eos.thermo: the masses m_n and m_p in MeV and a flag; then the indices of T, n_B and
//             Y_q, and Q_1 to Q_7, with p = Q_1 n_B and rho c^2 = (1 + Q_7) m_n n_B.
//             eos.nb: the first and the last index, and each n_B in fm^-3

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "models/tov/eos_table.hpp"
#include "spectra/request/names.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/files.hpp"
#include "spectra/tables/reading/number_lines.hpp"

namespace quasibound {
namespace {

namespace fs = std::filesystem;
using NumberLines = std::vector<NumberLine>;

/// Each unit in g/cm^3.
constexpr double dyn_per_cm2 = 1 / (cgs::light_speed * cgs::light_speed);
constexpr double per_m2 = 1e-4 / (dyn_per_cm2 * cgs::gravitation);
constexpr double mev_per_fm3 = 1.602176634e33 * dyn_per_cm2;

/// A table that ends below the first density, in g/cm^3, reaches no white dwarf, and one that ends
/// above the second is a thousand times denser than any star. Either is in other units.
constexpr double least_top_density = 1e6;
constexpr double most_top_density = 1e20;

/// Where crust and core are joined at one pressure, its two values may differ by this share, while
/// the density jumps by more than the second.
constexpr double transition_mismatch = 1e-3;
constexpr double transition_jump = 0.01;

struct EosColumns {
  const char* format;
  std::size_t density;
  std::size_t pressure;
  double density_unit = 1;
  double pressure_unit = dyn_per_cm2;
};

bool is_row_index(double x) { return x >= 0 && x < least_top_density && std::trunc(x) == x; }

std::optional<EosColumns> columns_for(const NumberLines& lines, bool counted) {
  const std::vector<double>& first = lines.front().cells;
  const std::size_t width = first.size();
  if (width == 2) return EosColumns{"LALSuite", 1, 0, per_m2, per_m2};
  if (width < 4) return std::nullopt;
  const auto is_indexed = [](const NumberLine& row) { return is_row_index(row.cells[0]); };
  if (std::ranges::all_of(lines, is_indexed))
    return EosColumns{width == 9 ? "LALSuite" : "LORENE", 2, 3};
  // Without its first line, a table of RNS is known by the mass of a baryon, 1.7e-24 g.
  const double baryon = first[0] / first[3];
  if (counted || (baryon > 1e-24 && baryon < 1e-23)) return EosColumns{"RNS", 0, 1};
  return std::nullopt;
}

void read_columns(const NumberLines& lines, const std::optional<NumberLine>& count,
                  EosTable& table) {
  for (const NumberLine& row : lines) {
    if (row.cells.size() == lines.front().cells.size()) continue;
    throw table.fault(row.line, fmt::format("this row has {} columns, and the first has {}",
                                            row.cells.size(), lines.front().cells.size()));
  }
  if (count && count->cells[0] != static_cast<double>(lines.size())) {
    throw table.fault(count->line, fmt::format("this announces {:g} rows, and {} follow",
                                               count->cells[0], lines.size()));
  }
  const std::optional<EosColumns> columns = columns_for(lines, count.has_value());
  if (!columns) {
    throw table.fault(lines.front().line,
                      "these are not the columns of a table of RNS, LORENE, LALSuite or CompOSE");
  }
  for (const NumberLine& row : lines) {
    table.rows.push_back({row.cells[columns->density] * columns->density_unit,
                          row.cells[columns->pressure] * columns->pressure_unit, row.line});
  }
  table.findings = fmt::format("the table is read as {}'s", columns->format);
  const EosRow top = std::ranges::max(table.rows, {}, &EosRow::density);
  // The stiffest published tables end at a pressure of a few times the density.
  constexpr double most_top_pressure = 30;
  if (top.density > least_top_density && top.density < most_top_density &&
      top.pressure < most_top_pressure * top.density)
    return;
  throw table.fault(top.line,
                    fmt::format("as a table of {} this row has rho = {:.3g} g/cm^3 and p = {:.3g} "
                                "dyn/cm^2, which no star has; it has other columns or units{}",
                                columns->format, top.density, top.pressure / dyn_per_cm2,
                                columns->density == 1 ? " than p and rho in m^-2" : ""));
}

/// The densities of eos.nb, by the index that eos.thermo gives them.
void read_compose(const NumberLines& thermo, const TableInput& grid, EosTable& table) {
  constexpr std::size_t columns = 10;
  std::vector<double> numbers;
  for (const NumberLine& row : number_lines(grid))
    numbers.insert(numbers.end(), row.cells.begin(), row.cells.end());
  const auto count = static_cast<double>(numbers.size()) - 2;
  if (count < 1 || numbers[1] - numbers[0] + 1 != count) {
    throw grid.fault(1, fmt::format("the first and the last index do not match the {:g} densities "
                                    "that follow them",
                                    std::max(count, 0.0)));
  }
  const double neutron_mass = thermo.front().cells[0];
  std::vector<bool> seen(numbers.size());
  for (auto row = thermo.begin() + 1; row != thermo.end(); ++row) {
    const std::vector<double>& cells = row->cells;
    if (cells.size() < columns)
      throw table.fault(row->line, "a row of CompOSE has three indices and seven quantities");
    const double place = cells[1] - numbers[0];
    if (!is_row_index(place) || place >= count)
      throw table.fault(row->line, fmt::format("{} has no index {:g}", grid.name, cells[1]));
    const auto index = static_cast<std::size_t>(place) + 2;
    if (seen[index] || cells[0] != thermo[1].cells[0]) {
      throw table.fault(row->line,
                        "the table has several temperatures or charge fractions; a star "
                        "needs a one-dimensional one, of cold matter");
    }
    seen[index] = true;
    const double unit = numbers[index] * mev_per_fm3;
    table.rows.push_back({(1 + cells[9]) * neutron_mass * unit, cells[3] * unit, row->line});
  }
  table.findings = "the table is read as CompOSE's";
}

void check_rise(const EosRow& before, const EosRow& row, const EosTable& table) {
  const bool density = row.density < before.density;
  if (!density && row.pressure >= before.pressure) return;
  const auto shown = [&](const EosRow& own) {
    return density ? own.density : own.pressure / dyn_per_cm2;
  };
  throw table.fault(
      row.line,
      fmt::format("the table is not monotone: the {} falls to {:.7g} {} from {:.7g} in line {}",
                  density ? "density" : "pressure", shown(row), density ? "g/cm^3" : "dyn/cm^2",
                  shown(before), before.line));
}

/// Brings the rows into the form that EosTable promises.
void put_in_order(EosTable& table) {
  std::vector<EosRow> given = std::exchange(table.rows, {});
  std::ptrdiff_t rising = 0;
  for (std::size_t k = 1; k < given.size(); ++k)
    rising += given[k].density < given[k - 1].density ? -1 : 1;
  if (rising < 0) std::ranges::reverse(given);
  std::vector<EosRow>& rows = table.rows;
  for (EosRow row : given) {
    if (rows.empty() && row.density == 0 && row.pressure == 0) continue;
    if (!(row.density > 0 && row.pressure >= 0 && std::isfinite(row.density + row.pressure)))
      throw table.fault(row.line, "the density has to be positive, and the pressure not negative");
    if (!rows.empty()) {
      const EosRow& before = rows.back();
      if (row.pressure < before.pressure &&
          row.pressure > before.pressure * (1 - transition_mismatch) &&
          row.density > before.density * (1 + transition_jump)) {
        row.pressure = before.pressure;
        table.findings +=
            fmt::format(", with a phase transition where its pressure dips in line {}", row.line);
      }
      check_rise(before, row, table);
      if (row.pressure == 0 || (row.pressure == before.pressure && row.density == before.density))
        rows.pop_back();
    }
    rows.push_back(row);
  }
  if (rows.empty() || rows.front().pressure == rows.back().pressure)
    throw InputError(table.name + ": an equation of state needs at least two pressures");
  // No matter is so stiff at a surface, and two columns in the other order would say so.
  if (rows.front().pressure >= rows.front().density) {
    throw table.fault(rows.front().line,
                      "the lowest pressure is above its energy density; are the columns swapped?");
  }
}

/// The file of the same name but for its last `from`; empty if it has none.
fs::path sibling(const fs::path& path, std::string_view from, std::string_view to) {
  std::string name = path.filename();
  const std::size_t at = name.rfind(from);
  return at == std::string::npos ? fs::path()
                                 : path.parent_path() / name.replace(at, from.size(), to);
}

/// A table of CompOSE may also be named by its folder, or by eos.nb.
fs::path main_eos_file(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    const fs::path cold = path / "eos.thermo.ns";
    return fs::exists(cold, ignored) ? cold : path / "eos.thermo";
  }
  const bool is_grid = path.native().ends_with(".nb") || path.native().ends_with(".nb.ns");
  return is_grid ? sibling(path, ".nb", ".thermo") : path;
}

/// It is read for each row, to see whether it has changed.
std::string eos_bytes(const fs::path& path) {
  if (path == "-" || is_stream(path))
    throw InputError("--eos needs a regular file, which " + in_quotes(path.native()) + " is not");
  return read_file(path);
}

/// A table, and what it was made from.
struct EosSource {
  EosTable table;
  Words contents{};

  TableInput open(const fs::path& path) {
    table.files.push_back(path);
    contents.push_back(eos_bytes(path));
    // FNV-1a.
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const unsigned char byte : contents.back())
      table.checksum = (table.checksum ^ byte) * prime;
    return TableInput::text(contents.back(), path.native());
  }

  explicit EosSource(const fs::path& path) : table{plain_text(path.native())} {
    NumberLines lines = number_lines(open(path));
    const auto first =
        std::ranges::find_if(lines, [](const NumberLine& row) { return row.cells.size() > 1; });
    if (first == lines.end()) throw InputError(table.name + ": no line holds a row of numbers");
    const auto count = first == lines.begin() ? std::nullopt : std::optional(first[-1]);
    lines.erase(lines.begin(), first);
    if (lines.size() > 1 && lines[0].cells.size() == 3 && lines[1].cells.size() > 3 && !count) {
      const fs::path grid = sibling(path, "thermo", "nb");
      read_compose(lines, open(grid.empty() ? path.parent_path() / "eos.nb" : grid), table);
    } else {
      read_columns(lines, count, table);
    }
    put_in_order(table);
  }
};

}  // namespace

InputError EosTable::fault(std::size_t line, std::string_view reason) const {
  return TableInput{name, {}}.fault(line, reason);
}

std::shared_ptr<const EosTable> read_eos_table(const std::string& path) {
  static thread_local std::shared_ptr<const EosSource> last;
  const fs::path file = main_eos_file(path);
  if (!last || last->table.files.front() != file ||
      !std::ranges::equal(last->table.files, last->contents, {}, eos_bytes))
    last = std::make_shared<const EosSource>(file);
  return {last, &last->table};
}

}  // namespace quasibound
