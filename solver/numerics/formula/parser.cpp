#include "numerics/formula/parser.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <vector>

#include <fmt/core.h>
#include <tao/pegtl.hpp>

#include "numerics/formula/expression.hpp"
#include "numerics/formula/named_functions.hpp"
#include "quasibound/error.hpp"

namespace quasibound {
namespace {

namespace pegtl = tao::pegtl;

namespace grammar {

using pegtl::digit, pegtl::one, pegtl::opt, pegtl::plus, pegtl::seq, pegtl::sor, pegtl::star;

/// Rules that match nothing and end the parse with their complaint.
struct NoOperand : pegtl::success {};
struct NoOperator : pegtl::success {};
template <char Bracket>
struct Unclosed : pegtl::success {};

struct Blanks : star<pegtl::space> {};
template <class Rule>
struct Token : seq<Rule, Blanks> {};

struct Significand : sor<seq<plus<digit>, opt<one<'.'>, star<digit>>>, seq<one<'.'>, plus<digit>>> {
};
struct Number : seq<Significand, opt<one<'e', 'E'>, opt<one<'+', '-'>>, plus<digit>>> {};
struct Name : seq<pegtl::alpha, star<pegtl::identifier_other>> {};
struct Variable : Name {};
struct FunctionName : seq<Name, pegtl::at<Blanks, one<'(', '['>>> {};

struct Sum;
struct Signed;
template <char Open, char Close>
struct Bracketed : seq<Token<one<Open>>, Sum, sor<Token<one<Close>>, Unclosed<Close>>> {};
struct Call : seq<Token<FunctionName>, sor<Bracketed<'(', ')'>, Bracketed<'[', ']'>>> {};
struct Atom : sor<Token<Number>, Call, Token<Variable>, Bracketed<'(', ')'>, NoOperand> {};
struct Exponent : seq<Token<sor<one<'^'>, pegtl::two<'*'>>>, Signed> {};
struct Negated : seq<Token<one<'-'>>, Signed> {};
struct Signed : sor<Negated, seq<Token<one<'+'>>, Signed>, seq<Atom, opt<Exponent>>> {};
template <char Sign, class Operand>
struct Infix : seq<Token<one<Sign>>, Operand> {};
struct Product : seq<Signed, star<sor<Infix<'*', Signed>, Infix<'/', Signed>>>> {};
struct Sum : seq<Product, star<sor<Infix<'+', Product>, Infix<'-', Product>>>> {};
struct Whole : seq<Blanks, Sum, sor<pegtl::eof, NoOperator>> {};

}  // namespace grammar

Expression combined(char sign, const Expression& x, const Expression& y) {
  if (sign == '+' || sign == '-')
    return folded(sign == '+' ? Operation::add : Operation::subtract, x, y);
  return folded(sign == '*' ? Operation::multiply : Operation::divide, x, y);
}

int chain_length(const Expression& x, std::unordered_map<const Expression::Node*, int>& known) {
  const Expression::Node& node = x.node();
  if (!node.left) return 0;
  if (const auto entry = known.find(&node); entry != known.end()) return entry->second;
  const int left = chain_length(*node.left, known);
  const int right = node.right ? chain_length(*node.right, known) : 0;
  return known[&node] = 1 + std::max(left, right);
}

/// The operands and calls that wait for their operators.
class FormulaBuilder {
 public:
  FormulaBuilder(std::string_view text, const NameLookup& lookup) : text_(text), lookup_(lookup) {}

  void push_number(std::string_view token) {
    // The range of double, in which the shape of a potential is found.
    constexpr int largest_power = 300;
    const Decimal value = located(token, [&] { return Decimal(token); });
    if (std::abs(value.exponent() + std::ssize(value.digits())) > largest_power) {
      refuse(token.data(), "a number must lie between 1e-300 and 1e300");
    }
    operands_.emplace_back(value);
  }

  void push_variable(std::string_view name) {
    if (std::optional<Expression> value = located(name, [&] { return lookup_(name); })) {
      operands_.push_back(*value);
    } else if (name == "pi" || name == "Pi") {
      operands_.push_back(Expression::pi());
    } else if (name == "E") {
      operands_.push_back(exp(Expression(1)));
    } else if (function_named(name)) {
      refuse(name.data(), fmt::format("the function '{}' needs an argument in brackets", name));
    } else {
      refuse(name.data(), fmt::format("unknown name '{}'", name.substr(0, excerpt_reach)));
    }
  }

  void open_call(std::string_view name) {
    const NamedFunction function = function_named(name);
    if (!function) {
      refuse(name.data(),
             fmt::format(
                 "unknown function '{}'{}", name.substr(0, excerpt_reach),
                 located(name, [&] { return lookup_(name); }) ? " (a product needs a *)" : ""));
    }
    calls_.push_back(function);
  }

  void close_call() {
    operands_.back() = calls_.back()(operands_.back());
    calls_.pop_back();
  }

  void negate() { operands_.back() = -operands_.back(); }

