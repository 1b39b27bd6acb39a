#pragma once

// Reading and writing files so that no error goes unreported and no old file is half replaced.

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quasibound {

/// A file that could be opened could not be written: a full disk, a quota, a lost mount.
class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The bytes of a file, or of standard input for "-". Throws InputError if it cannot be read or is
/// larger than limits::input_bytes.
std::string read_file(const std::filesystem::path& path);

/// Replaces a file in one step, so that after a failure the old one is whole. Throws InputError if
/// the file cannot be created, and WriteError if it cannot be filled.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Whether a path is a device or a pipe, which is written in place and cannot be replaced.
bool is_stream(const std::filesystem::path& path);

/// The file that a chain of symbolic links ends at, so that replacing it keeps the links.
std::filesystem::path link_target(std::filesystem::path path);

/// An unbuffered file, written at its end. Every failure throws.
class OutputFile {
 public:
  /// Standard output.
  OutputFile();
  /// Creates the file, or opens it with its content kept. Messages call it `name`.
  OutputFile(const std::filesystem::path& path, std::string name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void truncate(std::uint64_t bytes);
  /// Claims the file until it is closed. False if another process has claimed it.
  bool try_lock() const;
  /// Moves the file, once it is safely on disk, onto `target`, whose permissions it takes.
  void replace(const std::filesystem::path& target);

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::string name_;
  int descriptor_;
};

}  // namespace quasibound
