#include "spectra/tables/reading/row_meaning.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "numerics/formula/tokens.hpp"
#include "spectra/request/cell_number.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/request.hpp"
#include "spectra/tables/escape.hpp"

namespace quasibound {
namespace {

const std::vector<JobOption>& listed_options(const Model& model) {
  static const auto all = [] {
    std::map<const Model*, std::vector<JobOption>> lists;
    for (const Model& each : models()) lists[&each] = options_of(each);
    return lists;
  }();
  return all.at(&model);
}

/// Our word for a model, a field or a spectrum.
std::string usual_word(std::string_view cell) {
  static const std::map<std::string, std::string> words{{"em", "electromagnetic"},
                                                        {"maxwell", "electromagnetic"},
                                                        {"odd", "axial"},
                                                        {"regge-wheeler", "axial"},
                                                        {"qnm", "ringdown"},
                                                        {"quasinormal", "ringdown"},
                                                        {"qbs", "trapped"},
                                                        {"bound", "trapped"},
                                                        {"quasibound", "trapped"},
                                                        {"quasi-bound", "trapped"},
                                                        {"rn", "reissner-nordstrom"},
                                                        {"sds", "de-sitter"},
                                                        {"schwarzschild-de-sitter", "de-sitter"}};
  const std::string word = lower_case(cell);
  const auto found = words.find(word);
  return found == words.end() ? word : found->second;
}

const std::map<Decimal, Words>& fields_of_spin() {
  static const std::map<Decimal, Words> fields{{0, {"scalar"}},
                                               {"0.5", {"dirac"}},
                                               {1, {"electromagnetic", "proca"}},
                                               {2, {"gravitational", "axial", "polar"}}};
  return fields;
}

class RowInterpreter {
 public:
  RowInterpreter(const TableRow& row, const TableOptions& options, const TableInput& input)
      : row_(row),
        columns_(row.header->columns),
        options_(options),
        input_(input),
        model_(model_of(row, options, input)),
        targets_(columns_.size()) {
    meaning_.job.mode.model = model_.name;
  }

  RowMeaning meaning(bool explain) {
    if (!model_.formulas.empty()) read_formulas();
    read_cloud_letters();
    for (const ColumnRole role :
         {ColumnRole::option, ColumnRole::indirect, ColumnRole::frequency, ColumnRole::unknown}) {
      for (std::size_t k = 0; k < columns_.size(); ++k) {
        if (columns_[k].role == role && targets_[k].empty()) read(k);
      }
    }
    if (explain) meaning_.read_as.assign(targets_.begin(), targets_.end());
    return std::move(meaning_);
  }

 private:
  InputError fault(std::size_t k, std::string_view reason) const {
    return cell_fault(row_, k, input_, reason);
  }

  /// The message shows a --columns for each of the readings.
  InputError doubt(std::size_t k, std::string_view reason, const Words& readings) const {
    Words names;
    for (const ColumnName& column : columns_) {
      const bool plain = column.factor == 1 && column.is_named() && model_.formulas.empty();
      std::string name = plain ? column.usual : plain_text(column.typed);
      std::erase(name, ',');
      names.push_back(column.role == ColumnRole::bystander || name.empty() ? "_" : name);
    }
    Words commands;
    for (const std::string& reading : readings) {
      names[k] = reading;
      const std::string list = joined(names, ",");
      const bool bare = list.find_first_of(" ()[]*$\\|") == std::string::npos;
      commands.push_back("--columns " + (bare ? list : "'" + list + "'"));
    }
    return fault(k, fmt::format("{}. Say which, with {} (_ passes a column over)", reason,
                                joined(commands, " or ")));
  }

  const JobOption* option(std::string_view name) const {
    const std::vector<JobOption>& all = listed_options(model_);
    const auto found = std::ranges::find(all, name, &JobOption::name);
    return found == all.end() ? nullptr : &*found;
  }

