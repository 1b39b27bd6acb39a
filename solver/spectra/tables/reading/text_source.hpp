#pragma once

// From the bytes of a file, as some program saved it, to plain text, a piece at a time.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "quasibound/error.hpp"

namespace quasibound {

/// Where a table comes from.
struct TableInput {
  /// Gives the next bytes, and none at the end.
  using Bytes = std::function<std::string()>;

  /// What messages call it.
  std::string name;
  std::function<Bytes()> open;
  /// False for a pipe.
  bool can_reopen = true;

  /// "-" is standard input. Opening throws InputError if the file cannot be read.
  static TableInput file(const std::filesystem::path& path);
  static TableInput text(std::string bytes, std::string_view name);

  /// "t.csv, line 3: reason"
  InputError fault(std::size_t line, std::string_view reason, std::string_view place = "") const;
};

/// UTF-8 from UTF-8, UTF-16 or an 8-bit code page. Throws InputError for a file that is no text.
class TextSource {
 public:
  explicit TextSource(TableInput input);

  const TableInput& input() const { return input_; }
  /// The number of the line that comes next, from 1.
  std::size_t line() const { return line_; }
  /// The first few thousand characters that have not been taken.
  std::string_view start();

  /// The next line, whatever ends it, as `plain_signs` gives it. False at the end.
  bool next_line(std::string& line);

  /// The next byte, or 0 at the end.
  char peek() { return at_ < text_.size() || refill() ? text_[at_] : '\0'; }
  void advance() { line_ += text_[at_++] == '\n' ? 1 : 0; }

 private:
  enum class Encoding { bytes, utf16_little, utf16_big };

  bool refill();
  void choose_encoding();

  TableInput input_;
  TableInput::Bytes bytes_;
  Encoding encoding_ = Encoding::bytes;
  std::string undecoded_;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

/// Turns typographic minus signs, spaces and rules into plain ones.
void plain_signs(std::string& text);

}  // namespace quasibound
