// Any V(x), in one piece or several, on the whole line or between ends that the user gives. An
// infinite end at which V has a limit radiates above it, one at which V rises without bound
// confines, and one at which it falls without bound always leaks. A finite end is a wall where V is
// analytic, and otherwise takes the solution that vanishes faster.

#include <algorithm>

#include <fmt/core.h>

#include "models/branch_point.hpp"
#include "models/catalogue.hpp"
#include "models/typed_formula.hpp"
#include "numerics/analysis/formula_pieces.hpp"
#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

struct TypedPotential {
  Expression formula;
  std::string coordinate;
  std::optional<Decimal> from{};
  std::optional<Decimal> to{};
};

TypedPotential typed_potential(const Case& mode) {
  static const Model model = potential_model();
  const TypedFormulas typed = typed_formulas(model, mode, {"x", "r"});
  const auto end = [&](const char* name) -> std::optional<Decimal> {
    const auto given = mode.parameters.find(name);
    if (given == mode.parameters.end() || typed.parameters.contains(name)) return std::nullopt;
    return given->second;
  };
  TypedPotential potential{typed.formulas.front(), typed.coordinate, end("from"), end("to")};
  if (typed.coordinate == "r" && !potential.from) potential.from = 0;
  if (potential.from && potential.to && *potential.from >= *potential.to) {
    throw InputError(fmt::format("--to must lie above {}, where {} begins, not at {}",
                                 potential.from->text(), typed.coordinate, potential.to->text()));
  }
  return potential;
}

End infinite_end(const Expression& potential, int sign, std::string_view coordinate) {
  const FarBehaviour far = far_behaviour(potential, sign);
  if (!far.settles) {
    throw Failure(fmt::format("V neither tends to a limit nor grows as {} goes to {}infinity",
                              coordinate, sign < 0 ? "minus " : ""));
  }
  return {.kind = EndKind::outgoing, .threshold = far.limit};
}

/// Whether a root or a logarithm in the formula branches at the point.
bool branches_at(const Expression& formula, const SingularPoint& point, int inward) {
  constexpr double least_order = 1e-6;
  const Tape tape({formula});
  return std::ranges::any_of(tape.varying, [&](int index) {
    const Expression::Node& node = tape.steps[index].source.node();
    return node.operation == Operation::function &&
           (node.function == Elementary::sqrt || node.function == Elementary::log) &&
           abs(vanishing_orders({*node.left}, point, inward).front()) > least_order;
  });
}

/// A pole can be cleared from an equation only where it is a division.
Expression without_tangents(const Expression& formula) {
  return replaced(formula, [](const Expression& x) -> std::optional<Expression> {
    const Expression::Node& node = x.node();
    if (node.operation != Operation::function || node.function != Elementary::tan) return {};
    return sin(*node.left) / cos(*node.left);
  });
}

class PotentialBuilder {
 public:
  explicit PotentialBuilder(TypedPotential typed) : typed_(std::move(typed)) {}

  RadialProblem problem() {
    Span whole;
    if (typed_.from) whole.lower = place_at(*typed_.from);
    if (typed_.to) whole.upper = place_at(*typed_.to);
    const std::vector<FormulaPiece> pieces = formula_pieces({typed_.formula}, whole);
    for (const FormulaPiece& piece : pieces)
      add(piece, &piece == &pieces.front(), &piece == &pieces.back());
    const std::vector<Expression> junctions = problem_.junctions;
    problem_.left = end_of_piece(spans_.front(), 1);
    problem_.right = end_of_piece(spans_.back(), -1);
    if (!junctions.empty()) found(junctions_in_words(junctions, typed_.coordinate));
    return problem_;
  }

