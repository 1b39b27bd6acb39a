#include "numerics/formula/named_functions.hpp"

#include <algorithm>
#include <map>
#include <string>

namespace quasibound {
namespace {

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
      {"log10", [](const Expression& x) { return log(x) / log(Expression(10)); }},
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

}  // namespace

NamedFunction function_named(std::string_view name) {
  std::string lower(name);
  std::transform(lower.begin(), lower.end(), lower.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
  if (const auto entry = direct_functions().find(lower); entry != direct_functions().end()) {
    return entry->second;
  }
  for (const std::string_view prefix : {"a", "ar", "arc"}) {
    if (!lower.starts_with(prefix)) continue;
    const auto entry = inverse_functions().find(std::string_view(lower).substr(prefix.size()));
    if (entry != inverse_functions().end()) return entry->second;
  }
  return nullptr;
}

}  // namespace quasibound
