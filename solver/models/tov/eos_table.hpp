#pragma once

// A tabulated equation of state of cold matter.

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "quasibound/error.hpp"

namespace quasibound {

/// The SI's c, G of CODATA 2018, and the nominal G M_sun of IAU 2015 Resolution B3.
namespace cgs {
constexpr double light_speed = 2.99792458e10;
constexpr double gravitation = 6.67430e-8;
constexpr double solar_gm = 1.3271244e26;
}  // namespace cgs

/// The energy density and the pressure are both divided by c^2, and in g/cm^3.
struct EosRow {
  double density = 0;
  double pressure = 0;
  std::size_t line = 0;
};

struct EosTable {
  /// What messages call it.
  std::string name;
  /// At least two. Neither value falls from one row to the next, and one of them rises. Two rows of
  /// one pressure are a first-order phase transition. Only the first pressure can be zero.
  std::vector<EosRow> rows{};
  /// How it was read, for the note of a result.
  std::string findings{};
  /// The files that it is from, and a checksum of their bytes.
  std::vector<std::filesystem::path> files{};
  std::uint64_t checksum = 0;

  /// "sly.dat, line 3: reason"
  InputError fault(std::size_t line, std::string_view reason) const;
};

/// The table as its file is now, in the format of RNS, LORENE, LALSuite or CompOSE. Throws
/// InputError, with the line at fault. It is defined beside the other readers, in spectra/tables.
std::shared_ptr<const EosTable> read_eos_table(const std::string& path);

}  // namespace quasibound
