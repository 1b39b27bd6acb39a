#pragma once

// Every mode in a rectangle of the complex frequency, whether it has a label or not.
//
//   const ModeList list = find({"star", {{"radius", 2.26}, {"l", 2}}}, {0.1, 0.8, -0.1, 0});

#include "quasibound/modes.hpp"

namespace quasibound {

/// Its edges belong to it.
struct Rectangle {
  Decimal re_low{};
  Decimal re_high{};
  Decimal im_low{};
  Decimal im_high{};
};

struct FoundMode {
  Result result;
  /// The n with which `solve` gives this mode, if there is one.
  std::optional<int> overtone{};
  /// Whether that n is one of the spectrum "ringdown", rather than "trapped".
  bool ringdown = false;
  /// 2 for a double root, which is listed once.
  int multiplicity = 1;
};

struct ModeList {
  /// By -Im omega, and then by Re omega.
  std::vector<FoundMode> modes{};
  /// Whether every root that the argument principle counts in the rectangle is in the list.
  bool complete = false;
  /// Says that the count was met, or why the rectangle was refused. There are no modes then.
  std::string note{};
};

/// The case needs no n. Below the threshold of a massive field, the spectrum "trapped" asks for
/// waves that decay at infinity, and "ringdown" for outgoing ones. The method has to be `automatic`
/// or `direct`. Throws InputError for a bad request. Safe to call from several threads.
ModeList find(const Case& spacetime, const Rectangle& rectangle, const Settings& settings = {});

}  // namespace quasibound
