#include "numerics/formula/parser.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "numerics/formula/expression.hpp"
#include "numerics/formula/named_functions.hpp"
#include "numerics/formula/spelling.hpp"
#include "numerics/formula/tokens.hpp"
#include "quasibound/error.hpp"

namespace quasibound {
namespace {

/// Of a name or a reading in a message.
constexpr std::size_t longest_excerpt = 38;

/// Empty for a token that opens nothing.
std::string_view closing_bracket(const Token& token) {
  if (token.text == "(") return ")";
  if (token.text == "[") return "]";
  return token.text == "{" ? "}" : "";
}

bool closes_bracket(const Token& token) {
  return token.text == ")" || token.text == "]" || token.text == "}";
}

Expression compared(std::string_view mark, const Expression& x, const Expression& y) {
  if (mark == "<") return if_less(x, y, 1, 0);
  if (mark == ">") return if_less(y, x, 1, 0);
  if (mark == "<=") return if_less(y, x, 0, 1);
  if (mark == ">=") return if_less(x, y, 0, 1);
  const int differs = mark == "!=" ? 1 : 0;
  return if_less(x, y, differs, if_less(y, x, differs, 1 - differs));
}

int chain_length(const Expression& x, std::unordered_map<const Expression::Node*, int>& known) {
  const Expression::Node& node = x.node();
  if (!node.left) return 0;
  if (const auto entry = known.find(&node); entry != known.end()) return entry->second;
  const int left = chain_length(*node.left, known);
  const int right = node.right ? chain_length(*node.right, known) : 0;
  return known[&node] = 1 + std::max(left, right);
}

/// A member for each rule of the grammar. A place is the index of a token.
class FormulaParser {
 public:
  FormulaParser(std::string_view text, const NameLookup& lookup)
      : text_(text),
        lookup_(lookup),
        tokens_(formula_tokens(text, [this](std::string_view name) { return is_known(name); })) {}

  Expression whole() {
    const Term term = formula();
    if (next().kind != TokenKind::end)
      refuse(at_, closes_bracket(next()) ? "this bracket closes nothing" : "expected an operator");
    if (term.is_condition) refuse(0, "a condition alone is no formula; write if(condition, a, b)");
    return term.value;
  }

 private:
  using Term = FormulaTerm;

  /// Every recursion of the grammar passes through one of these.
  class Nesting {
   public:
    explicit Nesting(FormulaParser& parser) : depth_(parser.depth_) {
      if (++depth_ > deepest_nesting)
        parser.refuse(parser.at_, fmt::format("the nesting is deeper than {}", deepest_nesting));
    }
    ~Nesting() { --depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    int& depth_;
  };

  Term formula() {
    Term first = either();
    const std::size_t place = at_;
    if (take("?")) {
      const Nesting nesting(*this);
      const Term then = formula();
      expect(":");
      return {cases_at(place, {first, then, formula()}, 0)};
    }
    if (!take("if")) return first;
    const Nesting nesting(*this);
    const Term condition = either();
    expect("else");
    return {cases_at(place, {condition, first, formula()}, 0)};
  }

  Term either() {
    Term term = both();
    for (std::size_t place = at_; term.is_condition && (take("or") || take("|")); place = at_) {
      if (!next().spaced && tokens_[place].text == "|") take("|");
      term.value = if_positive(term.value, 1, condition(place, both()));
    }
    return term;
  }

  Term both() {
    Term term = comparison();
    for (std::size_t place = at_; term.is_condition && (take("and") || take("&")); place = at_)
      term.value = if_positive(term.value, condition(place, comparison()), 0);
    return term;
  }

  Term comparison() {
    if (const std::size_t place = at_; take("not") || take("!") || take("~")) {
      const Nesting nesting(*this);
      return {if_positive(condition(place, comparison()), 0, 1), true};
    }
    Term left = sum();
    Expression holds = 1;
    const std::size_t end = at_;
    while (take("<") || take(">") || take("<=") || take(">=") || take("==") || take("!=")) {
      const std::string& mark = tokens_[at_ - 1].text;
      const Term right = sum();
      holds = if_positive(holds, compared(mark, left.value, right.value), 0);
      left = right;
    }
    return at_ == end ? left : Term{holds, true};
  }

