#include "spectra/request/scattering.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/request.hpp"

namespace quasibound {

const Parameter& omega_parameter() {
  static const Parameter omega{"omega", "frequency of the wave", {}, Bound{0, false}, Bound{1e6}};
  return omega;
}

bool is_idle_in_scattering(std::string_view name) {
  constexpr std::array idle{"n", "well", "spectrum", "pade", "terms", "gamow", "polarization"};
  return std::ranges::find(idle, name) != idle.end();
}

void check_scattering_settings(const Settings& settings) {
  const bool series = settings.method == Method::wkb;
  if (!series && settings.method != Method::automatic && settings.method != Method::direct) {
    throw InputError(fmt::format("a transmission takes --method auto, direct or wkb, not {}",
                                 name_of(settings.method)));
  }
  if (settings.order && !series)
    throw InputError("--order applies to --method wkb, not to " + name_of(settings.method));
  if (settings.pade != PadeOrder{} || settings.terms || settings.gamow != GamowForm::leading)
    throw InputError("pade, terms and gamow do not apply to a transmission");
  Settings same = settings;
  same.method = Method::peak_transmission;  // which takes the same orders
  check_settings(same);
}

Case completed_wave(const Case& wave) {
  if (const auto field = wave.choices.find("field");
      field != wave.choices.end() && field->second == "proca") {
    throw InputError("the transmission of the proca field is not computed");
  }
  Case complete = completed(wave);
  if (!complete.parameters.at("n").is_zero() || complete.parameters.contains("well"))
    throw InputError("a scattered wave has no n and no well; give its omega");
  // The wave is free, so the model is not to ask whether anything binds it.
  complete.choices["spectrum"] = "ringdown";
  return complete;
}

}  // namespace quasibound