  void apply(char sign) {
    const Expression right = operands_.back();
    operands_.pop_back();
    Expression& left = operands_.back();
    left = sign == '^' ? pow(left, right) : combined(sign, left, right);
  }

  void descend(const char* place) {
    if (++nesting_ <= deepest_nesting) return;
    refuse(place, fmt::format("the nesting is deeper than {}", deepest_nesting));
  }
  void ascend() { --nesting_; }

  const Expression& result() const { return operands_.back(); }

  /// Quotes the text around the place, and points at it.
  [[noreturn]] void refuse(const char* place, const std::string& reason) const {
    const auto offset = static_cast<std::size_t>(place - text_.data());
    const std::size_t before = std::min(offset, excerpt_reach);
    std::string excerpt(text_.substr(offset - before, before + excerpt_reach));
    std::replace_if(
        excerpt.begin(), excerpt.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    throw InputError(fmt::format("{} at column {}\n  {}\n  {}^", reason, offset + 1, excerpt,
                                 std::string(before, ' ')));
  }

 private:
  static constexpr std::size_t excerpt_reach = 38;  // so that an excerpt fits 80 columns

  /// Adds the column of the token to any InputError from `read`.
  template <class Read>
  std::invoke_result_t<Read> located(std::string_view token, Read read) const {
    try {
      return read();
    } catch (const InputError& error) {
      refuse(token.data(), error.what());
    }
  }

  std::string_view text_;
  const NameLookup& lookup_;
  std::vector<Expression> operands_;
  std::vector<NamedFunction> calls_;
  int nesting_ = 0;
};

/// Calls a member of the builder, with the matched text if it takes one.
template <auto Member, char... Sign>
struct Calls {
  template <class Input>
  static void apply(const Input& in, FormulaBuilder& builder) {
    if constexpr (std::invocable<decltype(Member), FormulaBuilder&, std::string_view>) {
      (builder.*Member)(in.string_view());
    } else {
      (builder.*Member)(Sign...);
    }
  }
};

template <class Rule>
struct Build : pegtl::nothing<Rule> {};
template <>
struct Build<grammar::Number> : Calls<&FormulaBuilder::push_number> {};
template <>
struct Build<grammar::Variable> : Calls<&FormulaBuilder::push_variable> {};
template <>
struct Build<grammar::FunctionName> : Calls<&FormulaBuilder::open_call> {};
template <>
struct Build<grammar::Call> : Calls<&FormulaBuilder::close_call> {};
template <>
struct Build<grammar::Negated> : Calls<&FormulaBuilder::negate> {};
template <>
struct Build<grammar::Exponent> : Calls<&FormulaBuilder::apply, '^'> {};
template <char Sign, class Operand>
struct Build<grammar::Infix<Sign, Operand>> : Calls<&FormulaBuilder::apply, Sign> {};

template <>
struct Build<grammar::NoOperand> {
  template <class Input>
  static void apply(const Input& in, FormulaBuilder& builder) {
    builder.refuse(in.begin(), "expected a number, a name or '('");
  }
};
template <>
struct Build<grammar::NoOperator> {
  template <class Input>
  static void apply(const Input& in, FormulaBuilder& builder) {
    const bool closes = *in.begin() == ')' || *in.begin() == ']';
    builder.refuse(in.begin(), closes ? "this bracket closes nothing"
                                      : "expected an operator (a product needs a *)");
  }
};
template <char Bracket>
struct Build<grammar::Unclosed<Bracket>> {
  template <class Input>
  static void apply(const Input& in, FormulaBuilder& builder) {
    builder.refuse(in.begin(), fmt::format("expected an operator or '{}'", Bracket));
  }
};

/// Every recursion of the grammar passes through Signed, which either matches or throws.
template <class Rule>
struct NestingLimit : pegtl::normal<Rule> {};
template <>
struct NestingLimit<grammar::Signed> : pegtl::normal<grammar::Signed> {
  template <class Input>
  static void start(const Input& in, FormulaBuilder& builder) {
    builder.descend(in.current());
  }
  template <class Input>
  static void success(const Input& /*in*/, FormulaBuilder& builder) {
    builder.ascend();
  }
};

using FormulaInput = pegtl::memory_input<pegtl::tracking_mode::lazy>;

}  // namespace

Expression parse_formula(std::string_view text, const NameLookup& lookup) {
  if (std::ssize(text) > longest_formula) {
    throw InputError(fmt::format("a formula may have {} characters, and this one has {}",
                                 longest_formula, text.size()));
  }
  FormulaBuilder builder(text, lookup);
  pegtl::parse<grammar::Whole, Build, NestingLimit>(FormulaInput(text, ""), builder);
  std::unordered_map<const Expression::Node*, int> known;
  if (const int chain = chain_length(builder.result(), known); chain > longest_chain) {
    throw InputError(
        fmt::format("a formula may chain {} operations, and this one chains {}; group its terms "
                    "with brackets",
                    longest_chain, chain));
  }
  return builder.result();
}

}  // namespace quasibound
