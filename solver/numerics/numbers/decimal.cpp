#include "quasibound/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <ostream>

#include <gmp.h>

#include "quasibound/error.hpp"

namespace quasibound {
namespace {

/// Exact sums align their operands digit by digit, so an exponent has to stay modest.
constexpr int largest_exponent = 1'000'000;

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

int leading_power(const Decimal& x) {
  return x.exponent() + static_cast<int>(x.digits().size()) - 1;
}

/// Applies a GMP operation to x / 10^x_unit and y / 10^y_unit, which are integers.
Decimal combine(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Decimal& x, int x_unit,
                const Decimal& y, int y_unit, int result_unit) {
  const auto integer_text = [](const Decimal& z, int unit) {
    return (z.negative() ? "-0" : "0") + z.digits() + std::string(z.exponent() - unit, '0');
  };
  const std::string x_text = integer_text(x, x_unit);
  const std::string y_text = integer_text(y, y_unit);
  std::string digits(x_text.size() + y_text.size() + 2, '\0');
  mpz_t left;
  mpz_t right;
  mpz_init_set_str(left, x_text.c_str(), 10);
  mpz_init_set_str(right, y_text.c_str(), 10);
  operation(left, left, right);
  const bool negative = mpz_sgn(left) < 0;
  mpz_abs(left, left);
  mpz_get_str(digits.data(), 10, left);
  mpz_clears(left, right, nullptr);
  digits.resize(digits.find('\0'));
  return {negative, std::move(digits), result_unit};
}

std::weak_ordering compare_magnitudes(const Decimal& x, const Decimal& y) {
  if (x.is_zero() || y.is_zero()) return x.digits().size() <=> y.digits().size();
  if (leading_power(x) != leading_power(y)) return leading_power(x) <=> leading_power(y);
  const auto trimmed = [](std::string_view digits) {
    return digits.substr(0, digits.find_last_not_of('0') + 1);
  };
  return trimmed(x.digits()) <=> trimmed(y.digits());
}

}  // namespace

Decimal::Decimal(bool negative, std::string digits, int exponent) : digits_(std::move(digits)) {
  digits_.erase(0, digits_.find_first_not_of('0'));
  negative_ = negative && !digits_.empty();
  exponent_ = digits_.empty() ? 0 : exponent;
}

Decimal::Decimal(int value)
    : Decimal(value < 0, std::to_string(std::abs(static_cast<long>(value))), 0) {}

Decimal::Decimal(double value) {
  std::array<char, 32> buffer{};
  const char* end = std::to_chars(buffer.begin(), buffer.end(), value).ptr;
  *this = Decimal(std::string_view(buffer.data(), end - buffer.data()));
}

Decimal::Decimal(std::string_view text) {
  const auto refuse = [text](const char* reason) {
    constexpr std::size_t longest_quote = 60;
    return InputError("'" + std::string(text.substr(0, longest_quote)) + "' " + reason);
  };
  const std::size_t mark = text.find_first_of("eE");
  int power = 0;
  if (mark != std::string_view::npos) {
    std::string_view tail = text.substr(mark + 1);
    const bool minus = take_sign(tail);
    if (tail.empty() || !all_digits(tail)) throw refuse("is not a number");
    if (std::from_chars(tail.begin(), tail.end(), power).ec != std::errc{} ||
        power > largest_exponent) {
      throw refuse("has an exponent beyond a million");
    }
    if (minus) power = -power;
  }
  std::string_view head = text.substr(0, mark);
  const bool minus = take_sign(head);
  const std::size_t point = head.find('.');
  std::string digits(head.substr(0, point));
  if (point != std::string_view::npos) {
    digits += head.substr(point + 1);
    power -= static_cast<int>(head.size() - point - 1);
  }
  if (digits.empty() || !all_digits(digits)) throw refuse("is not a number");
  *this = Decimal(minus, std::move(digits), power);
}

double Decimal::to_double() const {
  // Both factors are exact within these bounds, so one operation rounds correctly.
  constexpr std::size_t exact_digits = 15;
  constexpr int exact_power = 22;
  double magnitude = 0;
  if (digits_.size() <= exact_digits && std::abs(exponent_) <= exact_power) {
    for (const char digit : digits_) magnitude = 10 * magnitude + (digit - '0');
    double scale = 1;
    for (int k = std::abs(exponent_); k > 0; --k) scale *= 10;
    magnitude = exponent_ < 0 ? magnitude / scale : magnitude * scale;
  } else {
    // Written without a decimal point, the text reads the same in every locale.
    magnitude = std::strtod((digits_ + 'e' + std::to_string(exponent_)).c_str(), nullptr);
  }
  return negative_ ? -magnitude : magnitude;
}

std::string Decimal::text() const {
  if (is_zero()) return "0";
  std::string digits = digits_.substr(0, digits_.find_last_not_of('0') + 1);
  const int length = static_cast<int>(digits.size());
  const int whole = leading_power(*this) + 1;
  constexpr int fewest_plain_places = -5;
  constexpr int most_plain_places = 16;
  if (whole < fewest_plain_places || whole > most_plain_places) {
    return Decimal(negative_, digits, whole - length).scientific();
  }
  if (whole <= 0) {
    digits.insert(0, "0." + std::string(-whole, '0'));
  } else if (whole < length) {
    digits.insert(whole, 1, '.');
  } else {
    digits.append(whole - length, '0');
  }
  return negative_ ? '-' + digits : digits;
}

std::string Decimal::scientific() const {
  if (is_zero()) return "0";
  std::string text = negative_ ? "-" : "";
  text += digits_.front();
  if (digits_.size() > 1) text.append(1, '.').append(digits_, 1);
  const int power = leading_power(*this);
  text += power < 0 ? "e-" : "e+";
  if (std::abs(power) < 10) text += '0';
  return text += std::to_string(std::abs(power));
}

bool Decimal::is_integer() const {
  if (exponent_ >= 0) return true;
  return static_cast<int>(digits_.size() - 1 - digits_.find_last_not_of('0')) >= -exponent_;
}

Decimal operator-(const Decimal& x) { return {!x.negative_, x.digits_, x.exponent_}; }

Decimal operator+(const Decimal& x, const Decimal& y) {
  const int unit = std::min(x.exponent_, y.exponent_);
  return combine(mpz_add, x, unit, y, unit, unit);
}

Decimal operator-(const Decimal& x, const Decimal& y) { return x + -y; }

Decimal operator*(const Decimal& x, const Decimal& y) {
  return combine(mpz_mul, x, x.exponent_, y, y.exponent_, x.exponent_ + y.exponent_);
}

std::weak_ordering operator<=>(const Decimal& x, const Decimal& y) {
  if (x.negative_ != y.negative_)
    return x.negative_ ? std::weak_ordering::less : std::weak_ordering::greater;
  return x.negative_ ? compare_magnitudes(y, x) : compare_magnitudes(x, y);
}

std::ostream& operator<<(std::ostream& out, const Decimal& x) { return out << x.text(); }

}  // namespace quasibound