  bool has_column(std::string_view usual) const {
    return std::ranges::find(columns_, usual, &ColumnName::usual) != columns_.end();
  }
  bool is_given(std::string_view name) const { return has_column(name) || options_.gives(name); }

  /// Whether our own names are sure to mean what we mean by them.
  bool is_meant() const { return row_.header->given || options_.is_settled; }

  /// Whether the row says what mu is, or has a field without mass.
  bool knows_mu() const {
    if (is_given("mu") || is_given("boson-mass") || option("mu") == nullptr) return true;
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const std::string& usual = columns_[k].usual;
      const std::string& cell = row_.cells[k];
      const bool weight = usual == "s" || (usual == "spin" && option("a") == nullptr);
      if (is_blank_cell(cell)) continue;
      if (weight ? !number(k).is_zero() : usual == "field" && usual_word(cell) != "scalar")
        return true;
    }
    const auto field = std::ranges::find(options_.typed, "field", &TypedOption::name);
    return field != options_.typed.end() && field->text != "scalar";
  }

  Decimal number(std::size_t k) const {
    const std::optional<CellNumber> found = cell_number(row_.cells[k]);
    if (!found || found->im) {
      const bool too_long = row_.cells[k].size() > limits::number_digits;
      throw fault(
          k,
          fmt::format("{} is not a {}number{}", in_quotes(row_.cells[k]), found ? "real " : "",
                      too_long ? fmt::format(" of at most {} digits", limits::number_digits) : ""));
    }
    return scaled(found->re, k);
  }

  Decimal scaled(const Decimal& value, std::size_t k) const {
    const Decimal& factor = columns_[k].factor;
    return factor == 1 ? value : value * factor;
  }

  /// Records what a column is read as, and says whether the row has a value in it.
  bool claim(std::size_t k, std::string_view name) {
    const auto other = std::ranges::find(targets_, name);
    if (other != targets_.end()) {
      throw doubt(k,
                  fmt::format("a second column is read as {}, after column {}", name,
                              other - targets_.begin() + 1),
                  {"_"});
    }
    if (options_.gives(name))
      throw fault(k, fmt::format("{} is both an option and a column of the table", name));
    targets_[k] = name;
    return !is_blank_cell(row_.cells[k]);
  }

  void read_formulas() {
    Case& mode = meaning_.job.mode;
    for (const TypedOption& typed : options_.typed) {
      const JobOption* own = option(typed.name);
      if (own && own->kind == OptionKind::formula) mode.formulas[typed.name] = typed.text;
    }
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const JobOption* own = option(columns_[k].usual);
      // b and F may be parameters, beside the formulas B and f.
      if (own && own->kind == OptionKind::formula &&
          (columns_[k].typed == own->name || !is_number(row_.cells[k])))
        read_option(k);
    }
    Words plain;
    for (const ColumnName& column : columns_) {
      const bool is_ours =
          option(column.typed) != nullptr || std::ranges::count(result_columns(), column.typed) > 0;
      plain.push_back(is_ours ? "" : plain_name(column.typed));
    }
    const Words names = names_in_formulas(plain);
    for (const bool exact : {true, false}) {
      for (std::size_t k = 0; k < columns_.size(); ++k) {
        if (targets_[k].empty()) read_parameter(k, plain[k], names, exact);
      }
    }
  }

  /// Without the coordinate. The columns tell how a run of names, as in 2Mr, comes apart.
  Words names_in_formulas(const Words& columns) const {
    const auto is_coordinate = [](std::string_view name) { return name == "r" || name == "x"; };
    const NameTest is_known = [&](std::string_view name) {
      return is_coordinate(name) || std::ranges::count(columns, name) > 0 ||
             (options_.gives(name) && option(name) == nullptr);
    };
    Words names;
    for (const auto& [option_name, formula] : meaning_.job.mode.formulas) {
      const Words own = formula_names(formula.text(), is_known);
      std::ranges::remove_copy_if(own, std::back_inserter(names), is_coordinate);
    }
    return names;
  }

