#pragma once

// Reading and writing files so that no error goes unreported and no old file is half replaced.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quasibound {

/// A file could not be written: a missing folder, a full disk, a quota, a lost mount.
class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, or standard input for "-". Every failure throws InputError.
class InputFile {
 public:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 16;

  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// The next bytes, as many as have arrived; none at the end.
  std::string read();

 private:
  std::string name_;
  int descriptor_;
};

/// The bytes of a file, or of standard input for "-". Throws InputError if it cannot be read or is
/// larger than limits::input_bytes.
std::string read_file(const std::filesystem::path& path);

/// Replaces a file in one step, so that after a failure the old one is whole. "-" is standard
/// output. Throws WriteError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Throws WriteError for a file that is read-only, which a rename would replace all the same.
void check_replaceable(const std::filesystem::path& path);

/// Throws InputError if the two are one regular file, by whatever names. "-" is a standard stream.
void check_distinct(const std::filesystem::path& input, const std::filesystem::path& output);

/// Whether a path is a device, a pipe or a file that the shell has opened, such as /dev/stderr.
/// These are written in place and cannot be replaced.
bool is_stream(const std::filesystem::path& path);

/// The file that a chain of symbolic links ends at, so that replacing it keeps the links.
std::filesystem::path link_target(std::filesystem::path path);

/// An unbuffered file, written at its end. Every failure throws WriteError.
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

/// A file that is written in pieces, and replaces the old one only when it is finished. "-" is
/// standard output. Every failure throws WriteError.
class WholeFile {
 public:
  explicit WholeFile(const std::filesystem::path& path);
  WholeFile(const WholeFile&) = delete;
  WholeFile& operator=(const WholeFile&) = delete;
  ~WholeFile();

  void write(std::string_view text) { file_->write(text); }
  void finish();

 private:
  std::filesystem::path target_;
  std::filesystem::path scratch_;
  std::optional<OutputFile> file_;
};

}  // namespace quasibound