  Term sum() {
    Term term = product();
    while (take("+") || take("-")) {
      const Operation operation =
          tokens_[at_ - 1].text == "+" ? Operation::add : Operation::subtract;
      term = {folded(operation, term.value, product().value)};
    }
    return term;
  }

  Term product() {
    const std::size_t first = at_;
    Term term = signed_power();
    for (std::size_t slash = 0;;) {
      const std::size_t place = at_;
      const bool divides = take("/");
      const bool implicit = !divides && !take("*");
      if (implicit && (!starts_factor() || (term.is_condition && is("|")))) return term;
      if (implicit) check_implicit_product();
      const Expression factor = signed_power().value;
      if (implicit && slash > 0) {
        const std::string top = quoted(first, slash);
        const std::string bottom = quoted(slash + 1, place);
        const std::string last = quoted(place, at_);
        refuse_both(first, fmt::format("({}/{})*{}", top, bottom, last),
                    fmt::format("{}/({}*{})", top, bottom, last));
      }
      term = {folded(divides ? Operation::divide : Operation::multiply, term.value, factor)};
      slash = divides ? place : 0;
    }
  }

  /// Whether the next token may be a factor without a "*" before it.
  bool starts_factor() const {
    const Token& token = next();
    if (token.text == "if" && token.kind == TokenKind::function) return holds_comma(at_ + 1);
    if (is("|")) return !inside_bars_ && (next(1).text != "|" || next(1).spaced);
    if (token.kind != TokenKind::mark)
      return token.kind != TokenKind::keyword && token.kind != TokenKind::end;
    return !closing_bracket(token).empty() || is("\\frac") || is("\\lvert") || is("\\e") ||
           is("\\begin{cases}");
  }

  void check_implicit_product() const {
    const Token& before = tokens_[at_ - 1];
    // A page loses its superscripts when it is copied, so r 2 may have been a square.
    if (next().kind == TokenKind::number)
      refuse(at_, "expected an operator, such as * or ^, before this number");
    if (before.kind == TokenKind::number && is("\\frac") && next(2).kind == TokenKind::number &&
        next(3).text == "}" && next(5).kind == TokenKind::number && next(6).text == "}") {
      const std::string part = next(2).text + '/' + next(5).text;
      refuse_both(at_, before.text + '*' + part, before.text + '+' + part);
    }
    const bool is_alone = (is("(") || is("[")) && closes_bracket(next(2));
    if (before.kind == TokenKind::number && is_alone && next(1).kind == TokenKind::number)
      refuse_both(at_, before.text + '*' + next(1).text, before.text + " with its uncertainty");
    if (before.kind == TokenKind::name && is_alone && varies(next(1)) && !varies(before)) {
      refuse(at_ - 1, fmt::format("'{0}({1})' may mean {0}*{1} or a function of {1}; write the "
                                  "product, or the formula of that function,",
                                  before.text, next(1).text));
    }
  }

  Term signed_power() {
    const Nesting nesting(*this);
    if (take("-")) return {-signed_power().value};
    if (take("+")) return {signed_power().value};
    const std::size_t first = at_;
    const bool euler = is("e", TokenKind::name) && !is_known("e");
    if (euler) ++at_;
    Term base = euler || take("\\e") ? Term{exp(Expression(1))} : atom();
    const std::size_t caret = at_;
    const std::optional<Term> exponent = take("^") ? std::optional(signed_power()) : std::nullopt;
    const auto is_name = [](const Token& token) { return token.kind == TokenKind::name; };
    // In e^2/r^2 it is a charge whose value has been forgotten.
    if (euler && std::none_of(&tokens_[caret], &tokens_[at_], is_name)) {
      refuse(first,
             "'e' may mean Euler's number, exp(1), or a parameter, which needs --set e=VALUE,");
    }
    if (!exponent) return base;
    const bool exponential = euler || tokens_[first].text == "\\e";
    check_exponent_end(first, caret, exponential, exponent->value.node().varies);
    return {exponential ? exp(exponent->value) : pow(base.value, exponent->value)};
  }

