#include "methods/proof/exact_equation.hpp"

#include <algorithm>

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

#include "models/problem_evaluator.hpp"

namespace quasibound::proof {

/// FLINT and Arb keep caches for each thread, and do not free them on their own.
struct FlintCaches {
  ~FlintCaches() { ARB(flint_cleanup)(); }
};

/// Polynomials over the integers in so many variables, of which the first is s.
class Ring {
 public:
  explicit Ring(slong variables) {
    static thread_local const FlintCaches caches;
    ARB(fmpz_mpoly_ctx_init)(&context_, variables, ORD_LEX);
  }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring() { ARB(fmpz_mpoly_ctx_clear)(&context_); }

  const fmpz_mpoly_ctx_struct* get() const { return &context_; }

 private:
  fmpz_mpoly_ctx_struct context_{};
};

static void require_done(int outcome) {
  if (outcome == 0)
    throw Failure("the coefficients of the equation are too long for exact algebra");
}

class WholePolynomial {
 public:
  explicit WholePolynomial(const fmpz_mpoly_ctx_struct* ring, slong constant = 0) : ring_(ring) {
    ARB(fmpz_mpoly_init)(get(), ring_);
    ARB(fmpz_mpoly_set_si)(get(), constant, ring_);
  }
  WholePolynomial(const WholePolynomial& other) : WholePolynomial(other.ring_) {
    ARB(fmpz_mpoly_set)(get(), other.get(), ring_);
  }
  WholePolynomial& operator=(WholePolynomial other) {
    ARB(fmpz_mpoly_swap)(get(), other.get(), ring_);
    return *this;
  }
  ~WholePolynomial() { ARB(fmpz_mpoly_clear)(get(), ring_); }

  fmpz_mpoly_struct* get() { return &value_; }
  const fmpz_mpoly_struct* get() const { return &value_; }
  /// In s; -1 for zero.
  int degree() const { return static_cast<int>(ARB(fmpz_mpoly_degree_si)(get(), 0, ring_)); }

  friend WholePolynomial operator+(WholePolynomial x, const WholePolynomial& y) {
    ARB(fmpz_mpoly_add)(x.get(), x.get(), y.get(), x.ring_);
    return x;
  }
  friend WholePolynomial operator-(WholePolynomial x) {
    ARB(fmpz_mpoly_neg)(x.get(), x.get(), x.ring_);
    return x;
  }
  friend WholePolynomial operator*(WholePolynomial x, const WholePolynomial& y) {
    // Beyond these the greatest common divisors take seconds.
    constexpr slong most_products = 1 << 20;
    constexpr int highest_degree = 200;
    require_done(static_cast<int>(x.value_.length * y.value_.length <= most_products &&
                                  x.degree() + y.degree() <= highest_degree));
    ARB(fmpz_mpoly_mul)(x.get(), x.get(), y.get(), x.ring_);
    return x;
  }
  friend WholePolynomial common_divisor(WholePolynomial x, const WholePolynomial& y) {
    require_done(ARB(fmpz_mpoly_gcd)(x.get(), x.get(), y.get(), x.ring_));
    return x;
  }

  /// None if there is a remainder.
  std::optional<WholePolynomial> divided_by(const WholePolynomial& divisor) const {
    WholePolynomial quotient(ring_);
    if (ARB(fmpz_mpoly_divides)(quotient.get(), get(), divisor.get(), ring_) == 0) return {};
    return quotient;
  }

  /// The irreducible factors that hold s.
  std::vector<WholePolynomial> factors() const {
    fmpz_mpoly_factor_struct found{};
    ARB(fmpz_mpoly_factor_init)(&found, ring_);
    const int outcome = ARB(fmpz_mpoly_factor)(&found, get(), ring_);
    std::vector<WholePolynomial> bases;
    for (slong k = 0; outcome != 0 && k < found.num; ++k) {
      ARB(fmpz_mpoly_set)(bases.emplace_back(ring_).get(), found.poly + k, ring_);
      if (bases.back().degree() < 1) bases.pop_back();
    }
    ARB(fmpz_mpoly_factor_clear)(&found, ring_);
    require_done(outcome);
    return bases;
  }

