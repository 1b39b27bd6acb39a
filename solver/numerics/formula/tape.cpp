#include "numerics/formula/tape.hpp"

#include <algorithm>
#include <map>
#include <memory_resource>
#include <stdexcept>
#include <tuple>
#include <unordered_map>

namespace quasibound {
namespace {

class Recorder {
 public:
  Recorder(Tape& tape, const std::vector<std::string>& inputs) : tape_(tape), inputs_(inputs) {}

  /// The step that gives x. The caller keeps x alive, as nodes are remembered by address.
  int record(const Expression& x) {
    const Expression::Node& node = x.node();
    if (const auto known = by_node_.find(&node); known != by_node_.end()) return known->second;
    tape_.loss_rate = std::max(tape_.loss_rate, node.loss_rate);
    const int left = node.left ? record(*node.left) : leaf_index(node);
    const int right = node.right ? record(*node.right) : -1;
    const bool commutes = node.operation == Operation::add || node.operation == Operation::multiply;
    const auto key = commutes && right < left
                         ? std::tuple(node.operation, node.function, right, left)
                         : std::tuple(node.operation, node.function, left, right);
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
      return literals_.try_emplace(node.literal, next).first->second;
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

  Tape& tape_;
  const std::vector<std::string>& inputs_;
  std::pmr::monotonic_buffer_resource memory_{1 << 14};
  std::pmr::unordered_map<const Expression::Node*, int> by_node_{256, &memory_};
  std::pmr::map<std::tuple<Operation, Elementary, int, int>, int> by_content_{&memory_};
  std::map<Decimal, int> literals_;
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
}

}  // namespace quasibound
