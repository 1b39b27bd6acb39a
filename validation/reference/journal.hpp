#pragma once

// The modes that an unfinished regeneration has done. Each is a line of its file as soon as it is
// known, so that an interruption loses only those in hand.

#include <filesystem>
#include <fstream>
#include <map>
#include <mutex>

#include "validation/reference/confirmed_mode.hpp"

namespace quasibound::report {

class Journal {
 public:
  /// Takes over the whole lines that the file has. Throws std::runtime_error if it cannot be
  /// written.
  explicit Journal(std::filesystem::path file);

  /// From the file, or else computed and added to it. Safe to call from several threads.
  ConfirmedMode mode(const Case& mode);

 private:
  void append(const std::string& text);

  std::filesystem::path file_;
  std::map<std::string, ConfirmedMode> earlier_;
  std::mutex guard_;
  std::ofstream out_;
};

}  // namespace quasibound::report
