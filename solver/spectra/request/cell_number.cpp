#include "spectra/request/cell_number.hpp"

#include <algorithm>
#include <array>

#include "numerics/numbers/big_float.hpp"
#include "quasibound/error.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/request/names.hpp"
#include "spectra/request/plain_latex.hpp"

namespace quasibound {
namespace {

bool is_figure(char c) { return c >= '0' && c <= '9'; }

/// Takes the parts of a number from the front of a text. A step that fails takes nothing.
class NumberScanner {
 public:
  explicit NumberScanner(std::string_view text) : text_(text) {}

  /// A real term, an imaginary one, or their sum, and nothing after it.
  std::optional<CellNumber> whole() {
    CellNumber number;
    bool has_re = false;
    take("±");  // a mode and its mirror image
    for (bool first = true; first || !text_.empty(); first = false) {
      const bool signed_term = next_is("+") || next_is("-");
      const bool minus = take_sign() != (signed_term && !first && take("-"));
      const bool unit_first = take_unit();
      if (unit_first) take("*");
      const std::optional<Decimal> size = magnitude(number.rounded);
      if (!size || (!first && !signed_term)) return std::nullopt;
      const bool imaginary = unit_first || take_unit_after();
      if (imaginary ? number.im.has_value() : has_re) return std::nullopt;
      (imaginary ? number.im.emplace() : number.re) = minus ? -*size : *size;
      has_re = has_re || !imaginary;
    }
    return number;
  }

 private:
  bool next_is(std::string_view sign) const { return trimmed(text_).starts_with(sign); }

  bool take(std::string_view sign) {
    if (!next_is(sign)) return false;
    text_ = trimmed(text_).substr(sign.size());
    return true;
  }

  /// Whether it is a minus.
  bool take_sign() { return !take("+") && take("-"); }
  bool take_unit() {
    return take("im") || take("i") || take("I") || take("j") || take("J") || take("[ImaginaryI]");
  }

  bool take_unit_after() {
    if (text_.empty()) return false;
    const std::string_view before = text_;
    if ((take("*") && (take("1j") || take("1i"))) || take_unit()) return true;
    text_ = before;
    return false;
  }

  std::string_view take_figures() {
    const auto count = std::ranges::find_if_not(text_, is_figure) - text_.begin();
    const std::string_view figures = text_.substr(0, count);
    text_.remove_prefix(count);
    return figures;
  }

  /// The exponent after one of these marks.
  std::optional<int> take_power(std::initializer_list<std::string_view> marks) {
    constexpr std::size_t most_figures = 6;
    const std::string_view before = text_;
    if (std::ranges::any_of(marks, [this](std::string_view mark) { return take(mark); })) {
      const bool bracket = take("(");
      const bool minus = take_sign();
      const std::string figures(take_figures());
      if (!figures.empty() && figures.size() <= most_figures && (!bracket || take(")")))
        return std::stoi(figures) * (minus ? -1 : 1);
    }
    text_ = before;
    return std::nullopt;
  }

  /// An exponent without a mark: a paper's 1.5(-8) or 1.5[-8], and Fortran's 0.15-107.
  std::optional<int> take_bare_power() {
    const std::string_view before = text_;
    const char* close = nullptr;
    if (text_.starts_with("(-") || text_.starts_with("[-")) {
      close = text_.front() == '(' ? ")" : "]";
      text_.remove_prefix(1);
    }
    if (text_.starts_with('-')) {
      text_.remove_prefix(1);
      const std::string figures(take_figures());
      if (close ? !figures.empty() && figures.size() <= 3 && take(close)
                : figures.size() == 3 && text_.empty())
        return -std::stoi(figures);
    }
    text_ = before;
    return std::nullopt;
  }

  /// Mathematica's mark of precision, or the error in the last digits.
  void skip_accuracy() {
    if (text_.starts_with('`'))
      text_.remove_prefix(std::min(text_.find_first_not_of("`.0123456789"), text_.size()));
    const std::string_view before = text_;
    if (!take("(") || take_figures().empty() || !take(")")) text_ = before;
  }

  std::optional<Decimal> decimal() {
    text_ = trimmed(text_);
    if (const auto power = take_power({"10^"})) return Decimal(false, "1", *power);
    std::string figures(take_figures());
    int exponent = 0;
    if (text_.starts_with('.') || text_.starts_with(',')) {
      text_.remove_prefix(1);
      const std::string_view decimals = take_figures();
      figures += decimals;
      exponent = -static_cast<int>(decimals.size());
    }
    if (figures.empty() || figures.size() > limits::number_digits + 20) return std::nullopt;
    if (!text_.empty()) {
      skip_accuracy();
      auto power = take_power(
          {"e", "E", "d", "D", "q", "Q", "*^", "*10^", "* 10^", "x10^", "x 10^", "*10**"});
      if (!power && exponent < 0) power = take_bare_power();
      exponent += power.value_or(0);
    }
    return Decimal(false, std::move(figures), exponent);
  }

