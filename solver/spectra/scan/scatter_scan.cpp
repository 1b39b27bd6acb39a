#include "spectra/scan/scatter_scan.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/scattering.hpp"
#include "spectra/solve/parallel.hpp"

namespace quasibound {
namespace {

std::vector<TypedOption> options_of_the_cases(std::vector<TypedOption> options) {
  for (const TypedOption& option : options) {
    if (is_idle_in_scattering(option.name))
      throw InputError(fmt::format("--{} does not apply to a transmission", option.name));
  }
  std::erase_if(options, [](const TypedOption& option) {
    return option.name == "omega" || option.name == "method" || option.name == "order";
  });
  return options;
}

std::optional<std::string_view> typed_once(const std::vector<TypedOption>& options,
                                           const std::string& name) {
  if (std::ranges::count(options, name, &TypedOption::name) > 1)
    throw InputError(fmt::format("--{} is given twice", name));
  const auto found = std::ranges::find(options, name, &TypedOption::name);
  return found == options.end() ? std::nullopt : std::optional<std::string_view>(found->text);
}

const JobOption& common_option(std::string_view name) {
  return *std::ranges::find(common_options(), name, &JobOption::name);
}

}  // namespace

ScatterScan::ScatterScan(std::string_view model, const std::vector<TypedOption>& options)
    : grid_(model, options_of_the_cases(options)) {
  const auto omega = typed_once(options, "omega");
  if (!omega) throw InputError("a transmission needs --omega, " + range_of(omega_parameter()));
  omegas_ = ValueList(omega_parameter(), *omega);

  const auto order = typed_once(options, "order");
  const ValueList orders = order ? ValueList(*common_option("order").number, *order) : ValueList();
  for (const std::string_view name : split(typed_once(options, "method").value_or("auto"), ',')) {
    const Method method = method_named(name);
    check_scattering_settings({.method = method});
    if (method != Method::wkb || !order) methods_.push_back({method});
    for (std::uint64_t k = 0; method == Method::wkb && k < orders.size(); ++k)
      methods_.push_back({method, static_cast<int>(orders[k].to_double())});
  }
  if (order && std::ranges::count(methods_, Method::wkb, &Way::method) == 0)
    check_scattering_settings({.method = methods_.front().method, .order = 1});
  if (omegas_.size() > limits::rows / curves())
    throw InputError(fmt::format("a scan has at most {} rows", limits::rows));
  completed_wave(grid_.job(0).mode);

  for (const JobColumn& column : grid_.columns()) {
    const OptionKind kind = column.option.kind;
    if (is_idle_in_scattering(column.option.name) || kind == OptionKind::method) continue;
    (kind <= OptionKind::choice ? leading_ : trailing_).push_back(column);
  }
  if (order) trailing_.push_back({common_option("order")});
}

ScatterScan::Row ScatterScan::row(std::uint64_t index) const {
  const Way& way = methods_[index % methods_.size()];
  index /= methods_.size();
  Row row{grid_.job(index / omegas_.size()), omegas_[index % omegas_.size()]};
  row.job.settings.method = way.method;
  row.job.settings.order = way.order;
  return row;
}

std::uint64_t ScatterScan::curve_of(std::uint64_t index) const {
  return index / methods_.size() / omegas_.size() * methods_.size() + index % methods_.size();
}

std::string ScatterScan::curve_name(const Row& row) const {
  Words parts;
  for (const JobColumn& column : grid_.columns()) {
    if (std::ranges::count(grid_.varying(), column.option.name) > 0)
      parts.push_back(column.option.name + " = " + option_text(row.job, column.option));
  }
  const Settings& settings = row.job.settings;
  if (methods_.size() > 1) {
    parts.push_back(name_of(settings.method) +
                    (settings.order ? fmt::format(" {}", *settings.order) : ""));
  }
  return joined(parts);
}

std::vector<Scattering> ScatterScan::solve(std::uint64_t first, std::uint64_t count,
                                           int threads) const {
  std::vector<Scattering> results(count);
  with_threads(threads, [&] {
    parallel_each(count, [&](std::size_t k) {
      const auto [job, omega] = row(first + k);
      results[k] = scatter(job.mode, omega, job.settings);
    });
  });
  return results;
}

TableLayout ScatterScan::layout(Format format) const {
  std::vector<Column> all{{"model", CellKind::text, grid_.models().front()->name.size()}};
  const auto add_options = [&](const std::vector<JobColumn>& options) {
    for (const auto& [option, width] : options)
      all.push_back({option.name, option.number ? CellKind::number : CellKind::text, width});
  };
  add_options(leading_);
  Column omega{"omega"};
  for (const std::uint64_t end : omegas_.ends())
    omega.width = std::max(omega.width, omegas_[end].text().size());
  all.insert(all.end(), {omega,
                         {"method", CellKind::text},
                         {"transmission", CellKind::number,
                          grid_.most_digits() + std::string_view("-.e-00").size()},
                         {"error", CellKind::number, std::string_view("0.0e-00").size()},
                         {"status", CellKind::text, name_of(Status::doubtful).size()}});
  add_options(trailing_);
  all.push_back({"note", CellKind::text});
  return {
      format, all, {"G = c = M = 1; transmission = 1 - |reflection|^2, negative if amplified."}};
}

void ScatterScan::append_row(const TableLayout& layout, std::uint64_t index,
                             const Scattering& result, std::string& text) const {
  const auto [job, omega] = row(index);
  std::size_t column = 0;
  const auto add = [&](std::string_view cell) { layout.append_cell(column++, cell, text); };
  add(job.mode.model);
  for (const JobColumn& own : leading_) add(option_text(job, own.option));
  add(omega.text());
  add(name_of(job.settings.method));
  for (const Decimal* number : {&result.value, &result.error})
    add(result.status == Status::failed ? "" : number->scientific());
  add(name_of(result.status));
  for (const JobColumn& own : trailing_) add(option_text(job, own.option));
  add(result.note);
  layout.end_row(index + 1 == size(), text);
}

}  // namespace quasibound
