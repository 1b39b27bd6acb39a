#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "numerics/failure.hpp"
#include "numerics/numbers/real.hpp"

namespace quasibound {

/// The Failure of a search that has used up its budget. No other way should be tried after it.
class OutOfWork : public Failure {
 public:
  using Failure::Failure;
};

/// search(), or none if it fails in a way that leaves other ways to try; `reason` then says why.
template <class Search>
auto unless_failed(const Search& search, std::string* reason = nullptr)
    -> std::optional<decltype(search())> {
  try {
    return search();
  } catch (const OutOfWork&) {
    throw;
  } catch (const Failure& failure) {
    if (reason) *reason = failure.what();
    return std::nullopt;
  }
}

/// Limits a search by the arithmetic that it does, so that its outcome never depends on a clock.
/// The unit is one multiplication and addition in double; a second is about 3e9 of them.
class WorkBudget {
 public:
  explicit WorkBudget(double work) : left_(work) {
    static thread_local long made = 0;
    serial_ = made++;
  }

  /// Tells the budgets of one thread apart.
  long serial() const { return serial_; }
  long longest_series() const { return longest_series_; }
  void note_series(long terms) { longest_series_ = std::max(longest_series_, terms); }

  double left() const { return left_; }
  void set_left(double work) { left_ = work; }

  template <class Real>
  void spend(double operations) {
    left_ -= operations * cost<Real>();
    if (left_ < 0) throw OutOfWork("the search has used up the work that it is allowed");
  }

  /// Of one operation in Real, at the working precision.
  template <class Real>
  static double cost() {
    if constexpr (std::same_as<Real, double>) return 1;
    if constexpr (std::same_as<Real, DoubleDouble>) return 12;
    return 200 + square(WorkingPrecision::bits() / 64.0) * 3;
  }

 private:
  double left_;
  long serial_;
  long longest_series_ = 0;
};

}  // namespace quasibound
