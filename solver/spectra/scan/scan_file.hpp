#pragma once

// The file of a scan, which survives an interruption.
//
// Rows go to FILE.partial as they come, and FILE.request says what was asked. When the last row is
// in, the one replaces FILE and the other is removed. An old FILE is thus whole until then.
//
// A case of `find` has any number of lines, so the file does not show how far that scan has come.
// FILE.request therefore gains a line whenever cases are done.

#include <filesystem>
#include <optional>

#include "spectra/scan/scan.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound {

class ScanFile {
 public:
  /// Writes the header, or with `resume` keeps the whole rows that are there: those of
  /// FILE.partial, or else those of FILE. `request` is any text that tells this scan from all
  /// others. "-" is standard output. Throws InputError for rows of another scan, and then changes
  /// nothing.
  ScanFile(const Scan& scan, const std::filesystem::path& path, const std::string& request,
           bool resume);
  ScanFile(const ScanFile&) = delete;
  ScanFile& operator=(const ScanFile&) = delete;
  /// Leaves an unfinished file behind if it holds a row.
  ~ScanFile();

  /// Throws InputError if a scan into `path` would write to the file `input`.
  static void check_spares(const std::filesystem::path& input, const std::filesystem::path& path);
  /// Whether the scan that `path` has left unfinished let every row of its table choose the
  /// columns.
  static bool was_surveyed(const std::filesystem::path& path);

  RowRange remaining() const { return {next_, scan_.end()}; }
  std::uint64_t failed() const { return failed_; }
  /// Whether an interruption leaves something to resume.
  bool is_resumable() const { return !partial_.empty(); }

  void add(const Rows& rows);
  void finish();

 private:
  std::uint64_t whole_rows(const std::filesystem::path& file, bool recompute);
  std::uint64_t logged_bytes(const std::string& log);
  std::string log_line() const;
  void write_found(const std::string& lines);
  void copy_from_target();
  void discard() const;

  const Scan& scan_;
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path partial_;
  std::filesystem::path request_;
  std::optional<OutputFile> file_;
  std::string header_;  ///< until it is written
  std::uint64_t next_;
  std::uint64_t failed_ = 0;
  std::uint64_t found_bytes_ = 0;  ///< of the rows of `find`
};

}  // namespace quasibound
