#pragma once

// The shape of a potential, found without hints: its extrema, wells and turning points, in double.
//
// The slope of V is sampled several times within each length over which its formulas can change,
// as LengthScales bounds it, so a feature is seen whatever its size and place.

#include <optional>
#include <vector>

#include "models/problem_evaluator.hpp"
#include "numerics/algorithms/stretching.hpp"

namespace quasibound {

/// A point of the radial domain. At a junction the piece says which side is meant.
struct Place {
  int piece = 0;
  double r = 0;
};

enum class LandmarkKind {
  end,  ///< of the domain, or as near to it as V can be evaluated
  minimum,
  maximum,
  junction,  ///< one side of it; the two sides follow each other
};

/// V is monotonic from one landmark to the next.
struct Landmark {
  LandmarkKind kind = LandmarkKind::end;
  Place place;
  double potential = 0;
  /// One of a maximum and a minimum that are so close, for their difference in V, that a wave
  /// hardly notices them: a ripple, or the spike of a thin shell. Also an end whose well is too
  /// cramped to hold a wave.
  bool ripple = false;
  /// A minimum at which V is below the range of double.
  bool free_space = false;
};

/// The stretch between two neighbouring crests or ends, where V falls and then rises. The members
/// are indices of landmarks. A junction is a crest or a bottom if the slope changes sign there,
/// and a jump counts as a slope beside a flat piece or where it makes a pocket that can hold a
/// wave. An end that reflects is a bottom if V rises from it.
struct Well {
  int left = 0;
  int bottom = 0;
  int right = 0;
};

struct TurningPoint {
  Place place;
  bool rising = false;   ///< the forbidden side is to the right
  bool at_jump = false;  ///< V passes the energy by jumping, at a junction
  int after = 0;         ///< the landmark to its left
};

class Landscape {
 public:
  /// `energy` is the omega^2 at which a potential that depends on the frequency is taken.
  Landscape(const RadialProblem& problem, double energy);

  /// Looks again at another energy, or another mass of the field.
  void survey(double energy, std::optional<double> mass = {});

  const std::vector<Landmark>& landmarks() const { return landmarks_; }
  /// From left to right.
  const std::vector<Well>& wells() const { return wells_; }
  /// The landmarks at which V turns down, from left to right.
  const std::vector<int>& crests() const { return crests_; }

  /// The well of that number. The default is the outermost around a black hole, and otherwise the
  /// one with the lowest bottom. A ripple, or free space between distant objects, is the default
  /// only if there is nothing else. Throws Failure if there is none.
  const Well& well(std::optional<int> choice = {}) const;
  /// For the note of a result, where there are several.
  std::string list_of_wells() const;
  /// The lower of the highest values of V on either side: no level above it is trapped there.
  double rim(const Well& well) const;

  /// All places where V passes the energy, from left to right. Each is found to within this share
  /// of its distance from the ends of its piece.
  std::vector<TurningPoint> turning_points(double energy, double share = epsilon<double>());

  double potential(const Place& place) { return pieces_[place.piece].values.at(place.r); }
  double dr_dx(const Place& place);
  /// V and dr/dx of a piece, for an evaluator of another type.
  const std::shared_ptr<const Tape>& field_tape(int piece) const {
    return pieces_[piece].values.tape();
  }
  /// The ends of a piece, which may be infinite.
  double lower_end(int piece) const { return pieces_[piece].lower; }
  double upper_end(int piece) const { return pieces_[piece].upper; }

  /// The places at which a piece is sampled.
  const std::vector<double>& grid(int piece) const { return pieces_[piece].shared->grid; }
  /// A place of a piece that is near its features, and the same for every mass and frequency.
  double typical_place(int piece) const { return pieces_[piece].shared->typical_place; }
  /// Whether V and dr/dx are even functions of r on the whole line.
  bool is_even() const;

  /// A coordinate u on the whole line that is logarithmic towards both ends of a piece.
  Stretching stretching(int piece) const {
    return {lower_end(piece), upper_end(piece), origin_, unit_};
  }
  double from_stretched(int piece, double u) const { return stretching(piece).r(u); }
  double to_stretched(const Place& place) const { return stretching(place.piece).u(place.r); }

 private:
  struct Slope {
    double r;
    double slope;  ///< zero where it is noise
    double potential;
  };
  /// What all rows with the same formulas have in common.
  struct Shared {
    Evaluator<double> values;
    Evaluator<double> slopes;
    double lower = 0;
    double upper = 0;
    double typical_place = 0;
    std::vector<double> grid;
    std::optional<bool> even{};
    /// The last samples, and the symbols at which they were taken.
    std::vector<Slope> samples{};
    SymbolValues<double> sampled_at{};
  };
  struct Surveyed {
    std::shared_ptr<Shared> shared;
    Evaluator<double> values;  ///< V and dr/dx
    Evaluator<double> slopes;  ///< dV/dr and V
    double lower = 0;
    double upper = 0;
  };

  std::vector<Slope> sample_slopes(int piece);
  void reveal_close_pairs(int piece, std::vector<Slope>& samples);
  void survey_piece(int piece);
  void mark_ripples();
  double pocket_radians(int low, int high);
  void count_jumps_as_slopes();
  void find_wells();
  void mark_cramped_end(int bottom, int crest);

  SymbolBinder<double> binder_;
  /// Of the stretched coordinate of the whole line.
  double origin_ = 0;
  double unit_ = 1;
  bool prefers_outermost_;
  bool left_reflects_;
  bool right_reflects_;
  bool typed_;
  bool too_light_;
  std::vector<Surveyed> pieces_;
  std::vector<Landmark> landmarks_;
  std::vector<int> directions_;  ///< the sign of the slope after each landmark; 0 if it has none
  std::vector<Well> wells_;
  std::vector<int> crests_;
};

/// The r at which the first output of `v` equals the energy, by Newton steps from an r that has so
/// many good bits.
template <class Real>
Real refined_turning_point(Evaluator<Real>& v, Real r, const Real& energy, int good_bits) {
  for (; good_bits < precision_bits<Real>(); good_bits *= 2) {
    v.expand(r, Real(1));
    v.extend(2);
    r += (energy - v.value(0)) / coefficient(v.series(0), 1);
  }
  return r;
}

}  // namespace quasibound
