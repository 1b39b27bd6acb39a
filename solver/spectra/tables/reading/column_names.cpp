#include "spectra/tables/reading/column_names.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include <fmt/core.h>

#include "spectra/request/cell_number.hpp"
#include "spectra/request/job.hpp"
#include "spectra/request/plain_latex.hpp"
#include "spectra/tables/reading/text_source.hpp"

namespace quasibound {
namespace {

// All lists hold keys: lower case, without spaces, brackets, underscores and hyphens.

/// Our name, and the others for it. Every option also goes by its own.
constexpr std::pair<std::string_view, std::string_view> other_names[] = {  // NOLINT(*-c-arrays)
    {"model", "model spacetime background geometry"},
    {"a", "a/m astar chi bhspin blackholespin spina kerrspin spinparameter j/m^2 atilde"},
    {"mu", "mmu mum alpha fieldmass scalarmass mus mmus"},
    {"l", "ell multipole multipolel multipolenumber angularnumber"},
    {"m", "emm azimuthal azimuthalm azimuthalnumber"},
    {"n", "overtone overtonen novertone overtonenumber overtoneindex nr radialnumber"},
    {"charge", "q q/m charge/m bhcharge"},
    {"radius", "r r/m radius/m"},
    {"lambda", "lambdam^2 m^2lambda cosmologicalconstant"},
    {"throat", "b/m throat/m"},
    {"field", "perturbation fieldtype"},
    {"mass", "massmsun mmsun m/msun solarmasses bhmassmsun"},
    {"boson-mass", "bosonmassev"},
    {"s", "s spinweight fieldspin |s|"},
    {"spin", "spin"},
    {"l=m", "l=m m=l ell=m"},
    {"principal", "principal principalnumber"}};

constexpr std::string_view frequency_words = "omega w om freq frequency qnm omegan omegaqnm";
/// These are as often in hertz, or a width, unless they say which part or the cell is complex.
constexpr std::string_view vague_frequency_words = "w freq frequency eigenvalue eigenfrequency";
constexpr std::string_view real_words = "re real realpart realpartof";
constexpr std::string_view imaginary_words =
    "im imag imaginary imagpart imaginarypart imaginarypartof";
constexpr std::string_view unit_words = "1/m m^1 m 1/gm c^3/gm dimensionless";

/// A column is a bystander if this is its name,
constexpr std::string_view bystander_names =
    "# id idx index no row run case label name tag source ref reference author code solver date "
    "time times timesec timems seconds runtime runtimes cputime cputimes walltime walltimes "
    "elapsed elapseds precision prec bits steps points gridpoints npoints resolution truncation "
    "check deltare deltaim res nmax nterms niter converged success flag unnamed:0 frequencyhz "
    "efoldingtimes imleft "
    "imright starmass starradius";
/// or if this is one of the words in it.
constexpr std::string_view bystander_words =
    "err error errors relerr abserr uncertainty residual resid diff difference spread tol "
    "tolerance accuracy seed guess initial iter iters iteration iterations note notes comment "
    "comments remark remarks status";

bool is_listed(std::string_view list, std::string_view word) {
  const std::vector<std::string_view> words = split(list, ' ');
  return std::ranges::find(words, word) != words.end();
}

/// In lower case and in Latin letters.
std::string spelled_out(std::string_view typed) {
  using namespace std::string_view_literals;
  std::string text = without_latex(without_superscripts(std::string(typed)));
  for (const auto& [sign, letters] : {std::pair{"ω"sv, "omega"sv},
                                      {"Ω", "omega"},
                                      {"μ", "mu"},
                                      {"µ", "mu"},
                                      {"ℓ", "l"},
                                      {"χ", "chi"},
                                      {"α", "alpha"},
                                      {"Λ", "lambda"},
                                      {"ℜ", "re"},
                                      {"ℑ", "im"},
                                      {"ᵣ", "r"},
                                      {"ᵢ", "i"}})
    replace_all(text, sign, letters);
  return lower_case(text);
}

std::string key_of(std::string text) {
  std::erase_if(text, [](char c) {
    return std::string_view(" _-.()[]*`'\",").find(c) != std::string_view::npos;
  });
  return text;
}

/// The keys in which a word for omega meets a word for one of its parts, with or without M.
void add_part_names(std::string_view omega, std::string_view part, std::string_view usual,
                    std::map<std::string, std::string>& names) {
  for (const std::string_view pattern :
       split("{1} m{1} {1}m {1}{0} {1}m{0} {1}{0}m m{1}{0} {0}{1} m{0}{1} "
             "{0}m{1} {0}{1}m {0}{2} m{0}{2} {0}m{2} {0}{2}m",
             ' '))
    names[fmt::format(fmt::runtime(pattern), omega, part, usual.front())] = usual;
}

void add_frequency_names(std::map<std::string, std::string>& names) {
  for (const std::string_view word : split(frequency_words, ' ')) {
    const std::string omega(word);
    if (!is_listed(vague_frequency_words, omega)) names[omega] = "omega";
    names['m' + omega] = names[omega + 'm'] = "omega";
    for (const auto& [usual, parts] : {std::pair{"re", real_words}, {"im", imaginary_words}}) {
      for (const std::string_view part : split(parts, ' '))
        add_part_names(omega, part, usual, names);
    }
  }
}

const std::map<std::string, std::string>& usual_names() {
  static const auto all = [] {
    std::map<std::string, std::string> names;
    add_frequency_names(names);
    for (const auto& [usual, others] : other_names) {
      for (const std::string_view other : split(others, ' ')) names[std::string(other)] = usual;
    }
    for (const Model& model : models()) {
      for (const JobOption& option : options_of(model))
        names[key_of(lower_case(option.name))] = option.name;
    }
    return names;
  }();
  return all;
}

/// Without a closing "[1/M]" or "(M^-1)".
std::string without_unit(const std::string& text) {
  const std::size_t open = text.find_last_of("([");
  const bool closed = text.ends_with(')') || text.ends_with(']');
  if (open == 0 || open == std::string::npos || !closed || !is_natural_unit(text.substr(open)))
    return text;
  return std::string(trimmed(text.substr(0, open)));
}

/// Takes a power of ten out of a name, and returns what the cells have to be multiplied by.
/// "Im (10^-6)" and "Im / 10^-6" name a unit; "10^6 Im" and "Im x 10^6" a factor. Authors mean
/// either by "Im (x 10^-6)", which is left as it is.
Decimal take_power_of_ten(std::string& text) {
  const std::size_t at = text.find("10^");
  if (at == std::string::npos) return 1;
  const std::size_t end = text.find_first_not_of("0123456789", text.find_first_not_of('-', at + 3));
  const auto power = cell_number(text.substr(at, end - at));
  const std::size_t before = at == 0 ? std::string::npos : text.find_last_not_of(" *x-", at - 1);
  const char lead = before == std::string::npos ? ' ' : text[before];
  const bool unit = lead == '(' || lead == '[' || lead == '/';
  if (!power || (unit ? text.find_first_of("*x", before) <= at : power->re.exponent() <= 0))
    return 1;
  std::size_t from = at;
  if (lead != ' ') from = lead == '/' ? before : before + 1;
  // A minus between the name and its factor is part of the factor.
  const bool minus = text.substr(from, at - from).find('-') != std::string::npos;
  text.erase(from, end - from);
  return {minus, "1", power->re.exponent() * (unit ? 1 : -1)};
}

/// The same for a sign, a power of ten and the 2 of 2M.
Decimal take_factor(std::string& text) {
  Decimal factor = take_power_of_ten(text);
  const auto take = [&](std::string_view sign, std::string_view left, bool anywhere) {
    const std::size_t at = text.find(sign);
    if (at == std::string::npos || (at > 0 && !anywhere)) return false;
    text.replace(at, sign.size(), left);
    return true;
  };
  for (const std::string_view minus : {"-", "minus", "negative", "neg"}) {
    if (take(minus, "", false)) factor = -factor;
  }
  // In "omega - imag" the dash may be no sign.
  const bool has_dash = text.find(" - ") != std::string::npos;
  if (take("(-", "(", true) || take("[-", "[", true) || take("*-", "*", true) ||
      (!has_dash && take(" -", " ", true)))
    factor = -factor;
  if (take("2m", "m", true) || take("2 m", "m", true) || take("2*m", "m", true))
    factor = factor * Decimal("0.5");
  return factor;
}

/// Whether a minus is left that joins no two words.
bool has_stray_minus(std::string_view text) {
  const auto is_letter = [&](std::size_t k) {
    return k < text.size() && std::isalnum(static_cast<unsigned char>(text[k])) != 0;
  };
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '-' && (k == 0 || !is_letter(k - 1) || !is_letter(k + 1))) return true;
  }
  return false;
}

