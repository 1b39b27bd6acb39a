#include "reproduce/independent/plain_fraction.hpp"

#include "numerics/numbers/complex.hpp"
#include "reproduce/independent/plain_secant.hpp"

namespace quasibound::report {

// The width is 1e-17 of the level, so double is too narrow.
std::complex<double> plain_fraction(const Case& mode, std::complex<double> start) {
  using Number = Complex<DoubleDouble>;
  constexpr int terms = 4000;
  constexpr int secant_steps = 6;
  const Number mu = convert<DoubleDouble>(mode.parameters.at("mu"));
  const double l = mode.parameters.at("l").to_double();
  const Number i(0, 1);
  const auto fraction = [&](const Number& omega) {
    // The paper's c_0 to c_4 at a = 0.
    const Number eta = sqrt(mu * mu - omega * omega);
    const Number chi = (omega * omega * 2 - mu * mu) / eta;
    const Number i_sigma = i * omega * 2;
    const Number w = omega + i * eta;
    const Number nu = mu * mu / eta;
    const Number c0 = 1 - i_sigma * 2;
    const Number c1 = (i_sigma - eta * 2 - 1) * 4 + nu * 2;
    const Number c2 = 3 - (chi + i_sigma) * 2;
    const Number c3 =
        w * w * 4 - (l * (l + 1) + 1) - eta * 2 + chi + (1 - chi - i_sigma) * i_sigma * 2;
    const Number c4 = nu * nu + (chi + i_sigma) * i_sigma * 2;
    const auto alpha = [&](double n) { return (c0 + (n + 1)) * n + c0; };
    const auto beta = [&](double n) { return (c1 + (2 - 2 * n)) * n + c3; };
    const auto gamma = [&](double n) { return (c2 + (n - 3)) * n + c4; };
    Number tail;
    for (int n = terms; n > 0; --n) tail = alpha(n - 1) * gamma(n) / (beta(n) - tail);
    return beta(0) - tail;
  };
  // The levels of so light a field are 3e-5 apart, relative to their frequency.
  constexpr double second_start = 1 - 1e-10;
  const Complex<double> root = to_double(plain_secant(fraction, Number(start.real() * second_start),
                                                      Number(start.real()), secant_steps));
  return {root.re, root.im};
}

}  // namespace quasibound::report
