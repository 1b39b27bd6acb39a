#include "report/figure/gnuplot.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include <fmt/core.h>

#include "quasibound/error.hpp"
#include "report/figure/script.hpp"
#include "report/folders.hpp"
#include "spectra/request/names.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::report {
namespace {

[[noreturn]] void gnuplot_fault(const std::string& cause) {
  throw GnuplotError(
      fmt::format("{}. Figures need gnuplot 5.4 or later, with its cairo terminals, on the PATH "
                  "(Debian and Ubuntu: apt install gnuplot-nox)",
                  cause));
}

/// Runs the script and returns the status that waitpid gives.
int run_gnuplot(const std::filesystem::path& script, const std::filesystem::path& output,
                const std::filesystem::path& messages) {
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  constexpr int create = O_WRONLY | O_CREAT;
  constexpr mode_t owner_only = S_IRUSR | S_IWUSR;
  posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, output.c_str(), create, owner_only);
  posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, messages.c_str(), create, owner_only);

  std::string program = "gnuplot";
  std::string no_startup_files = "--default-settings";
  std::string file = script.string();
  const std::array<char*, 4> arguments{program.data(), no_startup_files.data(), file.data()};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &streams, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  if (error != 0) gnuplot_fault("cannot run gnuplot: " + std::generic_category().message(error));

  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) gnuplot_fault("lost gnuplot: " + std::generic_category().message(errno));
  }
  return status;
}

/// gnuplot quotes the command at fault first and gives the reason last.
std::string last_message(std::string messages) {
  messages.erase(messages.find_last_not_of(" \n") + 1);
  return messages.empty() ? "no message" : messages.substr(messages.rfind('\n') + 1);
}

/// gnuplot's status is 0 even if it could not write the end of its picture.
bool is_whole_picture(std::string_view bytes, Picture picture) {
  using namespace std::string_view_literals;
  if (picture == Picture::svg) return trimmed(bytes).ends_with("</svg>");
  if (picture == Picture::png) return bytes.ends_with("IEND\xAE\x42\x60\x82"sv);
  if (picture == Picture::pdf) return trimmed(bytes).ends_with("%%EOF");
  return true;  // text for the terminal has no mark at its end, and replaces no file
}

}  // namespace

Picture picture_for(const std::filesystem::path& file) {
  const std::string extension = lower_case(file.extension().native());
  if (extension == ".svg") return Picture::svg;
  if (extension == ".png") return Picture::png;
  if (extension == ".pdf") return Picture::pdf;
  throw InputError(fmt::format("{} names no picture: it must end in .svg, .png or .pdf",
                               in_quotes(file.native())));
}

std::string draw(const Figure& figure, Picture picture) {
  const ScratchFolder scratch;
  const auto script = scratch.path() / "figure.gp";
  const auto output = scratch.path() / "picture";
  const auto messages = scratch.path() / "messages";
  write_script(figure, picture, script);
  const int status = run_gnuplot(script, output, messages);
  if (status != 0) gnuplot_fault("gnuplot failed: " + last_message(read_file(messages)));
  std::string bytes = read_file(output);
  if (bytes.empty()) gnuplot_fault("gnuplot drew nothing");
  if (!is_whole_picture(bytes, picture))
    throw WriteError(fmt::format("gnuplot could not finish the picture in '{}'; is the disk full?",
                                 scratch.path().native()));
  return bytes;
}

}  // namespace quasibound::report
