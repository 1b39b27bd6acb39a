#include "quasibound/find.hpp"

#include <fmt/core.h>

#include "methods/converged/direct.hpp"
#include "methods/roots/tiles.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/labels.hpp"
#include "spectra/solve/solve.hpp"

namespace quasibound {
namespace {

/// Of the work that the search for one mode may cost: about half a minute.
constexpr double counting_allowance = 20;

void check_request(const Rectangle& rectangle, const Settings& settings) {
  check_settings(settings);
  if (settings.method != Method::automatic && settings.method != Method::direct)
    throw InputError("find integrates the equation, so its method has to be auto or direct");
  for (const auto& [low, high] : {std::pair(rectangle.re_low, rectangle.re_high),
                                  std::pair(rectangle.im_low, rectangle.im_high)}) {
    if (!(low < high)) throw InputError("each side of the rectangle needs LOW below HIGH");
    constexpr double largest_side = 1e100;
    const double size = std::max(abs(low.to_double()), abs(high.to_double()));
    if (!(size < largest_side && size > 1 / largest_side))
      throw InputError("each side of the rectangle has to end between 1e-100 and 1e100 in size");
  }
}

/// The case whose modes are -conj(omega).
Case mirror_image(Case spacetime) {
  for (const char* name : {"m", "field-charge"}) {
    const auto known = spacetime.parameters.find(name);
    const std::vector<Parameter>& own = find_model(spacetime.model).parameters;
    if (known != spacetime.parameters.end() && std::ranges::count(own, name, &Parameter::name) > 0)
      known->second = -known->second;
  }
  return spacetime;
}

/// Whether a part lies between two edges. One that is within its error of an edge does.
bool lies_between(const Decimal& part, const Decimal& error, const Decimal& low,
                  const Decimal& high, bool& on_edge) {
  on_edge |= !error.is_zero() && (part - error < low || high < part + error);
  return !(part + error < low) && !(high < part - error);
}

/// The search in the right half plane.
class HalfSearch {
 public:
  HalfSearch(const Case& spacetime, const Rectangle& rectangle, const Settings& settings)
      : spacetime_(spacetime),
        rectangle_(rectangle),
        settings_(settings),
        shooting_(radial_problem(find_model(spacetime.model), spacetime)),
        allowance_(shooting_.budget().left()) {
    shooting_.budget().set_left(counting_allowance * allowance_);
    roots_ = roots_in_rectangle(shooting_, searched(), level_of(spacetime).spectrum);
    sharpen_spacings();
  }

  std::vector<FoundMode> modes(bool labelled) {
    std::vector<FoundMode> found;
    std::vector<Located> kept;
    for (const CountedMode& counted : roots_.modes) {
      if (!is_near_rectangle(counted.seed)) continue;
      shooting_.budget().set_left(counting_allowance * allowance_);
      const Located root = located(shooting_, counted);
      Result result = converged_at(root);
      // Between two walls -omega is a root too.
      const bool reversed = root.open_ends == 0 && counted.seed.value.im < 0 && result.re.is_zero();
      if (reversed) result.im = -result.im;
      bool on_edge = false;
      if (!lies_between(result.re, result.re_error, rectangle_.re_low, rectangle_.re_high,
                        on_edge) ||
          !lies_between(result.im, result.im_error, rectangle_.im_low, rectangle_.im_high, on_edge))
        continue;
      if (on_edge) append_note(result.note, "on the edge of the rectangle, within its error");
      found.push_back({.result = std::move(result), .multiplicity = root.multiplicity});
      kept.push_back(root);
    }
    if (!labelled) return found;
    const auto labels = labels_of(spacetime_, shooting_.problem(), kept);
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (!labels[k] || (kept[k].open_ends == 0 && found[k].result.im < Decimal())) continue;
      found[k].overtone = labels[k]->overtone;
      found[k].ringdown = labels[k]->spectrum == Spectrum::ringdown;
    }
    return found;
  }

