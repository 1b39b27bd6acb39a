#include "spectra/tables/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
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

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw InputError(file_complaint("read", path.native()));
  std::string content;
  std::array<char, std::size_t{1} << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (content.size() + count > limits::input_bytes) {
      throw InputError(fmt::format("'{}' is larger than the limit of {} MiB on an input file",
                                   plain_text(path.native()), limits::input_bytes >> 20));
    }
    content.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw InputError(file_complaint("read", path.native()));
  return content;
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  if (is_stream(path)) return OutputFile(path, path).write(content);
  const std::filesystem::path target = link_target(path);
  const std::filesystem::path scratch =
      target.parent_path() / fmt::format(".quasibound-{:08x}", std::random_device()());
  OutputFile file(scratch, path);
  try {
    file.write(content);
    file.replace(target);
  } catch (const WriteError&) {
    unlink(scratch.c_str());
    throw;
  }
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code absent;
  const std::filesystem::file_status status = std::filesystem::status(path, absent);
  // /dev/stdout leads to whatever the shell opened, which may be a regular file. A folder counts
  // too, so that opening it fails with the right message.
  return path == "/dev/stdout" || path.parent_path() == "/dev/fd" ||
         (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status));
}

std::filesystem::path link_target(std::filesystem::path path) {
  constexpr int longest_chain = 40;  // as in Linux
  std::error_code absent;
  for (int links = 0; links < longest_chain && std::filesystem::is_symlink(path, absent); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

OutputFile::OutputFile() : name_("standard output"), descriptor_(STDOUT_FILENO) {}

OutputFile::OutputFile(const std::filesystem::path& path, std::string name)
    : path_(path),
      name_(std::move(name)),
      descriptor_(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw InputError(file_complaint("write", name_));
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

}  // namespace quasibound