 private:
  void add(const FormulaPiece& piece, bool first, bool last) {
    const std::vector<AnalyticSpan> parts = analytic_spans(piece.formulas, piece.span);
    std::vector<double> faults;
    for (const AnalyticSpan& part : parts) {
      if (part.singular_below && (!first || &part != &parts.front()))
        faults.push_back(part.span.from());
    }
    if (!last && parts.back().singular_above) faults.push_back(piece.span.to());
    if (!faults.empty()) {
      throw Failure(fmt::format(
          "V is singular, or stops being real and smooth, at {} = {:.6g}; --from or --to can make "
          "that an end",
          typed_.coordinate, std::ranges::min(faults, {}, [](double x) { return abs(x); })));
    }
    const AnalyticSpan& part = spans_.emplace_back(parts.front());
    const double inside = place_inside(part.span);
    Expression potential = piece.formulas.front();
    if (!isfinite(Evaluator<BigFloat>(std::vector{potential}).at(inside))) {
      throw Failure(fmt::format("V is not a real number at {} = {:.6g}, or anywhere near it",
                                typed_.coordinate, inside));
    }
    if (part.singular_below || part.singular_above) potential = without_tangents(potential);
    problem_.pieces.push_back({.potential = potential, .dr_dx = 1, .ingredients = {potential}});
    if (!last) problem_.junctions.push_back(piece.span.upper->exact);
  }

  End end_of_piece(const AnalyticSpan& part, int inward) {
    const Expression potential =
        (inward > 0 ? problem_.pieces.front() : problem_.pieces.back()).potential;
    const std::optional<SingularPoint>& point = inward > 0 ? part.span.lower : part.span.upper;
    if (!point) return infinite_end(potential, -inward, typed_.coordinate);
    const std::string place = fmt::format("{} = {:.10g}", typed_.coordinate, point->rough);
    if (!(inward > 0 ? part.singular_below : part.singular_above)) {
      found("a wall at " + place);
      return {.kind = EndKind::wall, .position = point->exact};
    }
    require_power_law(potential, *point, inward, place);
    if (branches_at(potential, *point, inward)) {
      const std::optional<BranchPoint> branch = branch_point({potential}, *point, inward);
      if (!branch) throw Failure(fmt::format("V cannot be expanded in powers at {}", place));
      start_at_branch_point(problem_, *branch, part.span, inward);
    }
    found("a regular singular point at " + place);
    return {.kind = EndKind::regular_centre, .position = point->exact};
  }

  /// Psi goes as a real power of the distance t only if t^2 V has a limit of at least -1/4.
  static void require_power_law(const Expression& potential, const SingularPoint& point, int inward,
                                const std::string& place) {
    constexpr double slack = 1e-14;
    const Expression t = Expression::coordinate() - point.exact;
    const Expression strength = t * t * potential;
    const WorkingPrecision precision(1023);
    const BigFloat near = constant_value<BigFloat>(point.exact) + ldexp(BigFloat(inward), -200);
    if (Evaluator<BigFloat>(std::vector{strength}).at(near) < -0.25 - slack) {
      throw Failure(fmt::format(
          "V falls below -1/(4 t^2) at a distance t from {}, so the wave falls into that point and "
          "has no lowest level",
          place));
    }
    if (vanishing_orders({strength}, point, inward).front() > -order_tolerance) return;
    throw Failure(fmt::format(
        "{} is an irregular singular point of V; a wall a little way off it, by --from or --to, "
        "can stand in for a steep rise",
        place));
  }

  void found(const std::string& what) {
    problem_.findings += (problem_.findings.empty() ? "found " : " and ") + what;
  }

  TypedPotential typed_;
  std::vector<AnalyticSpan> spans_;
  RadialProblem problem_{.pieces = {}, .typed = true};
};

Parameter end_parameter(const char* name, const char* meaning) {
  return {.name = name, .meaning = meaning, .optional = true, .on_request = true};
}

}  // namespace

Model potential_model() {
  return {
      .name = "potential",
      .summary = "any potential, on the whole line or a part of it",
      .parameters = {overtone_parameter(), well_parameter(),
                     end_parameter("from", "left end, a wall or a singular point of V"),
                     end_parameter("to", "right end, a wall or a singular point of V")},
      .choices = {spectrum_choice()},
      .formulas = {{"V", "the potential, a formula in x, or in r for r > 0"}},
      .may_leak_both_ways = true,
      .check = [](const Case& mode) { typed_potential(mode); },
      .build = [](const Case& mode) { return PotentialBuilder(typed_potential(mode)).problem(); }};
}

}  // namespace quasibound