  /// A column stands for its own name in a formula, or else for one in another letter case.
  void read_parameter(std::size_t k, const std::string& column, const Words& names, bool exact) {
    for (const std::string& name : names) {
      const bool same =
          exact ? name == column
                : lower_case(without_index_mark(name)) == lower_case(without_index_mark(column));
      if (!same || std::ranges::count(targets_, name) > 0 || (!exact && options_.gives(name)))
        continue;
      if (claim(k, name)) meaning_.job.mode.parameters[name] = number(k);
      return;
    }
  }

  /// Beside the hole's charge, q is the field's. For a massive vector, S is the polarization.
  void read_cloud_letters() {
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const std::string& typed = columns_[k].typed;
      if (typed == "q" && option("field-charge") &&
          (options_.gives("charge") ||
           std::ranges::count(columns_, "charge", &ColumnName::usual) > 1))
        set(k, *option("field-charge"));
      if (typed == "S" && option("polarization") && !is_given("polarization") && names_proca())
        set(k, *option("polarization"));
    }
  }

  bool names_proca() const {
    const std::size_t k =
        std::ranges::find(columns_, "field", &ColumnName::usual) - columns_.begin();
    if (k < columns_.size()) return usual_word(row_.cells[k]) == "proca";
    const auto typed = std::ranges::find(options_.typed, "field", &TypedOption::name);
    return typed != options_.typed.end() && typed->text == "proca";
  }

  void read(std::size_t k) {
    switch (columns_[k].role) {
      case ColumnRole::option:
        return read_option(k);
      case ColumnRole::indirect:
        return read_indirect(k);
      case ColumnRole::frequency:
        return read_frequency(k);
      default:
        return check_unknown(k);
    }
  }

  void read_option(std::size_t k) {
    const std::string& name = columns_[k].usual;
    if (name == "model") {
      claim(k, name);
    } else if (const JobOption* own = option(name)) {
      if (own->is_setting() && (options_.for_scoring || options_.gives(name))) return;
      if (name == "mass" && !knows_mu() && !is_meant() && !is_blank_cell(row_.cells[k]))
        throw doubt(k, "this may be the mass of the field, or M in solar masses", {"mu", "mass"});
      set(k, *own);
    } else {
      check_idle(k, name);
    }
  }

  void set(std::size_t k, const JobOption& own) {
    std::string word = own.number ? "" : usual_word(row_.cells[k]);
    if (own.name == "field" && word == "gravitational") word = field_among(fields_of_spin().at(2));
    // Beside a frequency, this says how its author found it.
    if (own.kind == OptionKind::method &&
        (has_column("re") || has_column("im") || has_column("omega")) &&
        std::ranges::count(method_names(), word) == 0)
      return;
    if (!claim(k, own.name)) return;
    const Decimal value = own.number ? number(k) : Decimal();
    try {
      const bool verbatim = own.kind == OptionKind::formula || own.name == "eos";
      if (!own.number) return set_word(meaning_.job, own, verbatim ? row_.cells[k] : word);
      if (own.kind != OptionKind::parameter) check_range(*own.number, value);
      set_number(meaning_.job, own, value);
    } catch (const InputError& error) {
      throw fault(k, error.what());
    }
  }

  /// A table of several models may hold a spin of 0, or an m that a spherical one does not feel.
  void check_idle(std::size_t k, const std::string& name) const {
    if (is_missing_number(row_.cells[k])) return;
    const std::optional<CellNumber> value = cell_number(row_.cells[k]);
    if (value && !value->im && value->re.is_zero()) return;
    if (name != "m") {
      const bool sure = row_.header->given || lower_case(columns_[k].typed) == name;
      if (sure && !value) throw fault(k, unknown_option(model_, name));
      if (value) throw doubt(k, unknown_option(model_, name), {"NAME", "_"});
    } else if (!number(k).is_integer() || !(knows_mu() || is_meant())) {
      throw doubt(k, "this may be the mass of the field, or the azimuthal number", {"mu", "_"});
    }
  }

  /// In a header such as "Mu,L,N" the capitals say nothing, nor did they to a scan that has begun.
  bool ignores_capitals() const {
    if (options_.is_settled) return true;
    const auto has = [&](const char* typed) {
      return std::ranges::find(columns_, typed, &ColumnName::typed) != columns_.end();
    };
    return (has("L") || has("MU") || has("RE") || has("Ell")) && !has("l") && !has("m") &&
           !has("n");
  }

  void read_indirect(std::size_t k) {
    const std::string& name = columns_[k].usual;
    if (name == "N") return read_capital_n(k);
    if (name == "M") return read_capital_m(k);
    if (name == "principal") return read_principal(k);
    if (name == "l=m") return read_l_and_m(k);
    if (name == "spin" && option("a") && !is_given("a")) return set(k, *option("a"));
    read_spin_weight(k);
  }

  void read_capital_n(std::size_t k) {
    if (is_given("n") || has_column("principal") || is_blank_cell(row_.cells[k])) return;
    if (!ignores_capitals())
      throw doubt(k, "this may be the overtone, the principal number l + 1 + n, or a truncation",
                  {"n", "principal", "_"});
    set(k, *option("n"));
  }

  void read_capital_m(std::size_t k) {
    if (is_blank_cell(row_.cells[k])) return;
    if (ignores_capitals() && !is_given("m"))
      return option("m") ? set(k, *option("m")) : check_idle(k, "m");
    if (option("m") && !is_given("m"))
      throw doubt(k, "this may be the mass of the hole, or the azimuthal number", {"m", "_"});
    if (number(k) != 1)
      throw doubt(k,
                  "our units have M = 1, and this may be another unit, M in solar masses, or the "
                  "mass of the field",
                  {"_", "mass", "mu"});
  }

  void read_l_and_m(std::size_t k) {
    if (option("l") == nullptr) return check_idle(k, "l");
    if (is_given("m")) throw doubt(k, "m is given a second time", {"l", "_"});
    set(k, *option("l"));
    auto& parameters = meaning_.job.mode.parameters;
    if (option("m") && parameters.contains("l")) parameters["m"] = parameters.at("l");
  }

  /// The one value that a column or an option has given to a parameter.
  std::optional<Decimal> single_value(const std::string& name) const {
    const auto& parameters = meaning_.job.mode.parameters;
    if (parameters.contains(name)) return parameters.at(name);
    const auto typed = std::ranges::find(options_.typed, name, &TypedOption::name);
    if (typed == options_.typed.end() || typed->text.find(',') != std::string::npos) return {};
    const std::optional<CellNumber> value = cell_number(typed->text);
    return value ? std::optional(value->re) : std::nullopt;
  }

  /// It counts from the orbital number, which is j + S for a vector.
  void read_principal(std::size_t k) {
    if (is_given("n") || !claim(k, "n")) return;
    const std::optional<Decimal> l = single_value("l");
    if (!l) throw fault(k, "the principal number needs one value of l");
    const std::optional<Decimal> polarization = single_value("polarization");
    if (!polarization && options_.gives("polarization"))
      throw fault(k, "the principal number needs one polarization");
    meaning_.job.mode.parameters["n"] = number(k) - *l - polarization.value_or(0) - 1;
  }

  void read_spin_weight(std::size_t k) {
    if (is_blank_cell(row_.cells[k])) return;
    const std::map<Decimal, Words>& fields = fields_of_spin();
    const auto found = fields.find(abs(number(k)));
    if (found == fields.end() || option("field") == nullptr)
      throw doubt(k, fmt::format("this is no spin weight of a field of {}", model_.name),
                  {"NAME", "_"});
    auto& choices = meaning_.job.mode.choices;
    const auto typed = std::ranges::find(options_.typed, "field", &TypedOption::name);
    if (typed != options_.typed.end() || choices.contains("field")) {
      const std::string& field = typed != options_.typed.end() ? typed->text : choices.at("field");
      if (std::ranges::count(found->second, field) == 0)
        throw fault(k, "this is not the spin weight of the field " + in_quotes(field));
      return;
    }
    targets_[k] = "field";
    choices["field"] = field_among(found->second);
  }

  /// The first that the model has.
  const std::string& field_among(const Words& fields) const {
    const Words& known = std::ranges::find(model_.choices, "field", &Choice::name)->values;
    const auto field = std::ranges::find_first_of(fields, known);
    return field == fields.end() ? fields.front() : *field;
  }

  void read_frequency(std::size_t k) {
    if (!options_.for_scoring) return;
    std::string name = columns_[k].usual;
    if (name == "omega" && has_column("im")) name = "re";
    if (name == "omega" && has_column("re"))
      throw doubt(k, "this may be Im omega, or the whole frequency again", {"im", "_"});
    claim(k, name);
    if (is_missing_number(row_.cells[k])) {
      meaning_.incomplete = true;
    } else if (name != "omega") {
      (name == "re" ? meaning_.re : meaning_.im) = number(k);
    } else if (const auto omega = cell_number(row_.cells[k]); omega && omega->im) {
      meaning_.re = scaled(omega->re, k);
      meaning_.im = scaled(*omega->im, k);
    } else {
      meaning_.re = number(k);
      meaning_.real_omega = true;
    }
  }

  void check_unknown(std::size_t k) {
    const std::string& cell = row_.cells[k];
    const std::optional<CellNumber> value = cell_number(cell);
    const bool counter = k == 0 && columns_[k].typed.empty() && value && value->re.is_integer();
    if (!value || counter || options_.is_settled) return;
    if (value->im && options_.for_scoring && !has_column("re") && !has_column("im") &&
        !has_column("omega")) {
      if (!may_name_frequency(columns_[k].typed))
        throw doubt(k, "these numbers may be the frequency", {"omega", "_"});
      claim(k, "omega");
      meaning_.re = value->re;
      meaning_.im = value->im;
      return;
    }
    throw doubt(
        k, "these numbers may be a parameter or a part of the frequency, and the name is not known",
        {"NAME", "_"});
  }

  const TableRow& row_;
  const std::vector<ColumnName>& columns_;
  const TableOptions& options_;
  const TableInput& input_;
  const Model& model_;
  Words targets_;
  RowMeaning meaning_;
};

}  // namespace

