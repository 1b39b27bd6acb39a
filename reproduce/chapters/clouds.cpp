/// # Scalar, charged and vector clouds (beyond the paper)
///
/// A level grows while $\omega < m\Omega_H + q\Phi_H$. A light field of total angular momentum $j$
/// and orbital number $\ell$ does so as $\mu^{2j + 2\ell + 5}$. A vector can have $j = m = 1$ with
/// $\ell = 0$, so that no centrifugal barrier keeps it from the horizon, and it grows far faster
/// than a scalar. Here $a = 0.99$ and $j = m = 1$. The charged scalar has $q = -2\mu$ and
/// $Q = 0.1$.

#include <algorithm>

#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

struct Cloud {
  std::string name;
  Case mode;
  double power;            ///< of mu in the rate of a light field
  double repulsion_share;  ///< qQ/mu
};

static std::complex<double> cloud_level(const Chapter& chapter, Cloud cloud, double mu) {
  cloud.mode.parameters.insert({{"a", 0.99}, {"mu", mu}, {"l", 1}, {"m", 1}});
  if (cloud.repulsion_share != 0)
    cloud.mode.parameters.insert(
        {{"charge", 0.1}, {"field-charge", cloud.repulsion_share * mu * 10}});
  return chapter.solve(cloud.mode, {.digits = 6}).omega();
}

void clouds_chapter(Chapter& chapter) {
  const auto vector = [](int s) {
    return Case{"kerr", {{"polarization", s}}, {}, {{"field", "proca"}}};
  };
  const std::vector<Cloud> clouds{{"scalar", {"kerr"}, 9, 0},
                                  {"charged scalar", {"kerr-newman"}, 9, -0.2},
                                  {"vector, $S = -1$", vector(-1), 7, 0},
                                  {"vector, $S = 0$", vector(0), 9, 0},
                                  {"vector, $S = 1$", vector(1), 11, 0}};
  const Values masses = evenly(0.05, 0.6, 111);
  Column names{"Field"};
  Values fastest(clouds.size());
  Values powers(clouds.size());
  std::vector<Line> curves;
  bool signs_hold = true;
  bool powers_hold = true;
  for (std::size_t k = 0; k < clouds.size(); ++k) {
    const Cloud& cloud = clouds[k];
    const double r = 1 + std::sqrt(1 - 0.99 * 0.99 - (cloud.repulsion_share != 0 ? 0.01 : 0));
    const Values rates = mapped(masses, [&](double mu) {
      const std::complex<double> omega = cloud_level(chapter, cloud, mu);
      const double threshold = (0.99 + cloud.repulsion_share * mu * r) / (r * r + 0.99 * 0.99);
      signs_hold = signs_hold && (omega.imag() > 0) == (omega.real() < threshold);
      return omega.imag();
    });
    names.cells.push_back(cloud.name);
    fastest[k] = rates.max();
    powers[k] = std::log2(cloud_level(chapter, cloud, 0.002).imag() /
                          cloud_level(chapter, cloud, 0.001).imag());
    powers_hold = powers_hold && std::abs(powers[k] - cloud.power) < 0.02;
    curves.push_back({cloud.name, masses[rates > 0.0], rates[rates > 0.0]});
  }
  chapter.show(figure("clouds", {log_plot("$μM$", "Im $ωM$", curves)},
                      "Growth rates of the lowest level of each field, up to its threshold."));
  chapter.show(table({names, numbers("Power of $\\mu$ at 0.001", powers, 4),
                      numbers(R"(Largest $\mathrm{Im}\,\omega$ drawn)", fastest, 3)}));
  chapter.check(signs_hold, R"(A level grows exactly where $\omega < m\Omega_H + q\Phi_H$.)");
  chapter.check(powers_hold, "The powers are within 0.02 of $2j + 2\\ell + 5$.");
  chapter.check(fastest[2] > 2000 * fastest[0],
                "The fastest vector outgrows the fastest scalar over 2000 times.");

  /// A charge gains a scalar little. Attraction pulls the cloud in, but it lowers the threshold
  /// too, and the hole's charge takes the place of spin. The best is a nearly neutral hole with $qQ
  /// = -0.076$, at $a = 0.9965$ and $\mu = 0.411$.
  const double best = chapter
                          .solve({"kerr-newman",
                                  {{"a", 0.9965},
                                   {"charge", 0.01},
                                   {"field-charge", -7.6},
                                   {"mu", 0.411},
                                   {"l", 1},
                                   {"m", 1}}})
                          .omega()
                          .imag();
  chapter.show(table({numbers(R"($\mathrm{Im}\,\omega$ there)", {best}, 5)}));
  chapter.check(std::abs(best / 1.788e-7 - 1) < 0.002,
                "It is within 0.2% of the largest rate that Huang, Liu, Zhai and Li found, "
                "$1.788 \\times 10^{-7}$ (arXiv:1807.06263).");
}

}  // namespace quasibound::report