bool is_bystander(std::string text) {
  if (is_listed(bystander_names, key_of(text))) return true;
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalpha(c) == 0; }, ' ');
  return std::ranges::any_of(split(text, ' '),
                             [](auto word) { return is_listed(bystander_words, word); });
}

ColumnRole role_of(std::string_view usual) {
  if (is_listed("re im omega", usual)) return ColumnRole::frequency;
  return is_listed("s spin principal l=m", usual) ? ColumnRole::indirect : ColumnRole::option;
}

}  // namespace

ColumnName column_name(std::string_view typed) {
  constexpr std::size_t longest_name = 100;
  ColumnName column{std::string(typed)};
  if (typed.size() > longest_name) return column;
  if (typed == "_") return {column.typed, ColumnRole::bystander};
  typed = without_numbering(typed);
  const std::string letter = key_of(without_unit(without_latex(typed)));
  if (letter == "N" || letter == "M") return {column.typed, ColumnRole::indirect, letter};
  std::string text = without_unit(spelled_out(typed));
  if (is_bystander(text)) return {column.typed, ColumnRole::bystander, key_of(text)};
  text.erase(0, text.find_first_not_of("'`*_ "));  // a spreadsheet's guard, or Markdown
  const Decimal factor = take_factor(text);
  const std::string key = key_of(text);
  const auto found = usual_names().find(key);
  if (found == usual_names().end() || has_stray_minus(text)) return column;
  const ColumnRole role = role_of(found->second);
  const bool has_mass = found->second == "mu" && key != "mu";
  if (factor != 1 && role != ColumnRole::frequency && !has_mass) return column;
  return {column.typed, role, found->second, factor};
}

bool may_name_frequency(std::string_view typed) {
  return is_listed(vague_frequency_words, spelled_out(typed));
}

bool is_natural_unit(std::string_view cell) {
  const std::string key = key_of(spelled_out(cell));
  return key.empty() || is_listed(unit_words, key);
}

bool is_part_word(std::string_view cell) {
  const std::string key = key_of(spelled_out(cell));
  return is_listed(real_words, key) || is_listed(imaginary_words, key);
}

std::string_view without_numbering(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("([$#");
  const std::size_t end = cell.find_first_not_of("0123456789", first);
  if (first > 1 || end == first || end == std::string_view::npos) return cell;
  if (std::string_view(":)]=._").find(cell[end]) == std::string_view::npos) return cell;
  return trimmed(cell.substr(end + 1));
}

}  // namespace quasibound