bool TableOptions::gives(std::string_view name) const {
  return std::ranges::any_of(typed, [name](const TypedOption& option) {
    return option.name == name ||
           (option.name == "set" && plain_name(split(option.text, '=').front()) == name);
  });
}

const Model& model_of(const TableRow& row, const TableOptions& options, const TableInput& input) {
  const std::vector<ColumnName>& columns = row.header->columns;
  const std::size_t k = std::ranges::find(columns, "model", &ColumnName::usual) - columns.begin();
  if (k == columns.size() || is_blank_cell(row.cells[k])) {
    if (!options.model.empty()) return find_model(options.model);
    throw input.fault(
        row.line, "the row names no model; add a column 'model', or name the model in the command");
  }
  try {
    std::string name = lower_case(row.cells[k]);
    std::ranges::replace_if(
        name, [](char c) { return c == ' ' || c == '_'; }, '-');
    replace_all(name, "ö", "o");
    const Model& own = find_model(usual_word(name));
    if (!options.model.empty() && options.model != own.name)
      throw InputError("the command asks for " + options.model);
    return own;
  } catch (const InputError& error) {
    throw cell_fault(row, k, input, error.what());
  }
}

RowMeaning meaning_of(const TableRow& row, const TableOptions& options, const TableInput& input,
                      bool explain) {
  return RowInterpreter(row, options, input).meaning(explain);
}

InputError cell_fault(const TableRow& row, std::size_t column, const TableInput& input,
                      std::string_view reason) {
  const std::string name = in_quotes(row.header->columns[column].typed);
  return input.fault(row.line, reason,
                     fmt::format(", column {} ({})", column + 1, name.substr(1, name.size() - 2)));
}

}  // namespace quasibound