  /// The polynomial in s, for these values of the other variables.
  Balls at(const Balls& generators) const {
    Balls coefficients(degree() + 1);
    std::vector<slong> powers(ARB(fmpz_mpoly_ctx_nvars)(ring_));
    for (slong term = 0; term < value_.length; ++term) {
      ARB(fmpz_mpoly_get_term_exp_si)(powers.data(), get(), term, ring_);
      Ball product;
      ARB(acb_set_fmpz)(product.get(), value_.coeffs + term);
      for (std::size_t k = 0; k < generators.size(); ++k) {
        for (slong times = 0; times < powers[k + 1]; ++times) product = product * generators[k];
      }
      coefficients[powers[0]] = coefficients[powers[0]] + product;
    }
    return coefficients;
  }

 private:
  const fmpz_mpoly_ctx_struct* ring_;
  fmpz_mpoly_struct value_{};
};

namespace {

/// In lowest terms.
struct Quotient {
  WholePolynomial top;
  WholePolynomial bottom;

  static Quotient of(const WholePolynomial& top, const WholePolynomial& bottom) {
    if (bottom.degree() < 0) throw Failure("the equation divides by zero");
    const WholePolynomial common = common_divisor(top, bottom);
    return {top.divided_by(common).value(), bottom.divided_by(common).value()};
  }

  Quotient plus(const Quotient& y) const {
    const Quotient ratio = of(bottom, y.bottom);
    return of(top * ratio.bottom + y.top * ratio.top, bottom * ratio.bottom);
  }
};

Quotient exact_decimal(const Decimal& x, const Ring& ring) {
  constexpr int longest_power = 10'000;
  require_done(static_cast<int>(std::abs(x.exponent()) <= longest_power));
  const auto whole = [&](const std::string& digits, int zeros) {
    WholePolynomial constant(ring.get());
    fmpz number = 0;
    ARB(fmpz_set_str)(&number, ("0" + digits + std::string(std::max(zeros, 0), '0')).c_str(), 10);
    ARB(fmpz_mpoly_set_fmpz)(constant.get(), &number, ring.get());
    ARB(fmpz_clear)(&number);
    return constant;
  };
  const WholePolynomial top = whole(x.digits(), x.exponent());
  return Quotient::of(x.negative() ? -top : top, whole("1", -x.exponent()));
}

bool is_generator(const Tape::Step& step) {
  return step.operation == Operation::computed || step.operation == Operation::imaginary_unit ||
         step.operation == Operation::symbol || step.operation == Operation::function;
}

/// The outputs of a tape. Its generators are appended to the list, in the order of the variables.
std::vector<Quotient> exact_outputs(const Tape& tape, const Ring& ring,
                                    std::vector<Expression>& generators) {
  std::vector<Quotient> values;
  const auto variable = [&](std::size_t index) {
    Quotient x{WholePolynomial(ring.get()), WholePolynomial(ring.get(), 1)};
    ARB(fmpz_mpoly_gen)(x.top.get(), static_cast<slong>(index), ring.get());
    return x;
  };
  const auto value_of = [&](const Tape::Step& step) -> Quotient {
    if (step.operation == Operation::coordinate) return variable(0);
    if (step.operation == Operation::literal)
      return exact_decimal(step.source.node().literal, ring);
    if (is_generator(step) && !step.source.node().varies) {
      generators.push_back(step.source);
      return variable(generators.size());
    }
    const Quotient& x = values[step.left];
    switch (step.operation) {
      case Operation::negate:
        return {-x.top, x.bottom};
      case Operation::add:
        return x.plus(values[step.right]);
      case Operation::subtract:
        return x.plus({-values[step.right].top, values[step.right].bottom});
      case Operation::multiply:
        return Quotient::of(x.top * values[step.right].top, x.bottom * values[step.right].bottom);
      case Operation::divide:
        return Quotient::of(x.top * values[step.right].bottom, x.bottom * values[step.right].top);
      default:
        throw Failure("the coefficients of the equation are not rational functions");
    }
  };
  for (const Tape::Step& step : tape.steps) values.push_back(value_of(step));
  std::vector<Quotient> outputs;
  outputs.reserve(tape.results.size());
  for (const int step : tape.results) outputs.push_back(values[step]);
  return outputs;
}

/// How often the factor divides x, up to a limit.
int multiplicity(const WholePolynomial& factor, const WholePolynomial& x, int most) {
  int order = 0;
  for (auto rest = x.divided_by(factor); rest && order < most; rest = rest->divided_by(factor))
    ++order;
  return order;
}

/// One ball around each zero, all of which are simple.
Balls isolated_zeros(const Balls& polynomial) {
  if (polynomial.size() == 2) return {-polynomial[0] / polynomial[1]};
  // Zeros of very different sizes need far more iterations than Arb allows by default.
  constexpr slong most_iterations = 500;
  Balls zeros(polynomial.size() - 1);
  if (polynomial.back().overlaps(0) ||
      ARB(_acb_poly_find_roots)(zeros.front().get(), polynomial.front().get(), nullptr,
                                std::ssize(polynomial), most_iterations,
                                WorkingPrecision::bits()) != std::ssize(zeros)) {
    throw TooWide("the singular points of the equation cannot be told apart");
  }
  return zeros;
}

}  // namespace

struct ExactEquation::Form {
  explicit Form(slong variables) : ring(variables) {}