  std::optional<Decimal> magnitude(bool& rounded) {
    std::optional<Decimal> top = decimal();
    if (top && take("±") && !decimal()) return std::nullopt;
    if (!top || !take("/")) return top;
    const std::optional<Decimal> bottom = decimal();
    if (!bottom || bottom->is_zero()) return std::nullopt;
    const WorkingPrecision precision(bits_for_digits(2 * fraction_digits));
    const Decimal ratio = to_decimal(BigFloat(*top) / BigFloat(*bottom), fraction_digits);
    if (ratio * *bottom == *top) return Decimal(ratio.text());
    rounded = true;
    return ratio;
  }

  std::string_view text_;
};

/// What stands between brackets at the two ends, after a name such as Complex or np.float64.
std::optional<std::string_view> bracketed(std::string_view text) {
  for (const std::string_view name : {"Complex", "complex", "np.complex128", "np.float64"}) {
    if (text.starts_with(name)) text.remove_prefix(name.size());
  }
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    if (text.size() > 2 && text.front() == pair[0] && text.back() == pair[1])
      return text.substr(1, text.size() - 2);
  }
  return std::nullopt;
}

std::optional<CellNumber> unbracketed_number(std::string_view text) {
  if (auto number = NumberScanner(trimmed(text)).whole()) return number;
  return NumberScanner(without_latex(without_superscripts(std::string(text)))).whole();
}

std::optional<CellNumber> any_number(std::string_view text) {
  const auto inner = bracketed(text);
  if (!inner) return unbracketed_number(text);
  const std::vector<std::string_view> parts = split(*inner, ',');
  if (parts.size() > 2) return std::nullopt;
  auto first = unbracketed_number(parts.front());
  // A bookkeeper's (0.3) is negative, and a (3) in a header counts the columns.
  if (parts.size() == 1) return first && (first->im || text.front() != '(') ? first : std::nullopt;
  const auto second = unbracketed_number(parts.back());
  if (!first || !second || first->im || second->im) return std::nullopt;
  return CellNumber{first->re, second->re, first->rounded || second->rounded};
}

}  // namespace

std::optional<CellNumber> cell_number(std::string_view text) {
  if (std::ranges::none_of(text, is_figure)) return std::nullopt;
  try {
    return any_number(text);
  } catch (const InputError&) {
    return std::nullopt;  // beyond the range of a Decimal
  }
}

bool is_blank_cell(std::string_view text) {
  return text.find_first_not_of('-') == std::string_view::npos;
}

bool is_missing_number(std::string_view text) {
  static const std::vector<std::string_view> marks = split(
      "nan na n/a <na> null none inf infinity ... ? indeterminate $failed missing (nan+nanj)", ' ');
  if (!text.empty() && is_figure(text.back())) return false;
  // A spreadsheet and Fortran fill a cell that is too narrow for its number with # and *.
  if (text.find_first_not_of("-#*") == std::string_view::npos || starts_with_error_mark(text))
    return true;
  return std::ranges::count(marks, lower_case(text.substr(text.starts_with('-') ? 1 : 0))) > 0;
}

bool starts_with_error_mark(std::string_view text) {
  if (!text.starts_with('#')) return false;
  // Each language has its own: #VALUE!, #WERT!, #NAME?, #DIV/0!, #N/A, #N/D, #NV.
  const std::string_view mark = text.substr(0, text.find_first_of(" \t,;|\""));
  const bool capitals = std::ranges::none_of(mark, [](char c) { return c >= 'a' && c <= 'z'; });
  return mark == "#NV" || (capitals && mark.size() > 3 &&
                           (mark.ends_with('!') || mark.ends_with('?') || mark.starts_with("#N/")));
}

std::string without_superscripts(std::string text) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻", "⁺"};
  constexpr std::string_view plain = "0123456789-+";
  // Each is put between two marks, which fall away where two meet.
  for (std::size_t k = 0; k < raised.size(); ++k)
    replace_all(text, raised[k], std::string{'\1', plain[k], '\2'});
  replace_all(text, "\2\1", "");
  replace_all(text, "\1", "^");
  replace_all(text, "\2", "");
  return text;
}

}  // namespace quasibound
