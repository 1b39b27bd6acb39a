// A star in hydrostatic equilibrium, from a polytrope p = K rho^Gamma or from a table.

#include "models/tov/tov.hpp"

#include <limits>

#include <fmt/core.h>

#include "models/approximation.hpp"
#include "models/catalogue.hpp"
#include "models/tov/interior.hpp"
#include "models/tov/interpolation.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

constexpr int double_structure_digits = std::numeric_limits<double>::digits10;
/// The cost grows as the fourth power of the digits, and is minutes here.
constexpr int most_structure_digits = 125;
/// Of p/rho at the centre. The one star is some 1e12 times as wide as its horizon would be, and the
/// other has reached the limit of infinite pressure to six digits.
constexpr double least_central_pressure = 1e-12;
constexpr double most_central_pressure = 1e6;

Matter<BigFloat> polytropic_matter(const Case& mode) {
  const BigFloat gamma(mode.parameters.at("polytrope-gamma"));
  const BigFloat density(mode.parameters.at("central-density"));
  return {BigFloat(mode.parameters.at("polytrope-k")) * exp((gamma - 1) * log(density)),
          {{{BigFloat(0), -1 / gamma}}}};
}

void check_central_pressure(double ratio) {
  if (ratio >= least_central_pressure && ratio <= most_central_pressure) return;
  throw InputError(fmt::format(
      "this star has p/rho = {:.3g} at its centre, outside {:g} to {:g}; --central-density is in "
      "G = c = 1 for a polytrope, and in g/cm^3 for a table",
      ratio, least_central_pressure, most_central_pressure));
}

void check_tov_matter(const Case& mode) {
  const bool has_k = mode.parameters.contains("polytrope-k");
  const bool has_gamma = mode.parameters.contains("polytrope-gamma");
  if (mode.choices.contains("eos") ? has_k || has_gamma : !has_k || !has_gamma)
    throw InputError("tov needs either --eos FILE, or --polytrope-k and --polytrope-gamma");
  if (!mode.parameters.contains("central-density")) throw InputError("tov needs --central-density");
  const double density = mode.parameters.at("central-density").to_double();
  if (const auto table = eos_table_of(mode)) {
    check_central_density(*table, density);
    check_central_pressure(tabulated_matter(*table, density, 0).central_pressure);
  } else {
    check_central_pressure(to_double(polytropic_matter(mode).central_pressure));
  }
}

/// The unit of Structure::mass, for a density in G = c = 1.
BigFloat structure_length(const BigFloat& density) { return 1 / sqrt(4 * big_pi() * density); }

/// In cm, for a density in g/cm^3.
BigFloat structure_centimetres(double density) {
  return structure_length(density * cgs::gravitation / square(cgs::light_speed));
}

BigFloat in_solar_masses(const BigFloat& centimetres) {
  return centimetres * (square(cgs::light_speed) / cgs::solar_gm);
}

/// With the mass and the radius in the unit of which `length` is given.
template <class Real>
Approximation star_of(const Matter<Real>& matter, const Case& mode, int digits,
                      const BigFloat& length) {
  const Structure<Real> structure = stellar_structure(matter, digits);
  const StaticField field = static_field(mode);
  Approximation star{stellar_interior(structure, field, digits)};
  star.problem.pieces.push_back(static_piece(schwarzschild_metric(), field));
  star.problem.left = {.kind = EndKind::regular_centre, .position = 0};
  star.problem.right = flat_infinity(EndKind::outgoing);
  const BigFloat mass = length * structure.mass;
  star.properties = {{"star_mass", mass},
                     {"star_radius", mass * structure.shells.back().outer_radius}};
  return star;
}

Approximation polytropic_star(const Case& mode, int digits) {
  if (digits > most_structure_digits)
    throw Failure("the structure of a star cannot be integrated to so many digits at a sane cost");
  // The powers of a fitted polynomial cancel by up to 1.3 bits for each degree.
  constexpr double cancelling_factor = 1.4;
  constexpr int guard_digits = 5;
  const WorkingPrecision precision(
      filled_limbs(bits_for_digits(cancelling_factor * digits + guard_digits)));
  const Matter<BigFloat> matter = polytropic_matter(mode);
  const BigFloat length = structure_length(BigFloat(mode.parameters.at("central-density")));
  if (digits > double_structure_digits) return star_of(matter, mode, digits, length);
  const double slope = to_double(matter.layers[0].log_density[1]);
  return star_of(Matter<double>{to_double(matter.central_pressure), {{{0, slope}}}}, mode, digits,
                 length);
}