  Ring ring;
  std::vector<Expression> generators;
  std::vector<WholePolynomial> polynomials;
  /// The factors of P_2, each with its power in P_0, P_1 and P_2.
  std::vector<std::pair<WholePolynomial, std::array<int, 3>>> factors;
};

ExactEquation::ExactEquation(const Equation& equation, const Decimal& mass) {
  const Expression omega = Expression::symbol(symbols::omega);
  const auto bound = [&](const Expression& x) {
    return substitute(x, {{symbols::energy, omega * omega}, {symbols::mass, mass}});
  };
  const Expression second = bound(equation.second);
  const Tape tape({bound(equation.zeroth) / second, bound(equation.first) / second},
                  symbol_names());
  const auto form = std::make_shared<Form>(1 + std::ranges::count_if(tape.steps, is_generator));
  const std::vector<Quotient> ratios = exact_outputs(tape, form->ring, form->generators);
  const Quotient missing = Quotient::of(ratios[0].bottom, ratios[1].bottom);
  form->polynomials = {ratios[0].top * missing.bottom, ratios[1].top * missing.top,
                       ratios[0].bottom * missing.bottom};
  const WholePolynomial& leading = form->polynomials[2];
  for (const WholePolynomial& factor : leading.factors()) {
    std::array<int, 3> orders{};
    for (int k = 0; k < 3; ++k)
      orders[k] = multiplicity(factor, form->polynomials[k], leading.degree());
    form->factors.emplace_back(factor, orders);
  }
  form_ = form;
}

BallEquation ExactEquation::at(const Symbols& symbols) const {
  const Balls generators = enclosed(form_->generators, symbols);
  BallEquation equation;
  for (int k = 0; k < 3; ++k) equation.polynomials[k] = form_->polynomials[k].at(generators);
  const Ball scale = 1 / equation.polynomials[2].back();
  if (!scale.is_finite()) throw TooWide("the leading coefficient of the equation may vanish");
  for (Balls& polynomial : equation.polynomials) {
    for (Ball& coefficient : polynomial) coefficient = coefficient * scale;
  }
  equation.polynomials[2].back() = 1;
  for (const auto& [factor, orders] : form_->factors) {
    for (const Ball& zero : isolated_zeros(factor.at(generators)))
      equation.singularities.push_back({zero, orders});
  }
  return equation;
}

}  // namespace quasibound::proof
