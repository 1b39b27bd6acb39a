#include "numerics/analysis/formula_pieces.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "numerics/analysis/cancellation.hpp"
#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// A switch that holds no choice, and that no other choice can do away with. A rational one is
/// preferred, as it may confine a periodic one, which it multiplies, to a finite span.
class SwitchSearch {
 public:
  explicit SwitchSearch(const std::vector<Expression>& formulas) {
    for (const Expression& formula : formulas) search(formula);
  }

  const std::optional<Expression>& found() const { return found_; }

 private:
  void search(const Expression& x) {
    const Expression::Node& node = x.node();
    if (!node.chooses || !seen_.insert(&node).second) return;
    const Expression& left = *node.left;
    if (node.operation == Operation::choice && !left.node().chooses) {
      if (!found_ || (left.node().rational && !found_->node().rational)) found_ = left;
      return;
    }
    search(left);
    if (node.right && node.operation != Operation::choice) search(*node.right);
  }

  std::unordered_set<const Expression::Node*> seen_;
  std::optional<Expression> found_;
};

/// Makes the choices that hang on one switch.
class Decision {
 public:
  Decision(const Expression& switch_value, Positivity positivity)
      : switch_(&switch_value.node()), positivity_(positivity) {}

  Expression operator()(const Expression& x) {
    if (!x.node().chooses) return x;
    if (const auto known = done_.find(&x.node()); known != done_.end()) return known->second;
    Expression result = decided(x.node());
    done_.emplace(&x.node(), result);
    return result;
  }

 private:
  Expression decided(const Expression::Node& node) {
    if (node.operation == Operation::choice && &node.left->node() == switch_) {
      if (positivity_ == Positivity::not_real) return *node.left;
      const Expression::Node& alternatives = node.right->node();
      return (*this)(positivity_ == Positivity::positive ? *alternatives.left
                                                         : *alternatives.right);
    }
    const Expression left = (*this)(*node.left);
    if (node.right) return folded(node.operation, left, (*this)(*node.right));
    return node.operation == Operation::negate ? -left : call(node.function, left);
  }

  const Expression::Node* switch_;
  Positivity positivity_;
  std::unordered_map<const Expression::Node*, Expression> done_;
};

bool have_same_form(const Expression& x, const Expression& y) {
  if (&x.node() == &y.node()) return true;
  const Tape tape({x, y});
  return tape.results[0] == tape.results[1];
}

/// x = root^2 rest.
struct SquarePart {
  Expression root = 1;
  Expression rest = 1;
};

SquarePart square_part(const Expression& x) {
  const Expression::Node& node = x.node();
  const bool multiplies = node.operation == Operation::multiply;
  if (!node.varies || (!multiplies && node.operation != Operation::divide)) return {.rest = x};
  if (multiplies && have_same_form(*node.left, *node.right)) return {.root = *node.left};
  const SquarePart left = square_part(*node.left);
  const SquarePart right = square_part(*node.right);
  return {combined(node.operation, left.root, right.root),
          combined(node.operation, left.rest, right.rest)};
}

/// sqrt(u^2 w) as |u| sqrt(w).
Expression with_moduli(const Expression& formula) {
  Expression changed = replaced(formula, [](const Expression& x) -> std::optional<Expression> {
    const Expression::Node& node = x.node();
    if (node.rational) return x;
    if (node.operation != Operation::function || node.function != Elementary::sqrt)
      return std::nullopt;
    const auto [root, rest] = square_part(*node.left);
    if (!root.node().varies) return std::nullopt;
    return have_same_form(rest, 1) ? abs(root) : abs(root) * sqrt(rest);
  });
  return changed.node().chooses ? changed : formula;
}

}  // namespace

std::vector<FormulaPiece> formula_pieces(const std::vector<Expression>& formulas,
                                         const Span& span) {
  std::vector<FormulaPiece> pieces;
  std::vector<FormulaPiece> waiting{{span, formulas}};
  for (std::size_t count = 1; !waiting.empty();) {
    FormulaPiece piece = std::move(waiting.back());
    waiting.pop_back();
    std::optional<Expression> next = SwitchSearch(piece.formulas).found();
    if (!next) {
      for (Expression& formula : piece.formulas) formula = with_moduli(formula);
      next = SwitchSearch(piece.formulas).found();
    }
    if (!next) {
      if (!pieces.empty() &&
          std::ranges::equal(pieces.back().formulas, piece.formulas, have_same_form)) {
        pieces.back().span.upper = piece.span.upper;
      } else {
        pieces.push_back(std::move(piece));
      }
      continue;
    }
    const std::vector<SignedSpan> parts = signed_spans(*next, piece.span);
    count += parts.size() - 1;
    if (count > most_formula_pieces)
      throw Failure(fmt::format("the formula has more than {} pieces", most_formula_pieces));
    std::for_each(parts.rbegin(), parts.rend(), [&](const SignedSpan& part) {
      Decision decided(*next, part.positivity);
      waiting.push_back({part.span, {}});
      for (const Expression& formula : piece.formulas)
        waiting.back().formulas.push_back(decided(formula));
    });
  }
  for (FormulaPiece& piece : pieces) {
    if (piece.span.lower && piece.span.upper) continue;
    for (Expression& formula : piece.formulas) formula = guarded_against_cancellation(formula);
  }
  return pieces;
}

std::string junctions_in_words(const std::vector<Expression>& junctions,
                               std::string_view coordinate) {
  constexpr std::size_t most_listed = 6;
  std::string text =
      fmt::format("{} at {} =", junctions.size() > 1 ? "junctions" : "a junction", coordinate);
  for (std::size_t k = 0; k < std::min(junctions.size(), most_listed); ++k)
    text += fmt::format("{} {:.10g}", k > 0 ? "," : "", constant_value<double>(junctions[k]));
  return junctions.size() > most_listed ? text + ", ..." : text;
}

}  // namespace quasibound