  /// r^2M is a product, but e^-2x and r^ab are not plainly so.
  void check_exponent_end(std::size_t first, std::size_t caret, bool exponential, bool varying) {
    const bool has_sign = tokens_[caret + 1].text == "-" || tokens_[caret + 1].text == "+";
    const Token& lead = tokens_[caret + (has_sign ? 2 : 1)];
    if (!starts_factor() || next().kind == TokenKind::number || lead.kind == TokenKind::mark)
      return;
    exponential |= tokens_[first].text == "E" && !is_known("E");
    const bool is_plain_power = lead.kind == TokenKind::number && !has_sign && !exponential &&
                                tokens_[first].kind != TokenKind::number;
    if (next().spaced ? !exponential || varying : is_plain_power) return;
    const std::size_t end = at_;
    signed_power();
    const std::string base = quoted(first, caret);
    const std::string exponent = quoted(caret + 1, end);
    refuse_both(first, fmt::format("{}^({})*{}", base, exponent, quoted(end, at_)),
                fmt::format("{}^({}*{})", base, exponent, quoted(end, at_)));
  }

  Term atom() {
    const std::size_t place = at_;
    if (next().kind == TokenKind::number) return {number()};
    if (next().kind == TokenKind::name) return {variable()};
    if (next().kind == TokenKind::function) return {call()};
    if (!closing_bracket(next()).empty()) return group();
    if (take("\\frac")) {
      const Nesting nesting(*this);
      const Expression top = fraction_part();
      return {top / fraction_part()};
    }
    if (take("|") || take("\\lvert")) {
      const bool plain = tokens_[place].text == "|";
      const bool outer = std::exchange(inside_bars_, plain);
      const Expression inside = sum().value;
      inside_bars_ = outer;
      expect(plain ? "|" : "\\rvert");
      return {abs(inside)};
    }
    if (take("\\begin{cases}")) return {latex_cases()};
    if (take("True") || take("true")) return {1, true};
    if (is("\\infty")) refuse_infinity();
    refuse(at_, "expected a number, a name or '('");
  }

  Expression number() {
    // The range of double, in which the shape of a potential is found.
    constexpr int largest_power = 300;
    const Decimal value = located(at_, [&] { return Decimal(next().text); });
    if (std::abs(value.exponent() + std::ssize(value.digits())) > largest_power)
      refuse(at_, "a number must lie between 1e-300 and 1e300");
    ++at_;
    return value;
  }

  Expression variable() {
    const std::string& name = next().text;
    std::optional<Expression> value = located(at_, [&] { return lookup_(name); });
    if (!value && (name == "pi" || name == "Pi")) value = Expression::pi();
    if (!value && name == "E") value = exp(Expression(1));
    if (value) {
      ++at_;
      return *value;
    }
    if (name == "inf" || name == "Inf" || name == "Infinity" || name == "oo") refuse_infinity();
    const bool called = !closing_bracket(next(1)).empty() && !next(1).spaced && name.size() > 1;
    refuse(at_, fmt::format("unknown {} '{}'", called ? "function" : "name",
                            name.substr(0, longest_excerpt)));
  }

  Term group() {
    const std::string_view closer = closing_bracket(tokens_[at_++]);
    const bool outer = std::exchange(inside_bars_, false);
    Term inside = formula();
    if (closer == "}" && take("\\over")) inside = {inside.value / sum().value};
    inside_bars_ = outer;
    expect(closer);
    return inside;
  }

  Expression fraction_part() {
    const bool is_short = next().kind == TokenKind::name ||
                          (next().kind == TokenKind::number && next().text.size() == 1);
    if (!is_short && !is("{")) refuse(at_, "expected '{'");
    return atom().value;
  }

