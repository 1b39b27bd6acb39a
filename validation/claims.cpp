#include "validation/claims.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/request.hpp"
#include "spectra/tables/case_table.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound {

ClaimTable claims_in(std::string_view bytes, const std::string& name, const std::string& model) {
  const CaseTable cases(bytes, name, model);
  const TextTable& table = cases.table();
  if (!cases.column("re") && !cases.column("im")) {
    throw InputError(fmt::format("{}: no column is called re or im", plain_text(name)));
  }
  ClaimTable read;
  Words used;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto part = [&](const char* column) -> std::optional<Decimal> {
      const auto index = cases.column(column);
      if (!index || table.cell(row, *index).empty()) return std::nullopt;
      return table.number(row, *index);
    };
    Job job = cases.job(row);
    try {
      derive_mu(job);
    } catch (const InputError& error) {
      throw table.fault(row, error.what());
    }
    for (const auto& [parameter, value] : job.mode.parameters) {
      if (std::ranges::count(used, parameter) == 0) used.push_back(parameter);
    }
    read.claims.push_back({std::move(job.mode), part("re"), part("im"),
                           fmt::format("{}, line {}", plain_text(name), table.line(row))});
  }
  read.notices = cases.notices(used);
  return read;
}

ClaimTable read_claims(const std::filesystem::path& file, const std::string& model) {
  return claims_in(read_file(file), file, model);
}

std::string case_text(const Case& mode) {
  Case defaults;
  fill_defaults(find_model(mode.model), defaults);
  std::string text = mode.model;
  const auto add = [&](const auto& given, const auto& usual, const auto& show) {
    for (const auto& [name, value] : given) {
      const auto fallback = usual.find(name);
      if (fallback == usual.end() || show(fallback->second) != show(value)) {
        text += fmt::format(" {}={}", name, show(value));
      }
    }
  };
  add(mode.formulas, defaults.formulas, [](const Formula& formula) { return formula.text(); });
  add(mode.parameters, defaults.parameters, [](const Decimal& value) { return value.text(); });
  add(mode.choices, defaults.choices, std::identity{});
  return text;
}

}  // namespace quasibound
