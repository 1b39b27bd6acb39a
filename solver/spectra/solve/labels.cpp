#include "spectra/solve/labels.hpp"

#include "methods/roots/polish.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

/// Of the spacing of a root: a labelled mode that is nearer is that root.
constexpr double same_mode_share = 0.02;
/// So many labels in a row may fail, or lie beyond all roots, before the search ends.
constexpr int patience = 2;

/// In omega^2 the rounding of a bound state may be on either side of the cut of its square root.
Point frequency_of(const Seed& seed, int open_ends) {
  return open_ends == 0 ? sqrt(Point(seed.frequency().energy.re)) : seed.frequency().omega;
}

class Labelling {
 public:
  Labelling(const Case& spacetime, const RadialProblem& problem, const std::vector<Located>& roots)
      : spacetime_(spacetime), problem_(problem), roots_(roots), labels_(roots.size()) {}

  void seek(Spectrum spectrum) {
    Level level = level_of(spacetime_);
    level.spectrum = spectrum;
    const int last = static_cast<int>(overtone_parameter().upper->value.to_double());
    int misses = 0;
    for (level.overtone = 0; level.overtone <= last && misses < patience; ++level.overtone) {
      if (std::ranges::all_of(labels_, &std::optional<Label>::has_value)) return;
      try {
        const std::optional<Point> omega = frequency(level);
        misses = omega && give_label(*omega, level) ? 0 : misses + 1;
      } catch (const OutOfWork&) {
        return;
      }
    }
  }

  /// Whether the modes were counted by damping, which the other spectrum would only repeat.
  bool has_counted() const { return count_ != nullptr; }
  const std::vector<std::optional<Label>>& labels() const { return labels_; }

 private:
  /// None if it fails or is in doubt.
  std::optional<Point> frequency(const Level& level) {
    try {
      // A rotating hole is another problem in each spectrum, and has quicker routes than shooting.
      if (problem_.frequency_dependent || problem_.family) {
        Case mode = spacetime_;
        mode.parameters["n"] = level.overtone;
        mode.choices["spectrum"] = level.spectrum == Spectrum::ringdown ? "ringdown" : "trapped";
        const Result result = solve(mode);
        if (result.status != Status::ok) return std::nullopt;
        return Point(result.re.to_double(), result.im.to_double());
      }
      if (!shooting_) allowance_ = shooting_.emplace(problem_).budget().left();
      shooting_->budget().set_left(allowance_);
      const Located mode = locate(*shooting_, level, {}, &count_);
      if (mode.doubtful) return std::nullopt;
      if (mode.multiplicity > 1) return mode.seed.frequency().omega;
      // Its spacing may be that of its own family alone.
      constexpr double radius = 0.4;
      const auto root = nearby_root(matching_condition(*shooting_, mode.matching, mode.seed),
                                    mode.seed, radius, {.tolerance = 1e-6});
      if (root) return frequency_of(*root, mode.open_ends);
    } catch (const OutOfWork&) {
      count_.reset();
      shooting_.reset();
      throw;
    } catch (const Failure&) {
      // A search that fails may leave another mass behind.
      count_.reset();
      shooting_.reset();
    } catch (const InputError&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  /// Returns whether a root without a label may still lie ahead. Levels rise in omega^2, and
  /// ringdown modes in damping.
  bool give_label(const Point& omega, const Level& level) {
    bool ahead = false;
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      if (labels_[k]) continue;
      const Seed& seed = roots_[k].seed;
      const Point root = frequency_of(seed, roots_[k].open_ends);
      const double spacing = seed.spacing / (seed.unknown == Unknown::energy ? 2 * abs(root) : 1);
      if (abs(root - omega) < same_mode_share * spacing) {
        labels_[k] = {level.overtone, level.spectrum};
      } else if (level.spectrum == Spectrum::ringdown) {
        ahead |= root.im < omega.im;
      } else if (root.re == 0) {
        ahead |= omega.re == 0 && root.im > 0 && root.im < omega.im;
      } else {
        ahead |= root.re > omega.re && !is_under_threshold(omega, root);
      }
    }
    return ahead;
  }

  /// Under a threshold the levels may never end, and they all decay at infinity.
  bool is_under_threshold(const Point& omega, const Point& root) const {
    const double mass = problem_.mass.to_double();
    if (!problem_.right.at_infinity() || !problem_.right.threshold) return false;
    const double limit = threshold_of(problem_.right, mass);
    return square(omega.re) < limit &&
           (square(root.re) > limit || (problem_.right.kind == EndKind::decaying &&
                                        level_of(spacetime_).spectrum == Spectrum::ringdown));
  }

  const Case& spacetime_;
  const RadialProblem& problem_;
  const std::vector<Located>& roots_;
  std::vector<std::optional<Label>> labels_;
  std::optional<Shooting> shooting_;
  KeptCount count_;
  double allowance_ = 0;
};

}  // namespace

std::vector<std::optional<Label>> labels_of(const Case& spacetime, const RadialProblem& problem,
                                            const std::vector<Located>& roots) {
  Labelling labelling(spacetime, problem, roots);
  const Spectrum own = level_of(spacetime).spectrum;
  labelling.seek(own);
  if (own == Spectrum::ringdown || !labelling.has_counted())
    labelling.seek(own == Spectrum::trapped ? Spectrum::ringdown : Spectrum::trapped);
  return labelling.labels();
}

}  // namespace quasibound
