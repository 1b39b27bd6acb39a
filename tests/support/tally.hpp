#pragma once

// The outcomes of a property test on typed formulas.

#include <string>

#include "tests/support/check.hpp"

namespace quasibound {

class Tally {
 public:
  /// `is_true` says whether the frequency of a row that has one is the true one, within its errors.
  void add(const std::string& name, const Result& row, bool is_true) {
    const bool failed = row.status == Status::failed;
    // A row in doubt about its label still has to be a mode.
    BOOST_TEST((failed || is_true),
               name << " is wrong: " << row.re << ' ' << row.im << ' ' << row.note);
    if (failed) BOOST_TEST_MESSAGE(name << " failed: " << row.note);
    if (row.status == Status::doubtful) BOOST_TEST_MESSAGE(name << " is marked: " << row.note);
    ++(failed ? failed_ : !is_true ? wrong_ : row.status == Status::ok ? right_ : marked_);
  }

  /// Nineteen rows in twenty have to give a true mode.
  void close() const {
    BOOST_TEST_MESSAGE(right_ << " right and ok, " << marked_ << " right and marked, " << failed_
                              << " failed, " << wrong_ << " wrong");
    BOOST_TEST(right_ > 0);
    BOOST_TEST(19 * failed_ <= right_ + marked_);
  }

 private:
  int right_ = 0;
  int marked_ = 0;
  int failed_ = 0;
  int wrong_ = 0;
};

}  // namespace quasibound
