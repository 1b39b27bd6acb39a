#pragma once

// The relative errors of the widths of some modes, by each approximation.

#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

class WidthTable {
 public:
  using Where = Chapter::Where;

  WidthTable(Chapter& chapter, Modes cases);

  /// With this parameter in the first column.
  void show(const std::string& name, Where where = Where::current()) const;
  /// Claims that the resummed phase integral has every width to this share.
  void check_resummed(double share, Where where = Where::current()) const;

  Modes modes;
  Results exact;
  Values gamow;
  Values peak_3;  ///< peak transmission of order 3
  Values peak_6;
  Values phase_1;  ///< the phase integral of one term
  Values phase_2;
  Values resummed;

 private:
  Chapter* chapter_;
};

}  // namespace quasibound::report
