#include "numerics/formula/tape.hpp"

#include <algorithm>
#include <array>
#include <memory_resource>
#include <stdexcept>
#include <tuple>
#include <unordered_map>

namespace quasibound {
namespace {

/// The operation of a step, its function and its operands.
using Content = std::tuple<Operation, Elementary, int, int>;

struct ContentHash {
  std::size_t operator()(const Content& content) const {
    constexpr std::size_t base = 1021;  // a prime beyond the steps of most tapes
    const auto [operation, function, left, right] = content;
    return (static_cast<std::size_t>(operation) * base + left) * base + right;
  }
};

class Recorder {
 public:
  Recorder(Tape& tape, const std::vector<std::string>& inputs) : tape_(tape), inputs_(inputs) {
    constexpr std::size_t first_steps = 24;  // a block that the allocator has at hand
    tape.steps.reserve(first_steps);
    tape.varying.reserve(first_steps);
  }

  /// The step that gives x. The caller keeps x alive, as nodes are remembered by address.
  int record(const Expression& x) {
    const Expression::Node& node = x.node();
    if (const auto known = by_node_.find(&node); known != by_node_.end()) return known->second;
    tape_.loss_rate = std::max(tape_.loss_rate, node.loss_rate);
    const int left = node.left ? record(*node.left) : leaf_index(node);
    const int right = node.right ? record(*node.right) : -1;
    const bool commutes = node.operation == Operation::add || node.operation == Operation::multiply;
    const Content key = commutes && right < left
                            ? Content{node.operation, node.function, right, left}
                            : Content{node.operation, node.function, left, right};
    const auto [entry, fresh] = by_content_.try_emplace(key, static_cast<int>(tape_.steps.size()));
    if (fresh) append({node.operation, node.function, left, right, x});
    by_node_.emplace(&node, entry->second);
    return entry->second;
  }

 private:
  /// A number that equal leaves of one kind share.
  int leaf_index(const Expression::Node& node) {
    if (node.operation == Operation::symbol) {
      if (node.name.starts_with('#'))
        return static_cast<int>(inputs_.size()) + std::stoi(node.name.substr(1));
      const auto input = std::find(inputs_.begin(), inputs_.end(), node.name);
      if (input == inputs_.end()) throw std::logic_error("the symbol " + node.name + " is unbound");
      return static_cast<int>(input - inputs_.begin());
    }
    const auto next = static_cast<int>(tape_.steps.size());
    if (node.operation == Operation::literal) {
      const double nearest = node.literal.to_double();
      for (auto [known, end] = literals_.equal_range(nearest); known != end; ++known) {
        if (tape_.steps[known->second].source.node().literal == node.literal) return known->second;
      }
      return literals_.emplace(nearest, next)->second;
    }
    return node.operation == Operation::computed ? next : -1;
  }

  void append(Tape::Step step) {
    const Expression::Node& node = step.source.node();
    const bool has_input = step.operation == Operation::symbol ||
                           (node.left && has_input_[step.left]) ||
                           (node.right && has_input_[step.right]);
    std::vector<int>& fixed = has_input ? tape_.bound : tape_.constants;
    (node.varies ? tape_.varying : fixed).push_back(static_cast<int>(tape_.steps.size()));
    has_input_.push_back(has_input);
    tape_.steps.push_back(std::move(step));
  }

  static constexpr std::size_t usual_steps = 64;

  Tape& tape_;
  const std::vector<std::string>& inputs_;
  std::array<std::byte, 1 << 15> buffer_;  // NOLINT(*-member-init): most tapes need no more memory
  std::pmr::monotonic_buffer_resource memory_{buffer_.data(), buffer_.size()};
  std::pmr::unordered_map<const Expression::Node*, int> by_node_{usual_steps, &memory_};
  std::pmr::unordered_map<Content, int, ContentHash> by_content_{usual_steps, &memory_};
  std::pmr::unordered_multimap<double, int> literals_{&memory_};  ///< by their nearest double
  std::vector<bool> has_input_;
};

}  // namespace

Expression numbered_symbol(int k) { return Expression::symbol('#' + std::to_string(k)); }

Tape::Tape(const std::vector<Expression>& outputs, const std::vector<std::string>& inputs) {
  Recorder recorder(*this, inputs);
  for (const Expression& output : outputs) results.push_back(recorder.record(output));
  varying_for_values = static_cast<int>(varying.size());

  // The slopes bring functions of their own, so the list grows while it is read.
  std::vector<Expression> slopes;
  for (std::size_t next = 0; next < varying.size();) {
    const int index = varying[next++];
    if (steps[index].operation != Operation::function) continue;
    if (steps[index].function == Elementary::sqrt) continue;
    slopes.push_back(slope_of_call(steps[index].source));
    const int slope = recorder.record(slopes.back());
    steps[index].right = slope;
  }
  has_slopes = !slopes.empty();
}

}  // namespace quasibound
