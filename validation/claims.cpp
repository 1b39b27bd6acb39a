#include "validation/claims.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/request.hpp"
#include "spectra/request/values.hpp"

namespace quasibound {
namespace {

std::vector<TypedOption> constants_of(const TableHints& hints) {
  std::vector<TypedOption> typed;
  typed.reserve(hints.constants.size());
  for (const auto& [name, text] : hints.constants) typed.push_back({name, text});
  return typed;
}

ClaimTable all_claims(TableInput input, const std::string& model, const TableHints& hints) {
  ClaimTable read;
  ClaimReader reader(std::move(input), model, hints,
                     [&](const std::string& notice) { read.notices.push_back(notice); });
  for (std::vector<Claim> page; !(page = reader.next_page()).empty();)
    std::ranges::move(page, std::back_inserter(read.claims));
  return read;
}

}  // namespace

ClaimReader::ClaimReader(TableInput input, const std::string& model, const TableHints& hints,
                         Notify notify)
    : typed_(constants_of(hints)),
      table_(std::move(input), {.model = lower_case(model),
                                .columns = hints.columns,
                                .typed = typed_,
                                .for_scoring = true,
                                .notify = std::move(notify)}) {
  if (!table_.has_column("re") && !table_.has_column("im") && !table_.has_column("omega"))
    throw InputError(table_.input().name +
                     ": no column is called re or im; name them with --columns");
}

std::vector<Claim> ClaimReader::next_page() {
  std::vector<Claim> page;
  for (const std::uint64_t end = table_.turn_to(next_); next_ < end; ++next_)
    page.push_back(claim_in(next_));
  return page;
}

const Job& ClaimReader::constants_for(const Model& model) {
  const auto [place, fresh] = constants_.try_emplace(&model);
  if (!fresh) return place->second;
  for (const TypedOption& typed : typed_) {
    const bool of_formula =
        !model.formulas.empty() &&
        std::ranges::count(options_of(model), typed.name, &JobOption::name) == 0;
    const JobOption option =
        of_formula ? named_parameter(model, typed.name) : option_typed(model, typed).first;
    if (option.number) {
      set_number(place->second, option, parse_value(*option.number, typed.text));
    } else {
      set_word(place->second, option, typed.text);
    }
  }
  return place->second;
}

Claim ClaimReader::claim_in(std::uint64_t row) {
  RowMeaning meaning = table_.meaning(row);
  Job& job = meaning.job;
  const Job& constants = constants_for(table_.model(row));
  job.mode.parameters.insert(constants.mode.parameters.begin(), constants.mode.parameters.end());
  job.mode.choices.insert(constants.mode.choices.begin(), constants.mode.choices.end());
  if (constants.solar_masses) job.solar_masses = constants.solar_masses;
  if (constants.boson_mass) job.boson_mass = constants.boson_mass;
  try {
    derive_mu(job);
  } catch (const InputError& error) {
    throw table_.fault(row, error.what());
  }
  return {std::move(job.mode), std::move(meaning.re), std::move(meaning.im), table_.origin(row),
          meaning.incomplete};
}

ClaimTable claims_in(std::string_view bytes, const std::string& name, const std::string& model,
                     const TableHints& hints) {
  return all_claims(TableInput::text(std::string(bytes), name), model, hints);
}

ClaimTable read_claims(const std::filesystem::path& file, const std::string& model) {
  return read_hinted_claims(file, model, {});
}

ClaimTable read_hinted_claims(const std::filesystem::path& file, const std::string& model,
                              const TableHints& hints) {
  return all_claims(TableInput::file(file), model, hints);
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
