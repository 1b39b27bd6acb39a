#include "models/model.hpp"

#include <algorithm>

namespace quasibound {

bool is_same_spacetime(const Case& x, const Case& y) {
  const auto picks_mode = [&](const std::string& name) {
    const auto model = std::ranges::find(models(), x.model, &Model::name);
    return model != models().end() &&
           std::ranges::any_of(model->parameters, [&](const Parameter& parameter) {
             return parameter.picks_mode && parameter.name == name;
           });
  };
  const auto same_parameter = [&](const auto& p, const auto& q) {
    return p.first == q.first && (p.second == q.second || picks_mode(p.first));
  };
  const auto same_formula = [](const auto& p, const auto& q) {
    const auto node = [](const Formula& f) {
      return f.recorded() ? &f.recorded()->node() : nullptr;
    };
    return p.first == q.first && p.second.text() == q.second.text() &&
           node(p.second) == node(q.second);
  };
  return x.model == y.model && std::ranges::equal(x.parameters, y.parameters, same_parameter) &&
         std::ranges::equal(x.formulas, y.formulas, same_formula) && x.choices == y.choices;
}

RadialProblem radial_problem(const Model& model, const Case& mode) {
  const bool holds_mass = std::ranges::any_of(model.parameters, [&](const Parameter& parameter) {
    return parameter.scales_with_mass && !mode.parameters.at(parameter.name).is_zero();
  });
  // The file of a spacetime that is found numerically may change between two rows.
  if (holds_mass || model.approximate) return model.build(mode);
  RadialProblem problem = for_spacetime(mode, [&] { return model.build(mode); });
  if (const auto mass = mode.parameters.find("mu"); mass != mode.parameters.end())
    problem.mass = mass->second;
  return problem;
}

Parameter mass_parameter() {
  return {.name = "mu",
          .meaning = "mass of the field",
          .fallback = 0,
          .lower = Bound{0},
          .upper = Bound{1000},
          .picks_mode = true};
}

Parameter multipole_parameter() { return {"l", "multipole", {}, Bound{0}, Bound{200}, true}; }

Parameter overtone_parameter() {
  return {.name = "n",
          .meaning = "overtone, counted from 0",
          .fallback = 0,
          .lower = Bound{0},
          .upper = Bound{500},
          .whole = true,
          .picks_mode = true};
}

Parameter well_parameter() {
  return {.name = "well",
          .meaning = "which of several wells, counted from the left and from 0",
          .lower = Bound{0},
          .upper = Bound{1000},
          .whole = true,
          .optional = true,
          .picks_mode = true};
}

Choice spectrum_choice() {
  return {"spectrum",
          "levels of the well, or quasinormal modes of the barrier top",
          {"trapped", "ringdown"}};
}

int whole_number(const Case& mode, const std::string& name) {
  return static_cast<int>(mode.parameters.at(name).to_double());
}

}  // namespace quasibound
