#include "numerics/formula/named_functions.hpp"

#include <algorithm>
#include <map>
#include <string>

#include <fmt/core.h>

#include "numerics/formula/expression.hpp"
#include "quasibound/error.hpp"

namespace quasibound {
namespace {

using NamedFunction = Expression (*)(const Expression&);

template <int Base>
Expression logarithm(const Expression& x) {
  return log(x) / log(Expression(Base));
}

// The friends of Expression have no address that can be named.
Expression modulus(const Expression& x) { return abs(x); }
Expression signum(const Expression& x) { return sign(x); }
Expression unit_step(const Expression& x) { return heaviside(x); }
Expression cube_root(const Expression& x) { return cbrt(x); }

template <NamedFunction Function>
Expression reciprocal_of(const Expression& x) {
  return 1 / Function(x);
}

template <NamedFunction Function>
Expression of_reciprocal(const Expression& x) {
  return Function(1 / x);
}

using FunctionTable = std::map<std::string_view, NamedFunction>;

const FunctionTable& direct_functions() {
  static const FunctionTable table{
      {"sqrt", sqrt},
      {"exp", exp},
      {"log", log},
      {"ln", log},
      {"log10", logarithm<10>},
      {"log_10", logarithm<10>},
      {"log2", logarithm<2>},
      {"log_2", logarithm<2>},
      {"log1p", [](const Expression& x) { return log(1 + x); }},
      {"expm1", [](const Expression& x) { return exp(x) - 1; }},
      {"square", [](const Expression& x) { return x * x; }},
      {"cbrt", cube_root},
      {"cuberoot", cube_root},
      {"abs", modulus},
      {"fabs", modulus},
      {"absolute", modulus},
      {"realabs", modulus},
      {"sign", signum},
      {"sgn", signum},
      {"heaviside", unit_step},
      {"heavisidetheta", unit_step},
      {"theta", unit_step},
      {"unitstep", [](const Expression& x) { return if_positive(-x, 0, 1); }},
      {"ramp", [](const Expression& x) { return if_positive(x, x, 0); }},
      {"boole", [](const Expression& x) { return x; }},
      {"erf", erf},
      {"erfc", [](const Expression& x) { return 1 - erf(x); }},
      {"sin", sin},
      {"cos", cos},
      {"tan", tan},
      {"csc", reciprocal_of<sin>},
      {"sec", reciprocal_of<cos>},
      {"cot", [](const Expression& x) { return cos(x) / sin(x); }},
      {"sinh", sinh},
      {"cosh", cosh},
      {"tanh", tanh},
      {"csch", reciprocal_of<sinh>},
      {"sech", reciprocal_of<cosh>},
      {"coth", reciprocal_of<tanh>}};
  return table;
}

/// By the name of the function that they undo.
const FunctionTable& inverse_functions() {
  static const FunctionTable table{{"sin", asin},
                                   {"cos", acos},
                                   {"tan", atan},
                                   {"csc", of_reciprocal<asin>},
                                   {"sec", of_reciprocal<acos>},
                                   {"cot", of_reciprocal<atan>},
                                   {"sinh", asinh},
                                   {"cosh", acosh},
                                   {"tanh", atanh},
                                   {"csch", of_reciprocal<asinh>},
                                   {"sech", of_reciprocal<acosh>},
                                   {"coth", of_reciprocal<atanh>}};
  return table;
}

using Terms = std::vector<FormulaTerm>;

struct LongerFunction {
  std::size_t fewest;
  std::size_t most;
  Expression (*apply)(const Terms&);
};

template <bool Largest>
Expression extreme(const Terms& terms) {
  Expression best = terms.front().value;
  for (std::size_t k = 1; k < terms.size(); ++k)
    best = Largest ? max(best, terms[k].value) : min(best, terms[k].value);
  return best;
}

/// Those of several arguments.
const std::map<std::string_view, LongerFunction>& longer_functions() {
  constexpr std::size_t any = 1000;
  constexpr LongerFunction power{2, 2, [](const Terms& x) { return pow(x[0].value, x[1].value); }};
  constexpr LongerFunction branch{3, 3, [](const Terms& x) { return first_that_holds(x, 0); }};
  static const std::map<std::string_view, LongerFunction> table{
      {"pow", power},
      {"power", power},
      {"rational", {2, 2, [](const Terms& x) { return x[0].value / x[1].value; }}},
      {"min", {2, any, extreme<false>}},
      {"minimum", {2, 2, extreme<false>}},
      {"max", {2, any, extreme<true>}},
      {"maximum", {2, 2, extreme<true>}},
      {"heaviside",
       {1, 2,
        [](const Terms& x) {
          return if_positive(x[0].value, 1, if_positive(-x[0].value, 0, x[1].value));
        }}},
      {"if", branch},
      {"ifelse", branch},
      {"where", branch},
      {"which", {2, any, [](const Terms& x) { return first_that_holds(x, undefined_value()); }}},
      {"piecewise", {2, any, [](const Terms& x) { return first_that_holds(x, 0); }}}};
  return table;
}

std::string in_small_letters(std::string_view name) {
  std::string lower(name);
  std::ranges::transform(lower, lower.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
  return lower;
}

/// Null unless the name, in small letters, is that of a function of one argument.
NamedFunction function_named(std::string_view name) {
  if (const auto entry = direct_functions().find(name); entry != direct_functions().end()) {
    return entry->second;
  }
  for (const std::string_view prefix : {"a", "ar", "arc"}) {
    if (!name.starts_with(prefix)) continue;
    const auto entry = inverse_functions().find(name.substr(prefix.size()));
    if (entry != inverse_functions().end()) return entry->second;
  }
  return nullptr;
}

}  // namespace

bool is_function_name(std::string_view name) {
  const std::string lower = in_small_letters(name);
  return function_named(lower) != nullptr || longer_functions().contains(lower);
}

Expression applied_function(std::string_view name, const Terms& arguments) {
  const std::string lower = in_small_letters(name);
  const std::size_t count = arguments.size();
  const NamedFunction single = function_named(lower);
  if (single && count == 1) return single(arguments.front().value);
  if (lower == "log" && count == 2) {
    throw InputError(
        "log(a, b) may mean log(a)/log(b), as in Python, or log(b)/log(a), as in Mathematica; "
        "write one of them");
  }
  const auto entry = longer_functions().find(lower);
  if (entry == longer_functions().end())
    throw InputError(fmt::format("'{}' takes one argument, not {},", name, count));
  const auto& [fewest, most, apply] = entry->second;
  if (count >= fewest && count <= most) return apply(arguments);
  const char* bound = count < fewest ? "at least " : "at most ";
  throw InputError(fmt::format("'{}' takes {}{} arguments, not {},", name,
                               fewest == most ? "" : bound, count < fewest ? fewest : most, count));
}

Expression first_that_holds(const Terms& terms, const Expression& fallback) {
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms[k].is_condition == (k % 2 == 0 && k + 1 < terms.size())) continue;
    throw InputError("each case needs one condition, such as x < 1, and one value");
  }
  Expression value = terms.size() % 2 == 1 ? terms.back().value : fallback;
  for (std::size_t k = terms.size() / 2; k-- > 0;)
    value = if_positive(terms[2 * k].value, terms[2 * k + 1].value, value);
  return value;
}

Expression undefined_value() { return log(Expression(-1)); }

}  // namespace quasibound
