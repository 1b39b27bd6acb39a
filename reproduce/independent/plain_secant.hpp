#pragma once

namespace quasibound::report {

/// So many secant steps from two points. It stops early only where the values are equal.
template <class Number, class Function>
Number plain_secant(const Function& f, Number before, Number now, int steps) {
  Number value_before = f(before);
  for (int step = 0; step < steps; ++step) {
    const Number value = f(now);
    if (value == value_before) break;
    const Number next = now - value * (now - before) / (value - value_before);
    before = now;
    now = next;
    value_before = value;
  }
  return now;
}

}  // namespace quasibound::report
