#include "spectra/tables/files.hpp"

#include <cerrno>
#include <cstdio>
#include <optional>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include "quasibound/error.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/tables/escape.hpp"

namespace quasibound {
namespace {

/// "cannot write 'out.csv': No space left on device", from errno.
std::string file_complaint(std::string_view verb, std::string_view name) {
  const std::string reason = std::generic_category().message(errno);
  return fmt::format("cannot {} '{}': {}", verb, plain_text(name), reason);
}

constexpr int longest_link_chain = 40;  // as in Linux

/// The descriptor of this process that a path stands for, as /dev/stderr does for 2.
std::optional<int> descriptor_named(std::filesystem::path path) {
  std::error_code absent;
  for (int links = 0; links < longest_link_chain; ++links) {
    const std::string name = path.filename();
    if (!name.empty() && name.find_first_not_of("0123456789") == std::string::npos &&
        std::filesystem::equivalent(std::filesystem::absolute(path).parent_path(), "/dev/fd",
                                    absent))
      return static_cast<int>(std::strtol(name.c_str(), nullptr, 10));
    if (!std::filesystem::is_symlink(path, absent)) break;
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return std::nullopt;
}

/// A descriptor that the shell has opened is shared, so that all writers keep one place in it.
int opened_for_writing(const std::filesystem::path& path) {
  if (const auto own = descriptor_named(path)) return fcntl(*own, F_DUPFD_CLOEXEC, 0);
  return open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
}

}  // namespace

InputFile::InputFile(const std::filesystem::path& path)
    : name_(path),
      descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw InputError(file_complaint("read", name_));
}

InputFile::~InputFile() { close(descriptor_); }

std::string InputFile::read() {
  std::string piece(piece_bytes, '\0');
  ssize_t count = 0;
  while ((count = ::read(descriptor_, piece.data(), piece.size())) < 0) {
    if (errno != EINTR) throw InputError(file_complaint("read", name_));
  }
  piece.resize(count);
  return piece;
}

std::string read_file(const std::filesystem::path& path) {
  InputFile file(path);
  std::string content;
  for (std::string piece; !(piece = file.read()).empty(); content += piece) {
    if (content.size() + piece.size() > limits::input_bytes) {
      throw InputError(fmt::format("'{}' is larger than the limit of {} MiB on an input file",
                                   plain_text(path.native()), limits::input_bytes >> 20));
    }
  }
  return content;
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  WholeFile file(path);
  file.write(content);
  file.finish();
}

void check_replaceable(const std::filesystem::path& path) {
  using std::filesystem::perms;
  std::error_code absent;
  const std::filesystem::file_status status = std::filesystem::status(path, absent);
  if (!std::filesystem::exists(status)) return;
  // The superuser may write anything, and means no less by making a file read-only.
  const perms writers = perms::owner_write | perms::group_write | perms::others_write;
  if ((status.permissions() & writers) == perms::none || access(path.c_str(), W_OK) != 0)
    throw WriteError(fmt::format("cannot write '{}': it is read-only", plain_text(path.native())));
}

void check_distinct(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code absent;
  const std::filesystem::path source = input == "-" ? "/dev/stdin" : input;
  if (std::filesystem::is_regular_file(source, absent) &&
      std::filesystem::equivalent(source, output == "-" ? "/dev/stdout" : output, absent)) {
    throw InputError(
        fmt::format("the input '{}' is the same file as the output '{}', which would destroy it",
                    plain_text(input.native()), plain_text(output.native())));
  }
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code absent;
  const std::filesystem::file_status status = std::filesystem::status(path, absent);
  // A folder counts too, so that opening it fails with the right message.
  return descriptor_named(path) ||
         (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status));
}

std::filesystem::path link_target(std::filesystem::path path) {
  std::error_code absent;
  for (int links = 0; links < longest_link_chain && std::filesystem::is_symlink(path, absent);
       ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

OutputFile::OutputFile() : name_("standard output"), descriptor_(STDOUT_FILENO) {}

OutputFile::OutputFile(const std::filesystem::path& path, std::string name)
    : path_(path), name_(std::move(name)), descriptor_(opened_for_writing(path)) {
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() {
  if (!path_.empty()) close(descriptor_);
}

void OutputFile::write(std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor_, text.data(), text.size());
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) text.remove_prefix(count);
  }
}

void OutputFile::truncate(std::uint64_t bytes) {
  if (ftruncate(descriptor_, static_cast<off_t>(bytes)) != 0) fail();
}

bool OutputFile::try_lock() const {
  // A file system without locks, as on some clusters, does not stand in the way.
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void OutputFile::replace(const std::filesystem::path& target) {
  std::error_code absent;
  const std::filesystem::file_status old = std::filesystem::status(target, absent);
  if (std::filesystem::exists(old)) std::filesystem::permissions(path_, old.permissions(), absent);
  if (fsync(descriptor_) != 0 || std::rename(path_.c_str(), target.c_str()) != 0) fail();
}

void OutputFile::fail() const { throw WriteError(file_complaint("write", name_)); }

WholeFile::WholeFile(const std::filesystem::path& path) {
  if (path == "-") {
    file_.emplace();
  } else if (is_stream(path)) {
    file_.emplace(path, path);
  } else {
    check_replaceable(path);
    target_ = link_target(path);
    scratch_ = target_.parent_path() / fmt::format(".quasibound-{:08x}", std::random_device()());
    file_.emplace(scratch_, path);
  }
}

WholeFile::~WholeFile() {
  if (!scratch_.empty()) unlink(scratch_.c_str());
}

void WholeFile::finish() {
  if (!scratch_.empty()) file_->replace(target_);
  scratch_.clear();
}

}  // namespace quasibound
