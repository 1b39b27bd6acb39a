#include "reproduce/accuracy/errors.hpp"

#include <algorithm>
#include <cmath>

namespace quasibound::report {
namespace {

template <class Row>
Values for_rows(std::size_t count, const Row& value_of) {
  Values values(count);
  for (std::size_t k = 0; k < count; ++k) values[k] = value_of(k);
  return values;
}

Values part_of(const Results& results, Decimal Result::*part) {
  return for_rows(results.size(), [&](std::size_t k) {
    return results[k].status == Status::failed ? NAN : (results[k].*part).to_double();
  });
}

Values share_of(const Results& results, std::optional<Decimal> Result::*part) {
  return for_rows(results.size(), [&](std::size_t k) {
    return results[k].*part ? (results[k].*part)->to_double() : NAN;
  });
}

Values sorted_sizes(const Values& values) {
  Values sizes = values.apply([](double x) { return std::isnan(x) ? HUGE_VAL : std::abs(x); });
  std::sort(begin(sizes), end(sizes));
  return sizes;
}

/// A width may lie below the range of double.
double excess(const Decimal& stated, const Decimal& miss) {
  const Decimal unit(false, "1", -stated.exponent());
  return (stated * unit).to_double() / (miss * unit).to_double();
}

}  // namespace

Modes varied(const Case& mode, const std::string& name, const std::vector<Decimal>& values) {
  Modes modes(values.size(), mode);
  for (std::size_t k = 0; k < values.size(); ++k) modes[k].parameters[name] = values[k];
  return modes;
}

Values parameter(const Modes& modes, const std::string& name) {
  return for_rows(modes.size(),
                  [&](std::size_t k) { return modes[k].parameters.at(name).to_double(); });
}

Values re(const Results& results) { return part_of(results, &Result::re); }
Values im(const Results& results) { return part_of(results, &Result::im); }

Values im_left(const Results& results) { return share_of(results, &Result::im_left); }
Values im_right(const Results& results) { return share_of(results, &Result::im_right); }

Values level_errors(const Results& approximate, const Results& exact) {
  return for_rows(exact.size(),
                  [&](std::size_t k) { return level_error(approximate[k], exact[k]); });
}

Values width_errors(const Results& approximate, const Results& exact) {
  return for_rows(exact.size(),
                  [&](std::size_t k) { return width_error(approximate[k], exact[k]); });
}

double worst(const Values& values) { return values.size() == 0 ? NAN : sorted_sizes(values).max(); }

double median(const Values& values) {
  return values.size() == 0 ? NAN : sorted_sizes(values)[values.size() / 2];
}

bool covers(const Result& approximate, const Result& exact) {
  return approximate.status != Status::failed && exact.status != Status::failed &&
         abs(approximate.re - exact.re) <= approximate.re_error + exact.re_error &&
         abs(approximate.im - exact.im) <= approximate.im_error + exact.im_error;
}

Coverage coverage(const Results& approximate, const Results& exact) {
  Coverage found;
  std::vector<double> in_re;
  std::vector<double> in_im;
  for (std::size_t k = 0; k < approximate.size(); ++k) {
    const Result& row = approximate[k];
    if (exact[k].status != Status::ok || row.status == Status::failed) continue;
    ++found.levels;
    if (row.status != Status::ok) continue;
    ++found.ok;
    found.covered += covers(row, exact[k]) ? 1 : 0;
    in_re.push_back(excess(row.re_error, row.re - exact[k].re));
    if (!exact[k].im.is_zero()) in_im.push_back(excess(row.im_error, row.im - exact[k].im));
  }
  found.re_excess = median({in_re.data(), in_re.size()});
  found.im_excess = median({in_im.data(), in_im.size()});
  return found;
}

}  // namespace quasibound::report
