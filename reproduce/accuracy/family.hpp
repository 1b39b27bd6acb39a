#pragma once

// Modes that differ in one parameter: converged, by `wkb`, and by the phase integral.

#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

class Family {
 public:
  using Where = Chapter::Where;

  Family(Chapter& chapter, const Case& mode, std::string name, const std::vector<Decimal>& values);

  /// A table, and a figure of this name.
  void show(const std::string& name, const std::string& caption,
            Where where = Where::current()) const;
  /// Claims that some rows of `wkb` are `ok`, and that the errors of all those hold.
  void check_wkb(Where where = Where::current()) const;
  /// Claims that the phase integral has every level and every width to these shares.
  void check_phase(double level, double width, Where where = Where::current()) const;

  Modes modes;
  Results exact;
  Results wkb;
  Results phase;

 private:
  bool leaks() const { return worst(im(exact)) > 0; }

  Chapter* chapter_;
  std::string parameter_;
};

}  // namespace quasibound::report
