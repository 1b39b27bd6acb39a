#include "spectra/scan/scan_file.hpp"

#include <deque>
#include <fstream>
#include <map>
#include <sstream>

#include <fmt/core.h>

#include "models/tov/eos_table.hpp"
#include "spectra/tables/escape.hpp"

namespace quasibound {
namespace {

/// Format 2 differs only in this: the first page of a long table has chosen the columns.
std::string request_format(bool surveyed) {
  return fmt::format("quasibound scan, format {}\n", surveyed ? 1 : 2);
}

/// A line for each equation of state, which changes with its file.
std::string eos_stamps(const Grid& grid) {
  std::string text;
  for (const std::string& path : grid.eos_paths())
    text += fmt::format("checksum {:016x} of {}\n", read_eos_table(path)->checksum, path);
  return text;
}

InputError another_scan(const std::filesystem::path& file, std::string_view reason) {
  return InputError(fmt::format("cannot resume '{}', which is from a different request: {}",
                                plain_text(file.native()), reason));
}

void check_again(const Scan& scan, const Rows& old, const std::filesystem::path& file) {
  std::string again;
  solve_rows(scan, old.range, 0, [&](const Rows& rows) { again += rows.text; });
  if (again != old.text) throw another_scan(file, "its numbers differ");
}

}  // namespace

ScanFile::ScanFile(const Scan& scan, const std::filesystem::path& path, const std::string& request,
                   bool resume)
    : scan_(scan), name_(path), header_(scan.format.layout().header()), next_(scan.range.first) {
  for (const std::string& eos : scan.grid.eos_paths()) {
    const std::shared_ptr<const EosTable> table = read_eos_table(eos);
    for (const std::filesystem::path& input : table->files) check_spares(input, path);
  }
  if (path == "-" || is_stream(path)) {
    if (resume) throw InputError("--resume needs --output with a regular file");
    if (path == "-") {
      file_.emplace();
    } else {
      file_.emplace(path, name_);
    }
    return;
  }
  check_replaceable(path);
  target_ = link_target(path);
  partial_ = target_.native() + ".partial";
  request_ = target_.native() + ".request";
  const bool interrupted = std::filesystem::exists(partial_) && std::filesystem::exists(request_);
  file_.emplace(partial_, name_);
  if (!file_->try_lock()) {
    throw InputError(fmt::format("another scan is writing '{}'", plain_text(name_)));
  }
  const std::string asked = request_format(scan.grid.is_surveyed()) + request;
  const std::string stamp = asked + eos_stamps(scan.grid);
  if (resume && interrupted) {
    const std::string old = read_file(request_);
    if (scan.rectangle && (old == stamp || old.starts_with(stamp + "done "))) {
      file_->truncate(logged_bytes(old.substr(stamp.size())));
      write_file(request_, stamp + log_line());
      return;
    }
    if (old != stamp && stamp != asked && old.starts_with(asked))
      throw another_scan(partial_, "a table of --eos has changed since");
    if (old != stamp) throw another_scan(partial_, "see " + plain_text(request_.native()));
    file_->truncate(whole_rows(partial_, false));
    return;
  }
  file_->truncate(0);
  try {
    write_file(request_, stamp);
    if (resume && !scan.rectangle && std::filesystem::exists(target_)) copy_from_target();
  } catch (const std::exception&) {
    discard();
    throw;
  }
}

void ScanFile::check_spares(const std::filesystem::path& input, const std::filesystem::path& path) {
  check_distinct(input, path);
  for (const char* ending : {".partial", ".request"})
    check_distinct(input, link_target(path).native() + ending);
}

bool ScanFile::was_surveyed(const std::filesystem::path& path) {
  std::string line;
  std::getline(std::ifstream(link_target(path).native() + ".request"), line);
  return line + '\n' == request_format(true);
}

void ScanFile::copy_from_target() {
  std::ifstream old(target_, std::ios::binary);
  std::string block(std::size_t{1} << 16, '\0');
  for (std::uint64_t left = whole_rows(target_, true); left > 0;) {
    const auto count = static_cast<std::streamsize>(std::min<std::uint64_t>(left, block.size()));
    if (!old.read(block.data(), count)) throw WriteError("cannot read '" + plain_text(name_) + "'");
    file_->write(std::string_view(block).substr(0, count));
    left -= count;
  }
}

/// Returns the bytes of the header and of the whole rows, which it counts. A file that came
/// without its request has to give its last rows again, and the last of each equation of state,
/// as the settings and the tables show nowhere else.
std::uint64_t ScanFile::whole_rows(const std::filesystem::path& file, bool recompute) {
  constexpr std::size_t recomputed_rows = 8;
  std::ifstream in(file, std::ios::binary);
  if (!in) throw InputError("cannot read '" + plain_text(file.native()) + "'");
  std::string line(header_.size(), '\0');
  line.resize(in.read(line.data(), std::ssize(line)).gcount());
  if (!header_.starts_with(line)) throw another_scan(file, "its header differs");
  if (line != header_) return 0;
  std::uint64_t bytes = std::exchange(header_, "").size();
  const std::uint64_t end = std::min(scan_.range.end, scan_.grid.size());
  Grid::Cursor cursor(scan_.grid);
  std::deque<std::string> last;
  std::map<std::string, Rows> last_of_eos;
  // A line without its end is torn, and so is one in which a crash has left zeros.
  while (next_ < end && std::getline(in, line) && !in.eof() &&
         line.find('\0') == std::string::npos) {
    scan_.grid.turn_to(next_);
    const auto status = scan_.format.status_of_row(line, cursor.seek(next_));
    if (!status)
      throw another_scan(file, fmt::format("its row {} differs", next_ - scan_.range.first + 1));
    failed_ += *status == Status::failed ? 1 : 0;
    bytes += line.size() + 1;
    if (recompute && cursor.job().mode.choices.contains("eos"))
      last_of_eos[cursor.job().mode.choices.at("eos")] = {{next_, next_ + 1}, 0, line + '\n'};
    ++next_;
    if (recompute) last.push_back(line + '\n');
    if (last.size() > recomputed_rows) last.pop_front();
  }
  if (next_ == end) {
    const std::string footer = scan_.format.layout().footer();
    line.assign(footer.size() + 1, '\0');
    line.resize(in.read(line.data(), std::ssize(line)).gcount());
    if (!footer.starts_with(line)) throw another_scan(file, "it has more rows");
  }
  check_again(scan_, {{next_ - last.size(), next_}, 0, joined({last.begin(), last.end()}, "")},
              file);
  for (const auto& [path, rows] : last_of_eos) check_again(scan_, rows, file);
  return bytes;
}

std::string ScanFile::log_line() const {
  return fmt::format("done {} {} {}\n", next_, failed_, found_bytes_);
}

/// Goes on from the last entry of the log whose rows are all in the file, and returns their end.
std::uint64_t ScanFile::logged_bytes(const std::string& log) {
  std::ifstream in(partial_, std::ios::binary);
  std::string text(std::istreambuf_iterator<char>(in), {});
  // A crash may leave zeros.
  text.resize(std::min(text.size(), text.find('\0')));
  if (!text.starts_with(header_)) return 0;
  std::istringstream entries(log);
  std::string word;
  for (std::uint64_t next = 0, failed = 0, bytes = 0;
       entries >> word >> next >> failed >> bytes && !entries.eof();) {
    if (header_.size() + bytes > text.size() || next < next_ || next > scan_.end()) break;
    next_ = next;
    failed_ = failed;
    found_bytes_ = bytes;
  }
  return std::exchange(header_, "").size() + found_bytes_;
}

/// In JSON the end of a line is held back, as that of the last has no comma.
void ScanFile::write_found(const std::string& lines) {
  if (lines.empty()) return;
  const std::string end = scan_.format.layout().format() == Format::json ? ",\n" : "";
  const std::string text =
      (found_bytes_ > 0 ? end : "") + lines.substr(0, lines.size() - end.size());
  file_->write(text);
  found_bytes_ += text.size();
}

void ScanFile::discard() const {
  std::error_code ignored;
  std::filesystem::remove(partial_, ignored);
  std::filesystem::remove(request_, ignored);
}

ScanFile::~ScanFile() {
  if (is_resumable() && next_ == scan_.range.first) discard();
}

void ScanFile::add(const Rows& rows) {
  file_->write(std::exchange(header_, ""));
  if (scan_.rectangle) {
    write_found(rows.text);
  } else {
    file_->write(rows.text);
  }
  failed_ += rows.failed;
  next_ = rows.range.end;
  if (scan_.rectangle && is_resumable()) OutputFile(request_, request_).write(log_line());
}

void ScanFile::finish() {
  const bool open_line = found_bytes_ > 0 && scan_.format.layout().format() == Format::json;
  file_->write(std::exchange(header_, "") + (open_line ? "\n" : "") +
               scan_.format.layout().footer());
  if (!is_resumable()) return;
  file_->replace(target_);
  std::filesystem::remove(request_);
  partial_.clear();
}

}  // namespace quasibound