  Expression call() {
    const std::size_t place = at_++;
    const std::string& name = tokens_[place].text;
    const std::optional<Expression> exponent = function_exponent(name);
    const Expression value =
        closing_bracket(next()).empty() ? bare_call(place) : bracketed_call(place);
    return exponent ? pow(value, *exponent) : value;
  }

  /// The 2 of sech^2(x).
  std::optional<Expression> function_exponent(const std::string& name) {
    const std::size_t place = at_;
    if (!take("^")) return std::nullopt;
    const Nesting nesting(*this);
    const Expression exponent = take("-") ? -atom().value : atom().value;
    if (exponent.node().operation == Operation::literal && exponent.node().literal == -1) {
      refuse_both(place, fmt::format("1/{}(...)", name),
                  is_function_name('a' + name) ? fmt::format("a{}(...)", name) : "the inverse");
    }
    return exponent;
  }

  Expression bracketed_call(std::size_t place) {
    const std::string& name = tokens_[place].text;
    const std::size_t bracket = at_;
    const bool has_cases = name == "Piecewise" || name == "piecewise";
    const bool has_pairs = has_cases && is_list(bracket + 1);
    std::vector<Term> terms;
    arguments(has_pairs, terms);
    if (name == "sqrt" && tokens_[bracket].text == "[" && terms.size() == 1 && is("{")) {
      const Expression& degree = terms.front().value;
      const bool cubic =
          degree.node().operation == Operation::literal && degree.node().literal == 3;
      return cubic ? cbrt(group().value) : pow(group().value, 1 / degree);
    }
    if (!has_pairs) return located(place, [&] { return applied_function(name, terms); });
    // Mathematica and SymPy put the value first, and differ where no condition holds.
    for (std::size_t k = 1; k < terms.size(); k += 2) std::swap(terms[k - 1], terms[k]);
    return cases_at(place, terms, tokens_[bracket].text == "[" ? 0 : undefined_value());
  }

  /// What stands between a bracket and its mate; `flatten` opens the lists among it.
  void arguments(bool flatten, std::vector<Term>& terms) {
    const std::string_view closer = closing_bracket(tokens_[at_++]);
    const bool outer = std::exchange(inside_bars_, false);
    do {
      if (flatten && is_list(at_)) {
        const Nesting nesting(*this);
        arguments(true, terms);
      } else {
        terms.push_back(formula());
      }
    } while (take(","));
    if (closer == "}" && take("\\over")) terms.back() = {terms.back().value / sum().value};
    inside_bars_ = outer;
    expect(closer);
  }

  /// As in ln r. Nothing may follow that could belong to the argument.
  Expression bare_call(std::size_t place) {
    const Nesting nesting(*this);
    const std::string& name = tokens_[place].text;
    const std::size_t first = at_;
    if (!starts_factor() && !is("|"))
      refuse(place, fmt::format("the function '{}' needs an argument in brackets", name));
    const Term argument = atom();
    const std::size_t end = at_;
    const bool has_mark = take("^") || take("/") || take("*");
    if (has_mark || (starts_factor() && next().kind != TokenKind::function)) {
      signed_power();
      const std::string head = quoted(place, first);
      const std::string tail = (has_mark ? "" : "*") + quoted(end, at_);
      refuse_both(place, fmt::format("{}({}){}", head, quoted(first, end), tail),
                  fmt::format("{}({}{})", head, quoted(first, end), tail));
    }
    return located(place, [&] { return applied_function(name, {argument}); });
  }

  /// Rows of "value & condition", up to the end of the environment.
  Expression latex_cases() {
    const std::size_t place = at_ - 1;
    std::vector<Term> terms;
    do {
      if (is("\\end{cases}")) break;
      const Term value = sum();
      take(",");
      take("&");
      if (!take("if")) take("for");
      terms.push_back(take("otherwise") || take("else") ? Term{1, true} : either());
      terms.push_back(value);
      if (!take(",") && !take(";")) take(".");
    } while (take("\\\\"));
    expect("\\end{cases}");
    return cases_at(place, terms, undefined_value());
  }

