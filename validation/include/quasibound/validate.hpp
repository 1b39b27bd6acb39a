#pragma once

// Scores the frequencies of another method against ours. Link quasibound::validation.
//
//   const Validation check = validate({{{"schwarzschild", {{"mu", 0.3}, {"l", 1}}}, re, im}},
//   1e-6);

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "quasibound/modes.hpp"

namespace quasibound {

/// A frequency to be checked. Either part may be missing.
struct Claim {
  Case mode;
  std::optional<Decimal> re{};
  std::optional<Decimal> im{};
  /// Where it comes from, for messages.
  std::string origin{};
  /// A part was due and is missing, so the claim meets no tolerance.
  bool incomplete = false;

  /// A structured binding takes the first four members.
  template <std::size_t K>
  auto& get() {
    return std::get<K>(std::tie(mode, re, im, origin));
  }
  template <std::size_t K>
  const auto& get() const {
    return std::get<K>(std::tie(mode, re, im, origin));
  }
};

struct Score {
  Claim claim;
  /// From the reference spectra, or computed to the digits that the score needs. For a claim
  /// with Re omega < 0 it is the mirror mode.
  Result reference{};
  bool stored = false;
  /// -log10 of the relative difference in Re omega, in mu - Re omega and in Im omega.
  std::optional<double> re_digits{};
  std::optional<double> binding_digits{};
  std::optional<double> im_digits{};
  /// The mistake of convention that would explain a poor row; else empty.
  std::string slip{};
  /// There is a reference, and both parts are within the tolerance, if one was given.
  bool passed = false;
  /// The reference is stored, and a mode is proved to lie within its errors.
  bool proved = false;
};

struct Validation {
  std::vector<Score> scores;
  bool passed = false;
  /// A few lines for a person.
  std::string summary{};
};

/// `tolerance` is relative, on each part. Throws InputError for a claim that names no mode.
Validation validate(const std::vector<Claim>& claims, std::optional<double> tolerance = {},
                    int threads = 0);

struct ClaimTable {
  std::vector<Claim> claims;
  /// The titles and columns that were passed over, and the columns that were read by another name.
  std::vector<std::string> notices{};
};

/// Reads a table with the columns model, the parameters, re and im. `model` serves rows that name
/// none. Throws InputError, with the line and column at fault.
ClaimTable read_claims(const std::filesystem::path& file, const std::string& model = "");

/// What a table leaves unsaid.
struct TableHints {
  /// The names of its columns in order, in place of a header; "_" passes one over.
  std::vector<std::string> columns{};
  /// Options for all rows, as they are typed: {"l", "2"}, {"spectrum", "ringdown"}.
  std::map<std::string, std::string> constants{};
};

ClaimTable read_hinted_claims(const std::filesystem::path& file, const std::string& model,
                              const TableHints& hints);

}  // namespace quasibound

template <>
struct std::tuple_size<quasibound::Claim> : std::integral_constant<std::size_t, 4> {};

template <std::size_t K>
struct std::tuple_element<K, quasibound::Claim> {
  using type = std::remove_reference_t<decltype(std::declval<quasibound::Claim&>().get<K>())>;
};