Approximation tabulated_star(const EosTable& table, const Case& mode, int digits, int reading) {
  constexpr double kilometre = 1e5;
  // A rough table takes many pieces, and gives far fewer digits than they do.
  constexpr int spared_digits = 2;
  const double density = mode.parameters.at("central-density").to_double();
  check_central_density(table, density);
  Approximation star = star_of(tabulated_matter(table, density, reading), mode,
                               std::min(digits - spared_digits, double_structure_digits),
                               structure_centimetres(density));
  BigFloat& mass = star.properties.at("star_mass");
  mass = in_solar_masses(mass);
  star.properties.at("star_radius") /= kilometre;
  star.solar_masses = to_decimal(mass, double_structure_digits);
  star.readings = table_readings;
  star.problem.findings = table.findings;
  return star;
}

Approximation tov_approximation(const Case& mode, int digits, int reading) {
  using Stars = std::map<std::pair<int, int>, Approximation>;
  const std::shared_ptr<const EosTable> table = eos_table_of(mode);
  // The file may have changed since the last row.
  Case key = mode;
  if (table) key.choices["eos"] += ' ' + std::to_string(table->checksum);
  const auto stars = for_spacetime(key, [] { return std::make_shared<Stars>(); });
  const std::pair which(digits, reading);
  if (!stars->contains(which)) {
    stars->emplace(which, table ? tabulated_star(*table, mode, digits, reading)
                                : polytropic_star(mode, digits));
  }
  Approximation star = stars->at(which);
  star.problem.mass = mode.parameters.at("mu");
  return star;
}

}  // namespace

std::shared_ptr<const EosTable> eos_table_of(const Case& mode) {
  const auto path = mode.choices.find("eos");
  return path == mode.choices.end() ? nullptr : read_eos_table(path->second);
}

Decimal tabulated_solar_masses(const Case& mode) {
  check_tov_matter(mode);
  const double density = mode.parameters.at("central-density").to_double();
  const Matter<double> matter = tabulated_matter(*eos_table_of(mode), density, 0);
  try {
    const double mass = stellar_structure(matter, double_structure_digits).mass;
    return to_decimal(in_solar_masses(structure_centimetres(density) * mass),
                      double_structure_digits);
  } catch (const Failure& failure) {
    throw InputError(failure.what());
  }
}

Model tov_model() {
  const Parameter k{.name = "polytrope-k",
                    .meaning = "K of p = K rho^Gamma, in G = c = 1; rho is the energy density",
                    .lower = Bound{0, false},
                    .optional = true};
  // From 6/5 down not even a Newtonian polytrope has a surface.
  const Parameter gamma{.name = "polytrope-gamma",
                        .meaning = "Gamma of the polytrope",
                        .lower = Bound{"1.2", false},
                        .upper = Bound{1000},
                        .optional = true};
  const Parameter density{
      .name = "central-density",
      .meaning = "energy density at the centre: in G = c = 1, or with --eos in g/cm^3",
      .lower = Bound{0, false}};
  const Choice eos{"eos", "equation of state: a table of RNS, LORENE, LALSuite or CompOSE", {}};
  Choice field = field_choice();
  field.values = {"axial", "scalar", "electromagnetic"};
  return {.name = "tov",
          .summary = "a star from an equation of state",
          .parameters = {k, gamma, density, mass_parameter(), multipole_parameter(),
                         overtone_parameter(), well_parameter()},
          .choices = {eos, field, spectrum_choice()},
          .check =
              [](const Case& mode) {
                check_tov_matter(mode);
                check_static_field(mode);
              },
          .build =
              [](const Case& mode) {
                return tov_approximation(mode, first_approximation_digits, 0).problem;
              },
          .properties = {"star_mass", "star_radius"},
          .approximate = tov_approximation};
}

}  // namespace quasibound