  Expression cases_at(std::size_t place, const std::vector<Term>& terms,
                      const Expression& fallback) const {
    return located(place, [&] { return first_that_holds(terms, fallback); });
  }

  Expression condition(std::size_t place, const Term& term) const {
    if (term.is_condition) return term.value;
    refuse(place, fmt::format("'{}' needs a condition, such as x < 1,", tokens_[place].text));
  }

  /// Whether a bracket opens here that has a comma of its own.
  bool holds_comma(std::size_t place) const {
    int depth = 0;
    do {
      const Token& token = tokens_[place++];
      if (depth == 1 && token.text == ",") return true;
      depth += (closing_bracket(token).empty() ? 0 : 1) - (closes_bracket(token) ? 1 : 0);
    } while (depth > 0 && place < tokens_.size());
    return false;
  }

  /// The same, or the outer brace of {{a, b}}.
  bool is_list(std::size_t place) const {
    return holds_comma(place) || (tokens_[place].text == "{" && holds_comma(place + 1));
  }

  const Token& next(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  bool is(std::string_view text, TokenKind kind = TokenKind::mark) const {
    return next().kind == kind && next().text == text;
  }
  /// A mark or a word of the grammar, but never a parameter that is called so.
  bool take(std::string_view text) {
    if (next().kind == TokenKind::name || next().text != text) return false;
    ++at_;
    return true;
  }
  void expect(std::string_view text) {
    if (!take(text)) refuse(at_, fmt::format("expected an operator or '{}'", text));
  }

  bool is_known(std::string_view name) const {
    try {
      return lookup_(name).has_value();
    } catch (const InputError&) {
      return false;
    }
  }
  bool varies(const Token& token) const {
    return token.kind == TokenKind::name && is_known(token.text) &&
           lookup_(token.text)->node().varies;
  }

  /// Some tokens in their plain spelling.
  std::string quoted(std::size_t from, std::size_t to) const {
    std::string text;
    for (std::size_t k = from; k < to; ++k) {
      const bool touch =
          k > from && tokens_[k].kind != TokenKind::mark && tokens_[k - 1].kind != TokenKind::mark;
      text += (touch ? " " : "") + tokens_[k].text;
    }
    return text.size() > longest_excerpt ? "..." : text;
  }

  [[noreturn]] void refuse(std::size_t place, std::string_view reason) const {
    throw InputError(pointed_at(text_, tokens_[place].offset, reason));
  }
  [[noreturn]] void refuse_both(std::size_t place, std::string_view one,
                                std::string_view other) const {
    refuse(place, fmt::format("this may mean {} or {}; write one of them", one, other));
  }
  [[noreturn]] void refuse_infinity() const {
    refuse(at_, "a formula cannot be infinite (--from and --to give a potential its walls)");
  }

  /// Adds the column of the token to any InputError from `read`.
  template <class Read>
  std::invoke_result_t<Read> located(std::size_t place, Read read) const {
    try {
      return read();
    } catch (const InputError& error) {
      refuse(place, error.what());
    }
  }

  std::string_view text_;
  const NameLookup& lookup_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  bool inside_bars_ = false;
};

}  // namespace

void check_formula_length(std::string_view text) {
  if (std::ssize(text) <= longest_formula) return;
  throw InputError(fmt::format("a formula may have {} characters, and this one has {}",
                               longest_formula, text.size()));
}

Expression parse_formula(std::string_view text, const NameLookup& lookup) {
  check_formula_length(text);
  Expression formula = FormulaParser(text, lookup).whole();
  std::unordered_map<const Expression::Node*, int> known;
  if (const int chain = chain_length(formula, known); chain > longest_chain) {
    throw InputError(
        fmt::format("a formula may chain {} operations, and this one chains {}; group its terms "
                    "with brackets",
                    longest_chain, chain));
  }
  return formula;
}

}  // namespace quasibound
