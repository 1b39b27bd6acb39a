#include "spectra/request/values.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "numerics/analysis/formula_pieces.hpp"
#include "numerics/formula/evaluator.hpp"
#include "numerics/formula/parser.hpp"
#include "numerics/formula/tokens.hpp"
#include "spectra/request/cell_number.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

/// x / 10^exponent, which is whole, if sums of two such fit a machine word.
std::optional<std::int64_t> in_units(const Decimal& x, int exponent) {
  constexpr std::size_t word_digits = 18;
  if (x.is_zero()) return 0;
  const std::size_t zeros = x.exponent() - exponent;
  if (x.digits().size() + zeros > word_digits) return {};
  return std::stoll(x.digits() + std::string(zeros, '0')) * (x.negative() ? -1 : 1);
}

Decimal from_count(std::uint64_t count) { return {false, std::to_string(count), 0}; }

/// floor(length / step) for positive numbers, or the limit on rows if that is smaller.
std::uint64_t whole_steps(const Decimal& length, const Decimal& step) {
  const double nearest = std::round(to_double(BigFloat(length) / BigFloat(step)));
  if (nearest > static_cast<double>(limits::rows)) return limits::rows;
  const auto steps = static_cast<std::uint64_t>(nearest);
  return from_count(steps) * step > length ? steps - 1 : steps;
}

/// None for what is more likely a slip than a formula: 0.1-0.3 for a range, 3 E-2, or a=0.3.
std::optional<Expression> constant_formula(std::string_view text) {
  try {
    check_formula_length(text);
    const std::vector<Token> tokens = formula_tokens(text, [](std::string_view) { return false; });
    const bool is_range =
        std::ranges::count(tokens, TokenKind::number, &Token::kind) > 1 &&
        std::ranges::all_of(tokens, [](const Token& token) {
          return token.kind == TokenKind::number || token.text == "-" || token.text.empty();
        });
    if (is_range || std::ranges::count(tokens, "E", &Token::text) > 0 ||
        text.find('=') != std::string_view::npos)
      return std::nullopt;
    const Expression formula = parse_formula(text, [](std::string_view) { return std::nullopt; });
    return formula_pieces({formula}).front().formulas.front();
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with("this may mean")) throw;
    return std::nullopt;
  }
}

CellNumber number_or_constant(std::string_view text) {
  try {
    return {Decimal(text)};
  } catch (const InputError&) {
    const std::optional<Expression> formula = constant_formula(text);
    if (!formula) throw;
    if (formula->node().operation == Operation::literal) return {formula->node().literal};
    constexpr int bits = 1023;
    const WorkingPrecision precision(bits);
    const auto value = constant_value<BigFloat>(*formula);
    if (!isfinite(to_double(value))) throw;
    if (value == 0) return {};
    const Decimal rounded = to_decimal(value, fraction_digits);
    return {
        Decimal(rounded.text()), {}, abs(BigFloat(rounded) - value) > ldexp(abs(value), -bits / 2)};
  }
}

Decimal parse_number(const Parameter& parameter, std::string_view text) {
  try {
    return typed_number(text);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("--{} must be {}: {}", parameter.name, range_of(parameter), error.what()));
  }
}

}  // namespace

Decimal typed_number(std::string_view text) { return number_or_constant(text).re; }

void check_rounding(std::string_view values, int digits) {
  // A narrow width may be that much more sensitive than its parameters.
  constexpr int spare_digits = 10;
  if (digits <= fraction_digits - spare_digits) return;
  for (const std::string_view item : split(values, ',')) {
    if (item.find(':') != std::string_view::npos || !number_or_constant(item).rounded) continue;
    throw InputError(
        fmt::format("{} is rounded to {} digits, which serves --digits up to {}; give its "
                    "decimals, or write it "
                    "into the formula, where it is exact",
                    in_quotes(item), fraction_digits, fraction_digits - spare_digits));
  }
}

Decimal parse_value(const Parameter& parameter, std::string_view text) {
  Decimal value = parse_number(parameter, text);
  check_range(parameter, value);
  return value;
}

ValueList::ValueList(const Parameter& parameter, std::string_view text) {
  for (const std::string_view item : split(text, ',')) {
    if (item.find(':') == std::string_view::npos) {
      ranges_.push_back({size_++, 1, parse_value(parameter, item)});
    } else {
      add_range(parameter, item);
    }
  }
  // The values of a range are in bounds, and whole, if those at its ends are.
  for (const std::uint64_t index : ends()) check_range(parameter, (*this)[index]);
}

void ValueList::add_range(const Parameter& parameter, std::string_view text) {
  const auto refuse = [&](std::string_view reason) {
    return InputError(
        fmt::format("--{}: the range {} {}", parameter.name, in_quotes(text), reason));
  };
  const std::vector<std::string_view> parts = split(text, ':');
  if (parts.size() > 3) throw refuse("must be FIRST:LAST or FIRST:LAST:STEP");
  const Parameter any_number{parameter.name, ""};
  const Decimal start = parse_value(parameter, parts[0]);
  const Decimal stop = parse_value(any_number, parts[1]);
  const Decimal step = parts.size() == 3 ? parse_value(any_number, parts[2]) : Decimal(1);
  if (std::ranges::any_of(parts,
                          [](std::string_view part) { return number_or_constant(part).rounded; }))
    throw refuse("needs exact decimals, or it could miss its end; give a list instead");
  if (step.is_zero()) throw refuse("has a step of zero");
  const Decimal length = stop - start;
  if (!length.is_zero() && length.negative() != step.negative()) {
    throw refuse("steps away from its end; write FIRST:LAST:STEP, with STEP < 0 to count down");
  }
  Range range{size_, whole_steps(abs(length), abs(step)) + 1, start, step};
  if (range.size == 1 && !length.is_zero()) {
    throw refuse(fmt::format("is shorter than its step of {}; write FIRST:LAST:STEP", step.text()));
  }
  size_ += range.size;
  if (size_ > limits::rows) {
    throw refuse(fmt::format("takes the scan past the limit of {} rows", limits::rows));
  }
  const int exponent = std::min({start.exponent(), stop.exponent(), step.exponent()});
  if (in_units(start, exponent) && in_units(stop, exponent) && in_units(step, exponent)) {
    range.scaled = {*in_units(start, exponent), *in_units(step, exponent), exponent};
  }
  ranges_.push_back(std::move(range));
}

Decimal ValueList::operator[](std::uint64_t index) const {
  const Range& range = *std::prev(std::partition_point(
      ranges_.begin(), ranges_.end(), [index](const Range& r) { return r.first <= index; }));
  const std::uint64_t steps = index - range.first;
  if (steps == 0) return range.start;
  if (!range.scaled) return range.start + from_count(steps) * range.step;
  const auto& [start, step, exponent] = *range.scaled;
  const std::int64_t value = start + static_cast<std::int64_t>(steps) * step;
  return {value < 0, std::to_string(std::abs(value)), exponent};
}

std::vector<std::uint64_t> ValueList::ends() const {
  std::vector<std::uint64_t> indices;
  for (const Range& range : ranges_) {
    for (std::uint64_t k = 0; k < range.size; ++k) {
      if (k == 2 && range.size > 4) k = range.size - 2;
      indices.push_back(range.first + k);
    }
  }
  return indices;
}

}  // namespace quasibound
