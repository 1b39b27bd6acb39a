#include "validation/stored_spectra.hpp"

#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "report/embedded.hpp"
#include "spectra/request/request.hpp"
#include "validation/claims.hpp"

namespace quasibound {
namespace {

/// The rows of one file. Its columns are model, the options, re, im and check, and no cell is
/// quoted.
class SpectrumIndex {
 public:
  SpectrumIndex(const Model& model, std::string_view text) : model_(model) {
    for (const std::string_view line : split(trimmed(text), '\n')) {
      if (line.starts_with('#')) continue;
      if (columns_.empty()) {
        columns_ = split(line, ',');
        columns_.resize(columns_.size() - result_cells);
      } else {
        std::size_t end = line.size();
        for (int k = 0; k < result_cells; ++k) end = line.rfind(',', end - 1);
        rows_.emplace(line.substr(0, end), line.substr(end + 1));
      }
    }
  }

  std::optional<StoredMode> find(Case mode) const {
    fill_defaults(model_, mode);
    // What has no column has to be at its default.
    Case listed{mode.model};
    std::string key = mode.model;
    for (const std::string_view name : std::span(columns_).subspan(1)) {
      key += ',';
      if (const auto number = mode.parameters.find(name); number != mode.parameters.end())
        key += listed.parameters.insert(*number).first->second.text();
      if (const auto formula = mode.formulas.find(name); formula != mode.formulas.end())
        key += listed.formulas.insert(*formula).first->second.text();
      if (const auto choice = mode.choices.find(name); choice != mode.choices.end())
        key += listed.choices.insert(*choice).first->second;
    }
    const auto row = rows_.find(key);
    if (row == rows_.end() || case_text(listed) != case_text(mode)) return std::nullopt;
    const std::vector<std::string_view> cells = split(row->second, ',');
    const Decimal re = cells[0];
    const Decimal im = cells[1];
    const auto last_digit = [](const Decimal& x) {
      return Decimal(false, x.is_zero() ? "" : "1", x.exponent());
    };
    return StoredMode{{Status::ok, re, im, last_digit(re), last_digit(im)}, cells[2]};
  }

 private:
  static constexpr int result_cells = 3;

  const Model& model_;
  std::vector<std::string_view> columns_;
  std::unordered_map<std::string_view, std::string_view> rows_;
};

}  // namespace

const std::vector<Claim>& stored_spectra() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> modes;
    for (const auto& [name, bytes] : report::embedded_spectra()) {
      std::ranges::move(claims_in(bytes, name).claims, std::back_inserter(modes));
    }
    return modes;
  }();
  return all;
}

std::optional<StoredMode> stored_mode(const Case& mode) {
  static std::mutex guard;
  static std::map<std::string, SpectrumIndex> indexes;
  const auto file = report::embedded_spectra().find(mode.model + ".csv");
  if (file == report::embedded_spectra().end()) return std::nullopt;
  std::unique_lock lock(guard);
  const SpectrumIndex& index =
      indexes.try_emplace(mode.model, find_model(mode.model), file->second).first->second;
  lock.unlock();
  return index.find(mode);
}

}  // namespace quasibound