  std::string remarks() const {
    std::string note;
    for (const double point : roots_.branch_points) {
      append_note(note, fmt::format("nothing was sought within {:.1g} of omega = {:.10g}",
                                    roots_.left_out, point));
    }
    append_note(note, shooting_.problem().findings);
    return note;
  }

 private:
  /// No smaller than the corners of a contour can be placed in double.
  Corners searched() const {
    Point low(rectangle_.re_low.to_double(), rectangle_.im_low.to_double());
    Point high(rectangle_.re_high.to_double(), rectangle_.im_high.to_double());
    constexpr double smallest_share = 1e-7;
    const double lacking = smallest_share * abs(high) - abs(high - low);
    if (lacking <= 0) return {low, high};
    return {Point(std::max(low.re - lacking, 0.0), low.im - lacking),
            high + Point(lacking, lacking)};
  }

  void sharpen_spacings() {
    for (CountedMode& mode : roots_.modes) {
      for (const CountedMode& other : roots_.modes) {
        if (&other != &mode)
          mode.seed.spacing = std::min(mode.seed.spacing, abs(other.seed.value - mode.seed.value));
      }
    }
  }

  bool is_near_rectangle(const Seed& seed) const {
    constexpr double slack_share = 0.01;  // of a spacing; a counted root is far sharper
    const auto [low, high] = searched();
    return depth_inside(box(low, high), seed.value) > -slack_share * seed.spacing;
  }

  Result converged_at(const Located& root) {
    const Point omega = root.seed.frequency().omega;
    try {
      if (shooting_.problem().frequency_dependent) shooting_.landscape().survey(square(omega.re));
      shooting_.budget().set_left(allowance_);
      Estimate estimate = direct(shooting_, root, settings_);
      append_note(estimate.note, root.note);
      Result result = final_result(spacetime_, settings_, estimate);
      if (result.status == Status::failed) throw Failure(result.note);
      return result;
    } catch (const Failure& failure) {
      throw Failure(
          fmt::format("the root near {} was not converged: {}", in_figures(omega), failure.what()));
    }
  }

  const Case& spacetime_;
  const Rectangle& rectangle_;
  const Settings& settings_;
  Shooting shooting_;
  double allowance_;
  RectangleRoots roots_;
};

/// Adds the modes of the part of the rectangle on one side of the imaginary axis.
void add_half(const Case& spacetime, Rectangle rectangle, const Settings& settings, bool left,
              ModeList& list) {
  const bool has_right = Decimal() < rectangle.re_high;
  if (left)
    rectangle = {-rectangle.re_high, -rectangle.re_low, rectangle.im_low, rectangle.im_high};
  if (!(Decimal() < rectangle.re_high)) return;
  rectangle.re_low = std::max(rectangle.re_low, Decimal());
  const Case seen = left ? completed(mirror_image(spacetime)) : spacetime;
  HalfSearch search(seen, rectangle, settings);
  for (FoundMode& mode : search.modes(!left)) {
    if (left && has_right && mode.result.re.is_zero()) continue;
    if (left) mode.result.re = -mode.result.re;
    list.modes.push_back(std::move(mode));
  }
  if (list.note.empty()) list.note = search.remarks();
}

}  // namespace

ModeList find(const Case& spacetime, const Rectangle& rectangle, const Settings& settings) {
  check_request(rectangle, settings);
  const Case complete = completed(spacetime);
  ModeList list;
  try {
    for (const bool left : {false, true}) add_half(complete, rectangle, settings, left, list);
  } catch (const Failure& failure) {
    return {.note = failure.what()};
  }
  std::ranges::sort(list.modes, {}, [](const FoundMode& mode) {
    return std::pair(-mode.result.im, mode.result.re);
  });
  int count = 0;
  for (const FoundMode& mode : list.modes) count += mode.multiplicity;
  std::string note =
      fmt::format("the count was met: {} root{} in the rectangle", count, count == 1 ? "" : "s");
  append_note(note, list.note);
  list.note = note;
  list.complete = true;
  return list;
}

}  // namespace quasibound
