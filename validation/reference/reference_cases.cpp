#include "validation/reference/reference_cases.hpp"

namespace quasibound::report {
namespace {

/// From lines such as "mu=0.1,0.2 l=1".
SpectrumPlan plan(const char* model, std::initializer_list<std::string_view> lines) {
  SpectrumPlan made{model, {}};
  for (const std::string_view line : lines) {
    std::vector<TypedOption>& options = made.grids.emplace_back();
    for (const std::string_view word : split(line, ' ')) {
      const std::size_t mark = word.find('=');
      options.push_back({std::string(word.substr(0, mark)), std::string(word.substr(mark + 1))});
    }
  }
  return made;
}

}  // namespace

std::vector<SpectrumPlan> reference_plans() {
  return {
      plan("schwarzschild", {"mu=0.02:0.42:0.02 l=1",
                             "mu=0.001,0.01,0.05,0.1,0.2 l=0:2 n=0,1,5",
                             "mu=0.3,0.5,0.8,1,1.5,2 l=0:5 n=0:2",
                             "mu=0.5,1,2 l=1,7,10 n=10,20,30",
                             "mu=1,2 l=12,15,20 n=0,3",
                             "mu=0.15:0.65:0.1 l=2:4 n=0,2,4",
                             "spectrum=ringdown l=0:4 n=0:3",
                             "spectrum=ringdown field=electromagnetic,axial l=2:3 n=0:2",
                             "spectrum=ringdown mu=0.1,0.2 l=1:2",
                             "mu=0.01:0.25:0.01 l=0 n=0:4",
                             "mu=0.01:0.46:0.01 l=1 n=0:4",
                             "mu=0.05:0.75:0.025 l=2 n=0:4",
                             "mu=0.1:1:0.05 l=3 n=0:4",
                             "spectrum=ringdown l=0:10 n=0:7",
                             "spectrum=ringdown field=electromagnetic l=1:10 n=0:7",
                             "spectrum=ringdown field=axial l=2:12 n=0:7",
                             "spectrum=ringdown mu=0.05:0.3:0.05 l=1:3 n=0:2",
                             "spectrum=ringdown field=polar l=2:12 n=0:7",
                             "spectrum=ringdown field=dirac l=1:10 n=0:7",
                             "field=proca polarization=-1:1 mu=0.05:0.4:0.05 l=1,2 n=0,1",
                             "field=proca polarization=1 mu=0.05:0.4:0.05 l=0 n=0,1"}),
      plan("kerr",
           {"a=-0.9:0.9:0.1 mu=0.3 l=1 m=1",
            "a=0.5,0.7,0.9,0.99,0.9999 mu=0.05:0.5:0.05 l=1 m=-1:1",
            "a=0.9,0.99 mu=0.15,0.35 l=1 m=1 n=1:5",
            "a=0.6,0.9,0.99,0.999 mu=0.2:1:0.2 l=2 m=-2,0,2 n=0,1",
            "a=0.7,0.998 mu=0.4:1.6:0.3 l=3 m=-3,1,3 n=0,2",
            "a=0.5,0.99 mu=0.1,0.4,0.8,2 l=0 m=0 n=0,3",
            "a=0.8,0.9999 mu=1,2 l=5 m=-5:5",
            "a=0.95 mu=1.2,2 l=10,20 m=-10,0,10 n=0,30",
            "a=-0.9999,0.9999 mu=2 l=20 m=20",
            "a=0.3,0.9 mu=0.001,0.01 l=1,2 m=1 n=0,30",
            "a=0.1:0.9:0.1,0.95,0.99,0.999 mu=0.01:0.5:0.01 l=1 m=1 n=0,1",
            "a=0.7,0.9,0.99 mu=0.05:0.5:0.05 l=1 m=1 n=2:4",
            "a=0.5:0.9:0.1,0.95,0.99,0.999 mu=0.05:1:0.025 l=2 m=2 n=0,1",
            "a=0.5:0.9:0.1,0.95,0.99,0.999 mu=0.2:1.5:0.05 l=3 m=3 n=0:2",
            "a=0.7,0.9,0.95,0.99,0.999 mu=0.5:2:0.05 l=4 m=4 n=0,1",
            "a=0.7,0.9,0.95,0.99,0.999 mu=0.8:2.5:0.1 l=5 m=5 n=0,1",
            "a=0.1:0.9:0.1,0.99 mu=0.05:0.4:0.025 l=1 m=-1,0 n=0,1",
            "a=0.3:0.9:0.2,0.99 mu=0.1:0.7:0.1 l=2 m=-2:1 n=0,1",
            "a=0.1:0.9:0.1,0.99 mu=0.02:0.24:0.02 l=0 m=0 n=0,1",
            "field=proca polarization=-1 a=0.5,0.7,0.9,0.95,0.99 mu=0.05:0.6:0.025 l=1 m=1",
            "field=proca polarization=-1 a=0.7,0.9,0.99 mu=0.2:1.1:0.05 l=2 m=2",
            "field=proca polarization=-1 a=0.9,0.99 mu=0.5:1.6:0.1 l=3 m=3",
            "field=proca polarization=0,1 a=0.9,0.99 mu=0.1:0.5:0.1 l=1 m=1",
            "spectrum=ringdown field=gravitational a=0:0.9:0.1,0.95,0.99 l=2 m=-2:2 n=0:7",
            "spectrum=ringdown field=gravitational a=0:0.9:0.1,0.95,0.99 l=3 m=-3:3 n=0:3",
            "spectrum=ringdown field=gravitational a=0:0.9:0.1,0.95,0.99 l=4 m=-4:4 n=0:3",
            "spectrum=ringdown field=gravitational a=0:0.9:0.1,0.95,0.99 l=5 m=4,5 n=0,1",
            "spectrum=ringdown field=gravitational a=0:0.9:0.1,0.95,0.99 l=6 m=5,6 n=0,1",
            "spectrum=ringdown field=gravitational a=0.01:0.99:0.01 l=2 m=2 n=0,1",
            "spectrum=ringdown field=electromagnetic a=0:0.9:0.1,0.95,0.99 l=1 m=-1:1 n=0:3",
            "spectrum=ringdown field=electromagnetic a=0:0.9:0.1,0.95,0.99 l=2 m=-2:2 n=0,1",
            "spectrum=ringdown a=0:0.9:0.1,0.95,0.99 l=0 m=0 n=0,1",
            "spectrum=ringdown a=0:0.9:0.1,0.95,0.99 l=1 m=-1:1 n=0:3",
            "spectrum=ringdown a=0:0.9:0.1,0.95,0.99 l=2 m=-2:2 n=0,1",
            "spectrum=ringdown a=0.5,0.9,0.99 mu=0.1:0.3:0.1 l=1 m=-1:1"}),
      plan("kerr-newman",
           {"a=0.3,0.6 charge=0.2,0.4,0.6 field-charge=-0.2,0,0.1 mu=0.1:0.4:0.1 l=1 m=-1:1",
            "a=0.9 charge=0.1:0.4:0.1 field-charge=-0.3:0.1:0.1 mu=0.1:0.5:0.05 l=1 m=1"}),
      plan("star", {"radius=2.26 l=2 n=0:7", "radius=2.26 l=3 n=0:11",
                    "radius=2.2501,2.255,2.27,2.28 l=2,3,6 n=0:2", "radius=2.4,2.5 l=10,15 n=0,1",
                    "radius=2.26,2.3 field=scalar,electromagnetic l=2,4 n=0:2",
                    "radius=2.5,5 field=scalar mu=0.3,0.6 l=0:1 n=0:2",
                    "radius=2.251,2.255,2.26:2.3:0.01,2.35,2.4 l=2:6 n=0:7",
                    "radius=2.5,3,4,6,10 field=scalar mu=0.1:0.5:0.1 l=0:1 n=0,1"}),
      plan("reissner-nordstrom",
           {"charge=0.3,0.6,0.9,0.99 mu=0.1,0.3,0.5 l=1,2 n=0,1",
            "charge=0.6 spectrum=ringdown l=1,2 n=0,1",
            "charge=0.1:0.9:0.1,0.99 mu=0.05:0.4:0.05 l=1,2 n=0,1",
            "charge=0.1:0.9:0.1,0.99 mu=0.05:0.2:0.05 l=0",
            "charge=0.1:0.9:0.1,0.99 spectrum=ringdown l=0:4 n=0:3",
            "charge=0.1:0.9:0.2,0.99 field-charge=-0.2,-0.1,0.1 mu=0.15:0.4:0.05 l=1,2"}),
      plan("de-sitter",
           {"lambda=1e-8,1e-7 mu=0.3,0.4 l=1 n=0,1", "lambda=1e-8,1e-7 mu=0.5,0.6 l=2 n=0,1",
            "lambda=0.02 spectrum=ringdown l=1,2 n=0:2",
            "lambda=0.01:0.11:0.01 spectrum=ringdown field=scalar,electromagnetic l=1:3 n=0,1",
            "lambda=0.04:0.11:0.01 spectrum=ringdown field=scalar,electromagnetic l=1:3 n=2,3",
            "lambda=0.01:0.11:0.01 spectrum=ringdown field=axial l=2:4 n=0,1",
            "lambda=0.04:0.11:0.01 spectrum=ringdown field=axial l=2:4 n=2,3"}),
      plan("wormhole", {"throat=2.02,2.05,2.1 l=3,5 n=0:2", "throat=2.3 l=10 n=0,1",
                        "throat=2.5,4 mu=0.3 l=0,1 n=0,2", "throat=4 spectrum=ringdown l=1,2",
                        "throat=2.01,2.02,2.05,2.1,2.2 l=2,4 n=0,1",
                        "throat=3.5,4,5 spectrum=ringdown l=1:3 n=0,1"}),
      plan("gravastar", {"radius=2.005,2.02 l=4,6 n=0,1", "radius=2.1 thickness=0.2 l=3,5 n=0,1",
                         "radius=2.5 thickness=0,0.5 mu=0.3 l=0,1 n=0,1",
                         "radius=2.001,2.005,2.01,2.02,2.05,2.1 field=scalar,axial l=2:4 n=0:2"}),
      plan("metric", {"f=1-2*r^2/(r^2+g^2)^(3/2) set=g=0.3,0.5,0.7 mu=0.2,0.3 l=1,2",
                      "f=1-2*r^2/(r^3+2*g^2) set=g=0.4,0.7 mu=0.2,0.3 l=1 n=0,1",
                      "f=1-2*r^2/(r^3+2*g^2) set=g=0.1:0.7:0.1 mu=0.1:0.4:0.1 l=1",
                      "f=1-2*r^2/(r^3+2*g^2) set=g=0.1:0.7:0.1 spectrum=ringdown l=0:2 n=0,1",
                      "f=1-2*r^2/(r^2+g^2)^(3/2) set=g=0.3,0.5,0.7 spectrum=ringdown l=1,2"}),
      plan("tov", {"polytrope-k=100 polytrope-gamma=2 central-density=0.001,0.00222785,0.004 "
                   "spectrum=ringdown l=2,3 n=0,1",
                   "polytrope-k=100 polytrope-gamma=2 central-density=0.00222785 field=scalar "
                   "mu=0.2,0.4 l=0,1",
                   "polytrope-k=4 polytrope-gamma=1.5 central-density=0.001,0.002 "
                   "spectrum=ringdown l=2"}),
      plan("potential", {"V=x^2*exp(-x^2/20) n=0:4", "V=x^2-x^3/5 n=0:1", "V=x^2+x^4/10 n=0:3"}),
  };
}

}  // namespace quasibound::report
