#pragma once

// What a request may ask for. Each limit lies well above real use, and is there so that a slip of
// the finger is refused at once instead of running for days. The bounds on a model's own numbers,
// l and n among them, are part of its description.

#include <cstddef>
#include <cstdint>

namespace quasibound::limits {

constexpr int digits = 1000;
/// Of the numerator and of the denominator of a Pade approximant.
constexpr int pade_degree = 100;
constexpr int terms = 10'000'000;
constexpr int order = 50;
/// The phase integral costs the fifth power of its terms, and diverges long before this.
constexpr int phase_terms = 16;
constexpr int threads = 1024;
constexpr std::uint64_t rows = 10'000'000'000;

/// Significant digits of a typed number: room for every digit of a result, read back.
constexpr std::size_t number_digits = 1200;
/// A parameter is zero or lies between 10^-100 and 10^100, so that its cube is still a double.
constexpr int parameter_exponent = 100;

/// A table is streamed, so only its lines have a limit.
constexpr std::size_t line_bytes = std::size_t{1} << 20;
constexpr std::size_t lines_above_table = 5000;
/// Of a file that is read whole.
constexpr std::size_t input_bytes = std::size_t{64} << 20;
constexpr std::size_t input_columns = 1000;

}  // namespace quasibound::limits
