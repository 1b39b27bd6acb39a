#include "spectra/solve/rounding.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace quasibound {
namespace {

bool round_part(double value, double error, int digits, Decimal& printed, Decimal& printed_error) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.begin(), text.end(), abs(value), std::chars_format::scientific, digits - 1)
          .ptr;
  const char* mark = std::find(text.cbegin(), end, 'e');
  if (mark == end) return false;
  int power = 0;
  std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, power);
  text[1] = text[0];  // over the decimal point, if there is one
  printed = {value < 0, std::string(&text[1], digits), power - digits + 1};
  double significand = 0;
  for (const char digit : printed.digits()) significand = 10 * significand + (digit - '0');
  // In hundredths of the last digit.
  constexpr int rounding = 50;
  constexpr int most_own = 10;
  const double own = std::ceil(100 * significand * (error / abs(value) + epsilon<double>()));
  if (!(own <= most_own)) return false;
  printed_error = {false, std::to_string(rounding + static_cast<int>(own)), printed.exponent() - 2};
  return true;
}

}  // namespace

std::optional<Result> rounded_if_sharp(const Complex<double>& omega, const Complex<double>& error,
                                       int digits) {
  std::optional<Result> result = Result{.status = Status::ok};
  if (!round_part(omega.re, error.re, digits, result->re, result->re_error) ||
      !round_part(omega.im, error.im, digits, result->im, result->im_error)) {
    result.reset();
  }
  return result;
}

Result rounded(const Estimate& estimate, int digits) {
  if (!isfinite(estimate.omega) || !isfinite(estimate.re_error) || !isfinite(estimate.im_error)) {
    return {.note = "the calculation gave a number that is not finite", .work = estimate.work};
  }
  constexpr int guard_digits = 10;
  constexpr int error_digits = 2;
  const WorkingPrecision precision(bits_for_digits(digits + guard_digits));
  const auto error = [&](const Decimal& printed, const BigFloat& value, const BigFloat& own) {
    // The last term covers the reading back of the printed value.
    return to_decimal(own + abs(BigFloat(printed) - value) + abs(value) * epsilon<BigFloat>(),
                      error_digits, Rounding::away_from_zero);
  };
  Result result{.status = estimate.doubtful ? Status::doubtful : Status::ok,
                .re = to_decimal(estimate.omega.re, digits),
                .im = to_decimal(estimate.omega.im, digits),
                .note = estimate.note,
                .work = estimate.work};
  result.re_error = error(result.re, estimate.omega.re, estimate.re_error);
  result.im_error = error(result.im, estimate.omega.im, estimate.im_error);
  // The shares are taken at turning points that are known in double precision.
  const int share_digits = std::min(digits, std::numeric_limits<double>::digits10);
  if (estimate.im_left) result.im_left = to_decimal(*estimate.im_left, share_digits);
  if (estimate.im_right) result.im_right = to_decimal(*estimate.im_right, share_digits);
  return result;
}

}  // namespace quasibound
